package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.solver.result.Quantity;

/** Runs the recipes of the manual as they are printed. */
class RecipesTest {
    @TempDir
    static Path folder;

    private static String manual;

    @BeforeAll
    static void writeResults() throws IOException {
        manual = Files.readString(Path.of("../docs/results.md"));
        SkewReach.run(folder.resolve("results"), SkewReach.study(), Libnetcdf.present(), 32);
    }

    private static String recipe(String language) {
        Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(manual);
        assertTrue(block.find(), language);
        return block.group(1);
    }

    @Test
    void manualNamesEveryFieldAndEveryKeyOfTheSummary() throws IOException {
        String summary = Files.readString(folder.resolve("results/summary.json"));
        Stream<String> fields = Stream.of(Quantity.values())
                .map(quantity -> Description.of(quantity).name());
        assertEquals(
                List.of(),
                Stream.concat(fields, JsonParser.parseString(summary).getAsJsonObject().keySet().stream())
                        .filter(name -> !manual.contains("`" + name + "`"))
                        .toList(),
                "missing from docs/results.md");
    }

    @Test
    void xarray() throws Exception {
        String output = Tool.run(folder, Tool.pythonWith("xarray netCDF4"), "-W", "ignore", "-c", recipe("python"));
        assertFalse(output.contains("nan"), output);
        assertEquals(
                List.of("time,upstream,downstream", "2020-05-01 06:30:00,241.0,-239.0"),
                Files.readAllLines(folder.resolve("discharge.csv")).subList(0, 2));
    }

    @Test
    void qgisPlacesDatesAndPairsTheMaps() throws Exception {
        String script = """
                import os
                os.environ.update(QT_QPA_PLATFORM="offscreen", XDG_RUNTIME_DIR=os.getcwd(), QGIS_CUSTOM_CONFIG_PATH="qgis")
                from qgis.core import QgsApplication, QgsMeshDatasetIndex, QgsPointXY
                application = QgsApplication([], False)
                application.initQgis()
                """ + recipe("python qgis") + """
                source = flow.dataProvider()
                groups = {source.datasetGroupMetadata(n).name(): n for n in range(source.datasetGroupCount())}
                flow.updateTriangularMesh()
                at = flow.datasetValue(QgsMeshDatasetIndex(groups["depth-mean velocity"], 2), QgsPointXY(644891, 4472013))
                start = source.temporalCapabilities().referenceTime().toString("yyyy-MM-dd hh:mm")
                print(flow.crs().authid(), deepest.crs().authid(), start, at.x(), at.y(), flush=True)
                os._exit(0)
                """;
        String output = Tool.run(folder, Tool.pythonWith("qgis"), "-c", script);
        double u = (float) SkewReach.value(Quantity.UBAR, 120, 10, 6, 0);
        double v = (float) SkewReach.value(Quantity.VBAR, 120, 10, 6, 0);
        assertTrue(output.contains("EPSG:26912 EPSG:26912 2020-05-01 06:30 " + u + " " + v), output);
    }

    @Test
    void paraviewKeepsOnlyTheWater() throws Exception {
        Files.writeString(folder.resolve("view.py"), recipe("python paraview") + """
                from paraview.simple import ProbeLocation
                probe = ProbeLocation(Input=velocity, ProbeType="Fixed Radius Point Source")
                probe.ProbeType.Center = [644891, 4472013, 1446.375]
                probe.UpdatePipeline()
                print(probe.PointData["velocity"].GetRange(2)[0], velocity.GetDataInformation().GetNumberOfCells())
                """);
        List<String> lines =
                Tool.run(folder, "pvpython", "--dr", "view.py").lines().toList();
        String[] printed = lines.get(lines.size() - 1).split(" ");
        assertEquals(SkewReach.value(Quantity.W, 120, 10, 6, 5785), Double.parseDouble(printed[0]), 1e-3);
        assertTrue(Integer.parseInt(printed[1]) < SkewReach.NX * SkewReach.NY * 11 / 4, printed[1]);
    }

    @Test
    void cdoAndGdal() throws Exception {
        assumeTrue(
                Stream.of("cdo", "gdal_translate", "nccopy").allMatch(Tool::installed),
                "CDO, GDAL or nccopy is not installed");
        Tool.run(folder, "sh", "-ec", recipe("sh"));
        String depth =
                Tool.run(folder, "gdallocationinfo", "-valonly", "-geoloc", "depth_max.tif", "644891", "4472013");
        assertEquals(SkewReach.value(Quantity.DEPTH_MAX, 120, 10, 6, 0), Double.parseDouble(depth), 1e-4);
        try (ResultFile small = ResultFile.open(folder.resolve("maps_small.nc"))) {
            assertEquals(SkewReach.value(Quantity.LEVEL, 120, 10, 6, 0), small.row("level", 2, 6, 10, 11)[0]);
        }
    }
}
