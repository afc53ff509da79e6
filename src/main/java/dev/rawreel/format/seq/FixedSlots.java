package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;

/** The slots of uncompressed frames, which all have one size. */
record FixedSlots(int count, long start, int imageBytes, long stride) implements SeqSlots {

    static FixedSlots find(ByteSource source, SeqHeader header, ReadOptions options, Findings findings)
            throws InputException {
        int imageBytes = (int)
                Limits.check(source, "ImageSizeBytes", header.get(SeqHeader.IMAGE_BYTES), Limits.STORED_FRAME_BYTES);
        long stride = header.get(SeqHeader.STRIDE);
        if (stride < Math.max(1, imageBytes) || stride - imageBytes > Limits.BLOCK_BYTES) {
            throw source.badField(SeqHeader.STRIDE, stride, "ImageSizeBytes (" + imageBytes + ") or a little more");
        }
        long start = options.firstFrameOffset().isPresent()
                ? options.firstFrameOffset().get()
                : FirstFrame.find(source, header, findings);
        long body = Math.max(0, source.length() - start);
        long present = body < imageBytes ? 0 : (body - imageBytes) / stride + 1;
        long declared = header.get(SeqHeader.FRAME_COUNT);
        FixedSlots slots = new FixedSlots(
                Limits.frameCount(source, declared == 0 ? present : Math.min(declared, present)),
                start,
                imageBytes,
                stride);
        if (declared == 0) {
            return slots.recovered(source, findings);
        }
        long rest = body - slots.count * stride;
        if (declared > present) {
            findings.framesLost(present, declared, "the file is cut, or AllocatedFrames is wrong");
        } else if (rest < 0) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the last frame's picture is whole, but the " + -rest + " bytes after it are cut");
        } else if (present > declared) {
            long filled = 0;
            for (int slot = slots.count; slot < Limits.frameCount(source, present); slot++) {
                filled += source.isZero(slots.pictureOffset(slot), slots.pictureOffset(slot + 1)) ? 0 : 1;
            }
            if (filled > 0) {
                findings.framesUnread(
                        filled,
                        "AllocatedFrames is " + declared + ", but " + filled
                                + " more slots hold data and are not read; keep the original");
            } else {
                findings.warn(
                        Warning.Kind.IRREGULAR,
                        "AllocatedFrames is " + declared + ", so " + (present - declared)
                                + " surplus slots are ignored");
            }
        } else {
            findings.trailingBytes(rest);
        }
        return slots;
    }

    /** Without a count, the frames are what is left when the unused slots at the end are dropped. */
    private FixedSlots recovered(ByteSource source, Findings findings) throws InputException {
        boolean cut = !source.isZero(pictureOffset(count), source.length());
        int used = count;
        while (used > 0
                && !cut
                && source.isZero(pictureOffset(used - 1), tailOffset(used - 1) + Math.min(Stamps.BYTES, tailBytes()))) {
            used--;
        }
        findings.warn(Warning.Kind.IRREGULAR, "AllocatedFrames is 0, as after a crash; found " + used + " frames");
        if (cut) {
            findings.framesLost(used, used + 1L, "the last one is cut");
        }
        return new FixedSlots(used, start, imageBytes, stride);
    }

    @Override
    public long pictureOffset(int slot) {
        return start + slot * stride;
    }

    @Override
    public long tailOffset(int slot) {
        return pictureOffset(slot) + imageBytes;
    }

    @Override
    public long tailBytes() {
        return stride - imageBytes;
    }
}
