package dev.rawreel.convert.edit;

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
    private static final int SAMPLES_PER_CALL = 2048;

    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        if (!from.sampleType().isUnsigned()) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    null,
                    "its " + from.sampleType()
                            + " samples have no bit depth to shift, but their range can be mapped onto " + bits
                            + " bits",
                    "rescale");
        }
        return from.withSampleType(Samples.unsignedFor(bits)).withBitDepth(bits);
    }

    @Override
    public boolean isRowByRow() {
        return true;
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) throws RefusedException {
        int up = Math.max(0, bits - from.bitDepth());
        int down = Math.max(0, from.bitDepth() - bits);
        int count = from.sampleCount();
        long seen = 0;
        int done = 0;
        if (from.sampleType() == SampleType.UINT16 && bits <= Short.SIZE) {
            done = count & ~3;
            // Short calls get the loops compiled within the first frame.
            for (int first = 0; first < done; first += SAMPLES_PER_CALL) {
                int end = Math.min(done, first + SAMPLES_PER_CALL);
                seen |= bits > Byte.SIZE
                        ? toWords(in, out, first, end, up, down)
                        : toBytes(in, out, first, end, up, down);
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
                    null,
                    "it declares " + from.bitDepth()
                            + " bits but has larger samples, which a shift would overflow; declare their true depth",
                    "input-depth " + (Long.SIZE - Long.numberOfLeadingZeros(seen)));
        }
    }

    /** Shifts four words at a time, and returns all the bits that it met. */
    private static long toWords(ByteBuffer in, ByteBuffer out, int first, int end, int up, int down) {
        long mask = (0xFFFF >>> down) * EACH_WORD;
        long seen = 0;
        for (int i = first; i < end; i += 4) {
            long four = in.getLong(i * Short.BYTES);
            seen |= four;
            out.putLong(i * Short.BYTES, ((four >>> down) & mask) << up);
        }
        return seen;
    }

    private static long toBytes(ByteBuffer in, ByteBuffer out, int first, int end, int up, int down) {
        long mask = ((0xFFFF >>> down) & (0xFF >>> up)) * EACH_WORD;
        long seen = 0;
        for (int i = first; i < end; i += 4) {
            long four = in.getLong(i * Short.BYTES);
            seen |= four;
            long low = ((four >>> down) & mask) << up;
            long pairs = low | low >>> Byte.SIZE;
            out.putInt(i, (int) ((pairs & 0xFFFF) | ((pairs >>> Short.SIZE) & 0xFFFF_0000L)));
        }
        return seen;
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return bits == from.bitDepth()
                ? before
                : before.thenValues(value -> Math.floor(Math.scalb(value, bits - from.bitDepth())));
    }
}
