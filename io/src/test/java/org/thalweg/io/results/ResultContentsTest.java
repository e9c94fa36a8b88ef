package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.Version;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import ucar.nc2.NetcdfFile;

class ResultContentsTest {
    private static final String FIRST_VOLUME = "volumes/flow_000000.nc";
    private static final double FILL = 9.969209968386869e36;

    @TempDir
    Path folder;

    private NetcdfFile read(String name) throws IOException {
        return SkewReach.read(folder.resolve(name));
    }

    private static String text(NetcdfFile file, String variable, String attribute) {
        return file.findVariable(variable).findAttribute(attribute).getStringValue();
    }

    private static Case bare(Axis x, Axis y, Layers layers) {
        Setup setup = Setup.on(new Grid(x, y, layers), new Raster.Constant(-1)).build();
        return Case.of("", setup, Schedule.until(10), Crs.NONE);
    }

    @ParameterizedTest
    @CsvSource({"false, 32", "true, 16", "true, 32", "true, 48", "false, 64"})
    void everyCellReadsBackAndDryLandIsFill(boolean compressed, int tile) throws IOException {
        SkewReach.run(folder, SkewReach.study(), compressed, tile);
        assertEquals(
                List.of("maps.nc", "mean.nc", "series.nc", "summary.json", FIRST_VOLUME, "volumes/flow_000001.nc"),
                SkewReach.listing(folder));
        try (NetcdfFile maps = read("maps.nc");
                NetcdfFile volume = read("volumes/flow_000001.nc");
                NetcdfFile mean = read("mean.nc")) {
            assertArrayEquals(new double[] {0, 60, 120}, SkewReach.values(maps, "time"));
            assertArrayEquals(new double[] {120}, SkewReach.values(volume, "time"));
            assertArrayEquals(new double[] {60, 120}, SkewReach.values(mean, "time_bounds"));
            SkewReach.assertFields(maps, Quantity.MAPS, SkewReach.LAYERS);
            SkewReach.assertFields(volume, Quantity.VOLUME, SkewReach.LAYERS);
            SkewReach.assertFields(mean, Quantity.MEAN, SkewReach.LAYERS);
            assertEquals(1445.125, SkewReach.values(volume, "z")[0]);
            assertEquals(1447.75, SkewReach.values(volume, "z_bounds")[21]);
            double[] bed = new double[SkewReach.NX * SkewReach.NY];
            Arrays.setAll(bed, n -> SkewReach.bed(n % SkewReach.NX, n / SkewReach.NX));
            bed[SkewReach.NX * (SkewReach.NY - 1)] = FILL;
            assertArrayEquals(bed, SkewReach.values(maps, "bed"));
            assertArrayEquals(bed, SkewReach.values(mean, "bed"));
        }
        assertEquals(compressed ? 'H' : 'D', Files.readAllBytes(folder.resolve(FIRST_VOLUME))[1]);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyFileSaysWhatWhereAndWhenItIs(boolean compressed) throws IOException {
        SkewReach.run(folder, SkewReach.study(), compressed, 32);
        assertTrue(Version.current().matches("\\d+\\.\\d+\\.\\d+.*"), Version.current());
        for (String name : List.of("maps.nc", "series.nc", "mean.nc", FIRST_VOLUME)) {
            try (NetcdfFile file = read(name)) {
                assertEquals(SkewReach.TITLE, file.findGlobalAttribute("title").getStringValue());
                assertEquals(
                        SkewReach.TEXT, file.findGlobalAttribute("thalweg_case").getStringValue());
                assertEquals(
                        Version.current(),
                        file.findGlobalAttribute("thalweg_version").getStringValue());
                assertEquals(1, file.findGlobalAttribute("thalweg_format").getNumericValue());
                assertEquals("seconds since 2020-05-01 06:30:00", text(file, "time", "units"));
                assertEquals("transverse_mercator", text(file, "crs", "grid_mapping_name"));
                assertEquals(
                        500_000.0,
                        file.findVariable("crs").findAttribute("false_easting").getNumericValue());
            }
        }
        try (NetcdfFile mean = read("mean.nc")) {
            String stored = "bed level depth ubar vbar u_surface v_surface bed_stress level_rms depth_max speed_max"
                    + " u v w uu vv ww uv uw vw";
            for (String name : stored.split(" ")) {
                assertEquals("crs", text(mean, name, "grid_mapping"));
            }
            for (String x : List.of("u", "ubar", "u_surface")) {
                assertTrue(text(mean, x, "long_name").startsWith("x-component of "));
                assertEquals(
                        text(mean, x, "long_name").replace("x-", "y-"), text(mean, "v" + x.substring(1), "long_name"));
            }
            assertEquals("time: maximum", text(mean, "depth_max", "cell_methods"));
        }
    }

    @Test
    void seriesHoldsGaugesAndLedger() throws IOException {
        SkewReach.run(folder, SkewReach.study(), false, 32);
        try (NetcdfFile series = read("series.nc")) {
            assertArrayEquals(
                    new double[] {1447.1234567, FILL, 1447.1234567 + 60, FILL, 1447.1234567 + 120, FILL},
                    SkewReach.values(series, "probe_level"));
            assertEquals(1.25, SkewReach.values(series, "probe_u")[4]);
            assertEquals(-0.5, SkewReach.values(series, "probe_v")[4]);
            assertArrayEquals(
                    new double[] {SkewReach.SOUTH + 11, SkewReach.SOUTH + 81}, SkewReach.values(series, "probe_y"));
            assertArrayEquals(new double[] {240.5, 240.5, 240.5}, SkewReach.values(series, "section_discharge"));
            assertArrayEquals(
                    new double[] {241, -239, 241, -239, 241, -239}, SkewReach.values(series, "boundary_discharge"));
            assertEquals(1240.125, SkewReach.values(series, "volume")[2]);
            assertEquals(241 * 120, SkewReach.values(series, "volume_in")[2]);
            assertEquals(239 * 120, SkewReach.values(series, "volume_out")[2]);
            assertEquals(0.125 / 1240.125, SkewReach.values(series, "volume_error")[2]);
            char[] names = (char[]) series.findVariable("boundary_name").read().getStorage();
            assertEquals(List.of("upstream", "downstream"), List.of(new String(names).split("\0+")));
        }
    }

    @Test
    void summaryIsJsonWithTheAgreedKeys() throws IOException {
        SkewReach.run(folder, SkewReach.study(), false, 32);
        JsonObject json = JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
        List<String> keys = List.of(
                "steps",
                "simulated_seconds",
                "stepping_seconds",
                "wet_cell_steps",
                "volume_error",
                "state_sha256",
                "nodes",
                "recoveries",
                "vector_bits",
                "title",
                "thalweg_case");
        assertEquals(
                List.of(
                        "300",
                        "120.0",
                        "1.5",
                        "5000000000",
                        "3.0E-16",
                        "ab12",
                        "2",
                        "1",
                        "256",
                        SkewReach.TITLE,
                        SkewReach.TEXT),
                keys.stream().map(key -> json.get(key).getAsString()).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void depthAveragedRunHasVolumesOfOneLayer(boolean compressed) throws IOException {
        LayerRange one = new LayerRange(0, 1);
        try (ResultFolder results =
                SkewReach.open(folder, SkewReach.study(SkewReach.UTM, Layers.single()), compressed)) {
            FieldWriter volume = results.volume(0, one);
            SkewReach.send(volume, Quantity.VOLUME, 0, 32, one);
            volume.commit();
        }
        try (NetcdfFile volume = read(FIRST_VOLUME)) {
            SkewReach.assertFields(volume, Quantity.VOLUME, one);
            assertEquals("1", text(volume, "z", "units"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bareStretchedSliceBelowTheDatumIsWritten(boolean compressed) throws IOException {
        Case study = bare(new Axis(new double[] {0, 1, 3, 7}, false), Axis.uniform(0, 1, 1, true), Layers.uniform(0.5));
        double[] none = {};
        try (ResultFolder results = SkewReach.open(folder, study, compressed)) {
            results.series(new Readings(0, none, none, none, none, none, 7, 7, 0, 0));
            FieldWriter volume = results.volume(0, new LayerRange(-2, 0));
            volume.write(new Block(Quantity.U, 1, 0, -1, 2, 1, 1, new double[] {0, 5}));
            volume.commit();
            results.volume(1, new LayerRange(0, 0)).commit();
        }
        try (NetcdfFile volume = read(FIRST_VOLUME);
                NetcdfFile dry = read("volumes/flow_000001.nc");
                NetcdfFile series = read("series.nc")) {
            assertArrayEquals(new double[] {0.5, 2, 5}, SkewReach.values(volume, "x"));
            assertArrayEquals(new double[] {0, 1, 1, 3, 3, 7}, SkewReach.values(volume, "x_bounds"));
            assertArrayEquals(new double[] {-0.75, -0.25}, SkewReach.values(volume, "z"));
            assertArrayEquals(new double[] {FILL, FILL, FILL, FILL, 0, 5}, SkewReach.values(volume, "u"));
            assertNull(volume.findVariable("u").findAttribute("grid_mapping"));
            assertArrayEquals(new double[] {FILL, FILL, FILL}, SkewReach.values(dry, "u"));
            assertArrayEquals(new double[] {7}, SkewReach.values(series, "volume"));
            assertNull(series.findVariable("probe_level"));
        }
    }

    @Test
    void blocksLargerThanTheWriteBufferReadBack() throws IOException {
        Case study = bare(Axis.uniform(0, 1, 400, false), Axis.uniform(0, 1, 500, false), Layers.single());
        double[] levels = new Random(7).doubles(400 * 250).toArray();
        try (ResultFolder results = SkewReach.open(folder, study, false)) {
            FieldWriter maps = results.maps(0);
            maps.write(new Block(Quantity.LEVEL, 0, 0, 0, 400, 250, 1, levels));
            maps.commit();
        }
        double[] expected = Arrays.copyOf(levels, 400 * 500);
        Arrays.fill(expected, levels.length, expected.length, FILL);
        try (NetcdfFile maps = read("maps.nc")) {
            assertArrayEquals(expected, SkewReach.values(maps, "level"));
        }
    }

    @Test
    void dryLandTakesNoRoomInCompressedVolumes() throws IOException {
        Case study = bare(Axis.uniform(0, 2, 1080, false), Axis.uniform(0, 2, 1500, false), Layers.uniform(0.15));
        try (ResultFolder results = SkewReach.open(folder, study, true)) {
            SkewReach.commit(results.volume(0, new LayerRange(5750, 5820)), Quantity.VOLUME, 0, 32);
        }
        assertTrue(Files.size(folder.resolve(FIRST_VOLUME)) < 500_000);
    }

    @Test
    void waterOutsideTheDeclaredLayersIsNeverDroppedSilently() {
        try (ResultFolder results = SkewReach.open(folder, SkewReach.study(), false);
                FieldWriter volume = results.volume(0, new LayerRange(5780, 5785))) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> SkewReach.send(volume, Quantity.VOLUME, 0, 32, SkewReach.LAYERS));
        }
    }
}
