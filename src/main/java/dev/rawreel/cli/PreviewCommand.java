package dev.rawreel.cli;

import dev.rawreel.edit.FrameRange;
import dev.rawreel.inspect.Canvas;
import dev.rawreel.inspect.Preview;
import dev.rawreel.model.RefusedException;
import dev.rawreel.output.OutputFile;
import dev.rawreel.output.Outputs;
import dev.rawreel.transcode.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
    FrameRange range;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Override
    void run(Console console) throws IOException {
        if (frame != null && (frame < 0 || frame == Integer.MAX_VALUE || sheet || range != null)) {
            throw new RefusedException(
                    "--frame takes a frame's number from 0, and does not go with --sheet or --frames");
        }
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new RefusedException(output + ": a preview is a PNG; give it that extension");
        }
        try (Inputs inputs = Inputs.open(List.of(input), reading.options());
                Outputs outputs = new Outputs(inputs.paths(), force.given)) {
            OutputFile file = outputs.create(output);
            inputs.warnings().forEach(console::warn);
            Canvas picture = sheet || range != null
                    ? Preview.sheet(inputs.frames(), Objects.requireNonNullElse(range, FrameRange.ALL))
                    : Preview.frame(inputs.frames(), Objects.requireNonNullElse(frame, 0));
            file.write(picture.toPng());
            file.finish();
            outputs.commit();
            console.summary(output + ": " + picture.image().getWidth() + "x"
                    + picture.image().getHeight());
        }
    }
}
