package dev.rawreel.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The bytes that this process reads and writes, as Linux counts them. */
public record Traffic(long read, long written) {
    public static Traffic of(Runnable work) throws IOException {
        assumeTrue(Files.isReadable(Path.of("/proc/self/io")), "only Linux counts a process's reads and writes");
        Traffic before = now();
        work.run();
        Traffic after = now();
        return new Traffic(after.read - before.read, after.written - before.written);
    }

    private static Traffic now() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("/proc/self/io"));
        return new Traffic(
                Long.parseLong(lines.get(0).split(" ")[1]),
                Long.parseLong(lines.get(1).split(" ")[1]));
    }
}
