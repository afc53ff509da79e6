package dev.rawreel.cli;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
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
                    + " With %%04d in its name each frame gets a file (in a .bat file, double the percent sign), and .gz, .bz2, .xz or .zst compresses it."
                    + " - is standard input, or with --to standard output.")
    List<Path> files = new ArrayList<>();

    @Mixin
    TargetFlags target = new TargetFlags();

    @Mixin
    ConvertFlags converting = new ConvertFlags();

    @Mixin
    ConversionFlags running = new ConversionFlags();

    @Override
    void run(Console console) throws IOException {
        if (files.size() < 2) {
            throw Values.usage("convert needs an input and an output; see rawreel convert --help");
        }
        Conversion conversion = running.apply(Rawreel.convert(files.subList(0, files.size() - 1)), console);
        converting.apply(conversion, target);
        OutcomeReport.print(
                Destination.write(files.get(files.size() - 1), console, conversion::writeTo, conversion::writeTo),
                console);
    }
}
