package dev.rawreel;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.draw.Canvas;
import dev.rawreel.convert.draw.Clip;
import dev.rawreel.convert.draw.History;
import dev.rawreel.convert.draw.Painter;
import dev.rawreel.convert.draw.Pictures;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Range;
import dev.rawreel.convert.workflow.Outcome;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.Display;
import dev.rawreel.format.Format;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.StreamSink;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Tone;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A picture or a video of a recording for the eye, being set up: stretched and debayered, a spectrum as a plot, and in a
 * single picture an unknown Bayer pattern all four ways. By default a picture shows the first frame, and a video all.
 * Each method changes this object and returns it; it is not thread-safe.
 */
public final class Preview extends Work<Preview> {
    private static final OptionKey<FrameRange> RANGE = OptionKey.of(
            "frames A:B[:STEP]",
            text -> Range.parse(text).asIndexes(),
            "Make the sheet, plot or video of these frames.");

    /** The option behind {@link #frames}. */
    public static final OptionKey<?> FRAMES = RANGE;

    private enum Kind {
        FRAME,
        SHEET,
        PLOT
    }

    private final Inputs.Opener opener;

    /** The conversion whose frames are shown, if any. */
    private final @Nullable Request request;

    private Optional<Tone> tone = Optional.empty();

    private Kind kind = Kind.FRAME;
    private Optional<Double> rate = Optional.empty();

    private boolean labelled;

    Preview(Inputs.Opener opener, @Nullable Request request) {
        super(Options.NONE);
        this.opener = opener;
        this.request = request;
    }

    /**
     * {@return a new 8-bit colour image of a frame, pixel for pixel as it is stored, or a plot if it is a spectrum}
     *
     * @param frame the frame, which is debayered and stretched
     */
    public static BufferedImage of(Frame frame) {
        return new Painter(Optional.empty(), false)
                .paint(frame, Display.AS_STORED)
                .image();
    }

    /**
     * {@return the same as {@link #of(Frame)}, under a given tone}
     *
     * @param frame the frame
     * @param tone such as that of {@link Recording#tone}
     */
    public static BufferedImage of(Frame frame, Tone tone) {
        return new Painter(Optional.of(tone), false)
                .paint(frame, Display.AS_STORED)
                .image();
    }

    /**
     * {@return this, set to draw every frame under a given tone, and an unknown Bayer pattern in grey}
     *
     * @param wanted the tone
     */
    public Preview tone(Tone wanted) {
        tone = Optional.of(wanted);
        return this;
    }

    /**
     * Sets how to read the input where its file does not say.
     *
     * @param readOptions the options
     * @return this
     */
    public Preview reading(Options readOptions) {
        return withReading(readOptions);
    }

    /**
     * Shows one frame.
     *
     * @param index the frame, counted from 0
     * @return this
     */
    public Preview frame(int index) {
        kind = Kind.FRAME;
        return frames(index, index + 1, 1);
    }

    /**
     * Takes only some frames for a sheet, a plot or a video.
     *
     * @param first the first, counted from 0
     * @param end the one after the last; a larger number means all the rest
     * @param step 1 for every frame
     * @return this
     */
    public Preview frames(int first, int end, int step) {
        return with(RANGE, new FrameRange(first, end, step));
    }

    /** {@return this, set to show up to 16 frames, spread evenly, with their numbers} */
    public Preview sheet() {
        kind = Kind.SHEET;
        return this;
    }

    /** {@return this, set to plot the frames' {@linkplain Recording#rate measurements} and intervals over time} */
    public Preview plot() {
        kind = Kind.PLOT;
        return this;
    }

    /**
     * Sets a video's rate, which otherwise is the recording's if that is from 1 to 60, and else 25.
     *
     * @param framesPerSecond from 0.01 to 1000
     * @return this
     */
    public Preview rate(double framesPerSecond) {
        if (!(framesPerSecond >= 0.01 && framesPerSecond <= 1000)) {
            throw new IllegalArgumentException(
                    "a video's rate must be 0.01 to 1000 frames a second, not " + framesPerSecond);
        }
        rate = Optional.of(framesPerSecond);
        return this;
    }

