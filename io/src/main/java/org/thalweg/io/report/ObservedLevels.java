package org.thalweg.io.report;

import java.nio.file.Path;
import java.util.Arrays;
import org.thalweg.io.InputException;
import org.thalweg.io.terrain.Points;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;

/**
 * Measured water levels, m, at positions in the map's unit.
 *
 * @param unitStated whether the file names the levels' unit; otherwise metres are assumed
 */
public record ObservedLevels(Path file, double[] x, double[] y, double[] level, boolean unitStated) {
    /**
     * Reads a table of x, y and level.
     *
     * @throws InputException if it is not one
     */
    public static ObservedLevels read(Path file) {
        Points points = Points.read(file, Hints.NONE);
        if (points.degrees()) {
            throw new InputException(file, "gives longitude and latitude. Give x and y in the terrain's coordinates.");
        }
        boolean stated = !points.unit().isEmpty();
        double unit = Dimension.LENGTH
                .inSi(stated ? points.unit() : "m")
                .orElseThrow(() -> new InputException(
                        file,
                        "its values are in " + points.unit() + ", so they are not levels. Is it the right file?"));
        double[] level = Arrays.stream(points.z()).map(value -> value * unit).toArray();
        return new ObservedLevels(file, points.x(), points.y(), level, stated);
    }
}
