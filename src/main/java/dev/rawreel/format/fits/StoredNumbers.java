package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * How an image's stored numbers become samples. Scaled ones become floats, of the width that astropy gives them.
 *
 * @param stored the type of the numbers before any scaling
 * @param blank the stored number that stands for "not measured", or NaN
 */
record StoredNumbers(SampleType stored, double scale, double zero, double blank) {
    static StoredNumbers of(ByteSource source, FitsHeader header) throws InputException {
        long bitpix = header.integer("BITPIX", 0);
        double zero = header.requireNumber(source, "BZERO", 0);
        double scale = header.requireNumber(source, "BSCALE", 1);
        double blank = header.number("BLANK").filter(any -> bitpix > 0).orElse(Double.NaN);
        List<SampleType> types = FitsFormat.CAPABILITIES.sampleTypes().stream()
                .filter(type -> bitpix(type) == bitpix)
                .toList();
        for (SampleType type : types) {
            if ((double) zero(type) == zero && scale == 1) {
                return new StoredNumbers(type, 1, 0, blank + zero);
            }
        }
        return types.stream()
                .filter(type -> zero(type) == 0)
                .findFirst()
                .map(type -> new StoredNumbers(type, scale, zero, blank))
                .orElseThrow(() -> source.error(
                        bitpix == Long.SIZE
                                ? "holds 64-bit integers (BITPIX 64), which rawreel does not read; save it with 32 bits, or as floats"
                                : "BITPIX is " + bitpix + ", expected 8, 16, 32, -32 or -64; the header is damaged"));
    }

    static int bitpix(SampleType type) {
        return type.isInteger() ? type.bits() : -type.bits();
    }

    static long zero(SampleType type) {
        if (!FitsCodec.hasOffset(type)) {
            return 0;
        }
        return type.isUnsigned() ? 1L << (type.bits() - 1) : Samples.min(type);
    }

    boolean isScaled() {
        return scale != 1 || zero != 0;
    }

    SampleType sampleType() {
        if (!isScaled()) {
            return stored;
        }
        return stored == SampleType.INT32 || stored == SampleType.FLOAT64 ? SampleType.FLOAT64 : SampleType.FLOAT32;
    }

    void apply(ByteBuffer numbers, ByteBuffer samples, int count) {
        SampleType type = sampleType();
        for (int i = 0; i < count; i++) {
            double number = Samples.get(numbers, stored, i);
            double value =
                    type == SampleType.FLOAT32 ? (float) number * (float) scale + (float) zero : number * scale + zero;
            Samples.put(samples, type, i, number == blank ? Double.NaN : value);
        }
    }
}
