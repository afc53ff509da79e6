package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/**
 * Colour stored as three whole planes.
 *
 * @param blueFirst whether the planes run blue, green, red
 */
public record PlanarCodec(boolean blueFirst) implements PixelCodec {

    @Override
    public String id() {
        return blueFirst ? "planar:BGR" : "planar:RGB";
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return shape.byteCount();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int size = shape.sampleType().bytes();
        for (int channel = 0; channel < shape.channels(); channel++) {
            move(shape, stored, planeStart(shape, channel), size, samples, channel * size, size * shape.channels());
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int size = shape.sampleType().bytes();
        for (int channel = 0; channel < shape.channels(); channel++) {
            move(shape, samples, channel * size, size * shape.channels(), stored, planeStart(shape, channel), size);
        }
        return new Encoded(shape.byteCount(), true);
    }

    private int planeStart(FrameShape shape, int channel) {
        return (blueFirst ? shape.channels() - 1 - channel : channel) * (shape.byteCount() / shape.channels());
    }

    private static void move(
            FrameShape shape, ByteBuffer from, int fromAt, int fromStep, ByteBuffer to, int toAt, int toStep) {
        int pixels = shape.width() * shape.height();
        for (int part = 0; part < shape.sampleType().bytes(); part++) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                to.put(toAt + pixel * toStep + part, from.get(fromAt + pixel * fromStep + part));
            }
        }
    }
}
