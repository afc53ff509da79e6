package dev.rawreel.format.clock;

import java.util.BitSet;

/** Finds the frames whose times are far from those around them. */
public final class BadStamps {
    /** How far a stamp must be from its expected time to count as bad, in frame intervals. */
    private static final double LEAP = 10;

    private static final int LONGEST_RUN = 64;

    /** The most bad stamps at either end. A longer run that is far from the rest is a clip from another night. */
    private static final int LONGEST_RUN_AT_END = 8;

    private static final int FEWEST_FOR_SPAN = 20;
    private static final double MINUTE = 60e9;

    private BadStamps() {}

    /** Leaves out each run of frames at which time leaps away, and after which it goes on as before. */
    public static Stamps removeInside(Stamps stamps) {
        BitSet bad = new BitSet();
        for (int sound = 0; sound < stamps.size() - 2; ) {
            int next = comesBackAt(stamps, sound);
            bad.set(sound + 1, next);
            sound = next;
        }
        return stamps.without(bad);
    }

    /** Leaves out a few first or last times that are far from the others. In a ring, those may be sound. */
    public static Stamps removeAtEnds(Stamps stamps) {
        int size = stamps.size();
        int most = size < 3 ? 0 : Math.max(1, Math.min(LONGEST_RUN_AT_END, size / 4));
        int first = 0;
        int end = size;
        for (int run = 1; run <= most; run++) {
            first = isFar(stamps, run, run + 1) ? run : first;
            end = isFar(stamps, size - run, size - run - 1) ? size - run : end;
        }
        BitSet bad = new BitSet();
        bad.set(0, first);
        bad.set(end, size);
        return stamps.without(bad);
    }

    private static boolean isFar(Stamps stamps, int leap, int inside) {
        // A loop recording steps back by about its own length, so a leap of many times that length is a bad stamp.
        double far = stamps.size() < FEWEST_FOR_SPAN
                ? stamps.farLeap()
                : Math.min(stamps.farLeap(), Math.max(MINUTE, LEAP * stamps.size() * stamps.interval()));
        return Math.abs(stamps.before(leap)) > far && Math.abs(stamps.before(inside)) < far / LEAP;
    }

    /** The index of the first good stamp after the good one at {@code sound}. */
    private static int comesBackAt(Stamps stamps, int sound) {
        // Among shuffled frames only a leap of hours is out of the ordinary.
        double interval = stamps.isShuffled() ? Math.max(Stamps.HOUR / LEAP, stamps.interval()) : stamps.interval();
        double nearest = Double.POSITIVE_INFINITY;
        for (int next = sound + 2; next < Math.min(stamps.size(), sound + 2 + LONGEST_RUN); next++) {
            nearest = Math.min(nearest, (double) Math.abs(stamps.time(next - 1) - stamps.time(sound)));
            double usual = interval * (stamps.frame(next) - stamps.frame(sound));
            long across = stamps.time(next) - stamps.time(sound);
            if (nearest <= LEAP * 2 * interval && nearest <= Stamps.HOUR) {
                break;
            }
            boolean back = nearest > Stamps.HOUR
                    ? Math.abs(across) < nearest / LEAP / LEAP
                    : across >= 0
                            && across <= Math.max(2 * usual, nearest / LEAP)
                            && nearest > across + LEAP * interval;
            if (back) {
                return next;
            }
        }
        return sound + 1;
    }
}
