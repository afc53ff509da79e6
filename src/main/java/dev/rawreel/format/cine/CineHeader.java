package dev.rawreel.format.cine;

import static dev.rawreel.format.header.Field.Type.I32;
import static dev.rawreel.format.header.Field.Type.I64;
import static dev.rawreel.format.header.Field.Type.TEXT;
import static dev.rawreel.format.header.Field.Type.U16;
import static dev.rawreel.format.header.Field.Type.U32;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.Findings;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fixed structures at the start of a CINE file.
 *
 * @param palette the 256 greys that 8-bit files of version 0 have after the bitmap header, or nothing
 */
record CineHeader(FieldBlock file, FieldBlock bitmap, ByteBuffer palette, Setup setup) {
    static final ByteBuffer NO_PALETTE = ByteBuffer.allocate(0);
    private static final int PALETTE_BYTES = 1024;

    static final int FILE_SIZE = 44;
    static final int BITMAP_SIZE = 40;

    /** Values of Compression. Packing does not show there. */
    static final int JPEG = 1;

    static final int RAW_COLOR = 2;

    /** The top byte of CFA marks the grey heads of a camera with several. */
    static final long CFA_CODE_BITS = 0x00FF_FFFF;

    static final FieldTable FILE_FIELDS = new FieldTable();
    static final Field TYPE = FILE_FIELDS.add(0, TEXT, "Type", 2);
    static final Field HEADER_SIZE = FILE_FIELDS.add(2, U16, "Headersize");
    static final Field COMPRESSION = FILE_FIELDS.add(4, U16, "Compression");
    static final Field VERSION = FILE_FIELDS.add(6, U16, "Version");
    static final Field FIRST_RECORDED = FILE_FIELDS.add(8, I32, "FirstMovieImage");
    static final Field RECORDED_COUNT = FILE_FIELDS.add(12, U32, "TotalImageCount");
    static final Field FIRST_SAVED = FILE_FIELDS.add(16, I32, "FirstImageNo");
    static final Field IMAGE_COUNT = FILE_FIELDS.add(20, U32, "ImageCount");
    static final Field BITMAP_OFFSET = FILE_FIELDS.add(24, U32, "OffImageHeader");
    static final Field SETUP_OFFSET = FILE_FIELDS.add(28, U32, "OffSetup");
    static final Field TABLE_OFFSET = FILE_FIELDS.add(32, U32, "OffImageOffsets");
    static final Field TRIGGER_TIME = FILE_FIELDS.add(36, I64, "TriggerTime");

    static final FieldTable BITMAP_FIELDS = new FieldTable();
    static final Field BI_SIZE = BITMAP_FIELDS.add(0, U32, "biSize");
    static final Field WIDTH = BITMAP_FIELDS.add(4, I32, "biWidth");
    static final Field HEIGHT = BITMAP_FIELDS.add(8, I32, "biHeight");
    static final Field PLANES = BITMAP_FIELDS.add(12, U16, "biPlanes");
    static final Field BIT_COUNT = BITMAP_FIELDS.add(14, U16, "biBitCount");
    static final Field PACKING = BITMAP_FIELDS.add(16, U32, "biCompression");
    static final Field IMAGE_BYTES = BITMAP_FIELDS.add(20, U32, "biSizeImage");
    static final Field X_PER_METER = BITMAP_FIELDS.add(24, I32, "biXPelsPerMeter");
    static final Field Y_PER_METER = BITMAP_FIELDS.add(28, I32, "biYPelsPerMeter");
    static final Field COLORS_USED = BITMAP_FIELDS.add(32, U32, "biClrUsed");
    static final Field LEVELS = BITMAP_FIELDS.add(36, U32, "biClrImportant");

    static {
        FILE_FIELDS.layOut(Control.FORMAT, TYPE, HEADER_SIZE, BITMAP_OFFSET, SETUP_OFFSET, TABLE_OFFSET);
        FILE_FIELDS.layOut(Control.COLOR, COMPRESSION);
        FILE_FIELDS.layOut(Control.of("the version", "cine-version N"), VERSION);
        FILE_FIELDS.layOut(Control.COUNT, IMAGE_COUNT);
        FILE_FIELDS.rule(FieldRule.of(
                TRIGGER_TIME.name(), "a time from 1970 to 2106, such as 2024-03-01T21:30:00.5Z", Time64::parse));
        BITMAP_FIELDS.layOut(Control.FORMAT, BI_SIZE, PLANES, COLORS_USED);
        BITMAP_FIELDS.layOut(Control.SIZE, WIDTH, HEIGHT, IMAGE_BYTES);
        BITMAP_FIELDS.layOut(Control.DEPTH, BIT_COUNT, LEVELS);
        BITMAP_FIELDS.layOut(Control.ENCODING, PACKING);
    }

