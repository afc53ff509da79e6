package dev.rawreel.app.imageio;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Options;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Gives each frame as an image whose raster has exactly its samples. A mosaic stays grey. */
final class RecordingReader extends ImageReader {
    private @Nullable FormatReader reader;

    RecordingReader(ImageReaderSpi provider) {
        super(provider);
    }

    @Override
    public void setInput(@Nullable Object stream, boolean forwardOnly, boolean withoutMetadata) {
        super.setInput(stream, forwardOnly, withoutMetadata);
        reader = null;
    }

    @Override
    public String getFormatName() throws IOException {
        return Formats.detect(frames().source().head(Decompressed.HEAD_BYTES))
                .orElseThrow()
                .name();
    }

    @Override
    public int getNumImages(boolean allowSearch) throws IOException {
        return frames().frameCount();
    }

    @Override
    public int getWidth(int index) throws IOException {
        return shape(index).width();
    }

    @Override
    public int getHeight(int index) throws IOException {
        return shape(index).height();
    }

    @Override
    public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
        FrameShape shape = shape(index);
        int type = switch (shape.sampleType()) {
            case UINT8 -> DataBuffer.TYPE_BYTE;
            case UINT16 -> DataBuffer.TYPE_USHORT;
            case INT8, INT16 -> DataBuffer.TYPE_SHORT;
            case INT32 -> DataBuffer.TYPE_INT;
            case FLOAT32 -> DataBuffer.TYPE_FLOAT;
            case UINT32, FLOAT64 -> DataBuffer.TYPE_DOUBLE;
            case COMPLEX64, COMPLEX128 -> throw new IIOException("an image cannot hold complex samples");
        };
        ColorSpace space = ColorSpace.getInstance(shape.channels() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
        return List.of(ImageTypeSpecifier.createInterleaved(
                        space, IntStream.range(0, shape.channels()).toArray(), type, false, false))
                .iterator();
    }

    @Override
    public @Nullable IIOMetadata getStreamMetadata() {
        return null;
    }

    @Override
    public @Nullable IIOMetadata getImageMetadata(int index) {
        return null;
    }

    @Override
    public BufferedImage read(int index, @Nullable ImageReadParam given) throws IOException {
        FrameShape shape = shape(index);
        ImageReadParam param = given == null ? getDefaultReadParam() : given;
        processImageStarted(index);
        ByteBuffer samples = frames().frame(index).samples();
        BufferedImage image = getDestination(param, getImageTypes(index), shape.width(), shape.height());
        WritableRaster raster = image.getRaster();
        checkReadParamBandSettings(param, shape.channels(), raster.getNumBands());
        int[] all = IntStream.range(0, shape.channels()).toArray();
        int[] channels = Objects.requireNonNullElse(param.getSourceBands(), all);
        int[] bands = Objects.requireNonNullElse(param.getDestinationBands(), all);
        Rectangle from = new Rectangle();
        Rectangle to = new Rectangle();
        computeRegions(param, shape.width(), shape.height(), image, from, to);
        double[] row = new double[to.width];
        for (int y = 0; y < to.height; y++) {
            int first = (from.y + y * param.getSourceYSubsampling()) * shape.width() + from.x;
            for (int band = 0; band < channels.length; band++) {
                for (int x = 0; x < row.length; x++) {
                    row[x] = Samples.get(
                            samples,
                            shape.sampleType(),
                            (first + x * param.getSourceXSubsampling()) * shape.channels() + channels[band]);
                }
                raster.setSamples(to.x, to.y + y, row.length, 1, bands[band], row);
            }
        }
        processImageComplete();
        return image;
    }

    private FrameShape shape(int index) throws IOException {
        return frames().shape(Objects.checkIndex(index, frames().frameCount()));
    }

    private FormatReader frames() throws IOException {
        if (reader == null) {
            if (!(getInput() instanceof ImageInputStream stream)) {
                throw new IllegalStateException("no input is set");
            }
            OpenFile file = OpenFile.open(new StreamSource(stream), Options.NONE);
            file.requireFrames();
            file.warnings().forEach(warning -> processWarningOccurred(warning.message()));
            reader = file.reader();
        }
        return reader;
    }
}
