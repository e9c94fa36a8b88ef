package org.thalweg.io.crs;

import org.apache.sis.referencing.operation.transform.AbstractMathTransform;
import org.jspecify.annotations.Nullable;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.Matrix;

/** A map projection that Apache SIS lacks, as one of its transforms. */
final class OwnProjection extends AbstractMathTransform {
    /** From degrees to the map's unit, or back. */
    interface PointMapping {
        double[] apply(double first, double second);
    }

    private final PointMapping forward;
    private final PointMapping backward;

    OwnProjection(PointMapping forward, PointMapping backward) {
        this.forward = forward;
        this.backward = backward;
    }

    @Override
    public @Nullable Matrix transform(double[] source, int from, double[] target, int to, boolean derivative) {
        System.arraycopy(forward.apply(source[from], source[from + 1]), 0, target, to, 2);
        return null;
    }

    @Override
    public MathTransform inverse() {
        return new OwnProjection(backward, forward);
    }

    @Override
    public int getSourceDimensions() {
        return 2;
    }

    @Override
    public int getTargetDimensions() {
        return 2;
    }
}
