package dev.rawreel.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a time stamp of zero means in the formats that count from 1970. Writers leave it where they know no
 * time, but a clock that counts from the start of the recording gives it to the first frame.
 */
public final class ZeroStamps {

    private static final long SECONDS_IN_A_YEAR = 365L * 24 * 60 * 60;

    private ZeroStamps() {}

    /** Whether zero is a time, judged by the last frame's stamp. */
    public static boolean areTimes(Instant last) {
        return last.isAfter(Instant.EPOCH) && last.getEpochSecond() < SECONDS_IN_A_YEAR;
    }

    /** The time that a stamp stands for, or null. */
    public static @Nullable Instant timeOf(Instant stamp, boolean zeroIsTime) {
        return zeroIsTime || !stamp.equals(Instant.EPOCH) ? stamp : null;
    }
}
