package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;

/**
 * SBIG's compression of {@code uint16} rows. Each row has its length in front. It is its first sample and then a signed
 * byte for each step, with an escape for larger ones; or, if that would be no shorter, the samples as they are.
 */
public enum DeltaRowCodec implements PixelCodec {
    INSTANCE;

    /** The length of a wider row that is stored as it is would not fit its 16 bits. */
    public static final int MAX_WIDTH = Short.MAX_VALUE;

    private static final byte ESCAPE = Byte.MIN_VALUE;

    @Override
    public String id() {
        return "delta-rows";
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return shape.byteCount() + (long) Short.BYTES * shape.height();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) throws InputException {
        int at = 0;
        for (int y = 0; y < shape.height(); y++) {
            int length = at + Short.BYTES <= stored.limit() ? stored.getChar(at) : Character.MAX_VALUE;
            at += Short.BYTES;
            if (at + length > stored.limit()) {
                throw new InputException(null, "row " + y + " runs past the end of the frame");
            }
            if (length == shape.rowBytes()) {
                samples.put(y * length, stored, at, length);
            } else if (!decodeRow(stored, at, at + length, samples, y * shape.rowBytes(), (y + 1) * shape.rowBytes())) {
                throw new InputException(
                        null, "the " + length + " bytes of row " + y + " are not " + shape.width() + " pixels");
            }
            at += length;
        }
    }

    /** Returns whether the bytes and the pixels ran out together. Steps wrap, as in the vendor's decoder. */
    private static boolean decodeRow(
            ByteBuffer stored, int start, int end, ByteBuffer samples, int firstSample, int endSample) {
        int at = start;
        char value = 0;
        for (int sample = firstSample; sample < endSample; sample += Short.BYTES) {
            if (at >= end) {
                return false;
            }
            byte step = sample == firstSample ? ESCAPE : stored.get(at++);
            if (step != ESCAPE) {
                value = (char) (value + step);
            } else if (at + Short.BYTES <= end) {
                value = stored.getChar(at);
                at += Short.BYTES;
            } else {
                return false;
            }
            samples.putChar(sample, value);
        }
        return at == end;
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int at = 0;
        for (int y = 0; y < shape.height(); y++) {
            int length = encodeRow(samples, y * shape.rowBytes(), shape.rowBytes(), stored, at + Short.BYTES);
            stored.putChar(at, (char) length);
            at += Short.BYTES + length;
        }
        return new Encoded(at, true);
    }

    private static int encodeRow(ByteBuffer samples, int start, int rowBytes, ByteBuffer stored, int out) {
        int previous = samples.getChar(start);
        stored.putChar(out, (char) previous);
        int length = Short.BYTES;
        for (int at = start + Short.BYTES; at < start + rowBytes; at += Short.BYTES) {
            int value = samples.getChar(at);
            boolean small = Math.abs(value - previous) <= Byte.MAX_VALUE;
            int size = small ? 1 : 1 + Short.BYTES;
            if (length + size >= rowBytes) {
                stored.put(out, samples, start, rowBytes);
                return rowBytes;
            }
            stored.put(out + length, small ? (byte) (value - previous) : ESCAPE);
            if (!small) {
                stored.putChar(out + length + 1, (char) value);
            }
            length += size;
            previous = value;
        }
        return length;
    }
}
