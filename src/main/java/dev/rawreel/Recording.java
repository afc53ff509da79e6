package dev.rawreel;

import dev.rawreel.codec.Images;
import dev.rawreel.codec.Samples;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.LastMeasures;
import dev.rawreel.convert.compare.PixelHash;
import dev.rawreel.convert.draw.AutoTone;
import dev.rawreel.convert.draw.Painter;
import dev.rawreel.convert.draw.Pictures;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.Progress;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Timing;
import dev.rawreel.model.Tone;
import dev.rawreel.model.Warning;
import dev.rawreel.stack.Measures;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * An open recording. Frames count from 0, are in time order, and are read when they are asked for.
 *
 * <p>Several threads may read at once. One that is interrupted gets a {@link CancelledException}, and the others go on.
 * It reads the file that it opened, even if another takes that name.
 */
public final class Recording implements Iterable<Frame>, Closeable {

    private final OpenFile file;
    private final FrameSource frames;

    private final Options options;
    private final LastMeasures measures = new LastMeasures();

    /** Working memory that is kept until closing, so that reading into a buffer needs none anew. */
    private final Deque<Scratch> idle = new ConcurrentLinkedDeque<>();

    private Recording(OpenFile file, FrameSource frames, Options options) {
        this.options = options;
        this.file = file;
        this.frames = frames;
    }

