package dev.rawreel.text;

import java.util.List;

/** Counts in messages. */
public final class Plurals {

    private Plurals() {}

    /** "1 frame" or "2 frames". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    /** "a.ser" or "a.ser and 2 more". */
    public static String firstOf(List<?> things) {
        return things.get(0) + (things.size() > 1 ? " and " + (things.size() - 1) + " more" : "");
    }
}
