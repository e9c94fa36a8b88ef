package org.thalweg.cases.flows;

import java.util.Arrays;
import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/** The closures alone, in flows simple enough to have closed forms. */
final class Closures implements Validation {
    @Override
    public About about() {
        return new About("closures", "The closures alone", Cost.QUICK, "", """
                Turbulence in still water must decay as k = k0 (1 + (C2 - 1) t eps0 / k0)^(-1 / (C2 - 1)) with C2 = 1.92,
                here for 20 times k0 / eps0. A steady parallel shear over a frictionless bed must get no viscosity from HLES
                once its filter has settled; Smagorinsky's is the yardstick. In a seiche its viscosity must be the
                [closed form](method.md#which-closure) times the response of a first-order high-pass filter, at three frequencies. And k and epsilon must not go negative while
                water sloshes up and down a beach.""");
    }

    @Override
    public void run(Trial trial) {
        decay(trial);
        trial.atMost(
                "hles: viscosity in steady shear, over Smagorinsky's",
                shear(trial, Physics.Turbulence.HLES) / shear(trial, Physics.Turbulence.SMAGORINSKY),
                0.01);
        Curve response =
                Curve.of(3, n -> 0.3 * StrictMath.pow(3.2, n), n -> passed(trial, 0.3 * StrictMath.pow(3.2, n)));
        Curve highPass = Curve.sample(0.1, 4, 80, x -> x / StrictMath.hypot(1, x));
        trial.within(
                "hles: viscosity in a seiche off the filter's response, worst, %",
                response.percentOff(highPass).extreme(), 3);
        trial.panel("The filter of HLES", "frequency times filter time", "share passed")
                .reference("x / sqrt(1 + x^2)", highPass)
                .dots("Thalweg", response);
        drying(trial, ClosureChoice.K_EPSILON, List.of(Quantity.K, Quantity.EPSILON));
        drying(trial, ClosureChoice.SDS, List.of(Quantity.K));
    }

    private static void decay(Trial trial) {
        double energy = 1e-3;
        double time = 10;
        Slice slice = Slice.periodic(1, Layers.uniform(1));
        Setup setup = slice.over(x -> 0)
                .bedRoughness(Roughness.SLIP)
                .physics(ClosureChoice.K_EPSILON.physics(0))
                .closing(new Closing(Closing.Form.STANDARD, 0, energy, energy / time))
                .start(Start.still(new Raster.Constant(20)))
                .build();
        Curve.Trace trace = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(
                    20 * time,
                    time / 2,
                    () -> trace.add(
                            flow.time() / time,
                            flow.fields(Product.VOLUME).get(Quantity.K).at(0, 0, 10) / energy));
        }
        Curve law = trace.curve().map((t, k) -> StrictMath.pow(1 + 0.92 * t, -1 / 0.92));
        trial.within(
                "k-epsilon: decaying k, worst, %", trace.curve().percentOff(law).extreme(), 3);
        trial.panel("Decaying turbulence", "t eps0 / k0", "k / k0")
                .reference("power law", law)
                .dots("Thalweg", trace.curve());
    }

    private static double shear(Trial trial, Physics.Turbulence closure) {
        Grid grid = new Grid(Axis.uniform(0, 1, 8, true), Axis.uniform(0, 1, 32, true), Layers.single());
        Raster u = Raster.of(grid, (x, y) -> 1 + 0.1 * StrictMath.sin(Math.PI * y / 16));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .bedRoughness(Roughness.SLIP)
                .physics(new ClosureChoice(closure, false).physics(0))
                .closing(new Closing(Closing.Form.STANDARD, 10, 0, 0))
                .start(new Start(new Start.Water(new Raster.Constant(1), u, new Raster.Constant(0)), 0, 1))
                .build();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(100);
            return flow.fields(Product.VOLUME).get(Quantity.NU_T).layerMean(0);
        }
    }

    /** The mean viscosity at the end of a basin over one period, over the closed form for the unfiltered strain. */
    private static double passed(Trial trial, double frequencyTimesFilter) {
        double amplitude = 1e-3;
        double wavenumber = Math.PI / 32;
        double frequency = wavenumber * Math.sqrt(Physics.GRAVITY);
        double period = 2 * Math.PI / frequency;
        Slice slice = Slice.of(0, 32, 1, Layers.single());
        Numerics usual = Numerics.DEFAULT;
        Setup setup = slice.over(x -> -1)
                .bedRoughness(Roughness.SLIP)
                .physics(ClosureChoice.HLES.physics(0))
                .numerics(new Numerics(
                        usual.advection(), usual.pressure(), usual.tolerance(), usual.courant(), period / 1000))
                .closing(new Closing(Closing.Form.STANDARD, frequencyTimesFilter / frequency, 0, 0))
                .start(Start.still(slice.raster(x -> amplitude * StrictMath.cos(wavenumber * x))))
                .build();
        Curve.Trace viscosity = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.advanceTo(3 * period);
            flow.advanceTo(
                    4 * period,
                    () -> viscosity.add(
                            flow.time(),
                            flow.fields(Product.VOLUME).get(Quantity.NU_T).at(4, 0, 0)));
        }
        // The root of 2 S:S, averaged over a period.
        double strain = Math.sqrt(2) * 2 / Math.PI * frequency * amplitude * StrictMath.cos(4.5 * wavenumber);
        double gammaSigma = 0.5 * 0.844 * Math.sqrt(1 - 1.0 / 9) * 0.7;
        return viscosity.curve().mean() / (gammaSigma * strain / StrictMath.pow(0.3 * Math.PI, 2));
    }

    private static void drying(Trial trial, ClosureChoice model, List<Quantity> quantities) {
        Slice slice = Slice.of(0, 40, 0.5, model.layers(0.1));
        Setup setup = slice.over(x -> 0.05 * x - 1)
                .bedRoughness(Roughness.manning(0.02))
                .physics(model.physics(0))
                .start(Start.still(slice.raster(x -> x < 8 ? 0.4 : 0)))
                .build();
        Curve.Trace least = new Curve.Trace();
        try (ValidationFlow flow = trial.start(setup)) {
            flow.watch(50, 0.5, () -> {
                SampledField.Group volume = flow.fields(Product.VOLUME);
                for (Quantity quantity : quantities) {
                    for (int k = model.layered() ? -10 : 0; k <= (model.layered() ? 10 : 0); k++) {
                        Arrays.stream(slice.along(volume.get(quantity), k).y())
                                .filter(value -> !Double.isNaN(value))
                                .forEach(value -> least.add(0, value));
                    }
                }
            });
        }
        trial.atLeast(
                model.name() + ": the least value on the beach", least.curve().min(), 0);
    }
}
