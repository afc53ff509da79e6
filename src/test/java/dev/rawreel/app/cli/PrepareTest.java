package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Planets;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a night's captures to the files for a stacker. */
class PrepareTest extends InFolder {

    private final Planets planets = new Planets();
    private final Random random = new Random(1);

    private Path capture(String name, int count, IntFunction<Frame> frame) throws IOException {
        Files.createDirectories(file(name).getParent());
        return write(
                name,
                new Reel(IntStream.range(0, count).mapToObj(frame).toList(), Metadata.EMPTY)
                        .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds(10L * i))));
    }

    private Frame planet(int index) {
        return planets.frame(90 + index, 80, 1, 1, random);
    }

    private static List<String> cells(Run run, int row) {
        return List.of(run.out().lines().toList().get(row).split(" {2,}", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "in.seq,--bit-depth 12,4",
        "in.cine,--bit-depth 10,6",
        "in.ser,--bit-depth 14 --encoding big-endian --ser-flag spec,2",
        "in.ser,--ser-flag spec,0"
    })
    void theSamplesAreAtTheTopOfLittleEndianWordsUnderTheCommonFlag(String name, String options, int shift)
            throws IOException {
        Path in = generate(name, "--pattern planet --size 64x48 " + options);

        Run.ok("prepare", in, file("out"));

        ByteBuffer ser = ByteBuffer.wrap(bytes("out/in.ser")).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(List.of(ser.getInt(22), ser.getInt(34))).containsExactly(0, 16);
        int[] samples = read(name).frames().get(0).toIntArray();
        assertThat(IntStream.range(0, samples.length).map(i -> ser.getChar(178 + 2 * i)))
                .containsExactlyElementsOf(
                        IntStream.of(samples).mapToObj(value -> value << shift).toList());
    }

    @Test
    void whatSerCannotHoldGoesBesideIt() throws IOException {
        Path in = write(
                "in.seq", Reel.counting(Reel.words(8, 6), 3).with(MetadataKey.DESCRIPTION, "Io in transit\u001b[2J"));
        generate("mars.ser", "--pattern planet --size 64x48");
        Files.writeString(file("mars.CameraSettings.txt"), "[ZWO ASI224MC]\r\nGain=300\r\nFan=On\r\n");

        Run run = Run.ok("prepare", in, file("mars.ser"), file(""));

        assertThat(run.err()).doesNotContain("cannot hold");
        assertThat(file("in-converted.notes.txt")).content().contains("description: Io in transit [2J");
        assertThat(file("mars-converted.notes.txt")).content().contains("gain: 300");
        assertThat(file("mars-converted.settings.txt")).hasSameBinaryContentAs(file("mars.CameraSettings.txt"));
        assertThat(names()).contains("in-converted.ser", "mars-converted.ser").doesNotContain("in.ser");
        assertThat(Run.ok("prepare", in, file("mars.ser"), file("")).out().split("already there", -1))
                .hasSize(3);
    }

    @Test
    void theTableAccountsForEveryFrame() throws IOException {
        List<Frame> frames = IntStream.range(0, 24)
                .mapToObj(i -> planets.frame(i == 5 ? 10 : 100, 80, i % 2 == 0 ? 1 : 2, i == 7 ? 0 : 1, random))
                .toList();
        write(
                "in.ser",
                new Reel(
                                frames.stream()
                                        .map(frame -> Frame.of(frame.shape().withBitDepth(12), frame.toIntArray()))
                                        .toList(),
                                Metadata.EMPTY)
                        .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusMillis(20L * (i < 12 ? i : i + 3)))));

        Run run = Run.ok("prepare --center auto --best 8 --frames 2:", file("in.ser"), file("out"));

        assertThat(cells(run, 1))
                .containsExactly(
                        file("in.ser").toString(),
                        "24",
                        "8",
                        "2 outside the range, 1 without the subject, 1 with it cut by the edge, 12 less sharp",
                        "3",
                        file("out/in.ser").toString());
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aMosaicThatIsCalledMonoWaitsForItsPatternAndTrueMonoDoesNotGetIt() throws IOException {
        planets.hotPixels = 60;
        capture("night/red.ser", 3, this::planet);
        planets.mosaic = true;
        capture(
                "night/colour.seq",
                3,
                i -> Frame.of(Reel.words(200, 160), planet(i).toIntArray()));

        Run refused = Run.rawreel("prepare", file("night"), file("first"));
        Run.ok("prepare --bayer rggb", file("night"), file("out"));

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("colour.seq", "mosaic", "--bayer rggb|bggr");
        assertThat(file("first")).isDirectoryContaining("glob:**/red.ser").isDirectoryNotContaining("glob:**/colour*");
        assertThat(read("out/colour.ser").shape().color()).isEqualTo(ColorLayout.BAYER_RGGB);
        assertThat(read("out/red.ser").shape().color()).isEqualTo(ColorLayout.MONO);
        Run.ok("prepare --bayer none", file("night/colour.seq"), file("grey"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns", "rows", "noise"})
    void aMonoSensorsFaultsAreNoMosaic(String fault) throws IOException {
        planets.noise = fault.equals("noise") ? 700 : 20;
        Path in = capture("in.ser", 3, i -> {
            int[] samples = planet(i).toIntArray();
            for (int at = 0; at < samples.length && !fault.equals("noise"); at++) {
                samples[at] += (fault.equals("rows") ? at / 200 : at) % 2 * samples[at] / 8;
            }
            return Frame.of(Reel.words(200, 160), samples);
        });

        assertThat(cells(Run.ok("prepare", in, file("out")), 1))
                .contains(file("out/in.ser").toString());
    }

    @Test
    void allCapturesOfARunGetOneSizeAndSnapshotsArePassedOver() throws IOException {
        capture("night/R/cap.ser", 4, this::planet);
        planets.radius = 36;
        capture("night/B/cap.ser", 4, this::planet);
        capture("night/B/snapshot.fits", 1, this::planet);

        Run run = Run.ok("prepare --center auto", file("night/R"), file("night/B"), file("out"));

        assertThat(run.out()).hasLineCount(3);
        assertThat(read("out/R/cap.ser").shape())
                .isEqualTo(read("out/B/cap.ser").shape());
        assertThat(read("out/R/cap.ser").shape().width()).isBetween(96, 112);
    }

    @Test
    void aCaptureThatDriftsTakesNoSkyFromTheOthers() throws IOException {
        capture("night/steady.ser", 4, this::planet);
        Run.ok("prepare --center auto", file("night"), file("alone"));
        planets.radius = 8;
        capture("night/drifting.ser", 8, i -> planets.frame(20 + 22 * i, 80, 1, 1, random));

        Run run = Run.ok("prepare --center auto", file("night"), file("out"));

        assertThat(read("out/steady.ser").shape())
                .isEqualTo(read("alone/steady.ser").shape());
        assertThat(read("out/drifting.ser").frames()).hasSize(8);
        assertThat(run.err()).containsOnlyOnce("drifting.ser: its subject drifts too far");
    }

    @Test
    void eachPartIsSelectedAndNamedByItself() throws IOException {
        Path in = capture(
                "in.ser", 14, i -> planets.frame(100, 80, List.of(2, 3, 11, 12).contains(i) ? 1 : 2, 1, random));

        Run run = Run.ok("prepare --frames 1:13 --split 60 --best 2 --winjupos", in, file("out"));

        assertThat(cells(run, 1).subList(1, 3)).containsExactly("6", "2");
        assertThat(List.of("1200_4-in_part01", "1201_9-in_part02").stream()
                        .map(name -> seconds("out/2024-03-01-" + name + ".ser")))
                .containsExactly(List.of(20L, 30L), List.of(110L, 120L));
        Run.rawreel(
                        "prepare --split 60",
                        write("untimed.ser", new Reel(List.of(planet(0), planet(1)), Metadata.EMPTY)),
                        file("out"))
                .fails(2, "no frame times");
        Run.rawreel("prepare --split 0", in, file("out")).fails(2, "above 0");
    }

    @Test
    void partsCountTheGapBetweenThemAndLeftoversAreNamed() throws IOException {
        Path in = write(
                "in.ser",
                Reel.counting(Reel.words(8, 6), 40)
                        .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusMillis(50L * (i < 20 ? i : i + 7)))));
        Run.ok("prepare --split 0.6", in, file("out"));

        Run.rawreel("prepare --split 1.2", in, file("out")).expect(2);
        Run run = Run.ok("prepare --force --split 1.2", in, file("out"));

        assertThat(List.of(cells(run, 1).get(4), cells(run, 2).get(4))).containsExactly("7", "0");
        assertThat(run.err()).contains("in_part03.ser", "earlier run");
    }

    @Test
    void anOutputWithAnotherTimeInItsNameIsNamedButNotAnotherCapturesOutput() throws IOException {
        for (int minute : new int[] {0, 5}) {
            write(
                    "2020-01-01-120" + minute + "_0-Jup.ser",
                    Reel.counting(Reel.words(8, 6), 40)
                            .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds(60 * minute + i))));
        }
        Path first = file("2020-01-01-1200_0-Jup.ser");
        assertThat(Run.ok("prepare --winjupos", first, file("2020-01-01-1205_0-Jup.ser"), file("out"))
                        .err())
                .doesNotContain("earlier run");

        assertThat(Run.ok("prepare --winjupos --frames 0:2", first, file("out")).err())
                .contains("1200_3-Jup.ser: left from an earlier run");
    }

    @Test
    void aSettingsFileSplitsFramesWithoutTimesEvenly() throws IOException {
        Path in = write(
                "in.ser", new Reel(IntStream.range(0, 8).mapToObj(this::planet).toList(), Metadata.EMPTY));
        Files.writeString(file("in.txt"), "FireCapture\nDate=020125\nStart(UT)=223000.000\nEnd(UT)=223004.000\n");

        Run run = Run.ok("prepare --split 2", in, file("out"));

        assertThat(run.out()).hasLineCount(3);
        assertThat(cells(run, 2).get(1)).isEqualTo("4");
        assertThat(Run.ok("prepare --split 3.5", in, file("last")).out()).contains("in_part02.ser");
    }

    @Test
    void theNotesSayWhereEachFrameCameFrom() throws IOException {
        Path in = capture("in.ser", 5, i -> planets.frame(70 + 10 * i, 80, i % 2 == 1 ? 1 : 2, 1, random));

        Run.ok("prepare --center 80x80 --best 2", in, file("out"));

        assertThat(Files.readAllLines(file("out/in.notes.txt")))
                .endsWith("  1,40,40,2024-03-01T12:00:10Z,,,", "  3,60,40,2024-03-01T12:00:30Z,,,");
    }

    @Test
    void aForgottenOutputFolderCostsNoCapture() throws IOException {
        Path first = capture("a.ser", 2, this::planet);
        Path last = capture("b.ser", 3, this::planet);

        Run.rawreel("prepare --force", first, last).fails(2, "add the output folder");

        assertThat(read("b.ser").frames()).hasSize(3);
        Run.ok("prepare", first, file("c.ser.gz"));
        Run.ok("prepare --force", last, file("c.ser.gz"));
    }

    private List<Long> seconds(String name) {
        return Uncheck.get(() -> read(name)).frames().stream()
                .map(frame -> Duration.between(Reel.NOON, frame.info().time().orElseThrow())
                        .toSeconds())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date=020125;Start(UT)=223000.000;Mid(UT)=223030.000;End(UT)=223100.000 | Jup.ser         | 2025-01-02-2230_5-Jup.ser
            Date=020125;Start=005930.0;Start(UT)=235930.0;Mid(UT)=000030.0         | Jup.ser         | 2025-01-02-0000_5-Jup.ser
            Date=2025_01_02;Date_format=yyyy_MM_dd;Mid(UT)=22:30:30,5              | Jup.ser         | 2025-01-02-2230_5-Jup.ser
            Date=020125;Mid(UT)=223030.000;Observer=Ann Lee                        | Jup_ann_lee.ser | 2025-01-02-2230_5-Jup_ann_lee.ser
            Date=020125;Mid(UT)=223030.000;Observer=Ann                            | Anna.ser        | 2025-01-02-2230_5-Ann-Anna.ser
            Date=020125;Mid(UT)=223030.000;Observer=Observer                       | Jup.ser         | 2025-01-02-2230_5-Jup.ser
            """)
    void fireCapturesSettingsNameACaptureWithoutTimes(String settings, String name, String named) throws IOException {
        Path in = write(name, new Reel(List.of(planet(0), planet(1)), Metadata.EMPTY));
        Files.writeString(
                file(name.replace(".ser", ".txt")), "FireCapture v2.7  Settings\n" + settings.replace(';', '\n'));

        Run.ok("prepare --winjupos", in, file("out"));

        assertThat(file("out/" + named)).exists();
    }

    @Test
    void aVideosStartReachesTheHeader() throws IOException {
        Path in = generate("in.seq", "--sample-type uint8 --pattern planet --size 64x48");
        Run.ok("convert", in, file("mars.avi"));
        Files.writeString(file("mars.CameraSettings.txt"), "[ZWO ASI290MM]\nStartCapture=2025-01-02T22:30:00.000Z\n");

        Run.ok("convert", file("mars.avi"), file("plain.ser"));
        Run run = Run.ok("prepare --winjupos", file("mars.avi"), file("out"));

        long ticks = 638_714_538_000_000_000L;
        for (String name : List.of("plain.ser", "out/2025-01-02-2230_0-mars.ser")) {
            ByteBuffer ser = ByteBuffer.wrap(bytes(name)).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(List.of(ser.getLong(162), ser.getLong(170))).containsOnly(ticks);
        }
        assertThat(run.err()).contains("the capture's start, not its middle");
    }

    @Test
    void aSharpFrameUnderThinCloudStillWins() throws IOException {
        Path in = capture(
                "in.ser",
                12,
                i -> planets.frame(100, 80, i == 4 || i == 8 ? 0.9 : 2, i == 4 ? 0.62 : i == 8 ? 0.1 : 1, random));

        Run.ok("prepare --best 1", in, file("one"));
        Run.ok("prepare --best 11", in, file("most"));

        assertThat(seconds("one/in.ser")).containsExactly(40L);
        assertThat(seconds("most/in.ser")).doesNotContain(80L);
    }

    @Test
    void aSubjectThatCrossesTheFieldInAFewFramesIsFound() throws IOException {
        planets.width = 96;
        planets.height = 64;
        planets.radius = 8;
        Path in = capture(
                "in.ser", 200, i -> planets.frame(i > 99 && i < 104 ? 20 + 15 * (i - 100) : -50, 30, 1, 1, random));

        Run.ok("prepare --center auto", in, file("out"));

        assertThat(seconds("out/in.ser")).containsExactly(1000L, 1010L, 1020L, 1030L);
    }

    /** Every frame stays, and what stands out of the sky is within 2 pixels of one place. */
    @ParameterizedTest
    @CsvSource({"bright,21,40", "double,30,40", "rings,14,80", "tight,20,40"})
    void theSkyCasesAreWholeAndSteady(String name, int frames, int leastWidth) throws IOException {
        Path in = Catalog.corpusFolder().resolveSibling("cases/sky/" + name + ".ser");
        assumeTrue(Files.exists(in));

        assertThat(Run.ok("prepare --center auto", in, file("out")).err()).isEmpty();

        Reel out = read("out/" + name + ".ser");
        assertThat(out.frames()).hasSize(frames);
        assertThat(out.shape().width()).isGreaterThan(leastWidth);
        List<double[]> centres = new ArrayList<>();
        for (Frame frame : out.frames()) {
            int[] samples = frame.toIntArray();
            int[] lit = IntStream.range(0, samples.length)
                    .filter(at -> samples[at] > 40)
                    .toArray();
            int width = out.shape().width();
            centres.add(new double[] {
                IntStream.of(lit).map(at -> at % width).average().orElseThrow(),
                IntStream.of(lit).map(at -> at / width).average().orElseThrow()
            });
        }
        double[] middle = IntStream.range(0, 2)
                .mapToDouble(axis -> centres.stream()
                        .mapToDouble(centre -> centre[axis])
                        .average()
                        .orElseThrow())
                .toArray();
        assertThat(centres).allSatisfy(centre -> assertThat(centre).containsExactly(middle, within(2.0)));
    }

    @Test
    void theHelpFitsOneScreen() throws IOException {
        assertThat(Run.ok("prepare --help").out().lines()).hasSizeLessThan(30);
    }
}
