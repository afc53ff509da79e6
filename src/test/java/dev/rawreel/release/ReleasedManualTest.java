package dev.rawreel.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Manual;
import dev.rawreel.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promise to programs: the Java examples of the last release's manual compile and run against today's code. */
class ReleasedManualTest {
    @TempDir
    Path folder;

    @Test
    void itsJavaExamplesCompileAndRun() throws Exception {
        Manual released = new Manual(LastRelease.folder());

        Run library = released.runLibraryExamples(Files.createDirectory(folder.resolve("library")), true);
        Run fixtures = released.runFixtureExample(Files.createDirectory(folder.resolve("fixtures")));

        assertThat(library.out()).contains("would lose [filter]", "ImageIO gives 64x48");
        assertThat(folder.resolve("library/original.seq"))
                .hasSameBinaryContentAs(folder.resolve("library/capture.seq"));
        assertThat(Run.info(folder.resolve("library/live.ser"))).containsEntry("frames", 100);
        assertThat(Integer.parseInt(fixtures.out())).isGreaterThan(10);
    }
}
