package dev.rawreel.codec;

import static dev.rawreel.codec.P10Chunks.BITS;
import static dev.rawreel.codec.P10Chunks.CHUNK_BYTES;
import static dev.rawreel.codec.P10Chunks.GROUP_BYTES;
import static dev.rawreel.codec.P10Chunks.SPARE_BITS;
import static dev.rawreel.codec.P10Chunks.chunkFor;
import static dev.rawreel.codec.P10Chunks.groupAt;
import static dev.rawreel.codec.P10Chunks.load;
import static dev.rawreel.codec.P10Chunks.putGroup;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Which code of a merged pair a camera wrote: a bit for each code of a pair, from the lowest bit of each byte on. Near black,
 * where the pairs lie, that is a quarter of all pixels. Only whole groups of four codes count.
 */
public final class P10Pairs {
    private static final int WHITE = P10Table.codeOf(P10Table.MAX_VALUE);

    private static final VarHandle LOW_FIRST =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The whole bytes of a long that leave room for the bits of another group. */
    private static final int FULL_BITS = 56;

    /** Where the bits of {@link #kinds} for the codes that belong to a pair start. Below are those for its upper codes. */
    private static final int PAIRED = 4;

    /** The {@link #kinds} of two codes at once. Neighbours are alike, so little of it is in use at a time. */
    private static final byte[] KINDS = new byte[1 << (2 * BITS)];

    /** By the paired codes and the next four bits: what to add to the group. */
    private static final long[] SCATTERED = new long[256];

    /** By {@link #kinds}: the group's bits. */
    private static final byte[] GATHERED = new byte[256];

    static {
        for (int index = 0; index < SCATTERED.length; index++) {
            int bit = 0;
            for (int code = 3; code >= 0; code--) {
                if ((index >> (PAIRED + code) & 1) != 0) {
                    SCATTERED[index] |= (long) (index >> bit & 1) << (SPARE_BITS + code * BITS);
                    GATHERED[index] |= (byte) ((index >> code & 1) << bit++);
                }
            }
        }
        for (int first = 0; first <= P10Table.MAX_CODE; first++) {
            int kind = kind(first);
            if (first > 0 && kind == 0) {
                System.arraycopy(KINDS, 0, KINDS, first << BITS, 1 << BITS);
            } else {
                for (int second = 0; second <= P10Table.MAX_CODE; second++) {
                    KINDS[first << BITS | second] = (byte) (kind << 1 | (first == 0 ? kind(second) : KINDS[second]));
                }
            }
        }
    }

    private P10Pairs() {}

    /** Gives what encoding a frame's samples would, without them. It gives up if that changes more than so many groups. */
    public static boolean lower(ByteBuffer original, ByteBuffer encoded, int mostGroups) {
        byte[] chunk = chunkFor(original.limit());
        int left = mostGroups;
        for (int at = 0; at < original.limit() && left >= 0; at += CHUNK_BYTES) {
            int bytes = load(original, at, chunk);
            left -= isLowest(allKinds(chunk, bytes)) ? 0 : lower(chunk, bytes);
            encoded.put(at, chunk, 0, bytes);
        }
        return left >= 0;
    }

    /** A frame's bits. It also gives what {@link #apply} will make of them, which differs only in the codes of white. */
    public static byte[] find(ByteBuffer original, ByteBuffer applied, byte[] room) {
        byte[] chunk = chunkFor(original.limit());
        long count = 0;
        for (int at = 0; at < original.limit(); at += CHUNK_BYTES) {
            int bytes = load(original, at, chunk);
            count = find(chunk, bytes, room, count);
            applied.put(at, chunk, 0, bytes);
        }
        return Arrays.copyOf(room, (int) ((count + 7) / Byte.SIZE));
    }

    /** The room that {@link #find} needs for a frame of so many bytes. */
    public static int room(int storedBytes) {
        return storedBytes / BITS + 2 * Long.BYTES;
    }

