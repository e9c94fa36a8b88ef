package org.thalweg.generator;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SimpleTreeVisitor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thalweg.generator.Operand.Literal;

/** Runs the statements of one method on {@link Operand}s. Whatever it has no case for is not in the kernels' language. */
final class Interpreter extends SimpleTreeVisitor<Operand, @Nullable Void> {
    /** What a statement gives. */
    static final Operand NOTHING = Literal.of(false);

    private static final int MOST_PASSES = 64;

    private static final Map<String, String> OPERATORS = Map.of(
            "PLUS", "+",
            "MINUS", "-",
            "MULTIPLY", "*",
            "DIVIDE", "/",
            "LESS_THAN", "<",
            "LESS_THAN_EQUAL", "<=",
            "GREATER_THAN", ">",
            "GREATER_THAN_EQUAL", ">=",
            "EQUAL_TO", "==",
            "NOT_EQUAL_TO", "!=");

    private final Inliner inliner;
    private final Program program;
    private final Scope scope;
    private @Nullable Operand returned;

    Interpreter(Inliner inliner, Scope scope) {
        this.inliner = inliner;
        this.scope = scope;
        program = inliner.program;
    }

    Operand run(BlockTree body) {
        evaluate(body);
        return returned == null ? NOTHING : returned;
    }

    private Operand evaluate(Tree tree) {
        try {
            return tree.accept(this, null);
        } catch (FormulaException refused) {
            throw refused.at(tree, scope.file);
        }
    }

    private void execute(List<? extends StatementTree> statements) {
        for (int n = 0; n < statements.size() && returned == null; n++) {
            evaluate(statements.get(n));
        }
    }

    @Override
    protected Operand defaultAction(Tree tree, @Nullable Void unused) {
        throw new FormulaException("a kernel cannot contain this (" + tree.getKind() + ")");
    }

    @Override
    public Operand visitBlock(BlockTree block, @Nullable Void unused) {
        execute(block.getStatements());
        return NOTHING;
    }

    @Override
    public Operand visitExpressionStatement(ExpressionStatementTree statement, @Nullable Void unused) {
        return evaluate(statement.getExpression());
    }

    @Override
    public Operand visitReturn(ReturnTree statement, @Nullable Void unused) {
        returned = statement.getExpression() == null ? NOTHING : evaluate(statement.getExpression());
        return NOTHING;
    }

    @Override
    public Operand visitVariable(VariableTree variable, @Nullable Void unused) {
        if (variable.getInitializer() == null) {
            throw new FormulaException("give the variable a value where it is declared");
        }
        scope.locals.put(variable.getName().toString(), cast(evaluate(variable.getInitializer()), variable.getType()));
        return NOTHING;
    }

    private Operand cast(Operand value, @Nullable Tree type) {
        return type instanceof PrimitiveTypeTree primitive
                ? program.convert(value, primitive.getPrimitiveTypeKind())
                : value;
    }

    @Override
    public Operand visitIf(IfTree branch, @Nullable Void unused) {
        StatementTree taken = holds(branch.getCondition()) ? branch.getThenStatement() : branch.getElseStatement();
        return taken == null ? NOTHING : evaluate(taken);
    }

    @Override
    public Operand visitForLoop(ForLoopTree loop, @Nullable Void unused) {
        execute(loop.getInitializer());
        for (int pass = 0; returned == null && holds(loop.getCondition()); pass++) {
            if (pass == MOST_PASSES) {
                throw new FormulaException("a kernel's loop is unrolled, so it has at most " + pass + " passes");
            }
            evaluate(loop.getStatement());
            execute(loop.getUpdate());
        }
        return NOTHING;
    }

    private boolean holds(@Nullable ExpressionTree condition) {
        if (condition != null && evaluate(condition) instanceof Literal known) {
            return known.isTrue();
        }
        throw new FormulaException("a kernel's if and for need a constant condition. Choose values with ?: instead");
    }

