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

    private static final String CONTAINERS = ".format.[ser|seq|cine|sbig|esd|fits|tiff|png|csv|avi|video|journal]";

    /** Each package may use only those before it. */
    private static final List<String> LAYERS = Stream.of(
                    ".model",
                    ".io.text",
                    ".io",
                    ".format.header",
                    ".io.job",
                    ".io.unpack",
                    ".io.atomic",
                    ".codec",
                    ".codec.ffmpeg",
                    ".format.clock",
                    ".format",
                    CONTAINERS,
                    ".format.registry",
                    ".stack",
                    ".convert.edit",
                    ".convert.prepare",
                    ".convert",
                    ".convert.restore",
                    ".convert.compare",
                    ".convert.draw",
                    ".convert.workflow",
                    ".convert.capture",
                    ".archive.tree",
                    ".archive.batch",
                    ".archive.bag",
                    ".fixture",
                    ".fixture.check",
                    "",
                    ".app.imageio",
                    ".app.view",
                    ".app.cli")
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
    void nineFoldersShowTheParts() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("src/main/java/dev/rawreel"))) {
            assertThat(entries.filter(Files::isDirectory)
                            .map(part -> part.getFileName().toString()))
                    .containsExactlyInAnyOrder(
                            "model", "io", "codec", "format", "stack", "convert", "archive", "fixture", "app");
        }
    }

    @Test
    void theCommandAndTheWindowUseOnlyTheExportedPackages() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.rawreel.app.cli", "dev.rawreel.app.view")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.rawreel..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                "dev.rawreel", "dev.rawreel.model", "dev.rawreel.app.view", "dev.rawreel.app.cli")))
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
        slices().matching("dev.rawreel" + CONTAINERS.replace('[', '(').replace(']', ')'))
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.rawreel" + CONTAINERS, "dev.rawreel.format.registry")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rawreel" + CONTAINERS)
                .check(CLASSES);
    }

    @Test
    void theLibraryNeitherNeedsTheCommandLinesDependenciesNorPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rawreel.app.cli")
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
                .resideOutsideOfPackage("dev.rawreel.app.view")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..", "com.formdev..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rawreel.app.view")
                .and()
                .haveNameNotMatching(".*[.](ViewCommand|WindowInterpreter)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev[.]rawreel[.](view[.].*|cli[.]WindowInterpreter)")
                .check(CLASSES);
    }
}
