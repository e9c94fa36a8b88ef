package org.thalweg.io.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The usual spellings of a date, a time of day and a time zone. */
final class Dates {
    private static final String CLOCK = "(?<h>\\d{1,4})(?::(?<m>\\d\\d)(?::(?<s>\\d\\d(?:[.,]\\d+)?))?)";
    private static final Pattern ELAPSED = Pattern.compile("(?i)" + CLOCK + "(?: ?[ap]m)?");
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:t|,? +|[_:]| at )(?<h>\\d\\d?)(?:[:.h]?(?<m>\\d\\d)(?:[:.]?(?<s>\\d\\d(?:[.,]\\d+)?))?)?"
                    + " ?(?<half>[ap]\\.?m\\.?)?)? ?\\(?(?<zone>[a-z]{1,5}|(?:utc|gmt)?[+-]\\d\\d?(?::?\\d\\d)?)?\\)?");
    private static final Pattern WITH_TIME = Pattern.compile(
            "(?i):|^\\d{10,14}$|\\d[t_]\\d|\\d ?[ap]m$|(?:\\d{4}|[-/.\\p{L}]\\d\\d|^\\d\\d? \\p{L}+ \\d\\d),? +\\d{4}$(?<=.{12})");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
    private static final Pattern NUMERIC =
            Pattern.compile("(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)(?!\\d)\\.?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern DAY_NAME =
            Pattern.compile("(\\d{4}|\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(\\p{L}{3,9})\\.?,?[-/ ]?(\\d{4}|\\d\\d)");
    private static final Pattern NAME_DAY =
            Pattern.compile("(\\p{L}{3,9})\\.?[-/ ]+(\\d\\d?)(?:st|nd|rd|th)?,?[-/ ]+(\\d{4}|\\d\\d)");

    /** How the months begin in English, German, French, Spanish, Italian and Dutch. */
    private static final List<Pattern> MONTHS = List.of(
                    "jan|j\u00E4n|ene|gen",
                    "feb|f[e\u00E9]v",
                    "mar|m\u00E4r|mrz|maa|mrt",
                    "apr|avr|abr",
                    "may|mai|mag|mei",
                    "jun|juin|giu",
                    "jul|juil|lug",
                    "aug|ao[u\u00FB]|ago",
                    "sep|set",
                    "oct|okt|ott",
                    "nov",
                    "d[e\u00E9]c|dez|dic")
            .stream()
            .map(Pattern::compile)
            .toList();

    /** Hours east of Greenwich. CST and BST are also used in Asia; the records that spell them are American and British. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("mez", 1),
            Map.entry("mesz", 2),
            Map.entry("ast", -4),
            Map.entry("adt", -3),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7),
            Map.entry("akst", -9),
            Map.entry("akdt", -8),
            Map.entry("hst", -10),
            Map.entry("jst", 9),
            Map.entry("aest", 10),
            Map.entry("aedt", 11));

    /** The order of year, month and day where all three are numbers. */
    enum Order {
        YMD,
        DMY,
        MDY
    }

    /** A moment as it was written; {@code zone} is empty if it names none. */
    record Stamp(LocalDateTime local, String zone) {}

    private Dates() {}

    static boolean isClock(String cell) {
        return cell.indexOf(':') > 0 && ELAPSED.matcher(cell).matches();
    }

    /** The seconds in hours:minutes or hours:minutes:seconds, or NaN. */
    static double elapsed(String cell) {
        Matcher clock = ELAPSED.matcher(cell);
        return clock.matches() && cell.charAt(cell.length() - 1) <= '9'
                ? seconds(clock, Integer.parseInt(clock.group("h")))
                : Double.NaN;
    }

    private static double seconds(Matcher clock, int hour) {
        double minute = clock.group("m") == null ? 0 : Numbers.parse(clock.group("m"));
        double second =
                clock.group("s") == null ? 0 : Numbers.parse(clock.group("s").replace(',', '.'));
        return minute < 60 && second < 61 ? 3600.0 * hour + 60 * minute + second : Double.NaN;
    }

    /** Whether this is a date in some order, and not just a number. */
    static boolean isDate(String cell) {
        return cell.length() >= 6
                && cell.length() < 60
                && cell.chars().filter(Character::isDigit).count() >= 4
                && !Decimals.isNumber(cell)
                && (parse(cell, Order.YMD) != null || parse(cell, Order.DMY) != null || parse(cell, Order.MDY) != null);
    }

    /** Whether a date goes on to a time of day, with a colon or as HEC's "30Apr2020 2400" does. */
    static boolean hasTime(String cell) {
        return WITH_TIME.matcher(cell).find();
    }

    /** Null unless the text is a date. The order counts only where the text could be read in another. */
    static @Nullable Stamp parse(String cell, Order order) {
        String text = cell.toLowerCase(Locale.ROOT);
        text = text.isEmpty() || text.charAt(0) <= '9'
                ? text
                : WEEKDAY.matcher(text).replaceFirst("");
        try {
            Matcher date = NUMERIC.matcher(text);
            if (date.lookingAt()) {
                return withTime(numeric(date, order), text.substring(date.end()));
            }
            if (date.usePattern(COMPACT).lookingAt()) {
                return withTime(
                        date(date.group(1), date.group(2), date.group(3)),
                        text.substring(8).replaceFirst("^(?=\\d)", " "));
            }
            if (date.usePattern(DAY_NAME).lookingAt()) {
                boolean yearFirst = date.group(1).length() == 4;
                return withTime(
                        date(date.group(yearFirst ? 1 : 3), month(date.group(2)), date.group(yearFirst ? 3 : 1)),
                        text.substring(date.end()));
            }
            return date.usePattern(NAME_DAY).lookingAt()
                    ? withTime(date(date.group(3), month(date.group(1)), date.group(2)), text.substring(date.end()))
                    : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable LocalDate numeric(Matcher date, Order order) {
        String first = date.group(1);
        String last = date.group(4);
        if (first.length() == 4
                || (order == Order.YMD
                        && first.length() == 2
                        && last.length() == 2
                        && date.group(2).equals("-"))) {
            return date(first, date.group(3), last);
        }
        if (order == Order.YMD || last.length() == 1) {
            return null;
        }
        return order == Order.DMY ? date(last, date.group(3), first) : date(last, first, date.group(3));
    }

    private static LocalDate date(String year, String month, String day) {
        int number = Integer.parseInt(year);
        return LocalDate.of(
                year.length() > 2 ? number : number + (number < 69 ? 2000 : 1900),
                Integer.parseInt(month),
                Integer.parseInt(day));
    }

    private static String month(String name) {
        for (int n = 0; n < MONTHS.size(); n++) {
            if (MONTHS.get(n).matcher(name).lookingAt()) {
                return Integer.toString(n + 1);
            }
        }
        return "0";
    }

    private static @Nullable Stamp withTime(@Nullable LocalDate day, String rest) {
        Matcher time = TIME.matcher(rest);
        if (day == null || !time.matches()) {
            return null;
        }
        int hour = time.group("h") == null ? 0 : Integer.parseInt(time.group("h"));
        String half = time.group("half");
        double seconds = seconds(time, half == null ? hour : hour % 12 + (half.startsWith("p") ? 12 : 0));
        if (!(seconds <= 86_400) || (half != null && hour > 12)) {
            return null;
        }
        return new Stamp(
                day.atStartOfDay().plusNanos(Math.round(seconds * 1e9)),
                time.group("zone") == null ? "" : time.group("zone"));
    }

    /** A zone by its abbreviation, its offset, or its name in the tz database. */
    static Optional<ZoneId> zone(String name) {
        Integer hours = ZONES.get(name.toLowerCase(Locale.ROOT));
        try {
            String offset = name.replaceFirst("(?i)^(?:utc|gmt) ?", "").replaceFirst("^([+-])(\\d:)", "$10$2");
            return Optional.of(hours != null ? ZoneOffset.ofHours(hours) : ZoneId.of(offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
