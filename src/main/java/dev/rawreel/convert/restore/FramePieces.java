package dev.rawreel.convert.restore;

import dev.rawreel.format.FormatReader;
import dev.rawreel.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The piece of each frame of the originals. They are found in the order of the conversion, and wanted in that of the file. */
final class FramePieces {

    private final Spill spill;

    // By original and frame.
    private final @Nullable Recipe[][] recipes;
    private final long[][] positions;
    private final int[][] lengths;

    private @Nullable Recipe latest;
    private boolean pairs;

    FramePieces(List<FormatReader> originals, Spill spill) {
        this.spill = spill;
        recipes = originals.stream().map(file -> new Recipe[file.frameCount()]).toArray(Recipe[][]::new);
        positions = originals.stream().map(file -> new long[file.frameCount()]).toArray(long[][]::new);
        lengths = originals.stream().map(file -> new int[file.frameCount()]).toArray(int[][]::new);
    }

    synchronized void put(int original, int frame, Piece piece) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        piece.writeFrame(bytes);
        pairs |= piece.patches().pairs().length > 0;
        // Equal recipes share one object.
        latest = Objects.equals(piece.recipe(), latest) ? latest : piece.recipe();
        recipes[original][frame] = latest;
        positions[original][frame] = spill.add(bytes.toByteArray());
        lengths[original][frame] = bytes.size();
    }

    synchronized boolean hasPairs() {
        return pairs;
    }

    /** Ends the putting, and gives what {@link #read} needs. */
    ByteSource open() throws IOException {
        return spill.open();
    }

    /** Null for a frame without a piece. */
    @Nullable
    Recipe recipe(int original, int frame) {
        return recipes[original][frame];
    }

    /** A piece as it stands in a restore file. */
    byte[] read(ByteSource spilled, int original, int frame) throws IOException {
        return spilled.readBytes(positions[original][frame], lengths[original][frame], "a frame's patches");
    }
}
