package dev.rawreel.convert.restore;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sweep;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of an original: a converted frame with its patches or, if there is no recipe, the bytes of their runs as they are. */
record Piece(@Nullable Recipe recipe, int file, long offset, int length, Patches patches) {
    static Piece literal(byte[] bytes) {
        return new Piece(null, 0, 0, 0, Patches.ofRuns(bytes));
    }

    /** The most bytes of the original that it gives. */
    int room() {
        return recipe == null ? patches.size() : recipe.maxBytes(length);
    }

    /** The room that {@link #put} needs for the converted frame. */
    int convertedRoom() {
        return isRead() ? 0 : length;
    }

    /** Puts its part of the original at the position of {@code out}, and returns what it has read for that. */
    Optional<Sweep.Part> put(List<ByteSource> files, ByteBuffer converted, ByteBuffer out, Scratch scratch)
            throws IOException {
        if (recipe == null) {
            out.put(patches.runs());
            return Optional.empty();
        }
        ByteBuffer frame = Buffers.slice(out, out.position(), room());
        ByteBuffer stored = isRead() ? frame : Buffers.next(converted, length);
        files.get(file).read(offset, stored);
        if (!isRead()) {
            try {
                recipe.follow(stored, frame, scratch);
            } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
                // Codecs trust their callers to give them shapes that they take, and here the file does that.
                throw new IOException("a recipe does not fit its frame", e);
            }
            patches.apply(frame, scratch);
        }
        out.position(out.position() + frame.limit());
        return Optional.of(new Sweep.Part(file, offset, stored));
    }

    void writeFrame(OutputStream out) throws IOException {
        out.write(patches.pairs().length == 0 ? RestoreFormat.FRAME : RestoreFormat.FRAME_WITH_PAIRS);
        Leb128.write(out, file);
        Leb128.write(out, offset);
        Leb128.write(out, length);
        if (patches.pairs().length > 0) {
            RestoreFormat.writeBytes(out, patches.pairs());
        }
        RestoreFormat.writeBytes(out, patches.runs());
    }

    /** Whether reading the converted frame gives the original's. */
    private boolean isRead() {
        return recipe != null && recipe.isCopy() && patches.size() == 0;
    }
}
