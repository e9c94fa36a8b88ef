package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Writes values as a case file spells them. */
final class TomlText {
    private TomlText() {}

    static String quoted(String text) {
        return '"' + Toml.tomlEscape(text).toString() + '"';
    }

    /** A file's path for a case: relative if it is near the case, so that the two can move together. */
    static String relative(Path target, Path file) {
        Path whole = target.toAbsolutePath().normalize();
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        Path parent = folder.resolveSibling("");
        boolean near = whole.startsWith(folder)
                || (whole.startsWith(parent) && parent.getNameCount() > 1 && !Files.isSymbolicLink(folder));
        String name = (near ? folder.relativize(whole) : whole).toString();
        return name.isEmpty() ? "." : name;
    }

    /** @param text gives what to write for a string */
    static String of(Value value, Function<Value, String> text) {
        Object raw = value.raw();
        if (raw instanceof TomlArray list) {
            return list.toList().stream()
                    .map(item -> of(new Value(value.key(), item, value.origin()), text))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        if (raw instanceof Keys || raw instanceof TomlTable) {
            Map<String, Value> entries = raw instanceof Keys keys ? keys.all() : value.entries("a table");
            return entries.entrySet().stream()
                    .map(entry -> (entry.getKey().matches("\\w+") ? entry.getKey() : quoted(entry.getKey())) + " = "
                            + of(entry.getValue(), text))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        return raw instanceof String ? quoted(text.apply(value)) : plain(raw);
    }

    private static String plain(Object raw) {
        if (raw instanceof OffsetDateTime date) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(date);
        }
        if (raw instanceof LocalDateTime date) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(date);
        }
        return raw.toString().replace("NaN", "nan").replace("Infinity", "inf");
    }
}
