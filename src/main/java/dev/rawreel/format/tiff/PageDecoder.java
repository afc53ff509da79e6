package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.rawreel.codec.Images;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.Failures;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Decodes the pages that are compressed, tiled or otherwise not plain, through a library. */
final class PageDecoder {

    private PageDecoder() {}

    static void decode(String name, PageStream page, FrameShape shape, ByteBuffer samples) throws InputException {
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
            throw new InputException(
                    name + " cannot be decoded: " + Failures.describe(e) + "; save it as uncompressed TIFF", e);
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
