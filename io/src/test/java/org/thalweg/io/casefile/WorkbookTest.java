package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.io.casefile.Folder.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Table;

class WorkbookTest {
    private static final Instant EVENING = Instant.parse("2020-05-01T23:00:00Z");
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private Case read(Spreadsheet book, String options) throws IOException {
        folder.write("q.xlsx", book.bytes());
        return folder.read("inflow.discharge={ file = 'q.xlsx'" + options + " }");
    }

    private static Table flow(Case read) {
        return read.setup().inflows().get(0).discharge();
    }

    private static Spreadsheet book(String table) {
        return new Spreadsheet().sheet("Data", table);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "When|Q~C43952.958333333336|2~C43952.99999999|2.125",
                "Mill gauge~~|Date|Time|Flow~|||l/s~|D43952|T0.958333333333|2000~~|D43953|T0|2125",
                "Time|Q~43952.958333333336|2~43953|2.125",
                "Date|Q~2020-05-01 23:00|'2,0~2020-05-02 00:00|'2,125",
                "Date|Q~C43952.958333333336|2~D43953|<c r=\"B3\"><f>B2+0.125</f><v>2.1249999999999996</v></c>"
            })
    void datesAndNumbersAreReadAsTheSheetShowsThem(String table) throws IOException {
        Case read = read(book(table), "");
        assertEquals(EVENING, read.schedule().start());
        assertArrayEquals(new double[] {0, 3600}, flow(read).x());
        assertArrayEquals(new double[] {2, 2.125}, flow(read).y(), 1e-12);
    }

    @Test
    void macCalendarAndDurationsAreUnderstood() throws IOException {
        assertEquals(
                EVENING,
                read(book("C42490.958333333336|2~C42491|3").from1904(), "")
                        .schedule()
                        .start());
        assertArrayEquals(
                new double[] {0, 129_600}, flow(read(book("T0|2~T1.5|3"), "")).x());
    }

    @Test
    void sheetOfNotesNamesTheUnitAndSeveralTablesNeedAChoice() throws IOException {
        Spreadsheet book = new Spreadsheet().sheet("About", "Unit|l/s").sheet("Q10", "0|1000~600|2000");
        assertEquals(2, flow(read(book, "")).at(600));
        book.sheet("Q100", "0|1000~600|5000");
        assertRefused(() -> read(book, ""), "\"Q10\", \"Q100\"", "sheet = \"...\"");
        assertRefused(() -> read(book, ", sheet = '...'"), "no sheet");
        assertEquals(5, flow(read(book, ", sheet = 'q100'")).at(600));
    }

    @Test
    void nothingInASheetIsPassedOver() {
        assertRefused(() -> read(book("0|'2.000~600|'2.010"), ""), "decimals or thousands");
        assertRefused(() -> read(book("0|U1~600|U2"), ""), "names the unit cfs");
        assertRefused(() -> read(new Spreadsheet().sheet("Flow (cfs)", "0|1~600|2"), ""), "unit = \"cfs\"");
        assertRefused(() -> read(book("t|Q~~0|1~300|<c r=\"B4\"><f>B3*2</f></c>~600|2"), ""), "row 4", "=B3*2");
    }

    @Test
    void ratingAndCornersMayBeSheetsToo() throws IOException {
        folder.write(
                "all.xlsx",
                new Spreadsheet()
                        .sheet("rating", "Level|Q~101|10~102|30")
                        .sheet("line", "x|y~1038|2000~1038|2020")
                        .bytes());
        Case read = folder.read(
                "outflow.rating={ file = 'all.xlsx', sheet = 'rating' }",
                "outflow.line={ file = 'all.xlsx', sheet = 'line' }");
        assertEquals(101.5, read.setup().outflows().get(0).control().highestLevel(20), 1e-12);
        assertEquals(1038, read.setup().outflows().get(0).line().to().x());
    }
}
