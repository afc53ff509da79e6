package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever libtiff makes of our plain pages has their samples. */
class LibtiffTest {
    @TempDir
    Path folder;

    private Path copy(Path plain, String options) throws Exception {
        Tools.require(Tools.isOnPath("tiffcp"), "libtiff-tools");
        Path copy = Files.createTempFile(folder, "copy", ".tif");
        Tools.run(folder, "tiffcp " + options, plain, copy);
        return copy;
    }

    @ParameterizedTest
    @CsvSource({"uint8,rgb,2", "uint16,mono,2", "int32,rgb,2", "float32,rgb,3", "float64,mono,3"})
    void losslessCompressions(String type, String color, int predictor) throws Exception {
        Path plain = folder.resolve("plain.tif");
        Run.ok("generate --frames 2 --size 150x131 --pattern noise --sample-type", type, "--color", color, plain);
        for (String options : List.of(
                "-c lzw -r 200 -B",
                "-c lzw:" + predictor + " -r 5",
                "-c zip:" + predictor + " -t -w 16 -l 32 -8",
                "-c packbits -f lsb2msb -B",
                "-c none -t -w 32 -l 16 -B")) {
            assertThat(Run.hash(copy(plain, options))).as(options).isEqualTo(Run.hash(plain));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-c jpeg -r 16", "-c jpeg:r -r 16", "-c jpeg -t -w 32 -l 32", "-c jpeg:r -p separate -r 16"})
    void jpeg(String options) throws Exception {
        Path plain = folder.resolve("plain.tif");
        Run.ok("generate --frames 1 --size 64x48 --sample-type uint8 --color rgb", plain);
        Path jpeg = copy(plain, options);
        assertThat(Run.hash(jpeg)).isEqualTo(Run.hash(copy(jpeg, "-c none")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-c g3", "-c g3:2d:fill -r 8", "-c g4 -f lsb2msb", "-c g4 -t -w 32 -l 32"})
    void fax(String options) throws Exception {
        BufferedImage image = new BufferedImage(75, 41, BufferedImage.TYPE_BYTE_BINARY);
        IntStream.range(0, 75 * 41).forEach(i -> image.getRaster().setSample(i % 75, i / 75, 0, i * i / 97 & 1));
        Path plain = folder.resolve("plain.tif");
        ImageIO.write(image, "tiff", plain.toFile());
        assertThat(Stored.of(Files.readAllBytes(copy(plain, options))).read().samples(0))
                .isEqualTo(image.getRaster().getPixels(0, 0, 75, 41, (int[]) null));
    }
}
