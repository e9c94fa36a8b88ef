package org.thalweg.cases.flows;

import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;

/** A trench across a flume, which fills from upstream and moves on. */
record Trench(ClosureChoice model) implements Validation {
    private static final String DATA = "trench-steep";
    private static final double DURATION = 15 * 3600;
    private static final double SPIN_UP = 60;

    @Override
    public About about() {
        return new About(
                DATA + (model.equals(ClosureChoice.LES) ? "" : "-" + model.word()),
                "Trenches that migrate, " + model.word(),
                Cost.SLOW,
                DATA,
                """
                Two tests of Delft Hydraulics (van Rijn 1986, J. Hydraul. Eng. 112), with sides of 1:3 and 1:7: 0.51 m/s, 0.39 m deep,
                over ripples with a roughness of 0.025 m, for 15 hours at 15 degrees. The sand has a d50 of 0.16 mm and a d90 of 0.2 mm,
                settles at 0.013 m/s, and is fed at the model's own equilibrium. The acceleration is 200. Brier's skill score is one
                less the squared error over that of a bed that stays as it was.""");
    }

    @Override
    public void run(Trial trial) {
        double acceleration = trial.pick(200, 400);
        for (String test : List.of("1", "2")) {
            Curve first =
                    Measurements.labelled(DATA, "initial_bed.csv", test, 3).curve(1, 2);
            Curve measured =
                    Measurements.labelled(DATA, "bed_after_15h.csv", test, 3).curve(1, 2);
            Curve found = bed(trial, first, acceleration);
            double share = measured.minus(found).rms() / measured.minus(first).rms();
            trial.atLeast("test " + test + ", Brier skill score", 1 - share * share, 0.85);
            if (test.equals("1") && !trial.coarse()) {
                trial.within(
                        "test 1, the depth with half the acceleration, % off",
                        100 * (bed(trial, first, acceleration / 2).min() / found.min() - 1), 10);
            }
            trial.panel("Test " + test, "x, m", "bed, m")
                    .reference("at first", first)
                    .measured("measured", measured)
                    .line("Thalweg", found);
        }
    }

    private Curve bed(Trial trial, Curve first, double acceleration) {
        SandFlume flume = SandFlume.of(-2, 14, 0.39, 0.51, 0.025, 1.14e-6);
        Sediment sand =
                Sediment.of(new Grains(0.00016, 0.0002, 2650, 0.4, 32, 0.013)).accelerated(acceleration, SPIN_UP);
        try (ValidationFlow flow =
                trial.start(flume.over(first::at, model).sediment(sand).build())) {
            flow.advanceTo(SPIN_UP + DURATION / acceleration);
            return flume.slice().along(flow.map(Quantity.BED_CHANGE)).map((x, change) -> first.at(x) + change);
        }
    }
}
