package org.thalweg.io.checkpoint;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Patch;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Physics.Turbulence;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/**
 * Setups with every kind of value that checkpoint format 1 knows. They make no physical sense. Tests pin their digests,
 * so what a seed gives must never change.
 */
final class RandomSetups {
    private static final List<String> NAMES = List.of(
            "",
            "a",
            "in",
            "Brücke",
            "鴨川",
            "\uD83C\uDF0A",
            "x".repeat(32),
            "x".repeat(33),
            "y".repeat(63),
            "z".repeat(200));
    private static final List<Double> SPECIAL = List.of(0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY);

    private final Random random;
    private final int columns;
    private final int rows;

    private RandomSetups(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        columns = pick(List.of(2, 3, 70));
        rows = pick(List.of(2, 3));
    }

    static Setup of(long seed) {
        return new RandomSetups(seed).setup();
    }

    /** The same with sub-grid terrain, which format 1 does not know. */
    static Setup surveyed(long seed) {
        RandomSetups draws = new RandomSetups(seed);
        SetupBuilder setup = draws.setup().toBuilder();
        Grid pixels = new Grid(new Axis(draws.numbers(6), false), new Axis(draws.numbers(5), true), Layers.single());
        Patch patch = new Patch(1, 2, 1, draws.number(), new float[] {0, Float.NaN});
        return setup.survey(new Survey(pixels, new Raster.Values(5, draws.numbers(20)), List.of(patch), draws.raster()))
                .build();
    }

    private Setup setup() {
        Grid grid = new Grid(
                new Axis(numbers(columns + 1), random.nextBoolean()),
                new Axis(numbers(rows + 1), random.nextBoolean()),
                new Layers(numbers(pick(List.of(0, 2, 5)))));
        SetupBuilder setup = Setup.on(grid, raster())
                .bedRoughness(roughness())
                .wallRoughness(roughness())
                .physics(physics())
                .numerics(numerics())
                .start(start())
                .averageFrom(number())
                .forces(forces())
                .tracer(random.nextBoolean() ? null : new Tracer(raster(), table(), number(), number(), number()))
                .closing(closing());
        repeat(() -> setup.add(new Inflow(pick(NAMES), line(), table(), inlet())));
        repeat(() -> setup.add(new Outflow(pick(NAMES), line(), control())));
        repeat(() -> setup.add(new Probe(pick(NAMES), new Point(number(), number()))));
        repeat(() -> setup.add(new Section(pick(NAMES), line())));
        return setup.build();
    }

    private Roughness roughness() {
        return new Roughness(pick(List.of(Roughness.Law.SLIP, Roughness.Law.MANNING, Roughness.Law.SAND)), raster());
    }

    private Physics physics() {
        Turbulence turbulence = pick(List.of(
                Turbulence.LES,
                Turbulence.SMAGORINSKY,
                Turbulence.HLES,
                Turbulence.SDS,
                Turbulence.K_EPSILON,
                Turbulence.NONE));
        return new Physics(turbulence, number(), number(), number());
    }

    private Numerics numerics() {
        return new Numerics(
                pick(List.of(
                        Numerics.Advection.CENTRAL, Numerics.Advection.UPWIND, Numerics.Advection.KAWAMURA_KUWAHARA)),
                pick(List.of(
                        Numerics.Pressure.AUTO,
                        Numerics.Pressure.CELL,
                        Numerics.Pressure.COLUMN,
                        Numerics.Pressure.MULTIGRID)),
                number(),
                number(),
                number());
    }

    private Start start() {
        Start.Water water = random.nextBoolean() ? null : new Start.Water(raster(), raster(), raster());
        return new Start(water, number(), random.nextLong() >> pick(List.of(0, 7, 8, 30, 60)));
    }

    private Forces forces() {
        Forces.Vegetation vegetation =
                random.nextBoolean() ? null : new Forces.Vegetation(raster(), raster(), number());
        return new Forces(table(), table(), number(), number(), number(), vegetation);
    }

    private Closing closing() {
        Closing.Form form = pick(List.of(Closing.Form.STANDARD, Closing.Form.RNG, Closing.Form.CHEN_KIM));
        return new Closing(form, number(), number(), number());
    }

    private Inlet inlet() {
        Inlet.Eddies eddies = pick(List.of(
                Inlet.Eddies.AUTO,
                Inlet.Eddies.NONE,
                Inlet.Eddies.SYNTHETIC,
                Inlet.Eddies.RECYCLED,
                Inlet.Eddies.APPROACH));
        return new Inlet(number(), eddies, number(), number(), random.nextBoolean() ? null : table(), table());
    }

    private Outflow.Control control() {
        return pick(List.of(
                new Outflow.Level(table()),
                new Outflow.Rating(table()),
                new Outflow.PowerLaw(number(), number(), number()),
                new Outflow.Uniform(number()),
                new Outflow.Free(),
                new Outflow.Radiating(table(), number(), number(), number())));
    }

    private Line line() {
        return Line.of(number(), number(), number(), number());
    }

    private Raster raster() {
        return random.nextBoolean()
                ? new Raster.Constant(number())
                : new Raster.Values(columns, numbers(columns * rows));
    }

    private Table table() {
        int points = pick(List.of(1, 1, 3, 127));
        return new Table(numbers(points), numbers(points));
    }

    private double[] numbers(int count) {
        return DoubleStream.generate(this::number).limit(count).toArray();
    }

    private double number() {
        return random.nextInt(10) == 0 ? pick(SPECIAL) : 200 * random.nextDouble() - 100;
    }

    private void repeat(Runnable add) {
        for (int left = random.nextInt(40) == 0 ? 64 : random.nextInt(4); left > 0; left--) {
            add.run();
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
