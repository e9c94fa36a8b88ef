package org.thalweg.io.casefile;

import java.util.List;
import java.util.Locale;
import org.thalweg.io.terrain.Frame;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;

/** The {@code [grid]} table. */
final class GridTable {
    private static final Range SPACING = new Range(Dimension.LENGTH, 1e-6, 1e6);
    private static final int MOST_LAYERS = 2000;

    /** The bed, a copy of it on its way to the nodes, and two more rasters. */
    private static final int BYTES_PER_COLUMN = 4 * Double.BYTES;

    private enum Direction {
        X,
        Y
    }

    private GridTable() {}

    static Grid read(Keys keys, Terrain terrain, List<String> notes) {
        Frame frame = terrain.frame();
        double unit = terrain.crs().metresPerUnit();
        double width = frame.columns() * frame.dx() * unit;
        double height = frame.rows() * frame.dy() * unit;
        Value dx = keys.require("dx", "2.0");
        Value dy = keys.get("dy").orElse(dx);
        double columns = cells(dx, width, "x", notes);
        double rows = cells(dy, height, "y", notes);
        double needed = columns * rows * BYTES_PER_COLUMN;
        if (columns * rows > 2e9 || needed > Runtime.getRuntime().maxMemory()) {
            throw dx.fault(String.format(
                    Locale.ROOT,
                    "the grid would have %.0f x %.0f columns, whose maps alone take %.0f MB, and Java has %d MB."
                            + " Use a larger dx, crop the terrain, or raise -Xmx in JAVA_OPTS.",
                    columns,
                    rows,
                    needed / (1 << 20),
                    Runtime.getRuntime().maxMemory() >> 20));
        }
        List<Direction> periodic = keys
                .get("periodic")
                .map(value -> value.isList() ? value.list(0, 2, "[\"x\"], [\"y\"] or [\"x\", \"y\"]") : List.of(value))
                .orElse(List.of())
                .stream()
                .map(value -> value.choice(Direction.class))
                .toList();
        return new Grid(
                Axis.uniform(frame.west() * unit, dx.number(SPACING), (int) columns, periodic.contains(Direction.X)),
                Axis.uniform(frame.south() * unit, dy.number(SPACING), (int) rows, periodic.contains(Direction.Y)),
                layers(keys, notes));
    }

    /** The nearest whole number of cells, so that a wall at the far edge moves by half a cell at most. */
    private static double cells(Value spacing, double length, String axis, List<String> notes) {
        double exact = length / spacing.number(SPACING);
        double cells = Math.floor(exact + 0.5 + 1e-9);
        if (cells < 1) {
            throw spacing.fault(spacing.key() + " is more than the terrain's " + Dimension.LENGTH.show(length) + " in "
                    + axis + ". Use a smaller d" + axis
                    + "; if the terrain is in degrees, project it with gdalwarp -t_srs.");
        }
        if (Math.abs(cells / exact - 1) > 0.002) {
            notes.add("The terrain's " + Dimension.LENGTH.show(length) + " in " + axis
                    + " are not a whole number of cells. The grid spans "
                    + Dimension.LENGTH.show(cells * spacing.number(SPACING)) + ".");
        }
        return cells;
    }

    private static Layers layers(Keys keys, List<String> notes) {
        List<String> given = keys.chosen("depth_averaged", "dz", "levels");
        if (given.contains("depth_averaged")
                && keys.require("depth_averaged", "true").flag()) {
            if (given.size() > 1) {
                notes.add("The run is depth-averaged, so grid." + given.get(1) + " is not used.");
            }
            return Layers.single();
        }
        return switch (keys.only(given)) {
            case "dz" -> Layers.uniform(keys.require("dz", "0.2").number(SPACING));
            case "levels" -> levels(keys.require("levels", "[0, 1]"));
            default ->
                throw keys.origin()
                        .fault("[grid] does not say how to divide the depth."
                                + " Add dz = 0.2, or levels = [...], or depth_averaged = true.");
        };
    }

    private static Layers levels(Value list) {
        double[] planes = list.list(2, Integer.MAX_VALUE, "a list of two or more rising elevations").stream()
                .mapToDouble(value -> value.number(Range.ELEVATION))
                .toArray();
        for (int k = 1; k < planes.length; k++) {
            if (planes[k] - planes[k - 1] < SPACING.least()) {
                throw list.fault("grid.levels has " + Numbers.show(planes[k]) + " after " + Numbers.show(planes[k - 1])
                        + ". List each elevation once, from the lowest up.");
            }
        }
        return new Layers(planes);
    }

    /** Refuses a level so far above the bed that the level or the layers must be a slip. */
    static void checkDepth(Value given, Site site, Raster level) {
        Grid grid = site.grid();
        for (int j = 0; j < grid.y().cells(); j++) {
            for (int i = 0; i < grid.x().cells(); i++) {
                checkDepth(given, grid.layers(), site.bed().at(i, j), level.at(i, j));
            }
        }
    }

    static void checkDepth(Value given, Layers layers, double bed, double level) {
        // An index that overflows stops at the end of its range, where differences mean nothing.
        if (level > bed
                && ((long) layers.layerAt(level) - layers.layerAt(bed) > MOST_LAYERS
                        || Math.abs((long) layers.layerAt(bed)) > 1 << 30)) {
            throw given.fault(given.key() + " reaches " + Dimension.LENGTH.show(level) + " over a bed at "
                    + Dimension.LENGTH.show(bed) + ", which takes more than " + MOST_LAYERS
                    + " layers. Check the level's unit and datum, or use thicker layers in [grid].");
        }
    }
}
