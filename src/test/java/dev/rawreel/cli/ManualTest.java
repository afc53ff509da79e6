package dev.rawreel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import dev.rawreel.testing.Tree;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true. {@code -Drawreel.updateDocs} rewrites its generated parts. */
class ManualTest extends InFolder {

    private static final String MARK = "<!-- generated -->\n";

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void assertGenerated(String page, String expected) throws IOException {
        String text = Files.readString(Path.of(page));
        String whole = text.substring(0, text.indexOf(MARK) + MARK.length()) + expected;
        if (Boolean.getBoolean("rawreel.updateDocs")) {
            Files.writeString(Path.of(page), whole);
        }
        assertThat(Path.of(page))
                .as("run mvn test -Drawreel.updateDocs")
                .content(StandardCharsets.UTF_8)
                .isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/stacking.md",
                "docs/archiving.md",
                "docs/fixtures.md",
                "docs/fields.md",
                "docs/batch.md",
                "docs/guesses.md"
            })
    void theGuidesCommandsRunAsWritten(String page) throws Exception {
        assumeTrue(Tools.isOnPath("sh"), "the guides are written for a POSIX shell");
        PathUtils.copyDirectory(Catalog.FIXTURES, file("fixtures"));
        Run.installIn(folder);
        List<String> scripts = blocks(page, "sh").stream()
                .filter(script -> !script.matches("(?s)(mvn|parallel) .*"))
                .toList();
        assertThat(scripts).isNotEmpty();
        Run.program(folder, List.of("sh", "-e", "-c", "PATH=$PWD:$PATH\n" + String.join("", scripts)))
                .expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--class-path", "--module-path"})
    void theLibraryGuidesExamplesCompileAndRun(String path) throws Exception {
        Path source =
                Files.writeString(file("Guide.java"), """
                package guide;

                import dev.rawreel.*;
                import dev.rawreel.model.*;
                import java.awt.image.BufferedImage;
                import java.nio.ByteBuffer;
                import java.nio.file.*;
                import java.time.Instant;
                import java.util.List;
                import java.util.concurrent.atomic.AtomicBoolean;
                import javax.imageio.ImageIO;

                public class Guide {
                    public static void main(String[] args) throws Exception {
                        Path folder = Path.of("");
                """ + String.join("", blocks("docs/library.md", "java")) + "}}");
        // What a user's build would have: the library and its required dependencies.
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*([/\\\\]classes|jspecify.*|commons-io.*|nom-tam.*)"))
                .collect(Collectors.joining(File.pathSeparator));
        boolean modular = path.equals("--module-path");
        List<String> arguments = Run.arguments("-proc:none -d", file("classes"), path, Path.of(libraries), source);
        Path module = Files.writeString(file("module-info.java"), "module guide { requires dev.rawreel; }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(
                                                arguments.stream(),
                                                modular ? Stream.of(module.toString()) : Stream.empty())
                                        .toArray(String[]::new)))
                .isZero();
        Run run = Run.program(
                        folder,
                        Run.arguments(
                                Path.of(Run.JAVA),
                                "-XX:TieredStopAtLevel=1",
                                path,
                                Path.of(libraries + File.pathSeparator + file("classes")),
                                modular ? "-m guide/guide.Guide" : "guide.Guide"))
                .expect(0);
        assertThat(run.out()).contains("would lose [filter]", "ImageIO gives 64x48");
        assertThat(file("original.seq")).hasSameBinaryContentAs(file("capture.seq"));
        assertThat(Run.info(file("live.ser"))).containsEntry("frames", 100);
    }

    @Test
    void theCommandReferenceIsTheCommandsHelp() throws IOException {
        assertGenerated("docs/commands.md", CommandReference.format());
    }

    @Test
    void theTableOfConversionsIsWhatTheFormatsDo() throws IOException {
        assertGenerated("docs/conversions.md", "\n" + SurvivalTable.format());
    }

    @Test
    void everyLinkLeadsToAFileOrAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Path.of("README.md"), Path.of("fixtures/README.md")));
        for (String pagesFolder : List.of("docs", "spec-notes")) {
            Tree.of(Path.of(pagesFolder)).keySet().stream()
                    .filter(name -> name.endsWith(".md"))
                    .forEach(name -> pages.add(Path.of(pagesFolder, name)));
        }
        for (Path page : pages) {
            Matcher link = Pattern.compile("]\\(([^)#]+)(?:#([^)]+))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = page.resolveSibling(link.group(1));
                assertThat(target).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readString(target))
                            .containsIgnoringCase("# " + link.group(2).replace('-', ' ') + "\n");
                }
            }
        }
    }
}
