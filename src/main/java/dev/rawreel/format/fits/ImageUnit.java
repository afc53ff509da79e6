package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Decimals;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One image of a FITS file, which holds one frame or a cube of them.
 *
 * @param frames how many frames its header declares
 * @param info its header's time and exposure
 */
record ImageUnit(long dataOffset, long frames, FrameShape shape, FitsCodec codec, FrameInfo info) {

    private static final String COLOR_AXIS = "RGB";

    static ImageUnit of(ByteSource source, FitsHeader header, long dataOffset, ReadOptions options, Findings findings)
            throws InputException {
        long[] axes = header.axes(source);
        boolean color = axes.length >= 3 && axes[2] == 3 && isColorAxis(header, options, findings);
        double frames = Arrays.stream(axes).skip(color ? 3 : 2).asDoubleStream().reduce(1, (a, b) -> a * b);
        FrameShape stored = Limits.shape(
                source,
                axes[0],
                axes.length > 1 ? axes[1] : 1,
                sampleType(source, header),
                color ? ColorLayout.RGB : ColorLayout.MONO);
        String order = header.text("ROWORDER").toUpperCase(Locale.ROOT);
        if (order.isEmpty() && stored.height() > 1) {
            findings.doubt(Guess.Topic.ROW_ORDER, "top-down", "there is no ROWORDER", "v");
        }
        boolean bottomUp = order.equals("BOTTOM-UP");
        FrameShape shape = new FrameShape(
                stored.width(),
                stored.height(),
                stored.sampleType(),
                bitDepth(header, stored.sampleType()),
                color ? ColorLayout.RGB : mosaic(header, bottomUp ? stored.height() - 1 : 0),
                stored.height() == 1 && (axes.length == 1 || header.cards().containsKey("SPECTRUM")));
        FrameInfo info = FrameInfo.EMPTY
                .withTime(FitsKeywords.time(header).orElse(null))
                .withExposure(FitsKeywords.exposure(header).orElse(null));
        return new ImageUnit(
                dataOffset, Limits.frameCount(source, (long) frames), shape, new FitsCodec(bottomUp), info);
    }

    /** The cards that lay out frames of a shape in a primary image. */
    static Map<String, Object> cards(FrameShape shape, int frames) {
        List<Integer> axes = new ArrayList<>(List.of(shape.width()));
        if (!shape.oneDimensional() || frames > 1 || shape.channels() > 1) {
            axes.add(shape.height());
        }
        Map<String, Object> names = new LinkedHashMap<>();
        if (shape.channels() > 1) {
            axes.add(shape.channels());
            names.put("CTYPE3", COLOR_AXIS);
        }
        if (frames > 1) {
            axes.add(frames);
            names.put("CTYPE" + axes.size(), "FRAME");
        }
        Map<String, Object> cards = new LinkedHashMap<>();
        cards.put("SIMPLE", true);
        cards.put("BITPIX", bitpix(shape.sampleType()));
        cards.put("NAXIS", axes.size());
        for (int i = 0; i < axes.size(); i++) {
            cards.put("NAXIS" + (i + 1), axes.get(i));
        }
        cards.put("EXTEND", true);
        if (FitsCodec.hasOffset(shape.sampleType())) {
            cards.put("BZERO", zero(shape.sampleType()));
            cards.put("BSCALE", 1);
        }
        cards.putAll(names);
        cards.put("ROWORDER", "TOP-DOWN");
        shape.color().cell().ifPresent(cell -> cards.put("BAYERPAT", cell));
        if (shape.bitDepth() != shape.sampleType().bits()) {
            cards.put("BITDEPTH", shape.bitDepth());
        }
        if (shape.oneDimensional()) {
            cards.put("SPECTRUM", true);
        }
        return cards;
    }

    private static int bitDepth(FitsHeader header, SampleType type) {
        long depth = header.integer("BITDEPTH", 0);
        return type.isUnsigned() && depth >= 1 && depth < type.bits() ? (int) depth : type.bits();
    }

    private static boolean isColorAxis(FitsHeader header, ReadOptions options, Findings findings) {
        if (!header.text("CTYPE3").isEmpty()) {
            return header.text("CTYPE3").equals(COLOR_AXIS);
        }
        if (options.bayer().isPresent()) {
            return false;
        }
        findings.doubt(
                Guess.Topic.THIRD_AXIS,
                "red, green and blue, not as frames",
                "it has three planes and no CTYPE3",
                "none");
        return true;
    }

    /** BAYERPAT describes the stored rows, except from Siril 1.0, which turns the rows over and leaves the name. */
    private static ColorLayout mosaic(FitsHeader header, int topRow) {
        boolean namedUpright = header.text("PROGRAM").matches("(?i)siril v?(0\\.|1\\.0).*");
        return ColorLayout.ofCell(header.text("BAYERPAT"))
                .orElse(ColorLayout.MONO)
                .seenFrom(
                        (int) header.integer("XBAYROFF", 0),
                        (int) header.integer("YBAYROFF", 0) + (namedUpright ? 0 : topRow));
    }

    private static SampleType sampleType(ByteSource source, FitsHeader header) throws InputException {
        long bitpix = header.integer("BITPIX", 0);
        double zero = header.number("BZERO").orElse(0.0);
        double scale = header.number("BSCALE").orElse(1.0);
        for (SampleType type : FitsFormat.CAPABILITIES.sampleTypes()) {
            if (bitpix(type) == bitpix && (double) zero(type) == zero && scale == 1) {
                return type;
            }
        }
        throw source.error(
                "BITPIX " + bitpix + " with BZERO " + Decimals.format(zero) + " and BSCALE " + Decimals.format(scale)
                        + " is none of the sample types; save it as unscaled integers of up to 32 bits, or as floats");
    }

    private static int bitpix(SampleType type) {
        return type.isInteger() ? type.bits() : -type.bits();
    }

    private static long zero(SampleType type) {
        if (!FitsCodec.hasOffset(type)) {
            return 0;
        }
        return type.isUnsigned() ? 1L << (type.bits() - 1) : Samples.min(type);
    }
}
