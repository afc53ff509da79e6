package dev.rawreel.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.rawreel.app.cli.Main;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the last release says of every recording at hand, today's code must say too, unless it is a listed correction. */
class LastReleaseTest {
    private static final Path CORRECTIONS = Path.of("src/test/resources/corrected-results.txt");
    private static final List<String> FOLDERS = List.of("corpus", "public", "mended", "cases");

    @TempDir
    Path folder;

    private record Change(String file, String key, Object before, Object now) {}

    /** A line of the list: a file and its keys, both with wildcards, and then the reason. */
    private record Correction(String file, List<String> keys) {
        static Correction parse(String line) {
            String[] columns = line.split(" {2,}");
            assertThat(columns).as("file, keys and reason in: %s", line).hasSize(3);
            return new Correction(columns[0], List.of(columns[1].split(" ")));
        }

        boolean covers(Change change) {
            return FilenameUtils.wildcardMatch(change.file, file)
                    && keys.stream().anyMatch(key -> FilenameUtils.wildcardMatch(change.key, key));
        }
    }

    @Test
    void onlyTheListedResultsHaveChanged() throws Exception {
        Path jars = LastRelease.folder().resolve("target/launcher/lib");
        Map<String, Path> files = recordings();
        String tests = Path.of("target/test-classes").toAbsolutePath().toString();
        Map<String, Map<String, Object>> before =
                answers(jars + File.separator + "*" + File.pathSeparator + tests, "dev.rawreel.cli.Main", files);
        Map<String, Map<String, Object>> now =
                answers(System.getProperty("java.class.path"), Main.class.getName(), files);
        List<Change> changes = new ArrayList<>();
        // A key that only today's output has breaks no script.
        before.forEach((file, values) -> values.forEach((key, value) -> {
            if (!Objects.equals(value, now.get(file).getOrDefault(key, "absent"))) {
                changes.add(new Change(file, key, value, now.get(file).get(key)));
            }
        }));
        List<Correction> corrections = Files.readAllLines(CORRECTIONS).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(Correction::parse)
                .toList();

        assertThat(before.get("fixtures/seq/planet.seq")).containsEntry("hash.exit", "0");
        assertThat(changes.stream()
                        .filter(change -> corrections.stream().noneMatch(listed -> listed.covers(change)))
                        .map(change -> change + "\n"))
                .as("changes that %s does not list", CORRECTIONS)
                .isEmpty();
        assertThat(corrections.stream()
                        .filter(listed -> files.keySet().stream()
                                .anyMatch(file -> FilenameUtils.wildcardMatch(file, listed.file)))
                        .filter(listed -> changes.stream().noneMatch(listed::covers)))
                .as("listed corrections that change nothing")
                .isEmpty();
    }

    /** Every file, so that one which a release refuses is compared too. */
    private static Map<String, Path> recordings() throws IOException {
        List<Path> roots = new ArrayList<>(List.of(Catalog.FIXTURES));
        if (System.getProperty("rawreel.corpus") != null) {
            FOLDERS.forEach(name -> roots.add(Catalog.corpusFolder().resolveSibling(name)));
        }
        Map<String, Path> files = new TreeMap<>();
        for (Path root : roots.stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> tree = Files.walk(root)) {
                tree.filter(Files::isRegularFile)
                        .forEach(file -> files.put(
                                FilenameUtils.separatorsToUnix(
                                        root.getParent().relativize(file).toString()),
                                file));
            }
        }
        return files;
    }

    private Map<String, Map<String, Object>> answers(String classPath, String main, Map<String, Path> files)
            throws Exception {
        Files.write(
                folder.resolve("files"),
                files.values().stream().map(Path::toString).toList());
        Run.program(
                        folder,
                        List.of(
                                Run.JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-Dmain=" + main,
                                "-cp",
                                classPath,
                                Answers.class.getName(),
                                "files",
                                "answers"))
                .expect(0);
        List<String> lines = Files.readAllLines(folder.resolve("answers"));
        Map<String, Map<String, Object>> answers = new TreeMap<>();
        for (String file : files.keySet()) {
            String[] hash = lines.get(2 * answers.size()).split("\t", -1);
            String[] info = lines.get(2 * answers.size() + 1).split("\t", -1);
            Map<String, Object> values = new TreeMap<>(
                    Map.of("hash.exit", hash[0], "hash", hash[1].split(" ", -1)[0], "info.exit", info[0]));
            for (int i = 1; i < info.length && !info[i].isEmpty(); i++) {
                flatten(i == 1 ? "" : i + ".", JSON.std.mapFrom(info[i]), values);
            }
            answers.put(file, values);
        }
        return answers;
    }

    /** The wording of messages may change, so warnings are counted and a guess's evidence is left out. */
    private static void flatten(String prefix, Map<?, ?> object, Map<String, Object> values) {
        object.forEach((key, value) -> {
            if (value instanceof Map<?, ?> nested) {
                flatten(prefix + key + ".", nested, values);
            } else if (key.equals("guesses") && value instanceof List<?> guesses) {
                guesses.stream()
                        .map(guess -> (Map<?, ?>) guess)
                        .forEach(guess -> values.put(
                                prefix + "guesses." + guess.get("what"),
                                guess.get("choice") + " " + guess.get("option")));
            } else {
                values.put(prefix + key, key.equals("warnings") ? ((List<?>) value).size() : value);
            }
        });
    }
}
