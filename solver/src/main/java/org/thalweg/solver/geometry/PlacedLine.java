package org.thalweg.solver.geometry;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Line;

/**
 * What became of an open boundary's line on the grid.
 *
 * @param table "inflow" or "outflow"
 * @param index its place among those
 * @param before how far it was extended beyond its first point, m
 * @param after the same beyond its second
 * @param shareBeyond the share of its water that is expected to cross those extensions
 * @param blocked the boundary of the same kind whose water meets this one's back, if there is one
 * @param isDam whether that water surely gets there
 */
public record PlacedLine(
        String table,
        int index,
        String name,
        Line drawn,
        double before,
        double after,
        double shareBeyond,
        @Nullable String blocked,
        boolean isDam) {
    /** The line with its extensions. */
    public Line extended() {
        double x = (drawn.to().x() - drawn.from().x()) / drawn.length();
        double y = (drawn.to().y() - drawn.from().y()) / drawn.length();
        return Line.of(
                drawn.from().x() - before * x,
                drawn.from().y() - before * y,
                drawn.to().x() + after * x,
                drawn.to().y() + after * y);
    }

    /** The cause and the remedy, for a line that blocks another's water. */
    public String blockage() {
        return table.equals("inflow")
                ? "lies inside the flow from the inflow \"" + blocked + "\". A line reaches from bank to bank and lets"
                        + " nothing through, so it dams that flow. Give an outfall or a tributary as a [[source]], or"
                        + " draw the line across the tributary's own channel."
                : "lies inside the flow to the outflow \"" + blocked
                        + "\". A line reaches from bank to bank, so it takes"
                        + " all of that flow. Give an intake or a pump as a [[source]] with a negative discharge.";
    }
}
