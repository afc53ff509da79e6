package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Turns a frame's stored bytes into samples and back. Samples are little-endian, rows top-down, channels interleaved
 * as R, G, B. Codecs are values: stored bytes pass untouched between equal ones, and threads share them.
 *
 * <p>Every buffer is little-endian and is addressed from index 0; its limit is its size, and no position moves.
 */
public interface PixelCodec {

    /**
     * Names the encoding with all its parameters. Restore files hold ids: one that has been released keeps its meaning.
     */
    String id();

    /** The stored size of a frame, or the most it can be if sizes vary. */
    long maxStoredBytes(FrameShape shape);

    /**
     * Fills all of {@code samples}.
     *
     * @throws InputException if the bytes are no frame of this shape; the message names no file
     */
    void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) throws InputException;

    /** Stores the samples, or the nearest values that the encoding has, in a buffer of {@link #maxStoredBytes}. */
    Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) throws IOException;

    /** The most bits that a decoded sample can have, whatever is stored. */
    default int sampleBits() {
        return Integer.SIZE;
    }

    /** Whether encoding what was decoded can change sample values. */
    default boolean isLossy() {
        return false;
    }

    /** Whether {@link #encode} gives the same bytes on every JDK and in every release, as restore files need. */
    default boolean isReproducible() {
        return true;
    }

    /**
     * The outcome of {@link #encode}.
     *
     * @param length how many bytes were stored
     * @param exact whether they decode to the very samples that were given
     */
    record Encoded(int length, boolean exact) {}
}
