package org.thalweg.solver.field;

/** A float in each cell of the layer that is being worked on. Where nothing has set it, it holds whatever it last held. */
public final class LayerBuffer extends FloatField {
    LayerBuffer(Declaration declared) {
        super(declared, false);
    }
}
