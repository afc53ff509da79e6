package dev.rawreel.cli;

import dev.rawreel.io.Job;
import dev.rawreel.model.RefusedException;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.workflow.Converter;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rawreel convert}. */
@Command(
        name = "convert",
        description = "Convert recordings to another format or encoding, keeping every sample value.",
        customSynopsis = "rawreel convert [OPTIONS] IN... OUT",
        footer = {
            "  rawreel convert jupiter.seq jupiter.ser --bayer rggb --bit-depth 16",
            "  rawreel convert jupiter.ser frame_%%04d.fits"
        })
final class ConvertCommand extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The inputs, or folders of frames, which are joined in order; then the output."
                    + " With %%04d in its name each frame gets a file, and .gz, .bz2, .xz or .zst compresses it.")
    List<Path> files = new ArrayList<>();

    @Mixin
    TargetFlags target = new TargetFlags();

    @Mixin
    ConvertFlags converting = new ConvertFlags();

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        if (files.size() < 2) {
            throw new RefusedException("convert needs an input and an output; see rawreel convert --help");
        }
        Request request = converting.request(target, force.given);
        Job job = work.job(console);
        try (Inputs inputs = Inputs.open(files.subList(0, files.size() - 1), reading.options())) {
            OutcomeReport.print(Converter.convert(inputs, files.get(files.size() - 1), request, job), console);
        }
    }
}
