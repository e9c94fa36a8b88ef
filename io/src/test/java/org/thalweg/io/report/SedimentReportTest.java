package org.thalweg.io.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.results.FieldWriter;
import org.thalweg.io.results.ResultFolder;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.result.StructureReadings;

/**
 * A uniform current, 2 m deep, over a flat bed of 40 x 40 m whose northern 4 m are a dry bank. By the second map the
 * columns south of y = 4 have eroded by 0.5 m, and one of the bank has slid by 0.25 m.
 */
class SedimentReportTest {
    private static final int SIDE = 40;
    private static final String ROUND = "at = [20, 20]\ndiameter = 2";

    @TempDir
    Path folder;

    private Contents run(String obstacle, double u, double v) throws IOException {
        Files.writeString(
                folder.resolve("bed.asc"),
                "ncols 40\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + "3 ".repeat(4 * SIDE)
                        + "0 ".repeat(36 * SIDE));
        Files.writeString(folder.resolve("case.toml"), """
                terrain = { file = "bed.asc", crs = "local" }
                grid = { dx = 1, depth_averaged = true }
                initial.level = 2
                sediment = { d50 = "1 mm", acceleration = 100, start = 4 }
                section = [{ line = [[5, 0], [5, 40]] }]
                time.end = 10
                [[obstacle]]
                name = "pier"
                """ + obstacle);
        Case study = CaseFile.read(folder, List.of());
        try (ResultFolder results = ResultFolder.open(folder, study, false)) {
            for (int time = 0; time <= 10; time += 10) {
                FieldWriter map = results.maps(time);
                for (Quantity quantity : Product.MAPS.quantities(study.setup())) {
                    map.write(block(quantity, time / 10.0, u, v));
                }
                map.commit();
                results.series(readings(time));
            }
        }
        return Contents.read(folder, new MapAnimation(), null);
    }

    private static Block block(Quantity quantity, double progress, double u, double v) {
        double[] values = new double[SIDE * SIDE];
        for (int n = 0; n < values.length; n++) {
            double change = n < 4 * SIDE ? -0.5 * progress : 0;
            values[n] = n >= 36 * SIDE
                    ? Double.NaN
                    : switch (quantity) {
                        case LEVEL -> 2;
                        case DEPTH -> 2 - change;
                        case UBAR, U_SURFACE -> u;
                        case VBAR, V_SURFACE -> v;
                        case BED_CHANGE -> change;
                        default -> 0;
                    };
        }
        if (quantity == Quantity.BED_CHANGE && progress > 0) {
            values[36 * SIDE + 5] = -0.25;
        }
        return new Block(quantity, 0, 0, 0, SIDE, SIDE, 1, values);
    }

    private static Readings readings(double time) {
        double[] none = {};
        SedimentReadings sediment =
                new SedimentReadings(time, 5 * time, 2 * time, 9 * time, 3 * time, new double[] {time / 8});
        return new Readings(
                time,
                none,
                none,
                none,
                none,
                new double[1],
                none,
                none,
                new double[5],
                StructureReadings.NONE,
                sediment,
                1,
                1,
                0,
                0);
    }

    /** The scours are worked by hand from the CSU equation. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at = [20, 20]; diameter = 2 | 1.5 | 0 | ROUND | 2 | 2.762
            at = [20, 20]; diameter = 2 | -0.9 | 1.2 | ROUND | 2 | 2.762
            at = [[20, 38], [20, 20], [20, 12]]; diameter = 2; top = 5 | 1.5 | 0 | ROUND | 2 | 2.762
            line = [[16, 20], [24, 20]]; width = 2 | 1.5 | 0 | SQUARE | 2 | 3.038
            polygon = [[15, 20], [17, 19], [24, 19], [24, 21], [17, 21]] | 1.5 | 0 | SHARP | 2 | 2.486
            polygon = [[15, 20], [17, 19], [24, 19], [24, 21], [17, 21]] | -1.5 | 0 | SQUARE | 2 | 3.038
            line = [[16, 20], [24, 20]]; width = 2 | 1.2 | 0.9 | SKEWED | 6.4 | 5.883
            at = [20, 20]; diameter = 0.2 | 1.5 | 0 | ROUND | 0.2 | 0.48
            at = [20, 20]; diameter = 0.2 | 4 | 0 | ROUND | 0.2 | 0.6
            """)
    void aPierGetsTheScourOfHec18(
            String obstacle, double u, double v, ScourEstimate.Nose nose, double width, double scour)
            throws IOException {
        ScourEstimate estimate = run(obstacle.replace("; ", "\n"), u, v)
                .sediment()
                .holes()
                .get(0)
                .estimate();
        assertEquals(nose, estimate.nose());
        assertEquals(width, estimate.width(), 0.002);
        assertEquals(scour, estimate.scour(), 0.003);
        assertTrue((estimate.x() - 20) * u + (estimate.y() - 20) * v < 0, "the approach lies upstream");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line = [[20, 0], [20, 8]]\nwidth = 1",
                "line = [[20, 28], [20, 36]]\nwidth = 1",
                ROUND + "\nheight = 1"
            })
    void aGroyneOrADrownedBlockGetsNone(String obstacle) throws IOException {
        assertNull(run(obstacle, 1.5, 0).sediment().holes().get(0).estimate());
    }

    @Test
    @Timeout(120)
    void thePageShowsTheBedAsItHasMovedWetOrDry() throws Exception {
        Contents contents = run(ROUND, 1.5, 0);
        List<CrossSection.Vertical> verticals = contents.sections().get(0).verticals();
        CrossSection.Vertical rightBank = verticals.get(verticals.size() - 1);
        assertArrayEquals(new double[] {-0.5, 0}, new double[] {rightBank.bed(), rightBank.firstBed()});
        assertArrayEquals(
                new double[] {0, 600},
                contents.sediment().holes().get(0).depth().x());

        JsonObject seen = Browser.use(new HtmlReport(folder).write(null), """
                press("Bed change");
                seen.changes = [point(10.5, 1.5), point(5.5, 36.5), point(9.5, 36.5)].join("|");
                press("Depth");
                seen.bank = point(5.5, 36.5);
                seen.bed = texts("#bed dd");
                seen.scour = texts("#scour dd");
                seen.ledger = texts("#sediment dd");
                seen.lines = all("#sections .first-bed").length + texts("#profile .legend span");
                """);
        assertEquals("", seen.get("faults").getAsString());
        assertEquals(
                "Bed change \u22120.500 m|Bed change \u22120.250 m|dry",
                seen.get("changes").getAsString());
        assertEquals("dry", seen.get("bank").getAsString());
        assertEquals("600 s|0.5 m|0 m", seen.get("bed").getAsString());
        assertEquals(
                "1.25 m|2.76 m|2 m|2 m|1.5 m/s|0.34|1.0, round|1.1",
                seen.get("scour").getAsString());
        assertEquals("10 kg|50 kg|20 kg|90 kg|30 kg|0", seen.get("ledger").getAsString());
        assertTrue(seen.get("lines").getAsString().startsWith("1level, 10 s|bed|first bed"), seen::toString);
    }
}
