package dev.rawreel.convert.capture;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.nio.ByteBuffer;

/** A source of one frame that can be exchanged, so that a writer made for the first frame lays out each later one. */
final class LatestFrame implements FrameSource {
    private Frame frame;

    LatestFrame(Frame first) {
        frame = first;
    }

    void set(Frame next) {
        frame = next;
    }

    @Override
    public String name() {
        return "the capture";
    }

    @Override
    public int frameCount() {
        return 1;
    }

    @Override
    public FrameShape shape() {
        return frame.shape();
    }

    @Override
    public Metadata metadata() {
        return Metadata.EMPTY;
    }

    @Override
    public FrameInfo info(int index) {
        return frame.info();
    }

    @Override
    public void readStored(int index, ByteBuffer into, Scratch scratch) {
        into.put(0, frame.samples(), 0, into.limit());
    }
}
