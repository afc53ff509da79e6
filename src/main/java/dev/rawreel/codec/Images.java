package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.util.Iterator;

/** Moves {@code uint8} and {@code uint16} samples to and from AWT images, never through a colour conversion. */
public final class Images {

    private Images() {}

    /** Prefers the JDK's own coder, so that a plug-in on the class path cannot change the samples. */
    public static <T> T jdkCoder(Iterator<T> coders) {
        T coder = coders.next();
        while (coders.hasNext() && !coder.getClass().getName().startsWith("com.sun.imageio.")) {
            coder = coders.next();
        }
        return coder;
    }

    /** An image that holds exactly these samples. */
    public static BufferedImage toImage(FrameShape shape, ByteBuffer samples) {
        if (shape.sampleType() != SampleType.UINT16) {
            return wrap(shape, Buffers.toArray(samples.slice(0, shape.byteCount())));
        }
        short[] words = new short[shape.sampleCount()];
        Buffers.slice(samples, 0, shape.byteCount()).asShortBuffer().get(words);
        return wrap(shape, new DataBufferUShort(words, words.length));
    }

    /** An image whose pixels are the first bytes of an array. */
    static BufferedImage wrap(FrameShape shape, byte[] samples) {
        return wrap(shape, new DataBufferByte(samples, shape.byteCount()));
    }

    private static BufferedImage wrap(FrameShape shape, DataBuffer samples) {
        ColorSpace space = ColorSpace.getInstance(shape.channels() == 3 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY);
        ColorModel model = new ComponentColorModel(space, false, false, Transparency.OPAQUE, samples.getDataType());
        return new BufferedImage(
                model,
                Raster.createWritableRaster(
                        model.createCompatibleSampleModel(shape.width(), shape.height()), samples, null),
                false,
                null);
    }

    /** Takes an image's samples, looking a palette up and leaving an alpha channel out. */
    public static void toSamples(BufferedImage image, FrameShape shape, ByteBuffer samples) throws InputException {
        Raster raster = image.getRaster();
        IndexColorModel palette =
                image.getColorModel() instanceof IndexColorModel indexed && shape.channels() == 3 ? indexed : null;
        int colors = palette == null && image.getColorModel() instanceof IndexColorModel
                ? 1
                : image.getColorModel().getNumColorComponents();
        int bits = raster.getSampleModel().getSampleSize(0);
        if (colors != shape.channels() || Samples.unsignedFor(bits) != shape.sampleType()) {
            throw new InputException("it has " + colors + " channels of " + bits + " bits, expected " + shape);
        }
        int bands = raster.getNumBands();
        int[] row = new int[shape.width() * bands];
        int index = 0;
        for (int y = 0; y < shape.height(); y++) {
            raster.getPixels(0, y, shape.width(), 1, row);
            for (int pixel = 0; pixel < row.length; pixel += bands) {
                for (int channel = 0; channel < colors; channel++) {
                    int value = palette == null
                            ? row[pixel + channel]
                            : (palette.getRGB(row[pixel]) >> (16 - 8 * channel)) & 0xFF;
                    Samples.put(samples, shape.sampleType(), index++, value);
                }
            }
        }
    }
}
