package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** A made-up river that runs askew across its grid, with another value in every cell, quantity and time. */
final class SkewReach {
    static final int NX = 70;
    static final int NY = 45;
    static final double WEST = 644_870;
    static final double SOUTH = 4_472_000;
    static final LayerRange LAYERS = new LayerRange(5780, 5791);
    static final String TITLE = "Río \"Verde\" 緑川";
    static final String TEXT = "title = 'Río'\n# a \\ and a \"quote\"\n";
    static final Crs UTM = new Crs(
            26912,
            nad83("NAD83 / UTM zone 12N", 0, -111, 0.9996, 500_000, 0, "\"metre\",1", 26912),
            "transverse_mercator",
            List.of(
                    parameter("latitude_of_projection_origin", 0),
                    parameter("longitude_of_central_meridian", -111),
                    parameter("scale_factor_at_central_meridian", 0.9996),
                    parameter("false_easting", 500_000),
                    parameter("false_northing", 0),
                    parameter("semi_major_axis", 6_378_137),
                    parameter("inverse_flattening", 298.257222101)),
            1);
    static final Crs FEET = new Crs(
            2965,
            nad83(
                    "NAD83 / Indiana East (ftUS)",
                    37.5,
                    -85.6666666666667,
                    0.999966667,
                    328_083.333,
                    820_208.333,
                    "\"US survey foot\",0.304800609601219",
                    2965),
            "transverse_mercator",
            List.of(
                    parameter("latitude_of_projection_origin", 37.5),
                    parameter("longitude_of_central_meridian", -85.6666666666667),
                    parameter("scale_factor_at_central_meridian", 0.999966667),
                    parameter("false_easting", 328_083.333),
                    parameter("false_northing", 820_208.333),
                    parameter("semi_major_axis", 6_378_137),
                    parameter("inverse_flattening", 298.257222101)),
            1200.0 / 3937);

    private SkewReach() {}

    private static Crs.Parameter parameter(String name, double value) {
        return new Crs.Parameter(name, new double[] {value});
    }

    private static String nad83(
            String name,
            double latitude,
            double meridian,
            double scale,
            double east,
            double north,
            String unit,
            int code) {
        return ("PROJCS[\"%s\",GEOGCS[\"NAD83\",DATUM[\"North_American_Datum_1983\",SPHEROID[\"GRS 1980\",6378137,"
                        + "298.257222101]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],"
                        + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"latitude_of_origin\",%s],"
                        + "PARAMETER[\"central_meridian\",%s],PARAMETER[\"scale_factor\",%s],"
                        + "PARAMETER[\"false_easting\",%s],PARAMETER[\"false_northing\",%s],UNIT[%s],"
                        + "AUTHORITY[\"EPSG\",\"%s\"]]")
                .formatted(name, latitude, meridian, scale, east, north, unit, code);
    }

    static Case study() {
        return study(UTM, Layers.uniform(0.25));
    }

    static Case study(Crs crs, Layers layers) {
        Grid grid = new Grid(Axis.uniform(WEST, 2, NX, false), Axis.uniform(SOUTH, 2, NY, false), layers);
        double[] bed = new double[NX * NY];
        Arrays.setAll(bed, n -> bed(n % NX, n / NX));
        Line west = Line.of(WEST + 1, SOUTH, WEST + 1, SOUTH + 20);
        Line east = Line.of(WEST + 139, SOUTH, WEST + 139, SOUTH + 90);
        Setup setup = Setup.on(grid, new Raster.Values(NX, bed))
                .add(new Outflow("downstream", east, new Outflow.Level(Table.constant(1447.6))))
                .add(new Inflow("upstream", west, Table.constant(241)))
                .add(new Probe("Brücke 橋", new Point(WEST + 21, SOUTH + 11)))
                .add(new Probe("bank", new Point(WEST + 3, SOUTH + 81)))
                .add(new Section("apex", east))
                .build();
        Schedule schedule = new Schedule(120, Instant.parse("2020-05-01T06:30:00Z"), 60, 1, 60, 60, 60);
        return new Case(TITLE, TEXT, setup, schedule, crs, List.of(), "case.toml", List.of());
    }

    static double bed(int i, int j) {
        return i == 0 && j == NY - 1 ? Double.NaN : 1445.000001 + 1e-4 * i + 0.01 * j;
    }

    /** The river moves north with time, so that land both floods and dries. */
    static double value(Quantity quantity, double time, int i, int j, int k) {
        double offCentre = Math.abs(j - 0.5 * i - time / 60 % 5);
        boolean inWater = k == 0 || k >= LAYERS.from() + offCentre && k < LAYERS.to() - i % 2;
        if (i >= NX || j >= NY || offCentre > 6 || !inWater) {
            return Double.NaN;
        }
        return quantity == Quantity.LEVEL
                ? 1447.1234567 + 1e-6 * i + 1e-4 * j + 1e-3 * time
                : quantity.ordinal() + 0.001 * i + 0.1 * j + 10 * (k % 20) + time;
    }

