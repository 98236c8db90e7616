package org.cacekit.cli.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The edges between the modules, and what a library must not do. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.cacekit");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("api")
                .definedBy("org.cacekit.api..")
                .layer("estimators")
                .definedBy("org.cacekit.estimators..")
                .layer("ejml")
                .definedBy("org.cacekit.linalg.ejml..")
                .layer("nd4j")
                .definedBy("org.cacekit.linalg.nd4j..")
                .layer("io")
                .definedBy("org.cacekit.io..")
                .layer("diagnostics")
                .definedBy("org.cacekit.diagnostics..")
                .layer("verification")
                .definedBy("org.cacekit.verification..")
                .layer("output")
                .definedBy("org.cacekit.output..")
                .layer("cli")
                .definedBy("org.cacekit.cli..")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("estimators")
                .mayOnlyBeAccessedByLayers("diagnostics", "verification", "cli")
                .whereLayer("ejml")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("nd4j")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("io")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("diagnostics")
                .mayOnlyBeAccessedByLayers("output", "cli")
                .whereLayer("verification")
                .mayOnlyBeAccessedByLayers("cli")
                .check(CODE);
        classes()
                .that()
                .resideInAPackage("org.cacekit.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.cacekit.api..", "java..", "org.jspecify..", "")
                .check(CODE);
    }

    @Test
    void equationsAndTheirSolversKnowNothingOfTrials() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.cacekit.api.equations", "org.cacekit.api.solver", "org.cacekit.estimators.internal.solve")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..trial..")
                .check(CODE);
    }

    @Test
    void librariesStayInTheirPlace() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cacekit.linalg..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ejml..", "org.nd4j..", "org.bytedeco..")
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackages("org.cacekit.cli..", "org.cacekit.options..", "org.cacekit.output..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml.jackson..")
                .check(CODE);
    }

    @Test
    void theLibraryNeverPrintsOrExitsAndHoldsNoStaticState() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cacekit.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CODE);
        fields().that().areStatic().should().beFinal().check(CODE);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(CODE.stream()
                        .filter(type -> !type.getName().contains(".internal.")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(resideInAPackage("org.cacekit..internal.."))))
                .isEmpty();
    }
}
