package org.thalweg.solver.turbulence;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import java.util.Map;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Quantity;

/**
 * HLES (Uittenbogaard and van Vossen 2004): a horizontal viscosity for the large flat eddies that the grid misses,
 * nu = (sqrt((gamma sigma)^2 Q + B^2) - B) / ks^2.
 *
 * <p>Q = 2 S:S = 2 ux^2 + 2 vy^2 + (uy + vx)^2, of the depth-mean velocity less its running mean. The paper prints S:S here, but
 * this is the root of its energy balance, in which the resolved eddies lose nu Q (its equations 3.4 and 3.6).
 * B = 3 cf U / (4 h) is what the bed drains, and 1 / ks^2 = dx dy / (0.3 pi)^2. The 3D turbulence adds Elder's viscosity
 * in depth-averaged flow, and that of k-epsilon, which alone mixes vertically, in layers.
 */
final class Hles extends Closure {
    /** Half of 0.844 sqrt(1 - 1 / 9), for a spectrum of slope -3, times the Schmidt number 0.7. */
    private static final float GAMMA_SIGMA = 0.2785f;

    private static final float PER_AREA = (float) (1 / (0.3 * Math.PI * 0.3 * Math.PI));

    /** The default time of the filter, in depths over the speed. */
    private static final float DEPTHS = 50;

    /** The running mean of the depth-mean velocity. It is zero only where it is dry. */
    final Components<ColumnField> runningMean = fields.onFaces(
            "m/s", (field, axis) -> field.withHalo().storedAs(axis + "_SLOW").perColumn());

    /** The shear of what departs from it, and the viscosity of that. */
    final ColumnField shear = fields.at(Location.EDGE, "1/s").temporary().perColumn();

    final ColumnField subgrid = fields.atCentres("m2/s").perColumn();
    final float filterTime = (float) setup.closing().filterTime();

    private final Closure background;

    Hles(ClosureInputs inputs) {
        super(inputs);
        background = layers.depthAveraged ? new Closure(inputs) : new KEpsilon(inputs);
    }

    @Override
    public Map<Quantity, CellField> transported() {
        return background.transported();
    }

    @Override
    public void prepare(Tile tile) {
        HlesKernels.findShear(this, tile.everywhere.columns);
        HlesKernels.subgridViscosity(this, tile.wet.columns);
    }

    @Override
    public void findViscosity(Region cells, int layer) {
        background.findViscosity(cells, layer);
        HlesKernels.eddyViscosity(this, cells, layer);
    }

    @Override
    public void findConductance(Region cells, int layer, Direction component) {
        background.findConductance(cells, layer, component);
    }

    @Override
    public void advance(Tile tile) {
        for (Direction normal : Direction.HORIZONTAL) {
            HlesKernels.filter(this, tile.everywhere.columns, normal);
        }
        background.advance(tile);
    }

    @Override
    public double verticalViscosity(Cell at) {
        return Math.max(0, super.verticalViscosity(at) - subgrid.at(at));
    }

    private float mean(Cell at, Direction component) {
        return velocity.mean.along(component).at(at);
    }

    /** Of the high-passed velocity, where both faces are wet. */
    private float gradient(Cell at, Direction component, Direction along) {
        float here = runningMean.along(component).at(at);
        float next = runningMean.along(component).at(at.next(along));
        float change = (mean(at.next(along), component) - next) - (mean(at, component) - here);
        return min(abs(here), abs(next)) > 0 ? change * metrics.perGap(at, along) : 0;
    }

    @Kernel
    void findShear(Cell at) {
        shear.set(at, gradient(at, X, Y) + gradient(at, Y, X));
    }

    @Kernel
    void subgridViscosity(Cell at) {
        Cell west = at.previous(X);
        Cell south = at.previous(Y);
        float edges = square(shear.at(at))
                + square(shear.at(west))
                + square(shear.at(south))
                + square(shear.at(west.previous(Y)));
        float strained = square(GAMMA_SIGMA)
                * (0.25f * edges + 2 * (square(gradient(west, X, X)) + square(gradient(south, Y, Y))));
        float twiceSpeed = sqrt(square(mean(at, X) + mean(west, X)) + square(mean(at, Y) + mean(south, Y)));
        float drained = 1.5f * square(friction.frictionVelocity.at(at)) / (twiceSpeed * geometry.depth(at) + 1e-9f);
        subgrid.set(at, PER_AREA * metrics.area(at) * strained / (sqrt(strained + square(drained)) + drained + TINY));
    }

    @Kernel
    void eddyViscosity(Cell at) {
        viscosity.set(
                at, (at.isDepthAveraged() ? elder(at) : viscosity.at(at)) + (geometry.isWet(at) ? subgrid.at(at) : 0));
    }

    /** The recursive low-pass filter. A running mean starts from the velocity. */
    @Kernel
    void filter(Cell at, @Horizontal Direction normal) {
        float depth = geometry.depth(at, normal);
        float speed = sqrt(square(mean(at, X)) + square(mean(at, Y)));
        float elapsed = filterTime > 0 ? step.dt() / filterTime : speed * (step.dt() / DEPTHS) / (depth + TINY);
        float last = runningMean.along(normal).at(at) == 0
                ? mean(at, normal)
                : runningMean.along(normal).at(at);
        float next = last + (mean(at, normal) - last) * (elapsed / (1 + elapsed));
        runningMean.along(normal).set(at, depth > 0 ? (next == 0 ? TINY : next) : 0);
    }
}
