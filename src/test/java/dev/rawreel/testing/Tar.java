package dev.rawreel.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Lays out a tar block by block, as GNU tar's manual describes it. Each character of a name is one byte. */
public final class Tar {
    private static final int BLOCK = 512;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public Tar file(String name, byte[] content) {
        return header(name, '0', content.length, Map.of()).blocks(content);
    }

    public Tar link(String name, char type, String target) {
        return header(name, type, 0, Map.of(157, target));
    }

    /** An extended header, of {@code key=value} records, for the next member. */
    public Tar pax(String... records) {
        StringBuilder text = new StringBuilder();
        for (String record : records) {
            int length = record.length() + 2;
            length +=
                    Integer.toString(length + Integer.toString(length).length()).length();
            text.append(length).append(' ').append(record).append('\n');
        }
        return header("PaxHeaders/x", 'x', text.length(), Map.of()).blocks(latin(text.toString()));
    }

    /** A header block, with further text by its offset. */
    public Tar header(String name, char type, long size, Map<Integer, String> fields) {
        byte[] header = new byte[BLOCK];
        put(header, 0, name);
        put(header, 100, "0000644\0" + "0000000\0" + "0000000\0" + octal(size) + octal(0) + "        " + type);
        put(header, 257, type == 'S' ? "ustar  " : "ustar\0" + "00");
        fields.forEach((offset, text) -> put(header, offset, text));
        int sum = 0;
        for (byte each : header) {
            sum += Byte.toUnsignedInt(each);
        }
        put(header, 148, String.format(Locale.ROOT, "%06o\0", sum));
        return blocks(header);
    }

    public Tar blocks(byte[] content) {
        bytes.writeBytes(Arrays.copyOf(content, (content.length + BLOCK - 1) / BLOCK * BLOCK));
        return this;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes.toByteArray(), bytes.size() + 2 * BLOCK);
    }

    /** From 8 GiB on, GNU tar writes a number in base 256. */
    public static String octal(long value) {
        byte[] binary =
                ByteBuffer.allocate(12).put((byte) 0x80).putLong(4, value).array();
        return value < 1L << 33
                ? String.format(Locale.ROOT, "%011o\0", value)
                : new String(binary, StandardCharsets.ISO_8859_1);
    }

    public static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static void put(byte[] header, int offset, String text) {
        System.arraycopy(latin(text), 0, header, offset, text.length());
    }
}