    /** {@return this, set to draw its number and UTC time into each frame of a video} */
    public Preview label() {
        labelled = true;
        return this;
    }

    /** {@return this, set to replace an existing output} */
    public Preview overwrite() {
        return with(Request.FORCE, true);
    }

    /**
     * Draws the picture or the video and writes it.
     *
     * @param output a PNG file, or an MP4 file, which needs ffmpeg
     * @return what was written, with the picture's shape
     * @throws IOException if the input cannot be read or the output written
     */
    public Written writeTo(Path output) throws IOException {
        String name = output.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".mp4")) {
            throw new RefusedException(
                    Reason.UNKNOWN_FORMAT, output, "a preview is a PNG or an MP4; give it that extension");
        }
        check(name.endsWith(".mp4"));
        return Interruptible.call(() -> {
            try (Inputs inputs = opener.open(readOptions());
                    Outputs outputs = new Outputs(inputs.paths(), options.has(Request.FORCE))) {
                OutputFile file = outputs.create(output);
                Written written = inputs.salvaging(
                        sound -> name.endsWith(".mp4") ? film(sound, file) : draw(sound, List.of(output), file));
                file.finish();
                outputs.commit();
                return written;
            }
        });
    }

    /**
     * Draws the picture and writes it to a stream as a PNG.
     *
     * @param output the stream, which is flushed and stays open
     * @return what was written, with no files
     * @throws IOException if the input cannot be read or the stream written
     */
    public Written writeTo(OutputStream output) throws IOException {
        check(false);
        return Interruptible.call(() -> {
            try (Inputs inputs = opener.open(readOptions())) {
                StreamSink sink = new StreamSink(output);
                Written written = inputs.salvaging(sound -> draw(sound, List.of(), sink));
                sink.flush();
                return written;
            }
        });
    }

    private void check(boolean video) throws RefusedException {
        if (video ? kind == Kind.SHEET || kind == Kind.PLOT : labelled || rate.isPresent()) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    null,
                    video
                            ? "a sheet or a plot is a PNG, not an MP4"
                            : "a rate and labels are for an MP4, not for a PNG");
        }
    }

    private FrameSource framesOf(Inputs inputs) throws IOException {
        return request == null ? inputs.frames() : inputs.edited(request.edits(), job());
    }

    /** A file's wish to be mirrored or turned does not reach another format. */
    private Painter painter(Inputs inputs) throws RefusedException {
        String name = request == null ? null : request.target().format();
        Format target = name == null ? null : Formats.named(name);
        return new Painter(
                tone,
                target == null
                        || inputs.files().stream()
                                .allMatch(file -> file.format().equals(target)));
    }

    private Written draw(Inputs inputs, List<Path> files, ByteSink out) throws IOException {
        FrameSource source = framesOf(inputs);
        Canvas picture = switch (kind) {
            case FRAME -> Pictures.frame(source, range().first(), painter(inputs));
            case SHEET -> Pictures.sheet(source, range(), painter(inputs));
            case PLOT -> History.of(source, range(), job());
        };
        byte[] png = picture.toPng();
        out.write(png);
        return new Written(
                new Outcome(files, 1, picture.shape(), png.length, inputs.warnings(), Optional.empty(), List.of()));
    }

    private Written film(Inputs inputs, OutputFile file) throws IOException {
        Clip clip = new Clip(framesOf(inputs), range(), labelled, painter(inputs));
        try {
            FrameShape shape = clip.write(file.temporary(), rate, job());
            long bytes = Files.size(file.temporary());
            if (bytes == 0) {
                throw new IOException("ffmpeg wrote nothing");
            }
            return new Written(new Outcome(
                    List.of(file.target()),
                    clip.frameCount(),
                    shape,
                    bytes,
                    inputs.warnings(),
                    Optional.empty(),
                    List.of()));
        } catch (RawreelException e) {
            throw e;
        } catch (IOException e) {
            throw new OutputException(file.target(), "cannot be written: " + Failures.describe(e), e);
        }
    }

    private FrameRange range() {
        return options.get(RANGE).orElse(FrameRange.ALL);
    }
}
