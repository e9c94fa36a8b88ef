package org.thalweg.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.type.TypeKind;
import org.thalweg.generator.Operand.Literal;
import org.thalweg.generator.Program.Operation;

/**
 * A program as text for the solver's interpreter. An instruction is its operator, the type of its operands, and their numbers: of
 * earlier instructions, or for a load or a store those of its array and its offset, and then its step east or its value.
 */
final class Listing {
    /** What the interpreter must be handed: each array with the type of its elements, and the numbers. */
    final Map<Operand, TypeKind> arrays = new LinkedHashMap<>();

    final List<Operand> numbers = new ArrayList<>();

    private final List<String> instructions = new ArrayList<>();
    private final Map<Operand, Integer> results = new HashMap<>();

    Listing(Map<Operand, Operation> operations) {
        operations.forEach((result, operation) -> {
            List<Operand> in = operation.operands();
            String operator = operation.operator();
            if (operator.equals("load") || operator.equals("store")) {
                arrays.put(in.get(0), operation.kind());
                int last = operator.equals("load") ? (int) ((Literal) in.get(2)).value() : resultOf(in.get(3));
                int array = new ArrayList<>(arrays.keySet()).indexOf(in.get(0));
                add(result, operator, operation.kind(), List.of(array, number(in.get(1)), last));
            } else {
                add(
                        result,
                        operator,
                        in.get(in.size() - 1).kind(),
                        in.stream().map(this::resultOf).toList());
            }
        });
    }

    private void add(Operand result, String operator, TypeKind kind, List<Integer> operands) {
        results.put(result, instructions.size());
        instructions.add(
                operator + " " + Program.name(kind) + " " + operands.toString().replaceAll("[^-\\d ]", ""));
    }

    private int number(Operand value) {
        if (!numbers.contains(value)) {
            numbers.add(value);
        }
        return numbers.indexOf(value);
    }

    private int resultOf(Operand value) {
        if (!results.containsKey(value)) {
            add(value, "uniform", value.kind(), List.of(number(value)));
        }
        return results.getOrDefault(value, -1);
    }

    /** The Java type of an array or a number. */
    String type(Operand value) {
        return Program.name(arrays.getOrDefault(value, value.kind())) + (arrays.containsKey(value) ? "[]" : "");
    }

    @Override
    public String toString() {
        return String.join(";", instructions);
    }
}
