package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/**
 * A colour pixel in one little-endian word. Channels of 10 bits decode to {@code uint16} as they are. Those of 5 and 6
 * bits decode to {@code uint8} with their top bits repeated below, so that all three share one scale.
 */
public enum ColorWordCodec implements PixelCodec {
    BGR555(10, 5, 0),
    BGR565(11, 5, 0),
    BGR10(20, 10, 0),
    BGR10_PHOENIX(22, 10, 0),
    RGB10_PHOENIX(0, 10, 22),
    /** A byte with each channel's two low bits, then a byte of high bits for each. */
    GIGE_V1(0, 2, 4),
    GIGE_V2(0, 10, 20);

    private static final int WIDE_BITS = 10;

    private final int redShift;
    private final int greenShift;
    private final int blueShift;

    ColorWordCodec(int redShift, int greenShift, int blueShift) {
        this.redShift = redShift;
        this.greenShift = greenShift;
        this.blueShift = blueShift;
    }

    @Override
    public String id() {
        return "word:" + name();
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return (long) shape.width() * shape.height() * (isNarrow() ? Short.BYTES : Integer.BYTES);
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        for (int pixel = 0; pixel < shape.width() * shape.height(); pixel++) {
            int word = isNarrow() ? stored.getChar(pixel * Short.BYTES) : stored.getInt(pixel * Integer.BYTES);
            for (int channel = 0; channel < 3; channel++) {
                Samples.put(samples, shape.sampleType(), pixel * 3 + channel, extract(word, channel));
            }
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        boolean exact = true;
        for (int pixel = 0; pixel < shape.width() * shape.height(); pixel++) {
            int word = 0;
            for (int channel = 0; channel < 3; channel++) {
                int value = (int) Samples.get(samples, shape.sampleType(), pixel * 3 + channel);
                word |= place(value, channel);
                exact &= extract(word, channel) == value;
            }
            if (isNarrow()) {
                stored.putChar(pixel * Short.BYTES, (char) word);
            } else {
                stored.putInt(pixel * Integer.BYTES, word);
            }
        }
        return new Encoded((int) maxStoredBytes(shape), exact);
    }

    private int extract(int word, int channel) {
        if (this == GIGE_V1) {
            return ((word >>> highByteShift(channel)) & 0xFF) << 2 | ((word >>> shift(channel)) & 3);
        }
        int bits = bits(channel);
        int value = (word >>> shift(channel)) & ((1 << bits) - 1);
        return isNarrow() ? value << (Byte.SIZE - bits) | value >> (2 * bits - Byte.SIZE) : value;
    }

    private int place(int sample, int channel) {
        int value = isNarrow() ? sample >> (Byte.SIZE - bits(channel)) : Math.min(sample, (1 << WIDE_BITS) - 1);
        return this == GIGE_V1
                ? (value >> 2) << highByteShift(channel) | (value & 3) << shift(channel)
                : value << shift(channel);
    }

    private boolean isNarrow() {
        return this == BGR555 || this == BGR565;
    }

    private int bits(int channel) {
        if (!isNarrow()) {
            return WIDE_BITS;
        }
        return this == BGR565 && channel == 1 ? 6 : 5;
    }

    private int shift(int channel) {
        return switch (channel) {
            case 0 -> redShift;
            case 1 -> greenShift;
            default -> blueShift;
        };
    }

    private static int highByteShift(int channel) {
        return (channel + 1) * Byte.SIZE;
    }
}
