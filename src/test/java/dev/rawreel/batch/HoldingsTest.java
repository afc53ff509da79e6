package dev.rawreel.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An archive is said to hold a file only if it gives back those bytes under that path. */
class HoldingsTest {
    private static final Path STORED = Catalog.FIXTURES.resolve("restore");
    private static final Path PACKED = STORED.resolve("p10.cine");

    @TempDir
    Path folder;

    @Test
    void originalsAndCopiesAreHeldUnderTheirOwnPathsAlone() throws IOException {
        Path archive = archive();
        Map<String, byte[]> members = new HashMap<>();
        for (String name : Tree.of(archive).keySet()) {
            members.put("top/" + name, Files.readAllBytes(archive.resolve(name)));
        }

        for (Path form : List.of(archive, Files.write(folder.resolve("ar.zip"), Archives.zip(members)))) {
            assertThat(lack(form, "day/a.cine", PACKED)).isEmpty();
            assertThat(lack(form, "log", folder.resolve("in/log"))).isEmpty();
            assertThat(lack(form, "a.cine", PACKED)).isPresent();
            assertThat(lack(form, "day/b.cine", PACKED)).isPresent();
            assertThat(lack(form, "log", PACKED)).isPresent();
            assertThat(lack(form, "day/a.cine", archive.resolve("day/a.cine"))).isPresent();
        }
    }

    @Test
    void aRestoreFileIsNotTakenAtItsWord() throws IOException {
        Path archive = archive();
        byte[] bytes = Files.readAllBytes(archive.resolve("day/a.cine"));
        bytes[bytes.length - 2] ^= 1;
        Files.write(archive.resolve("day/a.cine"), bytes);

        assertThat(lack(archive, "day/a.cine", PACKED).orElseThrow()).contains("cannot be rebuilt");
    }

    @Test
    void version1GoesByFolderAndFingerprint() throws IOException {
        for (String name : List.of("p10-normalized.cine", "p10-normalized.cine.restore")) {
            Files.copy(STORED.resolve(name), folder.resolve(name));
        }

        try (Holdings holdings = Holdings.of(folder)) {
            Fingerprint packed = Sha256.fingerprint(DiskFile.of(PACKED), Job.INLINE);
            assertThat(holdings.lack("any.cin", packed, Job.INLINE)).isEmpty();
            assertThat(holdings.lack("day/any.cin", packed, Job.INLINE)).isPresent();
            assertThat(holdings.paths()).hasSize(2).contains(folder.resolve("p10-normalized.cine"));
        }
    }

    private Path archive() throws IOException {
        Files.copy(PACKED, Files.createDirectories(folder.resolve("in/day")).resolve("a.cine"));
        Files.writeString(folder.resolve("in/log"), "notes");
        Run.ok("batch --normalize --keep-others", folder.resolve("in"), folder.resolve("ar"));
        return folder.resolve("ar");
    }

    private static Optional<String> lack(Path archive, String path, Path source) throws IOException {
        try (Holdings holdings = Holdings.of(archive)) {
            return holdings.lack(path, Sha256.fingerprint(DiskFile.of(source), Job.INLINE), Job.INLINE);
        }
    }
}
