package dev.rawreel.app.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import java.io.IOException;
import java.nio.file.Path;

/** {@code rawreel hash}. */
final class HashCommand extends Subcommand {

    private final Many<Path> files =
            parameters("FILE", 1, Path.class, "The recordings. A folder stands for its frames, joined.");

    private final Flag perFrame = flag(10, "--per-frame", "Print a hash for each frame, as HEX  FILE#INDEX.");

    HashCommand() {
        super("hash");
        offerReading();
        offerThreads();
        help().description("Print the SHA-256 of the samples, which is the same in every format.")
                .footer("  rawreel hash jupiter.seq jupiter-rggb.ser");
    }

    @Override
    void run(Console console) throws IOException {
        try (Inspector inspector = withFlags(Rawreel.inspect(reading()), console)) {
            forEach(files.get(), console, path -> {
                if (perFrame.isOn()) {

                    inspector.hashFrames(
                            path,
                            console.listener(
                                    hash -> console.result(hash.getValue() + "  " + path + "#" + hash.getKey())));
                } else {
                    inspector.hash(path, console.listener(hash -> console.result(hash + "  " + path)));
                }
            });
        }
    }
}
