package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.BulkInputStream;
import dev.rawreel.model.RawreelException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.commons.io.input.ProxyInputStream;

/** Unpacks the streams of a compressed file one after the other. Tapes and block devices pad them with zeros. */
final class JoinedStreams extends BulkInputStream {
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final byte[] ZEROS = new byte[512];

    final Compression compression;
    private final InputStream file;
    private final InputStream packed;
    private InputStream current = InputStream.nullInputStream();

    /** Whether a decoder has asked for more than there is. */
    private boolean starved;

    JoinedStreams(Compression compression, InputStream file) {
        this.compression = compression;
        this.file = file;
        packed = buffered(new ProxyInputStream(file) {
            @Override
            protected void afterRead(int count) {
                starved = count < 0;
            }
        });
    }

    /** A stream with marks for several decoders in turn, each of which closes what it reads. */
    @SuppressWarnings("InputStreamSlowMultibyteRead") // It inherits the fast one.
    static InputStream buffered(InputStream in) {
        return new BufferedInputStream(in, BUFFER_BYTES) {
            /** Bzip2 reads byte by byte, which is far faster without the lock. */
            @Override
            @SuppressWarnings("UnsynchronizedOverridesSynchronized")
            public int read() throws IOException {
                return pos < count ? Byte.toUnsignedInt(buf[pos++]) : super.read();
            }

            @Override
            public void close() {}
        };
    }

    static ByteBuffer peek(InputStream packed, int count) throws IOException {
        packed.mark(count);
        byte[] bytes = packed.readNBytes(count);
        packed.reset();
        return Buffers.wrap(bytes);
    }

    /** A file that is cut ends in an {@link EOFException}, whatever its decoder makes of that. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int count = current.read(into, offset, length);
            while (count < 0 && startNext()) {
                count = current.read(into, offset, length);
            }
            return count;
        } catch (IOException e) {
            throw starved && !(e instanceof RawreelException) ? new EOFException() : e;
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            current.close();
        }
    }

    private boolean startNext() throws IOException {
        current.close();
        current = InputStream.nullInputStream();
        for (int zeros = ZEROS.length; zeros == ZEROS.length; ) {
            int other = Arrays.mismatch(peek(packed, ZEROS.length).array(), ZEROS);
            zeros = other < 0 ? ZEROS.length : other;
            packed.skipNBytes(zeros);
        }
        ByteBuffer head = peek(packed, Long.BYTES);
        starved = false;
        if (head.limit() == 0) {
            return false;
        }
        if (!compression.mayStartWith(head)) {
            throw new UnsupportedPacking("other data follows its compressed data");
        }
        current = compression.streams().decode(packed);
        return true;
    }
}
