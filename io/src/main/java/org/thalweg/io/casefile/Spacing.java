package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.function.Supplier;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Table;

/**
 * How one horizontal direction is cut into cells.
 *
 * @param cells their number, which is known before any memory is spent on them
 */
record Spacing(Value given, double cells, Supplier<double[]> edges) {
    static final Range SIZE = new Range(Dimension.LENGTH, 1e-6, 1e6);

    private static final int PIECES = 100_000;

    /** For the span between two positions, m, on a map whose unit is {@code unit} metres. */
    static Spacing read(Keys keys, String axis, double from, double to, double unit, Findings findings) {
        if (keys.only(keys.chosen("d" + axis, axis + "_edges")).endsWith("edges")) {
            Value list = keys.require(axis + "_edges", "[0, 1]");
            double[] edges = Arrays.stream(rising(list, Range.COORDINATE))
                    .map(edge -> edge * unit)
                    .toArray();
            return new Spacing(list, edges.length - 1, () -> edges);
        }
        Value given = keys.get("d" + axis)
                .or(() -> keys.get("dx").filter(dx -> !dx.isList()))
                .orElseGet(() -> keys.require("d" + axis, "2.0"));
        if (given.isList()) {
            return stretched(given, from, to, unit);
        }
        // The nearest whole number of cells, so that a wall at the far edge moves by half a cell at most.
        double size = given.number(SIZE);
        double exact = (to - from) / size;
        double cells = Math.floor(exact + 0.5 + 1e-9);
        if (cells < 1) {
            throw given.fault(given.key() + " is more than the terrain's " + Dimension.LENGTH.show(to - from) + " in "
                    + axis + ". Use a smaller d" + axis
                    + "; if the terrain is in degrees, add crs = \"EPSG:4326\" under [terrain].");
        }
        if (Math.abs(cells / exact - 1) > 0.002) {
            findings.note("The terrain's " + Dimension.LENGTH.show(Numbers.round(to - from, 6)) + " in " + axis
                    + " are not a whole number of cells. The grid spans " + Dimension.LENGTH.show(cells * size) + ".");
        }
        return new Spacing(
                given, cells, () -> Axis.uniform(from, size, (int) cells, false).edges());
    }

    /** The edges cut the integral of 1 / size into equal parts. */
    private static Spacing stretched(Value given, double from, double to, double unit) {
        Table sizes =
                given.pairs(Range.COORDINATE, SIZE, "a size, or sizes at rising positions, as [[0, 4.0], [100, 1.0]]");
        Table size = new Table(Arrays.stream(sizes.x()).map(x -> x * unit).toArray(), sizes.y());
        double piece = (to - from) / PIECES;
        double[] count = new double[PIECES + 1];
        double[] position = new double[PIECES + 1];
        Arrays.setAll(position, n -> from + n * piece);
        for (int n = 1; n <= PIECES; n++) {
            count[n] = count[n - 1] + piece / size.at(position[n] - piece / 2);
        }
        double cells = Math.max(1, Math.rint(count[PIECES]));
        return new Spacing(given, cells, () -> {
            Table inverse = new Table(count, position);
            double[] edges = new double[(int) cells + 1];
            Arrays.setAll(edges, n -> n == edges.length - 1 ? to : inverse.at(n * count[PIECES] / cells));
            return edges;
        });
    }

    static double[] rising(Value list, Range range) {
        double[] values = list.list(2, Integer.MAX_VALUE, "a list of two or more rising positions").stream()
                .mapToDouble(value -> value.number(range))
                .toArray();
        for (int k = 1; k < values.length; k++) {
            if (values[k] - values[k - 1] < SIZE.least()) {
                throw list.fault(list.key() + " has " + Numbers.show(values[k]) + " after "
                        + Numbers.show(values[k - 1]) + ". List each once, from the lowest up.");
            }
        }
        return values;
    }
}
