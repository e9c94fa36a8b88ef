package org.thalweg.solver.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.Eddies;
import org.thalweg.solver.boundary.Gates;
import org.thalweg.solver.closure.Closure;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Post;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.momentum.Drive;
import org.thalweg.solver.momentum.Predictor;
import org.thalweg.solver.pressure.Equations;
import org.thalweg.solver.pressure.Hsmac;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.surface.Geometry;
import org.thalweg.solver.surface.Levels;
import org.thalweg.solver.surface.Smoothing;
import org.thalweg.solver.surface.Weights;
import org.thalweg.solver.tracer.Transport;

/** The time step. Each stage runs on all tiles, and the halos are exchanged between stages. */
final class Stepper {
    static final Field[] SHAPE = {
        Field.X_BOTTOM, Field.X_TOP, Field.X_SEED, Field.Y_BOTTOM, Field.Y_TOP, Field.Y_SEED, Field.LID
    };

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
    final Throttle throttle;

    Consumer<String> ended = stage -> {};

    private final Mosaic mosaic;
    private final Closure closure;
    private final Hsmac hsmac;
    private final boolean single;
    private final Post post;
    private final @Nullable Carrier carrier;
    private final Field[] predicted;
    private final Field[] state;

    Stepper(Domain domain, Mosaic mosaic, Post post) {
        this.domain = domain;
        this.mosaic = mosaic;
        gates = new Gates(domain);
        territory = new Territory(domain, gates, mosaic, post);
        survey = new Survey(domain, gates);
        clock = new Clock(domain.setup);
        closure = Closure.of(domain.setup);
        single = domain.stack.single;
        hsmac = new Hsmac(mosaic, domain.setup, domain.stack);
        this.post = post;
        throttle = new Throttle(domain);
        Tracer tracer = domain.setup.tracer();
        carrier = tracer == null ? null : new Carrier(domain, tracer, territory);
        List<Field> velocities = single ? List.of(Field.U, Field.V) : List.of(Field.U, Field.V, Field.W);
        predicted = join(
                velocities,
                List.of(Field.X_CONDUCTANCE, Field.Y_CONDUCTANCE),
                smooths() ? List.of(Field.X_SMOOTHING, Field.Y_SMOOTHING) : List.of());
        state = join(
                velocities,
                List.of(Field.LEVEL, Field.X_MEAN, Field.Y_MEAN, Field.SURFACE_PHI),
                single ? List.of() : List.of(Field.PRESSURE),
                closure.shared());
    }

    @SafeVarargs
    private static Field[] join(List<Field>... lists) {
        List<Field> all = new ArrayList<>();
        for (List<Field> list : lists) {
            all.addAll(list);
        }
        return all.toArray(Field[]::new);
    }

    private boolean smooths() {
        return domain.setup.forces().surfaceDiffusion() > 0;
    }

    /** The longest step that the flow and the boundaries allow, s. */
    double allowed() {
        gates.prepare(clock.time + clock.lastStep);
        return clock.allowed(survey, gates.rate());
    }

    /** Collective. */
    void advance(double step, double allowed) {
        Weights weights = new Weights(step, clock.lastStep > 0 ? 0.5 * step / clock.lastStep : 0);
        double middle = clock.time + 0.5 * step;
        Drive drive = drive(weights, middle);
        gates.prepare(middle);
        shapeFaces(weights);
        ended.accept("faces");
        mosaic.exchange(predicted, null, (tile, scratch) -> predict(tile, scratch, drive));
        ended.accept("momentum");
        clock.pressureCycles +=
                hsmac.solve(weights, survey.speed(), survey.waveRate(), survey.depth(), territory.owners);
        ended.accept("pressure");
        survey.begin();
        Mosaic.Stage correction = (tile, scratch) -> correct(tile, scratch, weights);
        if (carrier == null) {
            share(correction);
        } else {
            mosaic.each(correction);
            carrier.advance(middle, step);
            share((tile, scratch) -> {});
        }
        feedBack(step, allowed);
        ended.accept("correction");
    }

    private Drive drive(Weights weights, double time) {
        Physics physics = domain.setup.physics();
        Forces forces = domain.setup.forces();
        return new Drive(
                weights,
                (float) Math.max(STABLE, 1.3 * weights.step() * survey.rate()),
                new double[] {physics.slopeX() + throttle.tilt, physics.slopeY()},
                new double[] {
                    forces.windX().at(time) / Physics.DENSITY, forces.windY().at(time) / Physics.DENSITY
                });
    }

    /** Tells the boundaries and the throttle what the flow did. */
    private void feedBack(double step, double allowed) {
        gates.remember(clock.time + step, step);
        for (Eddies eddies : gates.eddies()) {
            if (eddies.recycles()) {
                ByteBuffer own = ByteBuffer.allocate(eddies.sampleBytes());
                mosaic.tiles().forEach(tile -> eddies.sample(tile, own));
                eddies.take(
                        post.gather(Arrays.copyOf(own.array(), own.position())),
                        step,
                        clock.time + step,
                        survey.speed());
            }
        }
        if (domain.setup.forces().discharge() != 0) {
            throttle.adjust(mosaic, post, step, allowed);
        }
    }

    private void shapeFaces(Weights weights) {
        mosaic.exchange(SHAPE, null, (tile, scratch) -> {
            territory.of(tile).rim().setLevels();
            Geometry.faces(tile, scratch, weights);
            territory.of(tile).rim().shapeFaces();
            Geometry.lids(tile);
        });
    }

    private void predict(Tile tile, Scratch scratch, Drive drive) {
        Territory.Fittings fittings = territory.of(tile);
        Geometry.cells(tile, scratch, domain.stack, drive.weights());
        if (carrier != null) {
            Transport.extend(tile);
        }
        new Predictor(domain, closure, tile, scratch, drive)
                .advance(fittings.walls(), fittings.stairs(), fittings.rim());
        fittings.rim().setVelocities();
        if (smooths()) {
            Smoothing.find(
                    tile,
                    domain.setup.forces().surfaceDiffusion(),
                    domain.setup.physics().viscosity());
        }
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
        Equations.keep(tile);
        if (smooths()) {
            Smoothing.apply(tile);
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

    private void share(Mosaic.Stage last) {
        mosaic.exchange(state, survey.tally, last);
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
        gates.begin();
        gates.prepare(0);
        shapeFaces(none);
        mosaic.each((tile, scratch) -> {
            Geometry.cells(tile, scratch, domain.stack, none);
            filling.velocities(tile);
            territory.of(tile).rim().setVelocities();
        });
        mosaic.exchange(state, null);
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
        mosaic.exchange(state, null);
        if (carrier != null) {
            carrier.begin();
        }
        // The first pass finds the greatest depth, which tells the second what is too thin to count.
        for (int pass = 0; pass < 2; pass++) {
            survey.begin();
            share((tile, scratch) -> {
                new Predictor(domain, closure, tile, scratch, drive(none, 0)).diagnose();
                inspect(tile, scratch);
            });
        }
    }
}
