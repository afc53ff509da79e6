package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents.Proof;
import java.io.IOException;
import java.nio.file.Path;

/** {@code rawreel normalize}. */
final class NormalizeCommand extends Subcommand {

    private final Value<Path> input = parameter("IN", Path.class, "A packed or uncompressed CINE.");

    private final Value<Path> output = parameter("OUT", Path.class, "The uncompressed CINE.");

    NormalizeCommand() {
        super("normalize");
        offerRunning();
        help().description(
                        "Unpack a CINE, with proof that the original can be rebuilt.",
                        "It writes uncompressed frames and OUT.restore, which together give the original back.")
                .footer("  rawreel normalize shot.cine archive/shot.cine");
    }

    @Override
    void run(Console console) throws IOException {
        Written written = setUp(console).writeTo(Destination.file(output.get()));
        OutcomeReport.print(written, console);
        Proof proof = written.proof().orElseThrow();
        console.summary("original:   " + describe(proof.originals().get(0)));
        console.summary("normalized: " + describe(proof.converted().get(0)));
        console.summary("flagged bad pixels: " + proof.flaggedPixels());
    }

    Conversion setUp(Console console) throws RefusedException {
        return withFlags(Rawreel.normalize(input.get()), console).reading(reading());
    }

    private static String describe(Fingerprint file) {
        return file.length() + " bytes, SHA-256 " + file.sha256();
    }
}
