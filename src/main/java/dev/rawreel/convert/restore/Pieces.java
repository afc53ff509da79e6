package dev.rawreel.convert.restore;

import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the pieces of a restore file's originals, in order. */
final class Pieces {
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
        int kind = (int) Leb128.read(body, RestoreFormat.FRAME_WITH_PAIRS);
        while (kind == RestoreFormat.RECIPE) {
            recipe = RestoreFormat.readRecipe(body);
            kind = (int) Leb128.read(body, RestoreFormat.FRAME_WITH_PAIRS);
        }
        return switch (kind) {
            case RestoreFormat.END -> null;
            case RestoreFormat.LITERAL -> Piece.literal(RestoreFormat.readBytes(body, Limits.BLOCK_BYTES));
            default -> readFrame(kind == RestoreFormat.FRAME_WITH_PAIRS);
        };
    }

    private Piece readFrame(boolean withPairs) throws IOException {
        Recipe way = recipe;
        if (way == null) {
            throw new IOException("a frame comes before any recipe");
        }
        int file = (int) Leb128.read(body, converted.size() - 1L);
        long room = converted.get(file).length();
        long offset = Leb128.read(body, room);
        int length = (int) Leb128.read(body, Math.min(room - offset, Limits.STORED_FRAME_BYTES));
        if (way.fromShape().byteCount() > (long) Limits.FRAME_EXPANSION * length
                || way.maxBytes(length) > (long) Limits.FRAME_EXPANSION * length) {
            throw new IOException("a frame is too short for its recipe");
        }
        byte[] pairs = withPairs ? RestoreFormat.readBytes(body, Limits.BLOCK_BYTES) : new byte[0];
        return new Piece(
                way, file, offset, length, new Patches(pairs, RestoreFormat.readBytes(body, Limits.BLOCK_BYTES)));
    }
}
