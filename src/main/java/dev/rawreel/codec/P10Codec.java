package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Phantom's packed 10 bits: a stream of codes, highest bit first, that {@link P10Table} makes linear. */
public enum P10Codec implements RowCodec {
    INSTANCE;

    private static final int BITS = 10;
    private static final BitStreamCodec CODES = new BitStreamCodec(true, BITS);

    /** Four codes fill five bytes. */
    private static final int GROUP_BYTES = 5;

    /** Short calls get the loops compiled within the first frame. */
    private static final int GROUPS_PER_CALL = 512;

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
        int groups = wordGroups(shape);
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            decodeGroups(stored, samples, first, Math.min(groups, first + GROUPS_PER_CALL));
        }
        ByteBuffer rest = restCodes(shape, stored);
        for (int at = 0; at < rest.limit(); at += Short.BYTES) {
            samples.putChar(groups * Long.BYTES + at, P10Table.VALUES[rest.getChar(at)]);
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int groups = wordGroups(shape);
        boolean exact = true;
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            exact &= encodeGroups(samples, stored, first, Math.min(groups, first + GROUPS_PER_CALL));
        }
        FrameShape restShape = restShape(shape);
        ByteBuffer rest = Buffers.allocate(restShape.byteCount());
        for (int at = 0; at < rest.limit(); at += Short.BYTES) {
            int value = samples.getChar(groups * Long.BYTES + at);
            rest.putChar(at, (char) P10Table.codeOf(value));
            exact &= P10Table.VALUES[rest.getChar(at)] == value;
        }
        CODES.encode(restShape, rest, restBytes(shape, stored));
        return new Encoded((int) maxStoredBytes(shape), exact);
    }

    /** How many of a stored frame's codes are above a level. */
    public long countAbove(FrameShape shape, ByteBuffer stored, long level) {
        long count = 0;
        int groups = level < P10Table.MAX_CODE ? wordGroups(shape) : 0;
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            count += countAbove(stored, first, Math.min(groups, first + GROUPS_PER_CALL), Math.max(-1, level));
        }
        ByteBuffer rest = restCodes(shape, stored);
        for (int at = 0; at < rest.limit(); at += Short.BYTES) {
            count += rest.getChar(at) > level ? 1 : 0;
        }
        return count;
    }

    /** With every second code masked out, each of the others has room for the carry that shows it to be too high. */
    private static int countAbove(ByteBuffer stored, int first, int end, long level) {
        long both = 1 | (1L << (2 * BITS));
        long mask = P10Table.MAX_CODE * both;
        long lift = (P10Table.MAX_CODE - level) * both;
        int count = 0;
        for (int group = first; group < end; group++) {
            long codes = Long.reverseBytes(stored.getLong(group * GROUP_BYTES)) >>> (Long.SIZE - 4 * BITS);
            count += Long.bitCount(
                    (((codes & mask) + lift) & ~mask) | ((((codes >>> BITS) & mask) + lift) & ~mask) << 1);
        }
        return count;
    }

    private static void decodeGroups(ByteBuffer stored, ByteBuffer samples, int first, int end) {
        char[] values = P10Table.VALUES;
        for (int group = first; group < end; group++) {
            long word = Long.reverseBytes(stored.getLong(group * GROUP_BYTES));
            samples.putLong(
                    group * Long.BYTES,
                    values[code(word, 0)]
                            | (long) values[code(word, 1)] << 16
                            | (long) values[code(word, 2)] << 32
                            | (long) values[code(word, 3)] << 48);
        }
    }

    /** Each long that is written reaches three bytes into the next group, which then overwrites them. */
    private static boolean encodeGroups(ByteBuffer samples, ByteBuffer stored, int first, int end) {
        char[] codes = Encoding.CODES;
        int mask = codes.length - 1;
        long seen = 0;
        for (int group = first; group < end; group++) {
            long four = samples.getLong(group * Long.BYTES);
            long a = codes[(int) four & mask];
            long b = codes[(int) (four >>> 16) & mask];
            long c = codes[(int) (four >>> 32) & mask];
            long d = codes[(int) (four >>> 48) & mask];
            seen |= a | b | c | d;
            long word = (a >>> 1 << 54) | (b >>> 1 << 44) | (c >>> 1 << 34) | (d >>> 1 << 24);
            stored.putLong(group * GROUP_BYTES, Long.reverseBytes(word));
        }
        return (seen & 1) == 0;
    }

    /** Made when the first frame is encoded. */
    private static final class Encoding {
        /** For every 16-bit value its code, followed by a bit that is set if the code stands for another value. */
        static final char[] CODES = new char[1 << Short.SIZE];

        static {
            int top = P10Table.VALUES[P10Table.MAX_CODE];
            for (int value = 0; value <= top; value++) {
                int code = P10Table.codeOf(value);
                CODES[value] = (char) (code << 1 | (P10Table.VALUES[code] == value ? 0 : 1));
            }
            Arrays.fill(CODES, top + 1, CODES.length, (char) (CODES[top] | 1));
        }
    }

    private static int code(long word, int index) {
        return (int) (word >>> (Long.SIZE - (index + 1) * BITS)) & P10Table.MAX_CODE;
    }

    /** The groups that can be moved as a long without leaving the frame: all but the last. */
    private static int wordGroups(FrameShape shape) {
        return Math.max(0, shape.sampleCount() / 4 - 1);
    }

    private static FrameShape restShape(FrameShape shape) {
        return FrameShape.of(shape.sampleCount() - 4 * wordGroups(shape), 1, SampleType.UINT16);
    }

    private static ByteBuffer restBytes(FrameShape shape, ByteBuffer stored) {
        return Buffers.slice(stored, wordGroups(shape) * GROUP_BYTES, (int) CODES.maxStoredBytes(restShape(shape)));
    }

    private static ByteBuffer restCodes(FrameShape shape, ByteBuffer stored) {
        ByteBuffer codes = Buffers.allocate(restShape(shape).byteCount());
        CODES.decode(restShape(shape), restBytes(shape, stored), codes);
        return codes;
    }
}
