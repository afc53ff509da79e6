package dev.rawreel.convert.draw;

import dev.rawreel.codec.ffmpeg.Ffmpeg;
import dev.rawreel.codec.ffmpeg.FfmpegProgram;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Frames as an MP4 for the eye, all under one stretch so that changes of brightness show. */
public final class Clip {

    private static final int SMALLEST_SIDE = 128;
    private static final int LARGEST_SIDE = 4096;

    /** A recording's own rate is taken only if an eye can follow it. */
    private static final double FASTEST_RATE = 60;

    private static final double USUAL_RATE = 25;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final FrameSource frames;
    private final FrameSource all;
    private final boolean labelled;
    private final Painter painter;

    /** @param labelled whether each frame shows its number and time */
    public Clip(FrameSource all, FrameRange range, boolean labelled, Painter wanted) throws IOException {
        frames = Selection.of(all, range);
        this.all = all;
        this.labelled = labelled;
        if (!frames.isUniform()) {
            throw new RefusedException(
                    RefusedException.Reason.MIXED_SHAPES,
                    frames.name(),
                    "has frames of several shapes, but a video has one; take some",
                    "frames A:B");
        }
        painter = wanted.tone().isPresent() ? wanted : new Painter(Optional.of(AutoTone.of(frames)), wanted.oriented());
    }

    public int frameCount() {
        return frames.frameCount();
    }

    /** Has ffmpeg fill a file that exists, and returns the shape of the pictures. */
    public FrameShape write(Path file, Optional<Double> wantedRate, Job job) throws IOException {
        double rate = wantedRate.isPresent()
                ? wantedRate.get()
                : frames.frameRate()
                        .filter(own -> own >= 1 && own <= FASTEST_RATE)
                        .orElse(USUAL_RATE);
        FrameShape shape = picture(0).shape();
        try (Ffmpeg ffmpeg = Ffmpeg.start(arguments(shape, rate, file))) {
            frames.suit(job).run(frames.frameCount(), 4L * shape.byteCount(), (frame, scratch, turn) -> {
                int[] pixels = picture(frame).pixels();
                byte[] bytes = new byte[pixels.length * Integer.BYTES];
                Buffers.wrap(bytes).asIntBuffer().put(pixels);
                turn.take();
                ffmpeg.write(bytes);
                job.report("encoding", (frame + 1L) * bytes.length, (long) frames.frameCount() * bytes.length);
            });
            ffmpeg.finish();
        }
        return shape;
    }

    /** yuv420p needs even sides, so an odd one gains a black line. */
    private Canvas picture(int index) throws IOException {
        Frame frame = frames.frame(index);
        Canvas picture = painter.paint(frame, Pictures.displayOf(frames, 0));
        int side = Math.max(picture.width(), picture.height());
        if (side < SMALLEST_SIDE || side > LARGEST_SIDE) {
            picture = Pictures.fitted(picture, side < SMALLEST_SIDE ? 2 * SMALLEST_SIDE : LARGEST_SIDE);
        }
        if (picture.width() % 2 != 0 || picture.height() % 2 != 0) {
            Canvas even = new Canvas((picture.width() + 1) & ~1, (picture.height() + 1) & ~1, 0);
            even.draw(picture, 0, 0);
            picture = even;
        }
        if (labelled) {
            String label = Selection.indexIn(all, frames, index)
                    + frame.info().time().map(time -> " " + TIME.format(time)).orElse("");
            int scale = Math.max(1, picture.width() / 300);
            picture.fill(0, 0, (label.length() * Glyphs.ADVANCE + 3) * scale, (Glyphs.HEIGHT + 4) * scale, 0);
            picture.text(label, 2 * scale, 2 * scale, scale, Canvas.WHITE);
        }
        return picture;
    }

    private static List<String> arguments(FrameShape shape, double rate, Path file) throws IOException {
        Set<String> encoders = new HashSet<>();
        Ffmpeg.run(
                List.of("-hide_banner", "-encoders"),
                line -> encoders.addAll(List.of(line.strip().split(" +", 3))));
        String options = "-nostdin -v error -protocol_whitelist pipe -f rawvideo -pix_fmt bgr0 -s " + shape.width()
                + "x" + shape.height()
                + " -framerate " + Decimals.format(rate) + " -i pipe:0 -vf scale=out_color_matrix=bt709,format=yuv420p"
                + " -colorspace bt709 -color_primaries bt709 -color_trc bt709"
                + (encoders.contains("libx264") ? " -c:v libx264 -preset veryfast -crf 18" : " -c:v mpeg4 -q:v 2")
                + " -movflags +faststart -f mp4 -y";
        return Stream.concat(Stream.of(options.split(" ")), Stream.of(FfmpegProgram.url(file)))
                .toList();
    }
}
