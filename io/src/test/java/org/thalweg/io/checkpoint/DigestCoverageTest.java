package org.thalweg.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.setup.Barrel;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Culvert;
import org.thalweg.solver.setup.Deck;
import org.thalweg.solver.setup.Gate;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Pump;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.WaterSource;

/** Changes each value of a setup in turn, finding them by reflection, so that none can be added without its digest. */
class DigestCoverageTest {
    /** A checkpoint holds the value itself. */
    private static final String AVERAGE_FROM = "Setup.averageFrom";

    /** They change no flow, and the series hold their names and places. */
    private static final String BODIES = "Setup.bodies";

    private static final double OTHER = 0.4321;

    private final Set<String> varied = new TreeSet<>();

    /** A value with one thing changed, and the components that lead to that thing. */
    private record Variant(String path, Object value) {}

    /** A component that is null or empty in all of these needs a further sample here. */
    private static List<Setup> samples() {
        Table one = Table.constant(1);
        WaterSource outfall = new WaterSource(
                "outfall", List.of(new Point(1, 2)), one, List.of(one), new Pump(new Point(2, 2), 2, 1));
        Line line = Line.of(0, 0, 1, 1);
        double[] row = {1};
        Outflow side = new Outflow(
                "west", Line.of(0, 0, 0, 1), new Outflow.Nested(List.of(new ParentFlow(0, row, row, row, 1, 1)), row));
        List<Body> bodies = List.of(new Body("pier", new Point(1, 2), 0, new int[] {3}));
        return Stream.concat(
                        IntStream.range(0, 25).mapToObj(RandomSetups::of),
                        Stream.of(
                                RandomSetups.of(0).toBuilder()
                                        .add(outfall)
                                        .add(new Inflow(
                                                "layered",
                                                line,
                                                one,
                                                Inlet.DEFAULT.withConcentrationProfiles(List.of(one))))
                                        .add(new Deck("deck", List.of(line.from(), line.to(), new Point(1, 0)), 1, 2))
                                        .add(new Gate("gate", line, one, 3))
                                        .add(new Culvert("culvert", line, Barrel.pipe(1), 0.01))
                                        .add(side)
                                        .bodies(bodies)
                                        .sediment(Sediment.of(Grains.quartz(0.001))
                                                .withFeed(one))
                                        .build(),
                                RandomSetups.surveyed(1)))
                .toList();
    }

    @Test
    void bothFormatsNoticeAChangeOfAnyValue() throws ReflectiveOperationException {
        for (Setup setup : samples()) {
            Map<String, String> format1 = Format1Digests.of(setup);
            Map<String, String> format2 = CaseDigests.of(setup);
            assertEquals(List.of(), CaseDigests.changes(format2, setup));
            for (Variant variant : variants(setup)) {
                Setup changed = (Setup) variant.value();
                List<CasePart> parts = CaseDigests.changes(format2, changed);
                if (variant.path().strip().equals(AVERAGE_FROM)
                        || variant.path().startsWith(BODIES)
                        || swapsTheDefaultScheme(setup, changed)) {
                    assertEquals(List.of(), parts);
                    continue;
                }
                assertFalse(parts.isEmpty(), "CaseDigests does not cover " + variant.path());
                assertTrue(
                        Format1Digests.changes(format1, changed).containsAll(parts),
                        "CaseDigests must write this with added(...): " + variant.path());
            }
        }
        Set<String> unvaried = new TreeSet<>();
        collectComponents(Setup.class, unvaried);
        unvaried.removeAll(varied);
        assertEquals(Set.of(), unvaried, "no sample has a value for these");
    }

    /** The first release's default was upwind, and a case that names no scheme must still resume its checkpoints. */
    private static boolean swapsTheDefaultScheme(Setup one, Setup other) {
        return EnumSet.of(one.numerics().advection(), other.numerics().advection())
                .equals(EnumSet.of(Numerics.Advection.AUTO, Numerics.Advection.UPWIND));
    }