    @Override
    public Operand visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
        return assign(assignment.getVariable(), evaluate(assignment.getExpression()));
    }

    @Override
    public Operand visitCompoundAssignment(CompoundAssignmentTree update, @Nullable Void unused) {
        Operand old = evaluate(update.getVariable());
        return assign(update.getVariable(), program.binary(operator(update), old, evaluate(update.getExpression())));
    }

    private Operand assign(ExpressionTree variable, Operand value) {
        Operand old = scope.locals.get(variable.toString());
        if (old == null) {
            throw new FormulaException("a kernel assigns only to its local variables. Write a field with set");
        }
        scope.locals.put(variable.toString(), program.convert(value, old.kind()));
        return evaluate(variable);
    }

    private static String operator(Tree tree) {
        String operator = OPERATORS.get(tree.getKind().name().replace("_ASSIGNMENT", ""));
        if (operator == null) {
            throw new FormulaException("a kernel has no such operator (" + tree.getKind() + ")");
        }
        return operator;
    }

    @Override
    public Operand visitLiteral(LiteralTree literal, @Nullable Void unused) {
        return Literal.of(literal.getValue());
    }

    @Override
    public Operand visitParenthesized(ParenthesizedTree inner, @Nullable Void unused) {
        return evaluate(inner.getExpression());
    }

    @Override
    public Operand visitTypeCast(TypeCastTree cast, @Nullable Void unused) {
        return cast(evaluate(cast.getExpression()), cast.getType());
    }

    @Override
    public Operand visitUnary(UnaryTree unary, @Nullable Void unused) {
        Operand operand = evaluate(unary.getExpression());
        return switch (unary.getKind()) {
            case UNARY_MINUS -> program.unary("-", operand);
            case LOGICAL_COMPLEMENT -> program.unary("!", operand);
            case POSTFIX_INCREMENT -> {
                assign(unary.getExpression(), program.binary("+", operand, Literal.of(1)));
                yield operand;
            }
            default -> defaultAction(unary, null);
        };
    }

    @Override
    public Operand visitBinary(BinaryTree binary, @Nullable Void unused) {
        Operand left = evaluate(binary.getLeftOperand());
        boolean or = binary.getKind() == Tree.Kind.CONDITIONAL_OR;
        if (!or && binary.getKind() != Tree.Kind.CONDITIONAL_AND) {
            return program.binary(operator(binary), left, evaluate(binary.getRightOperand()));
        }
        if (left instanceof Literal known) {
            return known.isTrue() == or ? known : evaluate(binary.getRightOperand());
        }
        Operand right = evaluate(binary.getRightOperand());
        if (right instanceof Literal known) {
            return known.isTrue() == or ? known : left;
        }
        return program.binary(or ? "||" : "&&", left, right);
    }

    @Override
    public Operand visitConditionalExpression(ConditionalExpressionTree choice, @Nullable Void unused) {
        Operand condition = evaluate(choice.getCondition());
        if (condition instanceof Literal known) {
            return evaluate(known.isTrue() ? choice.getTrueExpression() : choice.getFalseExpression());
        }
        return program.select(condition, evaluate(choice.getTrueExpression()), evaluate(choice.getFalseExpression()));
    }

    @Override
    public Operand visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
        String name = identifier.getName().toString();
        Operand local = name.equals("this") ? scope.self : scope.locals.get(name);
        return local != null ? local : inliner.read(scope, scope.holders(name), name);
    }

    @Override
    public Operand visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
        return inliner.read(
                scope,
                List.of(evaluate(select.getExpression())),
                select.getIdentifier().toString());
    }

    @Override
    public Operand visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
        String name = call.getMethodSelect().toString();
        List<Operand> receivers = scope.holders(name);
        if (call.getMethodSelect() instanceof MemberSelectTree select) {
            name = select.getIdentifier().toString();
            receivers = List.of(evaluate(select.getExpression()));
        }
        List<Operand> arguments =
                call.getArguments().stream().map(this::evaluate).toList();
        return inliner.call(scope, receivers, name, arguments);
    }
}
