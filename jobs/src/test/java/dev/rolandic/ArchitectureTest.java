package dev.rolandic;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Step;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each may import only those after it, and the packages of common. */
    private static final List<String> LAYERS = List.of(
            "cli",
            "export",
            "analysis",
            "statistics",
            "pipeline",
            "report",
            "cohort",
            "engine",
            "lake",
            "settings",
            "storage");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.rolandic");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "dev.rolandic." + layer + "..").toArray(String[]::new);
    }

    @Test
    void importsRunOneWay() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .check(CLASSES);
        }
        slices().matching("dev.rolandic.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void commonKnowsNothingOfSparkOrHadoop() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(LAYERS))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..")
                .check(CLASSES);
    }

    @Test
    void anAnalysisUsesOnlyThoseListedBeforeIt() {
        List<String> folders = Analyses.ALL.stream()
                .map(analysis -> analysis.getClass().getPackageName())
                .toList();
        assertThat(CLASSES.getPackage("dev.rolandic.analysis").getSubpackages())
                .extracting(JavaPackage::getName)
                .containsExactlyInAnyOrderElementsOf(folders);
        for (int i = 0; i < folders.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(folders.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Stream.concat(
                                    Stream.of("dev.rolandic.analysis"),
                                    folders.stream().skip(i + 1))
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void sharedCodeNamesNoTableButThatOfTheSubjects() {
        assertThat(CLASSES
                        .that(resideInAnyPackage(
                                packages(LAYERS.subList(LAYERS.indexOf("analysis") + 1, LAYERS.size()))))
                        .stream()
                        .filter(type -> !type.isEquivalentTo(Table.class))
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .filter(access -> access.getTargetOwner().isEquivalentTo(Table.class))
                        .map(JavaFieldAccess::getName))
                .containsOnly("SUBJECTS");
    }

    @Test
    void noCodeAsksForAStepByItsType() {
        assertThat(CLASSES.stream().flatMap(type -> type.getInstanceofChecks().stream()))
                .noneMatch(check -> check.getRawType().isAssignableTo(Step.class));
    }
}
