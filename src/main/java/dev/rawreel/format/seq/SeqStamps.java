package dev.rawreel.format.seq;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Optional;

/** SEQ's time stamps: unsigned seconds since 1970 in UTC, then milliseconds, then microseconds. */
final class SeqStamps {

    static final int BYTES = 8;

    private static final int THOUSAND = 1000;

    private SeqStamps() {}

    /** Reads a stamp of which only {@code room} bytes may exist. Missing parts count as zero. */
    static ByteBuffer read(ByteSource source, long offset, long room) throws InputException {
        ByteBuffer stamp = Buffers.allocate(BYTES);
        int present = (int) Math.min(BYTES, room);
        if (present >= Integer.BYTES && source.holds(offset, present)) {
            source.peek(offset, stamp.limit(present & ~1));
        }
        return stamp.clear();
    }

    static Instant toInstant(ByteBuffer stamp) {
        return toInstant(Integer.toUnsignedLong(stamp.getInt(0)), stamp.getChar(4), stamp.getChar(6));
    }

    /** A millisecond count of 1000, which rounding writers leave, carries. Old files have rubbish for microseconds. */
    static Instant toInstant(long seconds, long millis, long micros) {
        return Instant.ofEpochSecond(seconds, (millis * THOUSAND + (micros < THOUSAND ? micros : 0)) * THOUSAND);
    }

    /** Only the milliseconds can tell, since old files have rubbish for microseconds. */
    static boolean hasSaneMillis(ByteBuffer stamp) {
        return stamp.getChar(4) <= THOUSAND;
    }

    /** The stamp for a time, which is zero if there is none that SEQ can hold. */
    static Instant storable(Optional<Instant> time) {
        return time.flatMap(SeqFormat.CAPABILITIES::storable).orElse(Instant.EPOCH);
    }

    static void put(ByteBuffer out, Instant stamp) {
        out.putInt((int) stamp.getEpochSecond()).putChar((char) millis(stamp)).putChar((char) micros(stamp));
    }

    static int millis(Instant stamp) {
        return stamp.get(ChronoField.MILLI_OF_SECOND);
    }

    static int micros(Instant stamp) {
        return stamp.get(ChronoField.MICRO_OF_SECOND) % THOUSAND;
    }
}
