package dev.rawreel.edit;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.Derivation;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/** Shifts unsigned samples from their declared depth to another. Shifting down drops the low bits. */
public record BitShift(int bits) implements SampleEdit {

    private static final long EACH_WORD = 0x0001_0001_0001_0001L;

    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        if (!from.sampleType().isUnsigned()) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    "its " + from.sampleType()
                            + " samples have no bit depth to shift, but their range can be mapped onto " + bits
                            + " bits",
                    "rescale");
        }
        return from.withSampleType(Samples.unsignedFor(bits)).withBitDepth(bits);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) throws RefusedException {
        int up = Math.max(0, bits - from.bitDepth());
        int down = Math.max(0, from.bitDepth() - bits);
        int count = from.sampleCount();
        long seen = 0;
        int done = 0;
        if (from.sampleType() == SampleType.UINT16 && to.sampleType() == SampleType.UINT16) {
            // Four at a time: this is the conversion that stackers ask for, on files of many gigabytes.
            long mask = (0xFFFF >>> down) * EACH_WORD;
            for (; done < count - 3; done += 4) {
                long four = in.getLong(done * Short.BYTES);
                seen |= four;
                out.putLong(done * Short.BYTES, ((four >>> down) & mask) << up);
            }
            seen = (seen | seen >>> 16 | seen >>> 32 | seen >>> 48) & 0xFFFF;
        }
        for (; done < count; done++) {
            long value = (long) Samples.get(in, from.sampleType(), done);
            seen |= value;
            Samples.put(out, to.sampleType(), done, (double) (value >>> down << up));
        }
        if (seen >>> from.bitDepth() != 0) {
            throw new RefusedException(
                    Reason.INPUT_NEEDS_OPTION,
                    "it declares " + from.bitDepth()
                            + " bits but has larger samples, which a shift would overflow; declare their true depth",
                    "input-depth " + from.sampleType().bits());
        }
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return bits == from.bitDepth()
                ? before
                : before.thenValues(value -> Math.floor(Math.scalb(value, bits - from.bitDepth())));
    }
}
