package dev.rawreel;

import dev.rawreel.codec.Images;
import dev.rawreel.edit.Relabeled;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Timeline;
import dev.rawreel.inspect.PixelHash;
import dev.rawreel.inspect.Preview;
import dev.rawreel.inspect.Stretch;
import dev.rawreel.io.Job;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Timing;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Locator;
import dev.rawreel.registry.OpenFile;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An open recording. Frames count from 0, are in time order, and are read when they are asked for.
 *
 * <p>Several threads may read at once. Interrupting one of them during a read closes the file for all, as it does with
 * any {@link FileChannel}.
 */
public final class Recording implements Iterable<Frame>, Closeable {

    private final OpenFile file;
    private final FrameSource frames;

    private Recording(OpenFile file, FrameSource frames) {
        this.file = file;
        this.frames = frames;
    }

    static Recording open(Path path, ReadOptions options) throws IOException {
        OpenFile file;
        try (Locator locator = new Locator(options.maxExpansion())) {
            file = OpenFile.browse(locator.recording(path), options);
        }
        try {
            return new Recording(file, Relabeled.withOverrides(file.reader(), options));
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** {@return the format's name, such as {@code seq}} */
    public String format() {
        return file.format().name();
    }

    /** {@return the name of the way that the pixels are stored, such as {@code p10}} */
    public String encoding() {
        return file.reader().encoding();
    }

    /** {@return the number of whole frames} */
    public int frameCount() {
        return frames.frameCount();
    }

    /** {@return the shape of the first frame; in ESD, FITS and TIFF files later ones may differ} */
    public FrameShape shape() {
        return frames.shape();
    }

    /** {@return what is known about the whole recording} */
    public Metadata metadata() {
        return frames.metadata();
    }

    /** {@return what was odd about the file; look here for {@link Warning.Kind#FRAMES_LOST}} */
    public List<Warning> warnings() {
        return List.copyOf(file.warnings());
    }

    /** {@return the choices that the reader made where the file leaves something open} */
    public List<Guess> guesses() {
        return file.reader().findings().guesses();
    }

    /**
     * {@return a summary of the frame times, for which all of them are read}
     *
     * @throws IOException if the file cannot be read
     */
    public Timing timing() throws IOException {
        return Timeline.of(frames).summary();
    }

    /**
     * {@return every native header field by its vendor's name, as numbers, texts, booleans, lists and maps}
     *
     * @throws IOException if the file cannot be read
     */
    public Map<String, Object> header() throws IOException {
        return file.reader().header();
    }

    /**
     * {@return a frame's time, exposure and the like, without reading its samples}
     *
     * @param index the frame
     * @throws IOException if the file cannot be read
     */
    public FrameInfo info(int index) throws IOException {
        return frames.info(Objects.checkIndex(index, frameCount()));
    }

    /**
     * {@return a frame, which stays valid after this recording is closed}
     *
     * @param index the frame
     * @throws IOException if it cannot be read or decoded
     */
    public Frame frame(int index) throws IOException {
        return frames.frame(index);
    }

    /**
     * {@return a new image with exactly a frame's samples; a mosaic stays grey, and 12-bit data looks dark}
     *
     * @param index the frame
     * @throws IOException a {@link RefusedException} unless the samples are {@code uint8} or {@code uint16}
     */
    public BufferedImage image(int index) throws IOException {
        Frame frame = frame(index);
        SampleType type = frame.shape().sampleType();
        if (type != SampleType.UINT8 && type != SampleType.UINT16) {
            throw new RefusedException(frames.name() + ": an image cannot hold " + type
                    + " samples exactly; use preview, or the frame's arrays");
        }
        return Images.toImage(frame.shape(), frame.samples());
    }

    /**
     * {@return a new 8-bit colour image of a frame of any type, debayered and stretched for the eye}
     *
     * @param index the frame
     * @throws IOException if it cannot be read or decoded
     */
    public BufferedImage preview(int index) throws IOException {
        return Stretch.render(frame(index), Preview.displayOf(frames, index)).image();
    }

    /**
     * {@return the SHA-256 of all decoded samples in hexadecimal, which is the same in every format}
     *
     * @throws IOException if a frame cannot be read or decoded
     */
    public String pixelSha256() throws IOException {
        file.requireFrames();
        return PixelHash.of(frames, Job.withDefaults());
    }

    /** Reads the frames in order. A failure comes as an {@link UncheckedIOException}. */
    @Override
    public Iterator<Frame> iterator() {
        return IntStream.range(0, frameCount())
                .mapToObj(index -> {
                    try {
                        return frame(index);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .iterator();
    }

    @Override
    public void close() {
        file.close();
    }
}
