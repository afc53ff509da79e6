package dev.rawreel.format;

import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Frames that a program supplies. */
public final class FrameList implements FrameSource {

    /** Frames of up to so many bytes in all are kept, and so made only once. */
    private static final long KEPT_BYTES = 64 << 20;

    private final int count;
    private final IntFunction<FrameShape> shapes;
    private final IOFunction<Integer, Frame> frames;
    private final Metadata metadata;
    private final boolean uniform;

    /** What is known of each frame that has been made. A header needs all the times before any samples. */
    private final List<Made> made = new ArrayList<>();

    private long room = KEPT_BYTES;

    /** @param frame null if there was no room for it */
    private record Made(
            FrameInfo info, long checksum, @Nullable Frame frame) {}

    public FrameList(List<Frame> frames, Metadata metadata) {
        this(frames.size(), index -> frames.get(index).shape(), frames::get, metadata);
        room = Long.MAX_VALUE;
    }

    /** Frames that are made when they are needed, possibly more than once and on several threads. */
    public FrameList(int count, IntFunction<FrameShape> shapes, IOFunction<Integer, Frame> frames, Metadata metadata) {
        if (count < 1) {
            throw new IllegalArgumentException("a recording needs at least one frame");
        }
        this.count = count;

        this.shapes = shapes;
        this.frames = frames;
        this.metadata = metadata;
        this.uniform =
                IntStream.range(1, count).allMatch(index -> shapes.apply(index).equals(shapes.apply(0)));
    }

    @Override
    public String name() {
        return "the recording";
    }

    @Override
    public int frameCount() {
        return count;
    }

    @Override
    public FrameShape shape() {
        return shape(0);
    }

    @Override
    public FrameShape shape(int frame) {
        return shapes.apply(frame);
    }

    @Override
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        return upTo(frame).info;
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        Frame supplied = supplied(frame);
        if (!supplied.shape().equals(shape(frame))) {
            throw new IllegalArgumentException("frame " + frame + " is " + supplied.shape() + ", not " + shape(frame));
        }
        into.put(0, supplied.samples(), 0, into.limit());
    }

    /** Makes frames in their order, so that a function that grabs the next one, whatever the index, gives the right ones. */
    private synchronized Made upTo(int index) throws IOException {
        while (made.size() <= Objects.checkIndex(index, count)) {
            Frame frame = frames.apply(made.size());
            room -= frame.shape().byteCount();
            made.add(new Made(frame.info(), room < 0 ? checksumOf(frame) : 0, room < 0 ? null : frame));
        }
        return made.get(index);
    }

    private Frame supplied(int index) throws IOException {
        Made first = upTo(index);
        if (first.frame != null) {
            return first.frame;
        }
        Frame again = frames.apply(index);
        if (first.checksum != checksumOf(again) || !first.info.equals(again.info())) {
            throw new IllegalStateException("the function gave two different frames for index " + index
                    + "; use Rawreel.capture for frames that can be had only once");
        }
        return again;
    }

    private static long checksumOf(Frame frame) {
        CRC32C samples = new CRC32C();
        samples.update(frame.samples());
        return samples.getValue();
    }
}
