package org.thalweg.solver.setup;

/** A line across which water leaves, or returns. */
public record Outflow(String name, Line line, Control control) {
    /** What sets the level beyond the line. */
    public sealed interface Control {
        /** The highest level that it can hold while so many m3/s leave, m; minus infinity if it names none. */
        double highestLevel(double discharge);

        /** The control held as it is at time zero. */
        default Control atStart() {
            return this;
        }
    }

    /** A level, m, against simulated seconds. */
    public record Level(Table level) implements Control {
        @Override
        public double highestLevel(double discharge) {
            return level.greatest();
        }

        @Override
        public Control atStart() {
            return new Level(Table.constant(level.at(0)));
        }
    }
}
