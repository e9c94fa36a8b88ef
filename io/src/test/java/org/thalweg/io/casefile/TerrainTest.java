package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Grid;

class TerrainTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static void assertPlane(Case read, double tolerance) {
        Grid grid = read.setup().grid();
        for (int j = 0; j < grid.y().cells(); j++) {
            for (int i = 0; i < grid.x().cells(); i++) {
                assertEquals(
                        Folder.plane(grid.x().centre(i), grid.y().centre(j)),
                        read.setup().bed().at(i, j),
                        tolerance);
            }
        }
    }

    @Test
    void asciiGridReadsTheSameHoweverItIsSaved() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            int columns = 1 + random.nextInt(9);
            int rows = 1 + random.nextInt(9);
            double[] values = random.doubles(columns * rows)
                    .map(share -> Math.rint(share * 2e6 - 5e5) / 1000)
                    .toArray();
            String text = Folder.grid(columns, rows, 0, 0, 1, (x, y) -> values[(int) y * columns + (int) x]);
            text = random.nextBoolean() ? text : text.replace("llcorner 0.0", "llcenter 0.5");
            text = random.nextInt(3) > 0
                    ? text
                    : text.replace("llcenter", "lower").replaceAll("(?m)^([a-zN]\\w+) (\\S+)$", "$2 $1");
            text = random.nextBoolean() ? text : text.toUpperCase(Locale.ROOT);
            text = random.nextBoolean() ? text : text.replace('.', ',');
            String separator = List.of(" ", "\t", "   ", ";", text.contains(",") ? "|" : ",")
                    .get(random.nextInt(5));
            String title =
                    List.of("", "# exported\n", "Reach 2, 5 May 2020\n\n").get(random.nextInt(3));
            text = (title + text.replace(" ", separator).replace("\n", separator.repeat(random.nextInt(3)) + "\n"))
                    .replace("\n", List.of("\n", "\r\n", "\r", " \n\n").get(random.nextInt(4)));
            String encoding = List.of("UTF-8", "UTF-16LE", "UTF-16BE").get(random.nextInt(3));
            folder.write(
                    "dem.txt", ((random.nextBoolean() ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding)));
            assertArrayEquals(values, Folder.bed(folder.lake("dem.txt", 1, "")), text);
        }
    }

    @Test
    void malformedHeaderIsNamed() {
        String grid = Folder.grid(4, 4, 0, 0, 1, (x, y) -> 5);
        folder.write("dem.asc", grid.replace("cellsize", "step"));
        assertRefused(() -> folder.lake("dem.asc", 1, ""), "header", "cellsize");
        folder.write("dem.asc", "4 ncols\n4 nrows\n0 west\n0 south\n1 cellsize\n" + "5 5 5 5\n".repeat(4));
        assertRefused(() -> folder.lake("dem.asc", 1, ""), "header");
        folder.write("dem.asc", "north: 3\nsouth: 0\neast: 3\nwest: 0\nrows: 3\ncols: 3\n" + "1 2 3\n".repeat(3));
        assertRefused(() -> folder.lake("dem.asc", 1, ""), "gdal_translate");
    }

    @Test
    void coarseningKeepsTheVolume() {
        Random random = new Random(2);
        folder.write("dem.asc", Folder.grid(30, 30, 0, 0, 1, (x, y) -> random.nextDouble()));
        double fine = Arrays.stream(Folder.bed(folder.lake("dem.asc", 1, "")))
                .average()
                .orElseThrow();
        assertEquals(
                fine,
                Arrays.stream(Folder.bed(folder.lake("dem.asc", 5, "")))
                        .average()
                        .orElseThrow(),
                1e-12);
    }

    @Test
    void smallHoleIsFilledAndAnIslandIsNot() {
        folder.write(
                "dem.asc",
                Folder.grid(
                        40,
                        20,
                        1000,
                        2000,
                        1,
                        (x, y) -> Math.hypot(x - 1008, y - 2010) < 2 || Math.hypot(x - 1028, y - 2010) < 6
                                ? Double.NaN
                                : Folder.plane(x, y)));
        Case read = folder.lake("dem.asc", 1, "");
        assertEquals(Folder.plane(1008.5, 2010.5), Folder.bedAt(read, 1008.5, 2010.5), 1e-9);
        assertTrue(Double.isNaN(Folder.bedAt(read, 1028, 2010)));
        assertSays(
                read.notes(),
                "Filled 1 small hole",
                "4 m across, at (1008, 2010)",
                "Left 1 hole",
                "12 m across, at (1028, 2010)");
        assertPlane(folder.lake("dem.asc", 1, "max_hole = 12"), 1e-9);
        assertTrue(Double.isNaN(Folder.bedAt(folder.lake("dem.asc", 1, "max_hole = 0"), 1008, 2010)));
    }

    @Test
    void mapInFeetMustSayWhatItsHeightsAreIn() {
        assertRefused(() -> folder.lake("dem.asc", 1, "crs = 'EPSG:2965'"), "z_unit");
        Case read = folder.lake("dem.asc", 1.2192, "crs = 'EPSG:2965'\nz_unit = 'ft'", "probe.0.at=[1010, 2010]");
        assertEquals(1010 * 1200.0 / 3937, read.setup().probes().get(0).at().x(), 1e-9);
        assertEquals(0.3048 * Folder.plane(1002, 2002), Folder.bed(read)[0], 1e-6);
    }

    @Test
    void levelInFeetIsNotTakenForMetres() {
        assertRefused(
                () -> folder.read("terrain.z_unit=ft", "grid.depth_averaged=true"), "case.toml:16:", "\"101 ft\"");
    }

    @Test
    void namingTheMapsSystemKeepsTheFilesUnitOfHeight() throws Exception {
        Prerequisites.run(folder, "gdal_translate -a_srs EPSG:26912+6360 dem.asc dem.tif");
        assertEquals(
                Folder.plane(1001, 2001) * 1200 / 3937,
                Folder.bed(folder.lake("dem.tif", 2, "crs = 'EPSG:32612'"))[0],
                1e-5);
    }

    @Test
    void unmarkedDegreesAreNotTakenForMetres() {
        folder.write("dem.asc", Folder.grid(20, 20, 8.5, 47.3, 1e-4, (x, y) -> 400));
        assertRefused(() -> folder.lake("dem.asc", 5, ""), "looks like degrees", "EPSG:4326");
        assertEquals(
                32_632, folder.lake("dem.asc", 5, "crs = 'EPSG:4326'").crs().epsg());
        assertEquals(
                2056,
                folder.lake("dem.asc", 5, "crs = 'EPSG:4326'\nproject_to = 'EPSG:2056'")
                        .crs()
                        .epsg());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-of netCDF",
                "-of netCDF -co FORMAT=NC4C -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO",
                "-of netCDF -ot Int16 -scale 100 101 0 1024 -a_scale 0.0009765625 -a_offset 100",
                "-of GTiff -co PROFILE=BASELINE -co TFW=YES",
                "-of GTiff -co BLOCKYSIZE=3",
                "-of GTiff -co BLOCKYSIZE=7 -co COMPRESS=ZSTD -co PREDICTOR=3 -co ZSTD_LEVEL=20",
                "-of GTiff -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32 -co COMPRESS=ZSTD -co PREDICTOR=2 -co ENDIANNESS=BIG",
                "-of GTiff -co BLOCKYSIZE=60",
                "-of GTiff -co BLOCKYSIZE=7 -co COMPRESS=LZW -co PREDICTOR=3",
                "-of GTiff -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
                "-of GTiff -ot Float64 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=DEFLATE",
                "-of GTiff -ot UInt16 -scale 99 101 0 2048 -a_scale 0.0009765625 -a_offset 99 -co COMPRESS=DEFLATE -co PREDICTOR=2"
            })
    void whatGdalWritesIsReadWholeAndByWindow(String options) throws Exception {
        folder.write("dem.asc", Folder.grid(70, 60, 1000, 2000, 1, Folder::plane));
        Prerequisites.run(
                folder,
                "gdal_translate --config GDAL_PAM_ENABLED NO -q -a_srs EPSG:26912 " + options + " dem.asc dem.nc");
        Case whole = folder.lake("dem.nc", 1, "");
        assertPlane(whole, 1e-5);
        assertEquals(options.contains("BASELINE") ? 0 : 26_912, whole.crs().epsg());
        Case part = folder.lake("dem.nc", 1, "", "grid.extent=[[1029, 2021], [1045, 2031]]");
        assertEquals(160, Folder.bed(part).length);
        assertPlane(part, 1e-5);
        byte[] bytes = Files.readAllBytes(folder.path().resolve("dem.nc"));
        folder.write("dem.nc", Arrays.copyOf(bytes, bytes.length * 9 / 10));
        assertRefused(() -> folder.lake("dem.nc", 1, ""), "cut short");
    }

    @Test
    void netcdfMayBeTransposedAndCountDownwards() throws Exception {
        folder.write("bed.cdl", """
                netcdf bed { dimensions: x = 3; y = 2;
                variables: double x(x); double y(y); float h(x, y); h:positive = "down"; h:units = "ft"; float other(x, y);
                data: x = 5, 3, 1; y = 1, 3; h = 10, 20, 30, 40, 50, 60; }""");
        Prerequisites.run(folder, "ncgen -o bed.nc bed.cdl");
        assertRefused(() -> folder.lake("bed.nc", 2, ""), "\"other\"", "variable =");
        assertArrayEquals(
                new double[] {-15.24, -9.144, -3.048, -18.288, -12.192, -6.096},
                Folder.bed(folder.lake("bed.nc", 2, "variable = 'h'")),
                1e-9);
    }

    private static List<String> soundings(double west) {
        Random random = new Random(3);
        List<String> rows = new ArrayList<>();
        for (int n = 0; n < 300; n++) {
            double x = west + (n < 4 ? 40 * (n % 2) : random.nextInt(4000) / 100.0);
            double y = 2000 + (n < 4 ? 20 * (n / 2) : random.nextInt(2000) / 100.0);
            rows.add(x + " " + y + " " + Folder.plane(x, y));
        }
        return rows;
    }

    @Test
    void soundingsOfAPlaneGiveThePlaneInAnyOrder() {
        List<String> rows = soundings(1000);
        folder.write("points.xyz", String.join("\n", rows));
        Case read = folder.lake("points.xyz", 2, "max_gap = 50");
        assertPlane(read, 1e-6);
        Collections.shuffle(rows, new Random(4));
        folder.write(
                "points.csv",
                "Survey of May\nId;Northing;Easting;Elevation (m)\n"
                        + String.join("\n", rows)
                                .replaceAll("(?m)^(\\S+) (\\S+) ", "7;$2;$1;")
                                .replace('.', ','));
        assertArrayEquals(Folder.bed(read), Folder.bed(folder.lake("points.csv", 2, "max_gap = 50")));
    }

    @Test
    void wideGapBetweenSoundingsStaysSolid() {
        folder.write("points.xyz", String.join("\n", soundings(1000)) + "\n" + String.join("\n", soundings(1140)));
        assertTrue(Double.isNaN(Folder.bedAt(folder.lake("points.xyz", 2, ""), 1090, 2010)));
        assertPlane(folder.lake("points.xyz", 2, "max_gap = 200"), 1e-6);
    }

    @Test
    void depthsAndSpareColumnsAreNotGuessedAt() {
        folder.write("points.csv", "x,y,depth\n0,0,2\n10,0,2\n0,10,2\n10,10,2\n");
        assertRefused(() -> folder.lake("points.csv", 2, ""), "depth_below");
        assertEquals(98, Folder.bed(folder.lake("points.csv", 2, "depth_below = 100"))[7]);
        folder.write("points.csv", "1,0,0,2\n2,10,0,2\n3,0,10,2\n4,10,10,2\n");
        assertRefused(() -> folder.lake("points.csv", 2, ""), "columns = [");
        assertEquals(2, Folder.bed(folder.lake("points.csv", 2, "columns = [2, 3, 4]"))[7]);
    }
}
