package org.thalweg.io.casefile;

import java.util.List;
import java.util.Optional;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterExtent;
import org.thalweg.io.terrain.RasterRequest;
import org.thalweg.io.terrain.Resampler;
import org.thalweg.io.terrain.SurveyFile;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/** Puts on the grid what a case gives as a number, a raster, scattered points or zones. */
record GriddedInputs(Site site, Findings findings) {
    private static final int MOST_CLASSES = 256;

    /** The legends of land cover number their classes with up to four digits. */
    private static final int MOST_CODE = 9998;

    /** Water levels, NaN where none is given. A raster that names no unit has the terrain's. */
    Raster elevations(Value value) {
        return read(value, Range.ELEVATION);
    }

    /** A value wherever there is a bed. */
    Raster complete(Value value, Range range) {
        Raster raster = read(value, range);
        if (raster instanceof Raster.Constant) {
            return raster;
        }
        PagedRaster bed = site.bed();
        bed.parts()
                .forEach(part -> part.forEach((i, j) -> {
                    if (!Double.isNaN(bed.at(i, j)) && Double.isNaN(raster.at(i, j))) {
                        Point at = new Point(
                                site.grid().x().centre(i), site.grid().y().centre(j));
                        throw value.fault(value.key() + " has no value at " + site.show(at)
                                + ", where there is terrain. Extend the file, or to fill its gaps, "
                                + Source.of(value).ask("default"));
                    }
                }));
        return raster;
    }

    /** NaN where none is given. A file that names no unit is in SI. */
    Raster read(Value value, Range range) {
        if (!value.isFile() && !value.isList()) {
            return new Raster.Constant(value.number(range));
        }
        Source source = Source.of(value);
        PagedRaster raster = new RasterSource(source).holdsShapes()
                ? new Shapes(site.terrain(), findings).zones(source, site.grid(), range)
                : raster(source, range);
        if (raster.bounds().isEmpty()) {
            throw value.fault(value.key() + " has no data on the terrain (" + site.extent() + "). Is it in "
                    + site.crs().label() + "?");
        }
        return source.keys()
                .get("default")
                .map(given -> filled(raster, given.number(range)))
                .orElse(raster);
    }

    static PagedRaster filled(PagedRaster raster, double otherwise) {
        PagedRaster filled = raster.copy(otherwise);
        filled.replace((i, j) -> Double.isNaN(raster.at(i, j)) ? otherwise : raster.at(i, j));
        return filled;
    }

    private PagedRaster raster(Source source, Range range) {
        Grid grid = site.grid();
        double metres = site.crs().metresPerUnit();
        RasterSource files = new RasterSource(source);
        ClassTable classes = source.keys()
                .get("values")
                .map(table -> new ClassTable(table, range))
                .orElse(null);
        SurveyFile survey = files.open(new RasterRequest(source, site.crs(), false, classes), findings);
        MapRaster raster = files.read(survey, Resampler.under(grid, metres));
        boolean elevation = range.equals(Range.ELEVATION) && classes == null;
        double unit = unit(source, classes == null ? survey.unit() : "", range.dimension())
                .orElseGet(() -> elevation
                        ? Terrain.statedHeightUnit(survey).orElse(site.terrain().metresPerHeight())
                        : 1);
        double factor = (elevation && survey.depths() ? -unit : unit)
                * source.number("scale", Dimension.NONE).orElse(1);
        // Before the averaging, which could hide a stray code among good values.
        RasterExtent place = raster.frame();
        PagedRaster values = raster.values();
        values.parts()
                .forEach(part -> part.forEach((i, j) -> {
                    double pixel = values.at(i, j) * factor;
                    if (!Double.isNaN(pixel) && !range.holds(pixel)) {
                        Point at = new Point(place.x(i) * metres, place.y(j) * metres);
                        if (site.hasBed(at)) {
                            throw source.file()
                                    .fault("the raster of " + source.file().key()
                                            + (classes == null || classes.complete()
                                                    ? " holds " + Numbers.show(pixel) + " at " + site.show(at)
                                                            + ". It must be "
                                                            + range + " wherever there is terrain. "
                                                            + remedy(source, survey, raster.values(), factor, range)
                                                    : " has a class with no value at " + site.show(at)
                                                            + ". Add to values: " + classes.lacking() + "."));
                        }
                        values.write(i, j, Double.NaN);
                    }
                }));
        if (classes == null && source.file().key().matches(".*\\.(?:manning|ks)") && factor == 1) {
            warnOfClasses(source, raster.values());
        }
        files.report(
                findings,
                survey.reading()
                        + (classes == null ? "" : "; each class has its value before any averaging")
                        + (range.dimension() == Dimension.NONE
                                ? ""
                                : "; values in units of " + range.dimension().show(unit)));
        return Resampler.onto(
                grid,
                raster,
                metres,
                factor,
                classes != null
                        ? Resampler.ValueKind.ZONED
                        : elevation ? Resampler.ValueKind.SURFACE : Resampler.ValueKind.BOUNDED);
    }

    /** The different values of a raster, if they are all whole numbers; otherwise none. */
    private static List<Double> wholeNumbers(PagedRaster values) {
        return values.values().anyMatch(value -> Math.abs(value % 1) > 0)
                ? List.of()
                : values.values()
                        .distinct()
                        .limit(MOST_CLASSES)
                        .sorted()
                        .boxed()
                        .toList();
    }

    private static String classesAdvice(Source source, List<Double> codes) {
        return "If they are classes, " + source.advice("values", "{ " + ClassTable.blanks(codes) + " }");
    }

    /** A code for no data is suggested only for a single stray value among measurements. */
    private static String remedy(Source source, SurveyFile survey, PagedRaster values, double factor, Range range) {
        List<Double> codes = wholeNumbers(values);
        double[] strays = values.values()
                .filter(value -> !range.holds(value * factor))
                .distinct()
                .limit(2)
                .toArray();
        double stored = survey.stored().applyAsDouble(strays[0]);
        if (strays.length == 1 && (Math.abs(stored) > MOST_CODE || (codes.isEmpty() && stored % 1 == 0))) {
            return "If that marks empty pixels, " + source.advice("nodata", Numbers.show(stored));
        }
        return codes.isEmpty()
                ? "Check its unit, and that it is the right raster."
                : "It holds only whole numbers. " + classesAdvice(source, codes);
    }

    /** The numbers of a few classes can pass for a roughness. */
    private void warnOfClasses(Source source, PagedRaster values) {
        List<Double> codes = wholeNumbers(values);
        if (codes.stream().anyMatch(code -> code >= 1)) {
            findings.warn("The raster of " + source.file().key()
                    + " holds only whole numbers, which are taken as the roughness itself. "
                    + classesAdvice(source, codes));
        }
    }

    /** Empty where neither the case nor the file names one. */
    private static Optional<Double> unit(Source source, String stated, Dimension dimension) {
        if (dimension == Dimension.NONE) {
            return Optional.of(1.0);
        }
        Optional<Value> given = source.keys().get("unit");
        if (given.isPresent() || stated.isEmpty()) {
            return given.map(value -> value.unit(dimension));
        }
        return Optional.of(dimension
                .inSi(stated)
                .orElseThrow(() -> source.file()
                        .fault("the raster of " + source.file().key() + " is in " + Numbers.quote(stated)
                                + ". If that is one of the units " + String.join(", ", dimension.units()) + ", "
                                + source.ask("unit"))));
    }
}
