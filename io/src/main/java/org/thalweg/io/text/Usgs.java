package org.thalweg.io.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The tab-separated RDB files of the U.S. Geological Survey, whose headings are parameter codes. */
final class Usgs {
    private static final Pattern CODE = Pattern.compile("X?_?\\d*_(\\d{5})(?:_(\\d{5}))?");
    private static final String GAUGE_HEIGHT = "00065";

    /** In the order of preference. */
    private static final Map<Measure, List<String>> CODES = Map.of(
            Measure.DISCHARGE, List.of("00060", "00061", "30208"),
            Measure.LEVEL,
                    List.of("63160", "62620", "62615", "63158", "62619", "62614", "00062", GAUGE_HEIGHT, "30207"));

    private Usgs() {}

    static boolean wrote(TextTable sheet) {
        return sheet.heading(0).equalsIgnoreCase("agency_cd");
    }

    private static String code(TextTable sheet, int column) {
        Matcher code = CODE.matcher(sheet.heading(column));
        return code.matches() ? code.group(1) : "";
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
                .map(n -> code(sheet, n) + " " + Numbers.quote(meaning(sheet, n)))
                .toList();
        throw sheet.fault("this USGS record has no " + measure.word() + ". It holds " + String.join(", ", held)
                + ". Download one that has, or " + hints.advice("column", "\"CODE\""));
    }

    /** The parameter's description above the table, which ends in its unit. */
    static String meaning(TextTable sheet, int column) {
        String code = code(sheet, column);
        Pattern line = Pattern.compile("#\\s+\\d+\\s+" + code + "\\s+(?:\\d{5}\\s+)?(.*)");
        Optional<String> stated = sheet.preamble().stream()
                .map(line::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .findFirst();
        return stated.orElse(
                switch (code) {
                    case "00060", "00061" -> "cfs";
                    case "30208" -> "m3/s";
                    case "30207" -> "m";
                    default ->
                        CODES.getOrDefault(Measure.LEVEL, List.of()).contains(code) ? "ft" : sheet.heading(column);
                });
    }

    /** Whether the column counts from the gauge's own zero. */
    static boolean gaugeHeight(TextTable sheet, int column) {
        return List.of(GAUGE_HEIGHT, "30207").contains(code(sheet, column))
                || sheet.heading(column).matches("(?i).*gau?ge.?height.*|indep");
    }

    static boolean dailyMean(TextTable sheet, int column) {
        Matcher code = CODE.matcher(sheet.heading(column));
        return code.matches() && "00003".equals(code.group(2));
    }

    /** The value of NAME=VALUE in a rating's remarks, such as {@code RATING OFFSET1}. */
    static Optional<String> remark(TextTable sheet, String section, String name) {
        Pattern pattern = Pattern.compile("//" + section + " (?:.* )?" + name + "=(?:\"([^\"]*)\"|(\\S+))");
        return sheet.preamble().stream()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1) != null ? found.group(1) : found.group(2))
                .findFirst();
    }
}
