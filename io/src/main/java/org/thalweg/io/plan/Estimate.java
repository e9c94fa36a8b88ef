package org.thalweg.io.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.results.SizeEstimate;
import org.thalweg.io.terrain.Resampler;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.diagnostics.ResolvedShare;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

/** What a run will need, judged from a one-dimensional profile of its peak flow and from its initial water. */
public final class Estimate {
    /** Allowances for the heap, for each wet cell and each wet column, with the dry ones and the halos that tiles also store. */
    private static final double BYTES_PER_CELL = 700;

    private static final double BYTES_PER_COLUMN = 4000;

    /** What a compressed checkpoint takes of each wet cell and each wet column. Two are kept. */
    private static final double SAVED_PER_CELL = 100;

    private static final double SAVED_PER_COLUMN = 300;
    /** What a moving bed adds to each wet cell and each wet column, in the heap and in a checkpoint. */
    private static final double SEDIMENT_PER_CELL = 40;

    private static final double SEDIMENT_PER_COLUMN = 400;
    private static final double SEDIMENT_SAVED_PER_CELL = 8;
    private static final double SEDIMENT_SAVED_PER_COLUMN = 40;

    private static final double BYTES_AT_REST = 50e6;

    /** A thread has little to do with fewer wet columns than a small tile. */
    private static final double COLUMNS_FOR_A_THREAD = 1000;

    /** Compressing and writing a byte of results, and saving the state beside them. */
    private static final double SECONDS_PER_BYTE = 2e-8;

    /** The automatic start's steps on all its grids: so many for the water's passage, and at least so many. */
    private static final double PASSAGES = 1;

    private static final double LEAST_START_STEPS = 400;

    /** The sum of the two horizontal speeds in the fastest cell, over the fastest section's mean. */
    private static final double PEAK = 2.2;

    final Case study;
    final Domain domain;
    final CoarseTerrain terrain;
    final double[] levels;

    /** The way from the largest inflow to the first outflow, if there is one; the peak discharge, m3/s, and its tailwater, m. */
    @Nullable
    Reach reach;

    double discharge;
    double tailwater;
    private double speed;
    private double volume;
    private double wetColumns;
    private double wetCells;
    private double resolvedCells;
    private double deepest;
    private int lowestLayer = Integer.MAX_VALUE;
    private int highestLayer = Integer.MIN_VALUE;

    /** For a case that the solver accepts. */
    public Estimate(Case study) {
        this(study, new Domain(study.setup()));
    }

    /** The same where its domain is known. */
    public Estimate(Case study, Domain domain) {
        this.study = study;
        this.domain = domain;
        Setup setup = study.setup();
        terrain = new CoarseTerrain(
                setup.grid(),
                (i, j) -> domain.isFluid(i + domain.padX, j + domain.padY)
                        ? setup.bed().at(i, j)
                        : Double.NaN);
        levels = new double[terrain.size()];
        Arrays.fill(levels, Double.NaN);
        Start.Water water = setup.start().water();
        if (water != null) {
            initial(water);
        }
        river().ifPresent(profile -> {
            speed = Math.max(speed, profile.speed());
            Arrays.setAll(
                    levels,
                    n -> Double.isNaN(levels[n]) || profile.levels()[n] > levels[n] ? profile.levels()[n] : levels[n]);
        });
        terrain.columns().filter(column -> levels[column] > floor(column)).forEach(this::count);
    }

    /** The level above which a column holds water, m. */
    private double floor(int column) {
        Survey survey = study.setup().survey();
        return survey == null ? terrain.bed(column) : terrain.lowest(survey, column);
    }

    private void initial(Start.Water water) {
        terrain.columns().forEach(column -> {
            double moving = Math.hypot(terrain.at(water.u(), column), terrain.at(water.v(), column));
            levels[column] = terrain.at(water.level(), column);
            speed = levels[column] > floor(column) && moving > speed ? moving : speed;
        });
    }

    private double peak(Table table) {
        double end = study.schedule().end();
        return Arrays.stream(table.x())
                .map(second -> table.at(Math.max(0, Math.min(end, second))))
                .max()
                .orElseThrow();
    }

