package org.thalweg.cases.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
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

    private RiverBenchmark() {}

    static void run(Bench bench) throws IOException {
        Pace pace = bench.pace();
        Report report = bench.report();
        River river = bench.river();
        report.heading("river: " + river.title());
        try (Contestant one = new Contestant(river.setup(), 1);
                Contestant flume = new Contestant(pace.flume().setup(), 1)) {
            one.warmUp(pace.warmUpSteps());
            flume.warmUp(4 * pace.warmUpSteps());
            Contestant.race(pace, one, flume);
            report.row("wet cells", Long.toString(one.simulation().effort().wetCells()));
            report.row("ns per wet cell and step, one thread", Spread.of(one.laps(), Lap::nanosPerCellStep));
            report.row("that cost over the flume's", Spread.ratio(one.laps(), flume.laps(), Lap::nanosPerCellStep));
        }
        models(bench, river.setup());
        try (Contestant all = new Contestant(river.setup(), Hardware.cores())) {
            all.warmUp(pace.warmUpSteps());
            long allocated = allocatedBytes();
            Contestant.race(pace, all);
            allocated = allocatedBytes() - allocated;
            List<Lap> laps = all.laps();
            report.row(
                    "simulated seconds per wall second, " + Hardware.cores() + " threads",
                    Spread.of(laps, lap -> 1 / lap.wallPerSimulated()));
            report.row("time step, s", Spread.of(laps, Lap::meanStep));
            report.row(
                    "Courant number of the fastest flow",
                    all.simulation().effort().courant());
            report.row(
                    "the same in water over " + DEEP + " m deep",
                    deepCourant(all.simulation(), river.setup().grid()));
            report.row("pressure cycles per step", all.pressureCyclesPerStep());
            report.row("exchange rounds per step", all.exchangeRoundsPerStep());
            report.row(
                    "bytes allocated per wet cell and step",
                    (double) allocated / laps.stream().mapToLong(Lap::cellSteps).sum());
            System.gc();
            report.row(
                    "heap in use, MiB",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (double) (1 << 20));
        }
    }

    /** The cheaper and the dearer models on the same columns. */
    private static void models(Bench bench, Setup les) {
        Grid flat = new Grid(les.grid().x(), les.grid().y(), Layers.single());
        Physics physics =
                new Physics(Physics.Turbulence.K_EPSILON, les.physics().viscosity(), 0, 0);
        try (Contestant layered = new Contestant(les, 1);
                Contestant averaged =
                        new Contestant(les.toBuilder().terrain(flat, les.bed()).build(), 1);
                Contestant rans =
                        new Contestant(les.toBuilder().physics(physics).build(), 1)) {
            averaged.warmUp(bench.pace().warmUpSteps());
            layered.warmUp(bench.pace().warmUpSteps() / 4);
            rans.warmUp(bench.pace().warmUpSteps() / 2);
            Contestant.race(bench.pace(), layered, averaged, rans);
            bench.report()
                    .row(
                            "cost per simulated second, les over depth-averaged",
                            Spread.ratio(layered.laps(), averaged.laps(), Lap::wallPerSimulated));
            bench.report()
                    .row(
                            "cost per simulated second, k-epsilon over les",
                            Spread.ratio(rans.laps(), layered.laps(), Lap::wallPerSimulated));
        }
    }

    private static long allocatedBytes() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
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
        return fastest * simulation.nextStep(Contestant.FAR);
    }

    private static Block pick(List<Block> blocks, Quantity quantity) {
        return blocks.stream()
                .filter(block -> block.quantity() == quantity)
                .findFirst()
                .orElseThrow();
    }
}
