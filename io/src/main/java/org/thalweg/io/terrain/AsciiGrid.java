package org.thalweg.io.terrain;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/**
 * The ESRI ASCII grid: a header of keys and numbers, then the values row by row from the north. Also as
 * GeoClaw writes it, with each number before its key, and as a spreadsheet saves it.
 */
final class AsciiGrid {
    private static final Set<String> KEYS = Set.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");

    /** GeoClaw's xlower and ylower are the place of the first value, and so a pixel's centre. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "mx", "ncols",
            "my", "nrows",
            "xlower", "xllcenter",
            "ylower", "yllcenter",
            "xllcentre", "xllcenter",
            "yllcentre", "yllcenter",
            "nodata", "nodata_value",
            "nodatavalue", "nodata_value");

    /** A line that starts with a key and its number, or with a number and its key. */
    private static final Pattern HEADER_LINE =
            Pattern.compile("(?im)^[\\h\"]*+(?:(?:" + String.join("|", KEYS) + "|" + String.join("|", SYNONYMS.keySet())
                    + ")[\\h\",;|=:]++[-+.\\d]|(\\d++)[\\h\",;|]++(?:ncols|nrows|mx|my)\\b)");

    /** Beside a whole number, a comma can be no decimal mark. */
    private static final Pattern COMMAS_PART =
            Pattern.compile("(?i)\\b(?:ncols|mx)[\\h\"]*+,|,[\\h\"]*+(?:ncols|mx)\\b");

