package org.thalweg.io.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;

/** A file that a case names, and the keys beside its name that say how to read it. */
record Source(Value file, Keys keys) implements Hints {
    /** From {@code "name"}, or from <code>{ file = "name", ... }</code>. */
    static Source of(Value value) {
        Keys keys = value.options();
        return new Source(
                new Value(value.key(), keys.require("file", "\"name.csv\"").raw(), value.origin()), keys);
    }

    <T> T read(Function<Path, T> reader) {
        return file.file(reader);
    }

    /** Records how the file was understood. */
    void report(Findings findings, String reading) {
        findings.reading(file.key() + ", " + file.text() + ": " + reading + ".");
    }

    @Override
    public String text(String key) {
        return keys.get(key).map(Value::text).orElse("");
    }

    @Override
    public List<String> texts(String key, int count) {
        return keys.get(key)
                .map(value -> value.list(count, count, "a list of " + count).stream()
                        .map(Value::text)
                        .toList())
                .orElse(List.of());
    }

    @Override
    public OptionalDouble number(String key, Dimension dimension) {
        double least = key.startsWith("max_") ? 0 : -Double.MAX_VALUE;
        return keys.get(key).stream()
                .mapToDouble(value -> value.number(new Range(dimension, least, Double.MAX_VALUE)))
                .findFirst();
    }

    @Override
    public String advice(String key, String example) {
        if (Schema.isTable(keys.table())) {
            return "add " + key + " = " + example + " under " + Schema.header(keys.table()) + ".";
        }
        if (keys.size() > 1) {
            return "add " + key + " = " + example + " within the braces.";
        }
        String name = file.isList() ? "[...]" : '"' + file.text().replace('\\', '/') + '"';
        String options = "{ file = " + name + ", " + key + " = " + example + " }";
        // One of a pair of series stands in a list, under no key of its own.
        return file.key().contains(" ")
                ? "write " + options + " in place of its name."
                : "write " + file.key().replaceFirst(".*\\.", "") + " = " + options + ".";
    }
}
