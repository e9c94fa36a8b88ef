package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.function.DoubleUnaryOperator;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/** A slice of a long flume in uniform flow over a level bed, driven by the tilt of gravity that its friction needs. */
record SandFlume(Slice slice, double depth, double speed, double roughness, double viscosity) {
    private static final double WIDTH = 0.5;

    /** With cells a quarter of the depth long and as wide as the flume, in twenty layers. They are too wide for eddies. */
    static SandFlume of(double from, double to, double depth, double speed, double roughness, double viscosity) {
        Axis along = Axis.uniform(from, depth / 4, (int) Math.round(4 * (to - from) / depth), false);
        Grid grid = new Grid(along, Axis.uniform(0, WIDTH, 1, false), Layers.uniform(depth / 20));
        return new SandFlume(new Slice(grid), depth, speed, roughness, viscosity);
    }

    double frictionVelocity() {
        return speed / WallLaw.sand((float) roughness, (float) depth, (float) speed, (float) viscosity);
    }

    SetupBuilder over(DoubleUnaryOperator bed, ClosureChoice model) {
        double[] edges = slice.grid().x().edges();
        double slope = frictionVelocity() * frictionVelocity() / (GRAVITY * depth);
        return slice.over(bed)
                .bedRoughness(Roughness.sand(roughness))
                .physics(new Physics(model.closure(), viscosity, slope, 0))
                .start(slice.start(x -> depth, x -> speed * depth / (depth - bed.applyAsDouble(x))))
                .add(new Inflow("inflow", slice.across(edges[0]), Table.constant(speed * depth * slice.width())))
                .add(new Outflow(
                        "outflow", slice.across(edges[edges.length - 1]), new Outflow.Level(Table.constant(depth))));
    }
}
