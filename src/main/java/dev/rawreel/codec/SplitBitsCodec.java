package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/** {@code uint16} samples in small groups: a byte for each one's top eight bits, and one byte for all the low bits. */
public enum SplitBitsCodec implements PixelCodec {
    GIGE_10(10, 2, 1),
    GIGE_12(12, 2, 1),
    MIPI_10(10, 4, 4),
    MIPI_12(12, 2, 2);

    private final int lowBits;
    private final int group;
    private final int sharedByte;

    SplitBitsCodec(int bits, int group, int sharedByte) {
        this.lowBits = bits - Byte.SIZE;
        this.group = group;
        this.sharedByte = sharedByte;
    }

    @Override
    public String id() {
        return "split:" + name();
    }

    @Override
    public int sampleBits() {
        return Byte.SIZE + lowBits;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return (shape.sampleCount() + group - 1L) / group * (group + 1);
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int count = shape.sampleCount();
        for (int i = 0; i < count; i++) {
            int start = i / group * (group + 1);
            int high = Byte.toUnsignedInt(stored.get(start + highByte(i % group)));
            int low = (stored.get(start + sharedByte) >> lowShift(i % group)) & ((1 << lowBits) - 1);
            samples.putChar(i * Short.BYTES, (char) (high << lowBits | low));
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int count = shape.sampleCount();
        int max = (1 << (Byte.SIZE + lowBits)) - 1;
        int seen = 0;
        int start = 0;
        for (int first = 0; first < count; first += group) {
            int shared = 0;
            for (int member = 0; member < group; member++) {
                int sample = first + member < count ? samples.getChar((first + member) * Short.BYTES) : 0;
                seen |= sample;
                int value = Math.min(sample, max);
                stored.put(start + highByte(member), (byte) (value >> lowBits));
                shared |= (value & ((1 << lowBits) - 1)) << lowShift(member);
            }
            stored.put(start + sharedByte, (byte) shared);
            start += group + 1;
        }
        return new Encoded(start, seen <= max);
    }

    private int highByte(int member) {
        return member < sharedByte ? member : member + 1;
    }

    private int lowShift(int member) {
        return member * (Byte.SIZE / group);
    }
}
