package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.PixelSize;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The directory of one page that is being written, with the values that do not fit its entries after it. */
final class PageDirectory {

    private static final int NO_UNIT = 1;
    private static final int CENTIMETRES = 3;
    private static final long LARGEST_TERM = 0xFFFF_FFFFL;

    /** Keeps the samples aligned for readers that map them. */
    private static final int ALIGNMENT = 8;

    private record Tag(int id, int type, int count, ByteBuffer value) {}

    private final TiffHeader header;
    private final FrameShape shape;
    private final List<Tag> tags = new ArrayList<>();

    /** The pixel size goes into the resolution, from which ImageJ takes its scale. */
    PageDirectory(TiffHeader header, FrameShape shape, FrameNotes notes, Optional<PixelSize> pixelSize) {
        this.header = header;
        this.shape = shape;
        byte[] description = (notes.format() + "\0").getBytes(StandardCharsets.US_ASCII);
        Optional<PixelSize> size =
                pixelSize.filter(pixel -> isResolvable(pixel.widthMicrons()) && isResolvable(pixel.heightMicrons()));
        addLong(TIFF.TAG_IMAGE_WIDTH, shape.width());
        addLong(TIFF.TAG_IMAGE_HEIGHT, shape.height());
        addShorts(TIFF.TAG_BITS_PER_SAMPLE, shape.sampleType().bits(), shape.channels());
        addShorts(TIFF.TAG_COMPRESSION, 1, 1);
        addShorts(
                TIFF.TAG_PHOTOMETRIC_INTERPRETATION, shape.channels() == 1 ? TiffPage.BLACK_IS_ZERO : TiffPage.RGB, 1);
        tags.add(new Tag(TIFF.TAG_IMAGE_DESCRIPTION, TIFF.TYPE_ASCII, description.length, Buffers.wrap(description)));
        tags.add(new Tag(
                TIFF.TAG_STRIP_OFFSETS, header.big() ? TIFF.TYPE_LONG8 : TIFF.TYPE_LONG, 1, Buffers.allocate(0)));
        addShorts(TIFF.TAG_SAMPLES_PER_PIXEL, shape.channels(), 1);
        addLong(TIFF.TAG_ROWS_PER_STRIP, shape.height());
        addLong(TIFF.TAG_STRIP_BYTE_COUNTS, shape.byteCount());
        addRational(
                TIFF.TAG_X_RESOLUTION,
                size.map(pixel -> perCentimetre(pixel.widthMicrons())).orElse(1.0));
        addRational(
                TIFF.TAG_Y_RESOLUTION,
                size.map(pixel -> perCentimetre(pixel.heightMicrons())).orElse(1.0));
        addShorts(TIFF.TAG_PLANAR_CONFIGURATION, 1, 1);
        addShorts(TIFF.TAG_RESOLUTION_UNIT, size.isPresent() ? CENTIMETRES : NO_UNIT, 1);
        addShorts(TIFF.TAG_SAMPLE_FORMAT, TiffTags.sampleFormat(shape.sampleType()), shape.channels());
    }

    /** The bytes in front of the samples. */
    int size() {
        return aligned(tableBytes() + tags.stream().mapToInt(this::outsideBytes).sum());
    }

    /** The bytes of the whole page. */
    int pageBytes() {
        return size() + aligned(shape.byteCount());
    }

    /** Puts the directory as it must be at an offset of the file. */
    void put(ByteBuffer out, long offset, boolean isLast) {
        ByteBuffer bytes = Buffers.allocate(size()).putChar((char) tags.size()).position(header.countBytes());
        int outside = tableBytes();
        for (Tag tag : tags) {
            int length = tag.value.limit();
            Buffers.putOffset(bytes.putChar((char) tag.id).putChar((char) tag.type), tag.count, header.offsetBytes());
            if (tag.id == TIFF.TAG_STRIP_OFFSETS) {
                Buffers.putOffset(bytes, offset + size(), header.offsetBytes());
            } else if (outsideBytes(tag) > 0) {
                Buffers.putOffset(bytes.put(outside, tag.value, 0, length), offset + outside, header.offsetBytes());
                outside += outsideBytes(tag);
            } else {
                Buffers.next(bytes, header.offsetBytes()).put(0, tag.value, 0, length);
            }
        }
        Buffers.putOffset(bytes, isLast ? 0 : offset + pageBytes(), header.offsetBytes());
        out.put(bytes.clear());
    }

    private int tableBytes() {
        return header.countBytes() + tags.size() * header.entryBytes() + header.offsetBytes();
    }

    /** Values start on even offsets. */
    private int outsideBytes(Tag tag) {
        return tag.value.limit() > header.offsetBytes() ? (tag.value.limit() + 1) & ~1 : 0;
    }

    private void addLong(int id, int value) {
        tags.add(new Tag(id, TIFF.TYPE_LONG, 1, Buffers.allocate(Integer.BYTES).putInt(value)));
    }

    private void addShorts(int id, int value, int count) {
        ByteBuffer values = Buffers.allocate(count * Short.BYTES);
        while (values.hasRemaining()) {
            values.putChar((char) value);
        }
        tags.add(new Tag(id, TIFF.TYPE_SHORT, count, values));
    }

    private void addRational(int id, double value) {
        int denominator = (int) Math.max(1, Math.min(1_000_000, Integer.MAX_VALUE / value));
        tags.add(new Tag(
                id,
                TIFF.TYPE_RATIONAL,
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
