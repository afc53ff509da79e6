package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.rawreel.codec.Images;
import dev.rawreel.codec.Samples;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Decodes the pages that are compressed, tiled or otherwise not plain, through a library. */
final class PageDecoder {

    private static final String REMEDY = "; save it as uncompressed TIFF";

    /** None, three kinds for fax, LZW, two for JPEG, two for Deflate, and PackBits. */
    private static final Set<Long> COMPRESSIONS = Set.of(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 32946L, 32773L);

    private static final Map<Long, String> OTHER_COMPRESSIONS = Map.of(
            34712L,
            "JPEG 2000",
            34887L,
            "LERC",
            34925L,
            "LZMA",
            50000L,
            "Zstandard",
            50001L,
            "WebP",
            50002L,
            "JPEG XL");

    private PageDecoder() {}

    static void decode(String name, PageStream page, TiffTags tags, FrameShape shape, ByteBuffer samples)
            throws InputException {
        long compression = tags.number(TIFF.TAG_COMPRESSION, 1);
        if (!COMPRESSIONS.contains(compression)) {
            throw new InputException(name + " has " + OTHER_COMPRESSIONS.getOrDefault(compression, "an unknown")
                    + " compression (" + compression + "), which rawreel does not read" + REMEDY);
        }
        if (tags.number(TIFF.TAG_PREDICTOR, 1) > (shape.sampleType().isInteger() ? 2 : 1)) {
            throw new InputException(name
                    + " is compressed with a predictor for floating-point samples, which is legal but which rawreel does not read"
                    + REMEDY);
        }
        // TwelveMonkeys knows more layouts than the JDK, but silently clamps floats to the range from 0 to 1.
        ImageReader reader = shape.sampleType().isInteger()
                ? new TIFFImageReaderSpi().createReaderInstance(null)
                : Images.jdkCoder(ImageIO.getImageReadersByFormatName("tiff"));
        try (page) {
            reader.setInput(page, true, true);
            // Any other destination would have the library convert colours.
            ImageReadParam raw = reader.getDefaultReadParam();
            raw.setDestinationType(reader.getRawImageType(0));
            BufferedImage image = reader.read(0, raw);
            if (shape.sampleType() == SampleType.UINT8 || shape.sampleType() == SampleType.UINT16) {
                Images.toSamples(image, shape, samples);
            } else {
                copyNumbers(image.getRaster(), shape, samples);
            }
        } catch (IOException | RuntimeException e) {
            // The library answers some damage, and some layouts that it lacks, with unchecked exceptions.
            throw new InputException(name + " cannot be decoded: it is damaged, or of a rare layout" + REMEDY, e);
        } finally {
            reader.dispose();
        }
    }

    /** Java has no unsigned int or signed byte images, but the low bits are right whichever way they were widened. */
    private static void copyNumbers(Raster raster, FrameShape shape, ByteBuffer samples) throws IOException {
        if (shape.sampleType().isComplex()) {
            throw new IOException("its samples are complex");
        }
        int bands = raster.getNumBands();
        double[] row = new double[shape.width() * bands];
        for (int y = 0; y < shape.height(); y++) {
            raster.getPixels(0, y, shape.width(), 1, row);
            for (int i = 0; i < shape.width() * shape.channels(); i++) {
                Samples.put(
                        samples,
                        shape.sampleType(),
                        y * shape.width() * shape.channels() + i,
                        row[i / shape.channels() * bands + i % shape.channels()]);
            }
        }
    }
}
