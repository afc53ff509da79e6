package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_FILL_ORDER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_OFFSETS;

import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One page of a TIFF file.
 *
 * @param link where its directory holds the offset of the next one
 * @param pixelSize what its own notes say
 * @param pixels where its samples lie in one plain run, or {@link FormatReader#NO_OFFSET} if they must be decoded
 */
record TiffPage(
        long directory, long link, FrameShape shape, FrameInfo info, Optional<PixelSize> pixelSize, long pixels) {

    static final int BLACK_IS_ZERO = 1;
    static final int RGB = 2;

    static final int WHITE_IS_ZERO = 0;
    static final int PALETTE = 3;
    static final int Y_CB_CR = 6;
    private static final int SUB_IFD = 330;
    private static final int IMAGE_DEPTH = 32997;
    private static final int DNG_VERSION = 50706;
    private static final Map<Long, String> COLOR_SPACES =
            Map.of(5L, "CMYK colours", 8L, "Lab colours", 9L, "Lab colours", 32803L, "a camera's raw mosaic");

    /** Empty if the page's samples run past the end of the file. */
    static Optional<TiffPage> of(ByteSource source, TiffTags tags, long directory, long link) throws InputException {
        refuseExotic(source, tags);
        if (tags.entries().values().stream().anyMatch(OtherTags::isUnreadableLayout)) {
            return Optional.empty();
        }
        if (!tags.has(TAG_STRIP_OFFSETS) && !tags.has(TAG_TILE_OFFSETS)) {
            return Optional.empty();
        }
        FrameShape shape = storedShape(source, tags);
        Segments segments = Segments.of(source, tags, shape.width(), shape.height());
        if (!segments.areAllIn(source)) {
            return Optional.empty();
        }
        int growth = shape.sampleType().bits() / shape.bitDepth();
        Limits.checkExpansion(source, shape, Math.min(segments.storedBytes(), source.length()) * growth);
        if (segments.tiled()) {
            Limits.checkExpansion(
                    source,
                    Limits.shape(source, segments.width(), segments.height(), shape.sampleType(), shape.color()),
                    source.length() * growth);
        }
        boolean plain = hasPlainSamples(tags, shape);
        if (plain && segments.storedBytes() < shape.byteCount()) {
            return Optional.empty();
        }
        FrameNotes notes = tags.notes().orElse(FrameNotes.NONE);
        return Optional.of(new TiffPage(
                directory,
                link,
                notes.refine(shape),
                notes.info(),
                notes.metadata().get(MetadataKey.PIXEL_SIZE),
                plain && segments.areOneRun(shape) ? segments.offsets()[0] : FormatReader.NO_OFFSET));
    }

    TiffPage withInfo(FrameInfo other) {
        return new TiffPage(directory, link, shape, other, pixelSize, pixels);
    }

    /** In these the page that we would read is a thumbnail or one plane of many. */
    private static void refuseExotic(ByteSource source, TiffTags tags) throws InputException {
        if (tags.numbers(DNG_VERSION).length > 0) {
            throw source.error(
                    "is a DNG camera raw file, which rawreel does not read; convert it to FITS or plain TIFF first");
        }
        if (tags.has(SUB_IFD) && (tags.number(TAG_NEW_SUBFILE_TYPE, 0) & 1) != 0) {
            throw source.error(
                    "keeps its picture in a SubIFD behind a thumbnail, as camera raw files do; convert it to FITS or plain TIFF first");
        }
        if (tags.number(IMAGE_DEPTH, 1) > 1) {
            throw source.error("is a volume TIFF (ImageDepth " + tags.number(IMAGE_DEPTH, 1)
                    + "), which rawreel does not read; save it with a page for each plane");
        }
    }

    static FrameShape storedShape(ByteSource source, TiffTags tags) throws InputException {
        long photometric = tags.number(TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO);
        long samples = tags.samplesPerPixel();
        long bits = tags.number(TAG_BITS_PER_SAMPLE, 1);
        long format = tags.number(TAG_SAMPLE_FORMAT, TiffTags.UNSIGNED);
        ColorLayout color = tags.isColor() ? ColorLayout.RGB : ColorLayout.MONO;
        if ((photometric > PALETTE && photometric != Y_CB_CR)
                || samples > color.channels() + 1
                || samples < color.channels()) {
            throw source.error(
                    "a page has " + COLOR_SPACES.getOrDefault(photometric, "PhotometricInterpretation " + photometric)
                            + " with " + samples + " samples a pixel; only grey and RGB pages can be read");
        }
        for (int tag : List.of(TAG_BITS_PER_SAMPLE, TAG_SAMPLE_FORMAT)) {
            if (Arrays.stream(tags.numbers(tag)).limit(samples).distinct().count() > 1) {
                throw source.error("a page's channels differ in their " + TagNames.of(tag)
                        + ", which rawreel does not read; save it with 8 or 16 bits for each");
            }
        }
        for (SampleType type : SampleType.values()) {
            if (TiffTags.sampleFormat(type) == format
                    && bits >= 1
                    && (type.isUnsigned() ? bits <= type.bits() : bits == type.bits())) {
                return Limits.shape(
                                source, tags.number(TAG_IMAGE_WIDTH, 0), tags.number(TAG_IMAGE_LENGTH, 0), type, color)
                        .withBitDepth((int) bits);
            }
        }
        throw source.error("a page has " + bits + "-bit samples of SampleFormat " + format
                + ", which is none of the ten sample types");
    }

    private static boolean hasPlainSamples(TiffTags tags, FrameShape shape) {
        return tags.number(TAG_COMPRESSION, 1) == 1
                && tags.number(TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO) != Y_CB_CR
                && tags.samplesPerPixel() == shape.channels()
                && (shape.channels() == 1 || tags.number(TAG_PLANAR_CONFIGURATION, 1) == 1)
                && tags.number(TAG_FILL_ORDER, 1) == 1
                && shape.bitDepth() == shape.sampleType().bits();
    }
}
