package org.thalweg.solver.setup;

/** A line across which water leaves, or returns. */
public record Outflow(String name, Line line, Control control) {
    /** What sets the level beyond the line. */
    public sealed interface Control {}

    /** A level, m, against simulated seconds. */
    public record Level(Table level) implements Control {}
}
