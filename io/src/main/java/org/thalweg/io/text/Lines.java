package org.thalweg.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;

/** The lines of a table that are not blank. A cell in quotes may run over several. */
final class Lines implements Closeable {
    /** Stands for any run of spaces and tabs. */
    static final char BLANKS = ' ';

    private static final int LONGEST = 20_000;

    private final Path file;
    private final Reader text;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder letters = new StringBuilder();
    private int filled;
    private int position;
    private int number;
    private char previous = '\n';

    /** A line without its end; {@code number} counts from 1. */
    record TextLine(int number, String text) {
        boolean comment() {
            String start = text.stripLeading();
            return (start.startsWith("#")
                            && !start.matches("#(?:N/A|VALUE!|REF!|DIV/0!|NUM!|NAME\\?|##+)[,;\t].*\\d.*"))
                    || start.startsWith("\"#")
                    || start.startsWith("%")
                    || start.startsWith("//");
        }

        /** The cells without quotes and padding, up to the last that is not empty. */
        List<String> cells(char separator) {
            List<String> cells = new ArrayList<>();
            StringBuilder cell = new StringBuilder();
            boolean quoted = false;
            for (int n = 0; n <= text.length(); n++) {
                char c = n < text.length() ? text.charAt(n) : separator;
                boolean parts = c == separator || (separator == BLANKS && c == '\t');
                if (c == '"' && (quoted || cell.toString().isBlank() || text.charAt(n - 1) == '"')) {
                    quoted = !quoted;
                } else if (n < text.length() && (quoted || !parts)) {
                    cell.append(c);
                } else if (separator != BLANKS || !cell.isEmpty()) {
                    cells.add(bare(cell.toString().strip()));
                    cell.setLength(0);
                }
            }
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            return cells;
        }

        /** Spreadsheets keep a number as text with an apostrophe, or as a formula. */
        private static String bare(String cell) {
            return cell.startsWith("'") || cell.startsWith("=\"") ? cell.replaceAll("^(?:'|=\")|['\"]$", "") : cell;
        }
    }

    /** {@code first} is the number of the first line. */
    Lines(Path file, Reader text, int first) {
        this.file = file;
        this.text = text;
        number = first;
    }

    /** Null at the end of the file. */
    @Nullable
    TextLine next() throws IOException {
        letters.setLength(0);
        int first = number;
        boolean quoted = false;
        while (position < filled || fill()) {
            char c = buffer[position++];
            char before = previous;
            previous = c;
            if (c != '\r' && c != '\n') {
                if (c == '"') {
                    quoted = !quoted && "\r\n\t,;|\"".indexOf(before) >= 0 && letters.indexOf("#") != 0;
                }
                append(c, first);
                continue;
            }
            number += c == '\n' && before == '\r' ? 0 : 1;
            if (quoted) {
                append(' ', first);
            } else if (letters.toString().isBlank()) {
                letters.setLength(0);
                first = number;
            } else {
                break;
            }
        }
        if (quoted) {
            throw new InputException(file, first, "a quote opens here and never closes. Close or delete it.");
        }
        return letters.toString().isBlank() ? null : new TextLine(first, letters.toString());
    }

    private void append(char c, int line) {
        if (letters.length() == LONGEST) {
            throw new InputException(
                    file,
                    line,
                    "this line has more than " + Numbers.count(LONGEST, "character")
                            + ", or a quote that never closes. Is this a table with one row to a line?");
        }
        switch (c) {
            case '\u00A0', '\u202F', '\u2009', '\u3000' -> letters.append(' ');
            case '\u2212', '\u2013' -> letters.append('-');
            case '\uFEFF', '\u200B', '\u200E', '\u001A' -> {}
            default -> letters.append(c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - '\uFF01' + '!') : c);
        }
    }

    private boolean fill() throws IOException {
        filled = Math.max(0, text.read(buffer));
        position = 0;
        return filled > 0;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
