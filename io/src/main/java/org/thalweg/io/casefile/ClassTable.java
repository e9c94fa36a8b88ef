package org.thalweg.io.casefile;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.thalweg.io.text.Numbers;

/** The option {@code values} of a raster of classes, such as land cover. It remembers the classes that it lacks. */
final class ClassTable implements DoubleUnaryOperator {
    /** Stands for a class that has no value: no mean with others brings it into the range of any key. */
    private static final double UNLISTED = -1e29;

    private static final int MOST_SHOWN = 20;

    private final Map<Double, Double> values = new HashMap<>();
    private final SortedSet<Double> unlisted = new TreeSet<>();

    ClassTable(Value table, Range range) {
        table.entries("a value for each class, as { 11 = 0.03, 41 = 0.1 }").forEach((name, value) -> {
            double code = Numbers.parse(name.strip());
            if (Double.isNaN(code)) {
                throw table.fault("a raster's classes are numbers, and " + table.key() + " has " + Numbers.quote(name)
                        + ". Put in the number that the raster's legend gives for it.");
            }
            if (values.put(code, value.number(range)) != null) {
                throw table.fault(table.key() + " has the class " + Numbers.show(code) + " twice. Delete one.");
            }
        });
    }

    @Override
    public double applyAsDouble(double code) {
        Double value = values.get(code);
        if (value == null && unlisted.size() <= MOST_SHOWN) {
            unlisted.add(code);
        }
        return value == null ? UNLISTED : value;
    }

    boolean complete() {
        return unlisted.isEmpty();
    }

    /** The classes that were asked for in vain, as entries to fill in. */
    String lacking() {
        return blanks(unlisted);
    }

    static String blanks(Collection<Double> codes) {
        return codes.stream()
                        .limit(MOST_SHOWN)
                        .map(code -> Numbers.show(code) + " = \"...\"")
                        .collect(Collectors.joining(", "))
                + (codes.size() > MOST_SHOWN ? ", ..." : "");
    }
}
