package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.Rot;
import dev.rawreel.io.job.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Frames that count as undecodable if their bytes in the file no longer have the checksum that was noted for them. */
public final class CrcChecked extends ForwardingSource {
    private final FrameSource source;
    private final Check test;

    /** Tells whether a file's frame is as it was written. */
    @FunctionalInterface
    public interface Check {
        boolean isIntact(Origin frame) throws IOException;
    }

    public CrcChecked(FrameSource source, Check test) {
        this.source = source;
        this.test = test;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public boolean hasRowAccess(int frame) {
        return false;
    }

    @Override
    public Optional<ByteRange> storedRange(int frame) {
        return Optional.empty();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        check(frame);
        source.readStored(frame, into, scratch);
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        check(frame);
        source.readSamples(frame, into, scratch);
    }

    private void check(int frame) throws IOException {
        if (!test.isIntact(source.origin(frame).orElseThrow())) {
            throw Rot.failure(
                    name(),
                    "frame " + frame
                            + " does not have the checksum that its restore file lists; if that is another file's, move it away");
        }
    }
}
