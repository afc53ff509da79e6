package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.Arrays;

/** Phantom's packed 10 bits: a stream of codes, highest bit first, that {@link P10Table} makes linear. */
public enum P10Codec implements PixelCodec {
    INSTANCE;

    private static final int BITS = 10;
    private static final BitStreamCodec CODES = new BitStreamCodec(true, BITS);

    /** Four codes fill five bytes. */
    private static final int GROUP_BYTES = 5;

    /** The loops run over arrays, in short calls, which gets them compiled within the first frame. */
    private static final int GROUPS_PER_CALL = 512;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    @Override
    public String id() {
        return "p10";
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return CODES.maxStoredBytes(shape);
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int groups = wordGroups(shape);
        byte[] bytes = bytesFor(groups);
        char[] values = new char[4 * Math.min(groups, GROUPS_PER_CALL)];
        CharBuffer out = Buffers.slice(samples, 0, shape.byteCount()).asCharBuffer();
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            int count = Math.min(groups - first, GROUPS_PER_CALL);
            stored.get(first * GROUP_BYTES, bytes, 0, count * GROUP_BYTES);
            decodeGroups(bytes, values, count);
            out.put(4 * first, values, 0, 4 * count);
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
        byte[] bytes = bytesFor(groups);
        char[] values = new char[4 * Math.min(groups, GROUPS_PER_CALL)];
        CharBuffer in = Buffers.slice(samples, 0, shape.byteCount()).asCharBuffer();
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            int count = Math.min(groups - first, GROUPS_PER_CALL);
            in.get(4 * first, values, 0, 4 * count);
            exact &= encodeGroups(values, bytes, count);
            stored.put(first * GROUP_BYTES, bytes, 0, count * GROUP_BYTES);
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
        byte[] bytes = bytesFor(groups);
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            int run = Math.min(groups - first, GROUPS_PER_CALL);
            stored.get(first * GROUP_BYTES, bytes, 0, run * GROUP_BYTES);
            count += countAbove(bytes, run, Math.max(-1, level));
        }
        ByteBuffer rest = restCodes(shape, stored);
        for (int at = 0; at < rest.limit(); at += Short.BYTES) {
            count += rest.getChar(at) > level ? 1 : 0;
        }
        return count;
    }

    /** With every second code masked out, each of the others has room for the carry that shows it to be too high. */
    private static int countAbove(byte[] stored, int groups, long level) {
        long both = 1 | (1L << (2 * BITS));
        long mask = P10Table.MAX_CODE * both;
        long lift = (P10Table.MAX_CODE - level) * both;
        int count = 0;
        for (int at = 0; at < groups * GROUP_BYTES; at += GROUP_BYTES) {
            long codes = (long) WORDS.get(stored, at) >>> (Long.SIZE - 4 * BITS);
            count += Long.bitCount(
                    (((codes & mask) + lift) & ~mask) | ((((codes >>> BITS) & mask) + lift) & ~mask) << 1);
        }
        return count;
    }

    private static void decodeGroups(byte[] stored, char[] samples, int groups) {
        char[] values = P10Table.VALUES;
        for (int group = 0; group < groups; group++) {
            long word = (long) WORDS.get(stored, group * GROUP_BYTES);
            samples[4 * group] = values[code(word, 0)];
            samples[4 * group + 1] = values[code(word, 1)];
            samples[4 * group + 2] = values[code(word, 2)];
            samples[4 * group + 3] = values[code(word, 3)];
        }
    }

    /** Each long that is written reaches three bytes into the next group, which then overwrites them. */
    private static boolean encodeGroups(char[] samples, byte[] stored, int groups) {
        int[] codes = Encoding.CODES;
        int seen = 0;
        for (int group = 0; group < groups; group++) {
            int high = codes[samples[4 * group]] << BITS | codes[samples[4 * group + 1]];
            int low = codes[samples[4 * group + 2]] << BITS | codes[samples[4 * group + 3]];
            seen |= high | low;
            WORDS.set(stored, group * GROUP_BYTES, (long) high << 44 | (long) (low & (Encoding.INEXACT - 1)) << 24);
        }
        return seen < Encoding.INEXACT;
    }

    /** Room for the groups of one call, of which the last is moved as a long too. */
    private static byte[] bytesFor(int groups) {
        return new byte[Math.min(groups, GROUPS_PER_CALL) * GROUP_BYTES + Long.BYTES];
    }

    /** Made when the first frame is encoded. */
    private static final class Encoding {
        /** Marks a code that stands for another value. It lies above a pair of codes. */
        static final int INEXACT = 1 << (2 * BITS);

        static final int[] CODES = new int[1 << Short.SIZE];

        static {
            int top = P10Table.VALUES[P10Table.MAX_CODE];
            for (int value = 0; value <= top; value++) {
                int code = P10Table.codeOf(value);
                CODES[value] = code | (P10Table.VALUES[code] == value ? 0 : INEXACT);
            }
            Arrays.fill(CODES, top + 1, CODES.length, CODES[top] | INEXACT);
        }
    }

    private static int code(long word, int index) {
        return (int) (word >>> (Long.SIZE - (index + 1) * BITS)) & P10Table.MAX_CODE;
    }

    /** The last group may be incomplete, and is left to the general codec. */
    private static int wordGroups(FrameShape shape) {
        return (shape.sampleCount() - 1) / 4;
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
