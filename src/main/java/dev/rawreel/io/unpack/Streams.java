package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * How one compressor's files are written as independent streams of a fixed plain size. Each but the first has a label with its
 * number, which the standard tools pass over, so that no damage can make a stream pass for another. The layouts are in {@code
 * spec-notes/compressed.md}.
 */
abstract class Streams {
    /** A label holds its number times this, so that no change to a single bit or digit gives another label. */
    static final int CHECK_FACTOR = 5;

    /** What each stream but the last unpacks to. */
    final int plainBytes;

    /** About what coding one stream needs. */
    final long memoryBytes;

    /** The bytes that every label starts with, one to a character. */
    final String labelStart;

    /** How far after the start of its label a stream starts. */
    final int labelBytes;

    Streams(int plainBytes, long memoryBytes, String labelStart, int labelBytes) {
        this.plainBytes = plainBytes;
        this.memoryBytes = memoryBytes;
        this.labelStart = labelStart;
        this.labelBytes = labelBytes;
    }

    /** A stream with its label. It is called on several threads at once. */
    abstract byte[] encode(byte[] plain, int number) throws IOException;

    /** What follows the streams, given their sizes with their labels and the plain size of the last. */
    byte[] end(int[] sizes, int lastPlainBytes) {
        return new byte[0];
    }

    /** Unpacks one stream of any program, and leaves {@code packed}, which must support marks, just after it. */
    abstract InputStream decode(InputStream packed) throws IOException;

    /** The value in the label at the start of some bytes, or -1 if they are none. */
    abstract long labelValue(ByteBuffer bytes);

    /** Where the streams start by the format's own index. Empty if it has none, or the file's is damaged. */
    long[] listed(ByteSource file) throws IOException {
        return new long[0];
    }
}
