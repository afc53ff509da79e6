package dev.rawreel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a {@link ByteSource} as a stream, for libraries that want one. Closing it leaves the source open. */
public final class SourceStream extends InputStream {

    private final ByteSource source;
    private long position;

    public SourceStream(ByteSource source, long position) {
        this.source = source;
        this.position = position;
    }

    /** The offset in the source of the next byte. */
    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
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
