package org.thalweg.solver.run;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Post;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;

/** Tilts gravity so that a periodic channel carries a given discharge: a proportional and integral control. */
final class Throttle {
    /** The steps over which an error is made good. */
    private static final double STEPS = 10;

    /** The tilt so far learnt, and that of the next step. */
    double learnt;

    double tilt;

    private final Domain domain;
    private final Tally tally = new Tally(0, 2);

    Throttle(Domain domain) {
        this.domain = domain;
    }

    /** Collective. Measures the flow after a step, of which {@code allowed} is the usual length. */
    void adjust(Mosaic mosaic, Post post, double step, double allowed) {
        tally.reset();
        mosaic.each((tile, scratch) -> {
            for (int j = 0; j < tile.ny; j++) {
                for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                    tally.add(0, tile.doubles(Field.X_FLOW)[p]);
                    tally.add(
                            1,
                            (tile.floats(Field.X_TOP)[p] - tile.floats(Field.X_BOTTOM)[p]) * tile.floats(Field.DY)[p]);
                }
            }
        });
        post.reduce(tally);
        double wanted =
                domain.setup.forces().discharge() * domain.setup.grid().x().cells();
        double urge = tally.sum(1) > 0 ? (wanted - tally.sum(0)) / (tally.sum(1) * GRAVITY * STEPS * allowed) : 0;
        learnt += urge * step / (4 * STEPS * allowed);
        tilt = learnt + urge;
    }
}
