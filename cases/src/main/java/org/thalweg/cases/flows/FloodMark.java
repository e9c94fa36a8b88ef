package org.thalweg.cases.flows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.cases.SampledField;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Point;

/**
 * What a flood leaves at a place. A mark on a bank may lie just outside the water of a run, so its figures are those of the
 * nearest column that the flood reached, and NaN if none within reach was.
 */
final class FloodMark {
    /** The depth from which a column counts as flooded, and the furthest that it may lie from the place, m. */
    private static final double FLOODED = 0.1;

    private static final double REACH = 300;

    /** The nearest first. */
    private final List<Column> columns = new ArrayList<>();

    private static final class Column {
        final int i;
        final int j;
        final double distance;
        double highest = Double.NEGATIVE_INFINITY;
        double arrival = Double.POSITIVE_INFINITY;

        Column(int i, int j, double distance) {
            this.i = i;
            this.j = j;
            this.distance = distance;
        }
    }

    FloodMark(Grid grid, Point place) {
        Axis east = grid.x();
        Axis north = grid.y();
        for (int j = north.cellAt(place.y() - REACH); j <= north.cellAt(place.y() + REACH); j++) {
            for (int i = east.cellAt(place.x() - REACH); i <= east.cellAt(place.x() + REACH); i++) {
                double distance = StrictMath.hypot(east.centre(i) - place.x(), north.centre(j) - place.y());
                if (distance <= REACH) {
                    columns.add(new Column(i, j, distance));
                }
            }
        }
        columns.sort(Comparator.comparingDouble(column -> column.distance));
    }

    void read(double time, SampledField.Group maps) {
        SampledField depth = maps.get(Quantity.DEPTH);
        SampledField level = maps.get(Quantity.LEVEL);
        for (Column column : columns) {
            if (depth.at(column.i, column.j) >= FLOODED) {
                column.highest = Math.max(column.highest, level.at(column.i, column.j));
                column.arrival = Math.min(column.arrival, time);
            }
        }
    }

    /** m. */
    double highestLevel() {
        return nearestFlooded().map(column -> column.highest).orElse(Double.NaN);
    }

    /** s. */
    double arrival() {
        return nearestFlooded().map(column -> column.arrival).orElse(Double.NaN);
    }

    private Optional<Column> nearestFlooded() {
        return columns.stream()
                .filter(column -> Double.isFinite(column.arrival))
                .findFirst();
    }
}
