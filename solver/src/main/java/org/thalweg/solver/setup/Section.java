package org.thalweg.solver.setup;

/** A line whose discharge is recorded: positive towards the right of someone who walks from its start to its end. */
public record Section(String name, Line line) {}
