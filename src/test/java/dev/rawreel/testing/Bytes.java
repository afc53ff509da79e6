package dev.rawreel.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Lays out a file's bytes by offset, with no help from the code under test. Little-endian; it grows as needed. */
public final class Bytes {

    private byte[] bytes;

    public Bytes() {
        this(new byte[0]);
    }

    public Bytes(byte[] start) {
        bytes = start.clone();
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    public Bytes put(int offset, byte[] content) {
        bytes = Arrays.copyOf(bytes, Math.max(bytes.length, offset + content.length));
        System.arraycopy(content, 0, bytes, offset, content.length);
        return this;
    }

    public Bytes hex(int offset, String digits) {
        return put(offset, hex(digits));
    }

    /** Each character is one byte. */
    public Bytes text(int offset, String text) {
        return put(offset, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public Bytes u16(int offset, long... values) {
        return integers(offset, 2, values);
    }

    public Bytes u32(int offset, long... values) {
        return integers(offset, 4, values);
    }

    public Bytes u64(int offset, long... values) {
        return integers(offset, 8, values);
    }

    public Bytes f32(int offset, float value) {
        return u32(offset, Float.floatToIntBits(value));
    }

    public Bytes f64(int offset, double... values) {
        return u64(
                offset,
                Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    }

    /** Cuts the file, or pads it with zeros. */
    public Bytes length(int length) {
        bytes = Arrays.copyOf(bytes, length);
        return this;
    }

    public int length() {
        return bytes.length;
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    public static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private Bytes integers(int offset, int size, long... values) {
        byte[] content = new byte[size * values.length];
        for (int i = 0; i < content.length; i++) {
            content[i] = (byte) (values[i / size] >> (8 * (i % size)));
        }
        return put(offset, content);
    }
}
