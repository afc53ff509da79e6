package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.BulkInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Unpacks the streams of a compressed file one after the other. Tapes and block devices pad them with zeros. */
final class JoinedStreams extends BulkInputStream {
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final byte[] ZEROS = new byte[512];

    private final Compression compression;
    private final InputStream file;
    private final InputStream packed;
    private InputStream current;

    JoinedStreams(Compression compression, InputStream file) throws IOException {
        this.compression = compression;
        this.file = file;
        packed = new BufferedInputStream(file, BUFFER_BYTES) {
            @Override
            public void close() {
                // Each stream's decoder closes what it reads, and the next one still needs it.
            }
        };
        current = Compressors.decompressOne(compression, packed);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = current.read(into, offset, length);
        while (count < 0 && startNext()) {
            count = current.read(into, offset, length);
        }
        return count;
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
            byte[] ahead = peek(ZEROS.length);
            int other = Arrays.mismatch(ahead, ZEROS);
            zeros = other < 0 ? ZEROS.length : other;
            packed.skipNBytes(zeros);
        }
        ByteBuffer head = Buffers.wrap(peek(Long.BYTES));
        if (head.limit() == 0) {
            return false;
        }
        if (!compression.mayStartWith(head)) {
            throw new UnsupportedPacking("other data follows its compressed data");
        }
        current = Compressors.decompressOne(compression, packed);
        return true;
    }

    private byte[] peek(int count) throws IOException {
        packed.mark(count);
        byte[] bytes = packed.readNBytes(count);
        packed.reset();
        return bytes;
    }
}
