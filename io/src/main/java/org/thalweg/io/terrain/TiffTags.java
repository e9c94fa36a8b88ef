package org.thalweg.io.terrain;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of one image in a TIFF file, whatever types they are stored in. */
record TiffTags(Directory directory) {
    private static final int GDAL_METADATA = 42_112;

    /** Empty where the tag is absent. */
    double[] numbers(int tag) {
        Entry entry = directory.getEntryById(tag);
        if (entry == null) {
            return new double[0];
        }
        Object value = entry.getValue();
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        double[] numbers = new double[Array.getLength(value)];
        Arrays.setAll(numbers, n -> ((Number) Array.get(value, n)).doubleValue());
        return numbers;
    }

    int integer(int tag, int otherwise) {
        double[] numbers = numbers(tag);
        return numbers.length == 0 ? otherwise : (int) numbers[0];
    }

    String text(int tag) {
        Entry entry = directory.getEntryById(tag);
        Object value = entry == null ? "" : entry.getValue();
        return value instanceof String[] parts ? String.join("\0", parts) : String.valueOf(value);
    }

    /** An item of GDAL's metadata, by a pattern for its name, or empty. */
    String gdalItem(String name) {
        Matcher item = Pattern.compile("(?i)<Item name=\"(?:" + name + ")\"[^>]*>([^<]*)<")
                .matcher(text(GDAL_METADATA));
        return item.find() ? item.group(1).strip() : "";
    }
}
