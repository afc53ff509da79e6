package dev.rawreel.restore;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the pieces of a restore file's originals, in order. */
final class Pieces {
    /** Literal bytes if there is no recipe, and otherwise a converted frame with its patches. */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared or shared.
    record Piece(@Nullable Recipe recipe, int file, long offset, int length, byte[] bytes) {
        /** Writes its part of the original when its turn comes. */
        void write(List<ByteSource> files, ByteSink out, Scratch scratch, Job.Turn turn) throws IOException {
            if (recipe == null) {
                turn.take();
                out.write(bytes);
                return;
            }
            try (Scratch.Loan frame = scratch.borrow(recipe.maxBytes(length))) {
                try {
                    recipe.follow(files.get(file), offset, length, frame.buffer(), scratch);
                } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
                    // Codecs trust their callers to give them shapes that they take, and here the file does that.
                    throw new IOException("a recipe does not fit its frame", e);
                }
                Patches.apply(bytes, frame.buffer());
                turn.take();
                out.write(frame.buffer());
            }
        }
    }

    private final InputStream body;
    private final List<Fingerprint> converted;
    private @Nullable Recipe recipe;

    Pieces(InputStream body, List<Fingerprint> converted) {
        this.body = body;
        this.converted = converted;
    }

    /** Null at the end of an original. */
    @Nullable
    Piece next() throws IOException {
        int kind = (int) RestoreFormat.readNumber(body, RestoreFormat.FRAME);
        while (kind == RestoreFormat.RECIPE) {
            recipe = RestoreFormat.readRecipe(body);
            kind = (int) RestoreFormat.readNumber(body, RestoreFormat.FRAME);
        }
        return switch (kind) {
            case RestoreFormat.END -> null;
            case RestoreFormat.LITERAL -> new Piece(null, 0, 0, 0, RestoreFormat.readBytes(body, Limits.BLOCK_BYTES));
            default -> readFrame();
        };
    }

    /** The size of the frames that were read last. */
    int frameBytes() {
        return recipe == null ? 0 : recipe.toShape().byteCount();
    }

    private Piece readFrame() throws IOException {
        Recipe way = recipe;
        if (way == null) {
            throw new IOException("a frame comes before any recipe");
        }
        int file = (int) RestoreFormat.readNumber(body, converted.size() - 1L);
        long room = converted.get(file).length();
        long offset = RestoreFormat.readNumber(body, room);
        int length = (int) RestoreFormat.readNumber(body, Math.min(room - offset, Limits.STORED_FRAME_BYTES));
        if (way.fromShape().byteCount() > (long) Limits.FRAME_EXPANSION * length
                || way.maxBytes(length) > (long) Limits.FRAME_EXPANSION * length) {
            throw new IOException("a frame is too short for its recipe");
        }
        return new Piece(way, file, offset, length, RestoreFormat.readBytes(body, Limits.BLOCK_BYTES));
    }
}
