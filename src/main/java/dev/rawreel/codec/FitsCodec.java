package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/**
 * FITS's data: big-endian, colour in planes from red to blue, and integers of the other signedness stored with an
 * offset of half their range, which comes to flipping the top bit.
 */
public record FitsCodec(boolean bottomUp) implements PixelCodec {

    private static final PlanarCodec PLANES = new PlanarCodec(false);

    /** Whether a type is stored with an offset: FITS has only unsigned bytes and signed words. */
    public static boolean hasOffset(SampleType type) {
        return type == SampleType.INT8 || type == SampleType.UINT16 || type == SampleType.UINT32;
    }

    @Override
    public String id() {
        return bottomUp ? "fits:up" : "fits:down";
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return shape.byteCount();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        if (isGreyWords(shape)) {
            moveWords(shape, stored, samples, (char) 0x8000);
            return;
        }
        ByteBuffer interleaved = stored;
        if (shape.channels() > 1) {
            interleaved = Buffers.allocate(shape.byteCount());
            PLANES.decode(shape, stored, interleaved);
        }
        rows().decode(shape, interleaved, samples);
        flipTopBits(shape, samples, shape.sampleType().bytes() - 1);
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        if (isGreyWords(shape)) {
            moveWords(shape, samples, stored, (char) 0x0080);
            return new Encoded(shape.byteCount(), true);
        }
        ByteBuffer interleaved = shape.channels() > 1 ? Buffers.allocate(shape.byteCount()) : stored;
        Encoded encoded = rows().encode(shape, samples, interleaved);
        flipTopBits(shape, interleaved, 0);
        return shape.channels() > 1 ? PLANES.encode(shape, interleaved, stored) : encoded;
    }

    private RasterCodec rows() {
        return new RasterCodec(true, bottomUp, RasterCodec.Channels.RGB);
    }

    /** What nearly every astronomy camera gives, and so worth a single pass. */
    private static boolean isGreyWords(FrameShape shape) {
        return shape.sampleType() == SampleType.UINT16 && shape.channels() == 1;
    }

    private void moveWords(FrameShape shape, ByteBuffer from, ByteBuffer to, char topBit) {
        int rowBytes = shape.rowBytes();
        for (int y = 0; y < shape.height(); y++) {
            RowKernels.swapAndFlip(
                    from, y * rowBytes, to, (bottomUp ? shape.height() - 1 - y : y) * rowBytes, rowBytes, topBit);
        }
    }

    private static void flipTopBits(FrameShape shape, ByteBuffer bytes, int topByte) {
        if (!hasOffset(shape.sampleType())) {
            return;
        }
        long mask = 0;
        for (int at = topByte; at < Long.BYTES; at += shape.sampleType().bytes()) {
            mask |= 0x80L << (at * Byte.SIZE);
        }
        int end = shape.byteCount();
        int at = 0;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            bytes.putLong(at, bytes.getLong(at) ^ mask);
        }
        for (; at < end; at++) {
            bytes.put(at, (byte) (bytes.get(at) ^ (mask >>> (at % Long.BYTES * Byte.SIZE))));
        }
    }
}
