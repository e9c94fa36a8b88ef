package org.thalweg.solver.momentum;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.TINY;
import static org.thalweg.solver.grid.Lanes.ZERO;
import static org.thalweg.solver.setup.Physics.GRAVITY;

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
    private final Advection advection;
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
        advection = Advection.of(domain.setup.numerics().advection());
        motion = new Motion(tile, scratch, domain.stack);
    }

    /** Finds the bed's stress and the eddy viscosity, and moves nothing. */
    public BedFriction[] diagnose() {
        BedFriction[] friction = BedFriction.of(tile, scratch, domain);
        closure.viscosity(motion, scratch);
        return friction;
    }

    public void advance(Walls walls, Stairs stairs, Rim rim) {
        BedFriction[] friction = diagnose();
        closure.advance(motion, scratch, step);
        Stresses stresses =
                new Stresses(motion, scratch, (float) domain.setup.physics().viscosity());
        float[][] sink = {scratch.layered(tile), scratch.layered(tile), scratch.layered(tile)};
        walls.slow(sink);
        rim.absorb(sink);
        for (int c = 0; c < motion.dimensions && domain.setup.forces().vegetation() != null; c++) {
            BodyForces.vegetation(motion, c, sink[c]);
        }
        float[] force = scratch.layered(tile);
        float[] work = scratch.layered(tile);
        float[] lift = scratch.layered(tile);
        for (Side side : Side.BOTH) {
            int c = side.ordinal();
            FacePlanes planes = FacePlanes.of(tile, scratch, side, weights, drive.slope()[c]);
            Spill spill = Spill.of(motion, scratch, side);
            advectAlong(c, force);
            stairs.smooth(side, force);
            advectUp(c, planes.area(), force, work, lift);
            stresses.normal(side, force);
            stresses.shear(c, 1 - c, planes.gap(), force);
            if (!domain.stack.single) {
                stresses.transposed(side, force);
            }
            accelerate(c, planes.inertia(), tile.floats(side.rate()), force);
            optionalForces(side, planes, spill, friction[c]);
            push(side, planes.drive());
            if (!domain.stack.single) {
                air(side);
                closure.mixing(motion, scratch, side, friction[c], stresses.onEdge[1 + c], work);
                tie(side, friction[c], work);
            }
            grip(side, friction[c], sink[c]);
            spill.pull(motion, side, planes.inertia(), step, sink[c]);
            Columns.solve(tile, scratch, step, motion.velocity[c], motion.wet[c], work, lift, sink[c]);
            FacePlanes.conductance(tile, side, friction[c].drag, step);
        }
        rim.stiffen(step);
        if (!domain.stack.single) {
            advectAlong(2, force);
            advectUp(2, tile.floats(Field.AREA), force, work, lift);
            stresses.shear(2, 0, tile.floats(Field.DY), force);
            stresses.shear(2, 1, tile.floats(Field.DX), force);
            accelerate(2, tile.floats(Field.AREA), tile.floats(Field.W_RATE), force);
            pushUp();
            stresses.verticalConductance(work);
            Columns.solve(tile, scratch, step, motion.velocity[2], motion.wet[2], work, lift, sink[2]);
        }
    }

    private void optionalForces(Side side, FacePlanes planes, Spill spill, BedFriction friction) {
        if (drive.wind()[0] != 0 || drive.wind()[1] != 0) {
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

    private void advectAlong(int c, float[] force) {
        for (int d = 0; d < 2; d++) {
            advection.add(tile.inner, motion.flux[d], motion.step[c], motion.change[c][d], motion.step[d], force);
        }
    }

    private void advectUp(int c, float[] area, float[] force, float[] work, float[] lift) {
        if (!domain.stack.single) {
            Advection.split(motion, c, area, step, work, lift);
            advection.add(tile.inner, work, 0, motion.change[c][2], tile.plane, force);
        }
    }

    /** Adams-Bashforth: u += dt (a + ahead (a - a_last)). Leaves the force zero. */
    private void accelerate(int c, float[] area, float[] rate, float[] force) {
        Walk walk = tile.inner;
        float[] u = motion.velocity[c];
        float[] wet = motion.wet[c];
        float[] x = motion.flux[0];
        float[] y = motion.flux[1];
        int offset = motion.step[c];
        int row = tile.row;
        float ahead = (float) weights.ahead();
        float room = 0.25f * step / drive.crowded();
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            var traffic = fromArray(F, x, n)
                    .add(fromArray(F, x, n + offset))
                    .abs()
                    .add(fromArray(F, x, n - 1)
                            .add(fromArray(F, x, n - 1 + offset))
                            .abs())
                    .add(fromArray(F, y, n).add(fromArray(F, y, n + offset)).abs())
                    .add(fromArray(F, y, n - row)
                            .add(fromArray(F, y, n - row + offset))
                            .abs())
                    .mul(room);
            var volume = fromArray(F, wet, n).mul(fromArray(F, area, walk.column[m]));
            var now = ZERO.blend(
                    fromArray(F, force, n).div(volume.blend(traffic, traffic.compare(GT, volume))),
                    volume.compare(GT, 0));
            var mean = now.sub(fromArray(F, rate, n)).mul(ahead).add(now);
            mean.mul(step).add(fromArray(F, u, n)).intoArray(u, n);
            now.intoArray(rate, n);
            ZERO.intoArray(force, n);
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
        for (int m = 0; m < walk.count; m++) {
            int p = walk.column[m];
            float ceiling = domain.stack.plane[walk.layer[m] + 1];
            var here = fromArray(F, level, p);
            var next = fromArray(F, level, p + offset);
            if (here.compare(LT, ceiling).or(next.compare(LT, ceiling)).anyTrue()) {
                int n = walk.cell[m];
                var bed = fromArray(F, bottom, p);
                var middle = fromArray(F, wet, n).mul(0.5f).add(bed.max(domain.stack.plane[walk.layer[m]]));
                middle.sub(here.max(bed))
                        .max(0)
                        .sub(middle.sub(next.max(bed)).max(0))
                        .mul(fromArray(F, perGap, p))
                        .mul((float) GRAVITY * step)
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
        for (int m = 0; m < walk.count; m++) {
            int n = walk.cell[m];
            int p = walk.column[m];
            var end = fromArray(F, friction.blockTop, p);
            var inBlock = end.compare(GT, domain.stack.plane[walk.layer[m]]);
            if (inBlock.anyTrue()) {
                var spread = ZERO.blend(
                        broadcast(F, 1).div(end.sub(fromArray(F, bottom, p)).add(TINY)), inBlock);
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