    /** The mosaics of CFA codes 3 to 6, seen in the upright picture. Codes 1 and 2 are not 2x2 cells. */
    private static final List<ColorLayout> MOSAICS =
            List.of(ColorLayout.BAYER_GBRG, ColorLayout.BAYER_RGGB, ColorLayout.BAYER_GRBG, ColorLayout.BAYER_BGGR);

    private static final int FIRST_MOSAIC_CODE = 3;

    static CineHeader blank() {
        FieldBlock file = new FieldBlock(Buffers.allocate(FILE_SIZE).put(0, "CI".getBytes(StandardCharsets.US_ASCII)));
        return new CineHeader(
                file.set(VERSION, 1),
                new FieldBlock(BITMAP_SIZE).set(BI_SIZE, BITMAP_SIZE).set(PLANES, 1),
                NO_PALETTE,
                Setup.blank());
    }

    static CineHeader read(ByteSource source, Optional<Charset> codePage, Findings findings) throws InputException {
        FieldBlock file = new FieldBlock(source.read(0, FILE_SIZE, "the CINE header"));
        if (file.integer(VERSION) > 1) {
            throw VERSION.unexpected(source, file.integer(VERSION), "0 or 1");
        }
        if (file.integer(COMPRESSION) > RAW_COLOR) {
            throw COMPRESSION.unexpected(source, file.integer(COMPRESSION), "0, 1 or 2");
        }
        FieldBlock bitmap = new FieldBlock(source.read(file.integer(BITMAP_OFFSET), BITMAP_SIZE, "the bitmap header"));
        long offset = file.integer(SETUP_OFFSET);
        int shortest = Setup.field("Length").end();
        Setup start = new Setup(new FieldBlock(source.read(offset, shortest, "SETUP")));
        if (start.get("Mark") != Setup.MARK) {
            throw SETUP_OFFSET.unexpected(source, offset, "the place of a SETUP, which has the mark ST");
        }
        long room = file.integer(TABLE_OFFSET) - offset;
        if (room < shortest) {
            throw TABLE_OFFSET.unexpected(source, file.integer(TABLE_OFFSET), "a place after SETUP");
        }
        long length = start.get("Length");
        if (length < shortest || length > room) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "SETUP's Length is " + length
                            + ", which cannot be; its newer fields and the frame times are ignored");
            length = Math.min(room, Setup.field("Description").end());
        }
        long bitmapEnd = file.integer(BITMAP_OFFSET) + BITMAP_SIZE;
        ByteBuffer palette = file.integer(VERSION) == 0
                        && bitmap.integer(BIT_COUNT) == Byte.SIZE
                        && offset == bitmapEnd + PALETTE_BYTES
                ? source.read(bitmapEnd, PALETTE_BYTES, "the palette")
                : NO_PALETTE;
        if (file.integer(HEADER_SIZE) != FILE_SIZE
                || file.integer(BITMAP_OFFSET) != FILE_SIZE
                || offset != bitmapEnd + palette.limit()) {
            findings.warn(Warning.Kind.IRREGULAR, "there are gaps between the headers, whose bytes are ignored");
        }
        return new CineHeader(
                file, bitmap, palette, new Setup(new FieldBlock(source.read(offset, length, "SETUP"), codePage)));
    }

    /** The CFA code of a layout. pims opens an interpolated colour file only if it names some filter. */
    static int cfaCode(ColorLayout color) {
        return color == ColorLayout.MONO ? 0 : FIRST_MOSAIC_CODE + Math.max(0, MOSAICS.indexOf(color));
    }

    CineHeader copy() {
        return new CineHeader(
                file.copy(), bitmap.copy(), palette, new Setup(setup.block().copy()));
    }

    CinePixels pixels(ByteSource source) throws InputException {
        Optional<CinePixels> pixels = file.integer(COMPRESSION) == JPEG
                ? Optional.of(CinePixels.UNCOMPRESSED)
                : CinePixels.ofCode(bitmap.integer(PACKING));
        if (pixels.isEmpty()) {
            throw PACKING.unexpected(source, bitmap.integer(PACKING), "0, 256 (P10) or 1024 (P12L)");
        }
        return pixels.get();
    }

    FrameShape shape(ByteSource source, CinePixels pixels) throws InputException {
        long bits = pixels == CinePixels.UNCOMPRESSED ? bitmap.integer(BIT_COUNT) : Short.SIZE;
        if (bits != 8 && bits != 16 && bits != 24 && bits != 48) {
            throw BIT_COUNT.unexpected(source, bits, "8, 16, 24 or 48");
        }
        ColorLayout color = bits >= 24 ? ColorLayout.RGB : mosaic();
        SampleType type = Samples.unsignedFor(bits / color.channels());
        long declared =
                setup.has("RealBPP") ? setup.get("RealBPP") : Long.numberOfTrailingZeros(bitmap.integer(LEVELS));
        return Limits.shape(source, bitmap.integer(WIDTH), Math.abs(bitmap.integer(HEIGHT)), type, color)
                .withBitDepth(pixels.bitDepth(declared >= 1 && declared <= type.bits() ? (int) declared : type.bits()));
    }

    int offsetBytes() {
        return file.integer(VERSION) == 0 ? Integer.BYTES : Long.BYTES;
    }

    /** Software before November 1997 stored the seconds where the fraction is now. */
    Optional<Instant> trigger() {
        long stored = file.integer(TRIGGER_TIME);
        boolean old = stored >>> Integer.SIZE == 0 && !setup.isOurs();
        return stored == 0
                ? Optional.empty()
                : Optional.of(old ? Instant.ofEpochSecond(stored) : Time64.toInstant(stored));
    }

    /** Whether the palette says more than that each value is its own grey. */
    boolean hasColorPalette() {
        return IntStream.range(0, palette.limit() / Integer.BYTES)
                .anyMatch(i -> (palette.getInt(i * Integer.BYTES) & 0xFFFFFF) != i * 0x010101);
    }

    /** How far the camera's frame numbers step from one saved image to the next. */
    long numberStep() {
        double factor = setup.decimation();
        return factor == Math.rint(factor) && factor <= Integer.MAX_VALUE ? (long) factor : 1;
    }

    /** The camera's number for a saved image. In a decimated file FirstImageNo is divided by the factor. */
    long frameNumber(int image) {
        long first = file.integer(FIRST_SAVED) * numberStep();
        long undivided = setup.get("UndecFirst");
        return (setup.has("UndecFirst") && Math.abs(undivided - first) < numberStep() ? undivided : first)
                + image * numberStep();
    }

    Metadata metadata() {
        long x = bitmap.integer(X_PER_METER);
        long y = bitmap.integer(Y_PER_METER);
        return setup.metadata()
                .with(MetadataKey.PIXEL_SIZE, x > 0 && y > 0 ? new PixelSize(microns(x), microns(y)) : null);
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = FILE_FIELDS.describe(file);
        fields.put(TRIGGER_TIME.name(), trigger().orElse(Instant.EPOCH).toString());
        fields.putAll(BITMAP_FIELDS.describe(bitmap));
        fields.putAll(SetupFields.TABLE.describe(setup.block()));
        if (setup.has("TrigTC")) {
            fields.put(
                    "TrigTC",
                    TimeCodes.format(Buffers.wrap(setup.block().raw(Setup.field("TrigTC")))
                            .getInt(0)));
        }
        return fields;
    }

    /** Rounded to the nanometre, which undoes the field's own rounding. */
    private static double microns(long pixelsPerMeter) {
        return Math.round(1e9 / pixelsPerMeter) / 1e3;
    }

    ColorLayout mosaic() {
        long code = setup.get("CFA") & CFA_CODE_BITS;
        if (file.integer(COMPRESSION) != RAW_COLOR || code == 0) {
            return ColorLayout.MONO;
        }
        long index = code - FIRST_MOSAIC_CODE;
        return index >= 0 && index < MOSAICS.size() ? MOSAICS.get((int) index) : ColorLayout.BAYER_UNKNOWN;
    }
}
