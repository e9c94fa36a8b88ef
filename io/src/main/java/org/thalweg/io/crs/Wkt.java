package org.thalweg.io.crs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.thalweg.io.text.Numbers;

/**
 * A node of well-known text, of any dialect. This only splits the text. Apache SIS reads it when positions must be
 * transformed, but is slow to start, and refuses a projection that it cannot compute even if none need be.
 *
 * @param word a keyword, or a leaf as it was written: a number, a name, or a text with its quotes
 */
record Wkt(String word, List<Wkt> parts) {
    private static final Pattern TOKEN =
            Pattern.compile("\\G[\\s,]*+((?:\"[^\"]*+\")++|[\\[\\]()]|[^\\s,\\[\\]()\"]++)");
    private static final int DEEPEST = 20;

    /** In characters. The longest of EPSG's systems has a tenth as many. */
    static final int LONGEST = 100_000;

    /** A nameless node that holds all that the text lists; empty if the text is not well formed. */
    static Optional<Wkt> parse(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        List<List<Wkt>> open = new ArrayList<>();
        open.add(new ArrayList<>());
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            String word = token.group(1);
            List<Wkt> parts = open.get(open.size() - 1);
            if (word.equals("[") || word.equals("(")) {
                if (parts.isEmpty() || open.size() > DEEPEST) {
                    return Optional.empty();
                }
                open.add(parts.get(parts.size() - 1).parts());
            } else if (word.equals("]") || word.equals(")")) {
                open.remove(open.size() - 1);
                if (open.isEmpty()) {
                    return Optional.empty();
                }
            } else {
                parts.add(new Wkt(word, new ArrayList<>()));
            }
        }
        return open.size() == 1 ? Optional.of(new Wkt("", open.get(0))) : Optional.empty();
    }

    /** A node of strings, which get quotes, of numbers and of other nodes. */
    static Wkt of(String keyword, Object... parts) {
        List<Wkt> nodes = new ArrayList<>();
        for (Object part : parts) {
            nodes.add(part instanceof Wkt node ? node : new Wkt(leaf(part), List.of()));
        }
        return new Wkt(keyword, nodes);
    }

    private static String leaf(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value instanceof String text ? '"' + text.replace('"', '\'') + '"' : value.toString();
    }

    /** A copy that lacks such nodes at any depth. */
    Wkt without(String... keywords) {
        return new Wkt(
                word,
                parts.stream()
                        .filter(part -> !part.is(keywords))
                        .map(part -> part.without(keywords))
                        .toList());
    }

    /** A name without its case, spaces and punctuation, in which the dialects differ. */
    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    boolean is(String... keywords) {
        return Arrays.stream(keywords).anyMatch(word::equalsIgnoreCase);
    }

    Optional<Wkt> child(String... keywords) {
        return parts.stream().filter(part -> part.is(keywords)).findFirst();
    }

    /** The first such node at any depth. */
    Optional<Wkt> find(String... keywords) {
        return is(keywords)
                ? Optional.of(this)
                : parts.stream().flatMap(part -> part.find(keywords).stream()).findFirst();
    }

    String name() {
        return text(0);
    }

    /** Part {@code index} as a number, or NaN. */
    double number(int index) {
        return Numbers.parse(text(index));
    }

    String text(int index) {
        return index < parts.size() ? parts.get(index).word().replace("\"", "") : "";
    }

    /** The size of this node's unit, in metres or radians. WKT 2 may state it on the axes. */
    double unit(double otherwise) {
        String[] units = {"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"};
        return child(units)
                .or(() -> child("AXIS").flatMap(axis -> axis.child(units)))
                .map(unit -> unit.number(1))
                .orElse(otherwise);
    }

    /** This system's EPSG code, or 0. */
    int epsg() {
        return child("AUTHORITY", "ID")
                .filter(id -> id.name().equalsIgnoreCase("EPSG"))
                .map(id -> (int) id.number(1))
                .orElse(0);
    }

    @Override
    public String toString() {
        return parts.isEmpty()
                ? word
                : parts.stream().map(Wkt::toString).collect(Collectors.joining(",", word + "[", "]"));
    }
}
