package dev.rawreel.cli;

import dev.rawreel.Inspector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel hash}. */
@Command(
        name = "hash",
        description = "Print the SHA-256 of the decoded samples, which is the same in every format.",
        footer = "  rawreel hash jupiter.seq jupiter.ser")
final class HashCommand extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The recordings. A folder stands for its frames, joined.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--per-frame", order = 10, description = "Print a hash for each frame, as HEX  FILE#INDEX.")
    boolean perFrame;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        try (Inspector inspector = work.inspector(reading.options(), console)) {
            forEach(files, console, path -> {
                if (perFrame) {
                    AtomicInteger frame = new AtomicInteger();
                    inspector.hashFrames(
                            path,
                            console.listener(
                                    hash -> console.result(hash + "  " + path + "#" + frame.getAndIncrement())));
                } else {
                    inspector.hash(path, console.listener(hash -> console.result(hash + "  " + path)));
                }
            });
        }
    }
}
