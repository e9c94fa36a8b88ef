package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;

/** A user who pastes whatever a message suggests gets the right value or another refusal. */
class AdviceTest {
    private static final Pattern ADVICE = Pattern.compile(
            "(?:add|write \\w+ = \\{ file = \"[^\"]*\",) (\\w+) = (.*?)(?: within the braces| })\\.(?: |$)");
    private static final Pattern JAVA_NAME = Pattern.compile(
            "Json[A-Z]|Exception|\\bjava\\.|\\b(?:org|com)\\.\\w|\\bnull\\b|LineString|LinearRing|SQLITE|out of bounds|Optional");

    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    static void assertPlain(Object messages) {
        assertFalse(JAVA_NAME.matcher(messages.toString()).find(), messages.toString());
    }

    /** The case after all advice is followed; empty if it is still refused. The first reading must be. */
    private Optional<Setup> follow(String key, String text, String... overrides) {
        folder.write("f.txt", text.replace('~', '\n'));
        List<String> settings = new ArrayList<>(List.of(key + "=f.txt"));
        settings.addAll(List.of(overrides));
        for (int round = 0; round < 4; round++) {
            Inspection inspection = CaseFile.inspect(folder.path(), settings);
            if (inspection.problems().isEmpty()) {
                assertTrue(round > 0, "nothing was refused");
                return Optional.of(inspection.draft().setup());
            }
            String message = inspection.problems().get(0);
            assertPlain(message);
            Matcher advice = ADVICE.matcher(message);
            if (!advice.find()) {
                assertTrue(round > 0, "no advice in: " + message);
                break;
            }
            settings.add(key + "." + advice.group(1) + "=" + advice.group(2));
        }
        return Optional.empty();
    }

    /** Files that look alike come in pairs of different meaning, so that no fixed example can pass. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0;10.248~600;11.339 | 11.339 | false
            0;10.248~600;11.339 | 11339 | false
            01/02/2020,1~01/03/2020,145 | 2 | false
            time,north,south~0,1,2~600,3,4 | 4 | false
            a,b,c~7,0,2~8,600,4 | 4 | false
            time,stage (ft)~0,1~600,3 | NaN | false
            time,Q (gal/min)~0,1~600,3 | 0.000189 | false
            time,Q (1000 cfs)~0,1~600,3 | 84.95 | false
            Flows are in cfs~time,Q~0,1~600,3 | 0.084950539776 | true
            # daily flow, ML/d~time,value~0,1~600,86.4 | 1 | true
            Flow converted from cfs~time,Q~0,1~600,3 | 3 | false
            Flow in m3/s. The old rating gave flow in cfs~time,Q~0,1~600,3 | 3 | false
            Peak of 5000 cfs~time,Q~0,1~600,3 | 3 | false
            Time in minutes~0,5~60,11 | 6 | true
            Logged every fifteen minutes~0,5~900,8 | 7 | false
            43952,1~43953,145 | 2 | false
            1588291200000,1~1588291800000,3 | 3 | false
            time,Q (l/s)~0,1000~600,-1~1200,3000 | 2 | true
            0,1~300,1~600,1~900,~9000,2 | 1 | true
            25.10.2020 02:00;1~25.10.2020 02:30;4~25.10.2020 02:00;3 | 2 | false
            2020-05-01 00:00 XYZ,1~2020-05-01 00:10 XYZ,2 | 2 | false
            """)
    void adviceOnADischargeIsSafe(String text, double right, boolean borneOut) {
        Optional<Setup> setup =
                follow("inflow.discharge", text, text.contains("900,~") ? "time.end=700" : "time.end=600");
        assertEquals(borneOut, setup.isPresent());
        setup.ifPresent(
                read -> assertEquals(right, read.inflows().get(0).discharge().at(600), 1e-9));
    }

    @Test
    void noDatumZoneColumnOrShapeIsMadeUp() {
        assertEquals(Optional.empty(), follow("outflow.level", "time,gage height (ft)~0,330~600,331"));
        assertEquals(Optional.empty(), follow("outflow.level", "Date Time,Water Level~2020-05-13,101~2020-05-14,101"));
        assertEquals(
                Optional.empty(),
                follow("inflow.discharge", "2020-05-13,1~2020-05-15,2", "time.start=2020-05-14T00:00:00Z"));
        assertEquals(Optional.empty(), follow("outflow.rating", "101,101~102,130"));
        assertEquals(Optional.empty(), follow("outflow.line", ShapesTest.LINES));
        assertEquals(Optional.empty(), follow("outflow.line", "1,1038,2000~2,1038,2020"));
        assertEquals(Optional.empty(), follow("bed.ks", ShapesTest.ZONES));
        assertEquals(Optional.empty(), follow("bed.manning", ShapesTest.ZONES, "bed.manning.field=use"));
        Setup setup = follow("outflow.level", "Levels in cm~0,10100~600,10200").orElseThrow();
        assertEquals(
                102, ((Outflow.Level) setup.outflows().get(0).control()).level().at(600), 1e-12);
    }

    @Test
    void malformedGeoJsonIsDescribedInTheUsersTerms() {
        Random random = new Random(3);
        List<String> parts = List.of("null", "{}", "[]", "[[1]]", "[[1, 2]]", "\"x\"", "true", "7");
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            boolean lines = trial % 2 == 0;
            String text = (lines ? ShapesTest.LINES : ShapesTest.ZONES)
                    .replace("\"features\"", "\"crs\": {\"properties\": {\"name\": \"local\"}}, \"features\"");
            List<Integer> places = Pattern.compile("(?<=: )|(?<=\\[)")
                    .matcher(text)
                    .results()
                    .map(place -> place.start())
                    .toList();
            int at = places.get(random.nextInt(places.size()));
            String part = parts.get(random.nextInt(parts.size()));
            folder.write(
                    "f.txt",
                    text.substring(0, at)
                            + part
                            + (text.charAt(at - 1) == '[' ? ", " : ", \"was\": ")
                            + text.substring(at));
            List<String> problems = CaseFile.inspect(
                            folder.path(),
                            List.of(lines ? "inflow.line=f.txt" : "bed.manning={ file = 'f.txt', default = 0.03 }"))
                    .problems();
            assertPlain(problems);
            refused += problems.size();
        }
        assertTrue(refused > 75);
    }
}
