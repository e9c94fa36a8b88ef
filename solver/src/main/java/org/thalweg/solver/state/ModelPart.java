package org.thalweg.solver.state;

import org.thalweg.solver.field.Fields;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Metrics;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.setup.Setup;

/** A part of the model. It shares the flow and its geometry with the others, and declares the fields that it owns. */
public abstract class ModelPart {
    public final FlowState state;
    public final Setup setup;
    public final Geometry geometry;
    public final Metrics metrics;
    public final LayerStack layers;
    public final Velocity velocity;
    public final TimeStep step;
    public final MomentumTerms terms;
    protected final Fields fields;

    protected ModelPart(FlowState state) {
        this.state = state;
        setup = state.setup;
        geometry = state.geometry;
        metrics = geometry.metrics;
        layers = geometry.layers;
        velocity = state.velocity;
        step = state.step;
        terms = state.terms;
        fields = state.fields;
    }
}
