package dev.rawreel.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Where a file's bytes go, from first to last. One thread writes at a time. */
@FunctionalInterface
public interface ByteSink {

    /** Takes the bytes from index 0 to the limit. The buffer is the caller's again when this returns. */
    void write(ByteBuffer bytes) throws IOException;

    default void write(byte[] bytes) throws IOException {
        write(ByteBuffer.wrap(bytes));
    }

    default ByteSink andThen(ByteSink other) {
        return bytes -> {
            write(bytes);
            other.write(bytes);
        };
    }

    /** Whether {@link #copy} is faster than reading and writing, since the bytes need not enter this process. */
    default boolean copiesDirectly() {
        return false;
    }

    /** Copies a range of a source, in pieces. */
    default void copy(ByteSource source, long position, long size) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate((int) Math.max(0, Math.min(size, Buffers.PIECE_BYTES)));
        for (long done = 0; done < size; done += piece.limit()) {
            source.read(position + done, piece.clear().limit((int) Math.min(piece.capacity(), size - done)));
            write(piece);
        }
    }

    /** Writes {@code count} records of {@code size} bytes each without holding them all. */
    default void writeTable(int count, int size, Row row) throws IOException {
        ByteBuffer rows = Buffers.allocate(size * Math.min(count, Math.max(1, 64 * 1024 / Math.max(1, size))));
        for (int index = 0; index < count; index++) {
            row.put(index, rows);
            if (!rows.hasRemaining() || index == count - 1) {
                write(rows.flip());
                rows.clear();
            }
        }
    }

    /** Produces the records of a table. */
    @FunctionalInterface
    interface Row {
        /** Puts one record at the position of a little-endian buffer. */
        void put(int index, ByteBuffer out) throws IOException;
    }
}
