package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Riff;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on uncompressed AVI, which need no ffmpeg, and the options that its captures call for. */
class AviCommandsTest extends InFolder {
    @Test
    void deepSamplesNeedABitDepth() throws Exception {
        Path in = generate("in.ser", "--seed 1");

        Run.rawreel("convert", in, file("out.avi")).fails(2, "--bit-depth 8");
        Run.ok("convert --bit-depth 8", in, file("out.avi"));
        Run.ok("convert --bit-depth 8 --force", in, file("out.avi"));

        assertThat(read("out.avi").samples(2))
                .isEqualTo(IntStream.of(read("in.ser").samples(2))
                        .map(value -> value >> 8)
                        .toArray());
    }

    @Test
    void aTreeTakesItOnlyWhenAsked() throws Exception {
        generate("in/a.avi", "--seed 1");
        generate("in/a.ser", "--seed 1 --bit-depth 8");
        Files.writeString(file("in/notes.avi"), "no video");

        Run.ok("convert", file("in"), file("joined.ser"));
        Run.ok("batch --to seq", file("in"), file("plain"));
        Run.ok("batch --to seq --video", file("in"), file("all"));

        assertThat(read("joined.ser").frames()).hasSize(3);
        assertThat(Run.ok("verify", file("in")).out()).contains("a.ser").doesNotContain("avi");
        assertThat(names())
                .filteredOn(name -> name.endsWith(".seq"))
                .containsExactlyInAnyOrder("plain/a.seq", "all/a.seq", "all/a.avi.seq");
    }

    @Test
    void aReversibleBatchIntoItIsCheckedAndUndone() throws Exception {
        Path in = generate("in/a.ser", "--bit-depth 8");

        Run.ok("batch --to avi --reversible", file("in"), file("out"));

        assertThat(statuses(Run.ok("batch --to avi --reversible", file("in"), file("out"))))
                .contains("exists");
        assertThat(Run.ok("verify --require-restore", file("out")).out()).contains("a.avi");
        Run.ok("restore", file("out"), file("back"));
        assertThat(file("back/a.ser")).hasSameBinaryContentAs(in);
        flipBit(file("out/a.avi"), 70);
        Run.rawreel("verify", file("out")).expect(1);
    }

    @Test
    void aPaletteIsRestored() throws Exception {
        byte[] frame = Riff.frame("00010200 02010000");
        Path in = Files.write(
                file("in.avi"),
                Riff.avi(Riff.video("", 8, 3, 2, 2, Riff.palette(IntStream.of(9, 0x800000, 77))), frame, frame));

        Run.ok("convert --reversible", in, file("out.ser"));
        Run.ok("restore", file("out.ser"), file("back.avi"));

        assertThat(file("back.avi")).hasSameBinaryContentAs(in);
    }

    @ParameterizedTest
    @CsvSource({"avi,UINT8", "ser,UINT16", "tif,INT32", "cine,UINT16", "seq,UINT8"})
    void aMosaicInThreeEqualChannelsIsTakenOut(String format, SampleType type) throws Exception {
        FrameShape shape = FrameShape.of(2, 2, type).withColor(ColorLayout.RGB);
        Frame equal = Frame.of(shape, IntStream.range(0, 12).map(i -> 1 + i / 3).toArray());
        Frame colored = Frame.of(shape, new int[] {1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5});

        Run.ok("convert --bayer grbg", write("equal." + format, Reel.of(equal, equal)), file("out.tif"));

        assertThat(read("out.tif").shape().color()).isEqualTo(ColorLayout.BAYER_GRBG);
        assertThat(read("out.tif").frames().get(1).toDoubleArray()).containsExactly(1, 2, 3, 4);
        Run.rawreel("convert --bayer grbg", write("late." + format, Reel.of(equal, colored)), file("no.tif"))
                .fails(2, "channels that differ");
        Run.rawreel("info --bayer grbg", write("first." + format, Reel.of(colored)))
                .fails(2, "channels that differ");
        assertThat(file("no.tif")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "avi,-q,Mid,2015_5",
        "avi,-q,Start End,2015_5",
        "ser,-q,Start Mid End,2015_5",
        "avi,--frames 2,Start Mid End,2017_0",
        "avi,--frames 2,Mid,2015_5",
        "avi,--shift-times 60,Mid,2016_5"
    })
    void framesWithoutTimesAreNamedByTheirSettingsFile(String format, String options, String keys, String time)
            throws Exception {
        generate("made.avi", "--seed 1");
        Path in = write("jup." + format, read("made.avi"));
        Run.rawreel("convert --winjupos", in, file("out.ser")).fails(2, "no frame times");
        Files.write(file("jup.CameraSettings.txt"), """
                [Camera]
                StartCapture=2024-03-01T20:14:01.1234567Z
                MidCapture=2024-03-01T20:15:31.1234567Z
                EndCapture=2024-03-01T22:17:01,1234567+02:00
                """.lines()
                .filter(line -> line.matches("(\\[|" + keys.replace(' ', '|') + ").*"))
                .toList());

        Run run = Run.ok("convert --winjupos", options, in, file("out.ser"));

        assertThat(file("2024-03-01-" + time + "-out.ser")).exists();
        assertThat(run.err().contains("estimated")).isEqualTo(options.startsWith("--frames"));
    }

    @Test
    void aRawCaptureWithoutAPatternNamesTheOption() throws IOException {
        Path in = generate("raw.avi", "--pattern planet --size 96x80 --color mono");
        Files.writeString(file("raw.CameraSettings.txt"), "[Camera]\nColour Space=RAW8\n");
        assertThat(Run.info(in)).containsEntry("color", "bayer-unknown");
        assertThat(Run.rawreel("convert --center 40x40", in, file("a.ser")).err())
                .contains("--bayer");
        Run.ok("convert", in, file("copy.avi"));
        assertThat(file("copy.avi")).hasSameBinaryContentAs(in);
        assertThat(Run.ok("convert --center 40x40 --bayer rggb", in, file("b.ser"))
                        .err())
                .doesNotContain("mosaic");
    }

    @ParameterizedTest
    @CsvSource({
        "a.avi,64,is an AVI without a header",
        "a.AVI,4096,is an AVI without a header",
        "a.seq,4096,a.seq: starts with zeros"
    })
    void aBlankHeaderBlamesNoOtherFormat(String name, int zeros, String cause) throws IOException {
        byte[] bytes = Files.readAllBytes(generate("whole.avi", "--size 96x80 --color mono"));
        Arrays.fill(bytes, 0, zeros, (byte) 0);

        Run run = Run.rawreel("info", Files.write(file(name), bytes));

        run.fails(4, cause);
        assertThat(run.err()).doesNotContain("SEQ");
        assertThat(Run.rawreel("batch --to ser --video", folder, file("out")).err())
                .contains(cause, "1 failed");
    }
}
