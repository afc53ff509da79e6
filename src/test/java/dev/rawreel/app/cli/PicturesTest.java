package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code generate} draws and {@code preview} shows. */
class PicturesTest extends InFolder {

    private BufferedImage preview(Path recording, String options) throws IOException {
        Run.ok("preview --force", recording, file("p.png"), options);
        return ImageIO.read(file("p.png").toFile());
    }

    /** The strongest channel in the middle of each of the chart's three bars. */
    private static String bars(BufferedImage image, int left, int top) {
        return IntStream.of(80, 186, 292)
                .mapToObj(x -> image.getRaster().getPixel(left + x, top + 90, (int[]) null))
                .map(rgb -> IntStream.range(0, 3)
                        .filter(channel -> rgb[channel] > 200)
                        .mapToObj(channel -> "RGB".substring(channel, channel + 1))
                        .collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({"a.ser,rgb", "a.cine,gbrg", "a.seq,bggr", "a.fits,grbg", "a.sbig,rggb"})
    void theChartIsUprightAndRightlyColored(String name, String color) throws IOException {
        BufferedImage image = preview(generate(name, "--size 320x240 --frames 1 --color " + color), "-q");
        assertThat(bars(image, 0, 0)).isEqualTo("R G B");
        assertThat(image.getRGB(20, 12) & 0xFF).as("the bar of the T of TOP").isGreaterThan(240);
        assertThat(image.getRGB(20, 227) & 0xFF).isLessThan(80);
    }

    @Test
    void anUnknownPatternIsShownAllFourWays() throws IOException {
        BufferedImage image = preview(generate("a.seq", "--size 320x240 --color bayer-unknown"), "--frame 2");
        assertThat(List.of(bars(image, 6, 26), bars(image, 6 + 3 * 326, 26))).containsExactly("R G B", "B G R");
    }

    @Test
    void sheetsAndPlotsHaveTheirSizes() throws IOException {
        Path many = generate("a.ser", "--size 320x240 --frames 30");
        assertThat(preview(many, "--sheet").getWidth()).isEqualTo(6 + 4 * 326);
        assertThat(preview(many, "--frames 3:7").getHeight()).isEqualTo(6 + 2 * 266);
        assertThat(preview(generate("a.esd", "--size 100 --sample-type float32 --pattern extremes"), "-q")
                        .getWidth())
                .isEqualTo(800);
        Run.rawreel("preview --frame 30", many, file("q.png")).fails(2, "no frame 30");
    }

    @ParameterizedTest
    @EnumSource(TestPattern.class)
    void everyPatternFitsAnySizeAndTypeAndDependsOnlyOnItsArguments(TestPattern pattern) throws IOException {
        for (String options : List.of(
                "--size 1x1 --sample-type int8",
                "--size 33x9 --sample-type complex128 --color rgb",
                "--size 70x50 --bit-depth 3 --color bayer-cyym")) {
            Path one = generate("1.tif", "--force --threads 1 --pattern " + pattern + " " + options);
            assertThat(generate("2.tif", "--force --threads 3 --pattern " + pattern + " " + options))
                    .hasSameBinaryContentAs(one);
            assertThat(preview(one, "--sheet").getWidth()).isPositive();
        }
        assertThat(IntStream.of(read("1.tif").samples(0)).max().orElseThrow()).isBetween(1, 7);
        Path reseeded =
                generate("3.tif", "--seed 5 --pattern " + pattern + " --size 70x50 --bit-depth 3 --color bayer-cyym");
        assertThat(Run.hash(reseeded).equals(Run.hash(file("1.tif"))))
                .isEqualTo(EnumSet.of(TestPattern.RAMP, TestPattern.CHART, TestPattern.EXTREMES)
                        .contains(pattern));
    }

    @ParameterizedTest
    @CsvSource({
        "a.ser,--sample-type float32,cannot hold",
        "a.sbig,--color rgb,cannot hold",
        "a.ser,--damage loop-order,zero-count",
        "a.seq,--start 1950-01-01T00:00:00Z,--start",
        "a.seq,--size 0x5,--size",
        "a.seq,--size 99999x99999,limit",
        "a.seq,--fps 0,rate",
        "a.seq,--sample-type uint8 --bit-depth 9,9 bits"
    })
    void generateRefusesWhatTheFormatCannotHold(String name, String options, String message) {
        Run.rawreel("generate", options, file(name)).fails(2, message);
    }
}
