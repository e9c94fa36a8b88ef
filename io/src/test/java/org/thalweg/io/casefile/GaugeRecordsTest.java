package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;
import static org.thalweg.io.casefile.GaugeSamples.CFS;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.text.Measure;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/** Records as agencies and other models write them. A tilde ends a line. */
class GaugeRecordsTest {
    private static final String NAMED = "inflow.discharge=q.csv";
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private Case read(String text, String... overrides) {
        folder.write("q.csv", text.replace('~', '\n'));
        return folder.read(Stream.concat(Stream.of(NAMED), Stream.of(overrides)).toArray(String[]::new));
    }

    private static Table flow(Case read) {
        return read.setup().inflows().get(0).discharge();
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @EnumSource
    void recordReadsTheSameHoweverItIsSavedAgain(GaugeSamples sample) {
        Random random = new Random(sample.ordinal());
        for (int trial = 0; trial < 20; trial++) {
            String separator = any(random, List.of("\t", ",", ";"));
            boolean comma = !separator.equals(",") && random.nextInt(3) == 0;
            String day = any(random, List.of("", "yyyy/MM/dd", "dd.MM.yyyy", "M/d/yyyy", "d-MMM-yyyy"));
            List<String> lines = new ArrayList<>(any(random, List.of(List.of(), List.of("Gauge export", ""))));
            lines.addAll(sample.head());
            lines.addAll(sample.rows(own -> day.isEmpty() ? own : own.contains("HH") ? day + " HH:mm" : day));
            lines.add(random.nextInt(lines.size() + 1), any(random, List.of("", "|")));
            UnaryOperator<String> letters = any(
                    random,
                    List.of(
                            UnaryOperator.identity(),
                            text -> text.toUpperCase(Locale.ROOT),
                            text -> text.toLowerCase(Locale.ROOT)));
            String text = letters.apply(lines.stream()
                    .map(line -> Stream.of(line.split("\\|", -1))
                            .map(cell -> comma && cell.matches("-?\\d+\\.\\d+") ? cell.replace('.', ',') : cell)
                            .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                            .collect(Collectors.joining(separator)))
                    .collect(Collectors.joining(any(random, List.of("\n", "\r\n")))));
            folder.write("q.csv", text);
            Inspection inspection = CaseFile.inspect(folder.path(), List.of(NAMED));
            if (!inspection.problems().isEmpty()) {
                // 10.248 between semicolons, and 10,248 between tabs, may well be thousands.
                assertTrue(sample != GaugeSamples.GRDC && comma != separator.equals(";"), text + inspection.problems());
                assertSays(text + inspection.problems(), "decimals or thousands");
                inspection = CaseFile.inspect(
                        folder.path(), List.of(NAMED, "inflow.discharge.decimal=" + (comma ? "," : ".")));
            }
            assertEquals(List.of(), inspection.problems(), text);
            assertEquals(
                    Instant.parse("2020-05-13T00:00:00Z"),
                    inspection.draft().schedule().start(),
                    text);
            assertArrayEquals(sample.expected(), flow(inspection.draft()).y(), 1e-12, text);
            assertArrayEquals(
                    new double[] {0, 86_400, 172_800, 259_200},
                    flow(inspection.draft()).x(),
                    text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,value,unit~0,2000,l/s~3600,2500,l/s",
                "0,2000,l/s~3600,2500,l/s",
                "time,stage,unit,Q,unit~0,1,ft,2000,l/s~3600,1,ft,2500,l/s",
                "time,Q~0,2000~3600,2500~Units: l/s",
                "time,Q~0,2000~# flow unit = l/s~3600,2500",
                "Units: h, l/s~0,2000~1,2500",
                "TimeMin,flow-lps~0,2000~60,2500",
                "time,Q_ML_day~0,172.8~3600,216",
                "# Hydrologic unit: 1406~# Unit of measure: m?s~time,Q~0,2~3600,2.5",
                "1 30Apr2020 2400 00:00 2~2 01May2020 0100 01:00 2.5",
                "Ordinate,Date,FLOW~,,OBS~Units,,CMS~1,30Apr2020 2400,2~2,01May2020 0100,2.5",
                "Stunden;Abfluss~0;2~1;2,5",
                "0,min,2~60,min,2.5",
                "time,Value,Interpolation Type~0,2,603~3600,2.5,603",
                "No.,time,value~1,0,2~2,3600,2.5",
                "Time,Q~43952.5,2~43952.541667,2.5",
                "43952.958333;2~43953;2.5",
                "hours since 2020-05-01,Q~5,2~6,2.5",
                "Ordinate,Date / Time,FLOW~Units,,CMS~Type,,INST-VAL~1,30Apr2020 2400,2~2,01May2020 0030,-901~3,01May2020 0100,2.5"
            })
    void unitIsUsedWhereverItIsStated(String text) {
        Table flow = flow(read(text));
        assertArrayEquals(new double[] {0, 3600}, flow.x(), 1e-9);
        assertArrayEquals(new double[] {2, 2.5}, flow.y(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,Q (1000 cfs)~0,1~600,2 | factor
            time,flow_mgd~0,1~600,2 | not known
            time,Qcfs~0,1~600,2 | not known
            Unit: acre-ft/day~time,Q~0,1~600,2 | acre-ft/day
            Unit: cm~time,value~0,1~600,2 | no unit of discharge
            Unit: cfs~time,Q (m3/s)~0,1~600,2 | several units
            time,value,unit~0,1,cfs~600,2,m3/s | several units
            time,value,unit~0,1,gal/min~600,2,gal/min | gal/min
            time,Q~0,1~600,2~All flows in thousands of cfs | names the unit cfs
            Discharge in m3/h~time,Q~0,1~600,2 | names the unit m3/h
            Time in h~0,1~600,2 | names the unit h
            time,parameter,value~0,Flow (cfs),1~600,Flow (cfs),2 | names the unit cfs
            agency_cd,site_no,Date,Flow~USGS,1,2020-05-13,1~USGS,1,2020-05-14,2 | names no unit
            Ordinate,Q~1,5~2,6 | which column holds the time
            time,Flow ML~0,1~600,2 | not known
            Year,Q~1,1~2,2 | not known
            Time,Q~20000,1~20001,2 | If they are dates
            2020-05-13 00:00,1~Note: gauge moved~2020-05-13 01:00,2~2020-05-13 02:00,2 | q.csv:2:
            """)
    void unitThatCannotBeUsedStopsTheReading(String text, String cause) {
        assertRefused(() -> read(text, "time.end=0"), cause);
    }

    @Test
    void meansStandInTheMiddleOfTheirPeriod() {
        Instant noon = Instant.parse("2020-05-13T12:00:00Z");
        for (String text : List.of(
                "# MEAN DAILY DISCHARGE (Q)~YYYY-MM-DD;hh:mm; Value~2020-05-13;--:--; 1.000~2020-05-14;--:--; 2.000",
                "Ordinate;Date;FLOW~Units;;CMS~Type;;PER-AVER~1;13 May 20, 24:00;1~2;14 May 20, 24:00;2",
                "time,statistic_id,value,unit_of_measure~2020-05-14,3,2,m^3/s~2020-05-13,3,1,m^3/s~2020-05-15,3,1,m^3/s")) {
            Case read = read(text);
            assertEquals(noon, read.schedule().start(), text);
            assertEquals(1.5, flow(read).at(43_200), text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"X_00060_00003", "00060_Mean", "01_00060_00003", "15549_00060_00003", "00060_00003"})
    void usgsCodesAreKnownAsRAndPythonRewriteThem(String heading) {
        Case read = read("site_no,Date," + heading + "~0926,2020-05-13,100~0926,2020-05-14,200");
        assertEquals(Instant.parse("2020-05-13T12:00:00Z"), read.schedule().start());
        assertEquals(100 * CFS, flow(read).at(0), 1e-12);
    }

    private static String feature(String site, String code, int hour, String value, String unit) {
        return """
                {"type": "Feature", "geometry": {"type": "Point", "coordinates": [-109, 40]}, "properties": {
                 "last_modified": "2025-01-01T00:00:00+00:00", "monitoring_location_id": "%s", "parameter_code": "%s",
                 "time": "2024-01-01T0%d:00:00+00:00", "value": %s, "unit_of_measure": "%s", "qualifier": ["ICE"]}}""".formatted(site, code, hour, value, unit);
    }

    @Test
    void waterDataApiGivesEachMeasureItsOwnRows() {
        String json = "{\"type\": \"FeatureCollection\", \"features\": ["
                + String.join(
                        ",",
                        feature("A", "00060", 2, "\"2020\"", "ft^3/s"),
                        feature("A", "00065", 0, "\"1.125\"", "ft"),
                        feature("A", "00060", 1, "null", "ft^3/s"),
                        feature("A", "00060", 0, "2000", "ft^3/s"),
                        feature("A", "00065", 1, "2", "ft"))
                + "]}";
        assertEquals(2010 * CFS, flow(read(json)).at(3600), 1e-12);
        assertRefused(() -> read(json, "outflow.level=q.csv"), "gauge's own zero");
        Setup setup =
                read(json, "outflow.level={ file = 'q.csv', datum = 100 }").setup();
        assertEquals(
                100 + 1.125 * 0.3048,
                ((Outflow.Level) setup.outflows().get(0).control()).level().at(0),
                1e-12);
        String two = json.replace("[{", "[" + feature("B", "00060", 3, "7", "ft^3/s") + ",{");
        assertRefused(() -> read(two), "monitoring_location_id = B", "where = ");
        assertEquals(
                2020 * CFS,
                flow(read(two, "inflow.discharge.where=monitoring_location_id = A"))
                        .greatest(),
                1e-12);
        assertRefused(() -> read(json.replace("00060", "00010")), "has no discharge");
        assertRefused(() -> read(json.replace("2000", "-5")), "feature 4");
        assertSays(
                warnings(
                        json.replace(
                                "{\"type\": \"FeatureC", "{\"links\": [{\"rel\": \"next\"}], \"type\": \"FeatureC"),
                        "datum",
                        "0"),
                "one page");
    }

    /** Of a level record with options, each a key and its value. */
    private List<String> warnings(String text, String... options) {
        folder.write("h.csv", text.replace('~', '\n'));
        Origin origin = new Origin(folder.path().resolve("case.toml"), 1, "");
        Keys keys = new Value("outflow.level", "h.csv", origin).options();
        for (int n = 0; n < options.length; n += 2) {
            keys.put(options[n], options[n + 1], origin);
        }
        Findings findings = new Findings();
        new RunCalendar(60, false, findings)
                .series(new Value("outflow.level", keys, origin), Measure.LEVEL, Range.ELEVATION);
        return findings.warnings().stream().map(Warning::toString).toList();
    }

    @Test
    void levelRecordWithoutADatumAsksForOne() {
        String rows = "~2024-05-06 00:00,1.7~2024-05-06 01:00,1.8";
        for (String head : List.of(
                "Date Time, Water Level",
                "Datum,Wasserstand",
                "Datum: MLLW~date,level",
                "Datum: 211.5 m NAVD88~date,level",
                "Gauge zero is on NAVD88~date,level")) {
            assertSays(warnings(head + rows, "unit", "m"), "h.csv", "datum = ");
            assertEquals(List.of(), warnings(head + rows, "unit", "m", "datum", "0"));
        }
        for (String head : List.of("date,level (m AHD)", "date,level (mAOD)", "# \"datum\"=\"NAVD\"~date,level")) {
            assertEquals(List.of(), warnings(head + rows, "unit", "m"), head);
        }
    }

    @Test
    void everySeriesMayStandInTheCase() {
        Setup setup = folder.read(
                        "inflow.discharge=[[0, 5], ['5 min', '864 ML/d']]",
                        "inflow.concentration=[[0, 0], [600, 4]]",
                        "outflow.level=[[0, 101], [600, '10200 cm']]",
                        "physics.wind_stress=[[[0, 0], [600, 1]], 0.2]")
                .setup();
        assertEquals(7.5, setup.inflows().get(0).discharge().at(150), 1e-12);
        assertEquals(1, setup.inflows().get(0).inlet().concentration().at(150));
        assertEquals(
                101.25,
                ((Outflow.Level) setup.outflows().get(0).control()).level().at(150),
                1e-12);
        assertEquals(0.25, setup.forces().windX().at(150));
        String dated = "inflow.discharge=[[2020-05-01T00:00:00Z, 5], ['2020-05-01T02:00:00+01:00', 11]]";
        assertEquals(
                8, flow(folder.read(dated, "time.start=2020-05-01T00:30:00Z")).at(0));
        assertRefused(() -> folder.read(dated, "time.end=2 h"), "covers");
        assertRefused(() -> folder.read("inflow.discharge=[5, 10]"), "pairs of a time and a value");
        assertRefused(() -> folder.read("inflow.discharge=[[5, 0], [5, 300]]"), "pair 2");
        assertRefused(() -> folder.read("inflow.discharge=[[0, 5], [2020-05-01, 6]]"), "one kind");
        assertRefused(() -> folder.read("inflow.discharge=[[0, -5]]"), "from 0");
    }
}
