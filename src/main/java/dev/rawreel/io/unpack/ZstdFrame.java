package dev.rawreel.io.unpack;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.rawreel.io.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The bytes of one Zstandard frame (RFC 8878). The decoder reads ahead, and must not be given what follows. */
final class ZstdFrame extends BulkInputStream {
    private static final int MAGIC = 0xFD2FB528;
    private static final int SMALLEST_WINDOW_LOG = 10;
    private static final int LONGEST_HEADER_BYTES = 18;
    private static final int BLOCK_HEADER_BYTES = 3;
    private static final int RUN_BLOCK = 1;

    private final InputStream in;
    private int checksumBytes;
    private boolean last;

    /** What is left of the header or block that is being read. */
    private long left;

    private ZstdFrame(InputStream in) throws IOException {
        this.in = in;
        in.mark(LONGEST_HEADER_BYTES);
        last = (int) number(Integer.BYTES) != MAGIC;
        left = Integer.BYTES + (last ? Integer.BYTES + number(Integer.BYTES) : readHeader());
        in.reset();
    }

    /** Unpacks the frame, which may be a skippable one, at the position of a stream that supports marks. */
    static InputStream decode(InputStream packed) throws IOException {
        // The decoder's memory is not Java's, and is used only as far as the data fills the window.
        return new ZstdInputStreamNoFinalizer(new ZstdFrame(packed), RecyclingBufferPool.INSTANCE)
                .setLongMax(Zstd.windowLogMax());
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (left == 0) {
            if (last) {
                return -1;
            }
            in.mark(BLOCK_HEADER_BYTES);
            int header = (int) number(BLOCK_HEADER_BYTES);
            in.reset();
            last = (header & 1) != 0;
            left = (long) BLOCK_HEADER_BYTES
                    + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3)
                    + (last ? checksumBytes : 0);
        }
        int count = in.read(into, offset, (int) Math.min(length, left));
        if (count < 0) {
            throw new EOFException();
        }
        left -= count;
        return count;
    }

    private int readHeader() throws IOException {
        int flags = (int) number(1);
        boolean singleSegment = (flags >> 5 & 1) != 0;
        int descriptor = singleSegment ? 0 : (int) number(1);
        int dictionaryBytes = (1 << (flags & 3)) / 2;
        int sizeBytes = flags >> 6 == 0 ? flags >> 5 & 1 : 1 << (flags >> 6);
        if (number(dictionaryBytes) != 0) {
            throw new UnsupportedPacking("it needs the Zstandard dictionary that it was made with");
        }
        long window = singleSegment
                ? number(sizeBytes)
                : (1L << (SMALLEST_WINDOW_LOG + (descriptor >> 3))) / 8 * (8 + (descriptor & 7));
        if (window > 1L << Zstd.windowLogMax()) {
            throw new UnsupportedPacking("its window of " + (window >> 20) + " MiB is past Zstandard's limit");
        }
        checksumBytes = (flags & 4) == 0 ? 0 : Integer.BYTES;
        return (singleSegment ? 1 : 2) + dictionaryBytes + sizeBytes;
    }

    private long number(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            long next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            value |= next << (Byte.SIZE * i);
        }
        return value;
    }
}
