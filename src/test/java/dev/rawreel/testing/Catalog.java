package dev.rawreel.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A file with what a correct reader must return for it, from the corpus or from the fixtures' manifest. */
public record Catalog(Path path, Map<?, ?> expected) {

    public static final Path FIXTURES = Path.of("fixtures").toAbsolutePath();

    public static List<Catalog> fixtures() throws IOException {
        return read(
                FIXTURES, JSON.std.listFrom(FIXTURES.resolve("manifest.json").toFile()));
    }

    /** Skips the calling test without {@code -Drawreel.corpus=DIR}. */
    public static Path corpusFolder() {
        String folder = System.getProperty("rawreel.corpus", "");
        assumeTrue(!folder.isEmpty(), "no real files to test with; give their folder with -Drawreel.corpus=DIR");
        return Path.of(folder).toAbsolutePath();
    }

    public static List<Catalog> corpus() throws IOException {
        return read(
                corpusFolder(),
                JSON.std.listFrom(corpusFolder().resolve("expected.json").toFile()));
    }

    private static List<Catalog> read(Path folder, List<Object> entries) {
        return entries.stream()
                .map(entry -> (Map<?, ?>) entry)
                .map(entry -> new Catalog(folder.resolve(entry.get("file").toString()), entry))
                .toList();
    }

    public String text(String key) {
        return String.valueOf(expected.get(key));
    }

    /** Checks the geometry that {@code info --json} reports. */
    public void assertGeometry(Map<String, Object> info) {
        for (String key : List.of(
                "format",
                "encoding",
                "width",
                "height",
                "frames",
                "channels",
                "sampleType",
                "bitDepth",
                "color",
                "spectrum")) {
            if (expected.containsKey(key)) {
                assertThat(info.get(key)).as(key).isEqualTo(expected.get(key));
            }
        }
    }

    public double meanSample() throws IOException {
        return Stored.of(Files.readAllBytes(path)).read().frames().stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.toDoubleArray()))
                .average()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return text("file");
    }
}
