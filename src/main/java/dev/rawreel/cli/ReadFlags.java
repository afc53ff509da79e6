package dev.rawreel.cli;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.Packing;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading an input. */
final class ReadFlags {

    @Option(
            names = "--bayer",
            order = 60,
            paramLabel = "PATTERN",
            description =
                    "The input's mosaic: rggb, grbg, gbrg, bggr or none. Colour frames must have three equal channels.")
    @Nullable
    ColorLayout bayer;

    @Option(
            names = "--byte-order",
            order = 61,
            paramLabel = "little|big",
            description = "The byte order of a 16-bit SER input, instead of judging by its pixels.")
    @Nullable
    ByteOrder byteOrder;

    @Option(
            names = "--packing",
            order = 62,
            paramLabel = "NAME",
            description = "How a packed SEQ input is packed: lsb, msb, gige or mipi.")
    @Nullable
    Packing packing;

    @Option(
            names = "--input-zone",
            order = 63,
            paramLabel = "ZONE",
            description = "The zone of input times that have none, such as Europe/Berlin or +02:00.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--shift-times",
            order = 63,
            paramLabel = "SECONDS",
            description = "Add this to every time of the input, for a clock that was wrong. It may be negative.")
    BigDecimal shift = BigDecimal.ZERO;

    @Option(
            names = "--seq-offset",
            order = 64,
            paramLabel = "BYTES",
            description = "Where a SEQ input's first frame starts, instead of working it out.")
    @Nullable
    Long firstFrameOffset;

    @Option(
            names = "--seq-stride",
            order = 64,
            paramLabel = "BYTES",
            description = "How far apart a SEQ input's uncompressed frames lie.")
    @Nullable
    Long stride;

    @Option(
            names = "--row-padding",
            order = 64,
            paramLabel = "BYTES",
            description = "Unused bytes after each row of a SEQ or CINE input.")
    @Nullable
    Integer rowPadding;

    @Option(
            names = "--frame-order",
            order = 65,
            paramLabel = "auto|stored|time",
            description = "The order of the input's frames. auto starts a loop recording at its oldest frame.")
    FrameOrder frameOrder = FrameOrder.AUTO;

    @Option(
            names = "--frame-count",
            order = 66,
            paramLabel = "declared|all",
            description = "Read the frames that the input's header counts, or all that hold data.")
    FrameCount frameCount = FrameCount.AUTO;

    @Option(
            names = "--input-depth",
            order = 67,
            paramLabel = "N",
            description = "The true bit depth of the input's samples. It changes no value.")
    @Nullable
    Integer bitDepth;

    @Option(
            names = "--input-unit",
            order = 68,
            paramLabel = "UNIT",
            description = "The unit of an ESD input's calibration: m, 1/m, eV or none.")
    @Nullable
    String unit;

    @Option(
            names = "--input-charset",
            order = 68,
            paramLabel = "NAME",
            description = "The code page of text in headers and side files, such as windows-1251, GBK or cp932.")
    @Nullable
    String charset;

    @Option(
            names = "--max-expansion",
            order = 69,
            paramLabel = "RATIO",
            description = "How many times a compressed input may grow past 256 MiB. Default: 2000.")
    @Nullable
    Integer maxExpansion;

    ReadOptions options() throws RefusedException {
        try {
            ReadOptions options = ReadOptions.DEFAULTS
                    .withStandardInput(System.in)
                    .withFrameOrder(frameOrder)
                    .withFrameCount(frameCount)
                    .withTimeShift(timeShift());
            options = stride == null ? options : options.withStride(stride);
            options = rowPadding == null ? options : options.withRowPadding(rowPadding);
            options = bitDepth == null ? options : options.withBitDepth(bitDepth);
            options = unit == null ? options : options.withUnit(unit.equals("none") ? "" : unit);
            options = charset == null ? options : options.withCharset(codePage(charset));
            options = bayer == null ? options : options.withBayer(bayer);
            options = byteOrder == null ? options : options.withByteOrder(byteOrder);
            options = packing == null ? options : options.withPacking(packing);
            options = zone == null ? options : options.withZone(zone);
            options = firstFrameOffset == null ? options : options.withFirstFrameOffset(firstFrameOffset);
            return maxExpansion == null ? options : options.withMaxExpansion(maxExpansion);
        } catch (IllegalArgumentException e) {
            throw Values.usage(String.valueOf(e.getMessage()));
        }
    }

    private Duration timeShift() {
        // An exponent such as 1e-999999999 would take minutes to round.
        if (shift.precision() - shift.scale() > 18 || shift.stripTrailingZeros().scale() > 9) {
            throw new IllegalArgumentException(
                    "--shift-times takes seconds with at most 9 decimals, up to 10,000 years");
        }
        return Duration.ofSeconds(
                shift.longValue(),
                shift.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    /** To Java, cp932 and cp949 are IBM's code pages. To everyone else they are Windows'. */
    private static Charset codePage(String name) {
        String windows = name.replaceFirst("(?i)^(cp|windows)?-?(874|932|936|949|950|125\\d)$", "windows-$2");
        try {
            return Charset.forName(windows);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(
                    "--input-charset takes a code page such as windows-1251, not '" + name + "'", unknown);
        }
    }
}
