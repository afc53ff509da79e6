package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_FILL_ORDER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PREDICTOR;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/**
 * Puts together a page that is compressed, tiled or otherwise not plain. Decompressors see single strips or tiles and
 * never the directory, so that nothing can understand the layout in another way.
 */
final class PageDecoder {
    static final int NONE = 1;
    static final int LZW = 5;
    static final int OLD_JPEG = 6;
    static final int JPEG = 7;
    static final int DEFLATE = 8;
    static final int OLD_DEFLATE = 32946;
    static final int PACK_BITS = 32773;

    private static final String REMEDY = "; save it as uncompressed TIFF";
    private static final Map<Integer, String> OTHER_COMPRESSIONS = Map.of(
            34712, "JPEG 2000", 34887, "LERC", 34925, "LZMA", 50000, "Zstandard", 50001, "WebP", 50002, "JPEG XL");

    private final ByteSource source;
    private final ByteOrder order;
    private final TiffTags tags;
    private final FrameShape shape;
    private final Segments segments;
    private final int compression;
    private final int predictor;
    private final int planes;

    /** The samples of a pixel in one strip or tile, with alpha. */
    private final int samples;

    private final boolean yCbCr;

    PageDecoder(ByteSource source, ByteOrder order, TiffTags tags) throws InputException {
        this.source = source;
        this.order = order;
        this.tags = tags;
        shape = TiffPage.storedShape(source, tags);
        segments = Segments.of(source, tags, shape.width(), shape.height());
        compression = (int) tags.number(TAG_COMPRESSION, NONE);
        // libtiff and ImageJ pass over a predictor that was left on an uncompressed page.
        predictor = compression == NONE || isJpeg() ? 1 : (int) Math.max(1, tags.number(TAG_PREDICTOR, 1));
        int all = (int) tags.samplesPerPixel();
        planes = tags.number(TAG_PLANAR_CONFIGURATION, 1) == 2 ? all : 1;
        samples = all / planes;
        yCbCr = tags.number(TAG_PHOTOMETRIC_INTERPRETATION, 1) == TiffPage.Y_CB_CR;
    }