    /** Takes over a file, and closes it if the options do not suit it. */
    static Recording of(OpenFile file, Options options) throws IOException {
        try {
            return new Recording(file, Relabeled.read(List.of(file.reader()), options), options);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    Options options() {
        return options;
    }

    Inputs asInputs(Options wanted) throws IOException {
        return Inputs.borrow(file, wanted, measures);
    }

    /**
     * {@return this recording, or the same without its wiped frames, which then count as in a conversion} Opening a large
     * file looks at only some frames, and this at all. Closing either recording closes the other's file.
     *
     * @throws IOException if the file cannot be read
     */
    public Recording checked() throws IOException {
        OpenFile all = Interruptible.call(() -> file.checked(options));
        return all.reader().frameCount() == frameCount()
                ? this
                : new Recording(all, Relabeled.read(List.of(all.reader()), options), options);
    }

    /** {@return what messages call it: its path, or its archive's path and its name there} */
    public String name() {
        return frames.name();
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

    /**
     * {@return a frame's shape}
     *
     * @param index the frame
     */
    public FrameShape shape(int index) {
        return frames.shape(Objects.checkIndex(index, frameCount()));
    }

    /** {@return whether all frames have one shape} */
    public boolean isUniform() {
        return frames.isUniform();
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

    /** {@return whether {@link #timing} costs about as much as reading every frame, as in a compressed SEQ} */
    public boolean hasCostlyTimes() {
        return file.reader().hasCostlyTimes();
    }

    /** {@return whether the file itself says that it is mono, in colour or of a certain Bayer pattern} */
    public boolean declaresColor() {
        return file.reader().declaresColor();
    }

    /**
     * {@return a summary of the frame times, for which all of them are read}
     *
     * @throws IOException if the file cannot be read
     */
    public Timing timing() throws IOException {
        return Interruptible.call(() -> Timeline.of(frames).summary());
    }

    /**
     * {@return every native header field by its vendor's name, as numbers, texts, booleans, lists and maps}
     *
     * @throws IOException if the file cannot be read
     */
    public Map<String, Object> header() throws IOException {
        return Interruptible.call(file.reader()::header);
    }

    /**
     * {@return the native fields of one frame that {@link #info} has no place for, as in {@link #header()}}
     *
     * @param index the frame
     * @throws IOException if they cannot be read
     */
    public Map<String, Object> header(int index) throws IOException {
        return Interruptible.call(() -> file.reader()
                .frameFields(frames.origin(Objects.checkIndex(index, frameCount()))
                        .orElseThrow()
                        .frame()));
    }

    /**
     * {@return a frame's time, exposure and the like, without reading its samples}
     *
     * @param index the frame
     * @throws IOException if the file cannot be read
     */
    public FrameInfo info(int index) throws IOException {
        return Interruptible.call(() -> frames.info(Objects.checkIndex(index, frameCount())));
    }

    /**
     * {@return a frame, which stays valid after this recording is closed}
     *
     * @param index the frame
     * @throws IOException if it cannot be read or decoded
     */
    public Frame frame(int index) throws IOException {
        return Interruptible.call(() -> frames.frame(index));
    }

    /**
     * Puts a frame's samples at a buffer's position, in its byte order, and moves it past them. No memory is set aside for the frame, except to decode JPEG, PNG or compressed TIFF.
     *
     * @param index the frame
     * @param into a buffer with room for the shape's byte count; a direct one saves a copy
     * @throws IOException if the frame cannot be read
     * @throws IllegalArgumentException if there is too little room
     */
    public void read(int index, ByteBuffer into) throws IOException {
        int bytes = shape(index).byteCount();
        if (into.remaining() < bytes || into.isReadOnly()) {
            throw new IllegalArgumentException("the frame needs room for " + bytes + " bytes");
        }
        ByteBuffer samples = Buffers.slice(into, into.position(), bytes);
        withScratch(scratch -> frames.readSamples(index, samples, scratch));
        if (into.order() != samples.order()) {
            shape(index).sampleType().copy(samples.clear(), into);
        }
        into.position(into.position() + bytes);
    }

    /**
     * Puts the nearest float to each of a frame's samples into an array, and sets no memory aside for the frame.
     *
     * @param index the frame
     * @param into an array with at least the shape's sample count
     * @throws IOException if the frame cannot be read
     * @throws IllegalArgumentException if the samples are complex, or the array is too short
     */
    public void read(int index, float[] into) throws IOException {
        FrameShape shape = shape(index);
        readReal(index, into.length, samples -> {
            for (int i = 0; i < shape.sampleCount(); i++) {
                into[i] = (float) Samples.get(samples, shape.sampleType(), i);
            }
        });
    }

    /**
     * Puts a frame's samples, exactly, into an array, and sets no memory aside for the frame.
     *
     * @param index the frame
     * @param into an array with at least the shape's sample count
     * @throws IOException if the frame cannot be read
     * @throws IllegalArgumentException if the samples are complex, or the array is too short
     */
    public void read(int index, double[] into) throws IOException {
        FrameShape shape = shape(index);
        readReal(index, into.length, samples -> {
            for (int i = 0; i < shape.sampleCount(); i++) {
                into[i] = Samples.get(samples, shape.sampleType(), i);
            }
        });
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
            throw new RefusedException(
                    Reason.VALUES_DO_NOT_FIT,
                    frames.name(),
                    "an image cannot hold " + type + " samples exactly; use preview, or the frame's arrays");
        }
        return Images.toImage(frame.shape(), frame.samples());
    }

    /**
     * {@return a new 8-bit colour image of a frame of any type, debayered and stretched for the eye, and mirrored
     * and turned as its file asks}
     *
     * @param index the frame
     * @throws IOException if it cannot be read or decoded
     */
    public BufferedImage preview(int index) throws IOException {
        return new Painter(Optional.empty(), true)
                .stretch(frame(index), Pictures.displayOf(frames, index))
                .image();
    }

    /**
     * {@return one tone for the whole recording, judged by up to 16 frames, with a white balance for a mosaic}
     *
     * @throws IOException if the file cannot be read
     */
    public Tone tone() throws IOException {
        return Interruptible.call(() -> AutoTone.of(frames));
    }

    /**
     * {@return a new transform from a frame's coordinates to those of its {@link #preview}}
     *
     * @param index the frame
     */
    public AffineTransform previewTransform(int index) {
        FrameShape shape = shape(index);
        return Pictures.displayOf(frames, index).transform(shape.width(), shape.height());
    }

    /**
     * {@return the SHA-256 of all decoded samples in hexadecimal, which is the same in every format}
     *
     * @throws IOException if a frame cannot be read or decoded
     */
    public String pixelSha256() throws IOException {
        file.requireFrames();
        return Interruptible.call(() -> PixelHash.of(frames, Job.withDefaults()));
    }

    /**
     * {@return the planet's position, brightness and sharpness in each frame, and any flaw} All frames are read.
     *
     * @param listener follows the work and can cancel it
     * @throws IOException if a frame cannot be read, or the frames are spectra, complex or of several sizes
     */
    public List<Measurement> rate(Progress listener) throws IOException {
        file.requireFrames();
        return Interruptible.call(
                () -> new Measures().ratings(frames, Job.withDefaults().withProgress(listener)));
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
        idle.clear();
    }

    private void withScratch(Reading reading) throws IOException {
        Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), Scratch::acquire);
        try {
            Interruptible.run(() -> reading.run(scratch));
        } finally {
            idle.push(scratch);
        }
    }

    /** Decodes a frame of real samples for an array of a length. */
    private void readReal(int index, int length, Consumer<ByteBuffer> copy) throws IOException {
        FrameShape shape = shape(index);
        if (shape.sampleType().isComplex() || length < shape.sampleCount()) {
            throw new IllegalArgumentException("an array of " + length + " real numbers cannot hold " + shape);
        }
        withScratch(scratch -> {
            try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
                frames.readSamples(index, samples.buffer(), scratch);
                copy.accept(samples.buffer());
            }
        });
    }

    @FunctionalInterface
    private interface Reading {
        void run(Scratch scratch) throws IOException;
    }
}