    private static String name(RecordComponent component) {
        return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    }

    private static void collectComponents(Type type, Set<String> names) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> collectComponents(argument, names));
        } else if (type instanceof Class<?> plain && plain.isRecord()) {
            for (RecordComponent component : plain.getRecordComponents()) {
                names.add(name(component));
                collectComponents(component.getGenericType(), names);
            }
        } else if (type instanceof Class<?> plain && plain.isSealed() && plain != Raster.class) {
            Arrays.stream(plain.getPermittedSubclasses()).forEach(kind -> collectComponents(kind, names));
        }
    }

    private List<Variant> variants(@Nullable Object value) throws ReflectiveOperationException {
        if (value == null) {
            return List.of();
        } else if (value instanceof List<?> list) {
            return listVariants(list);
        } else if (value instanceof Record && !(value instanceof Raster)) {
            return recordVariants(value);
        }
        return others(value).stream().map(other -> new Variant("", other)).toList();
    }

    /** The list with one more element, and with each change of its last. */
    private List<Variant> listVariants(List<?> list) throws ReflectiveOperationException {
        List<Variant> variants = new ArrayList<>();
        if (!list.isEmpty()) {
            int last = list.size() - 1;
            for (Variant element : variants(list.get(last))) {
                List<Object> copy = new ArrayList<>(list);
                copy.set(last, element.value());
                variants.add(new Variant(element.path(), copy));
            }
            List<Object> longer = new ArrayList<>(list);
            longer.add(list.get(last));
            variants.add(new Variant("(one more element)", longer));
        }
        return variants;
    }

    private List<Variant> recordVariants(Object record) throws ReflectiveOperationException {
        RecordComponent[] components = record.getClass().getRecordComponents();
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        Object[] values = new Object[components.length];
        for (int n = 0; n < values.length; n++) {
            values[n] = components[n].getAccessor().invoke(record);
        }
        List<Variant> variants = new ArrayList<>();
        for (int n = 0; n < values.length; n++) {
            for (Variant part : variants(values[n])) {
                Object[] changed = values.clone();
                changed[n] = part.value();
                varied.add(name(components[n]));
                variants.add(new Variant(
                        name(components[n]) + " " + part.path(),
                        record.getClass().getConstructor(types).newInstance(changed)));
            }
        }
        return variants;
    }

    private static List<?> others(Object value) {
        if (value instanceof Double) {
            return List.of(OTHER);
        } else if (value instanceof Integer number) {
            return List.of(number + 1);
        } else if (value instanceof Long number) {
            return List.of(number + 1);
        } else if (value instanceof int[] numbers) {
            return List.of(Arrays.copyOf(numbers, numbers.length + 1));
        } else if (value instanceof Boolean flag) {
            return List.of(!flag);
        } else if (value instanceof String text) {
            return List.of(text + "2");
        } else if (value instanceof Enum<?> constant) {
            return Arrays.stream(constant.getDeclaringClass().getEnumConstants())
                    .filter(other -> !other.equals(constant))
                    .toList();
        } else if (value instanceof double[] numbers) {
            return List.of(withOtherEnd(numbers));
        } else if (value instanceof float[] numbers) {
            float[] copy = numbers.clone();
            copy[copy.length - 1] = (float) OTHER;
            return List.of(copy);
        } else if (value instanceof Raster.Values raster) {
            return List.of(new Raster.Values(raster.columns(), withOtherEnd(raster.values())));
        } else if (value instanceof Raster) {
            return List.of(new Raster.Constant(OTHER));
        }
        throw new AssertionError("this test cannot yet change a " + value.getClass());
    }

    private static double[] withOtherEnd(double[] numbers) {
        double[] copy = Arrays.copyOf(numbers, Math.max(1, numbers.length));
        copy[copy.length - 1] = OTHER;
        return copy;
    }
}
