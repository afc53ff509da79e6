package dev.rawreel.app.imageio;

import dev.rawreel.codec.Images;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.unpack.Decompressed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Tells ImageIO which files are recordings. It leaves FITS, TIFF and PNG to the readers that exist for them. */
public final class RecordingReaderSpi extends ImageReaderSpi {
    private @Nullable ServiceRegistry registry;

    /** ImageIO calls this. */
    public RecordingReaderSpi() {
        List<Format> formats =
                Formats.all().stream().filter(Format::isCameraFormat).toList();
        vendorName = "rawreel";
        version =
                Objects.requireNonNullElse(RecordingReaderSpi.class.getPackage().getImplementationVersion(), "0");
        names = formats.stream()
                .flatMap(format -> Stream.of(format.name(), format.label()))
                .toArray(String[]::new);
        suffixes = formats.stream()
                .flatMap(format -> format.extensions().stream())
                .distinct()
                .toArray(String[]::new);
        pluginClassName = RecordingReader.class.getName();
        inputTypes = new Class<?>[] {ImageInputStream.class};
    }

    /** Stands behind the readers that are there, and notes the JDK's before a host program can remove them. */
    @Override
    public void onRegistration(ServiceRegistry given, Class<?> category) {
        registry = given;
        Images.rememberJdkCoders(given);
        others().forEach(other -> given.setOrdering(ImageReaderSpi.class, other, this));
    }

    /** Goes by the first bytes alone, and leaves a file to any other reader that takes it. */
    @Override
    public boolean canDecodeInput(Object input) throws IOException {
        if (!(input instanceof ImageInputStream stream)) {
            return false;
        }
        byte[] head = new byte[Decompressed.HEAD_BYTES];
        int length = 0;
        stream.mark();
        try {
            for (int count = 0;
                    count >= 0 && length < head.length;
                    count = stream.read(head, length, head.length - length)) {
                length += count;
            }
        } finally {
            stream.reset();
        }
        return Formats.detect(Buffers.wrap(Arrays.copyOf(head, length)))
                        .filter(Format::isCameraFormat)
                        .isPresent()
                && others().stream().noneMatch(other -> takes(other, stream));
    }

    /** A copy of this class from another class loader is none of them, since it would ask back. */
    private List<ImageReaderSpi> others() {
        List<ImageReaderSpi> others = new ArrayList<>();
        if (registry != null) {
            registry.getServiceProviders(ImageReaderSpi.class, false).forEachRemaining(others::add);
        }
        others.removeIf(other -> other.getClass().getName().equals(getClass().getName()));
        return others;
    }

    /** As in ImageIO, a reader that fails to answer does not take the file. */
    private static boolean takes(ImageReaderSpi other, ImageInputStream stream) {
        try {
            stream.mark();
            try {
                return other.canDecodeInput(stream);
            } finally {
                stream.reset();
            }
        } catch (IOException unreadable) {
            return false;
        }
    }

    @Override
    public ImageReader createReaderInstance(@Nullable Object extension) {
        return new RecordingReader(this);
    }

    @Override
    public String getDescription(Locale locale) {
        return "Scientific camera recordings, a frame to an image";
    }
}
