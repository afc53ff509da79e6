package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Captures;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No output calls a mosaic mono, and a pattern for many files leaves those alone that have their own. */
class MosaicsTest extends InFolder {
    /** A noisy slope seen through a filter whose sites pass so much light each, row by row. */
    private static Bytes mosaic(int... light) {
        Random noise = new Random(1);
        return Captures.seq(
                Captures.SEQ_BAYER,
                40,
                36,
                (frame, x, y) -> (500 + 20 * x + 25 * y) * light[y % 2 * 2 + x % 2] / 100 + noise.nextInt(30),
                Captures.even(3, 10_000));
    }

    private String colorOf(String name) throws IOException {
        return Run.info(file(name)).get("color").toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.ser", "out.cine", "out.fits"})
    void anUnknownPatternIsRefusedByEachFormatThatWouldCallItMono(String output) throws IOException {
        Path capture = write("in.seq", mosaic(90, 100, 100, 60));

        Run.rawreel("convert", capture, file(output)).fails(2, "does not name its pattern", "--bayer rggb|bggr)");
        assertThat(file(output)).doesNotExist();

        Run.ok("convert --bayer none", capture, file(output));
        assertThat(colorOf(output)).isEqualTo("mono");
        Run.ok("convert --force --bayer bggr", capture, file(output));
        assertThat(colorOf(output)).isEqualTo("bayer-bggr");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.seq", "out.tif", "out.png", "out.sbig"})
    void aFormatThatCanLeaveThePatternOpenDoes(String output) throws IOException {
        Run.ok("convert --frames 0:1", write("in.seq", mosaic(90, 100, 100, 60)), file(output));

        assertThat(colorOf(output)).isEqualTo("bayer-unknown");
    }

    @ParameterizedTest
    @CsvSource({
        "100,90,60,100,--flip h,grbg|gbrg",
        "60,100,100,70,'--crop 1,0,30,30',rggb|bggr",
        "100,100,100,100,--threads 1,rggb|grbg|gbrg|bggr",
        "70,100,100,70,--threads 1,rggb|grbg|gbrg|bggr"
    })
    void theRefusalNamesThePatternsThatTheInputsGreensAllow(int a, int b, int c, int d, String edit, String patterns)
            throws IOException {
        Run.rawreel("convert", edit, write("in.seq", mosaic(a, b, c, d)), file("out.ser"))
                .fails(2, "--bayer " + patterns + ")");
    }

    @Test
    void aMosaicOfOtherColoursIsNotCalledMonoEither() throws IOException {
        Run.rawreel("convert", generate("in.ser", "--color cyym"), file("out.cine"))
                .fails(2, "bayer-cyym", "CINE");
    }

    @Test
    void aBatchGivesThePatternOnlyToFilesThatDeclareNoColoursUnlessItIsForced() throws IOException {
        write("in/open.seq", mosaic(100, 90, 60, 100));
        generate("in/red.ser", "--color mono");
        generate("in/rggb.ser", "--color rggb");

        Run run = Run.ok("batch --to ser --bayer grbg", file("in"), file("out"));
        Run.ok("batch --to ser --bayer grbg --force-bayer", file("in"), file("forced"));

        assertThat(List.of(colorOf("out/open.ser"), colorOf("out/red.ser"), colorOf("out/rggb.ser")))
                .containsExactly("bayer-grbg", "mono", "bayer-rggb");
        assertThat(run.err()).contains("red.ser: declares mono", "rggb.ser: declares bayer-rggb");
        assertThat(List.of(colorOf("forced/open.ser"), colorOf("forced/red.ser"), colorOf("forced/rggb.ser")))
                .containsOnly("bayer-grbg");
    }

    @ParameterizedTest
    @CsvSource({"'',bayer-grbg", "RAW8,bayer-grbg", "MONO8,mono"})
    void greyVideoDeclaresMonoOnlyInItsSettingsFile(String space, String color) throws IOException {
        generate("in/a.avi", "");
        Files.writeString(file("in/a.CameraSettings.txt"), "[Camera]\nColour Space=" + space);

        Run.rawreel("convert", file("in/a.avi"), file("plain.ser")).expect(space.equals("RAW8") ? 2 : 0);
        Run.ok("batch --video --to ser --bayer grbg", file("in"), file("out"));

        assertThat(colorOf("out/a.ser")).isEqualTo(color);
    }

    @Test
    void aBatchWithAPatternStillConvertsColourRecordings() throws IOException {
        generate("in/colour.seq", "--color rgb");

        Run.ok("batch --to ser --bayer grbg", file("in"), file("out"));

        assertThat(colorOf("out/colour.ser")).isEqualTo("rgb");
    }

    @ParameterizedTest
    @CsvSource({"wD,bayer-bggr", "wDC,bayer-unknown", "wL,bayer-unknown", "wvD,bayer-unknown"})
    void anSbigMosaicThatWasCroppedOrTurnedHasNoKnownPattern(String history, String color) throws IOException {
        write(
                "in.sbig",
                new Bytes()
                        .text(0, "ST-2K Image\n\rHeight = 2\n\rWidth = 2\n\rHistory = " + history + "\n\rEnd\n\r")
                        .length(2048 + 8));

        assertThat(colorOf("in.sbig")).isEqualTo(color);
    }

    @Test
    void aPatternWhoseGreensThePixelsContradictIsDoubted() throws IOException {
        Path capture = write("in.seq", mosaic(100, 90, 60, 100));

        assertThat(Run.ok("convert --bayer rggb", capture, file("a.ser")).err())
                .contains("other diagonal", "--bayer grbg|gbrg");
        assertThat(Run.ok("convert --bayer gbrg", capture, file("b.ser")).err()).doesNotContain("diagonal");
    }

    @Test
    void rawVideoInThreeEqualChannelsIsAMosaicAndKeepsItsStart() throws IOException {
        generate("grey.ser", "--pattern ramp --sample-type uint8");
        Reel grey = read("grey.ser");
        Bytes rgb = new Bytes(bytes("grey.ser")).length(178).u32(18, 100).u64(162, 0, 0);
        for (int i = 0; i < 3 * 3 * 48; i++) {
            rgb.put(178 + i, new byte[] {(byte) grey.samples(i / 144)[i / 3 % 48]});
        }
        Run.ok("convert", write("rgb.ser", rgb), file("raw.avi"));
        Run.ok(
                "convert",
                generate("colour.ser", "--color rgb --pattern noise --sample-type uint8"),
                file("debayered.avi"));
        for (String name : List.of("raw", "debayered")) {
            Files.writeString(
                    file(name + ".CameraSettings.txt"),
                    "[ZWO]\nColour Space=RAW8\nStartCapture=2024-03-01T12:00:00.0000000Z\n");
        }

        Run.rawreel("convert", file("raw.avi"), file("a.ser")).fails(2, "does not name its pattern");
        Run.ok("convert --bayer rggb", file("raw.avi"), file("a.ser"));
        Run.ok("convert --bayer none", file("raw.avi"), file("b.ser"));
        Run.ok("convert", file("debayered.avi"), file("c.ser"));

        assertThat(List.of(colorOf("a.ser"), colorOf("b.ser"), colorOf("c.ser")))
                .containsExactly("bayer-rggb", "mono", "rgb");
        assertThat(Bytes.view(bytes("a.ser")).getLong(170)).isEqualTo(Captures.NOON_TICKS);
    }
}
