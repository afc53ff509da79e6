package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Manual;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true. {@code -Drawreel.updateDocs} rewrites its generated parts. */
class ManualTest extends InFolder {

    private static final String MARK = "<!-- generated -->\n";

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
        Manual.CURRENT.runCommands(page, folder);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLibraryGuidesExamplesCompileAndRun(boolean modular) throws Exception {
        Run run = Manual.CURRENT.runLibraryExamples(folder, modular);

        assertThat(run.out()).contains("would lose [filter]", "ImageIO gives 64x48");
        assertThat(file("original.seq")).hasSameBinaryContentAs(file("capture.seq"));
        assertThat(Run.info(file("live.ser"))).containsEntry("frames", 100);
    }

    @Test
    void theFixtureGuidesTestCompilesAndPasses() throws Exception {
        assertThat(Integer.parseInt(Manual.CURRENT.runFixtureExample(folder).out()))
                .isGreaterThan(10);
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
        List<Path> pages =
                new ArrayList<>(List.of(Path.of("README.md"), Path.of("CHANGELOG.md"), Path.of("fixtures/README.md")));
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
