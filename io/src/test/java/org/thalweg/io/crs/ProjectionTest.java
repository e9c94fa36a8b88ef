package org.thalweg.io.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.InputException;
import org.thalweg.io.results.Tool;

class ProjectionTest {
    private static Crs system(String name) {
        return Reference.named(name).orElseThrow().crs();
    }

    private static Projection fromGlobe(String name, double longitude, double latitude) {
        return Projection.between(Reference.wgs84().crs(), system(name), longitude, latitude);
    }

    /** British National Grid on a datum of the given name and shift. */
    private static String british(String datum, String shift) {
        return "PROJCS[\"Site\",GEOGCS[\"Site\",DATUM[\"" + datum + "\",SPHEROID[\"Airy\",6377563.396,299.3249646]"
                + shift + "],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],"
                + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",400000],"
                + "PARAMETER[\"False_Northing\",-100000],PARAMETER[\"Central_Meridian\",-2],"
                + "PARAMETER[\"Scale_Factor\",0.9996012717],PARAMETER[\"Latitude_Of_Origin\",49],UNIT[\"Meter\",1]]";
    }

    /** The tolerance, in map units, is wider where GDAL may have a grid of shifts. */
    @ParameterizedTest
    @CsvSource({
        "26912, -109.3, 40.4, 0.01",
        "2227, -122.3, 37.8, 0.01",
        "7855, 145.0, -37.8, 0.01",
        "27700, -2.5, 53.0, 2",
        "2056, 8.5, 47.4, 0.01",
        "28992, 5.9, 52.0, 0.1",
        "27572, 4.8, 45.7, 2",
        "31468, 12.5, 48.2, 3",
        "5514, 14.4, 50.1, 0.1",
        "2053, 28.5, -26.0, 0.01",
        "3857, 12.5, 48.2, 0.01"
    })
    void pointLandsWhereGdalPutsItAndComesBack(
            int code, double longitude, double latitude, double tolerance, @TempDir Path folder) throws Exception {
        assumeTrue(Tool.installed("gdaltransform"), "gdaltransform is not installed");
        String command = "echo " + longitude + " " + latitude + " | gdaltransform -s_srs EPSG:4326 -t_srs EPSG:" + code;
        String[] words = Tool.run(folder, "sh", "-c", command).split(" ", -1);
        Projection projection = fromGlobe("EPSG:" + code, longitude, latitude);
        double[] found = projection.apply(longitude, latitude);
        assertArrayEquals(new double[] {Double.parseDouble(words[0]), Double.parseDouble(words[1])}, found, tolerance);
        assertArrayEquals(
                new double[] {longitude, latitude}, projection.inverse().apply(found[0], found[1]), 1e-7);
    }

    /** On its own datum, so that no shift comes into it. The figures are GDAL's. */
    @Test
    void theNewZealandMapGridIsRightFarFromItsOrigin() {
        Projection projection = Projection.between(system("EPSG:4272"), system("EPSG:27200"), 168.3, -46.4);
        assertArrayEquals(new double[] {2148481.492, 5412945.594}, projection.apply(168.3, -46.4), 0.002);
        assertArrayEquals(new double[] {168.3, -46.4}, projection.inverse().apply(2148481.492, 5412945.594), 1e-7);
    }

    @Test
    void datumIsShiftedUnderItsCodeItsEsriNameOrItsOwnTerms() {
        double[] right = fromGlobe("EPSG:27700", -2.5, 53).apply(-2.5, 53);
        double[] unshifted = Projection.between(system("EPSG:4277"), system("EPSG:27700"), -2.5, 53)
                .apply(-2.5, 53);
        assertEquals(99, Math.hypot(right[0] - unshifted[0], right[1] - unshifted[1]), 1);
        assertArrayEquals(right, fromGlobe(british("D_OSGB_1936", ""), -2.5, 53).apply(-2.5, 53), 1e-3);
        Projection own =
                fromGlobe(british("Site", ",TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]"), -2.5, 53);
        assertArrayEquals(right, own.apply(-2.5, 53), 1e-3);
        assertTrue(own.description().contains("the file's own shift"), own.description());
    }

    @Test
    void lackOfAGridIsToldWithTheSizeOfTheError() {
        Projection projection = fromGlobe("EPSG:27700", -2.5, 53);
        assertEquals(
                "projected from EPSG:4326 to EPSG:27700 by OSGB36 to WGS 84 (6), accurate to 2 m",
                projection.description());
        assertTrue(projection.warning().orElseThrow().matches(".*needs a grid.*off by about 2 m.*"));
        String american = fromGlobe("EPSG:26712", -109.3, 40.4).warning().orElseThrow();
        assertTrue(american.matches(".*needs a grid.*off by about 7 m.*"), american);
    }

    @ParameterizedTest
    @CsvSource({"26912, -109.3, 40.4", "25832, 11.9, 47.5", "2056, 8.5, 47.4", "7855, 145, -37.8", "32633, 15, 48"})
    void modernDatumRaisesNoWarning(int code, double longitude, double latitude) {
        assertEquals(
                Optional.empty(), fromGlobe("EPSG:" + code, longitude, latitude).warning());
    }

    @Test
    void shiftIsChosenForThePlace() {
        assertTrue(fromGlobe("EPSG:23030", -3.7, 40.4).description().contains("ED50 to WGS 84 (28)"));
        assertTrue(fromGlobe("EPSG:27700", 20, 40).warning().orElseThrow().contains("outside the area"));
    }

    @Test
    void australiaMovesNorthEastBetweenItsTwoDatums() {
        double[] moved = Projection.between(system("EPSG:28355"), system("EPSG:7855"), 320_000, 5_800_000)
                .apply(320_000, 5_800_000);
        assertArrayEquals(new double[] {320_000.5, 5_800_001.45}, moved, 0.1);
    }

    @Test
    void unknownDatumIsRefusedByNameUnlessItsEllipsoidIsTheSame() {
        String refusal = assertThrows(InputException.class, () -> fromGlobe(british("Quarry", ""), -2.5, 53))
                .getMessage();
        assertTrue(refusal.contains("Quarry"), refusal);
        Projection doubtful = Projection.between(system("EPSG:4277"), system(british("Quarry", "")), -2.5, 53);
        assertTrue(doubtful.warning().orElseThrow().contains("Quarry"));
    }

    @Test
    void projectionThatCannotBeComputedIsReadButRefusedByNameWhenItIsNeeded() {
        String refusal = assertThrows(InputException.class, () -> fromGlobe("EPSG:6247", -74.1, 4.6))
                .getMessage();
        assertTrue(refusal.contains("EPSG:6247") && refusal.contains("Colombia Urban"), refusal);
    }

    @Test
    void ownShiftServesWhereEpsgHasNone() {
        String taiwan =
                "GEOGCS[\"TWD67\",DATUM[\"Taiwan_Datum_1967\",SPHEROID[\"GRS 1967 Modified\",6378160,298.25]%s],"
                        + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"3821\"]]";
        assertThrows(InputException.class, () -> fromGlobe(taiwan.formatted(""), 90, 0));
        double[] point = fromGlobe(taiwan.formatted(",TOWGS84[100,0,0]"), 90, 0).apply(90, 0);
        assertEquals(90 + Math.toDegrees(100 / 6_378_137.0), point[0], 1e-8);
    }

    @Test
    void pointOffTheGlobeHasNoPlace() {
        assertTrue(Double.isNaN(fromGlobe("EPSG:32633", 15, 48).apply(15, 148)[0]));
    }
}
