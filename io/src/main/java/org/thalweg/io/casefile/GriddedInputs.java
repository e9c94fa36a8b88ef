package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.Optional;
import org.thalweg.io.shape.Features;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterExtent;
import org.thalweg.io.terrain.RasterFile;
import org.thalweg.io.terrain.Resampler;
import org.thalweg.io.terrain.SurveyFile;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Raster;

/** Puts on the grid what a case gives as a number, a raster, scattered points or zones. */
record GriddedInputs(Site site, Findings findings) {
    /** Water levels, NaN where none is given. A raster that names no unit has the terrain's. */
    Raster elevations(Value value) {
        return read(value, Range.ELEVATION);
    }

    /** A value wherever there is a bed. */
    Raster complete(Value value, Range range) {
        Raster raster = read(value, range);
        Raster.Values bed = site.bed();
        for (int n = 0; n < bed.values().length; n++) {
            int i = n % bed.columns();
            int j = n / bed.columns();
            if (!Double.isNaN(bed.at(i, j)) && Double.isNaN(raster.at(i, j))) {
                Point at = new Point(site.grid().x().centre(i), site.grid().y().centre(j));
                throw value.fault(value.key() + " has no value at " + site.show(at)
                        + ", where there is terrain. Extend the file, or to fill its gaps, "
                        + Source.of(value).advice("default", "0.03"));
            }
        }
        return raster;
    }

    /** NaN where none is given. A file that names no unit is in SI. */
    Raster read(Value value, Range range) {
        if (!value.isFile()) {
            return new Raster.Constant(value.number(range));
        }
        Source source = Source.of(value);
        Raster.Values raster = source.read(path -> Features.heldBy(path, source))
                ? new Shapes(site.terrain(), findings).zones(source, site.grid(), range)
                : raster(source, range);
        double[] values = raster.values();
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw value.fault(value.key() + " has no data on the terrain (" + site.extent() + "). Is it in "
                    + site.crs().label() + "?");
        }
        source.keys()
                .get("default")
                .map(given -> given.number(range))
                .ifPresent(otherwise -> Arrays.setAll(values, n -> Double.isNaN(values[n]) ? otherwise : values[n]));
        return raster;
    }

    private Raster.Values raster(Source source, Range range) {
        Grid grid = site.grid();
        double metres = site.crs().metresPerUnit();
        SurveyFile survey = source.read(path -> RasterFile.open(path, source, site.crs()));
        MapRaster raster = source.read(path -> survey.read(Resampler.under(grid, metres)));
        boolean elevation = range.equals(Range.ELEVATION);
        double unit = unit(source, survey, range.dimension(), elevation);
        double factor = unit * source.number("scale", Dimension.NONE).orElse(1);
        // Before the averaging, which could hide a stray code among good values.
        RasterExtent place = raster.frame();
        for (int n = 0; n < raster.values().length; n++) {
            double pixel = raster.values()[n] * factor;
            if (!Double.isNaN(pixel) && !range.holds(pixel)) {
                int row = n / place.columns();
                Point at = new Point(place.x(n % place.columns()) * metres, place.y(row) * metres);
                if (site.hasBed(at)) {
                    throw source.file()
                            .fault("the raster of " + source.file().key() + " holds " + Numbers.show(pixel) + " at "
                                    + site.show(at) + ". It must be " + range
                                    + " wherever there is terrain. If that marks empty pixels, "
                                    + source.advice("nodata", Numbers.show(raster.values()[n])));
                }
                raster.values()[n] = Double.NaN;
            }
        }
        source.report(
                findings,
                survey.reading()
                        + (range.dimension() == Dimension.NONE
                                ? ""
                                : "; values in units of " + range.dimension().show(unit)));
        return Resampler.onto(
                grid, raster, metres, factor, elevation ? Resampler.ValueKind.SURFACE : Resampler.ValueKind.BOUNDED);
    }

    private double unit(Source source, SurveyFile survey, Dimension dimension, boolean elevation) {
        if (dimension == Dimension.NONE) {
            return 1;
        }
        Optional<Value> given = source.keys().get("unit");
        if (given.isPresent()) {
            return given.get().unit(dimension);
        }
        if (survey.unit().isEmpty()) {
            return elevation
                    ? Terrain.statedHeightUnit(survey).orElse(site.terrain().metresPerHeight())
                    : 1;
        }
        return dimension
                .inSi(survey.unit())
                .orElseThrow(() -> source.file()
                        .fault("the raster of " + source.file().key() + " is in "
                                + Numbers.quote(survey.unit()) + ". To name one of the units "
                                + String.join(", ", dimension.units()) + ", "
                                + source.advice("unit", '"' + dimension.units().get(0) + '"')));
    }
}
