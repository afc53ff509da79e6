package dev.rawreel.format.seq;

import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Rot;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions.FrameOrder;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which of a SEQ file's slots hold frames, and in what order. */
final class FrameSlots {
    /** A run of zeros this long at a picture's edge, where other pictures have none, is part of a wiped stretch. */
    private static final int EDGE_BYTES = 32;

    private final ByteSource source;
    private final SeqSlots slots;

    /** Whether the stamps do anything but rise, which is rare and calls for a closer look. */
    private final boolean irregular;

    private final boolean browsing;
    private final boolean sampled;

    /** Each slot's stamp in nanoseconds plus 1, or 0 if it has not been read. Reading one again may cost as much as its picture. */
    private final long @Nullable [] nanos;

    private int @Nullable [] kept;
    private boolean zeroIsTime;
    private int oldest;
    private boolean asFound = true;

    /** @param asStored whether the file's tag says that every slot is a frame and in its place, whatever the stamps */
    FrameSlots(ByteSource source, SeqSlots slots, boolean asStored, CheckLevel scrutiny) throws IOException {
        this.source = source;
        this.slots = slots;
        int step = scrutiny.step(source, slots.count());
        browsing = step > 1;
        nanos = (!browsing || source.isCostly()) && slots.tailBytes() > 0 ? new long[slots.count()] : null;
        irregular = !asStored && slots.tailBytes() > 0 && !looksOrdinary(step);
        sampled = !asStored && !irregular && browsing;
        zeroIsTime = slots.count() > 0 && ZeroStamps.areTimes(stamp(slots.count() - 1));
    }

    int count() {
        return kept == null ? slots.count() : kept.length;
    }

    int slotOf(int frame) {
        int index = (Objects.checkIndex(frame, count()) + oldest) % count();
        return kept == null ? index : kept[index];
    }

    /** The frame in the n-th slot. */
    int frameIn(int slot) {
        return Math.floorMod(slot - oldest, count());
    }

    /** Whether every slot is a frame, in the order that a reader without options would give. */
    boolean isAsFound() {
        return asFound && kept == null;
    }

    Optional<Instant> time(int frame) throws InputException {
        return Optional.ofNullable(ZeroStamps.timeOf(stamp(slotOf(frame)), zeroIsTime && (frame == 0 || !irregular)));
    }

    /** Leaves out the slots that have neither a picture nor a stamp, in a file whose other slots have stamps. */
    void leaveOutEmpty(FixedSlots fixed, Findings findings) throws InputException {
        BitSet empty = new BitSet();
        int stamped = -1;
        for (int slot = 0; irregular && stamped < 0 && slot < slots.count(); slot++) {
            stamped = stamp(slot).equals(Instant.EPOCH) ? -1 : slot;
        }
        // A lone stamp at the very end does not show that the recorder stamped its frames.
        if (stamped < 0 || stamped == slots.count() - 1) {
            return;
        }
        zeroIsTime = ZeroStamps.areTimes(stamp(stamped))
                && (zeroIsTime || stamp(slots.count() - 1).equals(Instant.EPOCH));
        for (int slot = zeroIsTime ? 1 : 0; slot < slots.count(); slot++) {
            empty.set(slot, browsing ? fixed.looksEmpty(source, slot) : fixed.isEmpty(source, slot));
        }
        if (!empty.isEmpty()) {
            leaveOut(withHalfWiped(empty));
            findings.framesEmpty(count(), slots.count());
        }
    }

    void leaveOut(BitSet dropped) {
        kept = IntStream.range(0, slots.count())
                .filter(slot -> !dropped.get(slot))
                .toArray();
    }

    /** Refuses an empty slot that was passed over when the file was opened. */
    void requireFrame(int frame, FixedSlots fixed) throws InputException {
        if (sampled && frame > 0 && fixed.isEmpty(source, slotOf(frame)) && !stamp(0).equals(Instant.EPOCH)) {
            throw Rot.failure(
                    source.name(),
                    "frame " + frame + " is wiped with zeros; converting the file leaves such frames out");
        }
    }

