package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.Warning;
import java.io.IOException;

/** The slots of uncompressed frames, which all have one size. */
record FixedSlots(int count, long start, int prefixBytes, int imageBytes, long stride) implements SeqSlots {
    private static final int PROBE_BYTES = 2048;

    /** All the slots whose pictures a file has room for. */
    static FixedSlots filling(ByteSource source, long start, int prefixBytes, int imageBytes, long stride) {
        long room = source.length() - start - prefixBytes - imageBytes;
        return new FixedSlots(
                (int) Math.min(Limits.FRAME_COUNT + 1L, room < 0 ? 0 : room / stride + 1),
                start,
                prefixBytes,
                imageBytes,
                stride);
    }

    static FixedSlots find(ByteSource source, SeqHeader header, Options options, Findings findings) throws IOException {
        FixedSlots all = SlotSearch.find(source, header, options, findings);
        long declared = header.get(SeqHeader.FRAME_COUNT);
        if (declared == 0) {
            return all.first(source, all.count).recovered(source, findings);
        }
        long rest = source.length() - all.start - declared * all.stride;
        if (declared > all.count) {
            findings.framesLost(all.count, declared, "the file is cut, or AllocatedFrames is wrong");
        } else if (rest < 0) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the last frame's picture is whole, but the " + -rest + " bytes after it are cut");
        } else if (declared == all.count) {
            findings.trailingBytes(rest);
        } else {
            int filled = all.first(source, all.count).filledCount(source, (int) declared);
            if (filled > declared) {
                int read = all.pastCount(source, (int) declared, filled, options, findings);
                if (read == all.count && all.endsInCutSlot(source)) {
                    findings.framesLost(read, read + 1L, "the last one is cut");
                }
                return all.first(source, read);
            }
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "AllocatedFrames is " + declared + ", so " + (all.count - declared) + " surplus slots are ignored");
        }
        return all.first(source, Math.min(declared, all.count));
    }

    /** Whether a slot's picture and stamp are all zeros. */
    boolean isEmpty(ByteSource source, int slot) throws InputException {
        return stamp(source, slot).getLong(0) == 0 && source.isZero(pictureOffset(slot), tailOffset(slot));
    }

    /** Likewise by the middle of its picture, so that a large file of empty slots opens without being read. */
    boolean looksEmpty(ByteSource source, int slot) throws InputException {
        long middle = pictureOffset(slot) + imageBytes / 2;
        return stamp(source, slot).getLong(0) == 0
                && source.isZero(middle, Math.min(middle + PROBE_BYTES, tailOffset(slot)));
    }

    @Override
    public long pictureOffset(int slot) {
        return start + slot * stride + prefixBytes;
    }

    @Override
    public long tailOffset(int slot) {
        return pictureOffset(slot) + imageBytes;
    }

    @Override
    public long tailBytes() {
        return stride - prefixBytes - imageBytes;
    }

    private FixedSlots first(ByteSource source, long slots) throws InputException {
        return new FixedSlots(Limits.frameCount(source, slots), start, prefixBytes, imageBytes, stride);
    }

    /** How many slots are left without the empty ones at the end. */
    private int filledCount(ByteSource source, int fewest) throws InputException {
        int filled = count;
        while (filled > fewest && isEmpty(source, filled - 1)) {
            filled--;
        }
        return filled;
    }

    private boolean endsInCutSlot(ByteSource source) throws InputException {
        return !source.isZero(start + count * stride, source.length());
    }

    private FixedSlots recovered(ByteSource source, Findings findings) throws InputException {
        boolean cut = endsInCutSlot(source);
        int used = cut ? count : filledCount(source, 0);
        findings.framesRecounted("AllocatedFrames", 0, used);
        if (cut) {
            findings.framesLost(used, used + 1L, "the last one is cut");
        }
        return first(source, used);
    }
}
