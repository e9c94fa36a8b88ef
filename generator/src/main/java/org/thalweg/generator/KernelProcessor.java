package org.thalweg.generator;

import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/** For each class {@code Name} that has kernels, writes {@code NameKernels} with a static method to run each. */
@SupportedAnnotationTypes("org.thalweg.solver.field.Kernel")
public final class KernelProcessor extends AbstractProcessor {
    private static final String FILE = """
            package %s;

            import static jdk.incubator.vector.VectorOperators.*;
            import static org.thalweg.solver.grid.Lanes.*;

            import java.lang.invoke.MethodHandles;
            import jdk.incubator.vector.DoubleVector;
            import jdk.incubator.vector.FloatVector;
            import org.thalweg.solver.field.KernelLoops;
            import org.thalweg.solver.field.Loop;
            import org.thalweg.solver.field.Rehearsal;
            import org.thalweg.solver.grid.Cell;
            import org.thalweg.solver.grid.Region;
            import org.thalweg.solver.numerics.Arithmetic;

            /** Generated from the kernels of %s. */
            final class %2$sKernels {
            %s}
            """;

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        Map<Element, StringBuilder> classes = new LinkedHashMap<>();
        for (TypeElement annotation : annotations) {
            for (ExecutableElement kernel : ElementFilter.methodsIn(round.getElementsAnnotatedWith(annotation))) {
                StringBuilder members =
                        classes.computeIfAbsent(kernel.getEnclosingElement(), owner -> new StringBuilder());
                try {
                    members.append(new KernelWriter(processingEnv, kernel).write());
                } catch (FormulaException refused) {
                    report(refused, kernel);
                }
            }
        }
        classes.forEach(this::write);
        return true;
    }

    private void report(FormulaException refused, ExecutableElement kernel) {
        String message = refused.getMessage() + " (in the kernel " + kernel.getSimpleName() + ")";
        if (refused.tree == null || refused.file == null) {
            processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, message, kernel);
        } else {
            Trees.instance(processingEnv).printMessage(Diagnostic.Kind.ERROR, message, refused.tree, refused.file);
        }
    }

    private void write(Element owner, StringBuilder members) {
        Element home = processingEnv.getElementUtils().getPackageOf(owner);
        String name = home + "." + owner.getSimpleName() + "Kernels";
        try (Writer out = processingEnv.getFiler().createSourceFile(name, owner).openWriter()) {
            out.write(FILE.formatted(home, owner.getSimpleName(), members));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
