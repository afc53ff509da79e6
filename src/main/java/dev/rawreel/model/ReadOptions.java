package dev.rawreel.model;

import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.OptionKey.Trait;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/**
 * The options for reading, most of which overrule a {@link Guess}. Each is ignored by formats that it does not apply to.
 *
 * <pre>{@code
 * Rawreel.open(file, Options.NONE.with(ReadOptions.BAYER, ColorLayout.BAYER_RGGB))
 * }</pre>
 */
public final class ReadOptions {

    /** The Bayer pattern of one-channel pictures, or {@link ColorLayout#MONO} for none. */
    public static final OptionKey<ColorLayout> BAYER = OptionKey.of(
                    "bayer PATTERN",
                    Syntax::color,
                    "The input's mosaic: rggb, grbg, gbrg, bggr, cyym, ycmy, ymcy, myyc or none. Colour frames must have three equal channels.")
            .requiring(layout -> layout.channels() == 1, "the pattern must be a layout of one-channel pixels");

    /** The order of a 16-bit SER sample's bytes, whatever the pixels look like. */
    public static final OptionKey<ByteOrder> BYTE_ORDER = OptionKey.of(
            "byte-order little|big",
            text -> Syntax.choice(text, new String[] {"little", "big"}).equals("big")
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN,
            "The byte order of a 16-bit SER input, instead of judging by its pixels.",
            Trait.CHANGES_SAMPLES);

    /** How the camera packed the samples of SEQ's packed codes. */
    public static final OptionKey<Packing> PACKING = OptionKey.of(
            "packing NAME",
            text -> Syntax.choice(text, Packing.values()),
            "How a packed SEQ input is packed: lsb, msb, gige or mipi.",
            Trait.CHANGES_SAMPLES);

    /** The zone of the recording computer's clock. */
    public static final OptionKey<ZoneId> ZONE = OptionKey.of(
            "input-zone ZONE",
            ReadOptions::zone,
            "The zone of input times that have none, such as Europe/Berlin or +02:00.");

    /** What is added to the start and to every frame's time; negative if the clock was ahead. */
    public static final OptionKey<Duration> TIME_SHIFT = OptionKey.of(
                    "shift-times SECONDS",
                    ReadOptions::seconds,
                    "Add this to every time of the input, for a clock that was wrong. It may be negative.")
            .requiring(ReadOptions::isWithinHistory, "times can be shifted by 10,000 years at most")
            .byDefault(Duration.ZERO);

    /** The offset of a SEQ's first frame, which its header does not give. */
    public static final OptionKey<Long> SEQ_OFFSET = OptionKey.of(
                    "seq-offset BYTES",
                    Syntax::bytes,
                    "Where a SEQ input's first frame starts, instead of working it out.",
                    Trait.CHANGES_SAMPLES)
            .requiring(bytes -> bytes >= 1024, "the first frame must start after the header, at byte 1024 or later");

    /** The bytes from the start of one uncompressed SEQ picture to that of the next. */
    public static final OptionKey<Long> SEQ_STRIDE = OptionKey.of(
                    "seq-stride BYTES",
                    Syntax::bytes,
                    "How far apart a SEQ input's uncompressed frames lie.",
                    Trait.CHANGES_SAMPLES)
            .requiring(bytes -> bytes >= 1, "the stride must be at least 1");

    /** The unused bytes after each row of a picture that has room for them; 0 if any follow the whole picture. */
    public static final OptionKey<Integer> ROW_PADDING = OptionKey.of(
                    "row-padding BYTES",
                    Syntax::integer,
                    "Unused bytes after each row of a SEQ or CINE input.",
                    Trait.CHANGES_SAMPLES)
            .requiring(bytes -> bytes >= 0, "the row padding must be at least 0");

    /** The order in which the frames are given. */
    public static final OptionKey<FrameOrder> FRAME_ORDER = OptionKey.of(
                    "frame-order auto|stored|time",
                    text -> Syntax.choice(text, FrameOrder.values()),
                    "The order of the input's frames. auto starts a loop recording at its oldest frame.",
                    Trait.CHANGES_SAMPLES)
            .byDefault(FrameOrder.AUTO);

    /** Settles a disagreement between a header's frame count and the file's content. */
    public static final OptionKey<FrameCount> FRAME_COUNT = OptionKey.of(
                    "frame-count declared|all",
                    text -> Syntax.choice(text, FrameCount.values()),
                    "Read the frames that the input's header counts, or all that hold data.",
                    Trait.CHANGES_SAMPLES)
            .byDefault(FrameCount.AUTO);

    /** The true depth of unsigned samples. */
    public static final OptionKey<Integer> DEPTH = OptionKey.of(
                    "input-depth N",
                    Syntax::integer,
                    "The true bit depth of the input's samples. It changes no value.",
                    Trait.CHANGES_SAMPLES)
            .requiring(bits -> bits >= 1 && bits <= Integer.SIZE, "the bit depth must be 1 to 32");

    /** The true size of a SER's frames. */
    public static final OptionKey<FrameSize> SIZE = OptionKey.of(
            "input-size WxH",
            ReadOptions::size,
            "The true size of a SER input's frames, where its header is wrong.",
            Trait.CHANGES_SAMPLES);

