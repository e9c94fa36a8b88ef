package org.thalweg.solver.model;

import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.model.InitialCondition.Nodes;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Start;

/** Starts and resumes simulations. */
public final class Solver {
    private Solver() {}

    /**
     * Checks a setup without running it.
     *
     * @throws SetupException if it cannot run
     */
    public static void check(Setup setup) {
        SetupChecks.domainOfNew(setup);
    }

    /** The same for a stored run, which goes on even if one of its lines dams the flow. */
    public static void checkStored(Setup setup) {
        SetupChecks.domainOf(setup);
    }

    /**
     * Collective. Builds the state at time zero.
     *
     * @param spinUp is told the seconds simulated while an automatic start is being found
     */
    public static Simulation start(Setup setup, Link link, Layout layout, DoubleConsumer spinUp) {
        Domain domain = SetupChecks.domainOfNew(setup);
        Start.Water water = setup.start().water();
        if (water != null) {
            return RunningSimulation.start(domain, new InitialCondition(domain, water, Nodes.CENTRES), link, layout);
        }
        SpinUp.Outcome steady = SpinUp.of(setup, Nodes.FACES, layout.threads(), spinUp);
        RunningSimulation flow = RunningSimulation.start(
                domain, new InitialCondition(domain, steady.water(), Nodes.FACES), link, layout);
        flow.unsteadyAfter = steady.unsteadyAfter();
        return flow;
    }

    /**
     * Collective. Goes on from a saved state, on any number of nodes. The tiles keep their saved side.
     *
     * @param shared what {@link Simulation#saveShared} gave
     * @param shares each node's relative speed
     * @param tile gives what {@link Simulation#saveTile} gave, and is asked for this node's tiles alone
     */
    public static Simulation resume(
            Setup setup, Link link, Layout layout, byte[] shared, double[] shares, IntFunction<byte[]> tile) {
        return new SavedState(shared).resume(new Domain(setup), link, layout, shares, tile);
    }

    /** The node that {@link #resume} will give each of the saved run's {@link Simulation#tiles}. */
    public static int[] place(byte[] shared, double[] shares) {
        return new SavedState(shared).place(shares);
    }
}
