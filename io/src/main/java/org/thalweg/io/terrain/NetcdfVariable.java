package org.thalweg.io.terrain;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.io.text.Numbers;

/** A variable of an open NetCDF file, classic or NetCDF-4. */
interface NetcdfVariable {
    /** How numbers are stored. A variable that holds none has no bytes. */
    record NumberType(int bytes, boolean integral, boolean unsigned) {}

    String name();

    int[] shape();

    NumberType type();

    /** The name of a dimension, or empty. */
    String dimension(int index);

    /** An attribute's strings or numbers; none where it is absent. */
    List<Object> attribute(String key);

    /** A box of stored values, with the last index running fastest. */
    double[] read(int[] origin, int[] shape) throws IOException;

    default int rank() {
        return shape().length;
    }

    default String text(String key) {
        List<Object> values = attribute(key);
        return !values.isEmpty() && values.get(0) instanceof String text ? text.strip() : "";
    }

    /** Some writers spell numbers as text. */
    default double[] numbers(String key) {
        return attribute(key).stream()
                .flatMap(value ->
                        value instanceof String text ? Stream.of(text.strip().split("[,\\s]+")) : Stream.of(value))
                .mapToDouble(value ->
                        value instanceof Number number ? number.doubleValue() : Numbers.parse(value.toString()))
                .toArray();
    }

    /** Whether its name, standard name or axis matches a pattern. */
    default boolean says(String names) {
        return Stream.of(name(), text("standard_name"), text("axis")).anyMatch(word -> word.matches("(?i)" + names));
    }
}
