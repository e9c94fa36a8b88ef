package org.thalweg.solver.grid;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The vectors of this machine. No kernel sums across lanes or fuses a multiplication, so their width changes no bit. */
public final class Lanes {
    /** The columns along x that are visited together. More would follow the bed and the shore less closely. */
    public static final int GROUP = 8;

    public static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > GROUP ? FloatVector.SPECIES_256 : FloatVector.SPECIES_PREFERRED;

    public static final int LANES = FLOATS.length();

    /** A kernel with doubles takes four columns at a time, on a machine whose vectors hold a whole group of floats. */
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

    public static final VectorSpecies<Float> EXACT_FLOATS = FloatVector.SPECIES_128;
    public static final int EXACT_LANES = 4;

    /**
     * To cast each vector to. The JIT would otherwise go by a profile of types that all species share, and box it. It also boxes
     * a vector that crosses a call which it does not inline, and a mask that no call on it has shown to be non-null.
     */
    public static final Class<? extends FloatVector> FLOATS_CLASS =
            FloatVector.zero(FLOATS).getClass();

    public static final Class<? extends IntVector> INTS_CLASS =
            FloatVector.zero(FLOATS).reinterpretAsInts().getClass();
    public static final Class<? extends DoubleVector> DOUBLES_CLASS =
            DoubleVector.zero(DOUBLES).getClass();
    public static final Class<? extends FloatVector> EXACT_FLOATS_CLASS =
            FloatVector.zero(EXACT_FLOATS).getClass();

    public static final Class<? extends IntVector> EXACT_INTS_CLASS =
            FloatVector.zero(EXACT_FLOATS).reinterpretAsInts().getClass();
    public static final Class<? extends VectorMask<Float>> FLOATS_MASK_CLASS = FLOATS.maskType();
    public static final Class<? extends VectorMask<Double>> DOUBLES_MASK_CLASS = DOUBLES.maskType();

    private Lanes() {}
}
