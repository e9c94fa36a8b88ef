package org.thalweg.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Patch;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Survey;

/** Gathers a case's cuts and obstacles, and builds them into the survey, column by column. */
final class Patches {
    /** Sub-cells along a column's side: inside a shape, under an outline, and under that of the smallest shape. */
    private static final int INTERIOR = 4;

    private static final int OUTLINE = 16;
    private static final int FINEST = 64;

    /** Sub-cells across a small shape. */
    private static final int ACROSS_SHAPE = 8;

    /** Along a sub-cell's side. */
    private static final int DOME_SAMPLES = 4;

    private final Grid grid;
    private final @Nullable Survey terrain;
    private final List<Earthwork> works = new ArrayList<>();

    /** {@code terrain} is null without sub-grid terrain. */
    Patches(Grid grid, @Nullable Survey terrain) {
        this.grid = grid;
        this.terrain = terrain;
    }

    boolean isSubgrid() {
        return terrain != null;
    }

    /** The terrain's own elevation, m; NaN where it has none, and without sub-grid terrain. */
    double surveyed(double x, double y) {
        return terrain != null && Site.within(grid.x(), x) && Site.within(grid.y(), y) ? terrain.at(x, y) : Double.NaN;
    }

    /** The lowest of the terrain's own pixels in a column, m; NaN where it has none, and without sub-grid terrain. */
    double lowest(int column) {
        return terrain == null
                ? Double.NaN
                : terrain.lowest(
                        grid, column % grid.x().cells(), column / grid.x().cells());
    }

    /** Cuts come first. */
    void add(Earthwork work) {
        works.add(work);
    }

    /** Whether it changes the ground within any column, as that is after the cuts if it is an obstacle. */
    boolean changes(Earthwork work) {
        if (terrain == null) {
            return false;
        }
        Envelope box = work.area().getEnvelopeInternal();
        box.expandToInclude(work.axis().getEnvelopeInternal());
        List<Earthwork> before = works.stream()
                .takeWhile(other -> work.kind() != Earthwork.Kind.CUT && other.kind() == Earthwork.Kind.CUT)
                .filter(cut -> box.intersects(cut.area().getEnvelopeInternal()))
                .toList();
        Map<Integer, List<Footprint>> cuts = footprints(before);
        for (Map.Entry<Integer, Footprint> column : Footprint.of(work, grid).entrySet()) {
            List<Footprint> all = new ArrayList<>(cuts.getOrDefault(column.getKey(), List.of()));
            all.add(column.getValue());
            Grid cells = subCells(terrain, column.getKey(), all);
            double[] ground = ground(terrain, column.getKey(), cells);
            if (!Arrays.equals(built(cells, ground, all), built(cells, ground, all.subList(0, all.size() - 1)))) {
                return true;
            }
        }
        return false;
    }

    /** The survey with all that was added. Null without sub-grid terrain. */
    @Nullable
    Survey withAll(Raster plainBed) {
        return terrain == null ? null : with(terrain, works, plainBed);
    }

    /** The survey with the cuts alone, of which this is the plain bed. */
    Survey withCuts(Raster plainBed) {
        return terrain == null
                ? Survey.of(grid, plainBed)
                : with(
                        terrain,
                        works.stream()
                                .filter(work -> work.kind() == Earthwork.Kind.CUT)
                                .toList(),
                        plainBed);
    }

    /** The columns in which an obstacle with a top raises any of the ground. None without sub-grid terrain. */
    IntStream raised() {
        Survey survey = terrain;
        return survey == null
                ? IntStream.empty()
                : footprints(works).entrySet().stream()
                        .filter(column -> isRaised(survey, column.getKey(), column.getValue()))
                        .mapToInt(Map.Entry::getKey);
    }

    private boolean isRaised(Survey survey, int column, List<Footprint> footprints) {
        Grid cells = subCells(survey, column, footprints);
        double[] ground = ground(survey, column, cells);
        double[] built = built(cells, ground, footprints);
        double[] cut = built(
                cells,
                ground,
                footprints.stream()
                        .filter(footprint -> footprint.work().kind() == Earthwork.Kind.CUT)
                        .toList());
        return IntStream.range(0, built.length).anyMatch(n -> built[n] > cut[n]);
    }

    private Survey with(Survey survey, List<Earthwork> chosen, Raster plainBed) {
        List<Patch> patches = new ArrayList<>();
        for (Map.Entry<Integer, List<Footprint>> entry : footprints(chosen).entrySet()) {
            int column = entry.getKey();
            Grid cells = subCells(survey, column, entry.getValue());
            double[] ground = ground(survey, column, cells);
            double[] built = built(cells, ground, entry.getValue());
            if (!Arrays.equals(built, ground)) {
                patches.add(Patch.of(column, cells.x().cells(), cells.y().cells(), built));
            }
        }
        return new Survey(survey.pixels(), survey.elevation(), List.copyOf(patches), plainBed);
    }

