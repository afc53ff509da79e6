package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_AC_TABLES;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_DC_TABLES;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_INTERCHANGE_FORMAT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_INTERCHANGE_FORMAT_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_Q_TABLES;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_RESTART_INTERVAL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION;

import dev.rawreel.format.tiff.JpegSegments.Tables;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Joins the pieces of a page in the JPEG of TIFF 6.0, whose header is a run of bytes or is spread over tags. */
final class OldJpeg {
    private static final int FRAME = 0xC0;
    private static final int HUFFMAN_TABLE = 0xC4;
    private static final int FIRST_RESTART = 0xD0;
    private static final int QUANTIZATION_TABLE = 0xDB;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int BLOCK_SIDE = 8;
    private static final int CODE_LENGTHS = 16;

    private OldJpeg() {}

    static ByteArrayOutputStream assemble(ByteSource source, TiffTags tags, Segments segments, FrameShape shape)
            throws IOException {
        if (segments.width() < shape.width()
                || (shape.channels() > 1 && tags.number(TAG_PLANAR_CONFIGURATION, 1) != 1)) {
            throw new IOException("it has old-style JPEG in tiles or planes");
        }
        long first = segments.offsets()[0];
        long start = tags.number(TAG_JPEG_INTERCHANGE_FORMAT, 0);
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        byte[] strip = source.readBytes(first, segments.sizes()[0], "a strip");
        if (!isStart(strip)) {
            long size = start < first ? first - start : tags.number(TAG_JPEG_INTERCHANGE_FORMAT_LENGTH, 0);
            byte[] header = start > 0
                    ? source.readBytes(start, Math.min(size, Limits.TEXT_BYTES), "a JPEG header")
                    : new byte[0];
            if (isStart(header)) {
                int scan = Tables.of(header).scan();
                boolean hasScan = scan < header.length;
                jpeg.write(
                        header,
                        0,
                        hasScan
                                ? Math.min(
                                        header.length,
                                        scan + 2 + ByteBuffer.wrap(header).getChar(scan + 2))
                                : scan);
                if (!hasScan && Tables.of(Arrays.copyOf(strip, 4)).scan() != 0) {
                    putScan(jpeg, shape);
                }
            } else {
                jpeg.writeBytes(headerFromTags(source, tags, segments, shape));
            }
        }
        jpeg.writeBytes(strip);
        for (int i = 1; i < segments.offsets().length; i++) {
            byte[] next = source.readBytes(segments.offsets()[i], segments.sizes()[i], "a strip");
            // Each strip is a restart interval, but not every writer stores the marker.
            if (!isRestart(strip, strip.length - 2) && !isRestart(next, 0)) {
                jpeg.write(JpegSegments.MARKER);
                jpeg.write(FIRST_RESTART + (i - 1) % 8);
            }
            jpeg.writeBytes(next);
            strip = next;
        }
        return jpeg;
    }

    private static boolean isStart(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == (byte) JpegSegments.MARKER && bytes[1] == (byte) JpegSegments.START;
    }

    private static boolean isRestart(byte[] bytes, int at) {
        return bytes.length > 1 && bytes[at] == (byte) JpegSegments.MARKER && (bytes[at + 1] & 0xF8) == FIRST_RESTART;
    }

    private static byte[] headerFromTags(ByteSource source, TiffTags tags, Segments segments, FrameShape shape)
            throws IOException {
        ByteArrayOutputStream jpeg = JpegSegments.started();
        YCbCr.Subsampling cell = shape.channels() == 1 ? new YCbCr.Subsampling(1, 1) : YCbCr.Subsampling.of(tags);
        ByteBuffer frame = ByteBuffer.allocate(5 + 3 * shape.channels())
                .putChar((char) shape.height())
                .putChar((char) shape.width())
                .put((byte) shape.channels());
        for (int i = 0; i < shape.channels(); i++) {
            long steps = tableOffset(tags, TAG_JPEG_Q_TABLES, i);
            put(jpeg, QUANTIZATION_TABLE, i, source.readBytes(steps, BLOCK_SIDE * BLOCK_SIDE, "a JPEG table"));
            put(jpeg, HUFFMAN_TABLE, i, codes(source, tableOffset(tags, TAG_JPEG_DC_TABLES, i)));
            put(jpeg, HUFFMAN_TABLE, 0x10 | i, codes(source, tableOffset(tags, TAG_JPEG_AC_TABLES, i)));
            frame.put((byte) (i + 1))
                    .put((byte) (i == 0 ? cell.width() << 4 | cell.height() : 0x11))
                    .put((byte) i);
        }
        long interval = segments.offsets().length == 1
                ? tags.number(TAG_JPEG_RESTART_INTERVAL, 0)
                : (long) Segments.ceilDiv(shape.width(), BLOCK_SIDE * cell.width())
                        * Segments.ceilDiv(segments.height(), BLOCK_SIDE * cell.height());
        put(jpeg, RESTART_INTERVAL, (int) (interval >> 8), new byte[] {(byte) interval});
        put(jpeg, FRAME, Byte.SIZE, frame.array());
        ByteBuffer scan = ByteBuffer.allocate(2 * shape.channels() + 3);
        for (int i = 0; i < shape.channels(); i++) {
            scan.put((byte) (i + 1)).put((byte) (0x11 * i));
        }
        put(
                jpeg,
                JpegSegments.SCAN,
                shape.channels(),
                scan.put(new byte[] {0, 63, 0}).array());
        return jpeg.toByteArray();
    }

    /** The usual header of a scan: components from 1, with one pair of tables for brightness and one for colour. */
    private static void putScan(ByteArrayOutputStream jpeg, FrameShape shape) {
        byte[] colour = {1, 0, 2, 0x11, 3, 0x11, 0, 63, 0};
        put(jpeg, JpegSegments.SCAN, shape.channels(), shape.channels() == 1 ? new byte[] {1, 0, 0, 63, 0} : colour);
    }

    private static long tableOffset(TiffTags tags, int tag, int component) throws IOException {
        long[] offsets = tags.numbers(tag);
        if (offsets.length == 0) {
            throw new IOException("its JPEG has no tables");
        }
        return offsets[Math.min(component, offsets.length - 1)];
    }

    /** A Huffman table: how many codes have each length, and then their values. */
    private static byte[] codes(ByteSource source, long offset) throws IOException {
        int size = CODE_LENGTHS;
        for (byte count : source.readBytes(offset, CODE_LENGTHS, "a JPEG table")) {
            size += count & 0xFF;
        }
        return source.readBytes(offset, size, "a JPEG table");
    }

    private static void put(ByteArrayOutputStream jpeg, int marker, int firstByte, byte[] rest) {
        int size = 3 + rest.length;
        jpeg.writeBytes(
                new byte[] {(byte) JpegSegments.MARKER, (byte) marker, (byte) (size >> 8), (byte) size, (byte) firstByte
                });
        jpeg.writeBytes(rest);
    }
}
