package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;
import static org.thalweg.io.casefile.Prerequisites.run;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.results.Tool;

/** What a raster says of its own values: which are data, their unit and direction, and where they lie. */
class RasterMeaningTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static final double NONE = Double.NaN;

    @Test
    void blockThatASparseTiffLeavesOutIsZeroUnlessAValueMarksNoData() throws Exception {
        String sparse = "gdal_translate -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 ";
        folder.write("dem.asc", Folder.grid(32, 16, 0, 0, 1, (x, y) -> x < 16 ? 0 : 2));
        run(folder, sparse + "-a_nodata none dem.asc dem.tif");
        assertArrayEquals(new double[] {0, 2}, Folder.bed(folder.lake("dem.tif", 16, "")));
        run(folder, sparse + "-a_nodata 0 dem.asc dem.tif");
        assertArrayEquals(new double[] {NONE, 2}, Folder.bed(folder.lake("dem.tif", 16, "")));
    }

    @Test
    void auxXmlOverrulesTheKeys() throws Exception {
        run(folder, "gdal_translate -a_srs EPSG:26912+6360 dem.asc dem.tif");
        String system =
                run(folder, "gdalsrsinfo --single-line -o wkt1 EPSG:26913").strip();
        folder.write("dem.tif.aux.xml", "<PAMDataset><SRS>" + system + "</SRS></PAMDataset>");
        assertSays(run(folder, "gdalinfo dem.tif"), "zone 13N");
        Case read = folder.lake("dem.tif", 2, "");
        assertEquals(26_913, read.crs().epsg());
        assertEquals(Folder.plane(1001, 2001) * 1200 / 3937, Folder.bed(read)[0], 1e-5);
        assertSays(folder.readings(), ".aux.xml");
    }

    @ParameterizedTest
    @CsvSource({
        "32633+5715, '', -1, 0",
        "32633+5715, depth_below = 300, -1, 300",
        "26912+8228, '', 0.3048, 0",
        "32633+5715, crs = \"EPSG:25833\", -1, 0"
    })
    void verticalSystemGivesTheUnitAndTheDirection(String code, String keys, double factor, double level)
            throws Exception {
        run(folder, "gdal_translate -a_srs EPSG:" + code + " dem.asc dem.tif");
        Case read = folder.lake("dem.tif", 2, keys);
        assertEquals(level + factor * Folder.plane(1001, 2001), Folder.bed(read)[0], 1e-5);
        assertEquals(factor < 0, folder.readings().contains("depths turned into elevations"));
    }

    @Test
    void transformationIsNamedWithItsAccuracy() {
        folder.write("dem.asc", Folder.grid(20, 20, -1.5, 52.5, 1e-4, (x, y) -> 400));
        folder.lake("dem.asc", 20, "crs = 'EPSG:4326'\nproject_to = 'EPSG:27700'");
        assertSays(folder.readings(), "projected from EPSG:4326 to EPSG:27700", "OSGB36", "accurate to");
    }

    @Test
    void shiftThatLacksItsGridIsWarnedOfWithTheFilesName() {
        folder.write("old.asc", Folder.grid(20, 20, 646_000, 4_473_000, 10, (x, y) -> 400));
        Case read = folder.lake("old.asc", 20, "crs = 'EPSG:26712'\nproject_to = 'EPSG:26912'");
        assertSays(read.warnings(), "old.asc: ", "grid");
    }

    private void netcdf(String kind, String variable, String data) throws Exception {
        folder.write(
                "dem.cdl",
                "netcdf dem { dimensions: x = 3; y = 2; variables: double x(x); double y(y); " + variable
                        + " data: x = 1, 3, 5; y = 1, 3; z = " + data + "; }");
        run(folder, "ncgen -k " + kind + " -o dem.nc dem.cdl");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nc3 | float z(y, x); z:valid_range = 50.f, 500.f; | 0, 50, 60, 70, 500, 501",
                "nc4 | float z(y, x); z:valid_min = 50.; z:valid_max = 500.; | 49, 50, 60, 70, 500, 600",
                "nc3 | float z(y, x); z:missing_value = -1.f, 0.f; | 0, 50, 60, 70, 500, -1",
                "nc4 | float z(y, x); z:_FillValue = 1.f; z:missing_value = \"2\"; | 1, 50, 60, 70, 500, 2",
                "nc3 | short z(y, x); z:scale_factor = 10.f; z:valid_range = 5s, 50s; | 4, 5, 6, 7, 50, 51",
                "nc4 | short z(y, x); z:scale_factor = -10.f; z:valid_range = 50.f, 500.f; | -4, -5, -6, -7, -50, -51",
                "nc3 | byte z(y, x); z:_Unsigned = \"true\"; z:scale_factor = 2.; z:valid_range = 25b, -6b; | 0, 25, 30, 35, -6, -5",
                "nc4 | ushort z(y, x); z:_Endianness = \"big\"; z:_ChunkSizes = 1, 2; | _, 50, 60, 70, 500, _"
            })
    void netcdfValuesThatAreNotValidAreNoData(String kind, String variable, String data) throws Exception {
        netcdf(kind, variable, data);
        assertArrayEquals(new double[] {NONE, 50, 60, 70, 500, NONE}, Folder.bed(folder.lake("dem.nc", 2, "")));
    }

    @Test
    void chunksThatWereNeverWrittenAreNoData() throws Exception {
        folder.write("dem.cdl", """
                netcdf dem { dimensions: t = unlimited; x = 2; y = 2;
                variables: double x(x); double y(y); float z(t, y, x); z:_ChunkSizes = 1, 1, 2; double t(t); string z:units = "ft";
                data: x = 1, 3; y = 1, 3; }""");
        run(folder, "ncgen -k nc4 -o dem.nc dem.cdl");
        Tool.run(
                folder.path(),
                Tool.pythonWith("netCDF4"),
                "-c",
                "import netCDF4; f = netCDF4.Dataset('dem.nc', 'a'); f['z'][0, 1, :] = 10; f.close()");
        assertArrayEquals(new double[] {NONE, NONE, 3.048, 3.048}, Folder.bed(folder.lake("dem.nc", 2, "")), 1e-9);
    }

    /** The NetCDF library writes no superblock 3, but version 2 has the same fields. */
    @Test
    void newestSuperblockIsRead() throws Exception {
        netcdf("nc4", "float z(y, x); z:_DeflateLevel = 4; z:_Shuffle = \"true\";", "1, 2, 3, 4, 5, 6");
        byte[] bytes = Files.readAllBytes(folder.path().resolve("dem.nc"));
        assertEquals(2, bytes[8]);
        bytes[8] = 3;
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(44, ChecksumUtils.checksum(Arrays.copyOf(bytes, 44)));
        folder.write("dem.nc", bytes);
        assertSays(run(folder, "ncdump -hs dem.nc"), "_SuperblockVersion = 3");
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6}, Folder.bed(folder.lake("dem.nc", 2, "")));
    }

    @Test
    void netcdf4HasLimitsOfNestingAndOfAChunksSize() throws Exception {
        folder.write("dem.cdl", "netcdf dem { " + "group: g { ".repeat(10) + "}".repeat(11));
        run(folder, "ncgen -k nc4 -o dem.nc dem.cdl");
        assertRefused(() -> folder.lake("dem.nc", 2, ""), "groups more than 8 deep");
        large("nc4", 20_000, "z:_ChunkSizes = 20000, 20000;");
        assertRefused(() -> folder.lake("dem.nc", 1, "", "grid.extent=[[0, 0], [2, 2]]"), "chunks too large");
    }

    /** Nothing is filled in, so it takes next to no room on the disk. */
    private void large(String kind, int side, String attributes) throws Exception {
        String axis = IntStream.range(0, side).mapToObj(n -> n + ".5").collect(Collectors.joining(","));
        folder.write(
                "dem.cdl",
                "netcdf dem { dimensions: x = " + side + "; y = " + side
                        + "; variables: double x(x); double y(y); float z(y, x); " + attributes + " data: x = " + axis
                        + "; y = " + axis + "; }");
        run(folder, "ncgen -x -k " + kind + " -o dem.nc dem.cdl");
    }

    private void endWith(String name, int bits) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.path().resolve(name).toFile(), "rw")) {
            assertTrue(file.length() > Integer.MAX_VALUE);
            file.seek(file.length() - Float.BYTES);
            file.writeInt(bits);
        }
    }

    @Test
    void lastPixelOfAFileOverTwoGibibytesIsRead() throws Exception {
        large("nc6", 23_201, "");
        endWith("dem.nc", Float.floatToIntBits(7));
        String corner = "grid.extent=[[23199, 23200], [23201, 23201]]";
        assertArrayEquals(new double[] {0, 7}, Folder.bed(folder.lake("dem.nc", 1, "", corner)));
        try (RandomAccessFile file =
                new RandomAccessFile(folder.path().resolve("dem.nc").toFile(), "rw")) {
            file.setLength(file.length() - 1);
        }
        assertRefused(() -> folder.lake("dem.nc", 1, "", corner), "cut short");

        run(folder, "gdal_create -outsize 23201 23201 -ot Float32 -a_ullr 0 46401 23201 23200 dem.tif");
        endWith("dem.tif", Integer.reverseBytes(Float.floatToIntBits(7)));
        assertArrayEquals(new double[] {0, 7}, Folder.bed(folder.lake("dem.tif", 1, "", corner)));
    }
}
