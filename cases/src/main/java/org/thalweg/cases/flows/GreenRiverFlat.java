package org.thalweg.cases.flows;

import java.io.IOException;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.io.casefile.Case;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Setup;

/** The Green River in one layer, which is the quick answer that comes before a 3D run. */
final class GreenRiverFlat implements Validation {
    @Override
    public About about() {
        return new About(
                "green-river-flat",
                "The Green River, depth-averaged",
                Cost.SLOW,
                GreenRiver.DATA,
                "As `green-river`, with the same roughness, in one layer.");
    }

    @Override
    public void run(Trial trial) throws IOException {
        Case study = Bundled.read(GreenRiver.DATA, "grid.dx=" + trial.pick(2, 8));
        Setup layered = study.setup();
        Grid flat = new Grid(layered.grid().x(), layered.grid().y(), Layers.single());
        Setup setup = layered.toBuilder().terrain(flat, layered.bed()).build();
        trial.run(
                Case.of(study.title(), setup, study.schedule(), study.crs()),
                results -> GreenRiver.scoreReach(trial, results));
    }
}
