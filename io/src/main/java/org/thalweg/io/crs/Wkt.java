package org.thalweg.io.crs;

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
 * A node of well-known text, of any dialect.
 *
 * @param word a keyword, or a leaf as it was written: a number, a name, or a text with its quotes
 */
record Wkt(String word, List<Wkt> parts) {
    private static final Pattern TOKEN =
            Pattern.compile("\\G[\\s,]*+((?:\"[^\"]*+\")++|[\\[\\]()]|[^\\s,\\[\\]()\"]++)");
    private static final int DEEPEST = 20;

    /** A nameless node that holds all that the text lists; empty if the text is not well formed. */
    static Optional<Wkt> parse(String text) {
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
            String leaf = part instanceof String text ? '"' + text.replace('"', '\'') + '"' : part.toString();
            nodes.add(part instanceof Wkt node ? node : new Wkt(leaf, List.of()));
        }
        return new Wkt(keyword, nodes);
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

    private String text(int index) {
        return index < parts.size() ? parts.get(index).word().replace("\"", "") : "";
    }

    /** The length of this system's unit, m, or NaN. WKT 2 may state it on the axes. */
    double metresPerUnit() {
        return child("UNIT", "LENGTHUNIT")
                .or(() -> child("AXIS").flatMap(axis -> axis.child("UNIT", "LENGTHUNIT")))
                .map(unit -> unit.number(1))
                .orElse(Double.NaN);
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
