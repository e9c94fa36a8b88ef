package org.thalweg.io.text;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thalweg.io.text.Dates.Order;
import org.thalweg.io.text.Dates.Stamp;
import org.thalweg.io.text.Series.TimeBase;
import org.thalweg.io.text.TextTable.Row;

/** The one or more columns of a table that tell the time. */
final class TimeColumn {
    private static final int SAMPLE_ROWS = 500;
    private static final Pattern DATE_HEADING = Pattern.compile("(?i).*(?:date|datum|fecha|stamp|yyyy).*");
    private static final Pattern ZONE_REMARK = Pattern.compile("(?i)time.?zone\"?\\h*[:=,;\\t]\\h*\"?([\\w/+:-]+)");
    private static final Pattern ZONE_WORD =
            Pattern.compile("(?i)(?<![a-z])(?:(?:utc|gmt) ?[+-]\\d\\d?(?::?\\d\\d)?|[a-z]{3,4}(?![a-z]))");
    private static final List<String> PARTS =
            List.of("year|yy|yyyy|yr", "month|mo|mm", "day|dd|dy", "hour|hh|hr", "minute|min|mn|mm", "second|sec|ss");

    /** The dates under such a heading tell when a row was edited, not when it was measured. */
    private static final Pattern EDITED = Pattern.compile("(?i).*(?:modified|updated|created|retrieved|approved).*");

    private final TextTable sheet;
    private final Hints hints;
    private final List<Integer> columns = new ArrayList<>();
    private final List<String> spellings = new ArrayList<>();
    private double[] seconds = {};
    private TimeBase clock = TimeBase.ELAPSED;
    private String how = "";

    TimeColumn(TextTable sheet, Hints hints, List<Row> rows) {
        this.sheet = sheet;
        this.hints = hints;
        String given = hints.text("time_column");
        int dates =
                find(n -> (given.isEmpty() ? !EDITED.matcher(sheet.heading(n)).matches() : n == sheet.column(given))
                        && holdsDates(n));
        if (dates >= 0) {
            dated(rows, rows.stream().map(whole(dates, rows)).toList());
        } else if (given.isEmpty() && findParts()) {
            dated(rows, rows.stream().map(this::fromParts).toList());
        } else {
            elapsed(rows, given.isEmpty() ? elapsedColumn() : sheet.column(given));
        }
    }

    List<Integer> columns() {
        return columns;
    }

    /** For each row: since 1970 on its clock, or as the file counts them. */
    double[] seconds() {
        return seconds;
    }

    TimeBase clock() {
        return clock;
    }

    String describe() {
        return sheet.names(columns) + how;
    }

    private int find(IntPredicate test) {
        return IntStream.range(0, sheet.width()).filter(test).findFirst().orElse(-1);
    }

    /** A bare number is a date only under such a heading, or if it has the twelve digits of a date and time. */
    private boolean holdsDates(int column) {
        boolean headed = DATE_HEADING.matcher(sheet.heading(column)).matches();
        return sheet.holds(
                column,
                cell -> Dates.isDate(cell)
                        || (headed && serial(cell))
                        || ((headed || (column == 0 && cell.length() >= 8))
                                && cell.matches("\\d+")
                                && Dates.parse(cell, Order.YMD) != null));
    }

    /** A spreadsheet's count of days, between 1954 and 2064. */
    private static boolean serial(String cell) {
        return cell.matches("[2-5]\\d{4}(?:[.,]\\d+)?");
    }

    private Function<Row, String> whole(int date, List<Row> rows) {
        columns.add(date);
        // Spreadsheets leave out the time at midnight, so one date with a time is enough.
        boolean timed = rows.stream().limit(SAMPLE_ROWS).anyMatch(row -> Dates.hasTime(row.cell(date)));
        int time = timed ? -1 : find(n -> isTimeOfDay(n, date));
        int half = find(n -> sheet.holds(n, cell -> cell.matches("(?i)[ap]m")));
        int zone = find(n -> sheet.heading(n).matches("(?i)tz(?:_cd)?|(?:time.?)?zone")
                || sheet.holds(
                        n,
                        cell -> cell.matches("[A-Z]{3,4}") && Dates.zone(cell).isPresent()));
        IntStream.of(time, half, zone).filter(n -> n >= 0).forEach(columns::add);
        boolean military = time >= 0
                && (sheet.heading(time).matches("(?i)hhmm") || sheet.holds(time, cell -> cell.matches("\\d{3,4}")));
        return row -> {
            StringBuilder text = new StringBuilder(row.cell(date));
            if (serial(row.cell(date))) {
                text = new StringBuilder(ElapsedTime.DAY_ZERO
                        .local()
                        .plusSeconds(Math.round(sheet.number(row, date) * 86_400))
                        .toString()
                        .replace("T00:00", time < 0 ? "T00:00" : ""));
            }
            for (int column : columns.subList(1, columns.size())) {
                String cell = row.cell(column);
                text.append(' ')
                        .append(military && column == time ? "0".repeat(Math.max(0, 4 - cell.length())) : "")
                        .append(cell);
            }
            return text.toString().strip();
        };
    }

