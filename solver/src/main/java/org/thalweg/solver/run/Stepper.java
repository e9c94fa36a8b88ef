package org.thalweg.solver.run;

import java.util.function.Consumer;
import org.thalweg.solver.boundary.Gates;
import org.thalweg.solver.closure.Closure;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Post;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.momentum.Predictor;
import org.thalweg.solver.pressure.Equations;
import org.thalweg.solver.pressure.Hsmac;
import org.thalweg.solver.surface.Geometry;
import org.thalweg.solver.surface.Levels;
import org.thalweg.solver.surface.Weights;

/** The time step. Each stage runs on all tiles, and the halos are exchanged between stages. */
final class Stepper {
    static final Field[] SHAPE = {
        Field.X_BOTTOM, Field.X_TOP, Field.X_SEED, Field.Y_BOTTOM, Field.Y_TOP, Field.Y_SEED, Field.LID
    };
    private static final Field[] PREDICTED = {Field.U, Field.V, Field.W, Field.X_CONDUCTANCE, Field.Y_CONDUCTANCE};
    private static final Field[] PREDICTED_FLAT = {Field.U, Field.V, Field.X_CONDUCTANCE, Field.Y_CONDUCTANCE};
    private static final Field[] STATE = {
        Field.U, Field.V, Field.W, Field.PRESSURE, Field.LEVEL, Field.X_MEAN, Field.Y_MEAN
    };
    private static final Field[] STATE_FLAT = {Field.U, Field.V, Field.LEVEL, Field.X_MEAN, Field.Y_MEAN};

    /** What a tile that has just come into use lacks besides. */
    private static final Field[] HISTORY = {Field.LEVEL, Field.LEVEL_BEFORE};

    /** Adams-Bashforth with these schemes is stable below this Courant number. */
    private static final double STABLE = 0.6;

    /** A fixed step that takes the Courant number past this has failed. */
    private static final double HOPELESS = 1;

    final Domain domain;
    final Gates gates;
    final Territory territory;
    final Survey survey;
    final Clock clock;

    Consumer<String> ended = stage -> {};

    private final Mosaic mosaic;
    private final Closure closure;
    private final Hsmac hsmac;
    private final boolean single;

    Stepper(Domain domain, Mosaic mosaic, Post post) {
        this.domain = domain;
        this.mosaic = mosaic;
        gates = new Gates(domain);
        territory = new Territory(domain, gates, mosaic, post);
        survey = new Survey(domain, gates);
        clock = new Clock(domain.setup);
        closure = Closure.of(domain.setup);
        single = domain.stack.single;
        hsmac = new Hsmac(mosaic, domain.setup.numerics(), domain.stack);
    }

    /** The longest step that the flow and the boundaries allow, s. */
    double allowed() {
        gates.prepare(clock.time + clock.lastStep);
        return clock.allowed(survey, gates.rate());
    }

    /** Collective. */
    void advance(double step) {
        Weights weights = new Weights(step, clock.lastStep > 0 ? 0.5 * step / clock.lastStep : 0);
        float crowded = (float) Math.max(STABLE, 1.3 * step * survey.rate());
        gates.prepare(clock.time + 0.5 * step);
        shapeFaces(weights);
        ended.accept("faces");
        mosaic.each((tile, scratch) -> predict(tile, scratch, weights, crowded));
        mosaic.exchange(single ? PREDICTED_FLAT : PREDICTED, null);
        ended.accept("momentum");
        clock.pressureCycles +=
                hsmac.solve(weights, survey.speed(), survey.waveRate(), survey.depth(), territory.owners);
        ended.accept("pressure");
        survey.begin();
        mosaic.each((tile, scratch) -> correct(tile, scratch, weights));
        share();
        ended.accept("correction");
    }

    private void shapeFaces(Weights weights) {
        mosaic.each((tile, scratch) -> {
            territory.of(tile).rim().setLevels();
            Geometry.faces(tile, scratch, weights);
            territory.of(tile).rim().shapeFaces();
            Geometry.lids(tile);
        });
        mosaic.exchange(SHAPE, null);
    }

    private void predict(Tile tile, Scratch scratch, Weights weights, float crowded) {
        Geometry.cells(tile, scratch, domain.stack);
        new Predictor(domain, closure, tile, scratch, weights, crowded)
                .advance(territory.of(tile).walls(), territory.of(tile).stairs());
        territory.of(tile).rim().setVelocities();
    }

    private void correct(Tile tile, Scratch scratch, Weights weights) {
        for (Side side : Side.BOTH) {
            float[] integral = scratch.plane(tile);
            Equations.correct(tile, scratch, side, integral);
            Levels.newFlows(tile, side, integral, Weights.NEW);
        }
        if (!single) {
            Equations.continuity(tile, scratch, domain.stack);
            Equations.accumulate(tile, scratch, domain.stack, (float) weights.step());
        }
        territory.of(tile).rim().setFlows();
        Levels.advance(tile, scratch, weights.step());
        inspect(tile, scratch);
    }

    private void inspect(Tile tile, Scratch scratch) {
        double fixed = domain.setup.numerics().step();
        survey.take(tile, scratch, territory.of(tile).rim(), fixed > 0 ? HOPELESS / fixed : Double.POSITIVE_INFINITY);
        if (territory.calls(tile)) {
            survey.spreads();
        }
    }

    private void share() {
        mosaic.exchange(single ? STATE_FLAT : STATE, survey.tally);
        survey.end();
        if (survey.spreading()) {
            territory.spread();
            mosaic.exchange(HISTORY, null);
        }
    }

    /** Collective. Builds the state at time zero. */
    void begin(Filling filling) {
        Weights none = new Weights(1, 0);
        mosaic.each((tile, scratch) -> filling.levels(tile));
        filling.gauge(gates);
        gates.prepare(0);
        shapeFaces(none);
        mosaic.each((tile, scratch) -> {
            Geometry.cells(tile, scratch, domain.stack);
            filling.velocities(tile);
            territory.of(tile).rim().setVelocities();
        });
        mosaic.exchange(STATE_FLAT, null);
        mosaic.each((tile, scratch) -> {
            for (Side side : Side.BOTH) {
                float[] integral = scratch.plane(tile);
                Equations.correct(tile, scratch, side, integral);
                Levels.newFlows(tile, side, integral, 1);
            }
            if (!single) {
                Equations.continuity(tile, scratch, domain.stack);
            }
            territory.of(tile).rim().setFlows();
        });
        mosaic.exchange(STATE, null);
        // The first pass finds the greatest depth, which tells the second what is too thin to count.
        for (int pass = 0; pass < 2; pass++) {
            survey.begin();
            mosaic.each((tile, scratch) -> {
                new Predictor(domain, closure, tile, scratch, none, 1).diagnose();
                inspect(tile, scratch);
            });
            share();
        }
    }
}
