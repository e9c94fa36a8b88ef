package org.thalweg.io.plan;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.grid.Evaluation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/**
 * How fast this machine computes, from a short run of a small winding river with a case's physics. That run is too short for the
 * kernels to be compiled, as the first part of every run is.
 *
 * @param interpreted seconds for each wet cell and step on one thread
 */
record Pace(double interpreted) {
    /** The gain from compiling the kernels, and the seconds of a run that pass until it has come. */
    private static final double COMPILED_GAIN = 6;

    private static final double WARM_UP = 30;
    private static final int SIDE = 64;
    private static final int MOST_LAYERS = 24;
    private static final long NANOS = 1_000_000_000;

    /** What decides the cost of a cell. */
    private record Model(
            Physics.Turbulence closure,
            Roughness.Law law,
            int layers,
            int tracers,
            @Nullable Sediment sediment) {}

    private static final Map<Model, Pace> MEASURED = new ConcurrentHashMap<>();

    /** For water that is so many layers deep on average. */
    static Pace measure(Setup setup, double layers) {
        int count = setup.grid().layers().depthAveraged() ? 0 : (int) Math.max(1, Math.min(MOST_LAYERS, layers));
        Sediment sediment = setup.sediment();
        Model model = new Model(
                setup.physics().turbulence(),
                setup.bedRoughness().law(),
                count,
                setup.tracers().size(),
                sediment == null
                        ? null
                        : Sediment.of(sediment.grains()).withLoads(sediment.bedLoad(), sediment.suspended()));
        return MEASURED.computeIfAbsent(model, Pace::measure);
    }

    /** For the depth-averaged run of the automatic start. */
    static Pace measureStart(Setup setup) {
        return MEASURED.computeIfAbsent(
                new Model(Physics.Turbulence.LES, setup.bedRoughness().law(), 0, 0, null), Pace::measure);
    }

    private static Pace measure(Model model) {
        Axis axis = Axis.uniform(0, 2, SIDE, true);
        Grid grid = new Grid(axis, axis, model.layers() == 0 ? Layers.single() : Layers.uniform(1.5 / model.layers()));
        Raster bed = Raster.of(
                grid, (x, y) -> -2 * Math.sin((y + 12 * Math.sin(x * Math.PI / SIDE)) * Math.PI / SIDE) - 0.2);
        Raster none = new Raster.Constant(0);
        Setup river = Setup.on(grid, bed)
                .bedRoughness(new Roughness(model.law(), new Raster.Constant(0.03)))
                .physics(new Physics(model.closure(), 1e-6, 5e-4, 0))
                .tracers(Collections.nCopies(model.tracers(), new Tracer(none, Table.constant(1), 0, 0, 0)))
                .start(new Start(new Start.Water(none, new Raster.Constant(0.8), none), 0.05, 1))
                .sediment(model.sediment())
                .averageFrom(0)
                .build();
        try (Simulation run =
                Solver.start(river, Link.ALONE, new Layout(SIDE, 1, Evaluation.INTERPRETED), seconds -> {})) {
            double least = Double.POSITIVE_INFINITY;
            // The fastest lap is that which the JIT and other programs disturbed least.
            for (long end = System.nanoTime() + NANOS; System.nanoTime() - end < 0 || Double.isInfinite(least); ) {
                long began = System.nanoTime();
                for (int step = 0; step < 4; step++) {
                    run.step(Double.POSITIVE_INFINITY);
                }
                least = Math.min(
                        least,
                        1e-9 * (System.nanoTime() - began) / 4 / run.effort().wetCells());
            }
            return new Pace(least);
        }
    }

    /** The wall time of so many steps of a cell on one thread. */
    double seconds(double cellSteps) {
        double slow = cellSteps * interpreted;
        return Math.min(slow, WARM_UP) + Math.max(0, slow - WARM_UP) / COMPILED_GAIN;
    }
}