    private boolean isTimeOfDay(int column, int date) {
        if (sheet.holds(column, Dates::isClock)) {
            return !sheet.heading(column).matches("(?i).*(?:simulation|elapsed).*");
        }
        // Between spaces, HEC's "30Apr2020 2400" is two cells.
        boolean hec = sheet.holds(date, cell -> cell.matches("\\d\\d\\p{L}{3}\\d{4}"))
                && sheet.holds(column, cell -> cell.matches("(?:[01]\\d|2[0-4])[0-5]\\d"))
                && sheet.heading(column).isEmpty()
                && column + 1 < sheet.width();
        return column == date + 1
                && (hec || sheet.heading(column).matches("(?i)time|hour|hhmm|hh"))
                && sheet.holds(column, cell -> cell.matches("\\d{1,4}"));
    }

    private boolean findParts() {
        for (String part : PARTS) {
            int column = find(n -> !columns.contains(n) && sheet.heading(n).matches("(?i)(?:" + part + ")(?: \\[.*)?"));
            if (column < 0) {
                break;
            }
            columns.add(column);
        }
        if (columns.size() < 3) {
            columns.clear();
        }
        return !columns.isEmpty();
    }

    private String fromParts(Row row) {
        Object[] parts = {0L, 0L, 0L, 0L, 0L, 0L};
        for (int n = 0; n < columns.size(); n++) {
            parts[n] = Math.round(sheet.number(row, columns.get(n)));
        }
        return String.format(Locale.ROOT, "%02d-%02d-%02d %02d:%02d:%02d", parts);
    }

    private int elapsedColumn() {
        List<Integer> all = IntStream.range(0, sheet.width())
                .filter(n -> sheet.holds(n, cell -> Decimals.isNumber(cell) || Dates.isClock(cell)))
                .boxed()
                .toList();
        List<Integer> headed = all.stream()
                .filter(n -> Measure.TIME.heads(sheet.heading(n)) || sheet.holds(n, Dates::isClock))
                .toList();
        if (headed.size() == 1) {
            return headed.get(0);
        }
        if (all.size() == 2
                && headed.isEmpty()
                && !Column.isLabel(sheet.heading(all.get(0)))
                && Arrays.stream(Measure.values()).noneMatch(other -> other.heads(sheet.heading(all.get(0))))) {
            return all.get(0);
        }
        throw sheet.fault("it is not clear which column holds the time: " + sheet.names(headed.isEmpty() ? all : headed)
                + ". Write dates as 2020-05-01 12:00, or to choose one by its heading or number, "
                + hints.ask("time_column"));
    }

    private void elapsed(List<Row> rows, int column) {
        columns.add(column);
        ElapsedTime time = ElapsedTime.of(sheet, rows, column, hints);
        if (time.origin().isPresent()) {
            dated(rows, IntStream.range(0, rows.size()).mapToObj(time::date).toList());
        } else {
            clock = time.unit().isEmpty() ? TimeBase.BARE : TimeBase.ELAPSED;
            seconds = time.seconds();
        }
        how = (time.unit().isEmpty() ? ", taken to be in s" : " in " + time.unit()) + how;
    }

