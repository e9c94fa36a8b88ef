package org.thalweg.solver.model;

import java.nio.ByteBuffer;
import org.thalweg.solver.diagnostics.Extremes;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Tracer;

/** A run's time and counts, and the choice of its next step. Every node holds the same. */
final class Clock {
    /** A step is at most this many times the last, which keeps the extrapolations stable. */
    private static final double GROWTH = 1.3;

    /** The largest Courant number of gravity waves: small where they are the flow, larger in a river. */
    private static final double WAVES_IN_A_BASIN = 0.5;

    private static final double WAVES_IN_A_RIVER = 3;

    /** The largest nu dt (1 / dx^2 + 1 / dy^2) that the explicit stresses bear beside advection. */
    private static final double DIFFUSION = 0.07;

    /** The averages take a sample after so many steps, and on landing on a time. */
    private static final int SAMPLE_EVERY = 4;

    double time;
    double lastStep;

    /** The last step that the flow allowed, s, before it was shortened to land on a time. */
    double lastAllowed;

    long steps;
    long wetCellSteps;
    long pressureCycles;
    double initialVolume;
    double volumeIn;
    double volumeOut;
    double averaged;

    /** Seconds since averaging began that no sample stands for yet. */
    double unsampled;

    private final Numerics numerics;
    private final double courant;
    private final double averageFrom;
    private final double waveCourant;
    private final double diffusion;
    private final double tracerRate;

    /** The squared frequency of the shortest capillary wave in deep water, and its wavenumber where flow is depth-averaged. */
    private final double tension;

    private final double shortest;

    Clock(Setup setup) {
        numerics = setup.numerics();
        averageFrom = setup.averageFrom();
        courant = setup.courant();
        diffusion = DIFFUSION / Math.max(1, setup.forces().surfaceDiffusion() / 2);
        double per = Math.max(perWidth(setup.grid().x()), perWidth(setup.grid().y()));
        double wavenumber = 3 * per;
        tension = setup.forces().surfaceTension() / Physics.DENSITY * wavenumber * wavenumber * wavenumber;
        shortest = setup.grid().layers().depthAveraged() ? wavenumber : 0;
        tracerRate =
                setup.tracers().stream().mapToDouble(Tracer::diffusivity).max().orElse(0) * per * per;
        waveCourant = setup.isRiver() ? WAVES_IN_A_RIVER : WAVES_IN_A_BASIN;
    }

    private static double perWidth(Axis axis) {
        return axis.cells() == 1 ? 0 : 1 / axis.narrowest();
    }

    /** The longest step that the flow allows, s; infinite where nothing can move. */
    double allowed(Extremes flow, double boundaryRate) {
        if (numerics.step() > 0) {
            return numerics.step();
        }
        double step = Math.min(courant / flow.rate(), Math.min(courant, Numerics.MOST_MEAN_COURANT) / boundaryRate);
        step = Math.min(step, waveCourant / flow.waveRate());
        step = Math.min(step, diffusion / Math.max(tracerRate, flow.viscousRate()));
        step = Math.min(step, 0.5 / Math.sqrt(tension * Math.max(1, shortest * flow.depth())));
        // The level's slope must not itself carry water further than the Courant number allows.
        step = Math.min(step, Math.sqrt(courant / flow.fallRate()));
        return lastStep > 0 ? Math.min(step, Math.min(GROWTH * lastAllowed, 2 * lastStep)) : step;
    }

    /** The Courant number to which slivers are held, where the fastest flow has the given one. */
    double sliverCourant(double fastest) {
        return Math.max(0.6, Math.max(fastest, Math.min(Numerics.MOST_COURANT, 1.3 * fastest)));
    }

    /** The step that reaches {@code until} in equal steps no longer than allowed. */
    double towards(double until, double allowed) {
        double left = until - time;
        return Double.isInfinite(left) ? allowed : left / Math.max(1, Math.ceil(left / allowed - 1e-6));
    }

    /** Whether the averages have begun by the end of a step. */
    boolean isAveraging(double end) {
        return end > averageFrom;
    }

    /** The seconds that a sample at the end of a step is to stand for; zero if none is due. */
    double sample(double step, double end, boolean lands) {
        unsampled += Math.max(0, Math.min(step, end - averageFrom));
        double weight = lands || (steps + 1) % SAMPLE_EVERY == 0 ? unsampled : 0;
        averaged += weight;
        unsampled -= weight;
        return weight;
    }

    /** Enters a step's inward discharges in the ledger. */
    void count(double[] discharges, double step) {
        for (double discharge : discharges) {
            volumeIn += Math.max(0, discharge) * step;
            volumeOut += Math.max(0, -discharge) * step;
        }
    }

    void write(ByteBuffer out) {
        out.putDouble(time).putDouble(lastStep).putDouble(lastAllowed);
        out.putLong(steps).putLong(wetCellSteps).putLong(pressureCycles);
        out.putDouble(initialVolume).putDouble(volumeIn).putDouble(volumeOut);
        out.putDouble(averaged).putDouble(unsampled);
    }

    void read(ByteBuffer in) {
        time = in.getDouble();
        lastStep = in.getDouble();
        lastAllowed = in.getDouble();
        steps = in.getLong();
        wetCellSteps = in.getLong();
        pressureCycles = in.getLong();
        initialVolume = in.getDouble();
        volumeIn = in.getDouble();
        volumeOut = in.getDouble();
        averaged = in.getDouble();
        unsampled = in.getDouble();
    }
}
