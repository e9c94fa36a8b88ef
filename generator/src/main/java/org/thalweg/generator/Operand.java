package org.thalweg.generator;

import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;

/** What an expression of a kernel stands for while its loop is being written. */
sealed interface Operand {
    /** The primitive type, or {@code DECLARED}. */
    default TypeKind kind() {
        return TypeKind.DECLARED;
    }

    /** A number that is known now. Truth is 1 or 0. */
    record Literal(TypeKind kind, double value) implements Operand {
        static Literal of(boolean truth) {
            return new Literal(TypeKind.BOOLEAN, truth ? 1 : 0);
        }

        static Literal of(Object boxed) {
            if (boxed instanceof Boolean truth) {
                return of(truth.booleanValue());
            }
            if (boxed instanceof Integer || boxed instanceof Float || boxed instanceof Double) {
                TypeKind real = boxed instanceof Float ? TypeKind.FLOAT : TypeKind.DOUBLE;
                return new Literal(boxed instanceof Integer ? TypeKind.INT : real, ((Number) boxed).doubleValue());
            }
            throw new FormulaException("a kernel's constants are booleans, ints, floats and doubles");
        }

        boolean isTrue() {
            return value != 0;
        }

        @Override
        public String toString() {
            if (kind == TypeKind.BOOLEAN) {
                return Boolean.toString(isTrue());
            }
            String digits = Double.isFinite(value) ? Double.toString(value) : Math.signum(value) + " / 0";
            return kind == TypeKind.DOUBLE ? "(" + digits + ")" : "((" + Program.name(kind) + ") (" + digits + "))";
        }
    }

    /** A number that is the same in a whole layer, and so is found before the loop. */
    record Invariant(TypeKind kind, String name) implements Operand {
        @Override
        public String toString() {
            return name;
        }
    }

    /** An object, which is found before the loop. */
    record Instance(DeclaredType type, String name) implements Operand {
        @Override
        public String toString() {
            return name;
        }
    }

    /** A number that differs from cell to cell. */
    record Varying(TypeKind kind, String name) implements Operand {
        @Override
        public String toString() {
            return name;
        }
    }

    /** A cell at a constant offset from the loop's, perhaps in the rows of the other colour. */
    record Offset(int east, int north, int up, boolean otherColour) implements Operand {}

    /** A direction, or another constant of an enum. */
    record EnumConstant(VariableElement element) implements Operand {
        @Override
        public String toString() {
            return element.getEnclosingElement() + "." + element;
        }
    }

    /** The name of a class, before one of its static members. */
    record ClassName(TypeElement element) implements Operand {
        @Override
        public String toString() {
            return element.getQualifiedName().toString();
        }
    }
}
