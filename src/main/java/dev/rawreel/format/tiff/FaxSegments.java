package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_CCITT_RLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_CCITT_T_4;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_T4_OPTIONS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_T6_OPTIONS;

import dev.rawreel.codec.Images;
import dev.rawreel.io.Buffers;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Has the JDK decode a strip or tile in one of the three fax compressions, as a file of its own. */
final class FaxSegments {
    private static final int DATA_OFFSET = 128;

    /** The decoder looks a few bytes ahead. */
    private static final int SPARE_BYTES = 4;

    private FaxSegments() {}

    /** The rows of bits as an uncompressed page would store them. */
    static byte[] decode(TiffTags tags, byte[] stored, int width, int rows) throws IOException {
        ImageReader reader = Images.jdkReader("tiff");
        List<String> complaints = new ArrayList<>();
        reader.addIIOReadWarningListener((source, complaint) -> complaints.add(complaint));
        try (ImageInputStream in =
                new MemoryCacheImageInputStream(new ByteArrayInputStream(alone(tags, stored, width, rows)))) {
            reader.setInput(in, true, false);
            DataBufferByte bits = (DataBufferByte) reader.read(0).getRaster().getDataBuffer();
            // The decoder expects no fill bits before the first line, but copes with them.
            complaints.removeIf(complaint -> complaint.contains("should begin with EOL"));
            if (!complaints.isEmpty()) {
                throw new IOException(complaints.get(0));
            }
            return Decompressors.copy(bits.getData(), Segments.ceilDiv(width, Byte.SIZE) * rows);
        } catch (RuntimeException e) {
            throw new IOException("its fax codes are wrong", e);
        } finally {
            reader.dispose();
        }
    }

    /** Some writers call it Group 3 when their rows only start at whole bytes, without the eleven zeros of an EOL. */
    private static long compression(TiffTags tags, byte[] stored) {
        long declared = tags.number(TAG_COMPRESSION, 0);
        boolean startsWithEol = stored.length > 1 && stored[0] == 0 && (stored[1] & 0xE0) == 0;
        return declared == COMPRESSION_CCITT_T_4 && !startsWithEol ? COMPRESSION_CCITT_RLE : declared;
    }

    private static byte[] alone(TiffTags tags, byte[] stored, int width, int rows) {
        long[][] entries = {
            {TAG_IMAGE_WIDTH, TiffEntry.LONG, width},
            {TAG_IMAGE_LENGTH, TiffEntry.LONG, rows},
            {TAG_COMPRESSION, TiffEntry.SHORT, compression(tags, stored)},
            {TAG_PHOTOMETRIC_INTERPRETATION, TiffEntry.SHORT, TiffPage.BLACK_IS_ZERO},
            {TAG_STRIP_OFFSETS, TiffEntry.LONG, DATA_OFFSET},
            {TAG_STRIP_BYTE_COUNTS, TiffEntry.LONG, stored.length + SPARE_BYTES},
            {TAG_T4_OPTIONS, TiffEntry.LONG, tags.number(TAG_T4_OPTIONS, 0)},
            {TAG_T6_OPTIONS, TiffEntry.LONG, tags.number(TAG_T6_OPTIONS, 0)}
        };
        TiffHeader header = new TiffHeader(ByteOrder.LITTLE_ENDIAN, false);
        byte[] bytes = new byte[DATA_OFFSET + stored.length + SPARE_BYTES];
        ByteBuffer file = Buffers.wrap(bytes).put(header.toBytes(header.size())).putChar((char) entries.length);
        for (long[] entry : entries) {
            file.putChar((char) entry[0]).putChar((char) entry[1]).putInt(1).putInt((int) entry[2]);
        }
        file.put(DATA_OFFSET, stored);
        return bytes;
    }
}
