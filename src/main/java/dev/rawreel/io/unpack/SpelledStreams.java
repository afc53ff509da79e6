package dev.rawreel.io.unpack;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Streams of a format that has no room for notes. A label is spelled with four kinds of empty stream as its digits. */
abstract class SpelledStreams extends Streams {
    private static final int DIGITS = 14;
    private static final int KINDS = 4;

    private final List<ByteBuffer> kinds;

    /** @param hex the bytes of the four, which are of one size */
    SpelledStreams(int plainBytes, long memoryBytes, String magic, String... hex) {
        super(plainBytes, memoryBytes, magic, DIGITS * hex[0].length() / 2);
        kinds = Stream.of(hex)
                .map(HexFormat.of()::parseHex)
                .map(ByteBuffer::wrap)
                .toList();
    }

    /** The library's writer of one stream. */
    abstract OutputStream encoder(OutputStream out) throws IOException;

    @Override
    final byte[] encode(byte[] plain, int number) throws IOException {
        long value = (long) number * CHECK_FACTOR;
        if (value >> (2 * DIGITS) != 0) {
            throw new IOException("it is too large to be compressed");
        }
        ByteArrayOutputStream coded = new ByteArrayOutputStream();
        for (int digit = DIGITS - 1; number > 0 && digit >= 0; digit--) {
            coded.write(kinds.get((int) (value >> (2 * digit)) % KINDS).array());
        }
        try (OutputStream out = encoder(coded)) {
            out.write(plain);
        }
        return coded.toByteArray();
    }

    @Override
    final long labelValue(ByteBuffer label) {
        long value = label.limit() < labelBytes ? -1 : 0;
        for (int at = 0; at < labelBytes && value >= 0; at += labelBytes / DIGITS) {
            int digit = kinds.indexOf(label.slice(at, labelBytes / DIGITS));
            value = digit < 0 ? -1 : value * KINDS + digit;
        }
        return value;
    }
}
