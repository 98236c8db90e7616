package org.cacekit.spark;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The edges between the modules, and what a library must not do. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.cacekit");

    /** Each module, and the others that it may use beside common. */
    private static final Map<String, String> USES = Map.ofEntries(
            entry("common", ""),
            entry("api", ""),
            entry("engine", "api"),
            entry("estimators", "api engine"),
            entry("linalg.ejml", "api"),
            entry("linalg.nd4j", "api"),
            entry("io", "api"),
            entry("options", "api io"),
            entry("plans", "api engine estimators io options diagnostics output"),
            entry("diagnostics", "api engine estimators"),
            entry("verification", "api engine estimators"),
            entry("output", "api diagnostics"),
            entry(
                    "cli",
                    "api engine estimators linalg.ejml linalg.nd4j io options plans diagnostics verification output"),
            entry("spark", "api engine estimators linalg.ejml linalg.nd4j io options diagnostics output"));

    @Test
    void everyModuleIsSeen() {
        assertThat(CODE.stream().map(ArchitectureTest::module).distinct()).hasSameElementsAs(USES.keySet());
    }

    @Test
    void noModuleUsesTheInternalsOfAnother() {
        assertThat(betweenModules().filter(use -> use.getTargetClass().getName().contains(".internal.")))
                .isEmpty();
    }

    @Test
    void noPackageIsInACycle() {
        // Their released signatures tie these three together.
        DescribedPredicate<JavaClass> values =
                resideInAnyPackage("org.cacekit.api.data", "org.cacekit.api.spec", "org.cacekit.api.result");
        slices().matching("org.cacekit.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(values, values)
                .check(CODE);
    }

    @Test
    void noClassNameOccursTwice() {
        assertThat(CODE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void modulesDependOneWay() {
        assertThat(betweenModules()
                        .filter(use -> !module(use.getTargetClass()).equals("common"))
                        .filter(use -> !List.of(
                                        USES.get(module(use.getOriginClass())).split(" "))
                                .contains(module(use.getTargetClass()))))
                .isEmpty();
        classes()
                .that()
                .resideInAPackage("org.cacekit.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.cacekit.api..", "org.cacekit.common", "java..", "org.jspecify..", "")
                .check(CODE);
    }

    @Test
    void equationsAndTheirSolversKnowNothingOfTrials() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.cacekit.api.equations", "org.cacekit.api.solver", "org.cacekit.engine.internal.solve")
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
                .resideOutsideOfPackages(
                        "org.cacekit.cli..",
                        "org.cacekit.spark..",
                        "org.cacekit.options..",
                        "org.cacekit.plans.support..",
                        "org.cacekit.output..")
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
                .and()
                .doNotBelongToAnyOf(Submit.class)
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

    private static Stream<Dependency> betweenModules() {
        return CODE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.cacekit.")
                        && !module(use.getTargetClass()).equals(module(use.getOriginClass())));
    }

    private static String module(JavaClass type) {
        return type.getPackageName().replaceFirst("org\\.cacekit\\.((linalg\\.)?\\w+).*", "$1");
    }
}
