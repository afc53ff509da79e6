package dev.rawreel.check;

import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * A frame's bytes, and the ways to put them in another order.
 *
 * @param sampleBytes the size of one channel of a pixel
 */
@SuppressWarnings("ArrayRecordComponent")
record Raster(int width, int height, int channels, int sampleBytes, byte[] bytes) {

    static Raster of(Frame frame) {
        FrameShape shape = frame.shape();
        byte[] bytes = new byte[shape.byteCount()];
        frame.samples().get(bytes);
        return new Raster(
                shape.width(),
                shape.height(),
                shape.channels(),
                shape.sampleType().bytes(),
                bytes);
    }

    int pixelBytes() {
        return channels * sampleBytes;
    }

    int rowBytes() {
        return width * pixelBytes();
    }

    int size() {
        return bytes.length;
    }

    /** The same pixels with other values, which may be of another size. */
    Raster with(byte[] samples) {
        return new Raster(width, height, channels, samples.length / (width * height * channels), samples);
    }

    Raster upsideDown() {
        return pixels(width, height, (x, y) -> (height - 1 - y) * width + x);
    }

    Raster mirrored() {
        return pixels(width, height, (x, y) -> y * width + width - 1 - x);
    }

    Raster transposed() {
        return pixels(height, width, (x, y) -> x * width + y);
    }

    /** The same bytes, cut into rows as long as the columns are. */
    Raster withSidesSwapped() {
        return new Raster(height, width, channels, sampleBytes, bytes);
    }

    Raster channelsReversed() {
        return samples(channels, i -> i + channels - 1 - 2 * (i % channels));
    }

    Raster planar() {
        int pixels = width * height;
        return samples(channels, i -> i % pixels * channels + i / pixels);
    }

    Raster tripled() {
        return samples(3 * channels, i -> i / 3);
    }

    private Raster pixels(int newWidth, int newHeight, IntBinaryOperator source) {
        byte[] moved = gather(width * height, pixelBytes(), i -> source.applyAsInt(i % newWidth, i / newWidth));
        return new Raster(newWidth, newHeight, channels, sampleBytes, moved);
    }

    private Raster samples(int newChannels, IntUnaryOperator source) {
        return new Raster(
                width, height, newChannels, sampleBytes, gather(width * height * newChannels, sampleBytes, source));
    }

    private byte[] gather(int count, int size, IntUnaryOperator source) {
        byte[] moved = new byte[count * size];
        for (int i = 0; i < count; i++) {
            System.arraycopy(bytes, source.applyAsInt(i) * size, moved, i * size, size);
        }
        return moved;
    }
}
