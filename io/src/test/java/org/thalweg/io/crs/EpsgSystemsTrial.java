package org.thalweg.io.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.InputException;
import org.thalweg.io.results.Tool;

/** Holds Thalweg against GDAL on 200 of EPSG's projected systems. {@code -Dseed} draws others. */
class EpsgSystemsTrial {
    private static final String GDAL = """
            import random, sys
            from osgeo import gdal, osr
            gdal.UseExceptions()
            osr.UseExceptions()
            def system(text):
                found = osr.SpatialReference()
                found.SetFromUserInput(text)
                found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                return found
            draw = random.Random(int(sys.argv[1]))
            table = sorted((row for row in osr.GetCRSInfoListFromDatabase('EPSG') if row.bbox_valid
                    and row.type == osr.OSR_CRS_TYPE_PROJECTED and not row.deprecated), key=lambda row: int(row.code))
            draw.shuffle(table)
            globe, count = system('EPSG:4326'), 0
            with open('points.tsv', 'w', encoding='utf-8') as out:
                for row in table:
                    width = (row.east_lon_degree - row.west_lon_degree) % 360 or 360
                    lon = (row.west_lon_degree + draw.uniform(0.3, 0.7) * width + 180) % 360 - 180
                    lat = row.south_lat_degree + draw.uniform(0.3, 0.7) * (row.north_lat_degree - row.south_lat_degree)
                    own = system('EPSG:' + row.code)
                    try:
                        x, y, _ = osr.CoordinateTransformation(globe, own).TransformPoint(lon, lat)
                    except Exception:
                        continue
                    print(row.code, 'EPSG code', lon, lat, x, y, 'EPSG:' + row.code, sep='\\t', file=out)
                    for dialect in 'WKT1_GDAL', 'WKT1_SIMPLE', 'WKT1_ESRI', 'WKT2_2015', 'WKT2_2019':
                        try:
                            text = own.ExportToWkt(['FORMAT=' + dialect]).replace('\\n', ' ')
                        except Exception:
                            continue
                        print(row.code, dialect, lon, lat, x, y, text, sep='\\t', file=out)
                    count += 1
                    if count == 200:
                        break
            """;

    @Test
    void pointLandsWhereGdalPutsItOrWithinTheStatedAccuracyOrIsRefusedByName(@TempDir Path folder) throws Exception {
        Tool.run(folder, Tool.pythonWith("osgeo"), "-c", GDAL, System.getProperty("seed", "14"));
        Map<String, Map<String, Integer>> counts = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("points.tsv"))) {
            String[] row = line.split("\t", -1);
            counts.computeIfAbsent(row[1], dialect -> new TreeMap<>()).merge(outcome(row, wrong), 1, Integer::sum);
        }
        counts.forEach((dialect, outcomes) -> System.out.println(dialect + ": " + outcomes));
        assertEquals(List.of(), wrong);
        assertEquals(6, counts.size());
        counts.forEach((dialect, outcomes) ->
                assertTrue(outcomes.getOrDefault("within 1 m", 0) >= 160, dialect + ": " + outcomes));
    }

    private static String outcome(String[] row, List<String> wrong) {
        double longitude = Double.parseDouble(row[2]);
        double latitude = Double.parseDouble(row[3]);
        Crs crs = Reference.parse(Path.of(row[0] + ".prj"), row[6]).crs();
        try {
            Projection projection = Projection.between(Reference.wgs84().crs(), crs, longitude, latitude);
            double[] point = projection.apply(longitude, latitude);
            double miss = crs.metresPerUnit()
                    * Math.hypot(point[0] - Double.parseDouble(row[4]), point[1] - Double.parseDouble(row[5]));
            if (miss <= 1 || miss <= projection.accuracy()) {
                return miss <= 1 ? "within 1 m" : "within the stated accuracy";
            }
            wrong.add(row[0] + " " + row[1] + ": " + miss + " m, " + projection.description() + "\n");
            return "wrong";
        } catch (InputException refusal) {
            assertTrue(refusal.getMessage().contains(crs.label()), refusal.getMessage());
            return "refused by name";
        }
    }
}
