package org.thalweg.cluster.node;

import org.thalweg.io.casefile.Schedule;
import org.thalweg.solver.setup.Setup;

/** All that a node is told of a run. It holds the terrain, so a node needs no disk. */
public record Job(Setup setup, Schedule schedule, int tile) {}
