package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest extends InFolder {

    @Test
    void saysWhatItWroteAndInOneLineWhatWasDropped() throws IOException {
        Path in = write(
                "in.seq",
                Reel.counting(Reel.words(3, 2), 2)
                        .with(MetadataKey.DESCRIPTION, "x")
                        .with(MetadataKey.FRAME_RATE, 5.0));
        Run run = Run.ok("convert", in, file("a.ser"));
        assertThat(run.out()).isEqualTo(file("a.ser") + ": 2 frames of 3x2 mono uint16, 218 bytes\n");
        assertThat(run.err()).isEqualTo("warning: " + file("a.ser") + ": SER cannot hold: description, frameRate\n");
        assertThat(Run.ok("convert --quiet --force", in, file("a.ser"))).isEqualTo(new Run(0, "", ""));
        Run.rawreel("convert --strict", in, file("b.ser")).fails(2, "description", "--strict");
        Run.ok("convert --strict --set description= --set frame-rate=", in, file("b.ser"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--pattern noise --sample-type float32|o.ser|--to ser|--rescale",
                "--pattern noise --sample-type int32|o.seq|-q|--rescale",
                "--sample-type complex64|o.fits|-q|--channel real",
                "--color rgb --frames 1|o.sbig|-q|--channel red",
                "--seed 1|o.sbig|-q|%04d",
                "--seed 1|o.xyz|-q|--to",
                "--seed 1|o.ser|--encoding p10|uncompressed, bgr",
                "--seed 1|o.ser|--seq-version 3|does not apply",
                "--seed 1|o.seq|--seq-version 9|takes 3, 4, 5",
                "--sample-type uint8|o.seq|--encoding jpeg|--lossy",
                "--seed 1|o.seq|--encoding bgrx|--debayer",
                "--seed 1|o.ser|--frames 3:|no frame 3",
                "--seed 1|o.ser|--frames 2:1|A < B",
                "--seed 1|o.ser|--crop 1,0,8,6|outside",
                "--seed 1|o.ser|--debayer|--bayer",
                "--color rggb|o.ser|--channel r|--debayer",
                "--sample-type int16|o.ser|--bit-depth 8|--rescale",
                "--seed 1|o.ser|--bit-depth 33|1 to 32",
                "--seed 1|o.ser|--set exposure=10ms|seconds",
                "--seed 1|o.ser|--set colour=red|observer",
                "--seed 1|o.ser|--threads 0|threads",
                "--seed 1|o.ser|--bayer rgb|one-channel",
                "--seed 1|o.ser|--reversible --flip h|--reversible"
            })
    void refusesBeforeAnyOutputAndNamesTheWayOut(String source, String output, String options, String wayOut)
            throws IOException {
        Run.rawreel("convert", generate("in.tif", source), file(output), options)
                .fails(2, wayOut);
        assertThat(names()).containsExactly("in.tif");
    }

    @Test
    void aSerNameIsNotEnoughForAnEsdInput() throws IOException {
        Run.rawreel("convert", generate("in.esd", "--seed 1"), file("o.ser")).fails(2, "--to ser or --to esd");
    }

    @ParameterizedTest
    @CsvSource({
        "--crop 1;0;2;2,bayer-grbg,3 4 6 7",
        "--crop 0;1;2;1,bayer-gbrg,5 6",
        "--flip h,bayer-rggb,4 3 2 7 6 5",
        "--flip v,bayer-gbrg,5 6 7 2 3 4",
        "--flip v --flip h --crop 0;0;2;2,bayer-bggr,6 5 3 2",
        "--frames 1::2,bayer-rggb,12 13 14 15 16 17",
        "--bit-depth 16,bayer-rggb,32 48 64 80 96 112",
        "--bit-depth 11 --bayer none,mono,1 1 2 2 3 3",
        "--debayer --channel b,mono,6 6 6 6 6 6",
        "--debayer --channel red,mono,2 3 4 2 3 4",
        "--debayer --channel g,mono,4 3 5 5 5 7",
        "--rescale --bit-depth 8 --frames 0:1,bayer-rggb,0 51 102 153 204 255"
    })
    void editsChangeSamplesAndThePatternFollows(String options, String color, String samples) throws IOException {
        Run.ok(
                "convert",
                write("in.ser", Reel.counting(Reel.words(3, 2).withBitDepth(12).withColor(ColorLayout.BAYER_RGGB), 3)),
                file("o.ser"),
                options.replace(';', ','));
        assertThat(read("o.ser").shape().color()).hasToString(color);
        assertThat(read("o.ser").samples(0))
                .isEqualTo(Stream.of(samples.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    @Test
    void calibrationFollowsCropsAndFlips() throws IOException {
        Calibration scale = new Calibration(new Axis(10, 1, 0, ""), new Axis(100, 10, 0, ""));
        Run.ok(
                "convert --crop 1,1,2,2 --flip h --flip v",
                write(
                        "in.esd",
                        Reel.counting(Reel.words(5, 6), 1).withInfos(i -> FrameInfo.EMPTY.withCalibration(scale))),
                file("o.esd"));
        // The left column was column 2, and the bottom row was the fifth from the bottom.
        Calibration moved = read("o.esd").info(0).calibration().orElseThrow();
        assertThat(Stream.of(moved.x(), moved.y())
                        .map(axis -> List.of(axis.offset() - axis.element() * axis.delta(), axis.delta())))
                .containsExactly(List.of(12.0, -1.0), List.of(140.0, -10.0));
    }

    @Test
    void rescalingMapsTheFiniteRangeOfAllFrames() throws IOException {
        FrameShape shape = FrameShape.of(3, 1, SampleType.FLOAT32);
        Path in = write("in.esd", Reel.of(Frame.of(shape, new float[] {-1, 0, Float.NaN}), Frame.of(shape, new float[] {
            3, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY
        })));
        assertThat(Run.ok("convert --rescale --to ser", in, file("o.ser")).err())
                .contains("from -1 to 3");
        assertThat(List.of(read("o.ser").samples(0), read("o.ser").samples(1)))
                .containsExactly(new int[] {0, 16_384, 0}, new int[] {65_535, 65_535, 0});
        assertThat(Run.ok("convert --rescale", in, file("o.fits")).err()).contains("nothing is rescaled");
    }

    @Test
    void joinsSbigImagesInNaturalOrderAndSplitsThemBack() throws IOException {
        for (int i : List.of(9, 10, 100)) {
            generate(
                    "in/m57_" + i + ".sbig",
                    "--frames 1 --pattern noise --seed " + i + " --start " + Reel.NOON.plusSeconds(i));
        }
        Files.writeString(file("in/notes.txt"), "clouds");
        Run.ok("convert", file("in"), file("all.ser"));
        Run.ok("convert", file("all.ser"), file("back%02d.sbig"));
        assertThat(file("back01.sbig")).hasSameBinaryContentAs(file("in/m57_10.sbig"));
        assertThat(file("back02.sbig")).hasSameBinaryContentAs(file("in/m57_100.sbig"));
        Run.rawreel("convert", file("all.ser"), generate("other.ser", "--size 2x2"), file("o.ser"))
                .fails(2, "one shape");
        Files.writeString(file("in/m57_11.sbig"), "rubbish");
        Run.rawreel("convert", file("in"), file("o.ser")).fails(4, "m57_11.sbig");
    }

    @Test
    void eachFileOfASeriesKeepsItsOwnInputsHeader() throws IOException {
        Path first = write("a.sbig", Reel.counting(Reel.words(2, 2), 1).with(MetadataKey.TEMPERATURE, 1.0));
        Path second = write("b.sbig", Reel.counting(Reel.words(2, 2), 1).with(MetadataKey.TEMPERATURE, 2.0));
        Run.ok("convert", first, second, file("%01d.sbig"));
        assertThat(file("1.sbig")).hasSameBinaryContentAs(second);
        assertThat(Run.ok("convert", first, second, file("cube.fits")).err()).contains("the later inputs' temperature");
    }

    @Test
    void manyFilesJoinAndRestoreWithFewHandles() throws IOException {
        Path in = generate("in.ser", "--frames 40 --pattern noise");
        Files.createDirectory(file("png"));
        Run.ok("convert --reversible", in, file("png/%04d.png"));
        Run.ok("compare", in, file("png"));
        Run.ok("restore", file("png/%04d.png"), file("back.ser"));
        assertThat(file("back.ser")).hasSameBinaryContentAs(in);
    }

    @Test
    void aCutInputGivesItsWholeFramesAndExitsThree() throws IOException {
        Run run = Run.rawreel("convert -q", generate("cut.seq", "--damage cut-frame"), file("o.ser"))
                .expect(3);
        assertThat(run.err()).contains("only 2 of 3 frames");
        assertThat(read("o.ser").frames()).hasSize(2);
        Run.rawreel("convert", generate("none.seq", "--frames 1 --damage cut-frame"), file("p.ser"))
                .fails(4, "only 0 of", "the file is cut");
    }

    @Test
    void timesThatTheTargetCannotHoldAreReported() throws IOException {
        assertThat(Run.ok("convert", generate("old.ser", "--start 1950-01-01T00:00:00Z"), file("o.seq"))
                        .err())
                .contains("times before 1970");
        assertThat(read("o.seq").times()).containsOnly("none");
        assertThat(Run.ok("convert", file("old.ser"), file("o.tif")).err()).isEmpty();
        assertThat(Run.ok("convert", generate("new.ser", "--fps 3"), file("p.seq"))
                        .err())
                .contains("times finer than 1 us");
    }

    @Test
    void theOutputIsTheSameOnAnyNumberOfThreads() throws IOException {
        Path in = generate("in.seq", "--size 300x200 --frames 30 --pattern noise --sample-type uint8");
        Run.ok("convert --encoding png --threads 1", in, file("1.seq"));
        Run.ok("convert --encoding png --threads 7", in, file("7.seq"));
        assertThat(file("7.seq")).hasSameBinaryContentAs(file("1.seq"));
    }

    @Test
    void winJuposNamesComeFromTheMiddleOfTheCapture() throws IOException {
        Path in = generate("Jup.seq", "--fps 1 --start 2023-12-31T23:59:56Z");
        Run.ok("convert --winjupos", in, folder);
        Run.ok("convert --winjupos --frames 0:1 --set observer=A.B", in, file("x.fits"));
        assertThat(names()).containsExactly("2023-12-31-2359_9-AB-x.fits", "2024-01-01-0000_0-Jup.ser", "Jup.seq");
        assertThat(Run.ok("convert --winjupos", generate("no.ser", "--damage missing-trailer"), folder)
                        .err())
                .contains("the capture's start, not its middle");
        assertThat(file("2020-01-01-0000_0-no.ser")).exists();
    }

    @Test
    void aZoneGivesSerItsLocalDate() throws IOException {
        Run.ok("convert --input-zone Europe/Berlin", generate("a.seq", "--start 2024-07-01T00:00:00Z"), file("a.ser"));
        assertThat(read("a.ser").metadata().get(MetadataKey.ZONE_OFFSET)).contains(ZoneOffset.ofHours(2));
        assertThat(read("a.ser").times().get(0)).isEqualTo("2024-07-01T00:00:00Z");
    }
}
