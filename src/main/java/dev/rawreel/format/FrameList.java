package dev.rawreel.format;

import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** Frames that a program supplies. */
public final class FrameList implements FrameSource {

    private final int count;
    private final IntFunction<FrameShape> shapes;
    private final IntFunction<Frame> frames;
    private final Metadata metadata;
    private final boolean uniform;

    /** The checksum of each frame as it was first made, or 0. */
    private final AtomicLongArray checksums;

    public FrameList(List<Frame> frames, Metadata metadata) {
        this(frames.size(), index -> frames.get(index).shape(), frames::get, metadata, false);
    }

    /** Frames that are made when they are needed, possibly more than once and on several threads. */
    public FrameList(int count, IntFunction<FrameShape> shapes, IntFunction<Frame> frames, Metadata metadata) {
        this(count, shapes, frames, metadata, true);
    }

    private FrameList(
            int count, IntFunction<FrameShape> shapes, IntFunction<Frame> frames, Metadata metadata, boolean checked) {
        if (count < 1) {
            throw new IllegalArgumentException("a recording needs at least one frame");
        }
        this.count = count;
        checksums = new AtomicLongArray(checked ? count : 0);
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
    public FrameInfo info(int frame) {
        return supplied(frame).info();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) {
        Frame supplied = supplied(frame);
        if (!supplied.shape().equals(shape(frame))) {
            throw new IllegalArgumentException("frame " + frame + " is " + supplied.shape() + ", not " + shape(frame));
        }
        into.put(0, supplied.samples(), 0, into.limit());
    }

    /** A function that grabs the next frame, whatever the index, would otherwise store the wrong ones unnoticed. */
    private Frame supplied(int index) {
        Frame frame = frames.apply(index);
        if (index < checksums.length()) {
            CRC32C samples = new CRC32C();
            samples.update(frame.samples());
            long checksum = (samples.getValue() << Integer.SIZE)
                    ^ Integer.toUnsignedLong(frame.info().hashCode())
                    ^ Long.MIN_VALUE;
            if (!checksums.compareAndSet(index, 0, checksum) && checksums.get(index) != checksum) {
                throw new IllegalStateException("the function gave two different frames for index " + index
                        + "; use Rawreel.capture for frames that can be had only once");
            }
        }
        return frame;
    }
}
