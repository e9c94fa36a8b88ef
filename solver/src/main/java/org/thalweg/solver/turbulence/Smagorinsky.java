package org.thalweg.solver.turbulence;

import static org.thalweg.solver.numerics.Arithmetic.sqrt;

import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Region;

/** The plain model of Smagorinsky (1963), as in KULES: nu = (Cs D)^2 |S|. */
final class Smagorinsky extends Closure {
    static final float CS = 0.13f;

    Smagorinsky(ClosureInputs inputs) {
        super(inputs);
    }

    @Override
    public void findViscosity(Region cells, int layer) {
        SmagorinskyKernels.eddyViscosity(this, cells, layer);
    }

    @Kernel
    void eddyViscosity(Cell at) {
        viscosity.set(at, geometry.isWet(at) ? CS * CS * metrics.filterWidthSquared(at) * sqrt(strain.squared(at)) : 0);
    }
}
