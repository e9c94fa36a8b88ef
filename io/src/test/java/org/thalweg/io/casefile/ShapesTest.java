package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.io.casefile.Folder.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;

class ShapesTest {
    static final String LINES = """
            {"type": "FeatureCollection", "features": [
             {"type": "Feature", "properties": {"name": "Top", "id": 1},
              "geometry": {"type": "LineString", "coordinates": [[1002, 2000], [1002.5, 2010], [1002, 2020]]}},
             {"type": "Feature", "properties": {"name": "weir", "id": 2},
              "geometry": {"type": "MultiLineString", "coordinates": [[[1038, 2000, 5], [1038, 2020, 5]]]}}]}""";

    /** A wood with a clearing, in which there is a pond. */
    private static final String ZONES = """
            {"type": "FeatureCollection", "features": [
             {"type": "Feature", "properties": {"n": 0.1, "use": "F\u00F6hren"}, "geometry": {"type": "Polygon", "coordinates": [
              [[1000, 2000], [1020, 2000], [1020, 2020], [1000, 2020], [1000, 2000]],
              [[1004, 2004], [1016, 2004], [1016, 2016], [1004, 2016], [1004, 2004]]]}},
             {"type": "Feature", "properties": {"n": 0.02, "use": "pond"}, "geometry": {"type": "Polygon", "coordinates": [
              [[1008, 2008], [1012, 2008], [1012, 2012], [1008, 2012], [1008, 2008]]]}}]}""";

    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
        folder.write("lines.geojson", LINES);
        folder.write("zones.geojson", ZONES);
    }

    @Test
    void lineIsChosenByItsNameOrByAnAttribute() {
        assertEquals(
                Line.of(1002, 2000, 1002, 2020),
                folder.read("inflow.line=lines.geojson")
                        .setup()
                        .inflows()
                        .get(0)
                        .line());
        assertRefused(() -> folder.read("outflow.line=lines.geojson"), "2 lines", "where = \"name = Top\"");
        assertEquals(
                Line.of(1038, 2000, 1038, 2020),
                folder.read("outflow.line=lines.geojson", "outflow.line.where=id = 2")
                        .setup()
                        .outflows()
                        .get(0)
                        .line());
        assertRefused(() -> folder.read("outflow.line=zones.geojson"), "needs a line");
        folder.write("lines.geojson", LINES.replace("1002.5", "1012"));
        assertRefused(() -> folder.read("inflow.line=lines.geojson"), "bends 10 m");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zones.geojson",
                "out.shp",
                "out.shp.zip",
                "-dim XYZ out.shp",
                "-s_srs EPSG:32633 -t_srs EPSG:4326 out.shp",
                "-s_srs EPSG:32633 -t_srs EPSG:3857 out.shp",
                "-s_srs EPSG:32633 -lco RFC7946=YES -t_srs EPSG:4326 out.geojson",
                "-s_srs EPSG:32633 -t_srs EPSG:32634 out.geojson"
            })
    void zonesCoverTheSameColumnsInEveryFormat(String conversion) throws Exception {
        String file = conversion.replaceFirst(".* ", "");
        if (file.startsWith("out")) {
            Prerequisites.run(
                    folder,
                    "ogr2ogr " + (conversion.contains("srs") ? "" : "-a_srs EPSG:32633 ") + conversion
                            + " zones.geojson");
        }
        for (String options : new String[] {"", ", field = 'use', values = { 'F\u00F6hren' = 0.1, pond = 0.02 }"}) {
            Setup setup = folder.read(
                            "terrain.crs=EPSG:32633",
                            "bed.manning={ file = '" + file + "', default = 0.03" + options + " }")
                    .setup();
            Raster n = setup.bedRoughness().value();
            double[] expected = {0.1, 0.1, 0.03, 0.03, 0.02, 0.02, 0.03, 0.03, 0.1, 0.1, 0.03};
            for (int i = 0; i < expected.length; i++) {
                assertEquals(expected[i], n.at(i, 5), "column " + i);
            }
        }
    }

    @Test
    void zonesLeaveNothingToChance() {
        assertRefused(() -> folder.read("bed.manning=zones.geojson"), "no value at (1021, 2001)", "default =");
        assertRefused(() -> folder.read("bed.ks=zones.geojson"), "no attribute \"ks\"", "field =");
        assertRefused(
                () -> folder.read("bed.manning={ file = 'zones.geojson', field = 'use', values = { pond = 0.02 } }"),
                "F\u00F6hren",
                "Add it to values");
    }
}
