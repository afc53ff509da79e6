package dev.rawreel.app.cli;

import dev.rawreel.Written;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Where a command's output goes: to a file, or for the name {@code -} to standard output. */
final class Destination {
    @FunctionalInterface
    interface Writing<T> {
        Written to(T output) throws IOException;
    }

    private Destination() {}

    static Written write(Path output, Console console, Writing<Path> toFile, Writing<OutputStream> toStream)
            throws IOException {
        return isStream(output) ? toStream.to(console.takeOutput()) : toFile.to(output);
    }

    /** For the commands that write more than one file, or read theirs back. */
    static Path file(Path output) throws RefusedException {
        if (isStream(output)) {
            throw Values.usage(
                    "this command cannot write to standard output; name a file, or ./- for one of that name");
        }
        return output;
    }

    private static boolean isStream(Path output) {
        return output.toString().equals("-");
    }
}
