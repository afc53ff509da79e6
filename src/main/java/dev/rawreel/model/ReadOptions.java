package dev.rawreel.model;

import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers to what a file leaves open. Each applies only to files that raise the question. */
public final class ReadOptions {

    /** Leaves every question to the file and the reader. */
    public static final ReadOptions DEFAULTS = new ReadOptions(null, null, null, null, null, 2000);

    private final @Nullable ColorLayout bayer;
    private final @Nullable ByteOrder byteOrder;
    private final @Nullable Packing packing;
    private final @Nullable ZoneId zone;
    private final @Nullable Long firstFrameOffset;
    private final int maxExpansion;

    private ReadOptions(
            @Nullable ColorLayout bayer,
            @Nullable ByteOrder byteOrder,
            @Nullable Packing packing,
            @Nullable ZoneId zone,
            @Nullable Long firstFrameOffset,
            int maxExpansion) {
        this.bayer = bayer;
        this.byteOrder = byteOrder;
        this.packing = packing;
        this.zone = zone;
        this.firstFrameOffset = firstFrameOffset;
        this.maxExpansion = maxExpansion;
    }

    /**
     * {@return a copy that gives one-channel pictures this layout}
     *
     * @param layout a mosaic, or {@link ColorLayout#MONO} for none
     */
    public ReadOptions withBayer(ColorLayout layout) {
        if (layout.channels() != 1) {
            throw new IllegalArgumentException(layout + " is not a layout of one-channel pixels");
        }
        return new ReadOptions(layout, byteOrder, packing, zone, firstFrameOffset, maxExpansion);
    }

    /**
     * {@return a copy that reads 16-bit SER samples in this order, whatever they look like}
     *
     * @param order the order of a sample's bytes
     */
    public ReadOptions withByteOrder(ByteOrder order) {
        return new ReadOptions(bayer, order, packing, zone, firstFrameOffset, maxExpansion);
    }

    /**
     * {@return a copy that unpacks SEQ's packed codes this way}
     *
     * @param scheme how the camera packed its samples
     */
    public ReadOptions withPacking(Packing scheme) {
        return new ReadOptions(bayer, byteOrder, scheme, zone, firstFrameOffset, maxExpansion);
    }

    /**
     * {@return a copy that takes times without a zone to be in this one}
     *
     * @param inputZone the zone of the recording computer's clock
     */
    public ReadOptions withZone(ZoneId inputZone) {
        return new ReadOptions(bayer, byteOrder, packing, inputZone, firstFrameOffset, maxExpansion);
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
        return new ReadOptions(bayer, byteOrder, packing, zone, bytes, maxExpansion);
    }

    /**
     * {@return a copy with another limit on how far a compressed file may grow; the first 256 MiB are always allowed}
     *
     * @param ratio unpacked bytes for each packed byte; 2000 by default
     */
    public ReadOptions withMaxExpansion(int ratio) {
        if (ratio < 1) {
            throw new IllegalArgumentException("the expansion limit must be at least 1, not " + ratio);
        }
        return new ReadOptions(bayer, byteOrder, packing, zone, firstFrameOffset, ratio);
    }

    /** {@return the layout for one-channel pictures, if one was given} */
    public Optional<ColorLayout> bayer() {
        return Optional.ofNullable(bayer);
    }

    /** {@return the byte order for SER samples, if one was given} */
    public Optional<ByteOrder> byteOrder() {
        return Optional.ofNullable(byteOrder);
    }

    /** {@return the packing for SEQ's packed codes, if one was given} */
    public Optional<Packing> packing() {
        return Optional.ofNullable(packing);
    }

    /** {@return the zone for times that have none, if one was given} */
    public Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }

    /** {@return the offset of a SEQ file's first frame, if one was given} */
    public Optional<Long> firstFrameOffset() {
        return Optional.ofNullable(firstFrameOffset);
    }

    /** {@return the most unpacked bytes allowed for each byte of a compressed file} */
    public int maxExpansion() {
        return maxExpansion;
    }
}