    private Optional<Reach.SteadyProfile> river() {
        Setup setup = study.setup();
        if (setup.inflows().isEmpty() || setup.outflows().isEmpty()) {
            return Optional.empty();
        }
        Inflow main = setup.inflows().stream()
                .max(Comparator.comparingDouble(inflow -> peak(inflow.discharge())))
                .orElseThrow();
        int from = lowest(setup.inflows().size());
        int to = lowest(setup.inflows().indexOf(main));
        if (from < 0 || to < 0 || from == to) {
            return Optional.empty();
        }
        LeastCostPaths paths = LeastCostPaths.low(terrain, to);
        if (paths.source(from) < 0) {
            return Optional.empty();
        }
        reach = new Reach(terrain, paths.back(from));
        discharge = setup.inflows().stream()
                .mapToDouble(inflow -> peak(inflow.discharge()))
                .sum();
        tailwater = setup.outflows().get(0).control().highestLevel(discharge);
        if (!Double.isFinite(tailwater)) {
            tailwater = reach.floor(0) + reach.normalDepth(discharge, manning().applyAsDouble(from));
        }
        return Optional.of(reach.backwater(discharge, tailwater, manning()));
    }

    /** The middle of a boundary's deep part. */
    int lowest(int boundary) {
        Grid grid = study.setup().grid();
        List<Opening> faces = domain.boundaries.get(boundary);
        double lowest = faces.stream().mapToDouble(Opening::bed).min().orElseThrow();
        List<Opening> deep = faces.stream()
                .filter(any -> any.bed() <= lowest + terrain.relief())
                .sorted(Comparator.comparingInt(Opening::innerI).thenComparingInt(Opening::innerJ))
                .toList();
        Opening face = deep.get(deep.size() / 2);
        return terrain.nearest(
                grid.x().centre(face.innerI() - domain.padX), grid.y().centre(face.innerJ() - domain.padY));
    }

    /** Strickler's formula for sand, and the value of glass for a smooth bed. */
    IntToDoubleFunction manning() {
        Roughness bed = study.setup().bedRoughness();
        return column -> bed.law() == Roughness.Law.MANNING
                ? terrain.at(bed.value(), column)
                : Math.max(0.01, Math.pow(terrain.at(bed.value(), column), 1.0 / 6) / 26);
    }

    private void count(int column) {
        Layers layers = study.setup().grid().layers();
        int bottom = layers.layerAt(floor(column));
        int top = layers.layerAt(Math.nextDown(levels[column]));
        volume += terrain.area(column) * Math.max(0, levels[column] - terrain.bed(column));
        wetColumns += terrain.weight();
        wetCells += terrain.weight() * (top - bottom + 1.0);
        double depth = Math.max(0, levels[column] - terrain.bed(column));
        resolvedCells += terrain.weight()
                * (top - bottom + 1.0)
                * ResolvedShare.expected(depth / Math.sqrt(terrain.area(column) / terrain.weight()));
        deepest = Math.max(deepest, levels[column] - floor(column));
        lowestLayer = Math.min(lowestLayer, bottom);
        highestLayer = Math.max(highestLayer, top);
    }

    /** The expected level at a place, m, or NaN. */
    double level(double x, double y) {
        int column = terrain.columnAt(x, y);
        return column < 0 ? Double.NaN : levels[column];
    }

    public double wetColumns() {
        return wetColumns;
    }

    public double wetCells() {
        return wetCells;
    }

    /** Where nothing tells the speed, a third of a long wave's stands in for it. */
    private double step() {
        Setup setup = study.setup();
        double size = Math.min(
                Resampler.finest(setup.grid().x()),
                Resampler.finest(setup.grid().y()));
        double fastest = speed > 0 ? PEAK * speed : Math.sqrt(Physics.GRAVITY * Math.max(deepest, size)) / 3;
        return setup.numerics().step() > 0 ? setup.numerics().step() : setup.courant() * size / fastest;
    }

