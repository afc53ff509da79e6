package dev.rawreel.cli;

import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.Proof;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rawreel normalize}. */
@Command(
        name = "normalize",
        description =
                "Unpack a CINE to uncompressed, write OUT.restore, and prove that the two give the original back.",
        footer = "  rawreel normalize shot.cine archive/shot.cine")
final class NormalizeCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "IN", description = "A packed or uncompressed CINE.")
    Path input = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The uncompressed CINE.")
    Path output = Path.of("");

    @Mixin
    ConversionFlags running = new ConversionFlags();

    @Override
    void run(Console console) throws IOException {
        Written written = running.apply(Rawreel.normalize(input), console).writeTo(Destination.file(output));
        OutcomeReport.print(written, console);
        Proof proof = written.proof().orElseThrow();
        console.summary("original:   " + describe(proof.originals().get(0)));
        console.summary("normalized: " + describe(proof.converted().get(0)));
        console.summary("flagged bad pixels: " + proof.flaggedPixels());
    }

    private static String describe(Fingerprint file) {
        return file.length() + " bytes, SHA-256 " + file.sha256();
    }
}
