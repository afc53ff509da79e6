package dev.rawreel.app.cli;

import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that run the command on files of their own. */
abstract class InFolder {

    @TempDir
    Path folder;

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Generates three small frames, unless the options say otherwise. */
    Path generate(String name, String options) throws IOException {
        Files.createDirectories(file(name).getParent());
        Run.ok(
                "generate -q",
                (options.contains("--size") ? "" : "--size 8x6 ")
                        + (options.contains("--frames") ? "" : "--frames 3 ")
                        + options,
                file(name));
        return file(name);
    }

    Path write(String name, Reel reel) throws IOException {
        return Files.write(
                file(name),
                Stored.write(reel, name.substring(name.lastIndexOf('.') + 1)).bytes());
    }

    Path write(String name, Bytes bytes) throws IOException {
        Files.createDirectories(file(name).getParent());
        return Files.write(file(name), bytes.toArray());
    }

    Reel read(String name) throws IOException {
        return Stored.of(Files.readAllBytes(file(name))).read();
    }

    Set<String> names() throws IOException {
        return Tree.of(folder).keySet();
    }

    byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(file(name));
    }

    static List<Object> statuses(Run run) throws IOException {
        return run.jsonLines().stream().map(line -> line.get("status")).toList();
    }

    static void flipBit(Path file, int fromEnd) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - fromEnd] ^= 1;
        Files.write(file, bytes);
    }
}
