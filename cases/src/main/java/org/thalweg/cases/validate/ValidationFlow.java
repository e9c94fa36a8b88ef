package org.thalweg.cases.validate;

import java.util.List;
import org.thalweg.cases.SampledField;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Setup;

/** A simulation that a case steps and looks at. */
public final class ValidationFlow implements AutoCloseable {
    private final Setup setup;
    private final Simulation simulation;
    private final Trial trial;

    ValidationFlow(Setup setup, Layout layout, Trial trial) {
        Solver.check(setup);
        this.setup = setup;
        this.trial = trial;
        simulation = Solver.start(setup, Link.ALONE, layout, seconds -> {});
    }

    public double time() {
        return simulation.time();
    }

    /** Takes so many of the steps that the flow chooses. */
    public void step(int steps) {
        for (int n = 0; n < steps; n++) {
            simulation.step(Double.POSITIVE_INFINITY);
        }
    }

    public void advanceTo(double time) {
        advanceTo(time, () -> {});
    }

    /** Steps to a time exactly, and lets a watcher look after each step. */
    public void advanceTo(double time, Runnable watcher) {
        while (simulation.time() < time) {
            simulation.step(time);
            trial.stepped(simulation.time(), simulation.steps());
            watcher.run();
        }
    }

    /** Takes the steps that the flow chooses, and lets a watcher look about once in every interval. */
    public void watch(double until, double interval, Runnable watcher) {
        double[] next = {simulation.time()};
        advanceTo(until, () -> {
            if (simulation.time() >= next[0]) {
                next[0] += interval;
                watcher.run();
            }
        });
    }

    public Readings readings() {
        return simulation.readings();
    }

    /** What the run doubts, as of the last readings. */
    public List<String> warnings() {
        return simulation.warnings();
    }

    public SampledField.Group fields(Product product) {
        return SampledField.gather(simulation, setup.grid(), product);
    }

    /** One quantity of the maps, now. */
    public SampledField map(Quantity quantity) {
        return fields(Product.MAPS).get(quantity);
    }

    /** Hands the trial the worse of the water's ledger and the sediment's. */
    @Override
    public void close() {
        try (simulation) {
            Readings last = simulation.readings();
            trial.ledger(Math.max(last.volumeError(), last.sediment().error()));
        }
    }
}
