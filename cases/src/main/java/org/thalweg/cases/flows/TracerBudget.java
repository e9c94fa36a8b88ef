package org.thalweg.cases.flows;

import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Setup;

/** The tracer in all the water at one time: its total, and its least and greatest concentration. */
record TracerBudget(double total, double least, double most) {
    static TracerBudget of(ValidationFlow flow, Setup setup) {
        Grid grid = setup.grid();
        Layers layers = grid.layers();
        SampledField levels = flow.map(Quantity.LEVEL);
        SampledField salt = flow.fields(Product.VOLUME).get(Quantity.CONCENTRATION);
        double total = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < grid.y().cells(); j++) {
            for (int i = 0; i < grid.x().cells(); i++) {
                double bed = setup.bed().at(i, j);
                double level = levels.at(i, j);
                for (int k = layers.layerAt(bed); layers.plane(k) < level; k++) {
                    // A sliver at the surface that the results leave out moves with the cell below it.
                    double value = Double.isNaN(salt.at(i, j, k)) ? salt.at(i, j, k - 1) : salt.at(i, j, k);
                    if (!Double.isNaN(value)) {
                        double thickness = Math.min(level, layers.plane(k + 1)) - Math.max(bed, layers.plane(k));
                        total +=
                                value * thickness * grid.x().width(i) * grid.y().width(j);
                        least = Math.min(least, value);
                        most = Math.max(most, value);
                    }
                }
            }
        }
        return new TracerBudget(total, least, most);
    }

    /** Scores the conservation and the bounds of a later state. */
    void score(Trial trial, TracerBudget later) {
        trial.within("salt gained, relative", later.total() / total - 1, 1e-6);
        trial.atMost(
                "salt beyond its first range, relative",
                Math.max(0, Math.max(later.most() - most, least - later.least())) / (most - least),
                1e-4);
    }
}
