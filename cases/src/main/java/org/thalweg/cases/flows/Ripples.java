package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.function.DoubleUnaryOperator;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;

/** Small standing waves under surface tension and under the sub-grid diffusion of the level. */
final class Ripples implements Validation {
    private static final double TENSION = 0.073;
    private static final double VISCOSITY = 1e-6;
    private static final int PERIODS = 5;

    @Override
    public About about() {
        return new About("ripples", "Surface tension, and surface diffusion without a closure", Cost.QUICK, "", """
                Half a standing wave with kH = 1 on 32 x 10 cells, without friction. At a length of 10 mm, its period must
                follow w^2 = (g k + sigma k^3 / rho) tanh(kH). At 6.3 m and with a diffusivity D of the level, its amplitude
                must decay at the rate D k^2 / 2, over and above the decay without diffusion. D is a multiple of the
                viscosity, so that wave has no closure.""");
    }

    @Override
    public void run(Trial trial) {
        double k = 2 * Math.PI / 0.01;
        double period = period(k, TENSION);
        Curve capillary = level(trial, k, TENSION, 0);
        double[] risings = capillary.risings(0);
        trial.percentOff(
                "capillary period, s",
                Curve.of(risings.length, n -> n, n -> risings[n]).slope(),
                period,
                3);
        trial.panel("A capillary wave", "time, ms", "level / amplitude")
                .reference(
                        "theory",
                        capillary
                                .map((t, z) -> StrictMath.cos(2 * Math.PI * t / period))
                                .scaled(1000, 1))
                .line("Thalweg", capillary.scaled(1000, 1));

        double diffusivity = 0.1;
        Curve damped = level(trial, 1, 0, diffusivity);
        trial.percentOff("rate of decay, 1/s", decay(damped) - decay(level(trial, 1, 0, 0)), diffusivity / 2, 3);
        trial.panel("A diffused wave", "time, s", "level / amplitude")
                .reference("envelope", damped.map((t, z) -> StrictMath.exp(-diffusivity * t / 2)))
                .line("Thalweg", damped);
    }

    private static double period(double k, double tension) {
        return 2 * Math.PI / Math.sqrt((GRAVITY * k + tension * k * k * k / Physics.DENSITY) * StrictMath.tanh(1));
    }

    private static double decay(Curve level) {
        double period = period(1, 0);
        DoubleUnaryOperator amplitude = n -> Curve.sample((n + 0.01) * period, (n + 1) * period, 100, level::at)
                .amplitude(period);
        return StrictMath.log(amplitude.applyAsDouble(0) / amplitude.applyAsDouble(PERIODS - 1))
                / ((PERIODS - 1) * period);
    }

    /** The level at the wall over its first value. */
    private static Curve level(Trial trial, double k, double tension, double diffusivity) {
        double amplitude = 0.002 / k;
        Slice slice = Slice.of(0, Math.PI / k, Math.PI / k / 32, Layers.uniform(0.1 / k));
        Setup setup = slice.over(x -> -1 / k)
                .bedRoughness(Roughness.SLIP)
                .physics(new Physics(
                        tension > 0 ? Physics.DEFAULT.turbulence() : Physics.Turbulence.NONE, VISCOSITY, 0, 0))
                .forces(SingleForce.surface(tension, diffusivity / VISCOSITY))
                .start(slice.start(x -> amplitude * StrictMath.cos(k * x), x -> 0))
                .add(slice.probe(0.01 / k))
                .build();
        Curve.Trace level = new Curve.Trace();
        level.add(0, 1);
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(
                    PERIODS * period(k, tension),
                    () -> level.add(flow.time(), flow.readings().probeLevel()[0] / amplitude));
        }
        return level.curve();
    }
}
