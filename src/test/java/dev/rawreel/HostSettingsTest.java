package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.app.imageio.RecordingReaderSpi;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageInputStream;
import nom.tam.fits.Fits;
import nom.tam.fits.FitsFactory;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host program's ImageIO and nom-tam-fits neither change rawreel nor are changed by it. Each host is a process of its own. */
class HostSettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(classes = {PlainHost.class, PlugInHost.class, FitsHost.class})
    void aHostRunsToItsEnd(Class<?> host) throws Exception {
        Run.program(
                        folder,
                        List.of(
                                Run.JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                host.getName()))
                .expect(0);
    }

    static final class PlainHost {
        public static void main(String[] none) throws IOException {
            IIORegistry registry = IIORegistry.getDefaultInstance();
            List<String> added = new ArrayList<>();
            registry.getCategories()
                    .forEachRemaining(category -> registry.getServiceProviders(category, true)
                            .forEachRemaining(
                                    provider -> added.add(provider.getClass().getName())));
            added.removeIf(name -> name.startsWith("com.sun.imageio."));
            assertThat(added).containsExactly("dev.rawreel.app.imageio.RecordingReaderSpi");

            float[] values = {0.5f, 7.25f, -3, 1000};
            BufferedImage image = ImageTypeSpecifier.createInterleaved(
                            ColorSpace.getInstance(ColorSpace.CS_GRAY),
                            new int[] {0},
                            DataBuffer.TYPE_FLOAT,
                            false,
                            false)
                    .createBufferedImage(4, 1);
            image.getRaster().setPixels(0, 0, 4, 1, values);
            ImageIO.write(image, "tiff", Path.of("float.tif").toFile());
            assertThat(ImageIO.read(Path.of("float.tif").toFile()).getRaster().getPixels(0, 0, 4, 1, (float[]) null))
                    .isEqualTo(values);
        }
    }

    /** Takes every file, and fails whoever uses it. */
    static final class GreedyPlugIn extends ImageReaderSpi {
        GreedyPlugIn() {
            names = new String[] {"png", "jpeg", "tiff"};
            inputTypes = new Class<?>[] {ImageInputStream.class};
        }

        @Override
        public boolean canDecodeInput(Object input) {
            return true;
        }

        @Override
        public ImageReader createReaderInstance(Object extension) {
            throw new IllegalStateException("the host's reader");
        }

        @Override
        public String getDescription(Locale locale) {
            return "greedy";
        }
    }

    static final class PlugInHost {
        public static void main(String[] none) throws IOException {
            IIORegistry registry = IIORegistry.getDefaultInstance();
            for (Class<?> category : List.of(ImageReaderSpi.class, ImageWriterSpi.class)) {
                List<Object> providers = new ArrayList<>();
                registry.getServiceProviders(category, false).forEachRemaining(providers::add);
                providers.stream()
                        .filter(provider -> !(provider instanceof RecordingReaderSpi))
                        .forEach(registry::deregisterServiceProvider);
            }
            Reel reel = Reel.counting(FrameShape.of(8, 8, SampleType.UINT8), 1);
            ImageInputStream ser = ImageIO.createImageInputStream(
                    new ByteArrayInputStream(Stored.write(reel, "ser").bytes()));
            RecordingReaderSpi ours = registry.getServiceProviderByClass(RecordingReaderSpi.class);
            assertThat(ours.canDecodeInput(ser)).isTrue();
            registry.registerServiceProvider(new GreedyPlugIn());
            assertThat(ours.canDecodeInput(ser)).isFalse();

            assertThat(Stored.write(reel, "png").read().samples(0)).isEqualTo(reel.samples(0));
            Run.ok("generate --frames 1 --size 8x8 --sample-type uint8 --encoding jpeg a.seq");
            assertThat(Run.hash(Path.of("a.seq"))).hasSize(64);
        }
    }

    static final class FitsHost {
        private static final String NOTE = "a long note that's continued, ".repeat(9) + "to its end";

        public static void main(String[] none) throws IOException {
            ImageHDU image = (ImageHDU) Fits.makeHDU(new float[][] {{1, 2.5f, 3}, {4, 5, 6e-7f}});
            image.addValue("NOTE", NOTE, null);
            image.addValue("HIERARCH.A.B", 1.5e-9, null);
            try (Fits file = new Fits()) {
                CompressedImageHDU packed = CompressedImageHDU.fromImageHDU(image);
                packed.setCompressAlgorithm("GZIP_1").compress();
                file.addHDU(packed);
                file.write("packed.fits");
            }
            byte[] usual = unpacked();
            FitsFactory.setLongStringsEnabled(false);
            FitsFactory.setUseHierarch(false);
            FitsFactory.setUseExponentD(true);
            FitsFactory.setSkipBlankAfterAssign(true);
            FitsFactory.setAllowHeaderRepairs(false);
            FitsFactory.setAllowTerminalJunk(false);
            FitsFactory.setCheckAsciiStrings(true);
            FitsFactory.setUseAsciiTables(false);
            FitsFactory.setUseUnicodeChars(false);
            Header.setDefaultKeywordChecking(Header.KeywordCheck.STRICT);
            HeaderCard.setValueCheckingPolicy(HeaderCard.ValueCheck.EXCEPTION);
            assertThat(unpacked()).isEqualTo(usual);
            assertThat(FitsFactory.isLongStringsEnabled()).isFalse();
            assertThat(FitsFactory.isUseExponentD()).isTrue();
        }

        private static byte[] unpacked() throws IOException {
            Stored edited =
                    Stored.of(Files.readAllBytes(Path.of("packed.fits"))).edit(Stored.set("observer", NOTE));
            assertThat(edited.read().frames().get(0).toDoubleArray()).startsWith(1, 2.5, 3);
            assertThat(edited.reader().header())
                    .containsEntry("NOTE", NOTE)
                    .containsEntry("OBSERVER", NOTE)
                    .containsEntry("HIERARCH.A.B", 1.5e-9);
            return edited.bytes();
        }
    }
}
