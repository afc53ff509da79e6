package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/**
 * {@code uint8} samples moved up to the top of their byte.
 *
 * @param shift the unused low bits
 */
public record HighAlignedBytesCodec(RasterCodec.Channels channels, int shift) implements PixelCodec {
    @Override
    public String id() {
        return "high8:" + channels + ":" + shift;
    }

    @Override
    public int sampleBits() {
        return Byte.SIZE - shift;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return raster().maxStoredBytes(shape);
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        raster().decode(shape, stored, samples);
        for (int at = 0; at < shape.byteCount(); at++) {
            samples.put(at, (byte) (Byte.toUnsignedInt(samples.get(at)) >>> shift));
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int length = raster().encode(shape, samples, stored).length();
        int max = 0xFF >>> shift;
        int seen = 0;
        for (int at = 0; at < length; at++) {
            int value = Byte.toUnsignedInt(stored.get(at));
            seen |= value;
            stored.put(at, (byte) (Math.min(value, max) << shift));
        }
        return new Encoded(length, seen <= max);
    }

    private RasterCodec raster() {
        return new RasterCodec(false, false, channels);
    }
}