    void decode(String name, ByteBuffer into) throws InputException {
        refuseRareCompression(name);
        refuseRareSamples(name);
        try {
            if (compression == OLD_JPEG) {
                JpegSegments.decodeOld(source, tags, segments, shape, into);
                return;
            }
            long perPlane = (long) Segments.ceilDiv(shape.width(), segments.width())
                    * Segments.ceilDiv(shape.height(), segments.height());
            if (segments.offsets().length < perPlane * planes) {
                throw new IOException(
                        "it lists " + segments.offsets().length + " of its " + perPlane * planes + " strips or tiles");
            }
            for (int index = 0; index < perPlane * Math.min(planes, shape.channels()); index++) {
                place(index, (int) (index % perPlane), (int) (index / perPlane), into);
            }
            if (yCbCr && compression == JPEG && planes == 1) {
                // As in libtiff, whatever range the directory gives.
                YCbCr.convertAsJpeg(shape, into);
            } else if (yCbCr) {
                YCbCr.toRgb(tags, shape, into);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException e) {
            throw new InputException(
                    null, name + " cannot be decoded: it is damaged, or of a rare layout: " + Failures.describe(e), e);
        }
    }

    private boolean isJpeg() {
        return compression == JPEG || compression == OLD_JPEG;
    }

    private boolean isFax() {
        return compression > NONE && compression < LZW;
    }

    private void refuseRareCompression(String name) throws InputException {
        if ((compression < NONE || compression > DEFLATE) && compression != OLD_DEFLATE && compression != PACK_BITS) {
            throw new InputException(
                    null,
                    name + " has " + OTHER_COMPRESSIONS.getOrDefault(compression, "an unknown") + " compression ("
                            + compression + "), which rawreel does not read" + REMEDY);
        }
    }

    private void refuseRareSamples(String name) throws InputException {
        SampleType type = shape.sampleType();
        boolean wholeWords = shape.bitDepth() == type.bits() && !type.isComplex();
        String rare = "";
        // libtiff takes the differences of floats' bits as it does those of integers.
        boolean known =
                predictor == RowSamples.DIFFERENCES || (predictor == RowSamples.BYTE_PLANES && !type.isInteger());
        if (predictor > 1 && !(wholeWords && known)) {
            rare = "predictor " + predictor;
        } else if ((isJpeg() && (type != SampleType.UINT8 || !wholeWords))
                || (isFax() && shape.bitDepth() * samples != 1)) {
            rare = "compression " + compression;
        } else if (yCbCr && !(wholeWords && type.isUnsigned() && type.bits() <= Short.SIZE)) {
            rare = "YCbCr colours";
        }
        if (!rare.isEmpty()) {
            throw new InputException(
                    null,
                    name + " has " + rare + " with " + shape.bitDepth() + "-bit samples of the type " + type
                            + ", which rawreel does not read" + REMEDY);
        }
    }

    /** Copies the part of a strip or tile that lies on the page. */
    private void place(int index, int inPlane, int plane, ByteBuffer into) throws IOException {
        int across = Segments.ceilDiv(shape.width(), segments.width());
        int left = inPlane % across * segments.width();
        int top = inPlane / across * segments.height();
        int columns = Math.min(segments.width(), shape.width() - left);
        int rows = Math.min(segments.height(), shape.height() - top);
        Limits.check(
                source,
                "the size of a strip or tile",
                (long) segments.width() * rows * samples * shape.sampleType().bytes(),
                Limits.STORED_FRAME_BYTES);
        byte[] block = samplesOf(index, plane, columns, rows);
        int size = shape.sampleType().bytes();
        int channels = shape.channels();
        int kept = planes > 1 ? 1 : channels;
        for (int y = 0; y < rows; y++) {
            int from = y * segments.width() * samples * size;
            int to = (((top + y) * shape.width() + left) * channels + plane) * size;
            if (samples == channels) {
                into.put(to, block, from, columns * channels * size);
                continue;
            }
            for (int x = 0; x < columns; x++) {
                into.put(to + x * channels * size, block, from + x * samples * size, kept * size);
            }
        }
    }

    /** The first rows of a strip or tile at its full width, as little-endian samples. */
    private byte[] samplesOf(int index, int plane, int columns, int rows) throws IOException {
        if (segments.offsets()[index] == 0 || segments.sizes()[index] == 0) {
            throw new IOException("its strip or tile " + index + " was never written");
        }
        byte[] stored = source.readBytes(
                segments.offsets()[index],
                Limits.check(source, "the size of a strip or tile", segments.sizes()[index], Limits.STORED_FRAME_BYTES),
                "a strip or tile");
        if (compression == JPEG) {
            if (yCbCr && planes > 1 && YCbCr.Subsampling.of(tags).isUsed()) {
                throw new IOException("its JPEG planes are subsampled");
            }
            return JpegSegments.decode(tags, stored, segments, columns, rows, samples);
        }
        if (tags.number(TAG_FILL_ORDER, 1) == 2) {
            for (int i = 0; i < stored.length; i++) {
                stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
            }
        }
        if (yCbCr && YCbCr.Subsampling.of(tags).isUsed() && (planes == 1 || plane == 1 || plane == 2)) {
            return upsampled(stored, rows);
        }
        return unpack(stored, segments.width(), rows, samples);
    }

    private byte[] upsampled(byte[] stored, int rows) throws IOException {
        YCbCr.Subsampling cell = YCbCr.Subsampling.of(tags);
        if (predictor > 1 || samples > 3) {
            throw new IOException("its colours are subsampled, and have a predictor or alpha");
        }
        byte[] cells = unpack(
                stored,
                Segments.ceilDiv(segments.width(), cell.width()),
                Segments.ceilDiv(rows, cell.height()),
                planes > 1 ? 1 : cell.width() * cell.height() + 2);
        return cell.expand(
                cells, segments.width(), rows, samples, shape.sampleType().bytes());
    }

    private byte[] unpack(byte[] stored, int width, int rows, int perPixel) throws IOException {
        RowSamples layout = new RowSamples(width, perPixel, shape.bitDepth(), shape.sampleType());
        int size = (int) Limits.check(
                source, "the size of a strip or tile", layout.storedBytes() * rows, Limits.STORED_FRAME_BYTES);
        byte[] packed = switch (compression) {
            case NONE -> Decompressors.copy(stored, size);
            case LZW -> Decompressors.lzw(stored, size);
            case DEFLATE, OLD_DEFLATE -> Decompressors.inflate(stored, size);
            case PACK_BITS -> Decompressors.packBits(stored, size);
            default -> FaxSegments.decode(tags, stored, width, rows);
        };
        return layout.toSamples(packed, order, predictor);
    }
}
