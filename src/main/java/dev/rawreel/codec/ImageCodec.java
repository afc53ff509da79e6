package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Frames stored as whole JPEG or PNG files, through the JDK's coders. Samples are {@code uint8} or {@code uint16}. */
public enum ImageCodec implements PixelCodec {
    JPEG,
    PNG;

    /** The chunk type IEND. */
    private static final int PNG_END = 0x4945_4E44;

    /** The chunk type tRNS. */
    private static final int PNG_TRANSPARENCY = 0x7452_4E53;

    private static final float JPEG_QUALITY = 0.95f;

    /** Selects a light deflate level: camera noise gains little from a higher one, at several times the cost. */
    private static final float PNG_QUALITY = 0.7f;

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        // JPEG pads to blocks of 16 pixels and can double noise; PNG adds a byte a row and a little to each block.
        long padded = (shape.width() + 16L) * (shape.height() + 16L) * shape.channels();
        return 4096 + (this == JPEG ? 3 * padded : (shape.byteCount() + (long) shape.height()) * 33 / 32);
    }

    @Override
    public boolean isLossy() {
        return this == JPEG;
    }

    @Override
    public boolean isReproducible() {
        return false;
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) throws InputException {
        byte[] file = Buffers.toArray(stored);
        ImageReader reader = Images.jdkReader(id());
        try (ImageInputStream in = new MemoryCacheImageInputStream(
                new ByteArrayInputStream(this == PNG ? checkedAndOpaque(file) : file))) {
            reader.setInput(in, true, true);
            if (reader.getWidth(0) != shape.width() || reader.getHeight(0) != shape.height()) {
                throw new IOException(
                        "it is " + reader.getWidth(0) + "x" + reader.getHeight(0) + ", expected " + shape);
            }
            if (this == JPEG && !JpegCheck.check(file)) {
                throw new IOException("it has arithmetic or lossless coding, which rawreel does not read");
            }
            read(reader, shape, samples);
        } catch (IOException | RuntimeException e) {
            // The JDK's decoders answer some damage with unchecked exceptions.
            throw new InputException(null, "the " + name() + " picture is damaged: " + Failures.describe(e), e);
        } finally {
            reader.dispose();
        }
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageWriter writer = Images.jdkWriter(id());
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(this == JPEG ? JPEG_QUALITY : PNG_QUALITY);
            writer.setOutput(out);
            writer.write(null, new IIOImage(Images.toImage(shape, samples), null, null), settings);
        } finally {
            writer.dispose();
        }
        stored.put(0, file.toByteArray());
        return new Encoded(file.size(), !isLossy());
    }

    /** A JPEG is decoded straight into the order of the samples, in memory that is reused. */
    private void read(ImageReader reader, FrameShape shape, ByteBuffer samples) throws IOException {
        if (this == PNG
                || shape.sampleType() != SampleType.UINT8
                || !isUsual(reader.getImageTypes(0).next(), shape)) {
            Images.toSamples(reader.read(0), shape, samples);
            return;
        }
        try (Scratch scratch = Scratch.acquire()) {
            byte[] pixels = scratch.array(shape.byteCount());
            ImageReadParam settings = reader.getDefaultReadParam();
            settings.setDestination(Images.wrap(shape, pixels));
            reader.read(0, settings);
            samples.put(0, pixels, 0, shape.byteCount());
        }
    }

    private static boolean isUsual(ImageTypeSpecifier type, FrameShape shape) {
        return type.getBufferedImageType()
                == (shape.channels() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR);
    }

    /**
     * A PNG without its transparency, for which the JDK's decoder would stretch grey values to 8 bits. The decoder also skips checksums,
     * and would return a picture with a flipped bit as if it were sound.
     */
    private static byte[] checkedAndOpaque(byte[] png) throws IOException {
        ByteBuffer chunks = ByteBuffer.wrap(png).position(Long.BYTES);
        ByteBuffer opaque = ByteBuffer.allocate(png.length).put(png, 0, Long.BYTES);
        for (int type = 0; type != PNG_END; ) {
            int start = chunks.position();
            int length = chunks.getInt();
            type = chunks.getInt(chunks.position());
            CRC32 checksum = new CRC32();
            checksum.update(Buffers.next(chunks, Integer.BYTES + length));
            if (chunks.getInt() != (int) checksum.getValue()) {
                throw new IOException("the checksum before its byte " + chunks.position() + " is wrong");
            }
            opaque.put(png, start, type == PNG_TRANSPARENCY ? 0 : chunks.position() - start);
        }
        return opaque.array();
    }
}
