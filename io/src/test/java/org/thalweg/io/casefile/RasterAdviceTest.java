package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;
import static org.thalweg.io.casefile.Prerequisites.run;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.InputException;

/** Pastes into the case each setting that a refusal of a raster or of soundings suggests. */
class RasterAdviceTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static final Pattern SETTING =
            Pattern.compile("(?:add |\", )(\\w+ = (?:\"[^\"]*\"|\\[[^]]*]|\\{[^}]*}|\\S+))(?: under| within| })");
    private static final String CORNERS = "0,0,2\n10,0,2\n0,10,2\n10,10,2\n";

    private String refusal(String file, String keys, String... overrides) {
        String message = String.valueOf(assertThrows(InputException.class, () -> folder.lake(file, 2, keys, overrides))
                .getMessage());
        assertFalse(message.matches("(?s).*(?:Exception|java\\.|null).*"), message);
        return message;
    }

    /** Those of the readers alone, without any about the terrain's shape. */
    private List<Warning> warnings(String... overrides) {
        Findings findings = new Findings();
        Document document = new Document(folder.path().resolve("case.toml"), Folder.CASE, List.of(overrides), findings);
        ModelTables.bed(document.table("bed"), new GriddedInputs(Site.read(document, findings), findings));
        return findings.warnings();
    }

    private static String setting(String message, String key) {
        Matcher setting = SETTING.matcher(message);
        assertTrue(setting.find() && setting.group(1).startsWith(key + " = "), message);
        return setting.group(1);
    }

    /** The file does not say what the key must be, so the advice as it stands must lead to no answer. */
    private void assertAsksFor(String key, String file, String keys) {
        assertSays(refusal(file, keys + "\n" + setting(refusal(file, keys), key)), "terrain.");
    }

    private void assertFieldAsksFor(String key, String field) {
        String setting = setting(refusal("dem.asc", "", "bed.ks=" + field), key);
        assertSays(refusal("dem.asc", "", "bed.ks={ file = '" + field + "', " + setting + " }"), "...");
    }

    @Test
    void soundingsSuggestNothingThatTheyDoNotShow() {
        folder.write("p.csv", "x,y,depth\n" + CORNERS);
        assertAsksFor("depth_below", "p.csv", "");
        folder.write("p.csv", "1,0,0,2\n2,10,0,2\n3,0,10,2\n4,10,12,2\n");
        assertAsksFor("columns", "p.csv", "");
        folder.write("p.csv", "x (ft),y (ft),z (ft)\n" + CORNERS);
        assertAsksFor("crs", "p.csv", "");
        folder.write("p.csv", "lon,lat,z\n500000,0,2\n500010,0,2\n500000,10,2\n");
        assertAsksFor("crs", "p.csv", "");
        folder.write("p.csv", "Elevations in feet\nx,y,z\n" + CORNERS);
        assertSays(warnings("terrain.file=p.csv"), "speak of feet", "z_unit = \"...\"");
        assertEquals(List.of(), warnings("terrain.file=p.csv", "terrain.z_unit=ft"));
    }

    @Test
    void unitsAndSystemsAreAskedForAndNotGuessed() {
        assertAsksFor("z_unit", "dem.asc", "crs = 'EPSG:2965'");
        assertAsksFor("crs", "dem.asc", "project_to = 'EPSG:32633'");
        folder.write("cm.asc", Folder.grid(40, 20, 0, 0, 1, (x, y) -> x < 1 && y < 1 ? 9010 : 8990 - x));
        assertAsksFor("z_unit", "cm.asc", "");
        folder.write("degrees.asc", Folder.grid(20, 20, 8.5, 47.3, 1e-4, (x, y) -> 400));
        assertEquals(
                32_632,
                folder.lake("degrees.asc", 20, setting(refusal("degrees.asc", ""), "crs"))
                        .crs()
                        .epsg());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-999, 32_767, -15_000})
    void codeThatIsSuggestedRemovesOnlyTheStrayPixels(double code) {
        folder.write("dem.asc", Folder.grid(4, 2, 0, 0, 1, (x, y) -> x < 2 ? code : 5));
        for (String keys : List.of("", "depth_below = 10\n")) {
            Case read = folder.lake("dem.asc", 2, keys + setting(refusal("dem.asc", keys), "nodata"));
            assertArrayEquals(new double[] {Double.NaN, 5}, Folder.bed(read));
        }
    }

    @Test
    void netcdfSuggestsOnlyWhatItsNamesAndPackingShow() throws Exception {
        String cdl = """
                netcdf a { dimensions: x = 2; y = 2; variables: double x(x); double y(y); float error(y, x);
                short %s(y, x); %1$s:scale_factor = 2.; %s data: x = 1, 3; y = 1, 3; %1$s = 32000, 5, 5, 5; }""";
        folder.write("a.cdl", cdl.formatted("elevation", ""));
        run(folder, "ncgen -o a.nc a.cdl");
        String keys = setting(refusal("a.nc", ""), "variable") + "\n";
        keys += setting(refusal("a.nc", keys), "nodata");
        assertArrayEquals(new double[] {Double.NaN, 10, 10, 10}, Folder.bed(folder.lake("a.nc", 2, keys)));
        folder.write("a.cdl", cdl.formatted("depth", "depth:units = \"fathom\"; x:units = \"ft\";"));
        run(folder, "ncgen -o a.nc a.cdl");
        assertAsksFor("variable", "a.nc", "");
        assertAsksFor("depth_below", "a.nc", "variable = 'depth'");
        assertAsksFor("crs", "a.nc", "variable = 'depth'\ndepth_below = 0");
        assertAsksFor("z_unit", "a.nc", "variable = 'depth'\ndepth_below = 0\ncrs = 'local'");
    }

    @Test
    void classOfLandIsNotTakenForNoDataNorForARoughness() {
        folder.write("cover.asc", Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> x < 1020 ? 11 : 141));
        assertFieldAsksFor("values", "cover.asc");
        assertSays(
                refusal("dem.asc", "", "bed.ks={ file = 'cover.asc', values = { 11 = 0.1 } }"),
                "Add to values: 141 = \"...\"");
        assertSays(refusal("dem.asc", "", "bed.ks={ file = 'cover.asc', values = { forest = 0.1 } }"), "numbers");
        folder.write("cover.asc", Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> x < 1020 ? 1 : 2));
        assertSays(warnings("bed.manning=cover.asc"), "only whole numbers");
    }

    @Test
    void gapInAFieldIsFilledOnlyWithTheUsersOwnValue() {
        folder.write("ks.asc", Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> x < 1020 ? 0.25 : 255));
        String keys = "file = 'ks.asc', " + setting(refusal("dem.asc", "", "bed.ks=ks.asc"), "nodata");
        assertEquals("file = 'ks.asc', nodata = 255", keys);
        String fill = setting(refusal("dem.asc", "", "bed.ks={ " + keys + " }"), "default");
        assertSays(refusal("dem.asc", "", "bed.ks={ " + keys + ", " + fill + " }"), "default", "a number");
    }

    @Test
    void bareLevelIsOfferedInTheTerrainsOwnUnit() {
        assertRefused(() -> folder.read("terrain.z_unit=cm", "grid.depth_averaged=true"), "\"101 cm\"");
    }
}
