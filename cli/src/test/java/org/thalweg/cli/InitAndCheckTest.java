package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.plan.Estimate;
import org.thalweg.solver.setup.Line;
import org.w3c.dom.Document;

class InitAndCheckTest {
    private static final double WIDTH = 32;
    private static final double SLOPE = 0.002;

    @TempDir
    private Path folder;

    static String thalweg(int status, Object... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);
        int found = Main.commandLine()
                .setOut(out)
                .setErr(out)
                .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        assertEquals(status, found, text.toString());
        return text.toString();
    }

    /** A rectangular channel, 3 m deep, that falls through the middle of a plain of 300 x 300 m in a direction. */
    private Path channel(double degrees) throws IOException {
        StringBuilder text = new StringBuilder("ncols 150\nnrows 150\nxllcorner -150\nyllcorner -150\ncellsize 2\n");
        for (int y = 149; y > -150; y -= 2) {
            for (int x = -149; x < 150; x += 2) {
                double bank = Math.abs(along(degrees + 90, x, y)) < WIDTH / 2 ? 0 : 3;
                text.append(String.format(Locale.ROOT, "%.3f ", 50 - SLOPE * along(degrees, x, y) + bank));
            }
        }
        return Files.writeString(folder.resolve("my \"river\".asc"), text);
    }

    private static double along(double degrees, double x, double y) {
        return x * Math.cos(Math.toRadians(degrees)) + y * Math.sin(Math.toRadians(degrees));
    }

    /** Where a line that spans the channel crosses its axis. */
    private static double station(Line line, double degrees) {
        double right = along(degrees + 90, line.from().x(), line.from().y());
        double left = along(degrees + 90, line.to().x(), line.to().y());
        assertTrue(left > WIDTH / 2 && right < -WIDTH / 2, line.toString());
        return (along(degrees, line.from().x(), line.from().y())
                        + along(degrees, line.to().x(), line.to().y()))
                / 2;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 120, 250})
    void proposalCrossesBothEndsAndItsWaterIsMannings(double degrees) throws IOException {
        thalweg(0, "init", channel(degrees), "-o", folder, "--discharge", "45");
        Case study = CaseFile.read(folder, List.of("grid.dz=0.02"));
        double top = station(study.setup().inflows().get(0).line(), degrees);
        double bottom = station(study.setup().outflows().get(0).line(), degrees);
        assertTrue(top < -110 && bottom > 110, top + " to " + bottom);
        double depth = Math.pow(45 * 0.03 / WIDTH / Math.sqrt(SLOPE), 0.6);
        double cells = (bottom - top)
                * WIDTH
                * depth
                / 0.02
                / Math.pow(study.setup().grid().x().width(0), 2);
        assertEquals(cells, new Estimate(study).wetCells(), 0.1 * cells);
    }

    @Test
    void aWarningReachesTheTerminalTheMapAndTheSummary() throws IOException {
        thalweg(0, "init", channel(0), "-o", folder, "--discharge", "45");
        Files.writeString(
                folder.resolve("case.toml"),
                "[[cut]]\npolygon = [[0, 0], [4, 0], [4, 4], [0, 4]]\nbottom = 20\n",
                StandardOpenOption.APPEND);
        String said = thalweg(0, "check", folder, "--set", "grid.dx=2");
        assertTrue(said.contains("1. The terrain has a pit of 4 columns") && said.contains("has 1 warning"), said);
        assertTrue(Files.readString(folder.resolve("setup.svg")).contains(">warning 1<"));
        thalweg(0, "run", folder, "--set", "grid.dx=2", "--set", "time.end=0", "--set", "initial.level=51");
        assertTrue(Files.readString(folder.resolve("results/summary.json")).contains("\"The terrain has a pit"));
    }

    @Test
    void aFolderOfTilesIsATerrain() throws IOException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Files.move(channel(0), tiles.resolve("a.asc"));
        assertTrue(thalweg(0, "init", tiles, "-o", folder, "--discharge", "45").contains("No problems found"));
    }

    @Test
    void nothingOfTheUsersIsOverwritten() throws IOException {
        Path terrain = channel(0);
        Files.writeString(folder.resolve("case.toml"), "mine");
        Files.writeString(folder.resolve("setup.svg"), "mine too");
        assertTrue(thalweg(2, "init", terrain, "-o", folder).contains("--overwrite"));
        assertEquals("mine", Files.readString(folder.resolve("case.toml")));
        assertTrue(thalweg(0, "init", terrain, "-o", folder, "--overwrite").contains("No map was drawn"));
        assertEquals("mine too", Files.readString(folder.resolve("setup.svg")));
    }

    @Test
    void terrainThatNeedsAKeyNamesTheFlagAndKeepsIt() throws IOException {
        Path terrain = channel(0);
        String message = thalweg(2, "init", terrain, "-o", folder, "--set", "terrain.crs=EPSG:2965");
        assertTrue(message.contains("--set 'terrain.z_unit=\"...\"'"), message);
        assertFalse(Files.exists(folder.resolve("case.toml")));
        thalweg(0, "init", terrain, "-o", folder, "--set", "terrain.crs=EPSG:2965", "--set", "terrain.z_unit=\"ft\"");
        assertEquals(2965, CaseFile.read(folder, List.of()).crs().epsg());
    }

    @Test
    void exampleIsCheckedAndDrawnEvenWithProblems() throws Exception {
        thalweg(0, "init", "--example", "river-bend", "-o", folder);
        assertTrue(thalweg(0, "check", folder).contains("wet cells"));
        String title = "</text><script>%s & co</script>";
        String message = thalweg(
                2, "check", folder, "--set", "title=" + title, "--set", "bed.manning=0", "--set", "probe.at=[-5, 900]");
        assertTrue(
                message.contains("bed.manning is 0")
                        && message.contains("outside the terrain")
                        && message.contains("2 problems"),
                message);
        Document map = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("setup.svg").toFile());
        assertEquals(title, map.getElementsByTagName("text").item(0).getTextContent());
        assertTrue(map.getDocumentElement().getTextContent().contains("inflow upstream"));
    }
}