    /** Starts a loop recording at its oldest frame, and says what else is odd about the clock. */
    void order(long hint, FrameOrder wanted, Findings findings) throws IOException {
        if (!irregular) {
            return;
        }

        Timeline timeline = Timeline.of(count(), this::time);
        long hinted = kept == null ? hint : Math.max(0, Arrays.binarySearch(kept, (int) hint));
        int found = timeline.ringStart(hinted, false);
        oldest = switch (wanted) {
            case AUTO -> found;
            case STORED -> 0;
            case TIME -> timeline.ringStart(hinted, true);
        };
        asFound = oldest == found;
        if (wanted != FrameOrder.AUTO) {
            return;
        }
        if (oldest != 0) {
            findings.doubt(
                    Guess.Topic.FRAME_ORDER,
                    "that of a loop from slot " + slotOf(0),
                    "time steps back there, and the first slot follows the last",
                    "stored");
            timeline = Timeline.of(count(), this::time);
        }
        OptionalInt step = timeline.firstStepBack();
        int bad = timeline.badStamps();
        if (step.isPresent() && oldest == 0) {
            findings.doubt(
                    Guess.Topic.FRAME_ORDER,
                    "stored",
                    "the clock steps back at frame " + step.getAsInt()
                            + ", but the first slot does not follow the last as it would in a loop",
                    "time");
        } else if (bad > 0 && oldest == 0) {
            String evidence =
                    "the clock gave " + Plurals.count(bad, "frame") + " a time far from the others, which is kept";
            findings.guess(Guess.Topic.FRAME_ORDER, "stored", evidence);
            findings.warn(Warning.Kind.NOTICE, evidence);
        } else if (step.isPresent() || bad > 0) {
            findings.warn(Warning.Kind.NOTICE, "the clock also steps within the loop; the times are kept as stored");
        }
    }

    private Instant stamp(int slot) throws InputException {
        if (nanos == null) {
            return SeqStamps.toInstant(slots.stamp(source, slot));
        }
        if (nanos[slot] == 0) {
            Instant read = SeqStamps.toInstant(slots.stamp(source, slot));
            nanos[slot] = 1 + read.getEpochSecond() * 1_000_000_000 + read.getNano();
            return read;
        }
        return Instant.ofEpochSecond(0, nanos[slot] - 1);
    }

    /** Whether every n-th stamp and the last are all there and never fall, or are all absent. */
    private boolean looksOrdinary(int step) throws InputException {
        Instant previous = Instant.EPOCH;
        for (long next = 0; next < (long) slots.count() + step - 1; next += step) {
            Instant stamp = stamp((int) Math.min(next, slots.count() - 1));
            boolean leaps = next > 0 && stamp.getEpochSecond() - previous.getEpochSecond() > 3600L * step;
            if (stamp.isBefore(previous) || leaps) {
                return false;
            }
            previous = stamp;
        }
        return true;
    }

    /** A wiped stretch seldom ends where a slot does. */
    private BitSet withHalfWiped(BitSet empty) throws InputException {
        BitSet wiped = (BitSet) empty.clone();
        int sound = IntStream.range(0, slots.count())
                .filter(slot -> !empty.get(slot) && !empty.get(slot + 1) && (slot == 0 || !empty.get(slot - 1)))
                .findFirst()
                .orElse(-1);
        for (int slot = 0; sound >= 0 && slot < slots.count(); slot++) {
            if ((empty.get(slot + 1) && stamp(slot).equals(Instant.EPOCH) && endsInZeros(slot) && !endsInZeros(sound))
                    || (slot > 0 && empty.get(slot - 1) && startsWithZeros(slot) && !startsWithZeros(sound))) {
                wiped.set(slot);
            }
        }
        return wiped;
    }

    private boolean startsWithZeros(int slot) throws InputException {
        return source.isZero(
                slots.pictureOffset(slot), Math.min(slots.pictureOffset(slot) + EDGE_BYTES, slots.tailOffset(slot)));
    }

    private boolean endsInZeros(int slot) throws InputException {
        return source.isZero(
                Math.max(slots.pictureOffset(slot), slots.tailOffset(slot) - EDGE_BYTES), slots.tailOffset(slot));
    }
}
