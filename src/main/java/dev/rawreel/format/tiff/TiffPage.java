package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.util.Map;
import java.util.Optional;

/**
 * One page of a TIFF file.
 *
 * @param link where its directory holds the offset of the next one
 * @param pixels where its samples lie in one plain run, or {@link FormatReader#NO_OFFSET} if the library must decode them
 */
record TiffPage(long directory, long link, FrameShape shape, FrameInfo info, long pixels) {

    static final int BLACK_IS_ZERO = 1;
    static final int RGB = 2;

    static final int WHITE_IS_ZERO = 0;
    static final int PALETTE = 3;
    private static final int Y_CB_CR = 6;
    private static final int IMAGE_DEPTH = 32997;
    private static final int DNG_VERSION = 50706;
    private static final Map<Long, String> COLOR_SPACES =
            Map.of(5L, "CMYK colours", 8L, "Lab colours", 9L, "Lab colours", 32803L, "a camera's raw mosaic");

    /** Empty if the page's samples run past the end of the file. */
    static Optional<TiffPage> of(ByteSource source, TiffTags tags, long directory, long link) throws InputException {
        refuseExotic(source, tags);
        boolean tiled = tags.numbers(TIFF.TAG_TILE_OFFSETS).length > 0;
        long[] offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        long[] sizes = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        if (offsets.length == 0 || sizes.length != offsets.length) {
            return Optional.empty();
        }
        long total = 0;
        boolean oneRun = !tiled;
        for (int i = 0; i < offsets.length; i++) {
            if (!source.holds(offsets[i], sizes[i])) {
                return Optional.empty();
            }
            oneRun &= offsets[i] == offsets[0] + total;
            total += sizes[i];
        }
        FrameShape shape = storedShape(source, tags);
        Limits.checkExpansion(
                source,
                shape,
                Math.min(total, source.length()) * (shape.sampleType().bits() / shape.bitDepth()));
        if (tiled) {
            Limits.checkExpansion(
                    source,
                    Limits.shape(
                            source,
                            tags.number(TIFF.TAG_TILE_WIDTH, 0),
                            tags.number(TIFF.TAG_TILE_HEIGTH, 0),
                            shape.sampleType(),
                            shape.color()),
                    source.length());
        }
        boolean plain = oneRun && hasPlainSamples(tags, shape);
        if (plain && total < shape.byteCount()) {
            return Optional.empty();
        }
        FrameNotes notes = tags.notes().orElse(FrameNotes.NONE);
        return Optional.of(new TiffPage(
                directory, link, notes.refine(shape), notes.info(), plain ? offsets[0] : FormatReader.NO_OFFSET));
    }

    /** In these the page that we would read is a thumbnail or one plane of many. */
    private static void refuseExotic(ByteSource source, TiffTags tags) throws InputException {
        if (tags.numbers(DNG_VERSION).length > 0) {
            throw source.error(
                    "is a DNG camera raw file, which rawreel does not read; convert it to FITS or plain TIFF first");
        }
        if (tags.directory().getEntryById(TIFF.TAG_SUB_IFD) != null
                && (tags.number(TIFF.TAG_SUBFILE_TYPE, 0) & 1) != 0) {
            throw source.error(
                    "keeps its picture in a SubIFD behind a thumbnail, as camera raw files do; convert it to FITS or plain TIFF first");
        }
        if (tags.number(IMAGE_DEPTH, 1) > 1) {
            throw source.error("is a volume TIFF (ImageDepth " + tags.number(IMAGE_DEPTH, 1)
                    + "), which rawreel does not read; save it with a page for each plane");
        }
    }

    private static FrameShape storedShape(ByteSource source, TiffTags tags) throws InputException {
        long photometric = tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO);
        long samples = tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        long bits = tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
        long format = tags.number(TIFF.TAG_SAMPLE_FORMAT, TiffTags.UNSIGNED);
        ColorLayout color = photometric == RGB || photometric == Y_CB_CR ? ColorLayout.RGB : ColorLayout.MONO;
        if ((photometric > PALETTE && photometric != Y_CB_CR) || samples > color.channels() + 1) {
            throw source.error(
                    "a page has " + COLOR_SPACES.getOrDefault(photometric, "PhotometricInterpretation " + photometric)
                            + " with " + samples + " samples a pixel; only grey and RGB pages can be read");
        }
        for (SampleType type : SampleType.values()) {
            if (TiffTags.sampleFormat(type) == format
                    && bits >= 1
                    && (type.isUnsigned() ? bits <= type.bits() : bits == type.bits())) {
                return Limits.shape(
                                source,
                                tags.number(TIFF.TAG_IMAGE_WIDTH, 0),
                                tags.number(TIFF.TAG_IMAGE_HEIGHT, 0),
                                type,
                                color)
                        .withBitDepth((int) bits);
            }
        }
        throw source.error("a page has " + bits + "-bit samples of SampleFormat " + format
                + ", which is none of the ten sample types");
    }

    private static boolean hasPlainSamples(TiffTags tags, FrameShape shape) {
        return tags.number(TIFF.TAG_COMPRESSION, 1) == 1
                && tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO) != Y_CB_CR
                && tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) == shape.channels()
                && (shape.channels() == 1 || tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1)
                && tags.number(TIFF.TAG_FILL_ORDER, 1) == 1
                && shape.bitDepth() == shape.sampleType().bits();
    }
}
