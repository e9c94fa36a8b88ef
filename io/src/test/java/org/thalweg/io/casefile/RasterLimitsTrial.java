package org.thalweg.io.casefile;

import static org.thalweg.io.casefile.LimitsTest.assertDamageIsMetWithAMessage;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mosaics that are huge or endless, and damage to ZSTD, NetCDF-4 and VRT. */
class RasterLimitsTrial {
    @Test
    void smallHeapReadsAHugeMosaicAndRefusesWhatIsPastTheLimits(@TempDir Path path) throws Exception {
        Folder folder = new Folder(path);
        folder.lake("dem.asc", 1, "");
        folder.write("huge.tif", LimitsTest.tiff(20_000));
        String mosaic =
                "<VRTDataset rasterXSize='20000' rasterYSize='20000'><GeoTransform>0,1,0,20000,0,-1</GeoTransform>"
                        + "<VRTRasterBand dataType='Float32'>%s</VRTRasterBand></VRTDataset>";
        String source = "<SimpleSource><SourceFilename>%s</SourceFilename></SimpleSource>";
        folder.write("huge.vrt", mosaic.formatted(source.formatted("huge.tif")));
        folder.write("loop.vrt", mosaic.formatted(source.formatted("loop.vrt")));
        folder.write("wide.vrt", mosaic.formatted(source.formatted("huge.tif").repeat(200)));
        folder.write("wider.vrt", mosaic.formatted(source.formatted("wide.vrt").repeat(200)));
        folder.write("deep.vrt", mosaic.formatted("<a>".repeat(50_000) + "</a>".repeat(50_000)));
        folder.write("big.vrt", mosaic.formatted(" ".repeat(9 << 20)));
        folder.write("far.asc", Folder.grid(2, 2, 900_000, 2000, 1, Folder::plane));
        Map<String, String> expected = new LinkedHashMap<>();
        expected.put(
                "terrain.file=huge.vrt|grid.dx=16|grid.extent=[[0, 0], [20000, 320]]",
                "25000 columns from 7.5 to 23.5");
        expected.put("terrain.file=loop.vrt", "nested more than 4 deep");
        expected.put("terrain.file=wider.vrt", "more than 10,000 tiles");
        expected.put("terrain.file=deep.vrt", "nested more than 32 deep");
        expected.put("terrain.file=big.vrt", "larger than");
        expected.put("terrain.file=['dem.asc', 'far.asc']", "500,000 pixels a side");
        expected.put("terrain.file=[" + "'dem.asc',".repeat(10_001) + "]", "more than 10,000 tiles");
        LimitsTest.assertInSmallHeap(folder, expected);
    }

    @Test
    void damagedFilesAreMetWithAMessage(@TempDir Path path) throws Exception {
        Folder folder = new Folder(path);
        Prerequisites.run(folder, "gdal_translate -co COMPRESS=ZSTD dem.asc zstd.tif");
        assertDamageIsMetWithAMessage(folder, "zstd.tif", "terrain.file=zstd.tif");
        Prerequisites.run(folder, "gdal_translate -co FORMAT=NC4 -a_srs EPSG:32633 dem.asc dem.nc");
        assertDamageIsMetWithAMessage(folder, "dem.nc", "terrain.file=dem.nc");
        Prerequisites.run(folder, "gdalbuildvrt dem.vrt dem.asc");
        assertDamageIsMetWithAMessage(folder, "dem.vrt", "terrain.file=dem.vrt");
    }
}
