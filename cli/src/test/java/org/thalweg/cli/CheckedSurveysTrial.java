package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.thalweg.cli.InitAndCheckTest.thalweg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.results.ResultFile;

/** Real rivers run from their own files, unedited, on coarse grids. */
class CheckedSurveysTrial {
    @TempDir
    private Path folder;

    @BeforeEach
    void needData() {
        assumeTrue(System.getenv("THALWEG_DATA") != null, "THALWEG_DATA is not set");
    }

    private void run(String text) throws IOException {
        Files.writeString(folder.resolve("case.toml"), text);
        thalweg(0, "run", folder, "-o", folder.resolve("out"), "--threads", 1);
    }

    private double last(String name) {
        try (ResultFile series = ResultFile.open(folder.resolve("out/series.nc"))) {
            double[] values = series.read(name);
            return values[values.length - 1];
        }
    }

    @Test
    void greenRiverFromItsSoundingsStandsAtItsMeasuredLevel() throws IOException {
        run("""
                terrain.file = "${THALWEG_DATA}/green-river/soundings.csv"
                grid = { dx = 12, depth_averaged = true }
                bed.manning = 0.031
                inflow = [{ line = [[646740, 4473230], [646920, 4473230]], discharge = 241 }]
                outflow = [{ line = [[644985, 4474521], [645165, 4474605]], level = 1447.10 }]
                probe = [{ at = [646815, 4473152] }]
                time.end = 60
                """);
        assertEquals(-241, last("boundary_discharge"), 0.02 * 241);
        // The mean of the levels measured at both banks, 1.63 m above the outflow's.
        assertEquals(1448.73, last("probe_level"), 0.16);
    }

    @Test
    void innFromItsShapefilesLeavesAtItsRatedLevel() throws IOException {
        run("""
                terrain.file = "${THALWEG_DATA}/inn/dem-utm33n.tif"
                grid = { dx = 10, depth_averaged = true }
                bed.ks = { file = "${THALWEG_DATA}/inn/friction-polygons.zip", field = "dMean", scale = 3, default = 0.3 }
                probe = [{ at = [316895, 5346020] }]
                time.end = 60
                [[inflow]]
                line = "${THALWEG_DATA}/inn/liquid-boundaries.zip"
                discharge = { file = "${THALWEG_DATA}/inn/inflows.liq", start = 22000 }
                [[outflow]]
                line = "${THALWEG_DATA}/inn/liquid-boundaries.zip"
                rating = "${THALWEG_DATA}/inn/ratingcurve.txt"
                """);
        assertEquals(-101, last("boundary_discharge"), 0.02 * 101);
        assertEquals(371.86, last("probe_level"), 0.03);
    }

    @Test
    void muncieInFeetLandsOnItsTerrainInGdal() throws Exception {
        run("""
                terrain.file = "${THALWEG_DATA}/formats/terrain/muncie_feet_deflate_tiled.tif"
                grid = { dx = "25 us-ft", depth_averaged = true }
                bed.manning = 0.03
                initial.level = "925 ft"
                time.end = 0
                """);
        Process gdal;
        try {
            gdal = new ProcessBuilder("gdalinfo", "NETCDF:maps.nc:bed")
                    .directory(folder.resolve("out").toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            gdal = abort("gdalinfo is not installed");
        }
        String said = new String(gdal.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertTrue(said.contains("Lower Left  (  404207.259, 1799936.853) ( 85d23'39.08\"W, 40d11'23.10\"N)"), said);
    }
}
