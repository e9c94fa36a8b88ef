package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.thalweg.io.InputException;
import org.thalweg.io.terrain.NetcdfVariable.NumberType;
import org.thalweg.io.text.Numbers;

/** Which stored values of a NetCDF variable are data (CF conventions, section 2.5.1). */
record ValidValues(double least, double most, double[] missing) {
    static ValidValues of(Path file, NetcdfVariable variable) {
        double[] range = bounds(variable, "valid_range");
        double[] least = bounds(variable, "valid_min");
        double[] most = bounds(variable, "valid_max");
        double low = range.length == 2 ? range[0] : least.length == 1 ? least[0] : Double.NaN;
        double high = range.length == 2 ? range[1] : most.length == 1 ? most[0] : Double.NaN;
        // A negative scale turns bounds that were given unpacked.
        boolean turned = first(variable, "scale_factor", 1) < 0
                && (unpacked(variable, "valid_range")
                        || unpacked(variable, "valid_min")
                        || unpacked(variable, "valid_max"));
        ValidValues valid = new ValidValues(turned ? high : low, turned ? low : high, missing(variable));
        if ((range.length != 0 && range.length != 2) || valid.least > valid.most) {
            throw new InputException(
                    file,
                    "the valid range of " + Numbers.quote(variable.name())
                            + " is not a least and a greatest value. Correct it with ncatted.");
        }
        return valid;
    }

    static double first(NetcdfVariable variable, String key, double otherwise) {
        double[] numbers = variable.numbers(key);
        return numbers.length == 0 ? otherwise : numbers[0];
    }

    /** As stored. */
    private static double[] bounds(NetcdfVariable variable, String key) {
        if (!unpacked(variable, key)) {
            return stored(variable, key);
        }
        return Arrays.stream(variable.numbers(key))
                .map(bound ->
                        Math.rint((bound - first(variable, "add_offset", 0)) / first(variable, "scale_factor", 1)))
                .toArray();
    }

    /** CF wants the bounds of packed integers packed too. Real numbers there can only be meant unpacked. */
    private static boolean unpacked(NetcdfVariable variable, String key) {
        return variable.type().integral()
                && variable.attribute(key).stream()
                        .anyMatch(bound -> bound instanceof Float || bound instanceof Double);
    }

    private static double[] stored(NetcdfVariable variable, String key) {
        NumberType type = variable.type();
        double wrap = type.unsigned() ? Math.scalb(1.0, Byte.SIZE * type.bytes()) : 0;
        boolean single = !type.integral() && type.bytes() == Float.BYTES;
        return Arrays.stream(variable.numbers(key))
                .map(value -> single ? (float) value : value < 0 ? value + wrap : value)
                .toArray();
    }

    private static double[] missing(NetcdfVariable variable) {
        double[] fill = stored(variable, "_FillValue");
        return DoubleStream.concat(
                        fill.length > 0 ? Arrays.stream(fill) : DoubleStream.of(usualFill(variable.type())),
                        Arrays.stream(stored(variable, "missing_value")))
                .toArray();
    }

    /** What the NetCDF library leaves where nothing was written. That of real numbers is past all data anyway. */
    private static double usualFill(NumberType type) {
        double count = Math.scalb(1.0, Byte.SIZE * type.bytes());
        return !type.integral() || type.bytes() == 1 ? Double.NaN : type.unsigned() ? count - 1 : 1 - count / 2;
    }

    /** The value, or NaN. */
    double filter(double value) {
        for (double code : missing) {
            if ((float) value == (float) code) {
                return Double.NaN;
            }
        }
        return value < least || value > most ? Double.NaN : value;
    }
}
