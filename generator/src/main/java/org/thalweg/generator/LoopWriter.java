package org.thalweg.generator;

import static javax.lang.model.type.TypeKind.BOOLEAN;
import static javax.lang.model.type.TypeKind.DOUBLE;
import static javax.lang.model.type.TypeKind.FLOAT;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import org.thalweg.generator.Operand.Invariant;
import org.thalweg.generator.Operand.Literal;
import org.thalweg.generator.Operand.Varying;
import org.thalweg.generator.Program.Operation;

/**
 * Writes a program as the members of a {@code Loop}: a method on vectors, and a listing to interpret until that is compiled. A
 * program with doubles takes as many floats as fit beside them, and compares in doubles, so that it has one type of mask.
 */
final class LoopWriter {
    private static final int MOST_OPERATIONS = 140;

    private static final Map<String, String> LANEWISE = Map.of("+", "ADD", "-", "SUB", "*", "MUL", "/", "DIV");
    private static final Map<String, String> COMPARISONS =
            Map.of("<", "LT", "<=", "LE", ">", "GT", ">=", "GE", "==", "EQ", "!=", "NE");

    /** The mask on an index tells the JIT that it cannot overflow, so a constant offset costs no instruction. */
    private static final String MEMBERS = """
            private static final int ROW = stride(MethodHandles.lookup(), 0);
            private static final int PLANE = stride(MethodHandles.lookup(), 1);

            @Override
            protected MethodHandles.Lookup lookup() {
            return MethodHandles.lookup();
            }

            @Override
            protected String listing() {
            return "%s";
            }

            @Override
            protected void run(Object self, Region region, int layer, long[] selected, boolean onVectors) {
            var owner = (%s) self;
            var tile = region.tile;
            %sif (onVectors) {
            loop(selected, tile.firstColumn, tile.words%s);
            } else {
            interpret(tile, selected, new Object[] {%s}, new double[] {%s});
            }
            }

            @Override
            protected void rehearse(Rehearsal on) {
            loop(on.selected, Rehearsal.FIRST, on.selected.length%s);
            }

            private static void loop(long[] selected, int first, int words%s) {
            %sfor (int word = 0; word < words; word++) {
            for (long bits = selected[word]; bits != 0; bits &= bits - 1) {
            int p = first + GROUP * (64 * word + Long.numberOfTrailingZeros(bits));
            do {
            %s%sp += %12$s;
            } while (%12$s < GROUP && ((p - first) & (GROUP - 1)) != 0);
            }
            }
            }
            """;

    private final Program program;
    private final boolean exact;
    private final Map<String, String> broadcasts = new LinkedHashMap<>();
    private final Set<Operand> rows = new LinkedHashSet<>();

    LoopWriter(Program program) {
        this.program = program;
        exact = program.hasDoubles();
    }

    String write(String owner) {
        Map<Operand, Operation> needed = program.needed();
        if (needed.size() > MOST_OPERATIONS) {
            throw new FormulaException(
                    "the JIT cannot compile " + needed.size() + " operations on vectors in one loop, but only "
                            + MOST_OPERATIONS + ". Split the kernel, and hand its parts on in a LayerBuffer");
        }
        Listing listing = new Listing(needed);
        StringBuilder body = new StringBuilder();
        needed.forEach((result, operation) -> {
            String code = onVectors(operation);
            body.append(
                    operation.operator().equals("store")
                            ? code
                            : "var " + result + " = " + cast(operation.kind(), code));
            // In a long method the JIT boxes a mask that it does not know to be non-null.
            body.append(operation.kind() == BOOLEAN ? "; " + result + ".getClass();\n" : ";\n");
        });
        List<Operand> handed = Stream.of(
                        listing.arrays.keySet().stream(),
                        listing.numbers.stream(),
                        rows.stream().map(row -> place(row).base()))
                .flatMap(values -> values)
                .filter(Invariant.class::isInstance)
                .distinct()
                .toList();
        return MEMBERS.formatted(
                listing,
                owner,
                each(
                        program.prologue.entrySet(),
                        line -> "var " + line.getValue() + " = " + program.code(line.getKey()) + ";\n"),
                each(handed, value -> ", " + value),
                each(listing.arrays.keySet(), array -> array + ", "),
                each(listing.numbers, number -> number + (number.kind() == BOOLEAN ? " ? 1 : 0, " : ", ")),
                each(handed, value -> ", " + standIn(listing.type(value))),
                each(handed, value -> ", " + listing.type(value) + " " + value),
                each(broadcasts.entrySet(), line -> "var " + line.getValue() + " = " + line.getKey() + ";\n"),
                each(rows, this::declareRow),
                body,
                exact ? "EXACT_LANES" : "LANES");
    }

    private Program.RowOffset place(Operand row) {
        return Objects.requireNonNull(program.places.get(row));
    }

