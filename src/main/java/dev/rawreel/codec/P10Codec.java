package dev.rawreel.codec;

import static dev.rawreel.codec.P10Chunks.BITS;
import static dev.rawreel.codec.P10Chunks.CHUNK_BYTES;
import static dev.rawreel.codec.P10Chunks.CHUNK_CODES;
import static dev.rawreel.codec.P10Chunks.DOZEN_BYTES;
import static dev.rawreel.codec.P10Chunks.GROUP_BYTES;
import static dev.rawreel.codec.P10Chunks.GROUP_CODES;
import static dev.rawreel.codec.P10Chunks.SPARE_BITS;
import static dev.rawreel.codec.P10Chunks.chunkFor;
import static dev.rawreel.codec.P10Chunks.groupAt;
import static dev.rawreel.codec.P10Chunks.load;
import static dev.rawreel.codec.P10Chunks.putGroup;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

/** Phantom's packed 10 bits: a stream of codes, highest bit first, that {@link P10Table} makes linear. */
public enum P10Codec implements RowCodec {
    INSTANCE;

    private static final BitStreamCodec CODES = new BitStreamCodec(true, BITS);

    /** The lowest bit of each of six codes. */
    private static final long EACH = ((1L << (6 * BITS)) - 1) / P10Table.MAX_CODE;

    private static final long HIGHEST_BITS = EACH << (BITS - 1);
    private static final int TWO_CODES = (1 << (2 * BITS)) - 1;

    @Override
    public String id() {
        return "p10";
    }

    @Override
    public int sampleBits() {
        return 12;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return CODES.maxStoredBytes(shape);
    }

    @Override
    public boolean hasWholeRows(FrameShape shape) {
        return shape.width() % 4 == 0;
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        ByteBuffer frame = stored.slice(0, (int) maxStoredBytes(shape));
        CharBuffer out =
                Buffers.slice(samples, 0, shape.sampleCount() * Short.BYTES).asCharBuffer();
        byte[] chunk = chunkFor(frame.limit());
        char[] values = valuesFor(shape);
        for (int at = 0; out.hasRemaining(); at += CHUNK_BYTES) {
            load(frame, at, chunk);
            decode(chunk, values);
            out.put(values, 0, Math.min(values.length, out.remaining()));
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int length = (int) maxStoredBytes(shape);
        CharBuffer in =
                Buffers.slice(samples, 0, shape.sampleCount() * Short.BYTES).asCharBuffer();
        byte[] chunk = chunkFor(length);
        char[] values = valuesFor(shape);
        boolean exact = true;
        for (int at = 0; in.hasRemaining(); at += CHUNK_BYTES) {
            int count = Math.min(values.length, in.remaining());
            in.get(values, 0, count);
            // The bits after the last code are zeros.
            Arrays.fill(values, count, values.length, P10Table.VALUES[0]);
            exact &= encode(values, chunk);
            stored.put(at, chunk, 0, Math.min(CHUNK_BYTES, length - at));
        }
        return new Encoded(length, exact);
    }

    /** How many of a stored frame's codes are above a level. */
    public long countAbove(FrameShape shape, ByteBuffer stored, long level) {
        if (level < 0 || level >= P10Table.MAX_CODE) {
            return level < 0 ? shape.sampleCount() : 0;
        }
        ByteBuffer frame = stored.slice(0, (int) maxStoredBytes(shape));
        byte[] chunk = chunkFor(frame.limit());
        long count = 0;
        for (int at = 0; at < frame.limit(); at += CHUNK_BYTES) {
            int bytes = load(frame, at, chunk);
            if (at + bytes == frame.limit()) {
                // What follows the last code must count as zeros.
                chunk[bytes - 1] &= (byte) (-1 << (-shape.sampleCount() * BITS & 7));
                Arrays.fill(chunk, bytes, chunk.length, (byte) 0);
            }
            count += countAbove(chunk, bytes, (P10Table.MAX_CODE - level) * EACH);
        }
        return count;
    }

    private static int countAbove(byte[] chunk, int bytes, long lift) {
        int count = 0;
        for (int at = 0; at < bytes; at += DOZEN_BYTES) {
            long first = groupAt(chunk, at) >>> (Long.SIZE - 6 * BITS);
            long last = groupAt(chunk, at + DOZEN_BYTES - Long.BYTES);
            count += Long.bitCount(carries(first, lift) | carries(last, lift) >>> 1);
        }
        return count;
    }

    /** Sets the highest bit of each of six codes that lifting makes too high. Those bits are added apart, so no carry spreads. */
    private static long carries(long codes, long lift) {
        long sum = (codes & (HIGHEST_BITS - EACH)) + (lift & (HIGHEST_BITS - EACH));
        return ((codes & sum) | ((codes | sum) & lift)) & HIGHEST_BITS;
    }

    private static void decode(byte[] chunk, char[] values) {
        char[] table = P10Table.VALUES;
        for (int i = 0, at = 0; i < values.length - 3; i += GROUP_CODES, at += GROUP_BYTES) {
            long codes = groupAt(chunk, at);
            values[i] = table[code(codes, 0)];
            values[i + 1] = table[code(codes, 1)];
            values[i + 2] = table[code(codes, 2)];
            values[i + 3] = table[code(codes, 3)];
        }
    }

    private static boolean encode(char[] values, byte[] chunk) {
        int[] table = Encoding.CODES;
        int seen = 0;
        for (int i = 0, at = 0; i < values.length - 3; i += GROUP_CODES, at += GROUP_BYTES) {
            int first = table[values[i]] << BITS | table[values[i + 1]];
            int second = table[values[i + 2]] << BITS | table[values[i + 3]];
            seen |= first | second;
            putGroup(chunk, at, (long) first << (SPARE_BITS + 2 * BITS) | (long) (second & TWO_CODES) << SPARE_BITS);
        }
        return seen <= TWO_CODES;
    }

    /** Made when the first frame is encoded. */
    private static final class Encoding {
        /** For every 16-bit value its code, with the bit above two codes set if that stands for another value. */
        static final int[] CODES = new int[1 << Short.SIZE];

        static {
            Arrays.fill(CODES, P10Table.codeOf(P10Table.MAX_VALUE) | (TWO_CODES + 1));
            for (int value = 0; value <= P10Table.MAX_VALUE; value++) {
                int code = P10Table.codeOf(value);
                CODES[value] = code | (P10Table.VALUES[code] == value ? 0 : TWO_CODES + 1);
            }
        }
    }

    private static int code(long codes, int index) {
        return (int) (codes >>> (Long.SIZE - (index + 1) * BITS)) & P10Table.MAX_CODE;
    }

    /** An array for the values of a chunk's whole groups. */
    private static char[] valuesFor(FrameShape shape) {
        return new char[(Math.min(shape.sampleCount(), CHUNK_CODES) + GROUP_CODES - 1) & -GROUP_CODES];
    }
}
