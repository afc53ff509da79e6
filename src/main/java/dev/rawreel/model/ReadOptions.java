package dev.rawreel.model;

import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Settings for reading, most of which overrule a {@link Guess}. Each is ignored by formats that it does not apply to.
 * Immutable: every {@code with} method returns a copy.
 */
public final class ReadOptions {
    /** Lets the reader decide everything. */
    public static final ReadOptions DEFAULTS = new ReadOptions();

    private @Nullable ColorLayout bayer;
    private @Nullable ByteOrder byteOrder;
    private @Nullable Packing packing;
    private @Nullable ZoneId zone;
    private @Nullable Long firstFrameOffset;
    private @Nullable Long stride;
    private @Nullable Integer rowPadding;
    private @Nullable Integer bitDepth;
    private @Nullable FrameSize size;
    private @Nullable String unit;
    private @Nullable InputStream standardInput;
    private FrameOrder frameOrder = FrameOrder.AUTO;
    private FrameCount frameCount = FrameCount.AUTO;
    private Duration timeShift = Duration.ZERO;
    private Charset charset = Charset.forName("windows-1252");
    private int maxExpansion = 2000;

    private ReadOptions() {}

    private ReadOptions(ReadOptions other) {
        bayer = other.bayer;
        byteOrder = other.byteOrder;
        packing = other.packing;
        zone = other.zone;
        firstFrameOffset = other.firstFrameOffset;
        stride = other.stride;
        rowPadding = other.rowPadding;
        bitDepth = other.bitDepth;
        size = other.size;
        unit = other.unit;
        standardInput = other.standardInput;
        frameOrder = other.frameOrder;
        frameCount = other.frameCount;
        timeShift = other.timeShift;
        charset = other.charset;
        maxExpansion = other.maxExpansion;
    }

    /**
     * {@return a copy that reads one-channel pictures with this Bayer pattern}
     *
     * @param layout a pattern, {@link ColorLayout#MONO} for none, or null for what the file says
     */
    public ReadOptions withBayer(@Nullable ColorLayout layout) {
        if (layout != null && layout.channels() != 1) {
            throw new IllegalArgumentException(layout + " is not a layout of one-channel pixels");
        }
        ReadOptions copy = new ReadOptions(this);
        copy.bayer = layout;
        return copy;
    }

    /**
     * {@return a copy that reads 16-bit SER samples in this order, whatever they look like}
     *
     * @param order the order of a sample's bytes
     */
    public ReadOptions withByteOrder(ByteOrder order) {
        ReadOptions copy = new ReadOptions(this);
        copy.byteOrder = order;
        return copy;
    }

    /**
     * {@return a copy that unpacks SEQ's packed codes this way}
     *
     * @param scheme how the camera packed its samples
     */
    public ReadOptions withPacking(Packing scheme) {
        ReadOptions copy = new ReadOptions(this);
        copy.packing = scheme;
        return copy;
    }

    /**
     * {@return a copy that takes times without a zone to be in this one}
     *
     * @param inputZone the zone of the recording computer's clock
     */
    public ReadOptions withZone(ZoneId inputZone) {
        ReadOptions copy = new ReadOptions(this);
        copy.zone = inputZone;
        return copy;
    }

    /**
     * {@return a copy that moves the start and every frame's time, for a clock that was wrong}
     *
     * @param shift negative if the clock was ahead; at most 10,000 years either way
     */
    public ReadOptions withTimeShift(Duration shift) {
        Duration most = ChronoUnit.MILLENNIA.getDuration().multipliedBy(10);
        if (shift.compareTo(most) > 0 || shift.compareTo(most.negated()) < 0) {
            throw new IllegalArgumentException("times can be shifted by 10,000 years at most");
        }
        ReadOptions copy = new ReadOptions(this);
        copy.timeShift = shift;
        return copy;
    }

    /**
     * {@return a copy that looks for a SEQ file's first frame at this offset, which its header does not give}
     *
     * @param bytes the offset from the start of the file, at least 1024
     */
    public ReadOptions withFirstFrameOffset(long bytes) {
        if (bytes < 1024) {
            throw new IllegalArgumentException("the first frame cannot start at byte " + bytes + ", inside the header");
        }
        ReadOptions copy = new ReadOptions(this);
        copy.firstFrameOffset = bytes;
        return copy;
    }

