package dev.rawreel.cli;

import dev.rawreel.archive.Fingerprint;
import dev.rawreel.archive.RestoreWriter;
import dev.rawreel.fileset.Outcome;
import dev.rawreel.io.Job;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.workflow.Converter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        Job job = work.job(console);
        try (Inputs inputs = Inputs.open(List.of(input), reading.options())) {
            Outcome outcome = Converter.normalize(inputs, output, force.given, job);
            OutcomeReport.print(outcome, console);
            RestoreWriter.Summary summary = outcome.proof().orElseThrow().summary();
            console.summary("original:   " + describe(summary.originals().get(0)));
            console.summary("normalized: " + describe(summary.converted().get(0)));
            console.summary("flagged bad pixels: " + summary.flaggedPixels());
        }
    }

    private static String describe(Fingerprint file) {
        return file.length() + " bytes, SHA-256 " + file.sha256();
    }
}
