package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;
import static org.thalweg.io.casefile.Prerequisites.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Raster;

/** Terrain and other rasters that come in pieces: lists, folders and VRTs. */
class TilesTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static double rough(double x, double y) {
        return 100 + (x * 7 + y * y * 3) % 11 / 8;
    }

    private double[] bed(String file, double dx, String... overrides) {
        folder.lake("dem.asc", dx, "");
        List<String> all = new ArrayList<>(List.of(overrides));
        all.add("terrain.file=" + file);
        return Folder.bed(folder.read(all.toArray(String[]::new)));
    }

    private void quarters(String prefix) {
        folder.write("dem.asc", Folder.grid(40, 20, 1000, 2000, 1, TilesTest::rough));
        for (int n = 0; n < 4; n++) {
            folder.write(
                    prefix + n + ".asc",
                    Folder.grid(
                            n % 2 == 0 ? 17 : 23,
                            n < 2 ? 9 : 11,
                            n % 2 == 0 ? 1000 : 1017,
                            n < 2 ? 2000 : 2009,
                            1,
                            TilesTest::rough));
        }
    }

    @Test
    void tilesGiveTheBedOfTheWholeToTheLastBit() throws IOException {
        Files.createDirectory(folder.path().resolve("tiles"));
        quarters("tiles/");
        folder.write("tiles/index.csv", "tile,year\n0,2020\n");
        folder.write("tiles/._0.asc", "left by a Mac");
        for (double dx : new double[] {0.5, 1, 4}) {
            assertArrayEquals(bed("dem.asc", dx), bed("tiles", dx));
            assertArrayEquals(
                    bed("dem.asc", dx), bed("['tiles/3.asc', 'tiles/0.asc', 'tiles/2.asc', 'tiles/1.asc']", dx));
        }
        String window = "grid.extent=[[1012, 2004], [1030, 2016]]";
        assertArrayEquals(bed("dem.asc", 2, window), bed("tiles", 2, window));
        assertEquals(
                23 * 11,
                Arrays.stream(bed("['tiles/0.asc', 'tiles/1.asc', 'tiles/2.asc']", 1, "terrain.max_hole=0"))
                        .filter(Double::isNaN)
                        .count());
        folder.write("tiles/4.tif", "");
        assertRefused(() -> bed("tiles", 1), "4.tif", "empty");
    }

    @Test
    void lastOfAListLiesOnTopAndAFolderMustAgree() throws IOException {
        Files.createDirectory(folder.path().resolve("both"));
        folder.write("both/land.asc", Folder.grid(4, 1, 0, 0, 1, (x, y) -> 10));
        folder.write("both/river.asc", Folder.grid(3, 1, 1, 0, 1, (x, y) -> x < 3 ? 7 : Double.NaN));
        assertArrayEquals(new double[] {10, 7, 7, 10}, bed("['both/land.asc', 'both/river.asc']", 1));
        assertRefused(() -> bed("both", 1), "river.asc", "other values", "list the");
    }

    @Test
    void coarserTileIsInterpolatedAndNotShifted() {
        folder.write("fine.asc", Folder.grid(10, 20, 1000, 2000, 1, Folder::plane));
        folder.write("coarse.asc", Folder.grid(10, 7, 1000.3, 1996.4, 4, Folder::plane));
        Case read = folder.read("terrain.file=['coarse.asc', 'fine.asc']", "grid.dx=1");
        for (double x = 1005.5; x < 1038; x++) {
            assertEquals(Folder.plane(x, 2010.5), Folder.bedAt(read, x, 2010.5), 1e-9);
        }
    }

    @Test
    void tilesOfUnlikeSystemsOrUnitsAreRefused() throws Exception {
        run(folder, "gdal_translate -a_srs EPSG:26912 dem.asc a.tif");
        run(folder, "gdal_translate -a_srs EPSG:26913 dem.asc b.tif");
        run(folder, "gdal_translate -a_srs EPSG:26912+6360 dem.asc c.tif");
        assertRefused(() -> bed("['a.tif', 'b.tif']", 1), "EPSG:26912", "EPSG:26913");
        assertRefused(() -> bed("['a.tif', 'c.tif']", 1), "0.3048 m", "one unit");
        assertEquals(
                26_912, folder.read("terrain.file=['dem.asc', 'a.tif']").crs().epsg());
    }

    @Test
    void pointsMayComeInTilesToo() {
        folder.write("a.xyz", "0 0 1\n0 10 1\n10 0 2\n");
        folder.write("b.xyz", "x;y;z\n10;10;2\n20;0;3\n20;10;3\n");
        assertArrayEquals(new double[] {1.5, 2.5}, bed("['a.xyz', 'b.xyz']", 10), 1e-6);
        assertRefused(() -> bed("['dem.asc', 'b.xyz']", 10), "b.xyz", "gdal_grid");
    }

    @Test
    void roughnessMayComeInTilesOfClasses() {
        folder.write("a.asc", Folder.grid(3, 4, 1000, 2000, 5, (x, y) -> 11));
        folder.write("b.asc", Folder.grid(5, 4, 1015, 2000, 5, (x, y) -> x < 1030 ? 41 : 21));
        Raster manning = folder.read(
                        "bed.manning={ file = ['a.asc', 'b.asc'], values = { 11 = 0.03, 21 = 0.5, 41 = 0.1 } }")
                .setup()
                .bedRoughness()
                .value();
        // Column 7 is half of class 11 and half of 41, whose mean number is not a class at all.
        assertArrayEquals(
                new double[] {0.03, 0.065, 0.1, 0.1, 0.5},
                IntStream.of(6, 7, 8, 14, 15).mapToDouble(i -> manning.at(i, 3)).toArray(),
                1e-12);
    }

    @Test
    void classesHaveTheirValuesBeforeALargeRasterIsAveraged() {
        String row = "11 41 ".repeat(1025) + "\n";
        folder.write("cover.asc", "ncols 2050\nnrows 2050\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + row.repeat(2050));
        folder.write("dem.asc", Folder.grid(5, 5, 0, 0, 410, (x, y) -> 1));
        Case read = folder.lake("dem.asc", 410, "", "bed.ks={ file = 'cover.asc', values = { 11 = 0.1, 41 = 0.3 } }");
        assertEquals(0.2, read.setup().bedRoughness().value().at(2, 2), 1e-9);
    }

    @Test
    void firstCaseNamesAllTiles() {
        DoubleBinaryOperator valley = (x, y) -> 100 - x / 1000 + Math.min(4, Math.pow((y - 30) / 10, 2));
        List<Path> tiles = List.of(
                folder.write("a.asc", Folder.grid(50, 30, 0, 0, 2, valley)),
                folder.write("b.asc", Folder.grid(50, 30, 100, 0, 2, valley)));
        String text = CaseTemplate.propose(tiles, folder.path().resolve("case.toml"), "10", List.of());
        assertSays(text, "file = [\"a.asc\", \"b.asc\"]");
        folder.write("case.toml", text);
        assertEquals(valley.applyAsDouble(150, 30), Folder.bedAt(folder.read(), 150, 30), 0.02);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gdalbuildvrt m.vrt 0.asc 1.asc 2.asc 3.asc patch.asc",
                "gdalbuildvrt -tr 2 2 -te 1004 2002 1036 2018 m.vrt dem.asc patch.asc",
                "gdalbuildvrt -tr 0.5 0.5 -srcnodata 7 -vrtnodata -9999 m.vrt dem.asc sevens.asc",
                "gdal_translate -of VRT -srcwin 3 2 30 16 -ot Int16 -scale 100 101 0 13 -a_scale 0.25 -a_offset 3 dem.asc m.vrt"
            })
    void vrtHoldsWhatGdalReadsFromIt(String command) throws Exception {
        quarters("");
        folder.write(
                "patch.asc", Folder.grid(8, 8, 1014, 2006, 1, (x, y) -> x < 1016 ? Double.NaN : y < 2009 ? 7 : 8.5));
        folder.write("sevens.asc", Folder.grid(8, 8, 1014, 2006, 1, (x, y) -> y < 2009 ? 7 : 8.5));
        run(folder, command);
        run(folder, "gdal_translate m.vrt m.tif");
        assertArrayEquals(bed("m.tif", 1), bed("m.vrt", 1));
    }

    private String vrt(String source) {
        return "<VRTDataset rasterXSize='80' rasterYSize='20'><GeoTransform>1000,1,0,2020,0,-1</GeoTransform>"
                + "<VRTRasterBand dataType='Float64'><SimpleSource><SourceFilename>dem.asc</SourceFilename></SimpleSource>"
                + "<ComplexSource><SourceFilename>" + source + "</SourceFilename>"
                + "<SrcRect xOff='0' yOff='0' xSize='10' ySize='20'/><DstRect xOff='70' yOff='0' xSize='10' ySize='20'/>"
                + "</ComplexSource></VRTRasterBand></VRTDataset>";
    }

    @Test
    void vrtNeedsOnlyTheTilesUnderTheGridAndMakesNoPitBetweenThem() {
        folder.write("m.vrt", vrt("absent.tif"));
        assertRefused(() -> bed("m.vrt", 1), "absent.tif", "missing");
        double[] bed = bed("m.vrt", 1, "grid.extent=[[1000, 2000], [1050, 2001]]");
        assertEquals(Folder.plane(1039.5, 2000.5), bed[39]);
        assertTrue(Double.isNaN(bed[40]));
        folder.write("inner.vrt", vrt("dem.asc"));
        folder.write("m.vrt", vrt("inner.vrt"));
        assertEquals(Folder.plane(1000.5, 2000.5), bed("m.vrt", 1)[70]);
        folder.write("inner.vrt", vrt("m.vrt"));
        assertRefused(() -> bed("m.vrt", 1), "name each other");
    }

    @Test
    void vrtKeepsItsTilesUnitOfHeight() throws Exception {
        run(folder, "gdal_translate -a_srs EPSG:26912+6360 dem.asc feet.tif");
        run(folder, "gdalbuildvrt -a_srs EPSG:26912 m.vrt feet.tif");
        assertEquals(Folder.plane(1000.5, 2000.5) * 1200 / 3937, bed("m.vrt", 1)[0], 1e-5);
    }

    @Test
    void vrtNamesOnlyPlainFilesAndComputesNothing() throws Exception {
        for (String name : List.of("/vsizip/a.zip/a.tif", "file:dem.asc", "NETCDF:a.nc:z", "&lt;VRTDataset/&gt;")) {
            folder.write("m.vrt", vrt(name));
            assertRefused(() -> bed("m.vrt", 1), "only plain files");
        }
        Path name = folder.write("name.txt", "dem.asc");
        folder.write("m.vrt", "<!DOCTYPE VRTDataset [<!ENTITY e SYSTEM '" + name.toUri() + "'>]>" + vrt("&e;"));
        assertRefused(() -> bed("m.vrt", 1), "DOCTYPE");
        folder.write("m.vrt", vrt("dem.asc").replace("<SrcRect", "<LUT>0:0,200:1</LUT><SrcRect"));
        assertRefused(() -> bed("m.vrt", 1), "LUT", "gdal_translate");
        folder.write("m.vrt", vrt("dem.asc").replace("dataType", "subClass='VRTDerivedRasterBand' dataType"));
        assertRefused(() -> bed("m.vrt", 1), "VRTDerivedRasterBand", "gdal_translate");
    }
}
