package dev.rawreel.cli;

import dev.rawreel.inspect.PixelHash;
import dev.rawreel.io.Job;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.Locator;
import dev.rawreel.transcode.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
        ReadOptions options = reading.options();
        Job job = work.job(console);
        try (Locator locator = new Locator(options.maxExpansion())) {
            forEach(files, console, path -> {
                try (Inputs input = Inputs.open(List.of(path), locator, options)) {
                    if (perFrame) {
                        input.warnings().forEach(console::warn);
                        PixelHash.ofEach(
                                input.frames(), job, (frame, hash) -> console.result(hash + "  " + path + "#" + frame));
                    } else {
                        console.result(input.salvaging(sound -> {
                            String hash = PixelHash.of(sound.frames(), job);
                            sound.warnings().forEach(console::warn);
                            return hash + "  " + path;
                        }));
                    }
                }
            });
        }
    }
}
