package org.thalweg.cases.flows;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Curve;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.io.casefile.Case;

/** The Green River under one of the models that come before a large-eddy simulation. */
record GreenRiverModel(String name, ClosureChoice model) implements Validation {
    @Override
    public About about() {
        return new About(
                name,
                "The Green River, " + (model.layered() ? model.name() : "depth-averaged"),
                Cost.SLOW,
                GreenRiver.DATA,
                "As `green-river`, with the same roughness, on columns of " + spacing()
                        + " m. [Performance](performance.md) gives each model's cost.");
    }

    @Override
    public void run(Trial trial) throws IOException {
        String layers = model.layered() ? "grid.dz=" + trial.pick(0.15, 0.5) : "grid.depth_averaged=true";
        Case study = Bundled.read(
                GreenRiver.DATA, "grid.dx=" + trial.pick(spacing(), 10), layers, "physics.turbulence=" + model.word());
        Curve errors = trial.measure(study, results -> GreenRiver.scoreReach(trial, results));
        if (model.equals(ClosureChoice.FLAT)) {
            GreenRiver.scoreWideCells(trial, errors, layers);
        }
    }

    /** Steady closures gain little from fine columns, and in layers they cost the most. */
    private int spacing() {
        return model.layered() ? 4 : 2;
    }
}
