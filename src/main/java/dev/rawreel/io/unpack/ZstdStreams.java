package dev.rawreel.io.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.LongStream;

/** Frames in Zstandard's seekable format, which ends in a table of their sizes. A label is a skippable frame. */
final class ZstdStreams extends Streams {
    private static final int PLAIN_BYTES = 1 << 20;
    private static final String LABEL_START = "R*M\u0018\4\0\0\0";
    private static final int LABEL_BYTES = 12;
    private static final int TABLE_MAGIC = 0x184D2A5E;
    private static final int FOOTER_MAGIC = 0x8F92EAB1;
    private static final int TABLE_HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 8;
    private static final int FOOTER_BYTES = 9;

    ZstdStreams() {
        super(PLAIN_BYTES, 8L * PLAIN_BYTES, LABEL_START, LABEL_BYTES);
    }

    @Override
    byte[] encode(byte[] plain, int number) {
        // Given arrays, the library holds the garbage collector up while it works, and the heap grows instead.
        try (ZstdCompressCtx coder = new ZstdCompressCtx();
                Scratch scratch = Scratch.acquire();
                Scratch.Loan in = scratch.borrow(Math.max(PLAIN_BYTES, plain.length));
                Scratch.Loan out = scratch.borrow(
                        LABEL_BYTES + (int) Zstd.compressBound(in.buffer().limit()))) {
            if (number > 0) {
                out.buffer()
                        .put(LABEL_START.getBytes(StandardCharsets.ISO_8859_1))
                        .putInt(number * CHECK_FACTOR);
            }
            coder.setChecksum(true)
                    .compress(out.buffer(), in.buffer().put(plain).flip());
            return Buffers.toArray(out.buffer().flip());
        }
    }

    /** The labels have entries too, with a plain size of 0. */
    @Override
    byte[] end(int[] sizes, int lastPlainBytes) {
        int entries = 2 * sizes.length - 1;
        ByteBuffer table = Buffers.allocate(TABLE_HEADER_BYTES + entries * ENTRY_BYTES + FOOTER_BYTES);
        table.putInt(TABLE_MAGIC).putInt(table.limit() - TABLE_HEADER_BYTES);
        for (int i = 0; i < sizes.length; i++) {
            if (i > 0) {
                table.putInt(LABEL_BYTES).putInt(0);
            }
            table.putInt(sizes[i] - (i > 0 ? LABEL_BYTES : 0))
                    .putInt(i + 1 < sizes.length ? PLAIN_BYTES : lastPlainBytes);
        }
        return Buffers.toArray(table.putInt(entries).put((byte) 0).putInt(FOOTER_MAGIC));
    }

    @Override
    InputStream decode(InputStream packed) {
        return new ZstdFrame(packed);
    }

    @Override
    long labelValue(ByteBuffer bytes) {
        return bytes.limit() < LABEL_BYTES || !Buffers.startsWith(bytes, LABEL_START)
                ? -1
                : Integer.toUnsignedLong(bytes.getInt(LABEL_START.length()));
    }

    /** The table has no checksum, so its sizes must add up to the file's. */
    @Override
    long[] listed(ByteSource file) throws IOException {
        ByteBuffer footer = file.read(file.length() - FOOTER_BYTES, FOOTER_BYTES, "its end");
        long bytes = Integer.toUnsignedLong(footer.getInt(0)) * ENTRY_BYTES;
        long tableAt = file.length() - FOOTER_BYTES - bytes;
        if (footer.getInt(Integer.BYTES + 1) != FOOTER_MAGIC || bytes > Limits.BLOCK_BYTES || tableAt < 0) {
            return new long[0];
        }
        ByteBuffer table = file.read(tableAt, bytes, "its table");
        LongStream.Builder starts = LongStream.builder();
        long position = 0;
        for (boolean label = false; table.hasRemaining(); label = !label) {
            if (!label) {
                starts.add(position);
            }
            // The plain size, in the upper half, is known.
            position += Integer.toUnsignedLong((int) table.getLong());
        }
        return position + TABLE_HEADER_BYTES == tableAt ? starts.build().toArray() : new long[0];
    }
}
