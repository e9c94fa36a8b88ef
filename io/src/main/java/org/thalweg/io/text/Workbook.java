package org.thalweg.io.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;

/** The table on one sheet of an .xlsx workbook. */
public final class Workbook {
    private static final int MOST_ROWS = 1 << 20;
    private static final int OPENING_ROWS = 200;

    /** A time of fewer days than this is a duration, or a time of day. */
    private static final int LONGEST_DURATION = 400;

    /** The formats of dates and times that ECMA-376 numbers, those of East Asia among them. */
    private static final Pattern TIME_FORMATS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    /** What a format shows as it stands, or that sets a colour or a language. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private final Path file;
    private final Map<String, Boolean> temporal = new HashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private long room = (long) TableText.mostMegabytes(TimeSeriesFile.MOST_MEGABYTES) << 20;

    private Workbook(Path file) {
        this.file = file;
    }

    /** Whether a file is a workbook, and not another kind of zip archive. */
    public static boolean isOne(Path file) {
        if (!TextFile.start(file).equals("PK\3\4")) {
            return false;
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream().anyMatch(part -> part.getName().matches("(?i)xl/workbook\\d*\\.xml"));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file, "this workbook or archive is damaged or cut short. Copy or save it again.");
        }
    }

    static TableText read(Path file, Hints hints) {
        try {
            ReadingOptions options = new ReadingOptions(new WorkbookLimits(file).styled(), false);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), options)) {
                return new Workbook(file).table(book.getSheets().toList(), hints);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // The library meets a damaged part with all kinds of exceptions.
            throw new InputException(
                    file,
                    "this workbook is damaged, or of a kind that is not read, such as Strict Open XML."
                            + " Save it again as a plain .xlsx, or as CSV.");
        }
    }

    private TableText table(List<Sheet> sheets, Hints hints) throws IOException {
        String given = hints.text("sheet").strip();
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                List<String> opening = text(sheet, OPENING_ROWS).lines().toList();
                if (opening.stream().filter(Workbook::isData).count() > 1) {
                    tables.add(sheet);
                } else {
                    // A sheet of notes may name the unit.
                    remarks.addAll(opening);
                }
            }
        }
        List<Sheet> chosen = given.isEmpty()
                ? (tables.isEmpty() ? sheets : tables)
                : sheets.stream()
                        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(given))
                        .toList();
        if (chosen.size() != 1) {
            throw new InputException(
                    file,
                    (given.isEmpty() ? "" : "there is no sheet " + Numbers.quote(given) + ", and ")
                            + "this workbook has the sheets "
                            + Numbers.quoteAll((given.isEmpty() ? chosen : sheets)
                                    .stream().map(Sheet::getName).toList())
                            + ". To choose one, " + hints.ask("sheet"));
        }
        Sheet sheet = chosen.get(0);
        temporal.clear();
        String text = text(sheet, Integer.MAX_VALUE);
        temporal.forEach((format, time) -> {
            if (!time && format.matches(".*[\"\\\\].*")) {
                remarks.add("cells are shown as " + format.replace("\\", "").replace('"', ' '));
            }
        });
        remarks.add(sheet.getName());
        return new TableText(
                file, text, "row", "from the sheet " + Numbers.quote(sheet.getName()), List.copyOf(remarks), List.of());
    }

    private static boolean isData(String line) {
        return Stream.of(line.split("\t", -1)).filter(TableLayout::isValue).count() > 1;
    }

    /** A line for each of the sheet's rows, empty ones too, so that a message gives the row's own number. */
    private String text(Sheet sheet, int mostRows) throws IOException {
        StringBuilder text = new StringBuilder();
        int line = 1;
        try (Stream<Row> stream = sheet.openStream()) {
            Iterator<Row> rows = stream.limit(mostRows).iterator();
            while (rows.hasNext()) {
                Row row = rows.next();
                int before = text.length();
                for (; line < Math.min(row.getRowNum(), MOST_ROWS); line++) {
                    text.append('\n');
                }
                int end = text.length();
                for (Cell cell : row) {
                    String content = content(cell);
                    end = content.isEmpty() ? end : text.length() + content.length();
                    if (text.append(content).append('\t').length() - before > room) {
                        throw new InputException(
                                file, "this workbook holds too many cells. Cut it down to what the run needs.");
                    }
                }
                room -= text.length() - before;
                text.setLength(end);
                text.append('\n');
                line++;
            }
        }
        return text.toString();
    }

    private String content(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            // A formula that no spreadsheet has worked out must not pass for a missing value.
            return TableText.cell(
                    cell.getFormula() != null && cell.getRawValue() == null ? "=" + cell.getFormula() : cell.getText());
        }
        double value = Double.parseDouble(cell.getRawValue());
        String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
        boolean time = format.isEmpty()
                ? TIME_FORMATS.matcher(String.valueOf(cell.getDataFormatId())).matches()
                : temporal.computeIfAbsent(format, Workbook::showsTime);
        if (time && value >= 0 && value < 1e6) {
            return moment(cell, value, format.contains("s.0"));
        }
        BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
        return Math.abs(shown.scale()) > 30 ? shown.toString() : TableText.number(shown.toPlainString());
    }

    private static boolean showsTime(String format) {
        return LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").matches(".*[ymdhs].*");
    }

    /** A column that is filled by adding 1/24 drifts, so times are rounded to the second unless they show less. */
    private static String moment(Cell cell, double days, boolean fractions) {
        if (days < LONGEST_DURATION) {
            long millis = fractions ? Math.round(days * 86_400_000) : 1000 * Math.round(days * 86_400);
            String clock = String.format(
                    Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
            return fractions ? clock + String.format(Locale.ROOT, ".%03d", millis % 1000) : clock;
        }
        LocalDateTime date =
                fractions ? cell.asDate() : cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
        return date.toLocalDate() + (date.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + date.toLocalTime());
    }
}
