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

    private static final long KIND_UTC = 1L << 62;

    /** Some programs write Windows' file times, which count from 1601. */
    static final long SECONDS_TO_1601 = 50_491_123_200L;

    /** 1980 and 2100 as file times. As .NET's ticks they would be the years 380 and 500. */
    private static final long FIRST_FILE_TIME = 119_600_064_000_000_000L;

    private static final long LAST_FILE_TIME = 157_469_184_000_000_000L;

    private Ticks() {}

    static boolean isFileTime(long stored) {
        return stored >= FIRST_FILE_TIME && stored < LAST_FILE_TIME;
    }

    static Optional<Instant> toInstant(long stored) {
        long ticks = (stored & DATE_BITS) + (isFileTime(stored) ? SECONDS_TO_1601 * PER_SECOND : 0);
        Instant time =
                Capabilities.START_OF_YEAR_1.plusSeconds(ticks / PER_SECOND).plusNanos(ticks % PER_SECOND * NANOS);
        return ticks == 0 || time.isAfter(Capabilities.END_OF_YEAR_9999) ? Optional.empty() : Optional.of(time);
    }

    static long of(Optional<Instant> time) {
        if (time.isEmpty() || !SerFormat.CAPABILITIES.inRange(time.get())) {
            return 0;
        }
        Instant instant = time.get();
        long ticks = (instant.getEpochSecond() - Capabilities.START_OF_YEAR_1.getEpochSecond()) * PER_SECOND
                + instant.getNano() / NANOS;
        // No file time has a kind.
        return isFileTime(ticks) ? ticks | KIND_UTC : ticks;
    }
}
