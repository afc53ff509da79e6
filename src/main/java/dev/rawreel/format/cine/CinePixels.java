package dev.rawreel.format.cine;

import dev.rawreel.codec.BitStreamCodec;
import dev.rawreel.codec.P10Codec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.util.Locale;
import java.util.Optional;

/** CINE's pixel layouts. Packed frames are stored from the top row, the others from the bottom one. */
enum CinePixels {
    UNCOMPRESSED(0),
    P10(256),
    P12L(1024);

    static final int PACKED_DEPTH = 12;

    private final int biCompression;

    CinePixels(int biCompression) {
        this.biCompression = biCompression;
    }

    static CinePixels named(String encoding) {
        return valueOf(encoding.toUpperCase(Locale.ROOT));
    }

    static Optional<CinePixels> ofCode(long biCompression) {
        for (CinePixels pixels : values()) {
            if (pixels.biCompression == biCompression) {
                return Optional.of(pixels);
            }
        }
        return Optional.empty();
    }

    int biCompression() {
        return biCompression;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Encoding encoding() {
        return switch (this) {
            case UNCOMPRESSED -> Encoding.forAnyShape(label(), "8 or 16-bit grey, Bayer or BGR", true);
            case P10 -> packed("12-bit grey or Bayer through the 10-bit table; width a multiple of 4", true, 4);
            case P12L -> packed("12-bit grey or Bayer, packed; even width", false, 2);
        };
    }

    PixelCodec codec(FrameShape shape, boolean bottomUp) {
        return switch (this) {
            case UNCOMPRESSED -> RasterCodec.of(shape, false, bottomUp, RasterCodec.Channels.BGR);
            case P10 -> P10Codec.INSTANCE;
            case P12L -> new BitStreamCodec(true, PACKED_DEPTH);
        };
    }

    /** The depth of the decoded samples, for data of a declared depth. */
    int bitDepth(int declared) {
        return switch (this) {
            case UNCOMPRESSED -> declared;
            case P10 -> PACKED_DEPTH;
            case P12L -> Math.min(declared, PACKED_DEPTH);
        };
    }

    /** The bits in which samples of a depth are stored. */
    int storedBits(int depth) {
        return this == P10 ? 10 : depth;
    }

    /** What SETUP's LowestFormatQ calls this layout. */
    int quality() {
        return this == P10 ? biCompression : 0;
    }

    private Encoding packed(String summary, boolean confirmed, int widthStep) {
        return new Encoding(
                label(),
                summary,
                confirmed,
                shape -> shape.sampleType() == SampleType.UINT16
                        && shape.channels() == 1
                        && shape.width() % widthStep == 0,
                PACKED_DEPTH);
    }
}
