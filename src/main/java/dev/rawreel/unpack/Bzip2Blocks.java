package dev.rawreel.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.job.Interruptible;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.io.input.UnsynchronizedByteArrayInputStream;

/**
 * The blocks of a bzip2 stream, which are always independent but start at any bit. The library codes each as a stream of
 * its own, and this moves it between that and the file's.
 */
final class Bzip2Blocks {

    /** Bzip2's first step may add a quarter, and this still fits its largest block. */
    private static final int BLOCK_BYTES = 719_000;

    /** What another program's block may unpack to, and what any block may take in the file. */
    private static final int MOST_PLAIN_BYTES = 8 << 20;

    private static final int MOST_CODED_BYTES = 1 << 20;
    private static final long MEMORY_BYTES = 32L << 20;

    private static final int HEADER = 0x425A_6839;
    private static final long BLOCK_MARK = 0x3141_5926_5359L;
    static final long END_MARK = 0x1772_4538_5090L;
    private static final int MARK_BITS = 48;

    /** The end mark and the stream's checksum. */
    private static final int END_BITS = MARK_BITS + Integer.SIZE;

    private Bzip2Blocks() {}

    /** The decoder compares a block's checksum before it reads the next one. */
    static void checkFirst(InputStream packed) throws IOException {
        try (BZip2CompressorInputStream in = new BZip2CompressorInputStream(packed)) {
            long end = in.getCompressedCount();
            long skipped = 1;
            while (skipped > 0 && in.getCompressedCount() == end) {
                skipped = in.skip(Short.MAX_VALUE);
            }
        }
    }

    /** A stream that is put together from blocks. */
    private static final class Joiner {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private long waiting;
        private int waitingBits;
        private int checksum;

        Joiner(int header) {
            put(header, Integer.SIZE);
        }

        void addBlock(byte[] from, int firstBit, int endBit) {
            checksum = withBlock(checksum, from, firstBit);
            for (int bit = firstBit; bit < endBit; bit += MARK_BITS) {
                int count = Math.min(MARK_BITS, endBit - bit);
                put(bits(from, bit, count), count);
            }
        }

        void end() {
            put(END_MARK, MARK_BITS);
            put(checksum, Integer.SIZE);
            put(0, -waitingBits & 7);
        }

        /** The whole bytes since the last call. */
        byte[] take() {
            byte[] whole = bytes.toByteArray();
            bytes.reset();
            return whole;
        }

        private void put(long value, int count) {
            waiting = waiting << count | (value & ((1L << count) - 1));
            for (waitingBits += count; waitingBits >= Byte.SIZE; waitingBits -= Byte.SIZE) {
                bytes.write((int) (waiting >>> (waitingBits - Byte.SIZE)));
            }
        }
    }

    static final class Writing implements BlockOutput.Coder {
        private final Joiner stream = new Joiner(HEADER);

        @Override
        public int blockBytes() {
            return BLOCK_BYTES;
        }

        @Override
        public long memoryBytes() {
            return MEMORY_BYTES;
        }

        @Override
        public byte[] encode(byte[] plain, boolean last) throws IOException {
            ByteArrayOutputStream coded = new ByteArrayOutputStream();
            try (OutputStream out = new BZip2CompressorOutputStream(coded)) {
                out.write(plain);
            }
            return coded.toByteArray();
        }

        @Override
        public void append(byte[] plain, byte[] coded, OutputStream out) throws IOException {
            if (plain.length > 0) {
                int end = coded.length * Byte.SIZE - END_BITS;
                while (bits(coded, end, MARK_BITS) != END_MARK) {
                    end--;
                }
                stream.addBlock(coded, Integer.SIZE, end);
                out.write(stream.take());
            }
        }

        @Override
        public void finish(OutputStream out) throws IOException {
            stream.end();
            out.write(stream.take());
        }
    }

    static final class Reading implements BlockInput.Splitter {
        private final ByteSource file;
        private final int header;
        private final byte[] window = new byte[MOST_CODED_BYTES];
        private int filled;
        private long position = Integer.BYTES;

        /** Where in the window's first byte the next mark starts. */
        private int firstBit;

        private int checksum;

        Reading(ByteSource file) throws IOException {
            this.file = file;
            header = Integer.reverseBytes(
                    file.read(0, Integer.BYTES, "its header").getInt(0));
        }

        @Override
        public long memoryBytes() {
            return MEMORY_BYTES;
        }

        @Override
        public Optional<Interruptible.Call<byte[]>> next() throws IOException {
            int more = (int) Math.min(window.length - filled, file.length() - position);
            file.read(position, ByteBuffer.wrap(window).slice(filled, more));
            position += more;
            filled += more;
            BlockInput.require(filled * Byte.SIZE >= firstBit + END_BITS);
            if (bits(window, firstBit, MARK_BITS) == END_MARK) {
                BlockInput.require(position == file.length()
                        && filled * Byte.SIZE - firstBit - END_BITS < Byte.SIZE
                        && (int) bits(window, firstBit + MARK_BITS, Integer.SIZE) == checksum);
                return Optional.empty();
            }
            int start = firstBit;
            int end = nextMark();
            checksum = withBlock(checksum, window, start);
            byte[] coded = Arrays.copyOf(window, end / Byte.SIZE + 1);
            filled -= end / Byte.SIZE;
            System.arraycopy(window, end / Byte.SIZE, window, 0, filled);
            firstBit = end % Byte.SIZE;
            return Optional.of(() -> decode(coded, start, end));
        }

        private int nextMark() throws IOException {
            long recent = 0;
            for (int at = END_BITS / Byte.SIZE; at < filled; at++) {
                recent = recent << Byte.SIZE | Byte.toUnsignedInt(window[at]);
                for (int shift = Byte.SIZE - 1; shift >= 0; shift--) {
                    long mark = recent >>> shift & ((1L << MARK_BITS) - 1);
                    if (mark == BLOCK_MARK || mark == END_MARK) {
                        return (at + 1) * Byte.SIZE - shift - MARK_BITS;
                    }
                }
            }
            throw new IOException("a block does not end");
        }

        private byte[] decode(byte[] coded, int start, int end) throws IOException {
            Joiner alone = new Joiner(header);
            alone.addBlock(coded, start, end);
            alone.end();
            InputStream packed = UnsynchronizedByteArrayInputStream.builder()
                    .setByteArray(alone.take())
                    .get();
            byte[] plain = BlockInput.drain(new BZip2CompressorInputStream(packed), MOST_PLAIN_BYTES);
            BlockInput.require(packed.read() < 0);
            return plain;
        }
    }

    /** A stream's checksum after one more block, whose own follows its mark. */
    private static int withBlock(int checksum, byte[] bytes, int firstBit) {
        return Integer.rotateLeft(checksum, 1) ^ (int) bits(bytes, firstBit + MARK_BITS, Integer.SIZE);
    }

    private static long bits(byte[] bytes, int first, int count) {
        long value = 0;
        int end = first + count;
        for (int at = first / Byte.SIZE; at * Byte.SIZE < end; at++) {
            value = value << Byte.SIZE | Byte.toUnsignedInt(bytes[at]);
        }
        return value >>> (-end & 7) & ((1L << count) - 1);
    }
}
