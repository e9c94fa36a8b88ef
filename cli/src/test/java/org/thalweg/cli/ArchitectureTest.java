package org.thalweg.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.thalweg");

    @Test
    void solverKnowsTheJdkAlone() {
        classes()
                .that()
                .resideInAPackage("org.thalweg.solver..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.thalweg.solver..", "java..", "jdk.incubator.vector..", "org.jspecify..")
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
        fence("org.thalweg.cli..", "picocli..");
        fence("org.thalweg.solver..", "jdk.incubator.vector..");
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
