package dev.rawreel.format.seq;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.SplitBitsCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.format.header.Field;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.Packing;
import dev.rawreel.model.SampleType;
import java.util.Locale;
import java.util.Optional;

/** What a SEQ header says about its pixels. */
sealed interface SeqStorage {

    FrameShape shape();

    /** The name of the encoding. */
    String label();

    /** Pixels in a known layout. */
    record Known(FrameShape shape, SeqPixels pixels, PixelCodec codec) implements SeqStorage {
        @Override
        public String label() {
            return pixels.label();
        }
    }

    /** Pictures that ffmpeg decodes to 8 bits. */
    record H264(FrameShape shape) implements SeqStorage {
        @Override
        public String label() {
            return "h.264";
        }
    }

    /**
     * Pixels that cannot be decoded.
     *
     * @param needsPacking whether a {@link Packing} would help; then frames have fixed slots and their times are known
     */
    record Unknown(FrameShape shape, String label, String reason, boolean needsPacking) implements SeqStorage {}

    static SeqStorage of(ByteSource source, SeqHeader header, Options options, Findings findings)
            throws InputException {
        long code = header.get(SeqHeader.IMAGE_FORMAT);
        Optional<SeqPixels> listed = SeqCodes.isColorJpeg(code) ? Optional.of(SeqPixels.JPEG) : SeqPixels.ofCode(code);
        if (listed.isEmpty()) {
            return undocumented(source, header, SeqCodes.formatName(code), SeqHeader.IMAGE_FORMAT);
        }
        SeqDescription tags = SeqDescription.parse(header.description());
        SeqPixels pixels = listed.get();
        ColorLayout color = pixels.colorOf(code);
        color = color == ColorLayout.RGB ? color : tags.bayer().orElse(color);
        if (isJpegCompressed(source, header)) {
            pixels = SeqPixels.JPEG;
        } else if (header.late(SeqHeader.COMPRESSION) == SeqCodes.H264_COMPRESSION
                && header.get(SeqHeader.BIT_DEPTH_REAL) <= Byte.SIZE) {
            findings.unconfirmed("H.264");
            return new H264(Limits.shape(
                    source, header.get(SeqHeader.WIDTH), header.get(SeqHeader.HEIGHT), SampleType.UINT8, color));
        } else if (header.late(SeqHeader.COMPRESSION) != 0) {
            return undocumented(
                    source, header, SeqCodes.compressionName(header.get(SeqHeader.COMPRESSION)), SeqHeader.COMPRESSION);
        } else if (pixels.isPacked()) {
            Optional<Packing> packing = options.get(ReadOptions.PACKING).or(tags::packing);
            if (packing.isEmpty() && pixels.ambiguousPacking().isPresent()) {
                return new Unknown(
                        shape(source, header, pixels, color),
                        "packed",
                        "ImageFormat " + code
                                + " is packed in a way that NorPix does not document; its packing may be lsb, msb, gige or mipi",
                        true);
            }
            pixels = packing.map(SeqPixels::packedAs).orElse(pixels);
        } else if (pixels == SeqPixels.UNCOMPRESSED
                && color != ColorLayout.RGB
                && header.get(SeqHeader.BIT_DEPTH) == Integer.SIZE) {
            pixels = SeqPixels.MONO32;
        }
        FrameShape shape = shape(source, header, pixels, color);
        if (pixels.isGuessed() || SeqCodes.isColorJpeg(code)) {
            findings.unconfirmed(pixels.label() + " (ImageFormat " + code + ")");
        }
        if (!pixels.isCoded()) {
            requireRoom(source, header, pixels, shape);
        }
        return new Known(shape, pixels, pixels.codec(shape));
    }

    /** Up to version 3 the field is padding, so there it counts only if a JPEG really follows. */
    private static boolean isJpegCompressed(ByteSource source, SeqHeader header) throws InputException {
        return header.get(SeqHeader.COMPRESSION) == SeqCodes.JPEG_COMPRESSION
                && (header.version() >= 4 || RecordKind.PICTURE.lengthAt(source, SeqHeader.SIZE) > 0);
    }

    private static FrameShape shape(ByteSource source, SeqHeader header, SeqPixels pixels, ColorLayout color)
            throws InputException {
        long pixelBits = header.get(SeqHeader.BIT_DEPTH);
        SampleType type = pixels.sampleType(pixelBits, color.channels());
        int depth = pixels.bitDepth(header.get(SeqHeader.BIT_DEPTH_REAL), type);
        FrameShape shape = Limits.shape(source, header.get(SeqHeader.WIDTH), header.get(SeqHeader.HEIGHT), type, color)
                .withBitDepth(depth);
        if (!pixels.accepts(shape)) {
            throw SeqHeader.WIDTH.unexpected(source, shape.width(), "a width that " + pixels.label() + " can hold");
        }
        if (pixels.codec(shape) instanceof SplitBitsCodec && depth != 10 && depth != 12) {
            throw SeqHeader.BIT_DEPTH_REAL.unexpected(
                    source, header.get(SeqHeader.BIT_DEPTH_REAL), "10 or 12 for " + pixels.label());
        }
        // For the other layouts nobody knows what StreamPix puts here, and ImageSizeBytes is the check.
        if (!pixels.isGuessed() && !pixels.isCoded() && pixelBits != pixels.pixelBits(shape)) {
            throw SeqHeader.BIT_DEPTH.unexpected(
                    source,
                    pixelBits,
                    pixels.pixelBits(shape) + " for ImageFormat " + header.get(SeqHeader.IMAGE_FORMAT));
        }
        return shape;
    }

    private static void requireRoom(ByteSource source, SeqHeader header, SeqPixels pixels, FrameShape shape)
            throws InputException {
        long tight = pixels.codec(shape).maxStoredBytes(shape);
        if (header.get(SeqHeader.IMAGE_BYTES) < tight) {
            throw SeqHeader.IMAGE_BYTES.unexpected(
                    source,
                    header.get(SeqHeader.IMAGE_BYTES),
                    "at least " + tight + " for " + shape + " as " + pixels.label());
        }
    }

    private static SeqStorage undocumented(ByteSource source, SeqHeader header, String name, Field field)
            throws InputException {
        long code = header.get(SeqHeader.IMAGE_FORMAT);
        boolean color = SeqPixels.ofCode(code)
                .map(pixels -> pixels.colorOf(code) == ColorLayout.RGB)
                .orElse(header.get(SeqHeader.BIT_DEPTH) >= 24);
        SampleType type =
                !color && header.get(SeqHeader.BIT_DEPTH_REAL) > Byte.SIZE ? SampleType.UINT16 : SampleType.UINT8;
        FrameShape shape = Limits.shape(
                source,
                header.get(SeqHeader.WIDTH),
                header.get(SeqHeader.HEIGHT),
                type,
                color ? ColorLayout.RGB : ColorLayout.MONO);
        return new Unknown(
                shape,
                name.toLowerCase(Locale.ROOT).replace(' ', '-'),
                "its frames are " + name + " (" + field.name() + " " + header.get(field)
                        + "), which rawreel cannot decode; export it uncompressed from StreamPix",
                false);
    }
}
