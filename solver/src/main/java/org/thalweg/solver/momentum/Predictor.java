package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.Rim;
import org.thalweg.solver.boundary.Stairs;
import org.thalweg.solver.boundary.Walls;
import org.thalweg.solver.closure.Closure;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Walk;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.surface.Weights;

/** Advances one tile's velocities by a step under the present pressure. */
public final class Predictor {
    /** The conductance, in metres for each step, that makes two cells move as one. */
    private static final float TIE = 1e5f;

    private final Domain domain;
    private final Closure closure;

    private final Tile tile;
    private final Scratch scratch;
    private final Weights weights;
    private final float step;
    private final Drive drive;
    private final Motion motion;

    public Predictor(Domain domain, Closure closure, Tile tile, Scratch scratch, Drive drive) {
        this.domain = domain;
        this.closure = closure;
        this.tile = tile;
        this.scratch = scratch;
        this.drive = drive;
        weights = drive.weights();
        step = (float) weights.step();

        motion = new Motion(tile, scratch, domain.stack);
    }

    /** Finds the bed's stress and the eddy viscosity, and moves nothing. */
    public BedFriction[] diagnose() {
        BedFriction[] friction = BedFriction.of(tile, scratch, domain);
        for (int c = 0; c < 2 && !domain.stack.single; c++) {
            friction[c].spread(domain.stack, motion.shear[1 + c]);
        }
        closure.viscosity(motion, scratch);
        return friction;
    }

    public void advance(Walls walls, Stairs stairs, Rim rim) {
        BedFriction[] friction = diagnose();
        closure.advance(motion, scratch, step);
        Viscosities viscosities =
                new Viscosities(motion, scratch, (float) domain.setup.physics().viscosity());
        Fluxes fluxes =
                new Fluxes(motion, scratch, viscosities, domain.setup.numerics().advection());
        float[][] sink = {scratch.layered(tile), scratch.layered(tile), scratch.layered(tile)};
        walls.slow(sink);
        rim.absorb(sink);
        for (int c = 0; c < motion.dimensions && domain.setup.forces().vegetation() != null; c++) {
            BodyForces.vegetation(motion, c, sink[c]);
        }

        float[] work = scratch.unswept(tile);
        float[] lift = scratch.unswept(tile);
        for (Side side : Side.BOTH) {
            int c = side.ordinal();
            FacePlanes planes = FacePlanes.of(tile, scratch, side, weights, drive.slope()[c]);
            Spill spill = domain.stack.single && !windy() ? null : Spill.of(motion, scratch, side);
            fluxes.sideways(side, planes.gap(), stairs);
            if (!domain.stack.single) {
                fluxes.upwards(c, planes.area(), step, lift);
            }
            accelerate(c, planes.inertia(), tile.floats(side.rate()), fluxes);
            optionalForces(side, planes, spill, friction[c]);
            if (domain.stack.single) {
                slide(side, planes.drive());
            } else {
                push(side, planes.drive());
                air(side);
                friction[c].spread(domain.stack, viscosities.onEdge[1 + c]);
                closure.mixing(motion, scratch, side, friction[c], viscosities.onEdge[1 + c], work);
                tie(side, friction[c], work);
            }
            grip(side, friction[c], sink[c]);
            if (spill != null) {
                spill.pull(motion, side, planes.inertia(), step, sink[c]);
            }
            if (domain.stack.single) {
                Columns.damp(tile, step, motion.velocity[c], motion.wet[c], sink[c]);
            } else {
                Columns.solve(tile, scratch, step, motion.velocity[c], motion.wet[c], work, lift, sink[c]);
            }
            FacePlanes.conductance(tile, side, friction[c].drag, step);
        }
        rim.stiffen(step);
        if (!domain.stack.single) {
            fluxes.sideways();
            fluxes.upwards(2, tile.floats(Field.AREA), step, lift);
            accelerate(2, tile.floats(Field.AREA), tile.floats(Field.W_RATE), fluxes);
            pushUp();
            viscosities.verticalConductance(work);
            Columns.solve(tile, scratch, step, motion.velocity[2], motion.wet[2], work, lift, sink[2]);
        }
    }

    private boolean windy() {
        return drive.wind()[0] != 0 || drive.wind()[1] != 0;
    }

    private void optionalForces(Side side, FacePlanes planes, @Nullable Spill spill, BedFriction friction) {
        if (spill != null && windy()) {
            BodyForces.wind(tile, side, drive.wind(), planes.inertia(), spill.momentum(), friction.speed);
        }
        double tension = domain.setup.forces().surfaceTension() / Physics.DENSITY;
        if (tension > 0) {
            BodyForces.tension(tile, side, tension, weights.ahead(), planes.drive());
        }
        Tracer tracer = domain.setup.tracer();
        if (tracer != null && tracer.expansion() != 0) {
            BodyForces.buoyancy(motion, scratch, side, tracer.expansion(), step);
        }
    }