    private static final Pattern NO_VALUE = Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)|null|\\*");
    private static final int LONGEST_WORD = 400;

    private final Path file;
    private final Reader text;
    private final Map<String, Double> header = new HashMap<>();
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder letters = new StringBuilder();
    private final boolean commasPart;
    private final boolean numberFirst;
    private int filled;
    private int position;
    private int previous;
    private int line = 1;
    private int wordLine = 1;
    private String word = "";
    private String following = "";
    private int followingLine = 1;
    private boolean points;
    private boolean commas;

    /** Stops at the header's first word, past any title. */
    private AsciiGrid(Path file, Reader text) throws IOException {
        this.file = file;
        this.text = text;
        String opening = TextFile.opening(file);
        Matcher start = HEADER_LINE.matcher(opening);
        boolean found = start.find();
        numberFirst = found && start.group(1) != null;
        commasPart = COMMAS_PART.matcher(opening).find();
        advance();
        advance();
        for (int before = 0; found && !word.isEmpty() && (wordLine == before || !atEntry()); advance()) {
            before = wordLine;
        }
    }

    /** Whether a text begins as such a grid does. */
    static boolean opens(String text) {
        return text.matches("(?is)\"?n(?:cols|rows)\\b.*")
                || HEADER_LINE.matcher(text).results().count() > (text.matches("(?is).*\\b(?:ncols|mx)\\b.*") ? 0 : 3);
    }

    private static String key(String word) {
        String key = word.toLowerCase(Locale.ROOT);
        return SYNONYMS.getOrDefault(key, key);
    }

    private boolean atEntry() {
        String number = numberFirst ? word : following;
        return KEYS.contains(key(numberFirst ? following : word))
                && (!header.isEmpty()
                        || Numbers.DECIMAL.matcher(number.replace(',', '.')).matches());
    }

    static Pixels open(Path file) {
        try (Reader text = TextFile.open(file)) {
            AsciiGrid grid = new AsciiGrid(file, text);
            RasterExtent frame = grid.frame();
            return new Pixels(
                    file,
                    "an ESRI ASCII grid",
                    frame,
                    () -> Reference.beside(file)
                            .or(() -> Reference.auxiliary(file))
                            .orElse(Reference.NONE),
                    "",
                    false,
                    new Pixels.Packing(grid.header.getOrDefault("nodata_value", Double.NaN), 1, 0),
                    (window, sink) -> scan(file, window, sink));
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private static void scan(Path file, Pixels.Window window, Pixels.RowSink sink) {
        try (Reader text = TextFile.open(file)) {
            AsciiGrid grid = new AsciiGrid(file, text);
            grid.values(grid.frame(), window, sink);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private RasterExtent frame() throws IOException {
        while (atEntry()) {
            String key = key(numberFirst ? following : word);
            if (header.put(key, number(numberFirst ? word : following)) != null) {
                throw new InputException(file, wordLine, "the header gives " + key + " twice. Delete one.");
            }
            advance();
            advance();
        }
        double columns = positive("ncols");
        double rows = positive("nrows");
        if (columns % 1 != 0 || rows % 1 != 0) {
            throw new InputException(file, "ncols and nrows must be whole numbers. Correct the header.");
        }
        if (2 * columns * rows > Files.size(file)) {
            throw cutShort("the file is too small for", columns, rows);
        }
        Pixels.checkSides(file, columns, rows);
        double dx = positive(header.containsKey("dx") ? "dx" : "cellsize");
        double dy = positive(header.containsKey("dx") ? "dy" : "cellsize");
        return new RasterExtent((int) columns, (int) rows, corner("xll", dx), corner("yll", dy), dx, dy);
    }

    private double corner(String prefix, double size) {
        if (header.containsKey(prefix + "center") && header.containsKey(prefix + "corner")) {
            throw new InputException(
                    file, "the header gives both " + prefix + "corner and " + prefix + "center. Delete one.");
        }
        return header.containsKey(prefix + "center") ? stated(prefix + "center") - size / 2 : stated(prefix + "corner");
    }

    private double stated(String key) {
        double value = header.getOrDefault(key, Double.NaN);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    file,
                    wordLine,
                    "the header ends at " + Numbers.quote(word) + " without a number for " + key
                            + ". It needs ncols, nrows, xllcorner, yllcorner and cellsize.");
        }
        return value;
    }

    private double positive(String key) {
        if (stated(key) <= 0) {
            throw new InputException(file, key + " must be above zero. Correct the header.");
        }
        return stated(key);
    }

    /** Goes through the whole file, since only its length shows that the header is right. */
    private void values(RasterExtent frame, Pixels.Window window, Pixels.RowSink sink) throws IOException {
        int columns = frame.columns();
        double[] row = new double[window.columns()];
        int firstLine = wordLine;
        long onFirstLine = 0;
        points = false;
        commas = false;
        for (int j = frame.rows() - 1; j >= 0; j--) {
            boolean wanted = j >= window.row() && j < window.row() + window.rows();
            for (int i = -window.column(); i < columns - window.column(); i++) {
                if (word.isEmpty()) {
                    throw cutShort("the file ends in row " + (frame.rows() - j) + " of", columns, frame.rows());
                }
                if (wanted && i >= 0 && i < row.length) {
                    row[i] = number(word);
                }
                onFirstLine += wordLine == firstLine ? 1 : 0;
                advance();
            }
            if (wanted) {
                sink.run(window.column(), j, row);
            }
        }
        if (!word.isEmpty()) {
            throw new InputException(
                    file,
                    wordLine,
                    "there is more than the " + columns + " x " + frame.rows() + " values of the header, from "
                            + Numbers.quote(word) + " on. Correct ncols and nrows.");
        }
        if (onFirstLine == frame.rows()
                && onFirstLine != columns
                && columns > 1
                && wordLine - firstLine + 1 == columns) {
            throw new InputException(
                    file,
                    firstLine,
                    "the file has " + columns + " lines of " + onFirstLine
                            + " values, and the header says the opposite. Swap ncols and nrows, or write one row to a line.");
        }
    }

    private InputException cutShort(String cause, double columns, double rows) {
        return new InputException(
                file,
                wordLine,
                cause + " the " + Numbers.show(columns) + " x " + Numbers.show(rows)
                        + " values of the header. Copy or export it again, or correct ncols and nrows.");
    }

    private double number(String spelled) {
        commas |= spelled.indexOf(',') >= 0;
        points |= spelled.indexOf('.') >= 0;
        double value = commas && points ? Double.NaN : Numbers.parse(spelled.replace(',', '.'));
        if (Double.isNaN(value) && !NO_VALUE.matcher(spelled).matches()) {
            throw new InputException(
                    file,
                    wordLine,
                    Numbers.quote(spelled) + " is not a number like the others."
                            + " Put spaces between the values, and use one decimal mark and no thousands separator.");
        }
        return value;
    }

    /** Moves to the next word, which is empty at the end of the file. */
    private void advance() throws IOException {
        word = following;
        wordLine = followingLine;
        letters.setLength(0);
        boolean comment = false;
        while (letters.length() < LONGEST_WORD) {
            if (position == filled) {
                filled = Math.max(0, text.read(buffer));
                position = 0;
                if (filled == 0) {
                    break;
                }
            }
            char c = buffer[position++];
            line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
            previous = c;
            comment = comment ? c != '\r' && c != '\n' : c == '#' && letters.isEmpty();
            if (!comment && !parts(c)) {
                followingLine = line;
                letters.append(c == '\u2212' ? '-' : c);
            } else if (!letters.isEmpty()) {
                break;
            }
        }
        following = letters.toString();
    }

    private boolean parts(char c) {
        return switch (c) {
            case '\u00A0', ';', '|', '"', '=', ':' -> true;
            case ',' -> commasPart;
            default -> c <= ' ';
        };
    }
}
