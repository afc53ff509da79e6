package dev.rawreel.cli;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.Packing;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.nio.ByteOrder;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading an input. */
final class ReadFlags {

    @Option(
            names = "--bayer",
            order = 60,
            paramLabel = "PATTERN",
            description = "The input's mosaic: rggb, grbg, gbrg, bggr or none.")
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
                    .withFrameCount(frameCount);
            options = stride == null ? options : options.withStride(stride);
            options = rowPadding == null ? options : options.withRowPadding(rowPadding);
            options = bitDepth == null ? options : options.withBitDepth(bitDepth);
            options = unit == null ? options : options.withUnit(unit.equals("none") ? "" : unit);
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
}
