package org.thalweg.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each module may know those before it. */
    private static final List<String> MODULES = List.of(
            "org.thalweg.solver..",
            "org.thalweg.io..",
            "org.thalweg.cluster..",
            "org.thalweg.api..",
            "org.thalweg.cases..",
            "org.thalweg.cli..");

    private static final String SOLVER = "org.thalweg.solver";

    /** Each of the solver's packages may know those before it. */
    private static final List<String> SOLVER_PACKAGES = Stream.of(
                    "setup",
                    "result",
                    "numerics",
                    "grid",
                    "field",
                    "parallel",
                    "geometry",
                    "state",
                    "boundary",
                    "transport",
                    "turbulence",
                    "forcing",
                    "momentum",
                    "pressure",
                    "surface",
                    "sediment",
                    "diagnostics",
                    "model")
            .map(name -> SOLVER + "." + name)
            .toList();

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("Kernels$"))
            .importPackages("org.thalweg");

    @Test
    void solverKnowsTheJdkAlone() {
        classes()
                .that()
                .resideInAPackage("org.thalweg.solver..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.thalweg.solver..",
                        "java..",
                        "jdk.incubator.vector..",
                        "com.sun.management..",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void noModuleKnowsALaterOne() {
        for (int n = 1; n < MODULES.size(); n++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(MODULES.subList(0, n).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(MODULES.get(n))
                    .check(PRODUCT);
        }
    }

    @Test
    void everyClassBelongsToAModule() {
        classes().should().resideInAnyPackage(MODULES.toArray(String[]::new)).check(PRODUCT);
    }

    @Test
    void librariesStayInTheirModules() {
        fence("org.thalweg.cluster..", "com.hazelcast..", "com.esotericsoftware..");
        fence("org.thalweg.io.crs..", "org.apache.sis..", "org.opengis..");
        fence("org.thalweg.cli..", "picocli..");
        fence("org.thalweg.solver..", "jdk.incubator.vector..");
    }

    @Test
    void oneFileKnowsHazelcastsInternals() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.HazelcastTransport(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.hazelcast.internal..", "com.hazelcast..impl..")
                .check(PRODUCT);
    }

    @Test
    void solversPackagesFormNoCycle() {
        slices().matching(SOLVER + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noPackageOfTheSolverKnowsALaterOne() {
        for (int n = 1; n < SOLVER_PACKAGES.size(); n++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(SOLVER_PACKAGES.subList(0, n).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(SOLVER_PACKAGES.get(n))
                    .check(PRODUCT);
        }
    }

    @Test
    void solverHasOnlyFourClassesOutsideThosePackages() {
        Set<String> outside = PRODUCT.stream()
                .filter(type -> type.getName().startsWith(SOLVER + ".")
                        && !type.getName().endsWith("package-info"))
                .filter(type -> !SOLVER_PACKAGES.contains(type.getPackageName()))
                .map(type -> topLevel(type).getName())
                .collect(Collectors.toSet());
        assertEquals(
                Set.of(
                        SOLVER + ".Simulation",
                        SOLVER + ".Layout",
                        SOLVER + ".StartProgress",
                        SOLVER + ".DivergedException"),
                outside);
    }

    @Test
    void handWrittenVectorCodeStaysInGridAndField() throws IOException {
        Set<String> sources =
                sources().stream().map(ArchitectureTest::className).collect(Collectors.toSet());
        noClasses()
                .that(describe(
                        "are written by hand",
                        (JavaClass type) -> sources.contains(topLevel(type).getSimpleName())))
                .and()
                .resideOutsideOfPackages(SOLVER + ".grid", SOLVER + ".field")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector..")
                .check(PRODUCT);
    }

    @Test
    void noClassNameOccursTwice() throws IOException {
        Map<String, List<Path>> byName = sources().stream().collect(Collectors.groupingBy(ArchitectureTest::className));
        assertTrue(byName.keySet().containsAll(List.of("KernelProcessor", "Simulation", "CaseFile")));
        assertEquals(
                List.of(),
                byName.values().stream().filter(files -> files.size() > 1).toList());
    }

    /** The source files of all modules, the generator's too. Generated classes have none. */
    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (DirectoryStream<Path> modules =
                Files.newDirectoryStream(Path.of(".."), module -> Files.isDirectory(module.resolve("src/main/java")))) {
            for (Path module : modules) {
                try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
                    files.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                            .forEach(sources::add);
                }
            }
        }
        return sources;
    }

    private static String className(Path source) {
        return source.getFileName().toString().replace(".java", "");
    }

    private static JavaClass topLevel(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::topLevel).orElse(type);
    }

    private static void fence(String module, String... libraries) {
        noClasses()
                .that()
                .resideOutsideOfPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(libraries)
                .check(PRODUCT);
    }
}
