package dev.rawreel.cli;

import dev.rawreel.archive.Fingerprint;
import dev.rawreel.workflow.Restorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rawreel restore}. */
@Command(
        name = "restore",
        description = "Rebuild the original of a reversible conversion, byte for byte, and check its SHA-256.",
        footer = "  rawreel restore archive/shot.cine shot.cine")
final class RestoreCommand extends Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "CONVERTED",
            description = "The converted file, with CONVERTED.restore beside it. A series is named with %%04d.")
    Path converted = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The original. If several were joined, a name with %%04d.")
    Path output = Path.of("");

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        for (Map.Entry<Path, Fingerprint> file : Restorer.restore(converted, output, force.given, work.job(console))
                .entrySet()) {
            console.summary(file.getKey() + ": " + file.getValue().length() + " bytes, with the original's SHA-256 "
                    + file.getValue().sha256());
        }
    }
}
