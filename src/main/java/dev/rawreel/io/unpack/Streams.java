package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * How one compressor's files are written as independent streams of a fixed plain size. Each but the first has a label with its
 * number, which the standard tools pass over, so that no damage can make a stream pass for another. The layouts are in {@code
 * spec-notes/compressed.md}.
 */
interface Streams {
    /** A label holds its number times this, so that no change to a single bit or digit gives another label. */
    int CHECK_FACTOR = 5;

    /** What each stream but the last unpacks to. */
    int plainBytes();

    /** About what coding one stream needs. */
    long memoryBytes();

    /** A stream with its label. It is called on several threads at once. */
    byte[] encode(byte[] plain, int number) throws IOException;

    /** What follows the streams, given their sizes with their labels and the plain size of the last. */
    default byte[] end(int[] sizes, int lastPlainBytes) {
        return new byte[0];
    }

    /** Unpacks one stream of any program, and leaves {@code packed}, which must support marks, just after it. */
    InputStream decode(InputStream packed) throws IOException;

    /** The bytes that every label starts with, one to a character. */
    String labelStart();

    /** How far after the start of its label a stream starts. */
    int labelBytes();

    /** The value in the label at the start of some bytes, or -1 if they are none. */
    long labelValue(ByteBuffer bytes);

    /** Where the streams start by the format's own index. Empty if it has none, or the file's is damaged. */
    default Optional<long[]> listed(ByteSource file) throws IOException {
        return Optional.empty();
    }
}