    private Map<Integer, List<Footprint>> footprints(List<Earthwork> chosen) {
        Map<Integer, List<Footprint>> columns = new TreeMap<>();
        for (Earthwork work : chosen) {
            Footprint.of(work, grid)
                    .forEach((column, footprint) -> columns.computeIfAbsent(column, none -> new ArrayList<>(1))
                            .add(footprint));
        }
        return columns;
    }

    private Grid subCells(Survey survey, int column, List<Footprint> footprints) {
        int i = column % grid.x().cells();
        int j = column / grid.x().cells();
        return new Grid(
                split(grid.x(), i, survey.across(grid, i, j), footprints),
                split(grid.y(), j, survey.along(grid, i, j), footprints),
                grid.layers());
    }

    /** Into a multiple of the pixels, so that each of those keeps its share. */
    private static Axis split(Axis axis, int cell, int pixels, List<Footprint> footprints) {
        double width = axis.width(cell);
        int least = INTERIOR;
        for (Footprint footprint : footprints) {
            if (footprint.isOutlined() || footprint.work().kind() == Earthwork.Kind.DOME) {
                int wanted = OUTLINE;
                while (wanted < FINEST && wanted * footprint.size() < ACROSS_SHAPE * width) {
                    wanted *= 2;
                }
                least = Math.max(least, wanted);
            }
        }
        int parts = pixels * ((least + pixels - 1) / pixels);
        Axis split = Axis.uniform(axis.edges()[cell], width / parts, parts, false);
        split.edges()[parts] = axis.edges()[cell + 1];
        return split;
    }

    private double[] ground(Survey survey, int column, Grid cells) {
        int columns = grid.x().cells();
        return survey.sample(
                grid,
                column % columns,
                column / columns,
                cells.x().cells(),
                cells.y().cells());
    }

    /** At a sub-cell's centre, or for a dome the mean over it, which keeps the volume. */
    private static double elevation(Earthwork work, Grid cells, int a, int b, double ground) {
        double x = cells.x().centre(a);
        double y = cells.y().centre(b);
        if (work.kind() != Earthwork.Kind.DOME) {
            return work.surface().at(x, y, ground);
        }
        double rise = 0;
        for (int row = 0; row < DOME_SAMPLES; row++) {
            for (int place = 0; place < DOME_SAMPLES; place++) {
                rise += work.surface()
                                .at(
                                        x
                                                + ((place + 0.5) / DOME_SAMPLES - 0.5)
                                                        * cells.x().width(a),
                                        y
                                                + ((row + 0.5) / DOME_SAMPLES - 0.5)
                                                        * cells.y().width(b),
                                        ground)
                        - ground;
            }
        }
        return ground + rise / (DOME_SAMPLES * DOME_SAMPLES);
    }

    private static boolean isSolid(double[] ground) {
        return Arrays.stream(ground).filter(Double::isFinite).count() < Survey.LEAST_OPEN * ground.length;
    }

    /** Until the column counts as open, so that a narrow ditch is not broken where it clips a corner. */
    private static void widen(BitSet covered, int across, int all) {
        while (!covered.isEmpty() && covered.cardinality() < Survey.LEAST_OPEN * all) {
            for (int n : covered.stream().toArray()) {
                covered.set(n % across > 0 ? n - 1 : n, n % across < across - 1 ? n + 2 : n + 1);
                covered.set(n >= across ? n - across : n);
                covered.set(n + across < all ? n + across : n);
            }
        }
    }

    /** Heights count from the ground as it was surveyed and cut, so that shapes that overlap do not pile up. */
    private static double[] built(Grid cells, double[] surveyed, List<Footprint> footprints) {
        int across = cells.x().cells();
        double[] cut = surveyed.clone();
        double[] built = surveyed.clone();
        for (Footprint footprint : footprints) {
            Earthwork work = footprint.work();
            BitSet covered = footprint.covered(cells);
            if (work.kind() == Earthwork.Kind.CUT && footprint.isNarrowerThan(cells) && isSolid(surveyed)) {
                widen(covered, across, surveyed.length);
            }
            for (int n = covered.nextSetBit(0); n >= 0; n = covered.nextSetBit(n + 1)) {
                double z = elevation(work, cells, n % across, n / across, cut[n]);
                if (work.kind() == Earthwork.Kind.CUT) {
                    cut[n] = cut[n] <= z ? cut[n] : z;
                    built[n] = cut[n];
                } else {
                    built[n] = Math.max(built[n], z);
                }
            }
        }
        return built;
    }
}
