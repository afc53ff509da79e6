package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * {@code uint8} colour as luma with chroma shared along a row, in full-range BT.601 as JPEG defines it. The width must
 * be a multiple of {@link #groupPixels}. The arithmetic is in integers, so every machine gets the same samples.
 */
public enum YuvCodec implements PixelCodec {
    YUYV,
    UYVY,
    UYYVYY,
    UYV;

    private static final int ONE = 1 << 16;
    private static final int HALF = ONE / 2;
    private static final int NEUTRAL = 128;

    /** How many pixels share one pair of chroma bytes. */
    public int groupPixels() {
        return name().length() - 2;
    }

    @Override
    public String id() {
        return "yuv:" + name();
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return (long) groups(shape) * name().length();
    }

    @Override
    public boolean isLossy() {
        return true;
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int[] lumas = lumaOffsets();
        int uOffset = name().indexOf('U');
        int vOffset = name().indexOf('V');
        int at = 0;
        for (int group = 0; group < groups(shape); group++) {
            int start = group * name().length();
            int u = Byte.toUnsignedInt(stored.get(start + uOffset)) - NEUTRAL;
            int v = Byte.toUnsignedInt(stored.get(start + vOffset)) - NEUTRAL;
            for (int luma : lumas) {
                int y = Byte.toUnsignedInt(stored.get(start + luma)) * ONE;
                samples.put(at++, toByte(y + 91_881 * v));
                samples.put(at++, toByte(y - 22_554 * u - 46_802 * v));
                samples.put(at++, toByte(y + 116_130 * u));
            }
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int[] lumas = lumaOffsets();
        int at = 0;
        for (int group = 0; group < groups(shape); group++) {
            int start = group * name().length();
            int u = 0;
            int v = 0;
            for (int luma : lumas) {
                int red = Byte.toUnsignedInt(samples.get(at++));
                int green = Byte.toUnsignedInt(samples.get(at++));
                int blue = Byte.toUnsignedInt(samples.get(at++));
                stored.put(start + luma, toByte(19_595 * red + 38_470 * green + 7_471 * blue));
                u += HALF * blue - 11_059 * red - 21_709 * green;
                v += HALF * red - 27_439 * green - 5_329 * blue;
            }
            stored.put(start + name().indexOf('U'), toByte(u / lumas.length + NEUTRAL * ONE));
            stored.put(start + name().indexOf('V'), toByte(v / lumas.length + NEUTRAL * ONE));
        }
        ByteBuffer decoded = Buffers.allocate(shape.byteCount());
        decode(shape, stored, decoded);
        return new Encoded((int) maxStoredBytes(shape), decoded.equals(samples.slice(0, shape.byteCount())));
    }

    private int groups(FrameShape shape) {
        return shape.width() * shape.height() / groupPixels();
    }

    /** Each constant's name spells the bytes of one group. */
    private int[] lumaOffsets() {
        return IntStream.range(0, name().length())
                .filter(i -> name().charAt(i) == 'Y')
                .toArray();
    }

    private static byte toByte(int fixedPoint) {
        return (byte) Math.max(0, Math.min(255, (fixedPoint + HALF) >> 16));
    }
}