    private void dated(List<Row> rows, List<String> dates) {
        spellings.addAll(dates);
        List<Stamp> stamps = stamps(rows);
        boolean own = stamps.stream().anyMatch(stamp -> !stamp.zone().isEmpty());
        boolean known = own
                && stamps.stream()
                        .map(Stamp::zone)
                        .distinct()
                        .allMatch(name -> Dates.zone(name).isPresent());
        Optional<ZoneId> common = known ? Optional.empty() : commonZone();
        clock = own || common.isPresent() ? TimeBase.UTC : TimeBase.LOCAL;
        how += common.map(zone -> ", in the time zone " + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone))
                .orElse(own ? ", with time zones" : ", with no time zone");
        seconds = new double[rows.size()];
        for (int n = 0; n < seconds.length; n++) {
            Stamp stamp = stamps.get(n);
            Optional<ZoneId> zone = own ? Dates.zone(stamp.zone()).or(() -> common) : common;
            if (own && zone.isEmpty()) {
                throw sheet.fault(
                        rows.get(n),
                        Numbers.quote(spellings.get(n))
                                + " has no time zone that Thalweg knows. To give its offset or place, "
                                + hints.ask("time_zone"));
            }
            ZonedDateTime moment = stamp.local().atZone(zone.orElse(ZoneOffset.UTC));
            // When the clocks go back, an hour is written twice.
            if (n > 0 && moment.toEpochSecond() <= seconds[n - 1]) {
                moment = moment.withLaterOffsetAtOverlap();
            }
            seconds[n] = moment.toEpochSecond() + moment.getNano() * 1e-9;
        }
    }

    private Optional<ZoneId> commonZone() {
        String given = hints.text("time_zone");
        if (!given.isEmpty()) {
            return Optional.of(
                    Dates.zone(given)
                            .orElseThrow(
                                    () -> sheet.fault(
                                            "time_zone is " + Numbers.quote(given)
                                                    + ". It must be an offset such as \"-08:00\", \"UTC\", or a place such as \"Europe/Berlin\".")));
        }
        List<String> names = new ArrayList<>();
        // NOAA's LST/LDT and the like name no zone.
        columns.forEach(
                column -> ZONE_WORD.matcher(sheet.heading(column)).results().forEach(word -> names.add(word.group())));
        sheet.preamble().stream()
                .map(ZONE_REMARK::matcher)
                .filter(Matcher::find)
                .forEach(remark -> names.add(remark.group(1)));
        List<ZoneId> zones = names.stream()
                .flatMap(name -> Dates.zone(name).stream())
                .distinct()
                .toList();
        return zones.size() == 1 ? Optional.of(zones.get(0)) : Optional.empty();
    }

    /** The one reading of the dates that suits every row. */
    private List<Stamp> stamps(List<Row> rows) {
        List<Stamp> found = List.of();
        int furthest = 0;
        for (Order order : orders()) {
            List<Stamp> stamps = new ArrayList<>();
            int differing = -1;
            for (String spelling : spellings) {
                Stamp stamp = Dates.parse(spelling, order);
                if (stamp == null) {
                    break;
                }
                differing = differing < 0 && !found.isEmpty() && !stamp.equals(found.get(stamps.size()))
                        ? stamps.size()
                        : differing;
                stamps.add(stamp);
            }
            furthest = Math.max(furthest, stamps.size());
            if (stamps.size() == rows.size() && differing >= 0) {
                throw sheet.fault(
                        rows.get(differing),
                        Numbers.quote(spellings.get(differing)) + " may be "
                                + found.get(differing).local().toLocalDate()
                                + " or " + stamps.get(differing).local().toLocalDate()
                                + ". To say whether the day or the month comes first (dmy, mdy, ymd), "
                                + hints.ask("date_order"));
            }
            if (stamps.size() == rows.size() && found.isEmpty()) {
                found = stamps;
                how = order == Order.YMD ? "" : order == Order.DMY ? ", day first" : ", month first";
            }
            if (found.size() == rows.size()
                    && spellings.stream()
                            .allMatch(text -> text.length() > 4 && text.charAt(4) == '-' && text.indexOf('-') == 4)) {
                break;
            }
        }
        if (found.isEmpty()) {
            throw sheet.fault(
                    rows.get(furthest),
                    Numbers.quote(spellings.get(furthest))
                            + " is not a date like those above it. Correct it; 2020-05-01 12:00 is always understood.");
        }
        return found;
    }

    private List<Order> orders() {
        String given = hints.text("date_order");
        if (!given.isEmpty()) {
            return List.of(Arrays.stream(Order.values())
                    .filter(order -> order.name().equalsIgnoreCase(given))
                    .findFirst()
                    .orElseThrow(() -> sheet.fault(
                            "date_order is " + Numbers.quote(given) + ". It must be \"dmy\", \"mdy\" or \"ymd\".")));
        }
        String heading = sheet.heading(columns.get(0)).toLowerCase(Locale.ROOT);
        // Nobody writes the month first between dots.
        if (heading.matches(".*dd.mm.yy.*") || spellings.get(0).matches("\\d\\d?\\..*")) {
            return List.of(Order.DMY);
        }
        if (heading.matches(".*mm.dd.yy.*")) {
            return List.of(Order.MDY);
        }
        // A spreadsheet respells the dates and leaves their heading.
        boolean yearFirst = heading.matches("yy.*|year.*|yr.*") && Dates.parse(spellings.get(0), Order.YMD) != null;
        return yearFirst ? List.of(Order.YMD) : List.of(Order.values());
    }
}
