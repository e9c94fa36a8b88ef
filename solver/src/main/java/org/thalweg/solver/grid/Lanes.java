package org.thalweg.solver.grid;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of this machine.
 *
 * <p>Kernels call the Vector API directly and never pass a vector to a method of their own, because a vector that
 * crosses a call that was not inlined is boxed. They never sum across lanes and never fuse a multiplication with an
 * addition, so the width changes no bit.
 */
public final class Lanes {
    public static final VectorSpecies<Float> F =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    public static final int LANES = F.length();
    public static final FloatVector ZERO = FloatVector.zero(F);

    /** Keeps the denominators of dry cells from zero. */
    public static final float TINY = 1e-18f;

    private Lanes() {}
}
