package org.thalweg.solver.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.generator.KernelProcessor;

/** Compiles small kernels with the generator. It stands here, where the solver's fields are on the class path. */
class KernelLanguageTest {
    private static final String SOURCE = """
            package sample;
            import org.thalweg.solver.field.CellField;
            import org.thalweg.solver.field.Kernel;
            import org.thalweg.solver.field.LayerBuffer;
            import org.thalweg.solver.grid.Cell;
            final class Sample {
                CellField in;
                CellField out;
                LayerBuffer buffer;
                int reach;
                float total;
                private float hidden;
                @Kernel
                void formula(Cell at) {
                    float value = in.at(at);
                    %s
                    out.set(at, halved(at, value));
                }
                private float halved(Cell at, float value) {
                    %s
                    return 0.5f * value;
                }
            }
            """;

    private static final int KERNEL_LINE = 16;
    private static final int METHOD_LINE = 20;

    private static List<Diagnostic<? extends JavaFileObject>> errors(Path folder, String inKernel, String inMethod)
            throws IOException, URISyntaxException {
        Path source = Files.writeString(folder.resolve("Sample.java"), SOURCE.formatted(inKernel, inMethod));
        Path solver = Path.of(
                Kernel.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<String> options =
                List.of("--add-modules=jdk.incubator.vector", "-cp", solver.toString(), "-d", folder.toString());
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(said, Locale.ROOT, null)) {
            JavaCompiler.CompilationTask task =
                    javac.getTask(null, files, said, options, null, files.getJavaFileObjects(source));
            task.setProcessors(List.of(new KernelProcessor()));
            task.call();
        }
        return said.getDiagnostics().stream()
                .filter(one -> one.getKind() == Diagnostic.Kind.ERROR)
                .toList();
    }

    private static void assertOneError(List<Diagnostic<? extends JavaFileObject>> errors, int line, String words) {
        assertEquals(1, errors.size(), errors::toString);
        String message = errors.get(0).getMessage(Locale.ROOT);
        assertTrue(message.contains(words) && message.contains("in the kernel formula"), message);
        assertEquals(line, errors.get(0).getLineNumber(), message);
    }

    @Test
    void aFormulaInTheLanguageGetsItsLoops(@TempDir Path folder) throws IOException, URISyntaxException {
        String unrolled = "for (int n = 0; n < 2; n++) { value += in.at(at.shifted(n, 1, 0)); }";
        String chosen = "if (at.isDepthAveraged()) { value = value > 0 ? value : total; }";
        assertEquals(List.of(), errors(folder, unrolled, chosen));
        assertTrue(Files.exists(folder.resolve("sample/SampleKernels.class")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            while (value > 1) { value -= 1; }                | WHILE_LOOP
            if (value > 0) { value = 0; }                    | constant condition
            for (int n = 0; n < reach; n++) { value += 1; }  | constant condition
            for (int n = 0; n < 100; n++) { value += 1; }    | unrolled
            out.set(at, out.at(at.shifted(1, 0, 0)));        | beside its cell
            out.set(at.shifted(0, 1, 0), value);             | own column
            value = in.at(at.shifted(reach, 0, 0));          | constant offsets
            value = buffer.at(at.shifted(0, 0, 1));          | present layer
            value *= hidden;                                 | cannot see hidden
            total = value;                                   | local variables
            value = (int) value;                             | an int cannot vary
            """)
    void whatIsOutsideTheLanguageIsAnErrorAtItsLine(String statement, String words, @TempDir Path folder)
            throws IOException, URISyntaxException {
        assertOneError(errors(folder, statement, ""), KERNEL_LINE, words);
        assertOneError(errors(folder, "", statement), METHOD_LINE, words);
    }
}
