package dev.rawreel.format;

import dev.rawreel.io.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Frames that a program supplies. */
public final class FrameList implements FrameSource {

    private final int count;
    private final IntFunction<FrameShape> shapes;
    private final IntFunction<Frame> frames;
    private final Metadata metadata;
    private final boolean uniform;

    public FrameList(List<Frame> frames, Metadata metadata) {
        this(frames.size(), index -> frames.get(index).shape(), frames::get, metadata);
    }

    /** Frames that are made when they are needed, possibly more than once and on several threads. */
    public FrameList(int count, IntFunction<FrameShape> shapes, IntFunction<Frame> frames, Metadata metadata) {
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
    public FrameInfo info(int frame) {
        return frames.apply(frame).info();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) {
        Frame supplied = frames.apply(frame);
        if (!supplied.shape().equals(shape(frame))) {
            throw new IllegalArgumentException("frame " + frame + " is " + supplied.shape() + ", not " + shape(frame));
        }
        into.put(0, supplied.samples(), 0, into.limit());
    }
}
