package org.thalweg.solver.setup;

/** Water that enters across a line: {@code discharge} gives m3/s against simulated seconds. */
public record Inflow(String name, Line line, Table discharge, Inlet inlet) {
    public Inflow(String name, Line line, Table discharge) {
        this(name, line, discharge, Inlet.DEFAULT);
    }
}
