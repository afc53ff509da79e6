package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.OutputException;
import dev.rawreel.testing.FaultyDisk;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every step of replacing a set of files is made to fail in turn. */
class CommitTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSetIsReplacedWhollyOrNotAtAll(boolean killed) throws IOException {
        Map<String, String> old = Map.of("a", "old", "a.restore", "old", "a.idx", "old");
        Map<String, String> fresh = Map.of("a", "new", "a.restore", "new", "b", "new");
        Set<Map<String, String>> outcomes = new HashSet<>();
        boolean failed = true;
        for (int step = 0; failed; step++) {
            Path real = Files.createDirectory(folder.resolve("step" + step));
            for (String name : old.keySet()) {
                Files.writeString(real.resolve(name), "old");
            }
            FaultyDisk disk = new FaultyDisk(step, killed);
            Optional<String> error = replace(disk.wrap(real));
            failed = disk.hasFailed();

            if (error.filter(message -> message.contains("nothing was changed")).isPresent()) {
                assertThat(contents(real))
                        .as("at step %d", step)
                        .containsAllEntriesOf(old)
                        .doesNotContainKey("b");
            }
            Outputs.recover(real.resolve("a"));
            assertThat(contents(real)).as("at step %d", step).isEqualTo(error.isPresent() ? old : fresh);
            outcomes.add(contents(real));
        }
        assertThat(outcomes).hasSize(2);
    }

    @Test
    void aNoteNeverReachesOutsideItsFolder() throws IOException {
        WorkNames names =
                new WorkNames(Files.createDirectory(folder.resolve("out")).resolve("a"));
        Path outside = Files.writeString(folder.resolve("thesis"), "years of work");
        Files.createFile(names.part(7, 0));
        Files.write(
                names.lock(),
                new Commit(
                                names,
                                7,
                                List.of(
                                        new Commit.Step(names.lead(), ""),
                                        new Commit.Step(outside, Commit.stampOf(outside))))
                        .toNote());

        Outputs.recover(names.lead());

        assertThat(Tree.of(folder).keySet()).containsExactly("thesis");
    }

    private static Optional<String> replace(Path folder) {
        try (Outputs outputs = new Outputs(List.of(), true)) {
            for (String name : List.of("a", "b", "a.restore")) {
                OutputFile file = outputs.create(folder.resolve(name));
                file.write("new".getBytes(StandardCharsets.US_ASCII));
                file.finish();
            }
            outputs.remove(folder.resolve("a.idx"));
            outputs.commit();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(e.getMessage());
        }
    }

    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new HashMap<>();
        for (String name : Tree.of(folder).keySet()) {
            contents.put(name, Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1));
        }
        return contents;
    }

    /** The changes are the lock, the creation, a write, the flush that it starts, and the last flush. */
    @Test
    void aFlushThatFailsInTheBackgroundFailsTheFile(@TempDir Path place) throws IOException {
        FaultyDisk disk = new FaultyDisk(3, false);
        try (Outputs outputs = new Outputs(List.of(), false)) {
            OutputFile file = outputs.create(disk.wrap(place.resolve("large")));
            file.write(ByteBuffer.allocateDirect(16 << 20));

            assertThatThrownBy(file::finish).isInstanceOf(OutputException.class).hasStackTraceContaining("Background");
        }
    }
}
