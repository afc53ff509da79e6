package dev.rawreel.convert.restore;

import dev.rawreel.codec.CodecIds;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * The vocabulary of restore files, whose layout is in {@code spec-notes/restore.md}. Reading throws a plain
 * {@link IOException} for anything out of range, which the caller words for the user.
 */
final class RestoreFormat {

    static final String MAGIC = "RAWREEL-RESTORE\0";
    static final int VERSION = 3;
    static final int HEADER_BYTES = MAGIC.length() + Short.BYTES;

    /** The kinds of piece. */
    static final int END = 0;

    static final int LITERAL = 1;
    static final int RECIPE = 2;
    static final int FRAME = 3;

    /** The only addition of version 3. */
    static final int FRAME_WITH_PAIRS = 4;

    /** A codec's id may spell out a palette. */
    private static final int LONGEST_NAME = 2048;

    private static final int LONGEST_TEXT = 1024;

    private RestoreFormat() {}

    static byte[] header(int version) {
        return Buffers.toArray(Buffers.allocate(HEADER_BYTES)
                .put(MAGIC.getBytes(StandardCharsets.US_ASCII))
                .putChar((char) version));
    }

    static void writeBytes(OutputStream out, byte[] bytes) throws IOException {
        Leb128.write(out, bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(InputStream in, long max) throws IOException {
        int length = (int) Leb128.read(in, Math.min(max, Limits.BLOCK_BYTES));
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    static void writeText(OutputStream out, String text) throws IOException {
        writeBytes(out, text.getBytes(StandardCharsets.UTF_8));
    }

    static String readText(InputStream in) throws IOException {
        return new String(readBytes(in, LONGEST_TEXT), StandardCharsets.UTF_8);
    }

    static Optional<Instant> readTime(InputStream in) throws IOException {
        try {
            return Optional.of(readText(in)).filter(text -> !text.isEmpty()).map(Instant::parse);
        } catch (DateTimeException e) {
            throw new IOException("a time is impossible", e);
        }
    }

    static void writeHash(OutputStream out, String sha256) throws IOException {
        writeBytes(out, HexFormat.of().parseHex(sha256));
    }

    static String readHash(InputStream in) throws IOException {
        return HexFormat.of().formatHex(readBytes(in, Sha256.BYTES));
    }

    static void writeRecipe(OutputStream out, Recipe recipe) throws IOException {
        writeSide(out, recipe.from(), recipe.fromShape());
        writeSide(out, recipe.to(), recipe.toShape());
    }

    static Recipe readRecipe(InputStream in) throws IOException {
        Recipe recipe = new Recipe(readCodec(in), readShape(in), readCodec(in), readShape(in));
        if (!recipe.isReproducible()) {
            throw new IOException("a recipe's two sides do not go together");
        }
        return recipe;
    }

    private static void writeSide(OutputStream out, PixelCodec codec, FrameShape shape) throws IOException {
        writeBytes(out, codec.id().getBytes(StandardCharsets.US_ASCII));
        writeBytes(out, shape.sampleType().toString().getBytes(StandardCharsets.US_ASCII));
        Leb128.write(out, shape.width());
        Leb128.write(out, shape.height());
        Leb128.write(out, shape.channels());
    }

    private static PixelCodec readCodec(InputStream in) throws IOException {
        String id = readName(in);
        return CodecIds.parse(id).orElseThrow(() -> new IOException("there is no codec '" + id + "'"));
    }

    private static FrameShape readShape(InputStream in) throws IOException {
        try {
            SampleType type = SampleType.valueOf(readName(in).toUpperCase(Locale.ROOT));
            FrameShape shape = FrameShape.of(
                    (int) Leb128.read(in, Integer.MAX_VALUE), (int) Leb128.read(in, Integer.MAX_VALUE), type);
            return Leb128.read(in, 3) == 3 ? shape.withColor(ColorLayout.RGB) : shape;
        } catch (IllegalArgumentException e) {
            throw new IOException("a frame's shape is impossible", e);
        }
    }

    private static String readName(InputStream in) throws IOException {
        return new String(readBytes(in, LONGEST_NAME), StandardCharsets.US_ASCII);
    }
}
