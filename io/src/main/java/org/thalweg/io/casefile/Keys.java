package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One table of a case, or one entry of a repeated table. It remembers which of its keys have been read. */
final class Keys {
    private final String table;
    private final Origin origin;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();

    Keys(String table, Origin origin) {
        this.table = table;
        this.origin = origin;
    }

    String table() {
        return table;
    }

    Origin origin() {
        return origin;
    }

    void put(String key, Object raw, Origin where) {
        Schema.check(table, key, where);
        values.put(key, new Value(table.isEmpty() ? key : table + "." + key, raw, where));
    }

    Optional<Value> get(String key) {
        read.add(key);
        return Optional.ofNullable(values.get(key));
    }

    /** A key that must be there; {@code example} is a value to show if it is not. */
    Value require(String key, String example) {
        return get(key).orElseThrow(() -> origin.fault(table + "." + key + " is missing. Add a line such as " + key
                + " = " + example + " under " + Schema.header(table) + "."));
    }

    double number(String key, Range range, double otherwise) {
        return get(key).map(value -> value.number(range)).orElse(otherwise);
    }

    <E extends Enum<E>> E choice(String key, E otherwise) {
        return get(key).map(value -> value.choice(otherwise.getDeclaringClass()))
                .orElse(otherwise);
    }

    /** Which of keys that exclude each other are given. False counts as absent, and an override ousts the file's. */
    List<String> chosen(String... keys) {
        List<String> given = Arrays.stream(keys)
                .filter(key ->
                        get(key).filter(value -> !value.raw().equals(false)).isPresent())
                .toList();
        List<String> overridden = given.stream()
                .filter(key -> get(key).orElseThrow().origin().overridden())
                .toList();
        return overridden.isEmpty() ? given : overridden;
    }

    /** The only one of {@code given}, or empty text if there is none. */
    String only(List<String> given) {
        if (given.size() > 1) {
            throw get(given.get(1))
                    .orElseThrow()
                    .fault(Schema.header(table) + " has both " + given.get(0) + " and " + given.get(1)
                            + ". Keep one of them.");
        }
        return given.isEmpty() ? "" : given.get(0);
    }

    /** No key may be passed over in silence. */
    void refuseUnread() {
        values.forEach((key, value) -> {
            if (!read.contains(key)) {
                throw value.fault(value.key() + " has no effect in this case. Delete it, or add what it depends on.");
            }
        });
    }
}
