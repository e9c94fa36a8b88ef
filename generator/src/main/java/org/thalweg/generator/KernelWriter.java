package org.thalweg.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import org.thalweg.generator.Operand.EnumConstant;
import org.thalweg.generator.Operand.Instance;
import org.thalweg.generator.Operand.Offset;

/** Writes the methods that run one kernel, and its loops: one for each of its directions and each variant that it tells apart. */
final class KernelWriter {
    private static final int VARIANTS = 1 << Intrinsics.FLAGS.size();

    /** The variants of a whole cell in depth-averaged flow, which has none. */
    private static final int IMPOSSIBLE = 0b101;

    private final ProcessingEnvironment javac;
    private final ExecutableElement kernel;
    private final TypeElement owner;
    private final String name;
    private final List<? extends VariableElement> directions;

    KernelWriter(ProcessingEnvironment javac, ExecutableElement kernel) {
        this.javac = javac;
        this.kernel = kernel;
        owner = Scope.classOf(kernel);
        name = kernel.getSimpleName().toString();
        List<? extends VariableElement> parameters = kernel.getParameters();
        if (parameters.isEmpty() || !parameters.get(0).asType().toString().equals(Inliner.CELL)) {
            throw new FormulaException("a kernel takes a Cell, and after it only directions");
        }
        directions = parameters.subList(1, parameters.size());
    }

    String write() {
        List<List<Operand>> choices = choices();
        StringBuilder out = new StringBuilder();
        StringBuilder pick = new StringBuilder();
        for (List<Operand> choice : choices) {
            String loops = name + "$"
                    + choice.stream()
                            .map(value -> ((EnumConstant) value).element().toString())
                            .collect(Collectors.joining());
            out.append(loops(loops, choice));
            for (int n = 0; n < choice.size(); n++) {
                pick.append(directions.get(n) + " == " + choice.get(n) + (n + 1 < choice.size() ? " && " : " ? "));
            }
            pick.append(loops + ".LOOPS" + (choice.isEmpty() ? "" : " : "));
        }
        String parameters = directions.stream()
                .map(direction -> ", " + direction.asType() + " " + direction)
                .collect(Collectors.joining());
        String chosen = directions.isEmpty() ? pick.toString() : pick + "KernelLoops.<" + owner + ">none()";
        return out + """
                static void %1$s(%2$s owner, Region region%3$s) {
                (%4$s).run(owner, region, %5$s);
                }

                static void %1$s(%2$s owner, Region region, int layer%3$s) {
                (%4$s).runLayer(owner, region, layer);
                }

                """.formatted(name, owner, parameters, chosen, isSet("downward"));
    }

    private boolean isSet(String option) {
        return kernel.getAnnotationMirrors().stream()
                .flatMap(annotation -> annotation.getElementValues().entrySet().stream())
                .anyMatch(entry -> entry.getKey().getSimpleName().contentEquals(option)
                        && entry.getValue().getValue().equals(true));
    }

    /** Every combination of the directions. One that is annotated, as horizontal, leaves out the last, which is up. */
    private List<List<Operand>> choices() {
        List<List<Operand>> choices = List.of(List.of());
        for (VariableElement direction : directions) {
            if (!(direction.asType() instanceof DeclaredType type)
                    || type.asElement().getKind() != ElementKind.ENUM) {
                throw new FormulaException("a kernel takes a Cell, and after it only directions");
            }
            List<Operand> constants = type.asElement().getEnclosedElements().stream()
                    .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                    .<Operand>map(member -> new EnumConstant((VariableElement) member))
                    .toList();
            int count = constants.size() - (direction.getAnnotationMirrors().isEmpty() ? 0 : 1);
            choices = choices.stream()
                    .flatMap(choice ->
                            constants.stream().limit(count).map(constant -> joined(choice, List.of(constant))))
                    .toList();
        }
        return choices;
    }

    private static List<Operand> joined(List<Operand> first, List<Operand> second) {
        List<Operand> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    private String loops(String type, List<Operand> choice) {
        Map<String, String> classes = new LinkedHashMap<>();
        StringBuilder cases = new StringBuilder();
        int asked = 0;
        for (int variant = 0; variant < VARIANTS; variant++) {
            if ((variant & IMPOSSIBLE) != IMPOSSIBLE) {
                Inliner inliner = new Inliner(javac, owner, variant);
                inliner.inline(
                        new Instance((DeclaredType) owner.asType(), "owner"),
                        kernel,
                        joined(List.of(new Offset(0, 0, 0, false)), choice));
                asked |= inliner.intrinsics.asked;
                String fresh = "Variant" + variant;
                String loop = classes.computeIfAbsent(
                        new LoopWriter(inliner.program).write(owner.toString()), members -> fresh);
                cases.append("case %d -> new %s();\n".formatted(variant, loop));
            }
        }
        StringBuilder bodies = new StringBuilder();
        classes.forEach((members, loop) ->
                bodies.append("public static final class %1$s extends Loop {\n%2$s}\n\n".formatted(loop, members)));
        String arguments = choice.stream().map(value -> ", " + value).collect(Collectors.joining());
        return """
                private static final class %1$s extends KernelLoops<%2$s> {
                static final KernelLoops<%2$s> LOOPS = new %1$s();

                %1$s() {
                super(%3$s);
                }

                @Override
                protected void formula(%2$s owner, Cell at) {
                owner.%4$s(at%5$s);
                }

                @Override
                protected Loop loop(int variant) {
                return switch (variant) {
                %6$sdefault -> throw new IllegalArgumentException("depth-averaged flow has no whole cells");
                };
                }

                %7$s}

                """.formatted(type, owner, (asked & 1) != 0, name, arguments, cases, bodies);
    }
}
