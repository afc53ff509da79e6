package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ROWS_PER_STRIP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_BYTE_COUNTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_WIDTH;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.util.Arrays;

/**
 * The strips or tiles of a page: from left to right, then downwards, then plane by plane.
 *
 * @param width the size of each in pixels; those at the edges may reach past the page
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Segments(boolean tiled, int width, int height, long[] offsets, long[] sizes) {

    /** As in libtiff, the tile size alone makes a page tiled. Early versions of it listed tiles under the tags for strips. */
    static Segments of(ByteSource source, TiffTags tags, int pageWidth, int pageHeight) throws InputException {
        long[] offsets = tags.numbers(tags.has(TAG_TILE_OFFSETS) ? TAG_TILE_OFFSETS : TAG_STRIP_OFFSETS);
        long[] sizes = tags.numbers(tags.has(TAG_TILE_BYTE_COUNTS) ? TAG_TILE_BYTE_COUNTS : TAG_STRIP_BYTE_COUNTS);
        long width = tags.number(TAG_TILE_WIDTH, 0);
        long height = tags.number(TAG_TILE_LENGTH, 0);
        if (width == 0 && height == 0) {
            long rows = tags.number(TAG_ROWS_PER_STRIP, 0);
            return new Segments(
                    false, pageWidth, (int) (rows < 1 ? pageHeight : Math.min(rows, pageHeight)), offsets, sizes);
        }
        if (Math.min(width, height) < 1 || Math.max(width, height) > FrameShape.MAX_BYTES) {
            throw source.error("a page has tiles of " + width + "x" + height + " pixels; the file is damaged");
        }
        return new Segments(true, (int) width, (int) height, offsets, sizes);
    }

    static int ceilDiv(long dividend, int divisor) {
        return (int) ((dividend + divisor - 1) / divisor);
    }

    boolean areAllIn(ByteSource source) throws InputException {
        boolean present = offsets.length > 0 && sizes.length == offsets.length;
        for (int i = 0; present && i < offsets.length; i++) {
            present = source.holds(offsets[i], sizes[i]);
        }
        return present;
    }

    long storedBytes() {
        return Arrays.stream(sizes).sum();
    }

    /** Whether the rows of an uncompressed page follow each other without a gap. Strips may end in padding. */
    boolean areOneRun(FrameShape shape) {
        if (tiled) {
            return false;
        }
        // The strips' sizes may leave no doubt, whatever RowsPerStrip says.
        boolean exact = offsets.length == 1 || storedBytes() == shape.byteCount();
        long before = 0;
        for (int i = 0; i < offsets.length && before < shape.byteCount(); i++) {
            long rowBytes = Math.min((long) height * shape.rowBytes(), shape.byteCount() - before);
            if (offsets[i] != offsets[0] + before || (!exact && sizes[i] < rowBytes)) {
                return false;
            }
            before += exact ? sizes[i] : rowBytes;
        }
        return before >= shape.byteCount();
    }
}
