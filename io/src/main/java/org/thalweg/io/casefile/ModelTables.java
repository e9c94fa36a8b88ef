package org.thalweg.io.casefile;

import java.util.List;
import java.util.Optional;
import org.thalweg.io.text.Dimension;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;

/** The tables that choose the model: {@code [bed]}, {@code [walls]}, {@code [physics]} and {@code [numerics]}. */
final class ModelTables {
    private static final Range MANNING = new Range(Dimension.NONE, 1e-4, 10);
    private static final Range SAND = new Range(Dimension.LENGTH, 0, 100);
    static final Range VISCOSITY = new Range(Dimension.VISCOSITY, 0, 1e4);
    private static final Range SLOPE = new Range(Dimension.NONE, -1, 1);
    private static final Range LATITUDE = new Range(Dimension.NONE, -90, 90);
    private static final Range TOLERANCE = new Range(Dimension.NONE, 1e-12, 0.1);
    private static final Range COURANT = new Range(Dimension.NONE, 1e-3, Numerics.MOST_COURANT);
    private static final Range STEP = new Range(Dimension.TIME, 1e-9, 1e6);

    private ModelTables() {}

    static Roughness bed(Keys keys, GriddedInputs fields) {
        return roughness(keys, fields)
                .orElseThrow(
                        () -> keys.origin()
                                .fault(
                                        "the bed has no roughness. Add manning = 0.03, or ks = 0.05, or slip = true under [bed]."));
    }

    static Optional<Roughness> roughness(Keys keys, GriddedInputs fields) {
        String key = keys.only(keys.chosen("manning", "ks", "slip"));
        return keys.get(key).map(value -> switch (key) {
            case "manning" -> new Roughness(Roughness.Law.MANNING, fields.complete(value, MANNING));
            case "ks" -> new Roughness(Roughness.Law.SAND, fields.complete(value, SAND));
            default -> value.flag() ? Roughness.SLIP : Roughness.SMOOTH;
        });
    }

    static Physics physics(Keys keys, Physics.Turbulence usual) {
        List<Double> slope = keys.value(
                "slope",
                value -> value.list(2, 2, "the slopes in x and y, as [0.001, 0]").stream()
                        .map(part -> part.number(SLOPE))
                        .toList(),
                List.of(0.0, 0.0));
        return new Physics(
                keys.choice("turbulence", usual),
                keys.number("viscosity", VISCOSITY, Physics.DEFAULT.viscosity()),
                slope.get(0),
                slope.get(1),
                keys.number("latitude", LATITUDE, 0));
    }

    /** A difference in head across a periodic length is the same force as a slope. */
    static Physics withHead(Physics physics, Keys keys, Axis x) {
        return keys.value(
                "head",
                value -> {
                    if (!x.periodic() || keys.get("slope").isPresent()) {
                        throw value.fault(
                                "physics.head drives a channel that is periodic along x, in place of slope. Add periodic = [\"x\"] under [grid], and give no slope.");
                    }
                    double length = x.edges()[x.cells()] - x.edges()[0];
                    return new Physics(
                            physics.turbulence(),
                            physics.viscosity(),
                            value.number(new Range(Dimension.LENGTH, -length, length)) / length,
                            0,
                            physics.latitude());
                },
                physics);
    }

    /** These are read under any closure, so that one line switches between closures. */
    static Closing closing(Keys physics, Keys initial) {
        Range positive = new Range(Dimension.NONE, 1e-20, 1e4);
        return new Closing(
                physics.choice("k_epsilon", Closing.DEFAULT.form()),
                physics.number("filter_time", Range.INTERVAL, Closing.DEFAULT.filterTime()),
                initial.number("k", positive, Closing.DEFAULT.initialK()),
                initial.number("epsilon", positive, Closing.DEFAULT.initialEpsilon()));
    }

    static Numerics numerics(Keys keys, Keys time) {
        return new Numerics(
                keys.choice("advection", Numerics.DEFAULT.advection()),
                keys.choice("pressure", Numerics.DEFAULT.pressure()),
                keys.number("tolerance", TOLERANCE, Numerics.DEFAULT.tolerance()),
                keys.number("courant", COURANT, Numerics.DEFAULT.courant()),
                time.number("step", STEP, Numerics.DEFAULT.step()));
    }
}
