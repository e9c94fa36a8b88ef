package org.thalweg.generator;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.thalweg.generator.Operand.ClassName;
import org.thalweg.generator.Operand.EnumConstant;
import org.thalweg.generator.Operand.Instance;
import org.thalweg.generator.Operand.Literal;
import org.thalweg.generator.Operand.Offset;
import org.thalweg.generator.Operand.Varying;

/** Resolves a kernel's members and calls. A call that takes a cell or a varying number is inlined; others precede the loop. */
final class Inliner {
    static final String CELL = "org.thalweg.solver.grid.Cell";
    private static final int DEEPEST = 40;

    final Program program = new Program();
    final Intrinsics intrinsics;
    private final ProcessingEnvironment javac;
    private final Trees trees;
    private final Element home;
    private int depth;

    /** The loop will be in the package of {@code owner}. {@code variant} holds the bits of the {@link Intrinsics#FLAGS}. */
    Inliner(ProcessingEnvironment javac, TypeElement owner, int variant) {
        this.javac = javac;
        trees = Trees.instance(javac);
        home = javac.getElementUtils().getPackageOf(owner);
        intrinsics = new Intrinsics(program, variant);
    }

    private TypeElement typeOf(Operand value) {
        if (value instanceof Instance instance) {
            return (TypeElement) instance.type().asElement();
        } else if (value instanceof EnumConstant constant) {
            return Scope.classOf(constant.element());
        } else if (value instanceof ClassName name) {
            return name.element();
        }
        return javac.getElementUtils().getTypeElement(value instanceof Offset ? CELL : "java.lang.Object");
    }

    /** The field of the first holder that has one by this name, or else the class of that name. */
    Operand read(Scope scope, List<Operand> holders, String name) {
        for (Operand holder : holders) {
            for (VariableElement field : ElementFilter.fieldsIn(scope.members(typeOf(holder), name))) {
                return read(holder, field);
            }
        }
        TypeElement type = scope.className(name);
        if (type == null) {
            throw new FormulaException("a kernel cannot see " + name);
        }
        return new ClassName(type);
    }

    private Operand read(Operand holder, VariableElement field) {
        if (field.getKind() == ElementKind.ENUM_CONSTANT) {
            return new EnumConstant(field);
        } else if (field.getConstantValue() != null) {
            return Literal.of(field.getConstantValue());
        } else if (holder instanceof Offset) {
            throw new FormulaException("a kernel knows its cell only by that cell's methods");
        }
        boolean component = Scope.classOf(field).getKind() == ElementKind.RECORD && !has(field, Modifier.STATIC);
        if (!component && !isVisible(field)) {
            throw new FormulaException(
                    "the kernel's loop, in " + home + ", cannot see " + field + ". Widen its access");
        }
        return program.uniform(memberType(holder, field), qualifier(holder, field) + field + (component ? "()" : ""));
    }

    private static String qualifier(Operand holder, Element member) {
        return (has(member, Modifier.STATIC) ? member.getEnclosingElement() : holder) + ".";
    }

    private TypeMirror memberType(Operand holder, Element member) {
        return holder instanceof Instance instance
                ? javac.getTypeUtils().asMemberOf(instance.type(), member)
                : member.asType();
    }

    private static boolean has(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }

    private boolean isVisible(Element member) {
        return has(member, Modifier.PUBLIC)
                || (!has(member, Modifier.PRIVATE)
                        && javac.getElementUtils().getPackageOf(member).equals(home));
    }

    /** Calls the method of the first receiver that has one for these arguments. */
    Operand call(Scope scope, List<Operand> receivers, String name, List<Operand> arguments) {
        for (Operand receiver : receivers) {
            Optional<ExecutableElement> best = ElementFilter.methodsIn(scope.members(typeOf(receiver), name)).stream()
                    .filter(method -> widening(method, arguments) < Integer.MAX_VALUE)
                    .min(Comparator.comparingLong(method -> widening(method, arguments)));
            if (best.isPresent()) {
                return call(receiver, best.get(), arguments);
            }
        }
        throw new FormulaException("a kernel finds no method " + name + " for these arguments");
    }

    /** How far the arguments must be widened to fit a method; huge if they do not. */
    private long widening(ExecutableElement method, List<Operand> arguments) {
        long sum = method.getParameters().size() == arguments.size() ? 0 : Integer.MAX_VALUE;
        for (int n = 0; n < arguments.size() && sum < Integer.MAX_VALUE; n++) {
            TypeMirror wanted = method.getParameters().get(n).asType();
            TypeKind given = arguments.get(n).kind();
            TypeMirror type = given.isPrimitive()
                    ? javac.getTypeUtils().getPrimitiveType(given)
                    : typeOf(arguments.get(n)).asType();
            boolean fits =
                    javac.getTypeUtils().isSubtype(type, javac.getTypeUtils().erasure(wanted));
            sum += fits ? wanted.getKind().ordinal() - given.ordinal() : Integer.MAX_VALUE;
        }
        return sum;
    }

    Operand call(Operand receiver, ExecutableElement method, List<Operand> given) {
        List<Operand> arguments = IntStream.range(0, given.size())
                .mapToObj(n -> program.convert(
                        given.get(n), method.getParameters().get(n).asType().getKind()))
                .toList();
        Operand builtIn = intrinsics.call(receiver, typeOf(receiver), method, arguments);
        if (builtIn != null) {
            return builtIn;
        }
        boolean perCell = receiver instanceof Offset
                || receiver instanceof EnumConstant
                || arguments.stream().anyMatch(argument -> argument instanceof Offset || argument instanceof Varying);
        if (perCell || !isVisible(method)) {
            return program.convert(
                    inline(receiver, method, arguments), method.getReturnType().getKind());
        }
        if (method.getReturnType().getKind() == TypeKind.VOID) {
            throw new FormulaException("a kernel's only effect is to set fields at its cell");
        }
        String list = arguments.stream().map(Operand::toString).collect(Collectors.joining(", ", "(", ")"));
        return program.uniform(
                ((ExecutableType) memberType(receiver, method)).getReturnType(),
                qualifier(receiver, method) + method.getSimpleName() + list);
    }

    Operand inline(Operand receiver, ExecutableElement method, List<Operand> arguments) {
        TreePath path = trees.getPath(method);
        if (path == null || trees.getTree(method).getBody() == null) {
            throw new FormulaException("a kernel cannot inline " + method + ", whose source is not in this module");
        }
        boolean fixed = has(typeOf(receiver), Modifier.FINAL)
                || has(method, Modifier.STATIC)
                || has(method, Modifier.PRIVATE)
                || has(method, Modifier.FINAL);
        if (!fixed || ++depth > DEEPEST) {
            throw new FormulaException("a kernel inlines " + method + ", so it must be final and not recursive");
        }
        TypeElement type = Scope.classOf(method);
        Operand self = has(method, Modifier.STATIC) ? new ClassName(type) : receiver;
        if (self instanceof Instance instance
                && !type.equals(typeOf(self))
                && type.getTypeParameters().isEmpty()) {
            self = new Instance(javac.getTypeUtils().getDeclaredType(type), instance.name());
        }
        Scope scope = new Scope(javac.getElementUtils(), path.getCompilationUnit(), type, self);
        for (int n = 0; n < arguments.size(); n++) {
            scope.locals.put(method.getParameters().get(n).getSimpleName().toString(), arguments.get(n));
        }
        Operand result = new Interpreter(this, scope).run(trees.getTree(method).getBody());
        depth--;
        return result;
    }
}
