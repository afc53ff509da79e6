package dev.rawreel.format.avi;

import dev.rawreel.codec.PaletteCodec;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The palette of each frame of an 8-bit bitmap, as red, green and blue of 256 entries. */
final class Palettes {
    private static final int COLORS = PaletteCodec.COLORS;
    private static final int ENTRY_BYTES = 4;
    private static final int MOST_CHANGES = 1 << 15;
    private static final byte[] BLACK = new byte[3 * COLORS];
    private static final byte[] RAMP = new byte[3 * COLORS];

    static {
        IntStream.range(0, RAMP.length).forEach(at -> RAMP[at] = (byte) (at / 3));
    }

    /** By the first frame that has each. */
    private final NavigableMap<Integer, byte[]> palettes = new TreeMap<>();

    /** A palette that is missing, or is the start of the grey ramp, is taken as the whole ramp. */
    Palettes(ByteBuffer stored) {
        int count = Math.min(COLORS, stored.limit() / ENTRY_BYTES);
        byte[] colors = new byte[3 * COLORS];
        for (int at = 0; at < 3 * count; at++) {
            colors[at] = stored.get(at / 3 * ENTRY_BYTES + 2 - at % 3);
        }
        palettes.put(0, Arrays.equals(colors, 0, 3 * count, RAMP, 0, 3 * count) ? RAMP : colors);
    }

    /** Applies a palette change from a frame on. Unlike those of the header, its entries have red first. */
    void change(ByteSource source, Chunk chunk, int frame) throws InputException {
        ByteBuffer change = chunk.read(source, ENTRY_BYTES * (1 + COLORS));
        int first = Byte.toUnsignedInt(change.get(0));
        int declared = change.get(1) == 0 ? COLORS : Byte.toUnsignedInt(change.get(1));
        long count = Math.min(Math.min(declared, COLORS - first), chunk.size() / ENTRY_BYTES - 1);
        byte[] colors = of(frame).clone();
        for (int at = 0; at < 3 * count; at++) {
            colors[3 * first + at] = change.get((1 + at / 3) * ENTRY_BYTES + at % 3);
        }
        if (!Arrays.equals(colors, of(frame))) {
            palettes.put(frame, colors);
            Limits.check(source, "the number of palettes", palettes.size(), MOST_CHANGES);
        }
    }

    /** Forgets the changes that no frame follows. */
    void endAt(int frameCount) {
        palettes.tailMap(Math.max(1, frameCount)).clear();
    }

    byte[] of(int frame) {
        return Objects.requireNonNull(palettes.floorEntry(frame)).getValue();
    }

    /** Whether each index stands for itself. */
    boolean areRamps() {
        return palettes.values().stream().allMatch(colors -> Arrays.equals(colors, RAMP));
    }

    /** Whether room was left for a palette, but none was filled in. */
    boolean areBlank() {
        return palettes.values().stream().allMatch(colors -> Arrays.equals(colors, BLACK));
    }

    boolean areGrey() {
        return palettes.values().stream()
                .allMatch(colors ->
                        IntStream.range(0, colors.length).allMatch(at -> colors[at] == colors[at - at % 3]));
    }
}
