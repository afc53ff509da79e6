package dev.rawreel.format.seq;

import java.io.IOException;
import java.time.Instant;

/** Recognises a recording that went round a ring. The header's own fields for that are often wrong. */
final class LoopOrder {

    private LoopOrder() {}

    /** The stamps of the slots, with the epoch where there is none. */
    @FunctionalInterface
    interface SlotStamps {
        Instant at(int slot) throws IOException;
    }

    /** Whether time ever runs backwards, in which case these frames, or the first few of them, may pass for a loop. */
    static boolean stepsBack(int count, SlotStamps stamps) throws IOException {
        Instant previous = Instant.EPOCH;
        for (int slot = 0; slot < count; slot++) {
            Instant stamp = stamps.at(slot);
            if (stamp.isBefore(previous)) {
                return true;
            }
            previous = stamp;
        }
        return false;
    }

    /** The slot of the oldest frame: after the one step back in time, if the last slot is no later than the first. */
    static int oldestSlot(int count, SlotStamps stamps) throws IOException {
        if (count < 2) {
            return 0;
        }
        Instant first = stamps.at(0);
        Instant last = stamps.at(count - 1);
        // These spare an ordinary file the reading of every stamp. A last slot without one was never filled.
        if (last.isAfter(first)
                || last.equals(Instant.EPOCH)
                || (last.equals(first) && stamps.at(count / 2).equals(first))) {
            return 0;
        }
        int oldest = 0;
        Instant previous = first;
        for (int slot = 1; slot < count; slot++) {
            Instant stamp = stamps.at(slot);
            if (stamp.isBefore(previous)) {
                if (oldest != 0) {
                    return 0;
                }
                oldest = slot;
            }
            previous = stamp;
        }
        return oldest;
    }
}
