package dev.rawreel.app.cli;

import dev.rawreel.Rawreel;
import dev.rawreel.Restoration;
import dev.rawreel.model.RestoreContents.Restored;
import java.io.IOException;
import java.nio.file.Path;

/** {@code rawreel restore}. */
final class RestoreCommand extends Subcommand {
    private final Value<Path> converted = parameter(
            "CONVERTED",
            Path.class,
            "The converted file, with CONVERTED.restore beside it. A series is named with %%04d."
                    + " A folder is restored as a whole tree, with copies of its other files; so is a bag or a folder in one, also in a tar or zip.");

    private final Value<Path> output = parameter(
            "OUT",
            Path.class,
            "The original's new name, with %%04d if several were joined; or a folder, in which originals get their old names.");

    RestoreCommand() {
        super("restore");
        offerShard();
        offerForce();
        offerThreads();
        help().description(
                        "Rebuild the originals of a reversible conversion or a bag.",
                        "Each comes back byte for byte, with its time and side files, and its SHA-256 is checked.")
                .footer("  rawreel restore archive/shot.cine shot.cine", "  rawreel restore archive shots");
    }

    @Override
    void run(Console console) throws IOException {
        Restoration restoration = withFlags(Rawreel.restore(converted.get()), console);
        restoration.writeTo(Destination.file(output.get()), console.listener(restored -> {
            console.summary(restored.file() + ": " + describe(restored));
            console.flush();
        }));
    }

    private static String describe(Restored restored) {
        return restored.fingerprint()
                .map(print -> (restored.written() ? "" : "already there, ") + print.length()
                        + " bytes, with the original's SHA-256 " + print.sha256())
                .orElse(restored.written() ? "copied" : "already there");
    }
}
