package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One image of a FITS file, which holds one frame or a cube of them.
 *
 * @param dataOffset where its data starts in the file, unless it is in {@code tiles}
 * @param frames how many frames its header declares
 * @param info its header's time, exposure and calibration
 */
record ImageUnit(
        FitsHeader header,
        long dataOffset,
        @Nullable TiledImage tiles,
        long frames,
        FrameShape shape,
        StoredNumbers numbers,
        FitsCodec codec,
        FrameInfo info,
        List<SeriesAxis> scan) {
    static final String COLOR_AXIS = "RGB";
    static final String FRAME_AXIS = "FRAME";

    static ImageUnit of(
            ByteSource source,
            FitsHeader header,
            long dataOffset,
            @Nullable TiledImage tiles,
            Options options,
            Findings findings)
            throws InputException {
        long[] axes = header.axes(source);
        if (axes.length == 0 || header.isTrue("GROUPS")) {
            throw source.error("holds random groups or an image without axes, which rawreel does not read");
        }
        boolean spectra = axes.length == 1
                || (WorldAxes.areOurs(header) && header.text("CTYPE2").equals(WorldAxes.SCAN));
        boolean color = !spectra && axes.length >= 3 && axes[2] == 3 && isColorAxis(header, options, findings);
        int frameAxes = spectra ? 1 : color ? 3 : 2;
        double frames = Arrays.stream(axes).skip(frameAxes).asDoubleStream().reduce(1, (a, b) -> a * b);
        StoredNumbers numbers = StoredNumbers.of(source, header);
        FrameShape stored = Limits.shape(
                source,
                axes[0],
                spectra ? 1 : axes[1],
                numbers.sampleType(),
                color ? ColorLayout.RGB : ColorLayout.MONO);
        if (header.text("ROWORDER").isEmpty() && stored.height() > 1) {
            findings.doubt(Guess.Topic.ROW_ORDER, "top-down", "there is no ROWORDER", "v");
        }
        FrameShape shape = new FrameShape(
                stored.width(),
                stored.height(),
                stored.sampleType(),
                bitDepth(header, stored.sampleType()),
                color ? ColorLayout.RGB : mosaic(header, stored.height(), options, findings),
                stored.height() == 1 && (spectra || header.isTrue("SPECTRUM")));
        FitsTimes.whyUnread(header)
                .ifPresent(why -> findings.warn(Warning.Kind.NOTICE, "DATE-OBS " + why + ", so it gives no time"));
        FrameInfo info = FrameInfo.EMPTY
                .withTime(FitsTimes.read(header).orElse(null))
                .withExposure(FitsKeywords.exposure(header).orElse(null))
                .withCalibration(
                        WorldAxes.calibration(header, shape, isBottomUp(header)).orElse(null));
        return new ImageUnit(
                header,
                dataOffset,
                tiles,
                Limits.frameCount(source, (long) frames),
                shape,
                numbers,
                new FitsCodec(isBottomUp(header)),
                info,
                WorldAxes.scan(header, axes, frameAxes + 1));
    }

    /** Whether the file holds each frame as its codec takes it. */
    boolean isPlain() {
        return tiles == null && !numbers.isScaled();
    }

    int storedFrameBytes() {
        return shape.sampleCount() * numbers.stored().bytes();
    }

    /** Unpacks and scales a frame that is not plain. */
    void readSamples(ByteSource source, int frame, ByteBuffer into, Scratch scratch) throws InputException {
        try (Scratch.Loan stored = scratch.borrow(storedFrameBytes());
                Scratch.Loan unscaled = scratch.borrow(storedFrameBytes())) {
            if (tiles == null) {
                source.read(dataOffset + (long) frame * storedFrameBytes(), stored.buffer());
            } else {
                tiles.read((long) frame * storedFrameBytes(), stored.buffer());
            }
            codec.decode(
                    shape.withSampleType(numbers.stored()),
                    stored.buffer(),
                    numbers.isScaled() ? unscaled.buffer() : into);
            if (numbers.isScaled()) {
                numbers.apply(unscaled.buffer(), into, shape.sampleCount());
            }
        }
    }

    /** Whether a card only lays the image out, so that a writer works it out anew. */
    boolean isStructure(String keyword) {
        return FitsKeywords.isStructure(keyword)
                || (keyword.equals("BLANK") && numbers.isScaled())
                || (keyword.startsWith("CTYPE")
                        && List.of(COLOR_AXIS, FRAME_AXIS).contains(header.text(keyword)))
                || (WorldAxes.areOurs(header)
                        && WorldAxes.KEYWORDS.matcher(keyword).matches());
    }

    /** The values of the cards that are neither structure nor part of the model. */
    Map<String, Object> otherCards() {
        Map<String, Object> cards = new LinkedHashMap<>(header.cards());
        cards.keySet().removeIf(this::isStructure);
        cards.entrySet()
                .removeIf(card -> info.calibration().isPresent()
                        && WorldAxes.isCalibration(card.getKey(), card.getValue(), shape));
        for (MetadataKey<?> key : FitsKeywords.metadata(header).keys()) {
            FitsKeywords.keywords(key, header).forEach(cards::remove);
        }
        if (shape.color().isMosaic()) {
            FitsKeywords.MOSAIC.forEach(cards::remove);
        }
        return cards;
    }

    /** The row, counted from the top, that BAYERPAT starts in. Siril 1.0 names the upright picture, and later versions the stored rows. */
    static int namedRow(FitsHeader header, int height) {
        return isBottomUp(header) && header.text("PROGRAM").matches("(?i)siril v?(1\\.[2-9]|[2-9]).*") ? height - 1 : 0;
    }

    private static boolean isBottomUp(FitsHeader header) {
        return header.text("ROWORDER").equalsIgnoreCase("BOTTOM-UP");
    }

    private static int bitDepth(FitsHeader header, SampleType type) {
        long depth = header.integer("BITDEPTH", 0);
        return type.isUnsigned() && depth >= 1 && depth < type.bits() ? (int) depth : type.bits();
    }

    private static boolean isColorAxis(FitsHeader header, Options options, Findings findings) {
        if (!header.text("CTYPE3").isEmpty()) {
            return header.text("CTYPE3").equals(COLOR_AXIS);
        }
        if (options.has(ReadOptions.BAYER)) {
            return false;
        }
        findings.doubt(
                Guess.Topic.THIRD_AXIS,
                "red, green and blue, not as frames",
                "it has three planes and no CTYPE3",
                "none");
        return true;
    }

    private static ColorLayout mosaic(FitsHeader header, int height, Options options, Findings findings) {
        ColorLayout color = ColorLayout.ofCell(header.text("BAYERPAT"))
                .orElse(ColorLayout.MONO)
                .seenFrom(
                        (int) header.integer("XBAYROFF", 0),
                        (int) header.integer("YBAYROFF", 0) + namedRow(header, height));
        if (color.isMosaic() && isBottomUp(header) && height % 2 == 0 && !options.has(ReadOptions.BAYER)) {
            findings.doubt(
                    Guess.Topic.BAYER_PHASE,
                    color.cell().orElseThrow(),
                    "programs disagree on whether BAYERPAT names bottom-up rows as stored or upright, and this follows Siril",
                    color.seenFrom(0, 1).cell().orElseThrow().toLowerCase(Locale.ROOT));
        }
        return color;
    }
}
