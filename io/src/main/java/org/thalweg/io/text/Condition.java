package org.thalweg.io.text;

import java.util.List;
import java.util.stream.Stream;

/** A part of the option {@code where}: an attribute or a column, and the value that it must have. */
public record Condition(String name, String wanted) {
    /** What the option must be, for messages. */
    public static final String FORM = "a name and a value, as \"NAME = VALUE\"";

    /** The parts of "a = 1 and b = 2"; none if the text is not of that form. */
    public static List<Condition> parse(String text) {
        return text.indexOf('=') < 0
                ? List.of()
                : Stream.of(text.split("(?i)(?<=[^=\\s]) and (?=\\w+ *=)", -1))
                        .map(part -> (part.contains("=") ? part : part + "=").split("==?", 2))
                        .map(sides ->
                                new Condition(sides[0].strip(), sides[1].strip().replaceAll("^'|'$", "")))
                        .toList();
    }

    /** Whether two texts are the same word in any case, or the same number. */
    public static boolean same(String one, String other) {
        return one.equalsIgnoreCase(other) || Numbers.parse(one) == Numbers.parse(other);
    }

    public boolean holds(String value) {
        return same(value, wanted);
    }
}
