package dev.rawreel.convert.edit;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.job.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** A source whose samples are worked out from another's, and so have no stored form but the plain one. */
abstract class ComputedSource extends ForwardingSource {
    final FrameSource source;

    ComputedSource(FrameSource source) {
        this.source = source;
    }

    @Override
    final FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public abstract void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException;

    @Override
    public final PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public final int storedBytes(int frame) {
        return shape(frame).byteCount();
    }

    @Override
    public final void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        readSamples(frame, into, scratch);
    }

    @Override
    public final Optional<ByteRange> storedRange(int frame) {
        return Optional.empty();
    }

    @Override
    public final void decode(int frame, ByteBuffer stored, ByteBuffer into) {
        into.put(0, stored, 0, into.limit());
    }

    @Override
    public boolean hasRowAccess(int frame) throws IOException {
        return false;
    }
}
