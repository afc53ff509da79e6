package dev.rawreel.convert.restore;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * Compares what a writer puts around the frames with what a file has there. It starts afresh at every frame, so that
 * a gap in the file counts once and does not make all that follows differ.
 */
final class FramingComparison implements ByteSink {

    private final ByteSource file;
    private long position;
    private long limit;
    private long written;
    private long matched;
    private long frameBytes;

    /** Compares up to the first frame. */
    FramingComparison(ByteSource file, long firstFrame) {
        this.file = file;
        this.limit = firstFrame;
    }

    @Override
    public void write(ByteBuffer bytes) throws InputException {
        int count = (int) Math.max(0, Math.min(bytes.limit(), limit - position));
        ByteBuffer stored = ByteBuffer.allocate(count);
        file.peek(position, stored);
        if (stored.equals(bytes.slice(0, count))) {
            matched += count;
        } else {
            matched += IntStream.range(0, count)
                    .filter(i -> stored.get(i) == bytes.get(i))
                    .count();
        }
        position += count;
        written += bytes.limit();
    }

    /** Goes on behind a frame, up to the next one. */
    void skipFrame(long offset, int length, long nextFrame) {
        position = offset + length;
        limit = nextFrame >= position ? nextFrame : file.length();
        frameBytes += length;
    }

    /** The bytes that differ, that only the file has, or that only the writer has. */
    long differing() {
        return Math.max(written, file.length() - frameBytes) - matched;
    }
}
