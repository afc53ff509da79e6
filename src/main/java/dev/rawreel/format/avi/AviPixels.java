package dev.rawreel.format.avi;

import dev.rawreel.codec.PaddedRowsCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.RasterCodec.Channels;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An uncompressed layout of pixels.
 *
 * @param code what biCompression holds
 * @param bitCount the bits that a pixel takes up
 * @param depth the bits of a sample that are in use
 * @param confirmed whether another program has confirmed the layout
 */
record AviPixels(String code, int bitCount, int depth, ColorLayout color, boolean confirmed) {
    static final String DIB = "\0\0\0\0";
    static final AviPixels INDEXED = new AviPixels(DIB, 8, 8, ColorLayout.MONO, true);
    static final AviPixels BGR = new AviPixels(DIB, 24, 8, ColorLayout.RGB, true);
    static final AviPixels BGRX = new AviPixels(DIB, 32, 8, ColorLayout.RGB, true);

    private static final String BIT_FIELDS = "\3\0\0\0";
    private static final Map<String, AviPixels> PLANES = new HashMap<>();

    static {
        add(ColorLayout.MONO, 8, true, "Y800", "Y8  ", "GREY");
        add(ColorLayout.MONO, 10, false, "Y10 ");
        add(ColorLayout.MONO, 12, false, "Y12 ");
        add(ColorLayout.MONO, 16, false, "Y16 ");
        add(ColorLayout.MONO, 16, true, "Y1\0\20");
        add(ColorLayout.BAYER_UNKNOWN, 8, false, "BY8 ");
        add(ColorLayout.BAYER_UNKNOWN, 16, false, "BY16");
        add(ColorLayout.BAYER_BGGR, 8, false, "BA81");
        add(ColorLayout.BAYER_BGGR, 16, false, "BYR2");
        add(ColorLayout.BAYER_GRBG, 10, false, "BA10");
        add(ColorLayout.BAYER_GRBG, 12, false, "BA12");
        for (String cell : List.of("RGGB", "GRBG", "GBRG", "BGGR")) {
            ColorLayout color = ColorLayout.ofCell(cell).orElseThrow();
            String row = cell.substring(0, 2);
            add(color, 8, false, cell);
            List.of(10, 12, 16).forEach(depth -> add(color, depth, false, row + depth));
            List.of(8, 16).forEach(depth -> add(color, depth, true, "\u00BA" + row + (char) depth.intValue()));
        }
    }

    private static void add(ColorLayout color, int depth, boolean confirmed, String... codes) {
        for (String code : codes) {
            PLANES.put(code, new AviPixels(code, depth > Byte.SIZE ? Short.SIZE : Byte.SIZE, depth, color, confirmed));
        }
    }

    /** Empty for compressed video, YUV, and bitmaps of 1, 4 or 16 bits. */
    static Optional<AviPixels> of(AviHeader header) {
        String code = header.compression();
        long bitCount = header.bitmap().integer(AviHeader.BIT_COUNT);
        if (List.of(DIB, "DIB ", "RGB ", "RAW ").contains(code)) {
            return List.of(INDEXED, BGR, BGRX).stream()
                    .filter(pixels -> pixels.bitCount == bitCount)
                    .findFirst();
        }
        if (code.equals(BIT_FIELDS)) {
            return Optional.of(BGRX).filter(any -> bitCount == Integer.SIZE && hasUsualMasks(header.afterBitmap()));
        }
        return Optional.ofNullable(
                PLANES.getOrDefault(code, PLANES.get(code.replace('\0', ' ').toUpperCase(Locale.ROOT))));
    }

    /** A code of four letters as it is, and any other as a number. */
    static String spell(String code) {
        return code.matches("\\p{Print}+")
                ? code.strip()
                : "0x"
                        + HexFormat.of()
                                .formatHex(new StringBuilder(code)
                                        .reverse()
                                        .toString()
                                        .getBytes(StandardCharsets.ISO_8859_1));
    }

    private static boolean hasUsualMasks(ByteBuffer masks) {
        return masks.limit() >= 3 * Integer.BYTES
                && masks.getInt(0) == 0xFF0000
                && masks.getInt(4) == 0xFF00
                && masks.getInt(8) == 0xFF;
    }

    /** Only a bitmap can have its last row first. */
    boolean isBitmap() {
        return code.equals(DIB);
    }

    /** What ffmpeg calls it. */
    String name() {
        if (isBitmap()) {
            return equals(INDEXED) ? "pal8" : equals(BGR) ? "bgr24" : "bgra";
        }
        String bits = depth + (depth > Byte.SIZE ? "le" : "");
        return color.isMosaic() ? color.toString().replace('-', '_') + bits : "gray" + (depth > Byte.SIZE ? bits : "");
    }

    long rowBytes(FrameShape shape) {
        return (long) shape.width() * bitCount / Byte.SIZE;
    }

    /** What fills a row up to a multiple of four bytes. */
    int usualPadding(FrameShape shape) {
        return (int) (-rowBytes(shape) & 3);
    }

    /**
     * The bytes after each row in a chunk of this size, or -1 if it is too short. Writers differ on padding, and some
     * add bytes after the last row.
     */
    int paddingIn(long chunkBytes, FrameShape shape) {
        long padding = chunkBytes / shape.height() - rowBytes(shape);
        if (padding < 0 || isPlain(chunkBytes, shape)) {
            return (int) Math.max(-1, padding);
        }
        return isBitmap() && padding > usualPadding(shape) ? usualPadding(shape) : 0;
    }

    /** Whether a chunk's size leaves no doubt about its rows. */
    boolean isPlain(long chunkBytes, FrameShape shape) {
        long padding = chunkBytes / shape.height() - rowBytes(shape);
        return padding == 0 || padding == usualPadding(shape);
    }

    PixelCodec raster(FrameShape shape, boolean bottomUp) {
        return RasterCodec.of(shape, false, bottomUp, equals(BGRX) ? Channels.BGRX : Channels.BGR);
    }

    static PixelCodec padded(PixelCodec tight, int padding) {
        return padding == 0 ? tight : new PaddedRowsCodec(tight, padding);
    }
}
