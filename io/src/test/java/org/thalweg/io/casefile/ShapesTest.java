package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.thalweg.io.casefile.Folder.assertRefused;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    static final String ZONES = """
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
        assertRefused(() -> folder.read("outflow.line=lines.geojson"), "2 lines", "name = weir", "where = ");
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
                "out.gpkg",
                "-dim XYZM -nlt MULTISURFACE out.gpkg",
                "-s_srs EPSG:32633 -t_srs EPSG:4326 out.gpkg",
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

    private Line inflow(String... overrides) {
        return folder.read(overrides).setup().inflows().get(0).line();
    }

    @Test
    void geoPackageGivesTheLayerOfTheRightKindWithItsLatestEdits() throws Exception {
        Prerequisites.run(folder, "ogr2ogr -a_srs None -nlt GEOMETRY -lco SPATIAL_INDEX=NO a.gpkg lines.geojson");
        Prerequisites.run(folder, "ogr2ogr -a_srs None -update a.gpkg zones.geojson");
        Path file = Files.move(folder.path().resolve("a.gpkg"), folder.path().resolve("100% a?.gpkg"));
        String named = "inflow.line=" + file;
        assertEquals(Line.of(1002, 2000, 1002, 2020), inflow(named));
        assertRefused(() -> folder.read("bed.manning=" + file), "\"lines\", \"zones\"", "layer = \"...\"");
        try (Connection gis = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = gis.createStatement()) {
            statement.execute("PRAGMA journal_mode = WAL");
            statement.execute("DELETE FROM lines WHERE name = 'Top'");
            assertEquals(1038, inflow(named).from().x());
        }
        assertEquals(1038, inflow(named).from().x());
        assertFalse(Files.exists(Path.of(file + "-shm")));
    }

    @ParameterizedTest
    @CsvSource({
        "CP1250, 1250, \u0142\u0105ka",
        "CP1251, ANSI 1251, \u043B\u0443\u0433",
        "ISO-8859-2, 88592, \u0142\u0105ka",
        "CP932, 932, \u8349\u5730"
    })
    void shapefilesNamesAreInTheEncodingOfItsCpg(String encoding, String cpg, String name) throws Exception {
        folder.write("zones.geojson", ZONES.replace("F\u00F6hren", name));
        Prerequisites.run(folder, "ogr2ogr -a_srs None -lco ENCODING=" + encoding + " land.shp zones.geojson");
        folder.write("land.cpg", cpg + "\r\n");
        String key = "bed.manning={ file = 'land.shp', field = 'use', default = 0.03, values = { '" + name
                + "' = 0.07, pond = 0.02 } }";
        assertEquals(0.07, folder.read(key).setup().bedRoughness().value().at(0, 5));
        folder.write("land.cpg", "runes");
        assertRefused(() -> folder.read(key), "encoding \"runes\"");
    }

    /** The solid columns, where a table gives an obstacle. A tilde ends a line. */
    private List<Integer> solid(String table) {
        folder.write("piers.csv", table.replace('~', '\n'));
        double[] bed = Folder.bed(folder.read("obstacle.0.polygon=piers.csv"));
        return IntStream.range(0, bed.length)
                .filter(n -> Double.isNaN(bed[n]))
                .boxed()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,x,y~a,1010,2004~a,1012,2004~a,1012,2006~a,1010,2006~b,1020,2004~b,1022,2004~b,1022,2006~b,1020,2006",
                "Piers~~No;Northing;Easting;Pier~1;2004;1010;7~2;2004;1012~3;2006;1012~4;2006;1010~~1;2004;1020;8~2;2004;1022~3;2006;1022~4;2006;1020",
                "1010 2004~1012 2004~1012 2006~1010 2006~1010 2004~1020 2004~1022 2004~1022 2006~1020 2006~1020 2004"
            })
    void cornersFormOneShapeForEachNameOrClosedRing(String table) {
        assertEquals(List.of(45, 50), solid(table));
    }

    @Test
    void cornersThatLeaveDoubtAreRefused() {
        String square = "1010,2004~1012,2004~1012,2006~1010,2006";
        assertEquals(List.of(45), solid("id,X,Y~1,1010,2004~2,1012,2004~3,1012,2006~4,1010,2006"));
        assertRefused(() -> solid("1010,2004~1012,2004~1010,2006~1012,2006"), "crosses itself");
        assertRefused(() -> solid(square + "~~1000,2006~1002,2005~1000,2004"), "piers.csv:6:", "may end a shape");
        assertRefused(() -> solid("x (ft),y (ft)~" + square), "not in the unit");
        assertRefused(() -> solid("lon,lat~15,47~15.1,47~15,47.1"), "in degrees");
        assertRefused(() -> solid("<kml></kml>"), "ogr2ogr");
    }

    @Test
    void tableGivesLinesPointsAndZones() {
        folder.write("lines.csv", "name,x,y\ntop,1002,2000\ntop,1002,2020\nweir,1038,2000\nweir,1038,2020\n");
        assertEquals(Line.of(1002, 2000, 1002, 2020), inflow("inflow.line=lines.csv"));
        folder.write("gauges.csv", "name,x,y\nleft,1010,2002\nright,1010,2018\n");
        assertEquals(
                2018,
                folder.read("probe.0.name=right", "probe.0.at=gauges.csv")
                        .setup()
                        .probes()
                        .get(0)
                        .at()
                        .y());
        folder.write("land.csv", "x,y,n\n1000,2000,0.1\n1020,2000,0.1\n1020,2020,0.1\n1000,2020,0.1\n");
        Raster n = folder.read("bed.manning={ file = 'land.csv', field = 'n', default = 0.03 }")
                .setup()
                .bedRoughness()
                .value();
        assertEquals(List.of(0.1, 0.03), List.of(n.at(9, 5), n.at(10, 5)));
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
