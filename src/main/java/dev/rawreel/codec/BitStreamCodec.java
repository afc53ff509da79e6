package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/**
 * {@code uint16} samples packed into one stream of bits that runs on from row to row.
 *
 * @param highBitFirst whether each byte fills from its top, with each sample's top bit first
 */
public record BitStreamCodec(boolean highBitFirst, int bits) implements RowCodec {

    private static final int TWELVE = 12;

    @Override
    public String id() {
        return "bits:" + (highBitFirst ? "msb:" : "lsb:") + bits;
    }

    @Override
    public int sampleBits() {
        return bits;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return ((long) shape.sampleCount() * bits + 7) / Byte.SIZE;
    }

    @Override
    public boolean hasWholeRows(FrameShape shape) {
        return (long) shape.width() * shape.channels() * bits % Byte.SIZE == 0;
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int count = shape.sampleCount();
        int done = highBitFirst && bits == TWELVE ? decodeTwelves(stored, samples, count) : 0;
        int at = done / 2 * 3;
        int mask = (1 << bits) - 1;
        int window = 0;
        int held = 0;
        for (int i = done; i < count; i++) {
            for (; held < bits; held += Byte.SIZE) {
                int next = Byte.toUnsignedInt(stored.get(at++));
                window = highBitFirst ? window << Byte.SIZE | next : window | next << held;
            }
            held -= bits;
            samples.putChar(i * Short.BYTES, (char) ((highBitFirst ? window >>> held : window) & mask));
            window = highBitFirst ? window : window >>> bits;
        }
    }

    /** Phantom's P12L, four samples from one long. Stops early enough for that to stay in the frame. */
    private static int decodeTwelves(ByteBuffer stored, ByteBuffer samples, int count) {
        int groups = Math.max(0, count / 4 - 1);
        for (int group = 0; group < groups; group++) {
            long word = Long.reverseBytes(stored.getLong(group * 6));
            samples.putLong(
                    group * Long.BYTES,
                    word >>> 52
                            | ((word >>> 40) & 0xFFF) << 16
                            | ((word >>> 28) & 0xFFF) << 32
                            | ((word >>> 16) & 0xFFF) << 48);
        }
        return groups * 4;
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int count = shape.sampleCount();
        int max = (1 << bits) - 1;
        int seen = 0;
        int done = highBitFirst && bits == TWELVE ? encodeTwelves(samples, stored, count) : 0;
        int at = done / 2 * 3;
        int window = 0;
        int held = 0;
        for (int i = done; i < count; i++) {
            int sample = samples.getChar(i * Short.BYTES);
            seen |= sample;
            int value = Math.min(sample, max);
            window = highBitFirst ? window << bits | value : window | value << held;
            for (held += bits; held >= Byte.SIZE; held -= Byte.SIZE) {
                stored.put(at++, (byte) (highBitFirst ? window >>> (held - Byte.SIZE) : window));
                window = highBitFirst ? window : window >>> Byte.SIZE;
            }
        }
        if (held > 0) {
            stored.put(at++, (byte) (highBitFirst ? window << (Byte.SIZE - held) : window));
        }
        return new Encoded(at, seen <= max);
    }

    /** The reverse of {@link #decodeTwelves}. It also stops at a sample that is too large. */
    private static int encodeTwelves(ByteBuffer samples, ByteBuffer stored, int count) {
        int groups = Math.max(0, count / 4 - 1);
        for (int group = 0; group < groups; group++) {
            long four = samples.getLong(group * Long.BYTES);
            if ((four & 0xF000_F000_F000_F000L) != 0) {
                return group * 4;
            }
            stored.putLong(
                    group * 6,
                    Long.reverseBytes(four << 52
                            | (four >>> 16 & 0xFFF) << 40
                            | (four >>> 32 & 0xFFF) << 28
                            | (four >>> 48) << 16));
        }
        return groups * 4;
    }
}
