package dev.rawreel.format.seq;

import static dev.rawreel.format.header.Field.Type.F64;
import static dev.rawreel.format.header.Field.Type.I32;
import static dev.rawreel.format.header.Field.Type.I64;
import static dev.rawreel.format.header.Field.Type.TEXT;
import static dev.rawreel.format.header.Field.Type.U16;
import static dev.rawreel.format.header.Field.Type.U32;
import static dev.rawreel.format.header.Field.Type.WIDE_TEXT;

import dev.rawreel.format.ZeroStamps;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldSyntax;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;

/** The 1024 bytes at the start of a SEQ file. */
record SeqHeader(FieldBlock block) {

    static final int SIZE = 1024;

    /** Where version 5 puts its first uncompressed frame, although HeaderSize still says 1024. */
    static final int VERSION_5_START = 8192;

    static final FieldTable FIELDS = new FieldTable();
    static final Field MAGIC = FIELDS.add(0, U32, "MagicNumber");
    static final Field NAME = FIELDS.add(4, WIDE_TEXT, "Name", 24);
    static final Field VERSION = FIELDS.add(28, I32, "Version");
    static final Field HEADER_SIZE = FIELDS.add(32, I32, "HeaderSize");
    static final Field DESCRIPTION = FIELDS.add(36, WIDE_TEXT, "Description", 512);
    static final Field WIDTH = FIELDS.add(548, U32, "ImageWidth");
    static final Field HEIGHT = FIELDS.add(552, U32, "ImageHeight");
    static final Field BIT_DEPTH = FIELDS.add(556, U32, "ImageBitDepth");
    static final Field BIT_DEPTH_REAL = FIELDS.add(560, U32, "ImageBitDepthReal");
    static final Field IMAGE_BYTES = FIELDS.add(564, U32, "ImageSizeBytes");
    static final Field IMAGE_FORMAT = FIELDS.add(568, U32, "ImageFormat");
    static final Field FRAME_COUNT = FIELDS.add(572, U32, "AllocatedFrames");
    static final Field ORIGIN = FIELDS.add(576, U32, "Origin");
    static final Field STRIDE = FIELDS.add(580, U32, "TrueImageSize");
    static final Field FRAME_RATE = FIELDS.add(584, F64, "FrameRate");
    static final Field DESCRIPTION_FORMAT = FIELDS.add(592, I32, "DescriptionFormat");
    static final Field REFERENCE_FRAME = FIELDS.add(596, U32, "ReferenceFrame");
    static final Field FIXED_SIZE = FIELDS.add(600, U32, "FixedSize");
    static final Field FLAGS = FIELDS.add(604, U32, "Flags");
    static final Field BAYER_PATTERN = FIELDS.add(608, I32, "BayerPattern");
    static final Field TIME_OFFSET = FIELDS.add(612, I32, "TimeOffsetUS");
    static final Field EXTENDED_HEADER_SIZE = FIELDS.add(616, I32, "ExtendedHeaderSize");
    static final Field COMPRESSION = FIELDS.add(620, U32, "CompressionFormat");
    static final Field REFERENCE_TIME = FIELDS.add(624, U32, "ReferenceTime");
    static final Field REFERENCE_MILLIS = FIELDS.add(628, U16, "ReferenceTimeMS");
    static final Field REFERENCE_MICROS = FIELDS.add(630, U16, "ReferenceTimeUS");
    static final Field H264_GOP = FIELDS.add(632, U32, "H264GOP");
    static final Field H264_BITRATE = FIELDS.add(636, U32, "H264Bitrate");
    static final Field JPEG_QUALITY = FIELDS.add(640, U32, "JPEGQualityInfo");
    static final Field H264_DECODE_FORMAT = FIELDS.add(644, U32, "H264DecodeFormat");
    static final Field INDEX_OFFSET = FIELDS.add(648, I64, "IndexOffset");
    static final Field OLDEST_FRAME = FIELDS.add(656, U32, "OldestFrameIndex");
    static final Field ALIGNMENT = FIELDS.add(660, U32, "BytesAlignment");

