package dev.rawreel.app.cli;

import dev.rawreel.Preview;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** {@code rawreel preview}. */
final class PreviewCommand extends Subcommand {
    private final Value<Path> input = parameter("IN", Path.class, "A recording, or a folder of frames.");

    private final Value<Path> output =
            parameter("OUT", Path.class, "A .png for a picture, or an .mp4 for a video, which needs ffmpeg.");

    private final Value<Integer> frame = option(10, "--frame N", Integer.class, "The frame to draw. Default: 0.");

    private final Flag sheet =
            flag(11, "--sheet", "Draw up to 16 frames, spread over the recording, with their numbers.");

    private final Flag plot = flag(11, "--plot", "Plot sharpness, brightness, position and frame intervals over time.");

    private final Value<Double> rate = option(
            13,
            "--fps F",
            Double.class,
            "The video's rate. Default: the recording's if that is 1 to 60, otherwise 25.");

    private final Flag label = flag(14, "--label", "Draw its number and UTC time into each frame of the video.");

    PreviewCommand() {
        super("preview");
        offer(12, List.of(Preview.FRAMES));
        offerReading();
        offerForce();
        help().description(
                        "Draw a frame, a contact sheet, a plot or a video.",
                        "Frames are stretched and debayered, spectra are plotted, and an unknown Bayer pattern is shown all four ways.")
                .footer(
                        "  rawreel preview jupiter.seq jupiter.png --sheet",
                        "  rawreel preview shot.cine shot.mp4 --fps 30 --label");
    }

    @Override
    void run(Console console) throws IOException {
        boolean someFrames = given().has(Preview.FRAMES);
        if (frame.isGiven()
                && (frame.get() < 0 || frame.get() == Integer.MAX_VALUE || sheet.isOn() || plot.isOn() || someFrames)) {
            throw Values.usage(
                    "--frame takes a frame's number from 0, and does not go with --sheet, --plot or --frames");
        }
        if (sheet.isOn() && plot.isOn()) {
            throw Values.usage("--sheet and --plot do not go together; give one of them");
        }
        Preview preview = withFlags(Rawreel.preview(input.get()), console).reading(reading());
        Values.check(() -> setUp(preview, someFrames));
        Written written = Destination.write(output.get(), console, preview::writeTo, preview::writeTo);
        written.warnings().forEach(console::warn);
        console.summary(output.get() + ": " + (isVideo() ? Printable.count(written.frameCount(), "frame") + " of " : "")
                + written.shape().width() + "x" + written.shape().height());
    }

    private void setUp(Preview preview, boolean someFrames) {
        frame.ifGiven(preview::frame);

        rate.ifGiven(preview::rate);
        Values.when(sheet.isOn() || (someFrames && !isVideo()), preview::sheet);
        Values.when(plot.isOn(), preview::plot);
        Values.when(label.isOn(), preview::label);
    }

    private boolean isVideo() {
        return output.get().toString().toLowerCase(Locale.ROOT).endsWith(".mp4");
    }
}
