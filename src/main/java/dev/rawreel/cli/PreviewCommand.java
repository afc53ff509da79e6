package dev.rawreel.cli;

import dev.rawreel.Preview;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel preview}. */
@Command(
        name = "preview",
        description =
                "Draw a stretched, debayered frame, a contact sheet, a plot or a video. Spectra are plotted, and an unknown Bayer pattern is shown all four ways.",
        footer = {
            "  rawreel preview jupiter.seq jupiter.png --sheet",
            "  rawreel preview shot.cine shot.mp4 --fps 30 --label"
        })
final class PreviewCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "A recording, or a folder of frames.")
    Path input = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A .png for a picture, or an .mp4 for a video, which needs ffmpeg.")
    Path output = Path.of("");

    @Option(names = "--frame", order = 10, paramLabel = "N", description = "The frame to draw. Default: 0.")
    @Nullable
    Integer frame;

    @Option(
            names = "--sheet",
            order = 11,
            description = "Draw up to 16 frames, spread over the recording, with their numbers.")
    boolean sheet;

    @Option(
            names = "--plot",
            order = 11,
            description = "Plot sharpness, brightness, position and frame intervals over time.")
    boolean plot;

    @Option(
            names = "--frames",
            order = 12,
            paramLabel = "A:B[:STEP]",
            description = "Make the sheet, plot or video of these frames.")
    @Nullable
    Range range;

    @Option(
            names = "--fps",
            order = 13,
            paramLabel = "F",
            description = "The video's rate. Default: the recording's if that is 1 to 60, otherwise 25.")
    @Nullable
    Double rate;

    @Option(names = "--label", order = 14, description = "Draw its number and UTC time into each frame of the video.")
    boolean label;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Override
    void run(Console console) throws IOException {
        if (frame != null && (frame < 0 || frame == Integer.MAX_VALUE || sheet || plot || range != null)) {
            throw Values.usage(
                    "--frame takes a frame's number from 0, and does not go with --sheet, --plot or --frames");
        }
        if (sheet && plot) {
            throw Values.usage("--sheet and --plot do not go together; give one of them");
        }
        Preview preview = Rawreel.preview(input).reading(reading.options()).progress(console.progress());
        Values.check(() -> setUp(preview));
        Written written = Destination.write(output, console, preview::writeTo, preview::writeTo);
        written.warnings().forEach(console::warn);
        console.summary(output + ": " + (isVideo() ? Printable.count(written.frameCount(), "frame") + " of " : "")
                + written.shape().width() + "x" + written.shape().height());
    }

    private void setUp(Preview preview) {
        Optional.ofNullable(frame).ifPresent(preview::frame);
        Optional.ofNullable(range).ifPresent(some -> preview.frames(some.firstIndex(), some.endIndex(), some.step()));
        Optional.ofNullable(rate).ifPresent(preview::rate);
        Values.when(sheet || (range != null && !isVideo()), preview::sheet);
        Values.when(plot, preview::plot);
        Values.when(label, preview::label);
        Values.when(force.given, preview::overwrite);
    }

    private boolean isVideo() {
        return output.toString().toLowerCase(Locale.ROOT).endsWith(".mp4");
    }
}
