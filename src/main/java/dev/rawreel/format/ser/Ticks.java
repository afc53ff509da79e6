package dev.rawreel.format.ser;

import dev.rawreel.format.Capabilities;
import java.time.Instant;
import java.util.Optional;

/** SER's dates: steps of 100 ns since the start of the year 1, as .NET counts them. Zero means no date. */
final class Ticks {

    static final int NANOS = 100;

    private static final long PER_SECOND = 10_000_000;

    /** The top two bits are .NET's "kind" of date, which some capture programs leave in. */
    private static final long DATE_BITS = -1L >>> 2;

    private Ticks() {}

    static Optional<Instant> toInstant(long stored) {
        long ticks = stored & DATE_BITS;
        Instant time =
                Capabilities.START_OF_YEAR_1.plusSeconds(ticks / PER_SECOND).plusNanos(ticks % PER_SECOND * NANOS);
        return ticks == 0 || time.isAfter(Capabilities.END_OF_YEAR_9999) ? Optional.empty() : Optional.of(time);
    }

    static long of(Optional<Instant> time) {
        if (time.isEmpty() || SerFormat.CAPABILITIES.storable(time.get()).isEmpty()) {
            return 0;
        }
        Instant instant = time.get();
        return (instant.getEpochSecond() - Capabilities.START_OF_YEAR_1.getEpochSecond()) * PER_SECOND
                + instant.getNano() / NANOS;
    }
}
