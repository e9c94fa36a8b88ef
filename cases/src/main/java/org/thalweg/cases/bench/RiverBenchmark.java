package org.thalweg.cases.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.thalweg.cases.Figures;
import org.thalweg.cases.SampledField;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Setup;

/** What real terrain costs: against the flume on one core, and against the clock on all. */
final class RiverBenchmark {
    /** m: the flow in shallower water does not count towards the Courant number. */
    private static final double DEEP = 0.5;

    /** interFoam's ns per water cell and step on the machine of {@code docs/performance.md}. */
    private static final double REFERENCE_NANOS = 3220;

    private RiverBenchmark() {}

    static void run(Bench bench) throws IOException {
        RiverCase river = bench.river();
        bench.report().heading("river: " + river.title() + ", defaults and averaging");
        allCores(bench, river);
        oneThread(bench, river.setup());
    }

    private static void allCores(Bench bench, RiverCase river) {
        BenchmarkReport report = bench.report();
        try (TimedSimulation all = new TimedSimulation(river.setup(), Hardware.cores())) {
            all.compile(bench.settings());
            long allocated = allocatedBytes();
            TimedSimulation.sampleInTurns(bench.settings(), all);
            allocated = allocatedBytes() - allocated;
            Simulation simulation = all.simulation();
            List<Sample> samples = all.samples();
            report.row("wet cells", Long.toString(simulation.effort().wetCells()));
            report.row(
                    "simulated seconds per wall second, " + Hardware.cores() + " threads",
                    Spread.of(samples, sample -> 1 / sample.wallPerSimulated()));
            Spread interFoam = bench.interFoamNanos();
            if (interFoam != null) {
                double slowness = interFoam.median() / REFERENCE_NANOS;
                report.row(
                        "the same where interFoam takes " + Figures.digits(REFERENCE_NANOS) + " ns",
                        Spread.of(samples, sample -> slowness / sample.wallPerSimulated()));
            }
            if (river.surveyed()) {
                report.row(
                        "levels, mean of " + Math.round(simulation.averagedSeconds()) + " s, RMS off the measured, m",
                        MeasuredLevels.rmsError(simulation, river.setup()));
            }
            report.row("time step, s", Spread.of(samples, Sample::meanStep));
            report.row("Courant number of the fastest flow", simulation.effort().courant());
            report.row(
                    "the same in water over " + DEEP + " m deep",
                    deepCourant(simulation, river.setup().grid()));
            report.row("pressure cycles per step", all.pressureCyclesPerStep());
            report.row("exchange rounds per step", all.exchangeRoundsPerStep());
            report.row(
                    "bytes allocated per wet cell and step",
                    (double) allocated
                            / samples.stream().mapToLong(Sample::cellSteps).sum());

            report.row("heap in use, MiB", Hardware.heapInUse() / (double) (1 << 20));
        }
    }

    /** Against the flume, and against the cheaper and the dearer models on the same columns. */
    private static void oneThread(Bench bench, Setup setup) {
        BenchmarkSettings settings = bench.settings();
        BenchmarkReport report = bench.report();
        Grid flat = new Grid(setup.grid().x(), setup.grid().y(), Layers.single());
        Physics kEpsilon =
                new Physics(Physics.Turbulence.K_EPSILON, setup.physics().viscosity(), 0, 0);
        try (TimedSimulation les = new TimedSimulation(setup, 1);
                TimedSimulation flume = new TimedSimulation(settings.flume().setup(), 1);
                TimedSimulation depthAveraged = new TimedSimulation(
                        setup.toBuilder()
                                .terrain(flat, setup.bed())
                                .survey(setup.survey())
                                .build(),
                        1);
                TimedSimulation rans =
                        new TimedSimulation(setup.toBuilder().physics(kEpsilon).build(), 1)) {
            flume.warmUp(2 * settings.warmUpSteps());
            depthAveraged.warmUp(settings.warmUpSteps());
            les.warmUp(settings.warmUpSteps() / 2);
            rans.warmUp(settings.warmUpSteps() / 2);
            rans.compile(settings);
            TimedSimulation.sampleInTurns(settings, flume, les, depthAveraged, rans);
            report.row("ns per wet cell and step, one thread", Spread.of(les.samples(), Sample::nanosPerCellStep));
            report.row(
                    "that cost over the flume's",
                    Spread.ratio(les.samples(), flume.samples(), Sample::nanosPerCellStep));
            report.row(
                    "cost per simulated second, les over depth-averaged",
                    Spread.ratio(les.samples(), depthAveraged.samples(), Sample::wallPerSimulated));
            report.row(
                    "cost per simulated second, k-epsilon over les",
                    Spread.ratio(rans.samples(), les.samples(), Sample::wallPerSimulated));
        }
    }

    /** By the solver's threads. A kernel's rehearsal for the JIT, which may come late, is no part of a step. */
    private static long allocatedBytes() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.equals(Thread.currentThread())
                        || thread.getName().startsWith("thalweg-solver"))
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getId()))
                .sum();
    }

    /** The greatest dt |(u / dx, v / dy)| of any cell in a deep column. */
    private static double deepCourant(Simulation simulation, Grid grid) {
        SampledField depth = SampledField.gather(simulation, grid, Product.MAPS).get(Quantity.DEPTH);
        double fastest = 0;
        for (int tile : simulation.tiles()) {
            List<Block> blocks = simulation.blocks(Product.VOLUME, tile);
            if (blocks.isEmpty()) {
                continue;
            }
            Block u = pick(blocks, Quantity.U);
            Block v = pick(blocks, Quantity.V);
            for (int n = 0; n < u.values().length; n++) {
                int i = u.i0() + n % u.nx();
                int j = u.j0() + n / u.nx() % u.ny();
                int k = u.k0() + n / u.nx() / u.ny();
                double rate = Math.hypot(
                        u.at(i, j, k) / grid.x().width(i),
                        v.at(i, j, k) / grid.y().width(j));
                if (rate > fastest && depth.at(i, j) > DEEP) {
                    fastest = rate;
                }
            }
        }
        return fastest * simulation.nextStep(TimedSimulation.FAR);
    }

    private static Block pick(List<Block> blocks, Quantity quantity) {
        return blocks.stream()
                .filter(block -> block.quantity() == quantity)
                .findFirst()
                .orElseThrow();
    }
}
