package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/**
 * {@code uint16} samples moved up to the top of their word.
 *
 * @param shift the unused low bits
 */
public record HighAlignedCodec(boolean bigEndian, int shift) implements PixelCodec {

    private static final long EACH_WORD = 0x0001_0001_0001_0001L;

    @Override
    public String id() {
        return "high:" + (bigEndian ? "be:" : "le:") + shift;
    }

    @Override
    public int sampleBits() {
        return Short.SIZE - shift;
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return shape.byteCount();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        // Row-sized calls get the loop compiled within the first frame.
        for (int start = 0; start < shape.byteCount(); start += shape.rowBytes()) {
            decodeRow(stored, samples, start, start + shape.rowBytes());
        }
    }

    private void decodeRow(ByteBuffer stored, ByteBuffer samples, int start, int end) {
        long mask = (0xFFFF >>> shift) * EACH_WORD;
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long four = stored.getLong(at);
            samples.putLong(at, ((bigEndian ? RowKernels.swapShorts(four) : four) >>> shift) & mask);
        }
        for (; at < end; at += Short.BYTES) {
            samples.putChar(at, (char) (ordered(stored.getChar(at)) >>> shift));
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int max = 0xFFFF >>> shift;
        int seen = 0;
        for (int at = 0; at < shape.byteCount(); at += Short.BYTES) {
            int value = samples.getChar(at);
            seen |= value;
            stored.putChar(at, ordered((char) (Math.min(value, max) << shift)));
        }
        return new Encoded(shape.byteCount(), seen <= max);
    }

    private char ordered(char word) {
        return bigEndian ? Character.reverseBytes(word) : word;
    }
}