    /** Adds 1 to each lower code of a frame that was just encoded if its bit is set. Bits that are missing count as 0. */
    public static void apply(byte[] choices, ByteBuffer encoded, byte[] room) {
        int used = Math.min(choices.length, room(encoded.limit()));
        System.arraycopy(choices, 0, room, 0, used);
        Arrays.fill(room, used, room(encoded.limit()), (byte) 0);
        byte[] chunk = chunkFor(encoded.limit());
        byte[] raised = chunk.clone();
        long count = 0;
        for (int at = 0; at < encoded.limit(); at += CHUNK_BYTES) {
            int bytes = load(encoded, at, chunk) / GROUP_BYTES * GROUP_BYTES;
            count = apply(chunk, bytes, room, count, raised);
            encoded.put(at, raised, 0, bytes);
        }
    }

    /** Without a branch this takes half the time of {@link #lower(byte[], int)}, which bright footage hardly ever needs. */
    private static int allKinds(byte[] chunk, int bytes) {
        int all = 0;
        for (int at = 0; at <= bytes - GROUP_BYTES; at += GROUP_BYTES) {
            all |= kinds(groupAt(chunk, at));
        }
        return all;
    }

    private static boolean isLowest(int kinds) {
        return (kinds & ~(15 << PAIRED)) == 0;
    }

    private static int lower(byte[] chunk, int bytes) {
        int changed = 0;
        for (int at = 0; at <= bytes - GROUP_BYTES; at += GROUP_BYTES) {
            if (!isLowest(kinds(groupAt(chunk, at)))) {
                lowerGroup(chunk, at, 0);
                changed++;
            }
        }
        return changed;
    }

    private static long find(byte[] chunk, int bytes, byte[] bits, long before) {
        int to = (int) (before >>> 3);
        int filled = (int) before & 7;
        long waiting = bits[to] & ((1 << filled) - 1);
        for (int at = 0; at <= bytes - GROUP_BYTES; at += GROUP_BYTES) {
            int kinds = kinds(groupAt(chunk, at));
            if (kinds < 0) {
                lowerGroup(chunk, at, WHITE);
                kinds = kinds(groupAt(chunk, at));
            }
            waiting |= (long) GATHERED[kinds & 255] << filled;
            filled += Integer.bitCount(kinds >> PAIRED);
            if (filled > FULL_BITS) {
                LOW_FIRST.set(bits, to, waiting);
                to += FULL_BITS / Byte.SIZE;
                waiting >>>= FULL_BITS;
                filled -= FULL_BITS;
            }
        }
        LOW_FIRST.set(bits, to, waiting);
        return (long) to * Byte.SIZE + filled;
    }

    private static long apply(byte[] chunk, int bytes, byte[] bits, long before, byte[] raised) {
        long count = before;
        for (int at = 0; at < bytes; at += GROUP_BYTES) {
            long codes = groupAt(chunk, at);
            int paired = kinds(codes) & (15 << PAIRED);
            int next = (int) ((long) LOW_FIRST.get(bits, (int) (count >>> 3)) >>> (count & 7)) & 15;
            putGroup(raised, at, codes + SCATTERED[paired | next]);
            count += Integer.bitCount(paired);
        }
        return count;
    }

    /** Gives each of a group's codes, from some code up, the lowest that has its value. */
    private static void lowerGroup(byte[] chunk, int at, int from) {
        long codes = groupAt(chunk, at);
        for (int shift = SPARE_BITS; shift < Long.SIZE; shift += BITS) {
            int code = (int) (codes >>> shift) & P10Table.MAX_CODE;
            codes -= code < from ? 0 : (long) (code - P10Table.CODES[P10Table.VALUES[code]]) << shift;
        }
        putGroup(chunk, at, codes);
    }

    /** Two bits for each of a group's codes, the lowest for the last. It is negative if any is a higher code of white. */
    private static int kinds(long codes) {
        return KINDS[(int) (codes >>> (SPARE_BITS + 2 * BITS))] << 2
                | KINDS[(int) (codes >>> SPARE_BITS) & (KINDS.length - 1)];
    }

    /** The nine codes of white are no pair. */
    private static int kind(int code) {
        if (code >= WHITE) {
            return code == WHITE ? 0 : -1;
        }
        int upper = code - P10Table.CODES[P10Table.VALUES[code]];
        return upper == 1 || P10Table.VALUES[code] == P10Table.VALUES[code + 1] ? 1 << PAIRED | upper : 0;
    }
}
