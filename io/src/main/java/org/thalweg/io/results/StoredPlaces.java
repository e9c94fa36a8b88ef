package org.thalweg.io.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thalweg.io.Version;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.checkpoint.CaseDigests;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;

/**
 * The grid, bed, lines and probes that a run's results hold. Another version of Thalweg may project or triangulate the same files a
 * little differently, and the run that it began must then go on with these. Results do not hold the ground within the
 * columns, so a run that has any keeps the terrain as it is read now, and is refused if that differs.
 */
public final class StoredPlaces {
    /** The lines of a case that may change before a run is resumed without anything having moved. */
    private static final Pattern TIMES =
            Pattern.compile(".*\\b(end|steady|average_from|\\w+_every)\\s*=.*|\\s*(#(?! --set).*)?");

    private final ResultFile series;
    private final double unit;

    private StoredPlaces(ResultFile series, double unit) {
        this.series = series;
        this.unit = unit;
    }

    /** The case with the stored places, if another version began the run from the same text and they now differ. */
    public static Optional<Case> adopt(Path folder, Case study) {
        return adopt(folder, study, Version.current());
    }

    static Optional<Case> adopt(Path folder, Case study, String version) {
        Path mapsPath = folder.resolve(ResultFiles.MAPS);
        Path seriesPath = folder.resolve(ResultFiles.SERIES);
        if (!study.derived() || !Files.exists(mapsPath) || !Files.exists(seriesPath)) {
            return Optional.empty();
        }
        try (ResultFile maps = ResultFile.open(mapsPath);
                ResultFile series = ResultFile.open(seriesPath)) {
            Grid grid = study.setup().grid();
            if (maps.global("thalweg_version").equals(version)
                    || !FieldFile.hasWholeBed(grid, maps.compressed())
                    || !withoutTimes(maps.global("thalweg_case")).equals(withoutTimes(study.text()))
                    || !Arrays.equals(
                            maps.shape("bed"),
                            new int[] {grid.y().cells(), grid.x().cells()})) {
                return Optional.empty();
            }
            Setup stored = new StoredPlaces(series, study.crs().metresPerUnit()).onto(study.setup(), maps);
            return CaseDigests.of(stored).equals(CaseDigests.of(study.setup()))
                    ? Optional.empty()
                    : Optional.of(study.with(stored)
                            .warned(List.of(new Warning(
                                    "Thalweg " + maps.global("thalweg_version")
                                            + " began this run, and its terrain or positions are now"
                                            + " read differently. The run goes on with the bed, lines and probes that its results hold."
                                            + " To take them as they are read now, start again with --overwrite.",
                                    null))));
        }
    }

    private static List<String> withoutTimes(String text) {
        return text.lines().filter(TIMES.asMatchPredicate().negate()).toList();
    }

    private Setup onto(Setup setup, ResultFile maps) {
        Grid grid = setup.grid();
        int inflows = setup.inflows().size();
        Grid stored =
                new Grid(axis(grid.x(), maps.read("x_bounds")), axis(grid.y(), maps.read("y_bounds")), grid.layers());
        PagedRaster bed = new PagedRaster(Box.of(grid));
        IntStream.range(0, grid.y().cells())
                .forEach(j -> bed.write(0, j, maps.row("bed", 0, j, 0, grid.x().cells())));
        Survey survey = setup.survey();
        boolean keepsTerrain = survey != null
                && (survey.isFinerThan(grid)
                        || !bed.box()
                                .anyMatch((i, j) -> Double.compare(
                                                bed.at(i, j), survey.elevation().at(i, j))
                                        != 0));
        return new Setup(
                stored,
                keepsTerrain ? setup.bed() : bed,
                keepsTerrain || survey == null ? survey : Survey.of(stored, bed),
                setup.bedRoughness(),
                setup.wallRoughness(),
                setup.physics(),
                setup.numerics(),
                setup.start(),
                each(
                        setup.inflows(),
                        (it, n) -> new Inflow(it.name(), line("boundary", n, it.line()), it.discharge(), it.inlet())),
                each(
                        setup.outflows(),
                        (it, n) -> new Outflow(it.name(), line("boundary", inflows + n, it.line()), it.control())),
                setup.sources(),
                setup.rain(),
                each(setup.probes(), (it, n) -> new Probe(it.name(), point("probe", n, it.at()), it.height(), it.z())),
                each(setup.sections(), (it, n) -> new Section(it.name(), line("section", n, it.line()))),
                setup.bodies(),
                setup.averageFrom(),
                setup.forces(),
                setup.tracers(),
                setup.closing(),
                setup.structures(),
                setup.sediment());
    }

    private static <T> List<T> each(List<T> items, BiFunction<T, Integer, T> moved) {
        return IntStream.range(0, items.size())
                .mapToObj(n -> moved.apply(items.get(n), n))
                .toList();
    }

    private Axis axis(Axis read, double[] bounds) {
        double[] edges = new double[read.edges().length];
        Arrays.setAll(edges, n -> metres(bounds[Math.max(0, 2 * n - 1)], read.edges()[n]));
        return new Axis(edges, read.periodic());
    }

    private Line line(String kind, int index, Line read) {
        return new Line(point(kind, 2 * index, read.from()), point(kind, 2 * index + 1, read.to()));
    }

    private Point point(String kind, int index, Point read) {
        return new Point(
                metres(series.read(kind + "_x")[index], read.x()), metres(series.read(kind + "_y")[index], read.y()));
    }

    /** A position that gives the stored one in the map's unit, to the last bit. */
    private double metres(double stored, double read) {
        double near = stored * unit;
        return DoubleStream.of(read, near, Math.nextUp(near), Math.nextDown(near))
                .filter(position -> position / unit == stored)
                .findFirst()
                .orElse(near);
    }
}