    /** The unit of an ESD's calibration; empty for none. */
    public static final OptionKey<String> UNIT = OptionKey.of(
            "input-unit UNIT",
            text -> text.equals("none") ? "" : text,
            "The unit in which an ESD input's calibration is stored, such as m, 1/m, eV or none.");

    /** The code page of all text in headers and side files. Without it, the code page is detected. */
    public static final OptionKey<Charset> CHARSET = OptionKey.of(
                    "input-charset NAME",
                    ReadOptions::codePage,
                    "The code page of text in headers and side files, such as windows-1251, GBK or cp932.")
            .requiring(ReadOptions::extendsAscii, "the code page of a header must extend ASCII");

    /** The most unpacked bytes for each byte of a compressed file, beyond the first 256 MiB. */
    public static final OptionKey<Integer> MAX_EXPANSION = OptionKey.of(
                    "max-expansion RATIO",
                    Syntax::integer,
                    "Another program's compressed file may unpack to this many times its size, or to 256 MiB if that is more. Default: 2000.",
                    Trait.INCIDENTAL)
            .requiring(ratio -> ratio >= 1, "the expansion limit must be at least 1")
            .byDefault(2000);

    /** What the path {@code -} stands for. It is read once, to its end and into a temporary file, and stays open. */
    public static final OptionKey<InputStream> STANDARD_INPUT =
            OptionKey.forPrograms("standard-input", Trait.INCIDENTAL);

    /** All of them, in the order of the command's help. */
    public static final List<OptionKey<?>> ALL = List.of(
            BAYER,
            BYTE_ORDER,
            PACKING,
            ZONE,
            TIME_SHIFT,
            SEQ_OFFSET,
            SEQ_STRIDE,
            ROW_PADDING,
            FRAME_ORDER,
            FRAME_COUNT,
            DEPTH,
            SIZE,
            UNIT,
            CHARSET,
            MAX_EXPANSION,
            STANDARD_INPUT);

    private ReadOptions() {}

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a zone such as UTC, +02:00 or Europe/Berlin", e);
        }
    }

    private static Duration seconds(String text) {
        BigDecimal seconds;
        try {
            seconds = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text + "' is not a number such as 1.5", e);
        }
        // An exponent such as 1e-999999999 would take minutes to round.
        if (seconds.precision() - seconds.scale() > 18
                || seconds.stripTrailingZeros().scale() > 9) {
            throw new IllegalArgumentException("it takes seconds with at most 9 decimals, up to 10,000 years");
        }
        return Duration.ofSeconds(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    private static boolean isWithinHistory(Duration shift) {
        Duration most = ChronoUnit.MILLENNIA.getDuration().multipliedBy(10);
        return shift.compareTo(most) <= 0 && shift.compareTo(most.negated()) >= 0;
    }

    private static FrameSize size(String text) {
        int[] sides = Syntax.numbers(text, 2, "[xX]", "WxH, such as 640x480");
        return new FrameSize(sides[0], sides[1]);
    }

    /** To Java, cp932 and cp949 are IBM's code pages. To everyone else they are Windows'. */
    private static Charset codePage(String name) {
        try {
            return Charset.forName(
                    name.replaceFirst("(?i)^(cp|windows)?-?(874|932|936|949|950|125\\d)$", "windows-$2"));
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException("'" + name + "' is not a code page such as windows-1251", unknown);
        }
    }

    private static boolean extendsAscii(Charset codePage) {
        String ascii = "Key = 1.5";
        return new String(ascii.getBytes(StandardCharsets.US_ASCII), codePage).equals(ascii);
    }

    /** The order in which a recording's frames are given. */
    public enum FrameOrder {
        /** As stored, unless the times show a loop recording, which then starts at its oldest frame. */
        AUTO,
        /** As they lie in the file. */
        STORED,
        /** By their times. A frame without one stays behind the frame before it, and jitter moves none. */
        TIME
    }

    /** Which frames are read when a header's count and the file's content disagree. */
    public enum FrameCount {
        /** Those that the file shows to be recorded: also past a count that is too low, and without slots that were never filled. */
        AUTO,
        /** Those that the header counts, empty or not. */
        DECLARED,
        /** All that hold data, whatever the header counts. */
        ALL
    }

    /** How 10 or 12-bit samples share bytes, for the SEQ format codes that do not say. */
    public enum Packing {
        /** One bit stream, lowest bit first. */
        LSB,
        /** One bit stream, highest bit first. */
        MSB,
        /** GigE Vision: two samples in three bytes, their low bits in the middle one. */
        GIGE,
        /** MIPI CSI-2: the high bytes of two or four samples, then a byte of their low bits. */
        MIPI;

        /** {@return the name used on the command line} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The size of a picture in pixels.
     *
     * @param width at least 1
     * @param height at least 1
     */
    public record FrameSize(int width, int height) {
        /**
         * Refuses a side of no pixels.
         *
         * @param width at least 1
         * @param height at least 1
         */
        public FrameSize {
            if (width < 1 || height < 1) {
                throw new IllegalArgumentException("a frame cannot be " + width + "x" + height + " pixels");
            }
        }
    }
}
