package dev.rawreel.io.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Text as cameras and capture programs store it: in no declared encoding, padded, and with rubbish after the NUL. */
public final class HeaderText {

    public static final Charset WESTERN = Charset.forName("windows-1252");

    /** Two bytes of an East Asian code page can be valid UTF-8, but then give no accented letter inside a Latin word. */
    private static final Pattern PAIRS_ALONE =
            Pattern.compile("(?s)(?!.*([a-z][^\\x00-\\x7F]|[^\\x00-\\x7F][a-z]))[\\x00-\\u07FF]*");

    private HeaderText() {}

    /** Decodes up to the first NUL, as UTF-8 if it is that and otherwise as Windows-1252, and trims. */
    public static String decode(byte[] bytes) {
        return decode(bytes, WESTERN);
    }

    /** Likewise with another code page. One program may write its header in that, and its side file in UTF-8. */
    public static String decode(byte[] bytes, Charset codePage) {
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        ByteBuffer text = ByteBuffer.wrap(bytes, 0, length);
        Optional<String> utf8 = strictly(text, StandardCharsets.UTF_8);
        boolean mayBeChance = isMultiByte(codePage)
                && utf8.filter(PAIRS_ALONE.asMatchPredicate()).isPresent();
        Optional<String> paged = utf8.isEmpty() || mayBeChance ? strictly(text, codePage) : Optional.empty();
        return paged.or(() -> utf8)
                .orElseGet(() -> codePage.decode(text).toString())
                .strip();
    }

    /** Empty if the bytes are not of this charset. The end of a field may cut a character in two, which is then left out. */
    private static Optional<String> strictly(ByteBuffer bytes, Charset charset) {
        ByteBuffer in = bytes.duplicate();
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer out = CharBuffer.allocate((int) Math.ceil(in.remaining() * decoder.maxCharsPerByte()));
        boolean valid = decoder.decode(in, out, false).isUnderflow();
        // Stray bytes after plain ASCII are likelier a last letter of a code page.
        boolean cut = out.position() < in.position() || !charset.equals(StandardCharsets.UTF_8);
        return valid && (!in.hasRemaining() || cut) ? Optional.of(out.flip().toString()) : Optional.empty();
    }

    private static boolean isMultiByte(Charset charset) {
        return !charset.canEncode() || charset.newEncoder().maxBytesPerChar() > 1;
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
