package dev.rawreel.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Text as cameras and capture programs store it: in no declared encoding, padded, and with rubbish after the NUL. */
public final class HeaderText {

    private HeaderText() {}

    /** Decodes up to the first NUL, as UTF-8 if that is valid and otherwise as Windows-1252, and trims. */
    public static String decode(byte[] bytes) {
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, length))
                    .toString()
                    .strip();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, 0, length, Charset.forName("windows-1252")).strip();
        }
    }

    /** Decodes little-endian UTF-16 up to the first NUL, and trims. */
    public static String decodeWide(byte[] bytes) {
        int length = 0;
        while (length + 1 < bytes.length && (bytes[length] | bytes[length + 1]) != 0) {
            length += Character.BYTES;
        }
        return new String(bytes, 0, length, StandardCharsets.UTF_16LE).strip();
    }

    /** Encodes as many whole characters as fit in {@code maxBytes}. */
    public static byte[] encode(String text, Charset charset, int maxBytes) {
        ByteBuffer out = ByteBuffer.allocate(maxBytes);
        charset.newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .encode(CharBuffer.wrap(text), out, true);
        return Arrays.copyOf(out.array(), out.position());
    }
}
