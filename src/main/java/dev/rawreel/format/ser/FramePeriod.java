package dev.rawreel.format.ser;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a SER whose header understates the depth or the channels from one whose count is stale, when there is no trailer. */
final class FramePeriod {
    private static final int PLACES = 16;
    private static final int FEWEST_PLACES = 6;
    private static final int MOST_BYTES = 1 << 20;
    /** Two bytes a sample, three channels, or both. */
    private static final Set<Long> FACTORS = Set.of(2L, 3L, 6L);

    private FramePeriod() {}

    /** Whether the length is that of the counted frames with larger pixels, and rows and frames everywhere repeat at that size. */
    static boolean isLonger(ByteSource source, FrameShape shape, long count) throws InputException {
        long frame = shape.byteCount();
        long body = source.length() - SerHeader.SIZE;
        long factor = count > 0 && body % (count * frame) == 0 ? body / (count * frame) : 0;
        long starts = (count - 1) * factor;
        if (!FACTORS.contains(factor) || starts < FEWEST_PLACES) {
            return false;
        }
        long places = Math.min(PLACES, starts);
        int length = (int) Math.min(frame, MOST_BYTES);
        for (long place = 0; place < places; place++) {
            long at = SerHeader.SIZE + place * starts / places * frame + (frame - length) / 2;
            for (long period : new long[] {shape.rowBytes(), frame}) {
                if (difference(source, at, period * factor, length) >= difference(source, at, period, length)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static long difference(ByteSource source, long at, long apart, int length) throws InputException {
        ByteBuffer one = source.peek(at, length, "the frames");
        ByteBuffer other = source.peek(at + apart, length, "the frames");
        return IntStream.range(0, length)
                .mapToLong(i -> Math.abs(Byte.toUnsignedInt(one.get(i)) - Byte.toUnsignedInt(other.get(i))))
                .sum();
    }
}
