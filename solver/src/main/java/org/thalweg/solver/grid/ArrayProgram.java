package org.thalweg.solver.grid;

import java.util.ArrayList;
import java.util.List;

/** A kernel as a list of instructions for the {@link ArrayInterpreter}, read from the listing that the build wrote. */
public record ArrayProgram(List<Instruction> instructions) {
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
    }

    /** Its operands are the numbers of earlier instructions, or for a load or a store those of an array and an offset. */
    record Instruction(Operator operator, boolean onDoubles, int a, int b, int c) {}

    public static ArrayProgram parse(String listing) {
        List<Instruction> instructions = new ArrayList<>();
        for (String line : listing.isEmpty() ? new String[0] : listing.split(";")) {
            String[] words = (line + " 0 0").split(" ");
            for (Operator operator : Operator.values()) {
                if (operator.spelling.equals(words[0])) {
                    instructions.add(new Instruction(
                            operator,
                            words[1].equals("double"),
                            Integer.parseInt(words[2]),
                            Integer.parseInt(words[3]),
                            Integer.parseInt(words[4])));
                }
            }
        }
        return new ArrayProgram(instructions);
    }

    public boolean hasDoubles() {
        return instructions.stream().anyMatch(Instruction::onDoubles);
    }
}
