package org.thalweg.io.text;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells the data from small tables above them, such as a gauge's history. Rows are passed over only on firm evidence,
 * for a remark among the data must not cut off those before it.
 */
final class Preamble {
    private static final Pattern LAST_LINE = Pattern.compile(
            "(?iu)[\\[<]?(?:values|data|werte|messwerte|daten|valeurs|donn\u00E9es|valores|datos|dati)[]>]?:?");

    private enum KeyKind {
        NUMBER,
        CLOCK,
        DAY,
        MOMENT
    }

    private Preamble() {}

    /** The row after the one line, such as "Values:", that announces the data; or else 0. */
    static int announced(List<List<String>> rows, List<List<Integer>> filled) {
        int[] found = IntStream.range(0, rows.size())
                .filter(n -> rows.get(n).size() == 1
                        && LAST_LINE.matcher(rows.get(n).get(0)).matches())
                .toArray();
        return found.length == 1 && filled.stream().skip(found[0]).anyMatch(columns -> columns.size() > 1)
                ? found[0] + 1
                : 0;
    }

    /**
     * The first of the rows {@code alike} that is data. Earlier ones are not if their keys are of another kind, as days
     * are beside dates with a time, and a row of headings or labels follows them.
     */
    static int firstData(List<List<String>> rows, List<List<Integer>> filled, List<Integer> alike, int key) {
        Map<KeyKind, List<Integer>> kinds = alike.stream()
                .collect(Collectors.groupingBy(
                        n -> kind(rows.get(n).get(key)), LinkedHashMap::new, Collectors.toList()));
        int first =
                Collections.max(kinds.values(), (a, b) -> a.size() - b.size()).get(0);
        int heading = IntStream.range(0, first)
                .filter(n -> rows.get(n).size() > 1 && filled.get(n).isEmpty())
                .max()
                .orElse(-1);
        return alike.stream().filter(n -> n > heading).findFirst().orElseThrow();
    }

    private static KeyKind kind(String cell) {
        if (Decimals.isNumber(cell)) {
            return KeyKind.NUMBER;
        }
        return Dates.isClock(cell) ? KeyKind.CLOCK : Dates.hasTime(cell) ? KeyKind.MOMENT : KeyKind.DAY;
    }
}