    private String declareRow(Operand row) {
        Program.RowOffset place = place(row);
        return "int at%1$s = ROW == 0 ? (p + %1$s) & 0x3fffffff : ((p + %2$s) & 0x3fffffff) + (%3$d * ROW + %4$d * PLANE);\n"
                .formatted(row, place.base(), place.north(), place.up());
    }

    private static <T> String each(Collection<T> items, Function<T, String> code) {
        return items.stream().map(code).collect(Collectors.joining());
    }

    private static String standIn(String type) {
        return switch (type) {
            case "float[]" -> "on.floats";
            case "double[]" -> "on.doubles";
            case "boolean" -> "on.nextTruth()";
            default -> "Rehearsal.OFFSET";
        };
    }

    private String index(List<Operand> operands) {
        rows.add(operands.get(1));
        return "at" + operands.get(1) + " + " + (int) ((Literal) operands.get(2)).value();
    }

    private String onVectors(Operation operation) {
        List<Operand> in = operation.operands();
        TypeKind kind = operation.kind();
        String operator = operation.operator();
        if (LANEWISE.containsKey(operator)) {
            return vector(in.get(0)) + ".lanewise(" + LANEWISE.get(operator) + ", " + vector(in.get(1)) + ")";
        } else if (COMPARISONS.containsKey(operator)) {
            return masked(in.get(0)) + ".compare(" + COMPARISONS.get(operator) + ", " + masked(in.get(1)) + ")";
        }
        return switch (operator) {
            case "load" -> made(kind, "fromArray", in.get(0) + ", " + index(in));
            case "store" -> vector(in.get(3)) + ".intoArray(" + in.get(0) + ", " + index(in) + ")";
            case "select" -> {
                String blend = masked(in.get(2)) + ".blend(" + masked(in.get(1)) + ", " + vector(in.get(0)) + ")";
                yield exact && kind == FLOAT ? converted(cast(DOUBLE, blend), FLOAT) : blend;
            }
            case "convert" -> converted(vector(in.get(0)), kind);
            case "&&" -> vector(in.get(0)) + ".and(" + vector(in.get(1)) + ")";
            case "||" -> vector(in.get(0)) + ".or(" + vector(in.get(1)) + ")";
            case "exponent" ->
                cast(FLOAT, ints(power(in.get(0)) + ".add(Arithmetic.WHOLE_BITS)") + ".reinterpretAsFloats()")
                        + ".sub(Arithmetic.WHOLE)";
            case "mantissa" ->
                ints(bits(in.get(0)) + ".sub(" + ints(power(in.get(0)) + ".lanewise(LSHL, 23)") + ")")
                        + ".reinterpretAsFloats()";
            default -> in.get(0) + "." + operator + "()";
        };
    }

    private String power(Operand number) {
        return ints(ints(bits(number) + ".sub(Arithmetic.ROOT_HALF_BITS)") + ".lanewise(ASHR, 23)");
    }

    private String bits(Operand number) {
        return ints(number + ".reinterpretAsInts()");
    }

    private String ints(String vector) {
        return (exact ? "EXACT_INTS" : "INTS") + "_CLASS.cast(" + vector + ")";
    }

    private static String type(TypeKind kind) {
        return kind == DOUBLE ? "DoubleVector" : "FloatVector";
    }

    private String species(TypeKind kind) {
        return kind == DOUBLE ? "DOUBLES" : exact ? "EXACT_FLOATS" : "FLOATS";
    }

    private String converted(String vector, TypeKind to) {
        return cast(to, "%s.convertShape(%s, %s, 0)".formatted(vector, to == DOUBLE ? "F2D" : "D2F", species(to)));
    }

    /** A vector of the type that masks have. */
    private String masked(Operand value) {
        if (!exact || value.kind() == DOUBLE) {
            return vector(value);
        }
        return value instanceof Varying ? converted(vector(value), DOUBLE) : broadcast(DOUBLE, value.toString());
    }

    private String vector(Operand value) {
        if (value instanceof Varying) {
            return value.toString();
        }
        TypeKind masks = exact ? DOUBLE : FLOAT;
        return value.kind() == BOOLEAN
                ? "java.util.Objects.requireNonNull("
                        + cast(
                                BOOLEAN,
                                broadcast(masks, value + " ? 1f : 0f") + ".compare(GT, " + broadcast(masks, "0f") + ")")
                        + ")"
                : broadcast(value.kind(), value.toString());
    }

    private String broadcast(TypeKind kind, String number) {
        return broadcasts.computeIfAbsent(
                cast(kind, made(kind, "broadcast", number)), fresh -> "b" + broadcasts.size());
    }

    private String made(TypeKind kind, String factory, String arguments) {
        return "%s.%s(%s, %s)".formatted(type(kind), factory, species(kind), arguments);
    }

    /** The cast tells the JIT a vector's class. It would otherwise go by a profile that all species share, and box. */
    private String cast(TypeKind kind, String vector) {
        return (kind == BOOLEAN ? species(exact ? DOUBLE : FLOAT) + "_MASK" : species(kind)) + "_CLASS.cast(" + vector
                + ")";
    }
}