    /** Lines for the terminal. */
    public List<String> describe(int cores, long heap) {
        Grid grid = study.setup().grid();
        Schedule schedule = study.schedule();
        boolean flat = grid.layers().depthAveraged();
        double columns = (double) grid.x().cells() * grid.y().cells();
        double memory = BYTES_AT_REST
                + Math.min(heap / 16.0, surveyBytes())
                + wetColumns * BYTES_PER_COLUMN
                + wetCells * BYTES_PER_CELL
                + forSediment(SEDIMENT_PER_CELL, SEDIMENT_PER_COLUMN);
        double steps = Math.ceil(schedule.end() / step());
        double maps = 1 + Math.ceil(schedule.end() / schedule.mapsEvery());
        double volumes = Math.max(1, Math.ceil(schedule.end() / schedule.volumesEvery()));
        double box = columns * Math.max(1, 1.0 + highestLayer - lowestLayer);
        double flatBytes = maps * bytes(Product.MAPS, SizeEstimate.hasLargeMaps(study) ? wetColumns : columns, 0);
        double saved = 2
                * (wetCells * SAVED_PER_CELL
                        + wetColumns * SAVED_PER_COLUMN
                        + forSediment(SEDIMENT_SAVED_PER_CELL, SEDIMENT_SAVED_PER_COLUMN));
        double[] disk = {
            flatBytes
                    + volumes * bytes(Product.VOLUME, wetColumns, wetCells)
                    + bytes(Product.MEAN, wetColumns, wetCells)
                    + saved,
            maps * bytes(Product.MAPS, columns, 0)
                    + volumes * bytes(Product.VOLUME, columns, box)
                    + bytes(Product.MEAN, columns, box)
                    + saved
        };
        int threads = (int) Math.max(1, Math.min(cores, wetColumns / COLUMNS_FOR_A_THREAD));
        double layers = wetCells / Math.max(1, wetColumns);
        double steady = Pace.measure(study.setup(), layers).seconds(steps * wetCells / threads)
                + (flatBytes + disk[0]) * SECONDS_PER_BYTE;
        double starting = study.setup().start().water() == null ? startSeconds(threads) : 0;
        List<String> lines = List.of(
                "grid       " + grid.x().cells() + " x " + grid.y().cells() + " columns"
                        + (flat ? ", depth-averaged" : ""),
                "wet cells  " + rough(wetCells) + " in " + rough(wetColumns) + " columns, up to "
                        + Numbers.show(Numbers.round(deepest, 2)) + " m deep",
                "memory     " + size(memory) + ", of the " + size(heap) + " that Java has here"
                        + (memory > heap ? ". Raise -Xmx in JAVA_OPTS, or use several nodes" : ""),
                "disk       " + size(disk[0]) + ", or " + size(disk[1]) + " without libnetcdf",
                "run time   " + duration(steady + starting) + " on " + Numbers.count(cores, "core") + ", for "
                        + rough(steps) + " steps of "
                        + Numbers.show(Numbers.round(step(), 2)) + " s"
                        + (starting > 0 ? ", with " + duration(starting) + " for the automatic start" : ""));
        if (!study.setup().isLargeEddySimulation() || wetCells == 0) {
            return lines;
        }
        String eddies = "eddies     up to about " + 10 * Math.round(10 * resolvedCells / wetCells)
                + "% of the turbulent energy should be resolved";
        return Stream.concat(lines.stream(), Stream.of(eddies)).toList();
    }

    /** The depth-averaged flow settles in about the time in which the discharge replaces the water. */
    private double startSeconds(int threads) {
        double steps = Math.max(LEAST_START_STEPS, PASSAGES * volume / Math.max(discharge, 1e-9) / step());
        return discharge > 0 ? Pace.measureStart(study.setup()).seconds(steps * wetColumns / threads) : 0;
    }

    private double forSediment(double perCell, double perColumn) {
        return study.setup().sediment() == null ? 0 : wetCells * perCell + wetColumns * perColumn;
    }

    private double surveyBytes() {
        Survey survey = study.setup().survey();
        if (survey == null) {
            return 0;
        }
        double pixels =
                (double) survey.pixels().x().cells() * survey.pixels().y().cells();
        double subCells = survey.patches().stream()
                .mapToDouble(patch -> patch.rises().length)
                .sum();
        return Double.BYTES * pixels + Float.BYTES * subCells;
    }

    private double bytes(Product product, double columns, double cells) {
        return product.quantities(study.setup()).stream()
                .mapToDouble(quantity -> Float.BYTES * (quantity.layered() ? cells : columns))
                .sum();
    }

    private static String rough(double count) {
        return String.format(Locale.ROOT, "%,.0f", Numbers.round(count, 2));
    }

    private static String size(double bytes) {
        return bytes < 1e9
                ? rough(Math.max(1, bytes / 1e6)) + " MB"
                : Numbers.show(Numbers.round(bytes / 1e9, 2)) + " GB";
    }

    private static String duration(double seconds) {
        return seconds < 100
                ? rough(Math.max(1, seconds)) + " s"
                : seconds < 6000 ? rough(seconds / 60) + " min" : Numbers.show(Numbers.round(seconds / 3600, 2)) + " h";
    }
}
