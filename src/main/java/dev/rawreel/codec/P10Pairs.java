package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Which code of a merged pair a camera wrote: a bit for each code that is the lower of a pair, from the lowest bit of each byte
 * on. Near black, where the pairs lie, that is a quarter of all pixels. Only whole groups of four codes count.
 */
public final class P10Pairs {
    private static final int GROUP_BYTES = 5;
    private static final int BITS = 10;

    /** Short calls get the loops compiled within the first frame. */
    private static final int GROUPS_PER_CALL = 512;

    /** 1 for the lower code of a pair. The nine codes of white are no pair. */
    private static final byte[] IS_LOWER = new byte[P10Table.MAX_CODE + 1];

    /** Multiplying by this brings the lowest bits of four codes together, from bit 30 on. */
    private static final long COLLECT = 1L << 30 | 1L << 21 | 1L << 12 | 1L << 3;

    /** By {@link #lowerOnes}: the lowest bit of each such code. */
    private static final long[] SPREAD = new long[16];

    /** By those and the next four bits: what to add to the group. */
    private static final long[] SCATTERED = new long[256];

    /** By those and the codes that are raised: their bits. */
    private static final byte[] GATHERED = new byte[256];

    static {
        for (int index = 0; index < SCATTERED.length; index++) {
            int bit = 0;
            for (int code = 3; code >= 0; code--) {
                if ((index >> (4 + code) & 1) != 0) {
                    SPREAD[index >> 4] |= 1L << (code * BITS);
                    SCATTERED[index] |= (long) (index >> bit & 1) << (code * BITS);
                    GATHERED[index] |= (byte) ((index >> code & 1) << bit++);
                }
            }
        }
        for (int code = 0; P10Table.valueOf(code) < P10Table.MAX_VALUE; code++) {
            IS_LOWER[code] = (byte) (P10Table.valueOf(code) == P10Table.valueOf(code + 1) ? 1 : 0);
        }
    }

    private P10Pairs() {}

    /** The bits that turn an encoded frame into the original, as far as pairs go. It is changed as by {@link #apply}. */
    public static byte[] find(ByteBuffer encoded, ByteBuffer original, byte[] room) {
        int groups = encoded.limit() / GROUP_BYTES;
        ByteBuffer bits = Buffers.wrap(room).putLong(0, 0);
        long count = 0;
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            count = find(encoded, original, bits, count, first, Math.min(groups, first + GROUPS_PER_CALL));
        }
        return Arrays.copyOf(room, (int) ((count + 7) / Byte.SIZE));
    }

    /** The room that {@link #find} needs for a frame of so many bytes. */
    public static int room(int storedBytes) {
        return storedBytes / BITS + 2 * Long.BYTES;
    }

    /** Adds 1 to each lower code whose bit is set. Bits that are missing count as 0. */
    public static void apply(byte[] choices, ByteBuffer encoded, byte[] room) {
        int groups = encoded.limit() / GROUP_BYTES;
        int used = Math.min(choices.length, room(encoded.limit()));
        System.arraycopy(choices, 0, room, 0, used);
        Arrays.fill(room, used, room(encoded.limit()), (byte) 0);
        ByteBuffer bits = Buffers.wrap(room);
        long count = 0;
        for (int first = 0; first < groups; first += GROUPS_PER_CALL) {
            count = apply(encoded, bits, count, first, Math.min(groups, first + GROUPS_PER_CALL));
        }
    }

    private static long find(
            ByteBuffer encoded, ByteBuffer original, ByteBuffer bits, long before, int first, int end) {
        int at = (int) (before >>> 3);
        int filled = (int) before & 7;
        int waiting = Byte.toUnsignedInt(bits.get(at));
        for (int group = first; group < end; group++) {
            long codes = read(encoded, group);
            int lower = lowerOnes(codes);
            // Codes that differ otherwise are left to the patches, whatever bit they get here.
            long raised = (read(original, group) ^ codes) & SPREAD[lower];
            write(encoded, group, codes + raised);
            waiting |= GATHERED[lower << 4 | ((int) ((raised * COLLECT) >>> 30) & 15)] << filled;
            filled += Integer.bitCount(lower);
            bits.putShort(at, (short) waiting);
            at += filled >>> 3;
            waiting >>>= filled & 8;
            filled &= 7;
        }
        return (long) at * Byte.SIZE + filled;
    }

    private static long apply(ByteBuffer encoded, ByteBuffer bits, long before, int first, int end) {
        long count = before;
        for (int group = first; group < end; group++) {
            long codes = read(encoded, group);
            int lower = lowerOnes(codes);
            int next = bits.getChar((int) (count >>> 3)) >>> (count & 7) & 15;
            write(encoded, group, codes + SCATTERED[lower << 4 | next]);
            count += Integer.bitCount(lower);
        }
        return count;
    }

    /** A bit for each of a group's codes, the lowest for the last. */
    private static int lowerOnes(long codes) {
        return IS_LOWER[(int) codes & P10Table.MAX_CODE]
                | IS_LOWER[(int) (codes >>> BITS) & P10Table.MAX_CODE] << 1
                | IS_LOWER[(int) (codes >>> (2 * BITS)) & P10Table.MAX_CODE] << 2
                | IS_LOWER[(int) (codes >>> (3 * BITS)) & P10Table.MAX_CODE] << 3;
    }

    private static long read(ByteBuffer frame, int group) {

        return Integer.toUnsignedLong(Integer.reverseBytes(frame.getInt(group * GROUP_BYTES))) << Byte.SIZE
                | Byte.toUnsignedInt(frame.get(group * GROUP_BYTES + Integer.BYTES));
    }

    private static void write(ByteBuffer frame, int group, long codes) {
        frame.putInt(group * GROUP_BYTES, Integer.reverseBytes((int) (codes >>> Byte.SIZE)));
        frame.put(group * GROUP_BYTES + Integer.BYTES, (byte) codes);
    }
}
