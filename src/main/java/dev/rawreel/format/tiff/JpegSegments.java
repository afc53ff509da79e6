package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_JPEG_TABLES;

import dev.rawreel.codec.Images;
import dev.rawreel.codec.JpegCheck;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Makes whole JPEG files of strips and tiles, for the JDK to decode. */
final class JpegSegments {
    static final int START = 0xD8;
    static final int END = 0xD9;
    static final int SCAN = 0xDA;
    static final int MARKER = 0xFF;

    private static final int FIRST_APPLICATION = 0xE0;
    private static final int BLOCK_PADDING = 32;
    private static final int MOST_SURPLUS_PIXELS = 1 << 24;

    /** What stands before a scan, and where the scan's marker is: at the end if there is none. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Tables(byte[] bytes, int scan) {
        /** Without stray bytes and applications' notes, so that two sets of tables can be joined. */
        static Tables of(byte[] jpeg) {
            ByteArrayOutputStream tables = new ByteArrayOutputStream();
            int at = 0;
            while (at + 4 <= jpeg.length) {
                int code = jpeg[at] == (byte) MARKER ? jpeg[at + 1] & 0xFF : 0;
                if (code == SCAN) {
                    return new Tables(tables.toByteArray(), at);
                }
                if (code == 0 || code == MARKER || code == START || code == END) {
                    at++;
                } else {
                    int size = Math.min(2 + ByteBuffer.wrap(jpeg).getChar(at + 2), jpeg.length - at);
                    tables.write(jpeg, at, code < FIRST_APPLICATION ? size : 0);
                    at += size;
                }
            }
            return new Tables(tables.toByteArray(), jpeg.length);
        }
    }

    private JpegSegments() {}

    /** The components of a strip or tile at its full width, without a colour conversion: the directory says what they are. */
    static byte[] decode(TiffTags tags, byte[] stored, Segments segments, int columns, int rows, int samples)
            throws IOException {
        ByteArrayOutputStream jpeg = started();
        tags.entry(TAG_JPEG_TABLES)
                .ifPresent(shared -> jpeg.writeBytes(Tables.of(shared.bytes()).bytes()));
        Tables own = Tables.of(stored);
        jpeg.writeBytes(own.bytes());
        jpeg.write(stored, own.scan(), stored.length - own.scan());
        // The last strip's JPEG may be as tall as a whole strip, even if the page is not.
        long tallest = Math.max(segments.height(), MOST_SURPLUS_PIXELS / (segments.width() + BLOCK_PADDING));
        Raster raster = read(jpeg, segments.width(), tallest, false);
        return samplesOf(raster, segments.width(), columns, rows, samples);
    }

    /** In TIFF 6.0's withdrawn kind of JPEG all strips are one picture, whose own markers say what its colours are. */
    static void decodeOld(ByteSource source, TiffTags tags, Segments segments, FrameShape shape, ByteBuffer into)
            throws IOException {
        Limits.check(source, "the size of a page", segments.storedBytes(), Limits.STORED_FRAME_BYTES);
        Raster raster = read(OldJpeg.assemble(source, tags, segments, shape), shape.width(), shape.height(), true);
        into.put(0, samplesOf(raster, shape.width(), shape.width(), shape.height(), shape.channels()));
    }

    static ByteArrayOutputStream started() {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        jpeg.write(MARKER);
        jpeg.write(START);
        return jpeg;
    }

    private static Raster read(ByteArrayOutputStream jpeg, long widest, long tallest, boolean asRgb)
            throws IOException {
        byte[] stored = jpeg.toByteArray();
        // Not every writer ends a strip with its marker.
        jpeg.write(MARKER);
        jpeg.write(END);
        ImageReader reader = Images.jdkReader("jpeg");
        List<String> complaints = new ArrayList<>();
        reader.addIIOReadWarningListener((source, complaint) -> complaints.add(complaint));
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(jpeg.toByteArray()))) {
            reader.setInput(in, true, true);
            if (reader.getWidth(0) > widest + BLOCK_PADDING || reader.getHeight(0) > tallest + BLOCK_PADDING) {
                throw new IOException("its JPEG is larger than the directory says");
            }
            boolean checked = JpegCheck.check(stored);
            Raster raster = asRgb ? reader.read(0).getRaster() : reader.readRaster(0, null);
            if (!checked && !complaints.isEmpty()) {
                throw new IOException(complaints.get(0));
            }
            return raster;
        } catch (RuntimeException e) {
            throw new IOException("its JPEG is broken", e);
        } finally {
            reader.dispose();
        }
    }

    private static byte[] samplesOf(Raster raster, int width, int columns, int rows, int samples) throws IOException {
        if (raster.getWidth() < columns || raster.getHeight() < rows || raster.getNumBands() != samples) {
            throw new IOException("its JPEG has another size or other channels than the directory says");
        }
        byte[] block = new byte[width * rows * samples];
        int[] row = new int[columns * samples];
        for (int y = 0; y < rows; y++) {
            raster.getPixels(0, y, columns, 1, row);
            for (int i = 0; i < row.length; i++) {
                block[y * width * samples + i] = (byte) row[i];
            }
        }
        return block;
    }
}
