package dev.rawreel.cli;

import dev.rawreel.Preview;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel preview}. */
@Command(
        name = "preview",
        description =
                "Draw a stretched, debayered frame or a contact sheet. Spectra are plotted, and an unknown Bayer pattern is shown all four ways.",
        footer = "  rawreel preview jupiter.seq jupiter.png --sheet")
final class PreviewCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "IN", description = "A recording, or a folder of frames.")
    Path input = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT.png", description = "The picture.")
    Path output = Path.of("");

    @Option(names = "--frame", order = 10, paramLabel = "N", description = "The frame to draw. Default: 0.")
    @Nullable
    Integer frame;

    @Option(
            names = "--sheet",
            order = 11,
            description = "Draw up to 16 frames, spread over the recording, with their numbers.")
    boolean sheet;

    @Option(names = "--frames", order = 12, paramLabel = "A:B[:STEP]", description = "Draw a sheet of these frames.")
    @Nullable
    Range range;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Override
    void run(Console console) throws IOException {
        if (frame != null && (frame < 0 || frame == Integer.MAX_VALUE || sheet || range != null)) {
            throw Values.usage("--frame takes a frame's number from 0, and does not go with --sheet or --frames");
        }
        Preview preview = Rawreel.preview(input).reading(reading.options()).frame(Objects.requireNonNullElse(frame, 0));
        Range shown = Objects.requireNonNullElse(range, Range.ALL);
        if (sheet || range != null) {
            Values.check(() -> preview.sheet(shown.firstIndex(), shown.endIndex(), shown.step()));
        }
        Values.when(force.given, preview::overwrite);
        Written written = preview.writeTo(output);
        written.warnings().forEach(console::warn);
        console.summary(
                output + ": " + written.shape().width() + "x" + written.shape().height());
    }
}
