package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** {@code rawreel convert}. */
final class ConvertCommand extends Subcommand {

    private final Many<Path> files = parameters(
            "FILE",
            1,
            Path.class,
            "The inputs, or folders of frames, which are joined in order; then the output."
                    + " With %%04d in its name each frame gets a file (in a .bat file, double the percent sign), and .gz, .bz2, .xz or .zst compresses it."
                    + " - is standard input, or with --to standard output.");

    private final TargetFlags target = include(new TargetFlags());

    ConvertCommand() {
        super("convert");
        offer(20, Conversion.OPTIONS);
        offerRunning();
        help().description("Convert recordings to another format, keeping every sample value.")
                .customSynopsis("rawreel convert [OPTIONS] IN... OUT")
                .footer(
                        "  rawreel convert jupiter.seq jupiter-rggb.ser --bayer rggb",
                        "  rawreel convert jupiter.ser frame_%%04d.fits");
    }

    @Override
    void run(Console console) throws IOException {
        Conversion conversion = setUp(Rawreel::convert, console);
        Path output = files.get().get(files.get().size() - 1);
        OutcomeReport.print(Destination.write(output, console, conversion::writeTo, conversion::writeTo), console);
    }

    Conversion setUp(Function<List<Path>, Conversion> ofInputs, Console console) throws RefusedException {
        List<Path> paths = files.get();
        if (paths.size() < 2) {
            throw Values.usage("convert needs an input and an output; see rawreel convert --help");
        }
        Conversion conversion = withFlags(ofInputs.apply(paths.subList(0, paths.size() - 1)), console)
                .reading(reading());
        target.apply(conversion);
        return conversion;
    }
}
