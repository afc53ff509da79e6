package dev.rawreel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The package rules of {@code docs/architecture.md}. */
class ArchitectureTest {

    /** Each package may use only those before it. */
    private static final List<String> LAYERS = Stream.of(
                    ".model",
                    ".text",
                    ".io",
                    ".header",
                    ".job",
                    ".unpack",
                    ".atomic",
                    ".codec",
                    ".ffmpeg",
                    ".clock",
                    ".format",
                    ".format.*",
                    ".registry",
                    ".planet",
                    ".edit",
                    ".transcode",
                    ".restore",
                    ".compare",
                    ".draw",
                    ".workflow",
                    ".capture",
                    ".tree",
                    ".batch",
                    ".bag",
                    ".fixture",
                    ".check",
                    "",
                    ".imageio",
                    ".view",
                    ".cli")
            .map(name -> "dev.rawreel" + name)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.rawreel");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        noClasses()
                .should()
                .resideOutsideOfPackages(LAYERS.toArray(String[]::new))
                .check(CLASSES);
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void theCommandAndTheWindowUseOnlyTheExportedPackages() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.rawreel.cli", "dev.rawreel.view")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.rawreel..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                "dev.rawreel", "dev.rawreel.model", "dev.rawreel.view", "dev.rawreel.cli")))
                .check(CLASSES);
    }

    @Test
    void theLibraryNamesNoFlagAndAddsNoShutdownHook() throws IOException {
        for (String file : Tree.of(Path.of("src/main/java")).keySet()) {
            if (!file.contains("/cli/") && !file.contains("/view/")) {
                assertThat(Files.readString(Path.of("src/main/java", file)))
                        .as(file)
                        .doesNotContainPattern("--[a-z]{2}|addShutdownHook");
            }
        }
    }

    @Test
    void noFormatKnowsAnotherAndOnlyTheRegistryKnowsAny() {
        slices().matching("dev.rawreel.format.(*)")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.rawreel.format.*", "dev.rawreel.registry")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rawreel.format.*")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeitherNeedsTheCommandLinesDependenciesNorPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rawreel.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml..")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void nothingAsksForTheClockOrTheMachinesDefaults() {
        noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(ZoneId.class, "systemDefault")
                .orShould()
                .callMethod(Locale.class, "getDefault")
                .orShould()
                .callMethod(Charset.class, "defaultCharset")
                .check(CLASSES);
    }

    @Test
    void nothingGoesByWhatAHostProgramHasSet() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("javax\\.imageio\\.ImageIO|nom\\.tam\\.fits\\.(FitsFactory|HeaderCard)")
                .check(CLASSES);
    }

    @Test
    void onlyTheViewCommandLeadsToSwing() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rawreel.view")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..", "com.formdev..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rawreel.view")
                .and()
                .haveNameNotMatching(".*[.](ViewCommand|WindowInterpreter)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev[.]rawreel[.](view[.].*|cli[.]WindowInterpreter)")
                .check(CLASSES);
    }
}
