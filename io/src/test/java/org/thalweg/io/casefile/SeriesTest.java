package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Table;

class SeriesTest {
    private static final String NAMED = "inflow.top.discharge=q.csv";
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    /** A tilde ends a line. */
    private Case read(String text, String options, String... overrides) {
        folder.write("q.csv", text.replace('~', '\n'));
        return folder.edit("= 12", "= { file = 'q.csv'" + options + " }").read(overrides);
    }

    private static Table flow(Case read) {
        return read.setup().inflows().get(0).discharge();
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void hydrographReadsTheSameHoweverItIsSaved() {
        Random random = new Random(1);
        List<String> spellings = List.of(
                "yyyy-MM-dd'T'HH:mm:ss",
                "yyyy/MM/dd HH:mm",
                "dd.MM.yyyy HH:mm",
                "d.M.yy H:mm",
                "M/d/yyyy h:mm a",
                "dd/MM/yyyy HH:mm:ss.SSS",
                "dd-MMM-yyyy HH:mm",
                "ddMMMyyyy HHmm",
                "MMM d, yyyy h:mm:ss a",
                "EEEE, d MMMM yyyy HH:mm",
                "yyyyMMddHHmm",
                "yyyy-MM-dd'|'HH:mm");
        LocalDateTime start = LocalDateTime.of(2020, 5, 13, 11, 30);
        for (int trial = 0; trial < 200; trial++) {
            String separator = any(random, List.of(",", ", ", ";", "\t"));
            boolean comma = !separator.contains(",") && random.nextBoolean();
            String spelling = any(random, spellings);
            String quote = spelling.contains(",") || random.nextBoolean() ? "\"" : "";
            String end = any(random, List.of("\n", "\r\n", "\r", separator + "\n", "\n\n"));
            String time = spelling.contains("|") ? "Date" + separator + "Time" : "Date";
            StringBuilder text = new StringBuilder(any(
                    random,
                    List.of(
                            "",
                            "Pegel M\u00FChldorf" + end,
                            "# made, by hand" + end + "Station" + separator + "18004007" + end + end)));
            text.append(any(
                            random,
                            List.of(
                                    time + separator + "Q (m\u00B3/s)",
                                    time.toUpperCase(Locale.ROOT) + separator + "FLOW",
                                    time + separator + "Abfluss" + end + time.replaceAll("\\w", "") + separator
                                            + "m3/s")))
                    .append(end);
            double[] values = random.doubles(2 + random.nextInt(30))
                    .map(share -> Math.rint(share * 3e5) / 100)
                    .toArray();
            for (int n = 0; n < values.length; n++) {
                String date = quote
                        + DateTimeFormatter.ofPattern(spelling, Locale.US).format(start.plusMinutes(30L * n))
                        + quote;
                String number = String.format(
                        comma ? Locale.GERMANY : Locale.US, quote.isEmpty() ? "%.2f" : "\"%,.2f\"", values[n]);
                text.append(date.replace("|", quote + separator + quote))
                        .append(separator)
                        .append(number)
                        .append(end);
            }
            String encoding = any(random, List.of("UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE"));
            folder.write(
                    "q.csv",
                    ((encoding.equals("UTF-8") && random.nextBoolean() ? "\uFEFF" : "") + text)
                            .getBytes(Charset.forName(encoding)));
            Inspection inspection = CaseFile.inspect(folder.path(), List.of(NAMED));
            assertEquals(List.of(), inspection.problems(), text.toString());
            assertEquals(
                    Instant.parse("2020-05-13T11:30:00Z"),
                    inspection.draft().schedule().start(),
                    text.toString());
            assertArrayEquals(values, flow(inspection.draft()).y(), text.toString());
            assertEquals(
                    1800.0 * (values.length - 1), flow(inspection.draft()).x()[values.length - 1], text.toString());
        }
    }

    @Test
    void numbersAreRoundedAsJavaRoundsThem() {
        Random random = new Random(2);
        for (int trial = 0; trial < 20_000; trial++) {
            String text = String.format(
                    Locale.ROOT,
                    "%." + random.nextInt(18) + any(random, List.of("f", "e")),
                    random.nextGaussian() * Math.pow(10, random.nextInt(12)));
            assertEquals(Double.parseDouble(text), Numbers.parse(text), text);
        }
        List.of("", "-", ".", "1.2.3", "2d", "0x1", "1 2")
                .forEach(text -> assertEquals(Double.NaN, Numbers.parse(text), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,2~3600,2.5",
                "0 2~3600   2,5",
                "0\t\t2~3600\t2.5",
                "3600,2.5~0,2",
                "0,2~1800,NaN~3600,2.5~End of file",
                "# t (h), Q (l/s)~0,2000~1,2500",
                "time_min flow_lps~0 2000~60 2500",
                "T Q(1)~h m3/s~0 2~1 2.5",
                "Q,time~2,0~2.5,3600",
                "sep=;~time;Q~0:00;2~1:00;2,5",
                ",time,Q~0,0,2~1,3600,2.5",
                "time,level (m),Q,remark~0,100,2,start~3600,101,2.5",
                "\"time~(h)\",\"Q~(l/s)\"~0,2000~1,2500",
                "Unit: l/s~time,value~0,2000~3600,2500",
                "time,Q~0,2~1800,-9999~3600,2.5",
                "Date,Q~43952.5,2~43952.5416666667,2.5",
                "Year Month Day Hour Q~2020 5 1 23 2~2020 5 2 0 2.5",
                "Date,Time,Q~01MAY2020,2300,2~01MAY2020,2400,2.5",
                "date Q~2020-05-01 00:00 2~2020-05-01 01:00 2.5",
                "2020-03-29T01:30+01:00,2~2020-03-29T03:30+02:00,2.5",
                "Date (dd/mm/yyyy),Q~01/02/2020 23:00,2~02/02/2020 00:00,2.5"
            })
    void eachOfTheseRisesByAHalfInAnHour(String text) {
        Table flow = flow(read(text, ""));
        assertArrayEquals(new double[] {0, 3600}, flow.x(), 1e-9);
        assertArrayEquals(new double[] {2, 2.5}, flow.y(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            01/02/2020,1~01/03/2020,2 | 2020-02-01 or 2020-01-02 | date_order = 'mdy' | 86400 | 2
            0;950~600;1.234 | decimals or thousands | decimal = ',' | 600 | 1234
            0,"1,234"~600,"1,456" | decimals or thousands | decimal = '.' | 600 | 1456
            time,north,south~0,1,2~600,3,4 | column 3 "south" | column = 'south' | 600 | 4
            time,Q (gal/min)~0,1~600,3 | is not known | unit = 'l/s' | 600 | 0.003
            Flows are in cfs~time,Q~0,1~600,3 | names the unit cfs | unit = 'cfs' | 600 | 0.084950539776
            time,stage (ft)~0,1~600,3 | no heading says | column = 2, unit = 'm3/s' | 600 | 3
            43952.5,1~43953.5,3 | If they are dates | time_unit = 'd' | 43200 | 2
            43952.5,1~43953.5,3 | If they are dates | time_unit = 'd', start = '43952.5 d' | 43200 | 2
            0,1~300,-1~600,3 | q.csv:2 gives -1 | missing = -1 | 300 | 2
            0,1~1,1~2,1~3,~102,2 | no values for 100 s | max_gap = '2 min' | 52 | 1.5
            25.10.2020 02:00;1~25.10.2020 02:30;2~25.10.2020 02:00;3 | clocks went back | time_zone = 'Europe/Berlin' | 3600 | 3
            """)
    void ambiguityIsNamedWithTheKeyThatSettlesIt(
            String text, String cause, String option, double second, double expected) {
        assertRefused(() -> read(text, ""), "case.toml:12:", cause, option.split(" ")[0] + " = ");
        assertEquals(expected, flow(read(text, ", " + option)).at(second), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,Q~0,1O~300,2~600,3 | q.csv:2:
            time,Q~O,10~300,2~600,3 | q.csv:2:
            time,Q~0,1~3OO,2~600,3 | q.csv:3:
            time,Q~0,1~peak,2~600,3 | q.csv:3:
            time,Q~0,1~300,2,5~600,3 | q.csv:3:
            time,Q~0,1,5~300,2,5 | q.csv:2:
            time,Q~0,1~900,2~600,3 | q.csv:4:
            time,Q~0,1~600,2~600,3 | q.csv:4:
            2020-05-01,1~2020-05-32,2~2020-06-02,2 | q.csv:2:
            2020-05-01 00:00,1~2020-05-01 00:05,2 | covers 2020-05-01T00:00:00 to
            time,Q | no row
            """)
    void slipIsNeverPassedOver(String text, String place) {
        assertRefused(() -> read(text, ""), place);
    }

    @Test
    void fileMustNameItsUnitBesideATerrainInFeet() {
        assertRefused(
                () -> read("0,1~600,2", "", "terrain.z_unit=ft", "outflow.level=101 ft"), "names no unit", "unit = ");
        assertEquals(
                0.002,
                flow(folder.read("terrain.z_unit=ft", "outflow.level=101 ft", "inflow.top.discharge.unit=l/s"))
                        .at(600));
    }

    @Test
    void readingIsReportedAndIdleOptionsAreRefused() {
        read("t (h);Q (cfs)~0;1,5~1;2", "");
        assertSays(folder.readings(), "semicolons", "decimal commas", "in h;", "in cfs");
        assertRefused(() -> read("0,1~600,2", ", date_order = 'dmy'"), "date_order has no effect");
        assertRefused(() -> read("0,1~600,2", ", colum = 2"), "nearest known key is \"column\"");
    }
}
