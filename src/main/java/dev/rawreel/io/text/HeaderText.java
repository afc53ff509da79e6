package dev.rawreel.io.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.mozilla.universalchardet.ReaderFactory;

/** Text as cameras and capture programs store it: in no declared encoding, padded, and with rubbish after the NUL. */
public final class HeaderText {

    /** What text is taken for if the detector names nothing. */
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private HeaderText() {}

    /** Decodes up to the first NUL in the encoding that is detected, and trims. */
    public static String decode(byte[] bytes) {
        return decode(bytes, Optional.empty());
    }

    /** Decodes up to the first NUL as {@link #characters} does, and trims. */
    public static String decode(byte[] bytes, Optional<Charset> codePage) {
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        return characters(Arrays.copyOf(bytes, length), codePage).strip();
    }

    /** A code page that was given is final. Otherwise juniversalchardet chooses one for whatever is not valid UTF-8. */
    static String characters(byte[] bytes, Optional<Charset> codePage) {
        if (codePage.isPresent()) {
            return new String(bytes, codePage.get());
        }
        // rawreel writes UTF-8, and the detector takes about 1 in 100 short texts in it for something else.
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        if (Arrays.equals(utf8.getBytes(StandardCharsets.UTF_8), bytes)) {
            return utf8;
        }
        try {
            return IOUtils.toString(ReaderFactory.createBufferedReader(bytes, WESTERN));
        } catch (IOException | UnsupportedCharsetException e) {
            // The detector can name encodings that Java lacks.
            return new String(bytes, WESTERN);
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
