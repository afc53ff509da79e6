package dev.rawreel.io.text;

import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;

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

    /** "frames 3 to 5, frame 9". */
    public static String frames(BitSet numbers) {
        StringJoiner runs = new StringJoiner(", ");
        for (int first = numbers.nextSetBit(0); first >= 0; first = numbers.nextSetBit(numbers.nextClearBit(first))) {
            int last = numbers.nextClearBit(first) - 1;
            runs.add(last == first ? "frame " + first : "frames " + first + " to " + last);
        }
        return runs.toString();
    }
}
