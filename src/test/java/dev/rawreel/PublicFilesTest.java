package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Other projects' FITS, TIFF and PNG test files, against the hashes that astropy, tifffile and PIL give. */
class PublicFilesTest {
    private static Path folder;

    @BeforeAll
    static void needsTheFiles() {
        folder = Catalog.corpusFolder().resolveSibling("public");
    }

    static Stream<Arguments> files() throws IOException {
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(row -> Arguments.of(row[0], row[1], row[2].equals("read or refuse")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void givesItsHashOrMayBeRefused(String name, String hash, boolean mayRefuse) {
        Run run = Run.rawreel("hash", folder.resolve(name));

        if (mayRefuse && run.exit() != 0) {
            run.fails(4, name);
        } else {
            assertThat(run.expect(0).out()).startsWith(hash);
        }
    }
}
