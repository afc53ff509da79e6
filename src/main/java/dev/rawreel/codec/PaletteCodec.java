package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A byte for each pixel, which picks one of 256 colours of 8 bits. A frame of one channel takes their red. */
public final class PaletteCodec implements PixelCodec {
    public static final int COLORS = 256;

    private final boolean bottomUp;
    private final byte[] colors;

    /** @param colors red, green and blue of each entry */
    public PaletteCodec(boolean bottomUp, byte[] colors) {
        this.bottomUp = bottomUp;
        this.colors = Arrays.copyOf(colors, 3 * COLORS);
    }

    static Optional<PixelCodec> parse(String id) {
        return id.matches("palette:(up|down):[0-9a-f]{" + 6 * COLORS + "}")
                ? Optional.of(new PaletteCodec(
                        id.contains(":up:"), HexFormat.of().parseHex(id, id.lastIndexOf(':') + 1, id.length())))
                : Optional.empty();
    }

    @Override
    public String id() {
        return "palette:" + (bottomUp ? "up:" : "down:") + HexFormat.of().formatHex(colors);
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return (long) shape.width() * shape.height();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) {
        int channels = shape.channels();
        byte[] indexes = new byte[shape.width()];
        byte[] row = new byte[shape.width() * channels];
        for (int y = 0; y < shape.height(); y++) {
            stored.get(rowStart(shape, y), indexes);
            for (int channel = 0; channel < channels; channel++) {
                for (int x = 0; x < indexes.length; x++) {
                    row[x * channels + channel] = colors[3 * Byte.toUnsignedInt(indexes[x]) + channel];
                }
            }
            samples.put(y * row.length, row);
        }
    }

    /** Of equal entries the first is taken. A colour that the palette lacks becomes the next in numerical order. */
    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) {
        int channels = shape.channels();
        long[] entries = IntStream.range(0, COLORS)
                .mapToLong(index -> color(colors, 3 * index, channels) * COLORS + index)
                .sorted()
                .toArray();
        byte[] indexes = new byte[shape.width()];
        byte[] row = new byte[shape.width() * channels];
        boolean exact = true;
        for (int y = 0; y < shape.height(); y++) {
            samples.get(y * row.length, row);
            for (int x = 0; x < indexes.length; x++) {
                long color = color(row, x * channels, channels);
                int found = Arrays.binarySearch(entries, color * COLORS);
                long entry = entries[Math.min(found < 0 ? ~found : found, COLORS - 1)];
                exact &= entry / COLORS == color;
                indexes[x] = (byte) entry;
            }
            stored.put(rowStart(shape, y), indexes);
        }
        return new Encoded((int) maxStoredBytes(shape), exact);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PaletteCodec codec && bottomUp == codec.bottomUp && Arrays.equals(colors, codec.colors);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(colors);
    }

    private int rowStart(FrameShape shape, int y) {
        return (bottomUp ? shape.height() - 1 - y : y) * shape.width();
    }

    private static long color(byte[] bytes, int at, int channels) {
        long color = 0;
        for (int channel = 0; channel < channels; channel++) {
            color = color << Byte.SIZE | Byte.toUnsignedInt(bytes[at + channel]);
        }
        return color;
    }
}
