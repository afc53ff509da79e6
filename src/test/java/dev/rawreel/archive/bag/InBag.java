package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests with a small source and a place for its bag. */
abstract class InBag {
    @TempDir
    Path folder;

    Path source;
    Path bag;
    Path back;

    @BeforeEach
    void layOut() throws IOException {
        source = folder.resolve("shots");
        bag = folder.resolve("bag");
        back = folder.resolve("back");
        Files.createDirectories(source.resolve("day 1/empty"));
        Files.write(source.resolve("day 1/a.cine"), Bags.cine(1));
        Files.write(source.resolve("b.cine"), Bags.cine(2));
        Files.writeString(source.resolve("notes.txt"), "rig 2");
    }

    Run archive(String options) {
        return Run.rawreel(("archive " + options).strip(), source, bag);
    }

    Run against() {
        return Run.rawreel("verify", bag, "--against", source);
    }

    String shell(String command) throws Exception {
        return Run.program(folder, List.of("sh", "-ec", command)).expect(0).out();
    }

    void assertComesBack() throws Exception {
        Bags.assertValid(bag);
        assertThat(against().expect(0).out()).hasLineCount(1).contains("safe to delete");
        Run.ok("restore --force", bag, back);
        assertThat(Bags.describe(back)).isEqualTo(Bags.describe(source));
    }

    static void changeUnseen(Path file) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 1] ^= 1;
        Files.setLastModifiedTime(Files.write(file, bytes), time);
    }
}
