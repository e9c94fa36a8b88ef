package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Table;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * What a key is set to, and the ways to understand it.
 *
 * @param key in full, such as {@code grid.dx}
 * @param raw as the TOML parser gives it
 */
record Value(String key, Object raw, Origin origin) {
    private static final Pattern QUANTITY = Pattern.compile("\\h*(" + Numbers.DECIMAL + ")\\h*(.*?)\\h*");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");
    private static final Pattern EXTENSION = Pattern.compile(".*\\.[A-Za-z]\\w*");

    InputException fault(String causeAndRemedy) {
        return origin.fault(causeAndRemedy);
    }

    /** The fault of not being {@code wanted}. */
    InputException isNot(String wanted) {
        return fault(key + " is " + shown() + ". It must be " + wanted + ".");
    }

    private String shown() {
        if (raw instanceof TomlArray list) {
            return "a list of " + list.size();
        }
        if (raw instanceof String text) {
            return Numbers.quote(text);
        }
        return raw instanceof TomlTable || raw instanceof Keys
                ? "a table"
                : raw instanceof Double real ? Numbers.show(real) : raw.toString();
    }

    /** A number in SI, or a string of a number and its unit. */
    double number(Range range) {
        double value = raw instanceof Number number ? number.doubleValue() : quantity(range.dimension());
        if (!range.holds(value)) {
            throw isNot(range.toString());
        }
        return value;
    }

    private double quantity(Dimension dimension) {
        Matcher parts = QUANTITY.matcher(raw instanceof String text ? expand(text) : "");
        if (!parts.matches()) {
            throw isNot("a number");
        }
        String unit = parts.group(2);
        if (unit.matches("[,.'\\d].*")) {
            throw isNot("written with a decimal point and without thousands separators");
        }
        String units =
                dimension == Dimension.NONE ? "" : ", or have one of the units " + String.join(", ", dimension.units());
        double factor = unit.isEmpty() ? 1 : dimension.inSi(unit).orElseThrow(() -> isNot("a plain number" + units));
        return Double.parseDouble(parts.group(1)) * factor;
    }

    /** The size in SI of the unit that this names. */
    double unit(Dimension dimension) {
        return dimension.inSi(text()).orElseThrow(() -> isNot("one of " + String.join(", ", dimension.units())));
    }

    /** The entries of a table whose keys are the user's own. */
    Map<String, Value> entries(String form) {
        if (!(raw instanceof TomlTable table)) {
            throw isNot(form);
        }
        Map<String, Value> entries = new LinkedHashMap<>();
        table.entrySet()
                .forEach(entry ->
                        entries.put(entry.getKey(), new Value(key + "." + entry.getKey(), entry.getValue(), origin)));
        return entries;
    }

    /** The keys in braces. A bare name is short for <code>{ file = "name" }</code>. */
    Keys options() {
        if (raw instanceof Keys options) {
            return options;
        }
        Keys options = new Keys(key, origin, new Findings());
        if (raw instanceof TomlTable table) {
            table.entrySet().forEach(entry -> options.put(entry.getKey(), entry.getValue(), origin));
        } else {
            options.put("file", raw, origin);
        }
        return options;
    }

    long integer() {
        if (raw instanceof Long integer) {
            return integer;
        }
        throw isNot("a whole number");
    }

    boolean flag() {
        if (raw instanceof Boolean flag) {
            return flag;
        }
        throw isNot("true or false, without quotes");
    }

    String text() {
        if (raw instanceof TomlArray || raw instanceof TomlTable || raw instanceof Keys) {
            throw isNot("text in quotes");
        }
        return raw.toString();
    }

    /** The constant that this spells in lower case, with hyphens. */
    <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        String name = text().strip().toLowerCase(Locale.ROOT);
        if (names.contains(name)) {
            return type.getEnumConstants()[names.indexOf(name)];
        }
        throw isNot("one of \"" + String.join("\", \"", names) + '"');
    }

    boolean isList() {
        return raw instanceof TomlArray;
    }

    /** The items of a list of {@code fewest} to {@code most}; {@code form} shows the user such a list. */
    List<Value> list(int fewest, int most, String form) {
        if (raw instanceof TomlArray list && list.size() >= fewest && list.size() <= most) {
            return list.toList().stream()
                    .map(item -> new Value("an item of " + key.replace("an item of ", ""), item, origin))
                    .toList();
        }
        throw isNot(form);
    }

    /** Two or more pairs, whose first numbers rise. */
    Table pairs(Range first, Range second, String form) {
        List<List<Value>> pairs = list(2, Integer.MAX_VALUE, form).stream()
                .map(pair -> pair.list(2, 2, "a pair of numbers"))
                .toList();
        double[] x =
                pairs.stream().mapToDouble(pair -> pair.get(0).number(first)).toArray();
        for (int n = 1; n < x.length; n++) {
            if (x[n] <= x[n - 1]) {
                throw isNot(form);
            }
        }
        return new Table(
                x,
                pairs.stream().mapToDouble(pair -> pair.get(1).number(second)).toArray());
    }

    /** Whether this names a file, where a key takes a number or a file. */
    boolean isFile() {
        if (!(raw instanceof String text)) {
            return raw instanceof Keys || raw instanceof TomlTable;
        }
        Matcher parts = QUANTITY.matcher(expand(text));
        if (!parts.matches()) {
            return !text.isBlank();
        }
        boolean quantity = parts.group(2).isEmpty() || Dimension.isUnit(parts.group(2));
        return !quantity && (EXTENSION.matcher(text).matches() || Files.isRegularFile(path()));
    }

    /** Reads the file that this names. A fault in it is reported with both places. */
    <T> T file(Function<Path, T> reader) {
        Path path = path();
        if (!Files.isRegularFile(path)) {
            throw fault(key + " names " + path
                    + (Files.isDirectory(path) ? ", which is a folder" : ", which does not exist")
                    + ". Give a file, by a path from the case file's folder.");
        }
        return within(() -> reader.apply(path));
    }

    /** Reports a fault that the reader finds elsewhere with this key's place as well. */
    <T> T within(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(origin.file() + ":") ? e : fault(key + ": " + message);
        }
    }

    Path path() {
        if (!(raw instanceof String text) || text.isBlank()) {
            throw isNot("a file's path in quotes");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw isNot("a path with / between its folders: within double quotes a backslash starts an escape");
        }
        try {
            String expanded = expand(text);
            Path beside = origin.file().resolveSibling(expanded);
            // A case from Windows, and a path that the shell completed, should both be found.
            Path other =
                    origin.overridden() ? Path.of(expanded) : origin.file().resolveSibling(expanded.replace('\\', '/'));
            return !Files.exists(beside) && Files.exists(other) ? other : beside;
        } catch (InvalidPathException e) {
            throw isNot("a path that this system can spell; for letters beyond ASCII, set LANG=C.UTF-8");
        }
    }

    private String expand(String text) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = System.getenv(variable.group(1));
            if (value == null || value.isEmpty()) {
                throw fault(key + " uses the environment variable " + variable.group(1)
                        + ", which is not set. Set it, or write its value here.");
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
