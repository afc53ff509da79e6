package dev.rawreel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a {@link ByteSource} as a stream, for libraries that want one. Closing it leaves the source open. */
public class SourceStream extends BulkInputStream {

    private final ByteSource source;
    private long position;

    public SourceStream(ByteSource source, long position) {
        this.source = source;
        this.position = position;
    }

    /** A stream from the start that closes the source with itself. */
    public static InputStream owning(ByteSource source) {
        return new SourceStream(source, 0) {
            @Override
            public void close() {
                source.close();
            }
        };
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        int count = Math.min(length, available());
        if (count == 0) {
            return -1;
        }
        source.read(position, ByteBuffer.wrap(into).slice(offset, count));
        position += count;
        return count;
    }

    @Override
    public long skip(long count) {
        long skipped = Math.max(0, Math.min(count, source.length() - position));
        position += skipped;
        return skipped;
    }

    @Override
    public int available() {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, source.length() - position));
    }
}
