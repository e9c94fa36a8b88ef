package org.thalweg.generator;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Something that a kernel may not contain. It becomes a compile error at the innermost expression. */
final class FormulaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    transient @Nullable Tree tree;
    transient @Nullable CompilationUnitTree file;

    FormulaException(String message) {
        super(message);
    }

    FormulaException at(Tree place, CompilationUnitTree unit) {
        if (tree == null) {
            tree = place;
            file = unit;
        }
        return this;
    }
}
