package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_RESOLUTION_UNIT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ROWS_PER_STRIP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_RESOLUTION;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.PixelSize;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;

/** The directory of one page that is being written, with the values that do not fit its entries after it. */
final class PageDirectory {

    private static final int NO_UNIT = 1;
    private static final int CENTIMETRES = 3;
    /** The largest denominators of a resolution. */
    private static final int COARSE = 1_000_000;

    private static final int FINE = 1_000_000_000;
    private static final int LONG_STEP = 1000;
    private static final long LARGEST_TERM = 0xFFFF_FFFFL;

    /** Keeps the samples aligned for readers that map them. */
    private static final int ALIGNMENT = 8;

    private final TiffHeader header;
    private final FrameShape shape;
    private final SortedMap<Integer, TiffEntry> tags = new TreeMap<>();

    PageDirectory(TiffHeader header, FrameShape shape, String description) {
        this.header = header;
        this.shape = shape;
        addLong(TAG_IMAGE_WIDTH, shape.width());
        addLong(TAG_IMAGE_LENGTH, shape.height());
        addShorts(TAG_BITS_PER_SAMPLE, shape.sampleType().bits(), shape.channels());
        addShorts(TAG_COMPRESSION, 1, 1);
        addShorts(TAG_PHOTOMETRIC_INTERPRETATION, shape.channels() == 1 ? TiffPage.BLACK_IS_ZERO : TiffPage.RGB, 1);
        add(TiffEntry.ofText(TAG_IMAGE_DESCRIPTION, description));
        add(new TiffEntry(TAG_STRIP_OFFSETS, header.big() ? TiffEntry.LONG8 : TiffEntry.LONG, 1, Buffers.allocate(0)));
        addShorts(TAG_SAMPLES_PER_PIXEL, shape.channels(), 1);
        addLong(TAG_ROWS_PER_STRIP, shape.height());
        addLong(TAG_STRIP_BYTE_COUNTS, shape.byteCount());
        addShorts(TAG_PLANAR_CONFIGURATION, 1, 1);
        addShorts(TAG_SAMPLE_FORMAT, TiffTags.sampleFormat(shape.sampleType()), shape.channels());
        setResolution(1, 1, NO_UNIT);
    }

    /** Adds a tag, or replaces the one of its number. */
    void add(TiffEntry entry) {
        tags.put(entry.id(), entry);
    }

    /** Gives the size of a pixel in the unit that an {@link ImageJHeader} names. */
    void setSteps(double x, double y) {
        addRational(TAG_X_RESOLUTION, 1 / x, denominatorFor(x));
        addRational(TAG_Y_RESOLUTION, 1 / y, denominatorFor(y));
        addShorts(TAG_RESOLUTION_UNIT, NO_UNIT, 1);
    }

    /** A long step leaves the numerator few digits, so its denominator is a whole number of steps. */
    private static int denominatorFor(double step) {
        return step > LONG_STEP ? (int) Math.round(step * Math.floor(FINE / step)) : FINE;
    }

    /** Gives the size of a pixel by the means of TIFF alone. */
    void setPixelSize(PixelSize size) {
        if (isResolvable(size.widthMicrons()) && isResolvable(size.heightMicrons())) {
            setResolution(perCentimetre(size.widthMicrons()), perCentimetre(size.heightMicrons()), CENTIMETRES);
        }
    }

    private void setResolution(double x, double y, int unit) {
        addRational(TAG_X_RESOLUTION, x, COARSE);
        addRational(TAG_Y_RESOLUTION, y, COARSE);
        addShorts(TAG_RESOLUTION_UNIT, unit, 1);
    }

    /** The bytes in front of the samples. */
    int size() {
        return aligned(tableBytes()
                + tags.values().stream().mapToInt(this::outsideBytes).sum());
    }

    /** The bytes of the whole page. */
    int pageBytes() {
        return size() + aligned(shape.byteCount());
    }

    /** Puts the directory as it must be at an offset of the file. */
    void put(ByteBuffer out, long offset, boolean isLast) {
        ByteBuffer bytes = Buffers.allocate(size()).putChar((char) tags.size()).position(header.countBytes());
        int outside = tableBytes();
        for (TiffEntry tag : tags.values()) {
            int length = tag.value().limit();
            Buffers.putOffset(
                    bytes.putChar((char) tag.id()).putChar((char) tag.type()), tag.count(), header.offsetBytes());
            if (tag.id() == TAG_STRIP_OFFSETS) {
                Buffers.putOffset(bytes, offset + size(), header.offsetBytes());
            } else if (outsideBytes(tag) > 0) {
                Buffers.putOffset(bytes.put(outside, tag.value(), 0, length), offset + outside, header.offsetBytes());
                outside += outsideBytes(tag);
            } else {
                Buffers.next(bytes, header.offsetBytes()).put(0, tag.value(), 0, length);
            }
        }
        Buffers.putOffset(bytes, isLast ? 0 : offset + pageBytes(), header.offsetBytes());
        out.put(bytes.clear());
    }

    private int tableBytes() {
        return header.countBytes() + tags.size() * header.entryBytes() + header.offsetBytes();
    }

    /** Values start on even offsets. */
    private int outsideBytes(TiffEntry tag) {
        return tag.value().limit() > header.offsetBytes() ? (tag.value().limit() + 1) & ~1 : 0;
    }

    private void addLong(int id, int value) {
        add(new TiffEntry(id, TiffEntry.LONG, 1, Buffers.allocate(Integer.BYTES).putInt(value)));
    }

    private void addShorts(int id, int value, int count) {
        ByteBuffer values = Buffers.allocate(count * Short.BYTES);
        while (values.hasRemaining()) {
            values.putChar((char) value);
        }
        add(new TiffEntry(id, TiffEntry.SHORT, count, values));
    }

    private void addRational(int id, double value, int largest) {
        int denominator = (int) Math.max(1, Math.min(largest, Integer.MAX_VALUE / value));
        add(new TiffEntry(
                id,
                TiffEntry.RATIONAL,
                1,
                Buffers.allocate(Long.BYTES)
                        .putInt((int) Math.round(value * denominator))
                        .putInt(denominator)));
    }

    private static boolean isResolvable(double microns) {
        return perCentimetre(microns) >= 1e-3 && perCentimetre(microns) <= LARGEST_TERM;
    }

    private static double perCentimetre(double microns) {
        return 1e4 / microns;
    }

    private static int aligned(int size) {
        return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }
}
