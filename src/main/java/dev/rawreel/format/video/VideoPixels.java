package dev.rawreel.format.video;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.PlanarCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to have ffmpeg hand over frames of one of its pixel formats. Where the values can be kept, it is asked for nothing
 * that would go through its scaler's arithmetic.
 *
 * @param wanted the pixel format to ask for
 * @param filters what leaves the alpha channel or the colour planes out
 * @param exact whether the samples are those that the video stores
 */
record VideoPixels(String wanted, List<String> filters, ColorLayout color, int bits, PixelCodec codec, boolean exact) {
    static final String PALETTE = "pal8";
    static final int PALETTE_BYTES = 1024;

    static VideoPixels of(String stored) {
        Matcher deep = Pattern.compile("(.*?)(9|10|12|14|16)[lb]e").matcher(stored);
        int bits = deep.matches() ? Integer.parseInt(deep.group(2)) : Byte.SIZE;
        String family = deep.matches() ? deep.group(1) : stored.replaceFirst("8$", "");
        String depth = deep.matches() ? bits + "le" : "";
        if (family.equals("gray") || family.equals("ya")) {
            return new VideoPixels(
                    "gray" + depth,
                    family.equals("ya") ? List.of("extractplanes=y") : List.of(),
                    ColorLayout.MONO,
                    bits,
                    RasterCodec.PLAIN,
                    true);
        }
        Optional<ColorLayout> mosaic = ColorLayout.ofCell(family.replace("bayer_", ""));
        if (mosaic.isPresent()) {
            return new VideoPixels(
                    stored,
                    List.of(),
                    mosaic.get(),
                    bits,
                    new RasterCodec(stored.endsWith("be"), false, RasterCodec.Channels.RGB),
                    true);
        }
        if (family.equals("gbrp") || family.equals("gbrap")) {
            return new VideoPixels(family + depth, List.of(), ColorLayout.RGB, bits, new PlanarCodec(false), true);
        }
        if (stored.matches("(rgb|bgr)(48|a64)[lb]e") || bits > Byte.SIZE) {
            return packed("rgb48le", ColorLayout.RGB, Short.SIZE, !deep.matches());
        }
        if (stored.equals(PALETTE)) {
            return packed(PALETTE, ColorLayout.RGB, Byte.SIZE, true);
        }
        return stored.startsWith("mono")
                ? packed("gray", ColorLayout.MONO, Byte.SIZE, true)
                : packed("rgb24", ColorLayout.RGB, Byte.SIZE, stored.matches("[a0](rgb|bgr)|(rgb|bgr)(24|a|0)"));
    }

    /** The Y plane, if the format has one. Its first filter gives all three. */
    static Optional<VideoPixels> lumaOf(String stored) {
        Matcher deep = Pattern.compile(".*(9|10|12|14|16)[lb]e").matcher(stored);
        int bits = deep.matches() ? Integer.parseInt(deep.group(1)) : Byte.SIZE;
        String depth = deep.matches() ? bits + "le" : "";
        // Interleaved samples are first sorted into planes. Naming one range for both sides keeps their values.
        String planes = stored.startsWith("yuv") ? "null" : "scale=in_range=tv:out_range=tv,format=yuv444p" + depth;
        return Optional.of(new VideoPixels(
                        "gray" + depth,
                        List.of(planes, "extractplanes=y"),
                        ColorLayout.MONO,
                        bits,
                        RasterCodec.PLAIN,
                        true))
                .filter(any -> stored.matches("(yuv|yuyv|yvyu|uyvy|nv\\d|p[024]1).*"));
    }

    static boolean hasAlpha(String stored) {
        return stored.matches("a(rgb|bgr)|(rgb|bgr)a.*|gbrap.*|ya\\d.*|yuva.*");
    }

    /** How many bytes ffmpeg gives for a frame. */
    int pipedBytes(FrameShape shape) {
        if (wanted.equals(PALETTE)) {
            return shape.width() * shape.height() + PALETTE_BYTES;
        }
        return wanted.startsWith("gbrap") ? shape.byteCount() / 3 * 4 : shape.byteCount();
    }

    /** Takes a frame without a palette as {@link #codec} wants it. ffmpeg's planes run green, blue, red. */
    void store(byte[] piped, ByteBuffer into) {
        int red = codec instanceof PlanarCodec ? into.limit() / 3 : 0;
        into.put(0, piped, into.limit() - red, red).put(red, piped, 0, into.limit() - red);
    }

    private static VideoPixels packed(String wanted, ColorLayout color, int bits, boolean exact) {
        return new VideoPixels(wanted, List.of(), color, bits, RasterCodec.PLAIN, exact);
    }
}
