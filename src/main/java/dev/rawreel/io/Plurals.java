package dev.rawreel.io;

/** Counts in messages. */
public final class Plurals {

    private Plurals() {}

    /** "1 frame" or "2 frames". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
