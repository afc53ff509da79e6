package dev.rawreel.format;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.header.Field;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.StoredFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Lays out one file as a stream: a header, a record for each frame, a trailer. It never seeks and never touches
 * pixels, so the same writer serves a file, a compressor and a comparison.
 */
public interface FormatWriter {

    /** How a frame's pixels are to be stored. */
    PixelCodec codec(int frame);

    /** Whether the file keeps an item of the request. What no writer answers for is reported as lost. */
    default boolean carries(Item item) {
        return false;
    }

    /**
     * The file that goes beside the recording, given where that goes; a stream goes nowhere. It reports what is lost for
     * want of one, and refuses a place where the recording would be misread or another's side file become false.
     */
    default Optional<SideFile> sideFile(Optional<StoredFile> recording) throws IOException {
        return Optional.empty();
    }

    void writeHeader(ByteSink out) throws IOException;

    /** The most bytes that {@link #putRecord} adds to a frame's pixels. */
    default int framingBytes(int frame) throws IOException {
        return 0;
    }

    /** Puts a frame's record at the position of a little-endian buffer. Called from several threads, in any order. */
    default void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        pixels.put(frame, out);
    }

    /** Whether {@link #putRecord} works on the stored pixels after all, as on a PNG's chunks. Its whole record is then the stored frame. */
    default boolean needsPixels() {
        return false;
    }

    default void writeTrailer(ByteSink out) throws IOException {}

    /** Which frame goes into the file's n-th record. */
    default int frameAt(int record) {
        return record;
    }

    /**
     * The header's count of frames, if readers work it out when it is 0 and no record depends on later frames. Such a
     * file can be written while it is being captured.
     */
    default Optional<Field> openCount() {
        return Optional.empty();
    }

    /** Supplies stored pixels to {@link #putRecord}. */
    @FunctionalInterface
    interface Pixels {
        /** Puts a frame's stored bytes at the position and moves it past them; returns how many they were. */
        int put(int frame, ByteBuffer out) throws IOException;
    }
}
