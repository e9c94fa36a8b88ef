package org.thalweg.solver.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A kernel as a list of instructions for the {@link ArrayInterpreter}, read from the listing that the build wrote. It needs so many registers. */
public record ArrayProgram(List<Instruction> instructions, int registers) {
    private static final Map<String, Operator> SPELLINGS = Arrays.stream(Operator.values())
            .collect(Collectors.toMap(operator -> operator.spelling, operator -> operator));

    /** What an instruction does, and how a listing spells it. */
    enum Operator {
        UNIFORM("uniform"),
        LOAD("load"),
        STORE("store"),
        CONVERT("convert"),
        ADD("+"),
        SUBTRACT("-"),
        MULTIPLY("*"),
        DIVIDE("/"),
        NEGATE("neg"),
        ABS("abs"),
        SQRT("sqrt"),
        EXPONENT("exponent"),
        MANTISSA("mantissa"),
        LESS("<"),
        AT_MOST("<="),
        GREATER(">"),
        AT_LEAST(">="),
        EQUAL("=="),
        UNEQUAL("!="),
        AND("&&"),
        OR("||"),
        NOT("not"),
        SELECT("select");

        private final String spelling;

        Operator(String spelling) {
            this.spelling = spelling;
        }

        /** Whether its first, second or third operand is the result of another instruction. */
        boolean reads(int operand) {
            return switch (this) {
                case UNIFORM, LOAD -> false;
                case STORE -> operand == 2;
                case CONVERT, NEGATE, ABS, SQRT, EXPONENT, MANTISSA, NOT -> operand == 0;
                case SELECT -> true;
                default -> operand < 2;
            };
        }
    }

    /** Its operands are registers, or for a load or a store the numbers of an array and an offset. */
    record Instruction(Operator operator, boolean onDoubles, int result, int a, int b, int c) {}

    /** A line of the listing. Its operands are the numbers of earlier lines. */
    private record Listed(Operator operator, boolean onDoubles, int[] operands) {
        static Listed of(String text) {
            String[] words = (text + " 0 0").split(" ");
            int[] operands = new int[3];
            Arrays.setAll(operands, n -> Integer.parseInt(words[2 + n]));
            return new Listed(Objects.requireNonNull(SPELLINGS.get(words[0])), words[1].equals("double"), operands);
        }
    }

    /** A register is used again once its value has been read for the last time, so that they all stay in the nearest cache. */
    public static ArrayProgram parse(String listing) {
        List<Listed> lines = listing.isEmpty()
                ? List.of()
                : Arrays.stream(listing.split(";")).map(Listed::of).toList();
        int[] lastRead = lastReads(lines);
        int[] register = new int[lines.size()];
        BitSet taken = new BitSet();
        int registers = 0;
        List<Instruction> instructions = new ArrayList<>();
        for (int n = 0; n < lines.size(); n++) {
            Listed line = lines.get(n);
            // A uniform value is kept from batch to batch, so nothing else may ever use its register.
            register[n] = line.operator == Operator.UNIFORM ? registers : taken.nextClearBit(0);
            registers = Math.max(registers, register[n] + 1);
            taken.set(register[n], line.operator != Operator.STORE);
            int[] in = line.operands.clone();
            for (int k = 0; k < in.length; k++) {
                if (line.operator.reads(k)) {
                    if (lastRead[in[k]] == n && lines.get(in[k]).operator != Operator.UNIFORM) {
                        taken.clear(register[in[k]]);
                    }
                    in[k] = register[in[k]];
                }
            }
            instructions.add(new Instruction(line.operator, line.onDoubles, register[n], in[0], in[1], in[2]));
        }
        return new ArrayProgram(instructions, registers);
    }

    private static int[] lastReads(List<Listed> lines) {
        int[] last = new int[lines.size()];
        for (int n = 0; n < lines.size(); n++) {
            for (int k = 0; k < 3; k++) {
                if (lines.get(n).operator.reads(k)) {
                    last[lines.get(n).operands[k]] = n;
                }
            }
        }
        return last;
    }

    public boolean hasDoubles() {
        return instructions.stream().anyMatch(Instruction::onDoubles);
    }
}
