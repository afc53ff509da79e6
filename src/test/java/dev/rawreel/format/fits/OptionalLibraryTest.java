package dev.rawreel.format.fits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.app.cli.Main;
import dev.rawreel.testing.Run;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nom.tam.fits.Fits;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptionalLibraryTest {
    @TempDir
    Path folder;

    private Run convertWithoutNomTam(String in, String out) throws Exception {
        String path = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("nom-tam-fits"))
                .collect(Collectors.joining(File.pathSeparator));
        return Run.program(folder, List.of(Run.JAVA, "-cp", path, Main.class.getName(), "convert", in, out));
    }

    @Test
    void plainImagesNeedNoLibrary() throws Exception {
        Run.ok("generate --frames 1", folder.resolve("plain.fits"));

        convertWithoutNomTam("plain.fits", "out.fits").expect(0);
    }

    @Test
    void aTileCompressedImageNamesTheLibrary() throws Exception {
        try (Fits file = new Fits()) {
            CompressedImageHDU packed =
                    CompressedImageHDU.fromImageHDU((ImageHDU) Fits.makeHDU(new short[][] {{1, 2, 3}, {4, 5, 6}}));
            packed.setCompressAlgorithm("GZIP_1").compress();
            file.addHDU(packed);
            file.write(folder.resolve("packed.fits").toFile());
        }

        assertThat(convertWithoutNomTam("packed.fits", "out.fits").err())
                .contains("tile-compressed images need gov.nasa.gsfc.heasarc:nom-tam-fits")
                .doesNotContain("\tat ");
    }
}