    /**
     * {@return a copy that takes a SEQ file's uncompressed frames to lie this far apart}
     *
     * @param bytes from the start of one picture to the start of the next
     */
    public ReadOptions withStride(long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("the stride must be at least 1, not " + bytes);
        }
        ReadOptions copy = new ReadOptions(this);
        copy.stride = bytes;
        return copy;
    }

    /**
     * {@return a copy that skips unused bytes after each row of a SEQ or CINE picture that has room for them}
     *
     * @param bytes how many; 0 if any spare bytes follow the whole picture
     */
    public ReadOptions withRowPadding(int bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the row padding must be at least 0, not " + bytes);
        }
        ReadOptions copy = new ReadOptions(this);
        copy.rowPadding = bytes;
        return copy;
    }

    /**
     * {@return a copy that declares unsigned samples to have this depth, and changes no value}
     *
     * @param bits 1 to 32
     */
    public ReadOptions withBitDepth(int bits) {
        if (bits < 1 || bits > Integer.SIZE) {
            throw new IllegalArgumentException("the bit depth must be 1 to 32, not " + bits);
        }
        ReadOptions copy = new ReadOptions(this);
        copy.bitDepth = bits;
        return copy;
    }

    /**
     * {@return a copy that reads a SER file's frames at this size, for a header that is wrong}
     *
     * @param pixels the true size
     */
    public ReadOptions withSize(FrameSize pixels) {
        ReadOptions copy = new ReadOptions(this);
        copy.size = pixels;
        return copy;
    }

    /**
     * {@return a copy that gives an ESD file's calibration this unit}
     *
     * @param symbol such as {@code m}, {@code 1/m} or {@code eV}; empty for none
     */
    public ReadOptions withUnit(String symbol) {
        ReadOptions copy = new ReadOptions(this);
        copy.unit = symbol;
        return copy;
    }

    /**
     * {@return a copy that reads text in headers and side files in this code page, unless it is Unicode}
     *
     * @param codePage one that extends ASCII; Windows-1252 by default
     */
    public ReadOptions withCharset(Charset codePage) {
        String ascii = "Key = 1.5";
        if (!new String(ascii.getBytes(StandardCharsets.US_ASCII), codePage).equals(ascii)) {
            throw new IllegalArgumentException(codePage + " does not extend ASCII, as the code page of a header must");
        }
        ReadOptions copy = new ReadOptions(this);
        copy.charset = codePage;
        return copy;
    }

    /**
     * {@return a copy that gives the frames in this order}
     *
     * @param order the order
     */
    public ReadOptions withFrameOrder(FrameOrder order) {
        ReadOptions copy = new ReadOptions(this);
        copy.frameOrder = order;
        return copy;
    }

    /**
     * {@return a copy that settles a disagreement between a header's frame count and the file's content}
     *
     * @param count which frames to read
     */
    public ReadOptions withFrameCount(FrameCount count) {
        ReadOptions copy = new ReadOptions(this);
        copy.frameCount = count;
        return copy;
    }

    /**
     * {@return a copy that limits how far a compressed file may grow; the first 256 MiB are always allowed}
     *
     * @param ratio unpacked bytes for each packed byte; 2000 by default
     */
    public ReadOptions withMaxExpansion(int ratio) {
        if (ratio < 1) {
            throw new IllegalArgumentException("the expansion limit must be at least 1, not " + ratio);
        }
        ReadOptions copy = new ReadOptions(this);
        copy.maxExpansion = ratio;
        return copy;
    }

    /**
     * {@return a copy in which the path {@code -} stands for a stream's content}
     *
     * @param stream it is read once, to its end and into a temporary file, and stays open
     */
    public ReadOptions withStandardInput(InputStream stream) {
        ReadOptions copy = new ReadOptions(this);
        copy.standardInput = stream;
        return copy;
    }

    /** {@return every setting that changes how a file is read} */
    @Override
    public String toString() {
        return Arrays.asList(
                        bayer,
                        byteOrder,
                        packing,
                        zone,
                        firstFrameOffset,
                        stride,
                        rowPadding,
                        bitDepth,
                        size,
                        unit,
                        frameOrder,
                        frameCount,
                        timeShift,
                        charset)
                .toString();
    }

    /** {@return what the path {@code -} stands for, if not for a file} */
    public Optional<InputStream> standardInput() {
        return Optional.ofNullable(standardInput);
    }

    /** {@return the Bayer pattern, if one was given} */
    public Optional<ColorLayout> bayer() {
        return Optional.ofNullable(bayer);
    }

    /** {@return the byte order of SER samples, if one was given} */
    public Optional<ByteOrder> byteOrder() {
        return Optional.ofNullable(byteOrder);
    }

    /** {@return the packing of SEQ's packed codes, if one was given} */
    public Optional<Packing> packing() {
        return Optional.ofNullable(packing);
    }

    /** {@return the zone of times that have none, if one was given} */
    public Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }

    /** {@return what is added to every time} */
    public Duration timeShift() {
        return timeShift;
    }

    /** {@return the offset of a SEQ file's first frame, if one was given} */
    public Optional<Long> firstFrameOffset() {
        return Optional.ofNullable(firstFrameOffset);
    }

    /** {@return the distance between a SEQ file's frames, if one was given} */
    public Optional<Long> stride() {
        return Optional.ofNullable(stride);
    }

    /** {@return the unused bytes after each row, if one was given} */
    public Optional<Integer> rowPadding() {
        return Optional.ofNullable(rowPadding);
    }

    /** {@return the samples' true depth, if one was given} */
    public Optional<Integer> bitDepth() {
        return Optional.ofNullable(bitDepth);
    }

    /** {@return the true size of a SER file's frames, if one was given} */
    public Optional<FrameSize> size() {
        return Optional.ofNullable(size);
    }

    /** {@return the unit of an ESD file's calibration, if one was given} */
    public Optional<String> unit() {
        return Optional.ofNullable(unit);
    }

    /** {@return the code page of text that is not Unicode} */
    public Charset charset() {
        return charset;
    }

    /** {@return the order of the frames} */
    public FrameOrder frameOrder() {
        return frameOrder;
    }

    /** {@return which frames are read} */
    public FrameCount frameCount() {
        return frameCount;
    }

    /** {@return the most unpacked bytes allowed for each byte of a compressed file} */
    public int maxExpansion() {
        return maxExpansion;
    }
}
