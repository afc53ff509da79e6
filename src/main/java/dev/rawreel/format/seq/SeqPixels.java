package dev.rawreel.format.seq;

import dev.rawreel.codec.BitStreamCodec;
import dev.rawreel.codec.ColorWordCodec;
import dev.rawreel.codec.HighAlignedCodec;
import dev.rawreel.codec.ImageCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.PlanarCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.codec.SplitBitsCodec;
import dev.rawreel.codec.YuvCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.ReadOptions.Packing;
import dev.rawreel.model.SampleType;
import java.util.Locale;
import java.util.Optional;

/** The pixel layouts that can be read and written, with their ImageFormat codes for mono, Bayer and colour. */
enum SeqPixels {
    UNCOMPRESSED(100, 101, 200, Kind.WHOLE, "8 or 16-bit mono, Bayer or BGR"),
    MONO32(100, 101, 0, Kind.LONG, "32-bit mono or Bayer"),
    MSB(112, 113, 0, Kind.WORD, "mono or Bayer at the top of 16 bits"),
    MSB_SWAPPED(114, 115, 0, Kind.WORD, "the same, high byte first"),
    RGB(0, 0, 400, Kind.WHOLE, "8 or 16-bit colour, red first"),
    BGRX(0, 0, 500, Kind.WHOLE, "8 or 16-bit colour with a spare channel"),
    PLANAR(0, 0, 300, Kind.WHOLE, "8 or 16-bit colour in planes, blue first"),
    BGR555(0, 0, 905, Kind.BYTE, "8-bit colour in 15 bits"),
    BGR565(0, 0, 906, Kind.BYTE, "8-bit colour in 16 bits"),
    YUV422(0, 0, 600, Kind.BYTE, "8-bit colour as YUYV; even width; lossy"),
    UVY422(0, 0, 700, Kind.BYTE, "8-bit colour as UYVY; even width; lossy"),
    UVY411(0, 0, 800, Kind.BYTE, "8-bit colour as UYYVYY; width a multiple of 4; lossy"),
    UVY444(0, 0, 900, Kind.BYTE, "8-bit colour as UYV; lossy"),
    BGR10(0, 0, 123, Kind.TEN_BIT, "10-bit colour in 32 bits, blue lowest"),
    BGR10_PHOENIX(0, 0, 124, Kind.TEN_BIT, "10-bit colour from Phoenix grabbers, blue lowest"),
    RGB10_PHOENIX(0, 0, 125, Kind.TEN_BIT, "10-bit colour from Phoenix grabbers, red lowest"),
    BGR10_GIGE_V1(0, 0, 135, Kind.TEN_BIT, "10-bit colour, GigE Vision's first packing"),
    BGR10_GIGE_V2(0, 0, 136, Kind.TEN_BIT, "10-bit colour, GigE Vision's second packing"),
    PACKED_LSB(121, 122, 0, Kind.PACKED, "10 or 12-bit mono or Bayer, lowest bit first"),
    PACKED_MSB(131, 132, 0, Kind.PACKED, "10 or 12-bit mono or Bayer, highest bit first"),
    PACKED_GIGE(133, 134, 0, Kind.PACKED, "10 or 12-bit mono or Bayer as GigE Vision packs it"),
    PACKED_MIPI(131, 132, 0, Kind.PACKED, "10 or 12-bit mono or Bayer as MIPI packs it"),
    JPEG(102, 103, 201, Kind.BYTE, "8-bit mono, Bayer or colour JPEG; lossy"),
    PNG(1, 1, 2, Kind.WHOLE, "8 or 16-bit mono, Bayer or colour PNG");

    /** The samples that a layout holds. */
    private enum Kind {
        /** 8 or 16 bits, as ImageBitDepth says. */
        WHOLE(Short.SIZE),
        BYTE(Byte.SIZE),
        WORD(Short.SIZE),
        LONG(Integer.SIZE),
        TEN_BIT(10),
        PACKED(12);

        private final int maxBits;

        Kind(int maxBits) {
            this.maxBits = maxBits;
        }
    }

    private final int monoCode;
    private final int bayerCode;
    private final int colorCode;
    private final Kind kind;
    private final String summary;

    SeqPixels(int monoCode, int bayerCode, int colorCode, Kind kind, String summary) {
        this.monoCode = monoCode;
        this.bayerCode = bayerCode;
        this.colorCode = colorCode;
        this.kind = kind;
        this.summary = summary;
    }