    /**
     * Adams-Bashforth: u += dt (a + ahead (a - a_last)). A sliver accelerates as would a cell large enough for what flows
     * through it.
     */
    private void accelerate(int c, float[] area, float[] rate, Fluxes fluxes) {
        Walk walk = tile.inner;
        float[] u = motion.velocity[c];
        float[] wet = motion.wet[c];
        float[] traffic = motion.traffic;
        float[] gained = fluxes.gained;
        float[] x = fluxes.lost[0];
        float[] y = fluxes.lost[1];
        float[] z = fluxes.lost[2];
        int offset = motion.step[c];
        int row = tile.row;
        int plane = tile.plane;
        float ahead = (float) weights.ahead();
        float room = 0.25f * step / drive.crowded();
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var force = fromArray(F, gained, n)
                    .sub(fromArray(F, x, n - 1).add(fromArray(F, y, n - row)))
                    .sub(fromArray(F, z, n - plane));
            var least = fromArray(F, traffic, n)
                    .add(fromArray(F, traffic, n + offset))
                    .mul(room);
            var volume = fromArray(F, wet, n).mul(fromArray(F, area, walk.column[m]));
            var now = ZERO.blend(force.div(volume.blend(least, least.compare(GT, volume))), volume.compare(GT, 0));
            var mean = now.sub(fromArray(F, rate, n)).mul(ahead).add(now);
            mean.mul(step).add(fromArray(F, u, n)).intoArray(u, n);
            now.intoArray(rate, n);
        }
    }

    /** The gradient of the level alone. */
    private void slide(Side side, float[] drive) {
        Walk walk = tile.inner;
        float[] u = motion.velocity[side.ordinal()];
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, drive, walk.column[m])
                    .mul(step)
                    .add(fromArray(F, u, n))
                    .intoArray(u, n);
        }
    }

    /** The gradients of the level and of the non-hydrostatic pressure. */
    private void push(Side side, float[] drive) {
        Walk walk = tile.inner;
        float[] u = motion.velocity[side.ordinal()];
        float[] pressure = tile.floats(Field.PRESSURE);
        float[] perGap = tile.floats(side.perGap());
        int offset = tile.step(side);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            fromArray(F, pressure, n)
                    .sub(fromArray(F, pressure, n + offset))
                    .mul(fromArray(F, perGap, p))
                    .add(fromArray(F, drive, p))
                    .mul(step)
                    .add(fromArray(F, u, n))
                    .intoArray(u, n);
        }
    }

    /**
     * Where a face stands above the surface of the column beside it, the pressure on that side is the air's, not the
     * suction that the column's level would give.
     */
    private void air(Side side) {
        Walk walk = tile.inner;
        float[] u = motion.velocity[side.ordinal()];
        float[] wet = motion.wet[side.ordinal()];
        float[] level = tile.floats(Field.TOP);
        float[] bottom = tile.floats(side.bottom());
        float[] perGap = tile.floats(side.perGap());
        int offset = tile.step(side);
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            int first = Math.min(
                    walk.firstReaching(m, level, 0, domain.stack), walk.firstReaching(m, level, offset, domain.stack));
            var bed = fromArray(F, bottom, p);
            var here = fromArray(F, level, p).max(bed);
            var next = fromArray(F, level, p + offset).max(bed);
            var push = fromArray(F, perGap, p).mul((float) GRAVITY * step);
            for (int k = first; k < walk.end[m] - 1; k++) {
                int n = tile.cell(p, k);
                var middle = fromArray(F, wet, n).mul(0.5f).add(bed.max(domain.stack.plane[k]));
                middle.sub(here)
                        .max(0)
                        .sub(middle.sub(next).max(0))
                        .mul(push)
                        .add(fromArray(F, u, n))
                        .intoArray(u, n);
            }
        }
    }

    private void pushUp() {
        Walk walk = tile.inner;
        float[] w = motion.velocity[2];
        float[] rise = motion.wet[2];
        float[] pressure = tile.floats(Field.PRESSURE);
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            fromArray(F, pressure, n)
                    .sub(fromArray(F, pressure, n + tile.plane))
                    .div(fromArray(F, rise, n).add(TINY))
                    .mul(step)
                    .add(fromArray(F, w, n))
                    .intoArray(w, n);
        }
    }

    /** Ties the block at the bed and the sliver at the surface, and parts dry cells. */
    private void tie(Side side, BedFriction friction, float[] conductance) {
        Walk walk = tile.inner;
        float[] wet = motion.wet[side.ordinal()];
        float[] z = domain.stack.plane;
        float tie = TIE / step;
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int k = walk.layer[m];
            var above = fromArray(F, wet, n + tile.plane);
            var tied = fromArray(F, friction.blockTop, walk.column[m])
                    .compare(GT, z[k + 1])
                    .or(above.compare(LT, 0.25f * (z[k + 2] - z[k + 1])));
            var both = fromArray(F, wet, n).mul(above).compare(GT, 0);
            ZERO.blend(fromArray(F, conductance, n).blend(tie, tied), both).intoArray(conductance, n);
        }
    }

    /** Spreads the bed's stress over its block. */
    private void grip(Side side, BedFriction friction, float[] sink) {
        Walk walk = tile.inner;
        float[] bottom = tile.floats(side.bottom());
        float[] u = motion.velocity[side.ordinal()];
        for (int m = 0; m < walk.wetStarts; m++) {
            int p = walk.wetStart[m];
            int last = walk.endBelow(m, friction.blockTop, domain.stack);
            var end = fromArray(F, friction.blockTop, p);
            var perThickness =
                    broadcast(F, 1).div(end.sub(fromArray(F, bottom, p)).add(TINY));
            for (int k = walk.first[m]; k < last; k++) {
                int n = tile.cell(p, k);
                var spread = ZERO.blend(perThickness, end.compare(GT, domain.stack.plane[k]));
                fromArray(F, friction.drag, p)
                        .mul(spread)
                        .add(fromArray(F, sink, n))
                        .intoArray(sink, n);
                fromArray(F, u, n)
                        .sub(fromArray(F, friction.rest, p).mul(spread).mul(step))
                        .intoArray(u, n);
            }
        }
    }
}
