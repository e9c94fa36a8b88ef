package org.thalweg.io.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a column of levels counts from.
 *
 * @param elevation of that zero on the terrain's datum, m
 * @param warnings where neither the case nor the file settles it
 */
record GaugeDatum(double elevation, String reading, List<String> warnings) {
    /** The national height systems, in which terrain is surveyed too. */
    private static final Pattern NATIONAL = Pattern.compile(
            "(?iu)(?<!\\p{L})(?:m ?)?(?:"
                    + "(?:NAVD|NGVD|CGVD|NZVD|EGM|EVRF|DHHN|DVR|IGN)(?: ?\\d+)?|AHD|AOD|ODN|NAP|NHN|NGF|TAW|RH ?2000|NN ?2000"
                    + "|a\\.?m?\\.?s\\.?l\\.?|above (?:mean )?sea level|\u00FC\\.? ?(?:NN|A|M)\\.?|s\\.?n\\.?m\\.?|s\\.l\\.m\\.?)(?!\\p{L})");

    /** Datums of one harbour or gauge, which may lie metres from the terrain's. */
    private static final Pattern LOCAL =
            Pattern.compile("(?i)(?<!\\p{L})(?:ML?LW|MH?HW|MTL|MSL|STND|LWD|IGLD|chart datum|station datum)(?!\\p{L})");

    /** A remark on the values themselves. One that holds a height gives that of the gauge's zero instead. */
    private static final Pattern REMARK = Pattern.compile(
            "(?i)^[\\W_]*(?:(?:vertical[ _])?datum|units?|einheit|(?:water )?(?:levels?|elevations?))\\b(?!.*\\d[.,]\\d)"
                    + "(?!.*\\d ?(?:m|ft|feet)\\b)(.*)");

    /** {@code code} is the column's USGS parameter, or empty. */
    static GaugeDatum of(TextTable sheet, int column, String code, Hints hints) {
        OptionalDouble given = hints.number("datum", Dimension.LENGTH);
        if (given.isPresent()) {
            return new GaugeDatum(
                    given.getAsDouble(),
                    "; its zero is at " + Dimension.LENGTH.show(given.getAsDouble()) + " on the terrain's datum",
                    List.of());
        }
        String remedy = "the elevation of that zero on the terrain's datum, " + hints.ask("datum");
        if (Usgs.gaugeHeight(code)
                || sheet.heading(column).matches("(?i).*gau?ge.?height.*|indep|(?:water.?)?depth.*")) {
            throw sheet.fault(sheet.name(column) + " counts from the gauge's own zero. To give " + remedy);
        }
        List<String> said = Stream.concat(
                        Stream.of(sheet.heading(column), Usgs.datum(code)),
                        sheet.remarks().stream()
                                .map(REMARK::matcher)
                                .filter(Matcher::find)
                                .map(found -> found.group(1)))
                .toList();
        Optional<String> local = find(LOCAL, said);
        Optional<String> national = find(NATIONAL, said);
        if (local.isEmpty() && national.isPresent()) {
            return new GaugeDatum(0, "; its datum, " + national.get() + ", is taken to be the terrain's", List.of());
        }
        return new GaugeDatum(
                0,
                "; taken to be on the terrain's datum",
                List.of(local.map(name -> "its levels count from " + name).orElse("its levels have no stated datum")
                        + ", and they are taken as elevations on the terrain's. If they count from another zero, every"
                        + " level is off by the difference. To give " + remedy + " It is 0 if the two are the same."));
    }

    private static Optional<String> find(Pattern names, List<String> texts) {
        return texts.stream()
                .flatMap(text -> names.matcher(text).results())
                .map(MatchResult::group)
                .findFirst();
    }
}