    static SeqPixels named(String encoding) {
        return valueOf(encoding.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static SeqPixels packedAs(Packing packing) {
        return valueOf("PACKED_" + packing.name());
    }

    static Optional<SeqPixels> ofCode(long code) {
        for (SeqPixels pixels : values()) {
            if (code != 0 && (code == pixels.monoCode || code == pixels.bayerCode || code == pixels.colorCode)) {
                return Optional.of(pixels);
            }
        }
        return Optional.empty();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Encoding encoding() {
        return new Encoding(label(), summary, this == UNCOMPRESSED || this == JPEG, this::accepts, kind.maxBits);
    }

    ColorLayout colorOf(long code) {
        if (code == monoCode) {
            return ColorLayout.MONO;
        }
        return code == bayerCode ? ColorLayout.BAYER_UNKNOWN : ColorLayout.RGB;
    }

    int codeOf(ColorLayout color) {
        if (color == ColorLayout.RGB) {
            return colorCode;
        }
        return color.isMosaic() ? bayerCode : monoCode;
    }

    /** Whether frames differ in size, each being a picture file. */
    boolean isCoded() {
        return this == JPEG || this == PNG;
    }

    boolean isPacked() {
        return kind == Kind.PACKED;
    }

    /** The packing, where the format code alone does not tell it. */
    Optional<Packing> ambiguousPacking() {
        return isPacked() && this != PACKED_GIGE
                ? Optional.of(Packing.valueOf(name().substring("PACKED_".length())))
                : Optional.empty();
    }

    /** Whether the layout is a guess from its name, with neither a vendor's text nor a working reader behind it. */
    boolean isGuessed() {
        return kind == Kind.TEN_BIT || isPacked() || this == PLANAR || (kind == Kind.BYTE && this != JPEG);
    }

    /** The sample type for a header's ImageBitDepth, which counts all of a pixel's stored bits. */
    SampleType sampleType(long pixelBits, int channels) {
        return Samples.unsignedFor(
                kind == Kind.WHOLE ? Math.min(Short.SIZE, pixelBits / (this == BGRX ? 4 : channels)) : kind.maxBits);
    }

    /** The depth that a reader reports for a declared one. */
    int bitDepth(long declared, SampleType type) {
        if (kind == Kind.BYTE || kind == Kind.TEN_BIT) {
            return kind.maxBits;
        }
        return declared >= 1 && declared <= type.bits() ? (int) declared : type.bits();
    }

    /** The depth at which new frames of a shape are stored. */
    int storedDepth(FrameShape shape) {
        if (isPacked()) {
            return shape.bitDepth() <= 10 ? 10 : 12;
        }
        return bitDepth(shape.bitDepth(), shape.sampleType());
    }

    /** The value of ImageBitDepth for frames whose depth is {@link #storedDepth}. */
    int pixelBits(FrameShape shape) {
        FrameShape fourPixels = shape.withSize(4, 1);
        return (int) (isCoded() ? fourPixels.byteCount() : codec(shape).maxStoredBytes(fourPixels)) * Byte.SIZE / 4;
    }

    boolean accepts(FrameShape shape) {
        boolean typeFits = kind == Kind.WHOLE
                ? shape.sampleType() == SampleType.UINT8 || shape.sampleType() == SampleType.UINT16
                : shape.sampleType() == Samples.unsignedFor(kind.maxBits);
        return typeFits
                && codeOf(shape.color()) != 0
                && !(codec(shape) instanceof YuvCodec yuv && shape.width() % yuv.groupPixels() != 0);
    }

    PixelCodec codec(FrameShape shape) {
        int depth = shape.bitDepth();
        return switch (this) {
            case UNCOMPRESSED -> RasterCodec.of(shape, false, false, RasterCodec.Channels.BGR);
            case MONO32, RGB -> RasterCodec.PLAIN;
            case BGRX -> RasterCodec.of(shape, false, false, RasterCodec.Channels.BGRX);
            case MSB, MSB_SWAPPED -> new HighAlignedCodec(this == MSB_SWAPPED, Short.SIZE - depth);
            case PLANAR -> new PlanarCodec(true);
            case BGR555 -> ColorWordCodec.BGR555;
            case BGR565 -> ColorWordCodec.BGR565;
            case YUV422 -> YuvCodec.YUYV;
            case UVY422 -> YuvCodec.UYVY;
            case UVY411 -> YuvCodec.UYYVYY;
            case UVY444 -> YuvCodec.UYV;
            case BGR10 -> ColorWordCodec.BGR10;
            case BGR10_PHOENIX -> ColorWordCodec.BGR10_PHOENIX;
            case RGB10_PHOENIX -> ColorWordCodec.RGB10_PHOENIX;
            case BGR10_GIGE_V1 -> ColorWordCodec.GIGE_V1;
            case BGR10_GIGE_V2 -> ColorWordCodec.GIGE_V2;
            case PACKED_LSB, PACKED_MSB -> new BitStreamCodec(this == PACKED_MSB, depth);
            case PACKED_GIGE -> depth <= 10 ? SplitBitsCodec.GIGE_10 : SplitBitsCodec.GIGE_12;
            case PACKED_MIPI -> depth <= 10 ? SplitBitsCodec.MIPI_10 : SplitBitsCodec.MIPI_12;
            case JPEG -> ImageCodec.JPEG;
            case PNG -> ImageCodec.PNG;
        };
    }
}
