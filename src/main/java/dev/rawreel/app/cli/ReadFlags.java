package dev.rawreel.app.cli;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.FrameSize;
import dev.rawreel.model.Packing;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;

/** The options for reading an input. */
final class ReadFlags extends Flags {

    private final Value<ColorLayout> bayer = option(
            60,
            "--bayer PATTERN",
            ColorLayout.class,
            "The input's mosaic: rggb, grbg, gbrg, bggr, cyym, ycmy, ymcy, myyc or none. Colour frames must have three equal channels.");

    private final Value<ByteOrder> byteOrder = option(
            61,
            "--byte-order little|big",
            ByteOrder.class,
            "The byte order of a 16-bit SER input, instead of judging by its pixels.");

    private final Value<Packing> packing =
            option(62, "--packing NAME", Packing.class, "How a packed SEQ input is packed: lsb, msb, gige or mipi.");

    private final Value<ZoneId> zone = option(
            63,
            "--input-zone ZONE",
            ZoneId.class,
            "The zone of input times that have none, such as Europe/Berlin or +02:00.");

    private final Value<BigDecimal> shift = option(
            63,
            "--shift-times SECONDS",
            BigDecimal.class,
            "Add this to every time of the input, for a clock that was wrong. It may be negative.");

    private final Value<Long> firstFrameOffset = option(
            64, "--seq-offset BYTES", Long.class, "Where a SEQ input's first frame starts, instead of working it out.");

    private final Value<Long> stride =
            option(64, "--seq-stride BYTES", Long.class, "How far apart a SEQ input's uncompressed frames lie.");

    private final Value<Integer> rowPadding =
            option(64, "--row-padding BYTES", Integer.class, "Unused bytes after each row of a SEQ or CINE input.");

    private final Value<FrameOrder> frameOrder = option(
            65,
            "--frame-order auto|stored|time",
            FrameOrder.class,
            "The order of the input's frames. auto starts a loop recording at its oldest frame.");

    private final Value<FrameCount> frameCount = option(
            66,
            "--frame-count declared|all",
            FrameCount.class,
            "Read the frames that the input's header counts, or all that hold data.");

    private final Value<Integer> bitDepth = option(
            67, "--input-depth N", Integer.class, "The true bit depth of the input's samples. It changes no value.");

    private final Value<String> size = option(
            67, "--input-size WxH", String.class, "The true size of a SER input's frames, where its header is wrong.");
    private final Value<String> unit = option(
            68,
            "--input-unit UNIT",
            String.class,
            "The unit in which an ESD input's calibration is stored, such as m, 1/m, eV or none.");

    private final Value<String> charset = option(
            68,
            "--input-charset NAME",
            String.class,
            "The code page of text in headers and side files, such as windows-1251, GBK or cp932.");

    private final Value<Integer> maxExpansion = option(
            69,
            "--max-expansion RATIO",
            Integer.class,
            "A compressed input may unpack to this many times its size, or to 256 MiB if that is more. Default: 2000.");

    ReadOptions options() throws RefusedException {
        try {
            ReadOptions options = ReadOptions.DEFAULTS
                    .withStandardInput(System.in)
                    .withFrameOrder(frameOrder.orElse(FrameOrder.AUTO))
                    .withFrameCount(frameCount.orElse(FrameCount.AUTO))
                    .withTimeShift(shift.given().map(ReadFlags::timeShift).orElse(Duration.ZERO));
            options = stride.isGiven() ? options.withStride(stride.get()) : options;
            options = rowPadding.isGiven() ? options.withRowPadding(rowPadding.get()) : options;
            options = bitDepth.isGiven() ? options.withBitDepth(bitDepth.get()) : options;
            options = size.isGiven() ? options.withSize(frameSize(size.get())) : options;
            options = unit.isGiven() ? options.withUnit(unit.get().equals("none") ? "" : unit.get()) : options;
            options = charset.isGiven() ? options.withCharset(codePage(charset.get())) : options;
            options = bayer.isGiven() ? options.withBayer(bayer.get()) : options;
            options = byteOrder.isGiven() ? options.withByteOrder(byteOrder.get()) : options;
            options = packing.isGiven() ? options.withPacking(packing.get()) : options;
            options = zone.isGiven() ? options.withZone(zone.get()) : options;
            options = firstFrameOffset.isGiven() ? options.withFirstFrameOffset(firstFrameOffset.get()) : options;
            return maxExpansion.isGiven() ? options.withMaxExpansion(maxExpansion.get()) : options;
        } catch (IllegalArgumentException e) {
            throw Values.usage(String.valueOf(e.getMessage()));
        }
    }

    private static FrameSize frameSize(String text) {
        if (!text.matches("\\d{1,9}[xX]\\d{1,9}")) {
            throw new IllegalArgumentException("--input-size takes WxH, such as 640x480, not '" + text + "'");
        }
        String[] sides = text.split("[xX]", -1);
        return new FrameSize(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
    }

    private static Duration timeShift(BigDecimal seconds) {
        // An exponent such as 1e-999999999 would take minutes to round.
        if (seconds.precision() - seconds.scale() > 18
                || seconds.stripTrailingZeros().scale() > 9) {
            throw new IllegalArgumentException(
                    "--shift-times takes seconds with at most 9 decimals, up to 10,000 years");
        }
        return Duration.ofSeconds(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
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
