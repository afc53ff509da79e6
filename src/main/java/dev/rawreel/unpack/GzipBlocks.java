package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.job.Interruptible;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** One gzip member (RFC 1952) whose blocks never refer back to each other. */
final class GzipBlocks {

    private static final int BLOCK_BYTES = 1 << 20;

    /** Deflate, no name, no time, an unknown system. */
    private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08000000000000ff");

    /** Ends each block but the last: the end of the flush, and two empty stored blocks, which every reader passes over. */
    private static final byte[] MARK = HexFormat.of().parseHex("0000ffff" + "000000ffff".repeat(2));

    private static final int FLUSH_BYTES = 4;

    private static final byte[] EMPTY_LAST_BLOCK = {3, 0};
    private static final int TRAILER_BYTES = 8;

    private final CRC32 checksum = new CRC32();
    private long length;

    private GzipBlocks() {}

    static BlockOutput.Coder coder() {
        return new GzipBlocks().new Writing();
    }

    static BlockInput.Splitter splitter(ByteSource file) throws IOException {
        return new GzipBlocks().new Reading(file);
    }

    private void count(byte[] plain) {
        checksum.update(plain);
        length += plain.length;
    }

    private byte[] trailer() {
        return Buffers.toArray(Buffers.allocate(TRAILER_BYTES)
                .putInt((int) checksum.getValue())
                .putInt((int) length));
    }

    /** More than deflate makes of so many bytes. */
    private static int bound(int plainBytes) {
        return plainBytes + plainBytes / 64 + 256;
    }

    private final class Writing implements BlockOutput.Coder {
        @Override
        public int blockBytes() {
            return BLOCK_BYTES;
        }

        @Override
        public long memoryBytes() {
            return 6L * BLOCK_BYTES;
        }

        @Override
        public byte[] encode(byte[] plain, boolean last) {
            Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
            try {
                deflater.setInput(plain);
                if (last) {
                    deflater.finish();
                }
                ByteBuffer coded = ByteBuffer.allocate(bound(plain.length));
                deflater.deflate(coded, Deflater.SYNC_FLUSH);
                if (!last) {
                    coded.put(MARK, FLUSH_BYTES, MARK.length - FLUSH_BYTES);
                }
                return Buffers.toArray(coded.flip());
            } finally {
                deflater.end();
            }
        }

        @Override
        public void append(byte[] plain, byte[] coded, OutputStream out) throws IOException {
            if (length == 0) {
                out.write(HEADER);
            }
            count(plain);
            out.write(coded);
        }

        @Override
        public void finish(OutputStream out) throws IOException {
            out.write(trailer());
        }
    }

    private final class Reading implements BlockInput.Splitter {
        private final ByteSource file;
        private final long end;
        private final byte[] window = new byte[bound(BLOCK_BYTES)];
        private int filled;
        private long position = HEADER.length;

        Reading(ByteSource file) throws IOException {
            this.file = file;
            end = file.length() - TRAILER_BYTES;
            BlockInput.require(file.head(HEADER.length).equals(ByteBuffer.wrap(HEADER)) && end > position);
        }

        @Override
        public long memoryBytes() {
            return 6L * BLOCK_BYTES;
        }

        @Override
        public Optional<Interruptible.Call<byte[]>> next() throws IOException {
            int more = (int) Math.min(window.length - filled, end - position);
            file.read(position, ByteBuffer.wrap(window).slice(filled, more));
            position += more;
            filled += more;
            if (filled == 0) {
                return Optional.empty();
            }
            int size = endOfMark();
            boolean last = size == filled && position == end;
            BlockInput.require(last || size < filled);
            byte[] coded = Arrays.copyOf(window, size);
            filled -= size;
            System.arraycopy(window, size, window, 0, filled);
            return Optional.of(() -> inflate(coded, last));
        }

        @Override
        public void accept(byte[] plain) {
            count(plain);
        }

        @Override
        public void finish() throws IOException {
            BlockInput.require(Arrays.equals(file.readBytes(end, TRAILER_BYTES, "its end"), trailer()));
        }

        /** Where the first mark in the window ends, or else the window. */
        private int endOfMark() {
            for (int at = MARK.length; at < filled; at++) {
                if (window[at - 1] == -1 && Arrays.equals(window, at - MARK.length, at, MARK, 0, MARK.length)) {
                    return at;
                }
            }
            return filled;
        }
    }

    private static byte[] inflate(byte[] coded, boolean last) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            ByteBuffer plain = ByteBuffer.allocate(BLOCK_BYTES + 1);
            inflater.setInput(coded);
            inflater.inflate(plain);
            if (!last) {
                // The stream ends with this only if the mark really stood between two deflate blocks.
                BlockInput.require(inflater.needsInput() && !inflater.finished());
                inflater.setInput(EMPTY_LAST_BLOCK);
                inflater.inflate(plain);
            }
            BlockInput.require(inflater.finished() && inflater.getRemaining() == 0);
            return Buffers.toArray(plain.flip());
        } catch (DataFormatException e) {
            throw new IOException(e);
        } finally {
            inflater.end();
        }
    }
}
