package dev.rawreel.io;

import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Read-only bytes with random access. Reads may come from several threads at once. */
public interface ByteSource extends Closeable {

    /** What messages call this source. */
    String name();

    /** The length when the source was opened. */
    long length();

    /** Fills {@code into} from index 0 to its limit, leaving its position alone. */
    void read(long position, ByteBuffer into) throws InputException;

    /**
     * Has the system copy as much of a range as it can to the position of a file, and returns how much that was. What
     * goes wrong shows when the rest is read and written in the ordinary way.
     */
    default long transfer(long position, long size, FileChannel to) throws IOException {
        return 0;
    }

    /** The file that these bytes are, beside which there may be more about the recording. */
    default Optional<StoredFile> file() {
        return Optional.empty();
    }

    /** The files beside this one that exist, of the names that a function gives for its own name. */
    default List<StoredFile> siblings(Function<String, List<String>> names) {
        return file().stream()
                .flatMap(file -> names.apply(file.fileName()).stream().map(file::sibling))
                .filter(StoredFile::exists)
                .toList();
    }

    /** Whether these bytes came out of a compressed file or an archive. */
    default boolean isUnpacked() {
        return false;
    }

    /** Whether looking at a few bytes costs as much as reading a frame, since they have to be unpacked with their neighbours. */
    default boolean isCostly() {
        return false;
    }

    /** Says so if some of the bytes have turned out to be lost. Reading those fails, with {@link Rot} as the cause. */
    default Optional<String> damage() {
        return Optional.empty();
    }

    /** Makes it end where a read has last met {@linkplain #damage damage}, and returns whether there is such a place. */
    default boolean cutAtDamage() {
        return false;
    }

    /** Gives up the file handle between reads, so that thousands of sources can be open together. */
    default void park() {}

    @Override
    void close();

    /** Whether the range lies inside the source. Safe for any numbers that a file may claim. */
    default boolean holds(long position, long size) {
        return position >= 0 && size >= 0 && position <= length() && size <= length() - position;
    }

    /** Reads a header or block into a new little-endian heap buffer, checking its size before allocating. */
    default ByteBuffer read(long position, long size, String what) throws InputException {
        return Buffers.wrap(readBytes(position, size, what));
    }

    /** Like {@link #read(long, long, String)}, into an array. */
    default byte[] readBytes(long position, long size, String what) throws InputException {
        if (!holds(position, size)) {
            throw error(what + " needs " + size + " bytes at offset " + position + ", but the file ends at " + length()
                    + "; it is cut or damaged");
        }
        byte[] bytes = new byte[(int) Limits.check(this, what, size, Limits.BLOCK_BYTES)];
        read(position, ByteBuffer.wrap(bytes));
        return bytes;
    }

    /** Like {@link #read(long, long, String)}, but empty if the bytes are {@linkplain #damage lost}. */
    default Optional<ByteBuffer> readUnlessLost(long position, long size, String what) throws InputException {
        try {
            return Optional.of(read(position, size, what));
        } catch (InputException e) {
            Rot.require(e);
            return Optional.empty();
        }
    }

    /** Reads what is only evidence or a time stamp, and gives zeros if it is lost. Never use it for samples. */
    default ByteBuffer peek(long position, long size, String what) throws InputException {
        return readUnlessLost(position, size, what).orElseGet(() -> Buffers.allocate((int) size));
    }

    /** Likewise into a buffer, as {@link #read(long, ByteBuffer)} fills it. */
    default void peek(long position, ByteBuffer into) throws InputException {
        try {
            read(position, into);
        } catch (InputException e) {
            Rot.require(e);
            Buffers.putZeros(into.slice(0, into.limit()), into.limit());
        }
    }

    /** Reads a table of file offsets of four unsigned or eight bytes each. The source must hold it. Lost ones are 0. */
    default long[] readOffsets(long position, int count, int size) throws InputException {
        long[] offsets = new long[count];
        // A piece that damage touches is lost whole.
        int perPiece = (isCostly() ? 512 : Buffers.PIECE_BYTES) / size;
        for (int first = 0; first < count; first += perPiece) {
            ByteBuffer piece = peek(
                    position + (long) first * size,
                    (long) Math.min(perPiece, count - first) * size,
                    "the offset table");
            for (int i = first; piece.hasRemaining(); i++) {
                offsets[i] = size == Long.BYTES ? piece.getLong() : Integer.toUnsignedLong(piece.getInt());
            }
        }
        return offsets;
    }

    /** Reads up to {@code size} bytes from the start. */
    default ByteBuffer head(int size) throws InputException {
        return read(0, Math.min(size, length()), "the start");
    }

    /** Whether the bytes from {@code start} up to {@code end}, as far as they exist, are known to be all zero. */
    default boolean isZero(long start, long end) throws InputException {
        long stop = Math.min(end, length());
        try {
            for (long position = start; position < stop; position += Buffers.PIECE_BYTES) {
                ByteBuffer piece = read(position, Math.min(Buffers.PIECE_BYTES, stop - position), "padding");
                if (!piece.equals(ByteBuffer.allocate(piece.limit()))) {
                    return false;
                }
            }
            return true;
        } catch (InputException e) {
            Rot.require(e);
            return false;
        }
    }

    /** Whether the file was written to or replaced since it was opened, so that what was read may no longer be there. */
    default boolean wasTouched() {
        return file().filter(StoredFile::wasTouched).isPresent();
    }

    default void requireUnchanged() throws MismatchException {
        if (wasTouched()) {
            throw new MismatchException(name(), "changed while it was being checked");
        }
    }

    /** An exception that names this source. */
    default InputException error(String problem) {
        return new InputException(name(), problem);
    }

    default InputException unreadable(long position, Exception cause) {
        return new InputException(
                name(), "cannot be read at offset " + position + ": " + Failures.describe(cause), cause);
    }
}
