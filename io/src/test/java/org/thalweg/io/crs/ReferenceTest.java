package org.thalweg.io.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.InputException;
import org.thalweg.io.results.Tool;

class ReferenceTest {
    private static final String ESRI = """
            PROJCS["NAD_1983_UTM_Zone_12N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",
            SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
            PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
            PARAMETER["Central_Meridian",-111.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],
            UNIT["Meter",1.0]]""";

    @TempDir
    Path folder;

    private static Reference prj(String text) {
        return Reference.parse(Path.of("dem.prj"), text);
    }

    private static Crs code(int code) {
        return Reference.registered(code).orElseThrow().crs();
    }

    private static void assertSameSystem(int code, Crs found) {
        assertTrue(found.known());
        assertFalse(found.contradicts(code(code)), found.wkt());
        assertEquals(
                Definition.of(code(code)).orElseThrow().datum().code(),
                Definition.of(found).orElseThrow().datum().identified().code());
    }

    private static void assertRefused(String text, String cause) {
        String message = assertThrows(InputException.class, () -> prj(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void esriTextIsTheSystemOfItsCodeAndNoOther() {
        Crs crs = prj(ESRI).crs();
        assertSameSystem(26_912, crs);
        assertTrue(crs.contradicts(code(26_913)));
        assertTrue(crs.contradicts(code(26_712)));
        assertTrue(code(28_355).contradicts(code(7855)));
        assertArrayEquals(
                new double[] {500_000, 0},
                Projection.between(code(4269), crs, -111, 0).apply(-111, 0),
                1e-6);
        assertArrayEquals(
                Projection.between(code(4326), code(26_912), -109.3, 40.4).apply(-109.3, 40.4),
                Projection.between(code(4326), crs, -109.3, 40.4).apply(-109.3, 40.4),
                1e-6);
    }

    @Test
    void codeOfATextThatWasEditedIsNotBelieved() {
        String coded = ESRI.replaceFirst("]$", ",AUTHORITY[\"EPSG\",\"26912\"]]");
        assertEquals(26_912, prj(coded).crs().epsg());
        Crs edited = prj(coded.replace("-111.0", "-105.0")).crs();
        assertEquals(0, edited.epsg());
        assertSameSystem(26_913, edited);
    }

    @ParameterizedTest
    @CsvSource({
        "26912, Projection UTM;Zone 12;Datum NAD83;Spheroid GRS80;Units METERS;Zunits NO;Parameters",
        "32755, Projection UTM;Zone 55;Datum WGS84;Units METERS;Yshift 10000000.0;Parameters",
        "32755, Projection UTM;Zone -55;Datum WGE;Units METERS",
        "2965, Projection STATEPLANE;Fipszone 1301;Datum NAD83;Units FEET",
        "26773, Projection STATEPLANE;Fipszone 1301;Datum NAD27;Units FEET",
        "4269, Projection GEOGRAPHIC;Datum NAD83;Units DD",
        "5070, Projection ALBERS;Datum NAD83;Units METERS;Parameters;29 30 0.0 /* 1st;45 30 0.0;-96 0 0.0;23 0 0.0;0.0;0.0"
    })
    void arcInfoKeywordsGiveTheirSystem(int code, String lines) {
        Crs crs = prj(lines.replace(";", "\n")).crs();
        Crs other = prj("\r\n"
                        + lines.replace(";", "\r\n\r\n").replace(" ", "\t").toLowerCase(Locale.ROOT))
                .crs();
        assertEquals(crs.wkt(), other.wkt());
        assertSameSystem(code, crs);
    }

    @Test
    void arcInfoKeywordsThatAreUnknownAreRefusedByName() {
        assertRefused("Projection UTM\nZone 12\nDatum QUARRY", "QUARRY");
        assertRefused("Projection UTM\nDatum NAD83", "no line Zone");
        assertRefused("Projection UTM\nZone 12", "no line Datum");
        assertRefused("Projection BONNE\nDatum NAD83", "BONNE");
        assertRefused("Projection ALBERS\nDatum NAD83\nParameters\n29 30 0", "has 6 parameters");
    }

    @Test
    void verticalSystemGivesItsUnitAndDirection() {
        Reference feet = Reference.named("EPSG:26912+8228").orElseThrow();
        assertEquals(0.3048, feet.metresPerHeight());
        assertEquals(26_912, feet.crs().epsg());
        assertFalse(feet.depths());
        assertTrue(Reference.named("EPSG:32633+5715").orElseThrow().depths());
        assertTrue(Reference.named("urn:ogc:def:crs,crs:EPSG::32633,crs:EPSG::5715")
                .orElseThrow()
                .depths());
        assertEquals(Optional.empty(), Reference.named("EPSG:32633+4326"));
        assertEquals(27_700, Reference.registered(7405).orElseThrow().crs().epsg());
        Reference esri =
                prj(ESRI + ",VERTCS[\"MSL\",VDATUM[\"MSL\"],PARAMETER[\"Direction\",-1.0],UNIT[\"Foot\",0.3048]]");
        assertTrue(esri.depths());
        assertEquals(0.3048, esri.metresPerHeight());
        assertTrue(prj("COMPD_CS[\"both\"," + ESRI + ",VERT_CS[\"d\",UNIT[\"metre\",1],AXIS[\"Depth\",DOWN]]]")
                .depths());
        assertEquals(
                1200.0 / 3937,
                prj("Projection UTM\nZone 12\nDatum NAD83\nZunits FEET").metresPerHeight());
    }

    private static Reference keys(double[] doubles, double... entries) {
        double[] directory = new double[4 + entries.length];
        System.arraycopy(entries, 0, directory, 4, entries.length);
        return new GeoKeys(directory, doubles, "").reference().orElseThrow();
    }

    @Test
    void geoTiffKeysGiveTheVerticalSystemAndOneWithoutACode() {
        double[] none = {};
        assertEquals(0.3048, keys(none, 3072, 0, 1, 26_912, 4096, 0, 1, 8228).metresPerHeight());
        assertTrue(keys(none, 3072, 0, 1, 32_633, 4096, 0, 1, 5715).depths());
        assertEquals(7855, keys(none, 3072, 0, 1, 7855).crs().epsg());
        assertSameSystem(
                26_912,
                keys(none, 1024, 0, 1, 1, 2048, 0, 1, 4269, 3074, 0, 1, 16_012, 3076, 0, 1, 9001)
                        .crs());
        Crs inFeet = keys(none, 3072, 0, 1, 26_912, 3076, 0, 1, 9002).crs();
        assertArrayEquals(
                new double[] {500_000 / 0.3048, 0},
                Projection.between(code(4269), inFeet, -111, 0).apply(-111, 0),
                1e-6);
    }

    @Test
    void auxiliaryFileGivesItsSystemButNotThatOfItsControlPoints() throws IOException {
        Path raster = folder.resolve("dem.tif");
        Path xml = folder.resolve("dem.tif.aux.xml");
        assertEquals(Optional.empty(), Reference.auxiliary(raster));
        Files.writeString(
                xml,
                "<PAMDataset><SRS dataAxisToSRSAxisMapping=\"1,2\">\n" + ESRI.replace("\"", "&quot;")
                        + "</SRS></PAMDataset>");
        assertSameSystem(26_912, Reference.auxiliary(raster).orElseThrow().crs());
        Files.writeString(xml, "<PAMDataset><GeodataXform><WKT>" + ESRI + "</WKT></GeodataXform></PAMDataset>");
        assertSameSystem(26_912, Reference.auxiliary(raster).orElseThrow().crs());
        Files.writeString(xml, "<PAMDataset><SRS/><GeodataXform><SourceGCPs/><WKT>" + ESRI + "</WKT></GeodataXform>");
        assertEquals(Optional.empty(), Reference.auxiliary(raster));
    }

    @Test
    void textPastTheLimitsOfLengthAndNestingIsRefused() {
        assertRefused(ESRI + " ".repeat(Wkt.LONGEST), "100000 characters");
        assertRefused("A[".repeat(21) + ESRI + "]".repeat(21), "not a coordinate system");
    }

    /** What a run does with a terrain and with a shape in the same system, and then with one in another. */
    public static void main(String[] arguments) {
        Crs crs = code(26_912);
        System.out.println(crs.contradicts(prj(ESRI).crs()) + " " + crs.names() + " " + crs.label());
        System.out.println(Projection.between(code(4326), code(27_700), -2, 53).accuracy());
    }

    @Test
    void sisStartsOnlyForATransformationAndLeavesNoTrace() throws Exception {
        Path log = folder.resolve("classes.log");
        Path work = Files.createDirectory(folder.resolve("work"));
        String output = Tool.run(
                work,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=" + log,
                "-Duser.home=" + work,
                "-cp",
                System.getProperty("java.class.path"),
                ReferenceTest.class.getName());
        assertTrue(output.matches("false [^\n]* EPSG:26912\n2.0\n"), output);
        String classes = Files.readString(log);
        assertTrue(classes.indexOf("org.apache.sis.") > classes.indexOf(Projection.class.getName() + " "));
        assertTrue(classes.indexOf("org.hsqldb.") > classes.indexOf(Projection.class.getName() + " "));
        assertEquals(0, work.toFile().list().length);
    }
}
