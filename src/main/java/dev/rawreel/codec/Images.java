package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.text.Failures;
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
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** Moves {@code uint8} and {@code uint16} samples to and from AWT images, never through a colour conversion. */
public final class Images {

    /** The JDK's own coders, which are remembered because a host program may take them out of ImageIO's registry. */
    private static final Map<String, ImageReaderSpi> READERS = new ConcurrentHashMap<>();

    private static final Map<String, ImageWriterSpi> WRITERS = new ConcurrentHashMap<>();

    private Images() {}

    /** The JDK's own reader for a format. No plug-in is asked or run, so none can change the samples. */
    public static ImageReader jdkReader(String format) throws InputException {
        try {
            return provider(READERS, format).createReaderInstance();
        } catch (IOException e) {
            throw new InputException(null, Failures.describe(e), e);
        }
    }

    public static ImageWriter jdkWriter(String format) throws IOException {
        return provider(WRITERS, format).createWriterInstance();
    }

    public static void rememberJdkCoders(ServiceRegistry registry) {
        remember(registry.getServiceProviders(ImageReaderSpi.class, false), READERS);
        remember(registry.getServiceProviders(ImageWriterSpi.class, false), WRITERS);
    }

    private static <T extends ImageReaderWriterSpi> void remember(Iterator<T> providers, Map<String, T> known) {
        providers.forEachRemaining(provider -> {
            if (provider.getClass().getModule().equals(ImageReader.class.getModule())) {
                List.of(provider.getFormatNames()).forEach(name -> known.putIfAbsent(name, provider));
            }
        });
    }

    private static synchronized <T> T provider(Map<String, T> known, String format) throws IOException {
        if (!known.containsKey(format)) {
            rememberJdkCoders(IIORegistry.getDefaultInstance());
        }
        T provider = known.get(format);
        if (provider == null) {
            throw new IOException("Java's own " + format + " coder has been taken out of ImageIO");
        }
        return provider;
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
            throw new InputException(null, "it has " + colors + " channels of " + bits + " bits, expected " + shape);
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
