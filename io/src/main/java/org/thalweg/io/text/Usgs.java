package org.thalweg.io.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thalweg.io.text.TextTable.Row;

/**
 * The tables of the U.S. Geological Survey. In an RDB file a parameter's code heads its column; the Water Data API gives
 * the code in each row, beside the value.
 */
final class Usgs {
    static final String PARAMETER = "parameter_code";
    static final String STATISTIC = "statistic_id";

    /** The number of the series, the parameter and the statistic. R puts an X before them. */
    private static final Pattern CODE =
            Pattern.compile("(?i)X?_*(?:(?!\\d{5}_000(?:0\\d|11)$)\\d+_)?(\\d{5})(?:_(\\d{5}|mean))?");

    private static final String GAUGE_HEIGHT = "00065";

    /** In the order of preference. */
    private static final Map<Measure, List<String>> CODES = Map.of(
            Measure.DISCHARGE, List.of("00060", "00061", "30208"),
            Measure.LEVEL,
                    List.of("63160", "62620", "62615", "63158", "62619", "62614", "00062", GAUGE_HEIGHT, "30207"));

    private Usgs() {}

    /** Whether the table has the Survey's own headings. Its numbers are then seldom in SI. */
    static boolean wrote(TextTable sheet) {
        return sheet.headed("agency_cd|monitoring_location_id") >= 0;
    }

    /** Whether the headings are parameter codes. Other agencies' gauges have numbers of five digits too. */
    static boolean coded(TextTable sheet) {
        boolean own = sheet.headed("agency_cd|site_no") >= 0;
        return IntStream.range(0, sheet.width())
                .mapToObj(n -> code(sheet, n))
                .anyMatch(code -> own ? !code.isEmpty() : code.startsWith("0006"));
    }

    /** Whether this is a table of the Water Data API, whose rows come in any order. */
    static boolean listed(TextTable sheet) {
        return sheet.headed("value") >= 0
                && sheet.headed(PARAMETER + "|unit_of_measure|monitoring_location_id|time_series_id") >= 0;
    }

    private static Optional<Matcher> codes(TextTable sheet, int column) {
        return Optional.of(CODE.matcher(sheet.heading(column).replace(' ', '_')))
                .filter(Matcher::matches);
    }

    private static String code(TextTable sheet, int column) {
        return codes(sheet, column).map(found -> found.group(1)).orElse("");
    }

    /** The parameter of a column of values, or empty. */
    static String parameter(TextTable sheet, Row row, int column) {
        return listed(sheet) ? cell(sheet, row, PARAMETER) : coded(sheet) ? code(sheet, column) : "";
    }

    private static String cell(TextTable sheet, Row row, String heading) {
        int column = sheet.headed(heading);
        return column < 0 ? "" : padded(row.cell(column));
    }

    /** A spreadsheet drops a code's leading zeros. */
    private static String padded(String code) {
        return code.isEmpty() ? code : "0".repeat(Math.max(0, 5 - code.length())) + code;
    }

    /** Of the API's rows, those of the best parameter for a measure. Rows that the user has chosen may be of any. */
    static List<Row> rowsOf(TextTable sheet, List<Row> rows, Measure measure, boolean chosen) {
        int column = sheet.headed(PARAMETER);
        if (column < 0 || !listed(sheet) || !CODES.containsKey(measure)) {
            return rows;
        }
        List<String> held =
                RowSelection.distinct(rows, column).stream().map(Usgs::padded).toList();
        Optional<String> best = CODES.getOrDefault(measure, List.of()).stream()
                .filter(held::contains)
                .findFirst();
        if (best.isEmpty() && !chosen) {
            throw sheet.fault("this USGS record has no " + measure.word() + ". It holds "
                    + Numbers.quoteAll(RowSelection.pairs(sheet, column, held))
                    + ". Download one that has, or name one of these as where.");
        }
        return rows.stream()
                .filter(row -> best.isEmpty() || padded(row.cell(column)).equals(best.get()))
                .toList();
    }

    /** The column of the best parameter for a measure. */
    static int choose(TextTable sheet, Measure measure, Hints hints) {
        List<Integer> all = IntStream.range(0, sheet.width())
                .filter(n -> !code(sheet, n).isEmpty())
                .boxed()
                .toList();
        for (String code : CODES.getOrDefault(measure, List.of())) {
            List<Integer> found =
                    all.stream().filter(n -> code(sheet, n).equals(code)).toList();
            if (!found.isEmpty()) {
                return Column.choose(sheet, found, Measure.OTHER, hints, "");
            }
        }
        List<String> held = all.stream()
                .map(n -> code(sheet, n) + " " + Numbers.quote(meaning(sheet, code(sheet, n), n)))
                .toList();
        throw sheet.fault("this USGS record has no " + measure.word() + ". It holds " + String.join(", ", held)
                + ". Download one that has, or to name one by its code, " + hints.ask("column"));
    }

    /** A parameter's description above the table, which ends in its unit; or else its unit, or the column's heading. */
    static String meaning(TextTable sheet, String code, int column) {
        Pattern line = Pattern.compile("\"?#\\s+\\d+\\s+" + Pattern.quote(code) + "\\s+(?:\\d{5}\\s+)?(.*)");
        Optional<String> stated = sheet.preamble().stream()
                .map(line::matcher)
                .filter(found -> !code.isEmpty() && found.matches())
                .map(found -> found.group(1))
                .findFirst();
        if (sheet.headed("unit_of_measure") >= 0) {
            return sheet.heading(column);
        }
        return stated.orElse(
                switch (code) {
                    case "00060", "00061", "72137" -> "cfs";
                    case "30208" -> "m3/s";
                    case "30207" -> "m";
                    default ->
                        CODES.getOrDefault(Measure.LEVEL, List.of()).contains(code) ? "ft" : sheet.heading(column);
                });
    }

    /** Whether a parameter counts from the gauge's own zero. */
    static boolean gaugeHeight(String code) {
        return code.equals(GAUGE_HEIGHT) || code.equals("30207");
    }

    /** The datum that a parameter's definition names, or empty. */
    static String datum(String code) {
        return switch (code) {
            case "63160", "62620", "62615" -> "NAVD 88";
            case "63158", "62619", "62614" -> "NGVD 29";
            default -> "";
        };
    }

    static boolean dailyMean(TextTable sheet, Row row, int column) {
        String statistic = listed(sheet)
                ? cell(sheet, row, STATISTIC)
                : codes(sheet, column).map(found -> found.group(2)).orElse("");
        return statistic.matches("(?i)00003|mean");
    }

    /** The value of NAME=VALUE in a rating's remarks, such as {@code RATING OFFSET1}. */
    static Optional<String> remark(TextTable sheet, String section, String name) {
        Pattern pattern = Pattern.compile("(?i)//" + section + " (?:.* )?" + name + "=(?:\"+([^\"]*)\"|([^\\s\",;]+))");
        return sheet.preamble().stream()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1) != null ? found.group(1) : found.group(2))
                .findFirst();
    }
}