    /** Sends the tiles that hold water, in a shuffled order. Those on the edge reach beyond the grid. */
    static void send(FieldWriter writer, List<Quantity> quantities, double time, int tile, LayerRange layers) {
        List<Block> blocks = new ArrayList<>();
        for (Quantity quantity : quantities) {
            int k0 = quantity.layered() ? layers.from() : 0;
            int nz = quantity.layered() ? layers.to() - k0 : 1;
            for (int j0 = 0; j0 < NY; j0 += tile) {
                for (int i0 = 0; i0 < NX; i0 += tile) {
                    double[] values = new double[tile * tile * nz];
                    for (int n = 0; n < values.length; n++) {
                        values[n] = value(quantity, time, i0 + n % tile, j0 + n / tile % tile, k0 + n / tile / tile);
                    }
                    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
                        blocks.add(new Block(quantity, i0, j0, k0, tile, tile, nz, values));
                    }
                }
            }
        }
        Collections.shuffle(blocks, new Random(1));
        blocks.forEach(writer::write);
    }

    static void commit(FieldWriter writer, List<Quantity> quantities, double time, int tile) {
        send(writer, quantities, time, tile, LAYERS);
        writer.commit();
    }

    static Readings readings(double time) {
        double dry = Double.NaN;
        return new Readings(
                time,
                new double[] {1447.1234567 + time, dry},
                new double[] {1.25, dry},
                new double[] {-0.5, dry},
                new double[] {240.5},
                new double[] {241, -239},
                1000 + 2 * time + 0.125,
                1000,
                241 * time,
                239 * time);
    }

    static Summary summary() {
        return new Summary(
                300,
                120,
                1.5,
                new Effort(5_000_000_000L, 4000, 900, 7000, 0.4, 256),
                3e-16,
                "ab12",
                2,
                1,
                1e-4,
                Double.NaN);
    }

    static ResultFolder open(Path folder, Case study, boolean compressed) {
        assumeTrue(!compressed || Libnetcdf.present(), "libnetcdf is not installed");
        return ResultFolder.open(folder, study, false, compressed);
    }

    /** Maps and readings at 0, 60 and 120 s, volumes at 60 and 120 s, and means between those. */
    static void run(Path folder, Case study, boolean compressed, int tile) {
        try (ResultFolder results = open(folder, study, compressed)) {
            for (double time = 0; time <= 120; time += 60) {
                commit(results.maps(time), Quantity.MAPS, time, tile);
                results.series(readings(time));
                if (time > 0) {
                    commit(results.volume(time, LAYERS), Quantity.VOLUME, time, tile);
                }
            }
            commit(results.mean(60, 120, LAYERS), Quantity.MEAN, 120, tile);
            results.summary(summary());
        }
    }

    static NetcdfFile read(Path file) throws IOException {
        return NetcdfFile.open(file.toString());
    }

    static double[] values(NetcdfFile file, String name) throws IOException {
        return (double[]) file.findVariable(name).read().get1DJavaArray(double.class);
    }

    /** Compares every cell of every record, to the last bit of its type. */
    static void assertFields(NetcdfFile file, List<Quantity> quantities, LayerRange layers) throws IOException {
        double[] times = values(file, "time");
        for (Quantity quantity : quantities) {
            String name = Description.of(quantity).name();
            Variable variable = file.findVariable(name);
            int nz = quantity.layered() ? layers.to() - layers.from() : 1;
            assertEquals(quantity.layered() ? "time z y x" : "time y x", variable.getDimensionsString());
            assertArrayEquals(
                    quantity.layered() ? new int[] {times.length, nz, NY, NX} : new int[] {times.length, NY, NX},
                    variable.getShape());
            double fill = variable.findAttribute("_FillValue").getNumericValue().doubleValue();
            double[] stored = values(file, name);
            for (int n = 0; n < stored.length; n++) {
                int k = quantity.layered() ? layers.from() + n / (NX * NY) % nz : 0;
                double sent = value(quantity, times[n / (NX * NY * nz)], n % NX, n / NX % NY, k);
                double expected = Double.isNaN(sent) ? fill : quantity == Quantity.LEVEL ? sent : (float) sent;
                if (stored[n] != expected) {
                    fail(file.getLocation() + ": " + name + "[" + n + "] is " + stored[n] + ", not " + expected);
                }
            }
        }
    }

    /** Every file below a folder, by its relative path. */
    static List<String> listing(Path folder) throws IOException {
        try (var files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }
}
