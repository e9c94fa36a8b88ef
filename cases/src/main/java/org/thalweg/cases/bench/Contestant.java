package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.Solver;
import org.thalweg.solver.exchange.Link;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.setup.Setup;

/** A simulation in this JVM, and the laps that it has run. */
final class Contestant implements AutoCloseable {
    /** An end so distant that no step is cut short to meet it. */
    static final double FAR = 1e9;

    private final Simulation simulation;
    private final List<Lap> laps = new ArrayList<>();
    private long timedSteps;
    private long pressureCycles;
    private long exchangeRounds;

    Contestant(Setup setup, int threads) {
        simulation = Solver.start(setup, Link.ALONE, new Layout(Layout.DEFAULT_TILE, threads), seconds -> {});
    }

    /** The contestants take their laps in turn, so that a change in the machine's speed falls on all alike. */
    static void race(Pace pace, Contestant... contestants) {
        for (int lap = 0; lap < pace.turns(); lap++) {
            for (Contestant contestant : contestants) {
                long end = System.nanoTime() + (long) (0.5e9 * pace.lapSeconds());
                contestant.lap(() -> System.nanoTime() - end >= 0);
            }
        }
    }

    void warmUp(int steps) {
        for (int n = 0; n < steps; n++) {
            simulation.step(FAR);
        }
    }

    /** Steps, untimed, until the simulated time has passed. */
    void skipTo(double time) {
        while (simulation.time() < time) {
            simulation.step(FAR);
        }
    }

    /** Times the steps until the simulated time has passed. */
    void lapTo(double time) {
        lap(() -> simulation.time() >= time);
    }

    private void lap(BooleanSupplier done) {
        Effort before = simulation.effort();
        long steps = simulation.steps();
        double time = simulation.time();
        long start = System.nanoTime();
        do {
            simulation.step(FAR);
        } while (!done.getAsBoolean());
        double wallSeconds = 1e-9 * (System.nanoTime() - start);
        Effort after = simulation.effort();
        timedSteps += simulation.steps() - steps;
        pressureCycles += after.pressureCycles() - before.pressureCycles();
        exchangeRounds += after.exchangeRounds() - before.exchangeRounds();
        laps.add(new Lap(
                wallSeconds,
                simulation.time() - time,
                simulation.steps() - steps,
                after.wetCellSteps() - before.wetCellSteps()));
    }

    double pressureCyclesPerStep() {
        return (double) pressureCycles / timedSteps;
    }

    double exchangeRoundsPerStep() {
        return (double) exchangeRounds / timedSteps;
    }

    Simulation simulation() {
        return simulation;
    }

    List<Lap> laps() {
        return laps;
    }

    @Override
    public void close() {
        simulation.close();
    }
}
