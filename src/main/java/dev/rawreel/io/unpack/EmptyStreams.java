package dev.rawreel.io.unpack;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Spells a label in a format that has no room for notes: four kinds of empty stream are its digits. */
final class EmptyStreams {
    private static final int DIGITS = 14;
    private static final int KINDS = 4;

    private final List<ByteBuffer> kinds;
    private final int digitBytes;

    /** @param hex the bytes of the four, which are of one size */
    EmptyStreams(String... hex) {
        kinds = Stream.of(hex)
                .map(HexFormat.of()::parseHex)
                .map(ByteBuffer::wrap)
                .toList();
        digitBytes = kinds.get(0).limit();
    }

    int labelBytes() {
        return DIGITS * digitBytes;
    }

    /** Starts a stream's bytes with its label. */
    ByteArrayOutputStream labelled(int number) throws IOException {
        long value = (long) number * Streams.CHECK_FACTOR;
        if (value >> (2 * DIGITS) != 0) {
            throw new IOException("it is too large to be compressed");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int digit = DIGITS - 1; number > 0 && digit >= 0; digit--) {
            out.write(kinds.get((int) (value >> (2 * digit)) % KINDS).array());
        }
        return out;
    }

    long value(ByteBuffer label) {
        long value = label.limit() < labelBytes() ? -1 : 0;
        for (int at = 0; at < labelBytes() && value >= 0; at += digitBytes) {
            int digit = kinds.indexOf(label.slice(at, digitBytes));
            value = digit < 0 ? -1 : value * KINDS + digit;
        }
        return value;
    }
}
