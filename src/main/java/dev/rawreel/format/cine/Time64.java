package dev.rawreel.format.cine;

import dev.rawreel.format.MetadataText;
import dev.rawreel.io.Buffers;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CINE's times: seconds since 1970 in the high half of a long, and a binary fraction with two flags in the low half. */
final class Time64 {

    /** Set if the camera's clock was not locked to IRIG time. */
    static final long NOT_SYNCHRONIZED = 1;

    /** Set if the camera's event input was open. */
    static final long EVENT_OPEN = 2;

    private static final long FLAGS = NOT_SYNCHRONIZED | EVENT_OPEN;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private Time64() {}

    static Instant toInstant(long stored) {
        return Instant.ofEpochSecond(stored >>> Integer.SIZE, toNanos(stored & 0xFFFF_FFFFL & ~FLAGS));
    }

    /** Zero for no time. Without its flags the fraction still steps by 0.93 ns, so every nanosecond reads back. */
    static long of(Optional<Instant> time) {
        if (time.flatMap(CineFormat.CAPABILITIES::storable).isEmpty()) {
            return 0;
        }
        long quarters =
                ((time.get().getLong(ChronoField.NANO_OF_SECOND) << 30) + NANOS_PER_SECOND / 2) / NANOS_PER_SECOND;
        return time.get().getEpochSecond() << Integer.SIZE | quarters << 2 | FLAGS;
    }

    /** The bytes of a time that a user gave, if they can hold it. */
    static Optional<byte[]> parse(String text) {
        return MetadataText.time(text.strip())
                .flatMap(CineFormat.CAPABILITIES::storable)
                .map(time -> Buffers.toArray(Buffers.allocate(Long.BYTES).putLong(of(Optional.of(time)))));
    }

    /** Another time with the flags of a stored one. */
    static long replace(long stored, Optional<Instant> time) {
        long plain = of(time);
        return plain == 0 ? 0 : (plain & ~FLAGS) | (stored & FLAGS);
    }

    static long shift(long stored, Duration by) {
        return stored == 0 ? 0 : replace(stored, Optional.of(toInstant(stored).plus(by)));
    }

    static @Nullable Duration toExposure(int fraction) {
        return fraction == 0 ? null : Duration.ofNanos(toNanos(Integer.toUnsignedLong(fraction)));
    }

    static boolean holdsExposure(Duration exposure) {
        return exposure.toSeconds() == 0;
    }

    /** Zero for no exposure, and for one of a second or more. */
    static int ofExposure(Optional<Duration> exposure) {
        long nanos =
                exposure.filter(Time64::holdsExposure).orElse(Duration.ZERO).toNanos();
        return (int) (((nanos << Integer.SIZE) + NANOS_PER_SECOND / 2) / NANOS_PER_SECOND);
    }

    private static long toNanos(long fraction) {
        return (fraction * NANOS_PER_SECOND + (1L << 31)) >>> Integer.SIZE;
    }
}
