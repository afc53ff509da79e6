package dev.rawreel.format;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.Rot;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Frames by index: a file, an edit of another source, or something generated. A frame can be had as stored, or
 * decoded to samples. Sources may be read from several threads at once, each with its own {@link Scratch}.
 */
public interface FrameSource {

    /** What messages call this source. */
    String name();

    int frameCount();

    /** The shape of the first frame, or the declared one if there are no frames. */
    FrameShape shape();

    default FrameShape shape(int frame) {
        return shape();
    }

    /** Whether all frames have one shape. */
    default boolean isUniform() {
        return true;
    }

    /** The different shapes, in the order of their first frames. */
    default List<FrameShape> shapes() {
        return isUniform()
                ? List.of(shape())
                : IntStream.range(0, frameCount())
                        .mapToObj(this::shape)
                        .distinct()
                        .toList();
    }

    default int largestFrameBytes() {
        return shapes().stream().mapToInt(FrameShape::byteCount).max().orElseThrow();
    }

    Metadata metadata();

    /** The metadata that goes with one frame, which differs from the whole's only where files were joined. */
    default Metadata metadata(int frame) {
        return metadata();
    }

    /** A frame's time and the like. Throws {@link IndexOutOfBoundsException} if there is no such frame. */
    FrameInfo info(int frame) throws IOException;

    /** The file and frame that a frame comes from, so that a writer of the same format can keep native detail. */
    default Optional<Origin> origin(int frame) {
        return Optional.empty();
    }

    /** How a frame's pixels were made from those of its {@link #origin}. */
    default Derivation derivation(int frame) {
        return Derivation.NONE;
    }

    /** The sample value that stands for "not measured" in a frame, or NaN. */
    default double missingValue(int frame) {
        Derivation derivation = derivation(frame);
        return origin(frame)
                .map(origin -> origin.reader().missingValue(origin.frame()))
                .filter(value -> derivation.keepsValues())
                .orElse(Double.NaN);
    }

    /**
     * How a frame is stored.
     *
     * @throws RawreelException if the pixels cannot be read, although the header could
     */
    default PixelCodec codec(int frame) throws IOException {
        return RasterCodec.PLAIN;
    }

    default int storedBytes(int frame) throws IOException {
        return (int) codec(frame).maxStoredBytes(shape(frame));
    }

    /** Fills a little-endian buffer of exactly {@link #storedBytes}, from index 0. */
    void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException;

    /** Where the bytes that {@link #readStored} gives stand in a file, if they do. */
    default Optional<ByteRange> storedRange(int frame) throws IOException {
        return Optional.empty();
    }

