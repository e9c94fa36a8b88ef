package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.terrain.Frame;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterFile;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;

/**
 * The {@code [terrain]} table.
 *
 * @param metresPerHeight the length of the elevations' unit, m
 */
record Terrain(MapRaster raster, double metresPerHeight) {
    private static final Range ANY = new Range(Dimension.NONE, -Double.MAX_VALUE, Double.MAX_VALUE);

    static Terrain read(Keys keys, List<String> notes) {
        Value file = keys.require("file", "\"dem.tif\"");
        MapRaster raster = file.file(RasterFile::read);
        double[] values = raster.values();
        keys.get("nodata")
                .map(value -> (float) value.number(ANY))
                .ifPresent(nodata -> Arrays.setAll(values, n -> (float) values[n] == nodata ? Double.NaN : values[n]));
        double unit = heightUnit(keys, file, raster, notes);
        DoubleSummaryStatistics heights =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        if (heights.getCount() == 0) {
            throw file.fault("the terrain has no data at all. Check the file in a GIS.");
        }
        for (double extreme : new double[] {heights.getMin(), heights.getMax()}) {
            if (extreme == -9999
                    || extreme == -32_767
                    || extreme == -32_768
                    || !Range.ELEVATION.holds(extreme * unit)) {
                throw file.fault("the terrain has an elevation of " + Numbers.show(extreme) + ". If that marks empty"
                        + " pixels, add nodata = " + Numbers.show(extreme)
                        + " under [terrain]; if it is not in metres, add z_unit.");
            }
        }
        if (!raster.reference().crs().known()) {
            notes.add(
                    "The terrain names no coordinate system that Thalweg knows, so the results will have none. Its coordinates are taken to be in "
                            + raster.reference().crs().unit() + ". A .prj file of the same name would settle both.");
        }
        return new Terrain(raster, unit);
    }

    private static double heightUnit(Keys keys, Value file, MapRaster raster, List<String> notes) {
        OptionalDouble stated = statedHeightUnit(raster);
        Optional<Value> given = keys.get("z_unit");
        if (given.isPresent()) {
            double unit = Dimension.LENGTH
                    .inSi(given.get().text())
                    .orElseThrow(() -> given.get().isNot("one of " + String.join(", ", Dimension.LENGTH.units())));
            if (Math.abs(stated.orElse(unit) / unit - 1) > 1e-4) {
                notes.add("The terrain's file gives its elevations in units of "
                        + Dimension.LENGTH.show(stated.orElse(unit)) + ", but z_unit overrules it.");
            }
            return unit;
        }
        String remedy = ". Add z_unit = \"ft\" or z_unit = \"m\" under [terrain].";
        if (stated.isEmpty() && !raster.unit().isEmpty()) {
            throw file.fault(
                    "the terrain's elevations are in " + Numbers.quote(raster.unit()) + ", an unknown unit" + remedy);
        }
        if (stated.isEmpty() && raster.reference().crs().metresPerUnit() != 1) {
            throw file.fault(
                    "the terrain's coordinates are not in metres, and it does not say what its elevations are in"
                            + remedy);
        }
        if (stated.orElse(1) != 1) {
            notes.add("The terrain's elevations are in units of " + Dimension.LENGTH.show(stated.orElse(1))
                    + ". Levels in the case are in metres unless they carry a unit, and so are all results.");
        }
        return stated.orElse(1);
    }

    /** The unit that a raster of elevations names for its band, or else for its vertical datum. */
    static OptionalDouble statedHeightUnit(MapRaster raster) {
        double vertical = raster.reference().metresPerHeight();
        OptionalDouble band = Dimension.LENGTH.inSi(raster.unit());
        return band.isPresent() || Double.isNaN(vertical) ? band : OptionalDouble.of(vertical);
    }

    Crs crs() {
        return raster.reference().crs();
    }

    Frame frame() {
        return raster.frame();
    }
}