    /** Set in JPEGQualityInfo by every version that gives the field that meaning. */
    static final long NO_EMBEDDED_METADATA = 0x8000_0000L;

    private static final Field ASCII_DESCRIPTION =
            new Field(DESCRIPTION.name(), DESCRIPTION.offset(), TEXT, DESCRIPTION.count());
    static final int ASCII = 1;
    static final int BINARY = 2;

    static {
        Control version = Control.of("the version", "seq-version N");
        FIELDS.layOut(Control.FORMAT, MAGIC, HEADER_SIZE, EXTENDED_HEADER_SIZE);
        FIELDS.layOut(version, VERSION);
        FIELDS.layOut(Control.SIZE, WIDTH, HEIGHT, IMAGE_BYTES);
        FIELDS.layOut(Control.DEPTH, BIT_DEPTH, BIT_DEPTH_REAL);
        FIELDS.layOut(Control.ENCODING, IMAGE_FORMAT, COMPRESSION, FIXED_SIZE, INDEX_OFFSET);
        FIELDS.layOut(Control.COUNT, FRAME_COUNT);
        FIELDS.layOut(Control.of("the alignment", "seq-alignment N"), STRIDE, ALIGNMENT);
        FIELDS.layOut(new Control("the order of the frames", "damage loop-order", ""), OLDEST_FRAME);
        FIELDS.rule(FieldRule.of(
                DESCRIPTION.name(),
                "text of up to 255 characters; with DescriptionFormat 1, 511 of ASCII; with 2, 512 bytes in hexadecimal",
                text -> FieldSyntax.text(text, StandardCharsets.UTF_8, 2 * DESCRIPTION.size())));
        FIELDS.rule(upTo(DESCRIPTION_FORMAT, BINARY));
        FIELDS.rule(upTo(REFERENCE_MILLIS, 999));
        FIELDS.rule(upTo(REFERENCE_MICROS, 999));
    }

    private static FieldRule upTo(Field field, int max) {
        return FieldRule.of(
                field.name(),
                "0 to " + max,
                text -> FieldSyntax.integer(text.strip(), 0, max)
                        .flatMap(any -> FieldSyntax.numbers(field.type(), text)));
    }

    static SeqHeader blank() {
        return new SeqHeader(new FieldBlock(SIZE)
                .set(MAGIC, 0xFEED)
                .setText(NAME, "Norpix seq")
                .set(HEADER_SIZE, SIZE));
    }

    long get(Field field) {
        return block.integer(field);
    }

    long version() {
        return get(VERSION);
    }

    /** The fields from ReferenceFrame on, which are padding up to version 3, read as 0 there. */
    long late(Field field) {
        return version() >= 4 ? get(field) : 0;
    }

    boolean hasBinaryDescription() {
        return get(DESCRIPTION_FORMAT) == BINARY;
    }

    String description() {
        if (hasBinaryDescription()) {
            return "";
        }
        return block.text(get(DESCRIPTION_FORMAT) == ASCII ? ASCII_DESCRIPTION : DESCRIPTION);
    }

    /** StreamPix 5.16 to 5.18 kept metadata after the header and after each frame, sized by two later-reused fields. */
    long embeddedBytes(Field sizeField) {
        return version() == 4 && (get(JPEG_QUALITY) & NO_EMBEDDED_METADATA) == 0 ? get(sizeField) : 0;
    }

    Metadata metadata() {
        double rate = block.real(FRAME_RATE);
        Instant reference = SeqStamps.toInstant(late(REFERENCE_TIME), late(REFERENCE_MILLIS), late(REFERENCE_MICROS));
        return Metadata.EMPTY
                .with(
                        MetadataKey.DESCRIPTION,
                        SeqDescription.parse(description()).text())
                .with(MetadataKey.FRAME_RATE, rate > 0 && Double.isFinite(rate) ? rate : null)
                .with(MetadataKey.START_TIME, ZeroStamps.timeOf(reference, false));
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = FIELDS.describe(block);
        fields.put(
                DESCRIPTION.name(),
                hasBinaryDescription() ? HexFormat.of().formatHex(block.raw(DESCRIPTION)) : description());
        return fields;
    }
}
