package org.thalweg.io.text;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a table. A workbook or JSON is turned into lines with tabs, so that one set of rules reads them all.
 *
 * @param converted those lines, or null where the file is its own text
 * @param counted what the numbers of the lines count: "line", "row" or "feature"
 * @param origin where in the file the converted lines are from
 * @param remarks what the file says outside the table
 */
record TableText(
        Path file,
        @Nullable String converted,
        String counted,
        String origin,
        List<String> remarks,
        List<String> warnings) {
    static final String FEATURE = "feature";

    static TableText of(Path file, Hints hints) {
        if (Workbook.isOne(file)) {
            return Workbook.read(file, hints);
        }
        return TextFile.opening(file).matches("(?s)\\{\\s*\".*")
                ? JsonRecords.read(file)
                : new TableText(file, null, "line", "", List.of(), List.of());
    }

    /** The most that is unpacked or converted, MB. Parsing may need several times as much. */
    static int mostMegabytes(int most) {
        return (int) Math.min(most, (Runtime.getRuntime().maxMemory() >> 20) / 16);
    }

    /** A text as one cell of a converted line. */
    static String cell(String text) {
        return text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ').replace("\"", "");
    }

    /** A stored number as a cell. With three decimals it could pass for thousands, so it gets a fourth. */
    static String number(String digits) {
        int point = digits.indexOf('.');
        return point >= 0 && point == digits.length() - 4 && Decimals.isNumber(digits) && !digits.matches(".*[eE].*")
                ? digits + "0"
                : digits;
    }

    Lines lines() throws IOException {
        return converted == null
                ? new Lines(file, TextFile.open(file), 1)
                : new Lines(file, new StringReader(converted), counted.equals(FEATURE) ? 0 : 1);
    }
}
