package dev.rawreel.io.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;

/** Decodes a text file however an editor or capture program saved it. */
public final class TextFile {

    private TextFile() {}

    /** Goes by a byte-order mark, then by the NULs of UTF-16, and otherwise takes UTF-8 or the code page. */
    public static String decode(byte[] bytes, Charset codePage) {
        // UTF-32's little-endian mark starts with UTF-16's.
        for (ByteOrderMark mark : List.of(
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_8)) {
            int length = mark.length();
            if (bytes.length >= length && Arrays.equals(bytes, 0, length, mark.getBytes(), 0, length)) {
                return new String(bytes, length, bytes.length - length, Charset.forName(mark.getCharsetName()));
            }
        }
        if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return HeaderText.decode(bytes, codePage);
    }
}