    /** Fills a little-endian buffer of exactly the shape's byte count, from index 0. */
    default void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        if (RasterCodec.isPlain(codec(frame))) {
            readStored(frame, into, scratch);
            return;
        }
        try (Scratch.Loan stored = scratch.borrow(storedBytes(frame))) {
            readStored(frame, stored.buffer(), scratch);
            decode(frame, stored.buffer(), into);
        }
    }

    /** Turns what {@link #readStored} gave into what {@link #readSamples} gives. */
    default void decode(int frame, ByteBuffer stored, ByteBuffer into) throws IOException {
        PixelCodec codec = codec(frame);
        try {
            codec.decode(shape(frame), stored, into);
        } catch (InputException e) {
            throw Rot.failure(name(), "frame " + frame + ": " + e.getMessage());
        }
    }

    /** Whether {@link #readRows} reads no more than the rows that it gives. */
    default boolean hasRowAccess(int frame) throws IOException {
        return false;
    }

    /** Fills a little-endian buffer with whole decoded rows, as many as it holds. */
    default void readRows(int frame, int firstRow, ByteBuffer into, Scratch scratch) throws IOException {
        try (Scratch.Loan all = scratch.borrow(shape(frame).byteCount())) {
            readSamples(frame, all.buffer(), scratch);
            into.put(0, all.buffer(), firstRow * shape(frame).rowBytes(), into.limit());
        }
    }

    /** Takes decoded rows, as a frame of their own. */
    @FunctionalInterface
    interface Band {
        void accept(int firstRow, FrameShape shape, ByteBuffer samples) throws IOException;
    }

    /** Reads a frame in bands that fit a core's cache, or as one band if its rows cannot be read by themselves. */
    default void readBands(int frame, Scratch scratch, Band each) throws IOException {
        FrameShape shape = shape(frame);
        int rows = Math.max(1, Buffers.BAND_BYTES / shape.rowBytes());
        if (rows >= shape.height() || !hasRowAccess(frame)) {
            try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
                readSamples(frame, samples.buffer(), scratch);
                each.accept(0, shape, samples.buffer());
            }
            return;
        }
        for (int first = 0; first < shape.height(); first += rows) {
            FrameShape band = shape.withSize(shape.width(), Math.min(rows, shape.height() - first));
            try (Scratch.Loan samples = scratch.borrow(band.byteCount())) {
                readRows(frame, first, samples.buffer(), scratch);
                each.accept(first, band, samples.buffer());
            }
        }
    }

    /** Whether another program decodes the frames one after the other, so that going back means starting again. */
    default boolean isSequential() {
        return false;
    }

    /** A job for reading all these frames. */
    default Job suit(Job job) {
        return isSequential() ? job.withThreads(1) : job;
    }

    /** Decodes a frame into memory of its own. */
    default Frame frame(int frame) throws IOException {
        // Asking for the codec first refuses unreadable pixels before memory is set aside for them.
        codec(Objects.checkIndex(frame, frameCount()));
        try (Scratch scratch = Scratch.acquire();
                Scratch.Loan samples = scratch.borrow(shape(frame).byteCount())) {
            readSamples(frame, samples.buffer(), scratch);
            return Frame.of(shape(frame), samples.buffer()).withInfo(info(frame));
        }
    }

    /** For a format with one field for both: the frame's own exposure, unless the user has changed the nominal one. */
    default Optional<Duration> exposureOfOnlyFrame() throws IOException {
        Optional<Duration> nominal = metadata().get(MetadataKey.EXPOSURE);
        boolean changed = origin(0)
                .filter(origin ->
                        !origin.reader().metadata().get(MetadataKey.EXPOSURE).equals(nominal))
                .isPresent();
        return changed ? nominal : info(0).exposure().or(() -> nominal);
    }

    /** The declared rate, or else the one that the frame times show surely enough for a header. */
    default Optional<Double> frameRate() throws IOException {
        Optional<Double> declared = metadata().get(MetadataKey.FRAME_RATE);
        return declared.isPresent() || frameCount() < 2
                ? declared
                : Timeline.of(this).sureRate();
    }

    /** The first time that is no bad stamp. A file's stamp may be bad, but a time that a program gave is meant. */
    default Optional<Instant> firstSoundTime() throws IOException {
        Optional<Instant> first = info(0).time();
        if (frameCount() == 1 || (first.isPresent() && origin(0).isEmpty())) {
            return first;
        }
        return info(Timeline.firstSoundFrame(frameCount(), frame -> info(frame).time()))
                .time();
    }

    /** The date for a header: the declared start, unless there is none or it only repeats the first frame's stamp. */
    default Optional<Instant> startTime() throws IOException {
        Optional<Instant> declared = metadata().get(MetadataKey.START_TIME);
        return declared.isEmpty() || declared.equals(info(0).time()) ? firstSoundTime() : declared;
    }

    /** The indexes of up to so many frames, spread evenly from the first to the last. */
    default int[] spread(int most) {
        int count = Math.min(most, frameCount());
        return IntStream.range(0, count)
                .map(i -> (int) (i * (frameCount() - 1L) / Math.max(1, count - 1)))
                .toArray();
    }
}
