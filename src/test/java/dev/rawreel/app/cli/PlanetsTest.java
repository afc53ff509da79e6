package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Planets;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Centring and the best frames, on planets whose positions and blur are known. */
class PlanetsTest extends InFolder {
    private final Planets planets = new Planets();
    private final Random random = new Random(Long.getLong("rawreel.seed", 1));

    private void arrange(String conditions) {
        planets.mosaic = conditions.contains("mosaic");
        planets.moons = conditions.contains("moons");
        planets.hotPixels = conditions.contains("hot") ? 60 : 0;
        planets.noise = conditions.contains("noisy") ? 200 : conditions.contains("clean") ? 0 : 20;
        planets.sky = conditions.contains("bright") ? 20_000 : conditions.contains("clean") ? 0 : 600;
        planets.skySlope = conditions.contains("bright") ? 10 : 0;
        planets.radius = conditions.contains("small") ? 6 : conditions.contains("large") ? 66 : 24;
        planets.shadow = conditions.contains("crescent") ? 0.3 : 0;
        if (conditions.contains("wide")) {
            planets.width = 720;
            planets.height = 481;
        }
    }

    private Path record(String name, List<Frame> frames) throws IOException {
        return write(
                name,
                new Reel(frames, Metadata.EMPTY)
                        .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds(60L * i))));
    }

    /** Where in the original a window was cut, which also shows that its samples are the camera's own. */
    static int[] placeOf(Frame window, Frame original) {
        int[] part = window.toIntArray();
        int[] all = original.toIntArray();
        int width = window.shape().width();
        int stride = original.shape().width();
        int at = IntStream.rangeClosed(0, all.length - (window.shape().height() - 1) * stride - width)
                .filter(start -> IntStream.range(0, part.length)
                        .allMatch(i -> part[i] == all[start + i / width * stride + i % width]))
                .findFirst()
                .orElseThrow();
        return new int[] {at % stride, at / stride};
    }

    private List<Integer> keptFrames(String name) throws IOException {
        return read(name).frames().stream()
                .map(frame ->
                        (int) Duration.between(Reel.NOON, frame.info().time().orElseThrow())
                                .toMinutes())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "mosaic",
                "hot",
                "noisy",
                "bright",
                "moons",
                "small hot",
                "large",
                "wide small moons",
                "wide mosaic",
                "mosaic hot bright moons"
            })
    void theCentreIsWithinAnEvenStep(String conditions) throws IOException {
        arrange(conditions);
        double room = conditions.equals("large") ? 8 : 50;
        List<double[]> centres = Stream.generate(() -> new double[] {
                    100 + room * (2 * random.nextDouble() - 1), 80 + room * (random.nextDouble() - 0.5)
                })
                .limit(5)
                .toList();
        List<Frame> frames = centres.stream()
                .map(at ->
                        planets.frame(at[0], at[1], 0.7 + 2 * random.nextDouble(), 0.3 + random.nextDouble(), random))
                .toList();

        List<Map<String, Object>> lines = Run.ok("info --per-frame --measure --json", record("measured.ser", frames))
                .jsonLines();
        for (int i = 0; i < frames.size(); i++) {
            assertThat(Stream.of(lines.get(i).get("x"), lines.get(i).get("y"))
                            .mapToDouble(value -> ((Number) value).doubleValue())
                            .toArray())
                    .containsExactly(centres.get(i), within(0.5));
        }
        Run.ok("convert -q --center 64x60", record("in.ser", frames), file("out.ser"));

        Reel centred = read("out.ser");
        assertThat(centred.shape()).isEqualTo(frames.get(0).shape().withSize(64, 60));
        assertThat(centred.frames()).hasSize(5);
        for (int i = 0; i < frames.size(); i++) {
            int[] place = placeOf(centred.frames().get(i), frames.get(i));
            assertThat(new double[] {place[0] + 31.5, place[1] + 29.5}).containsExactly(centres.get(i), within(1.5));
            assertThat(place[0] % 2 + place[1] % 2).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"crescent", "crescent wide hot"})
    void aCrescentStaysStillAndWhole(String conditions) throws IOException {
        arrange(conditions);
        List<Frame> frames = IntStream.range(0, 5)
                .mapToObj(i -> planets.frame(70 + 13 * i, 90 - 7 * i, 0.8 + 0.2 * i, 1 - 0.15 * i, random))
                .toList();

        Run.ok("convert --center auto", record("in.ser", frames), file("out.ser"));

        Reel centred = read("out.ser");
        int[] first = placeOf(centred.frames().get(0), frames.get(0));
        assertThat(centred.shape().height()).isBetween(48, 88);
        assertThat(first[0] + centred.shape().width()).isGreaterThan(70 + 24);
        for (int i = 1; i < 5; i++) {
            int[] place = placeOf(centred.frames().get(i), frames.get(i));
            assertThat(new double[] {place[0] - 13 * i, place[1] + 7 * i})
                    .containsExactly(new double[] {first[0], first[1]}, within(1.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"moons", "moons clean", "moons hot noisy", "moons mosaic bright"})
    void framesWithoutTheWholePlanetAreLeftOutAndCounted(String conditions) throws IOException {
        arrange(conditions);
        List<Frame> frames = List.of(
                planets.frame(100, 80, 1, 1, random),
                planets.frame(100, 80, 1, 0, random),
                planets.frame(18, 80, 1, 1, random),
                planets.frame(29, 131, 1, 1, random),
                planets.frame(-28, 80, 1, 1, random),
                planets.frame(195, 3, 1, 1, random));

        Run run = Run.ok("convert --center 80x80", record("in.seq", frames), file("out.ser"));

        assertThat(run.err())
                .contains("4 of 6 frames are left out: 2 without the subject, 2 with it cut")
                .hasLineCount(1);
        assertThat(keptFrames("out.ser")).containsExactly(0, 3);
        assertThat(placeOf(read("out.ser").frames().get(1), frames.get(3))).containsExactly(0, 80);
    }

    /** The blurred frames are the brighter and noisier ones, which is what fools a plain measure. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "mosaic",
                "hot",
                "bright moons",
                "small",
                "large mosaic",
                "crescent",
                "surface",
                "surface mosaic"
            })
    void theBestFramesAreTheSharpOnes(String conditions) throws IOException {
        arrange(conditions);
        List<Integer> sharp = List.of(1, 4, 5, 10);
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            double blur = (sharp.contains(i) ? 0.8 : 1.5) + 0.3 * random.nextDouble();
            double transparency = (sharp.contains(i) ? 0.5 : 1) + 0.5 * random.nextDouble();
            planets.noise = sharp.contains(i) ? 15 : 60 + 20 * i;
            frames.add(
                    conditions.contains("surface")
                            ? planets.surface(blur, 4 * transparency, random)
                            : planets.frame(
                                    96 + 8 * random.nextDouble(),
                                    76 + 8 * random.nextDouble(),
                                    blur,
                                    transparency,
                                    random));
        }

        Run.ok("convert --best 33%", record("in.ser", frames), file("out.ser"));

        assertThat(keptFrames("out.ser")).isEqualTo(sharp);
        assertThat(read("out.ser").bits())
                .isEqualTo(sharp.stream().map(i -> frames.get(i).samples()).toList());
    }

    @Test
    void aSurfaceIsRefusedByName() throws IOException {
        Path in = record("in.ser", List.of(planets.surface(1, 1, random), planets.surface(2, 1, random)));

        Run.rawreel("convert --center auto", in, file("out.ser"))
                .fails(2, "surface fills", "--center surface", "--best");
        Run.rawreel("convert --center 300x20", in, file("out.ser")).fails(2, "does not fit");
        Run.rawreel("convert --best 0", in, file("out.ser")).fails(2, "at least 1");
        Run.rawreel("convert --best 1 --reversible", in, file("out.ser")).fails(2, "reversible");
        assertThat(names()).containsExactly("in.ser");
    }

    @ParameterizedTest
    @ValueSource(strings = {"seq", "cine", "tif", "fits", "esd"})
    void aBatchOfAnyFormatIsNamedByTheFramesKept(String extension) throws IOException {
        Files.createDirectory(file("in"));
        record(
                "in/jup." + extension,
                DoubleStream.of(3, 3, 1, 3, 1.2)
                        .mapToObj(blur -> planets.frame(90, 70, blur, 1, random))
                        .toList());
        String batch = "batch --center auto --best 2 --winjupos --to " + extension;

        Run.ok(batch, file("in"), file("out"));

        assertThat(keptFrames("out/2024-03-01-1203_0-jup." + (extension.equals("esd") ? "ser" : extension)))
                .containsExactly(2, 4);
        assertThat(statuses(Run.ok(batch, file("in"), file("out")))).containsExactly("exists");
    }

    @Test
    void theMeasurementsArePrintedAndPlotted() throws IOException {
        Path in = record("in.ser", List.of(planets.frame(60.5, 70, 1, 1, random), planets.frame(0, 0, 1, 0, random)));

        List<Map<String, Object>> lines =
                Run.ok("info --per-frame --measure --json", in).jsonLines();

        assertThat(((Number) lines.get(0).get("x")).doubleValue()).isCloseTo(60.5, within(0.2));
        assertThat(((Number) lines.get(0).get("brightness")).doubleValue()).isBetween(1200.0, 1800.0);
        assertThat(Run.ok("info --per-frame --measure", in).out().lines().toList())
                .hasSize(3)
                .startsWith(
                        "index,frameNumber,time,exposure,timeCode,x,y,brightness,sharpness,planet,flaw,timeFromTrigger")
                .last()
                .asString()
                .matches("1,,2024-03-01T12:01:00Z,,,,,[\\d.]+,0\\.\\d+,none,,");
        Run.ok("preview --plot", in, file("plot.png"));
        assertThat(ImageIO.read(file("plot.png").toFile()).getHeight()).isGreaterThan(600);
    }

    @ParameterizedTest
    @EnumSource(
            value = SampleType.class,
            names = {"UINT8", "INT16", "FLOAT32", "FLOAT64"})
    void hardValuesAreMeasuredOrRefused(SampleType type) throws IOException {
        for (String options : List.of(
                "--size 8x8 --pattern extremes",
                "--size 41x9 --pattern noise --color rgb",
                "--size 9x41 --pattern noise",
                "--size 11x600 --pattern extremes",
                "--size 90x70 --pattern planet --color rgb")) {
            Path in = generate("in.tif", "--force --sample-type " + type + " " + options);
            Run.ok("convert --force --best 1", in, file("out.tif"));
            assertThat(Run.rawreel("convert --force --center auto", in, file("out.tif"))
                            .exit())
                    .isIn(options.contains("planet") ? List.of(0) : List.of(0, 2));
            assertThat(Run.rawreel("convert --force --center surface", in, file("out.tif"))
                            .exit())
                    .isIn(0, 2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cloud  | --center auto --best 3 | 8 9 10 11 12 13 14 15 | dimmed
        edge   | --best 5               | 0 1 2 3 4 5 11        |
        torn   | --center auto --best 1 | 1                     | 1 torn
        torn   | --best 7               | 1                     | 1 torn
        padcut | --center auto --best 1 | 1                     | 1 partly blanked
        """)
    void theListedFramesAreLeftOut(String name, String options, String leftOut, String warning) throws IOException {
        Path in = Catalog.corpusFolder().resolveSibling("mended/planet/" + name + ".ser");
        assumeTrue(Files.exists(in));
        Run run = Run.ok(
                "convert",
                options,
                record("in.ser", Stored.of(Files.readAllBytes(in)).read().frames()),
                file("out.ser"));
        assertThat(keptFrames("out.ser"))
                .doesNotContainAnyElementsOf(
                        Stream.of(leftOut.split(" ")).map(Integer::valueOf).toList());
        assertThat(run.err()).contains(warning == null ? "" : warning);
    }

    @Test
    void spoiltFramesFillAShareOnlyWithAWarning() throws IOException {
        List<Frame> frames = DoubleStream.of(1, 0.2, 1, 0.3, 1, 0.1)
                .mapToObj(clear -> planets.frame(100, 80, clear < 1 ? 0.8 : 2, clear, random))
                .toList();
        assertThat(Run.ok("convert --best 4", record("in.ser", frames), file("out.ser"))
                        .err())
                .contains("2 of 6 frames are left out: 2 dimmed", "1 of 4 frames that are kept are poor: 1 dimmed");
        assertThat(keptFrames("out.ser")).containsExactly(0, 2, 3, 4);
    }

    @Test
    void aSurfaceThatJumpsIsLeftOutAndTheRestShareOnePicture() throws IOException {
        planets.noise = 0;
        Frame moon = planets.surface(1, 1, random);
        int[][] places = {{30, 30}, {34, 28}, {26, 32}, {76, 30}, {32, 34}, {28, 26}, {30, 32}};
        int[] all = moon.toIntArray();
        List<Frame> frames = Stream.of(places)
                .map(at -> Frame.of(
                        Reel.words(120, 100),
                        IntStream.range(0, 12_000)
                                .map(i -> all[(at[1] + i / 120) * 200 + at[0] + i % 120])
                                .toArray()))
                .toList();
        assertThat(Run.ok("convert --center surface", record("in.ser", frames), file("out.ser"))
                        .err())
                .contains("1 of 7 frames are left out: 1 with it cut by the edge");
        assertThat(read("out.ser").shape()).isEqualTo(Reel.words(112, 92));
        assertThat(read("out.ser").bits())
                .hasSize(6)
                .containsOnly(read("out.ser").bits().get(0));
        Run.rawreel(
                        "convert --center surface",
                        generate("noise.ser", "--pattern noise --size 200x160 --frames 9"),
                        file("no.ser"))
                .fails(2, "no detail in common");
    }

    @Test
    void aFewClearFramesAreFoundAmongManyClouded() throws IOException {
        List<Frame> frames = IntStream.range(0, 40)
                .mapToObj(i -> planets.frame(100, 80, i < 4 ? 2 : 1, i < 4 ? 1 : 0.35, random))
                .toList();
        Run.ok("convert --best 4", record("in.ser", frames), file("out.ser"));
        assertThat(keptFrames("out.ser")).containsExactly(0, 1, 2, 3);
    }

    @Test
    void theRealJupiterHasNoFlaw() throws IOException {
        assertThat(Run.ok(
                                "info --per-frame --measure --json",
                                Catalog.corpusFolder().resolve("ser/serlib_jupiter-sample.ser"))
                        .jsonLines())
                .allSatisfy(line ->
                        assertThat(line).containsEntry("planet", "whole").containsEntry("flaw", null));
    }

    @Test
    void rowsOfGarbageDoNotPassForDetail() throws IOException {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            Frame frame = planets.frame(100, 80, i < 3 ? 1 : 2, 1, random);
            int[] samples = frame.toIntArray();
            for (int at = 200 * 75; i % 4 == 3 && at < 200 * 77; at++) {
                samples[at] = random.nextInt(4096);
            }
            frames.add(Frame.of(frame.shape(), samples));
        }
        assertThat(Run.ok("convert --best 3", record("in.ser", frames), file("out.ser"))
                        .err())
                .contains("3 torn");
        assertThat(keptFrames("out.ser")).containsExactly(0, 1, 2);
    }

    @Test
    void anObjectThatTurnsIsNotTorn() throws IOException {
        List<Frame> frames = IntStream.range(0, 40)
                .mapToObj(i -> planets.station(Math.toRadians(i / 2.0 - 3), 0.8 + 1.5 * random.nextDouble(), random))
                .toList();
        assertThat(Run.ok("convert --center auto", record("in.ser", frames), file("out.ser"))
                        .err())
                .isEmpty();
    }

    @Test
    void aSmallTearInTheSharpestFramesIsFound() throws IOException {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < 18; i++) {
            Frame frame = planets.frame(100, 80, i % 6 == 2 ? 1 : 1.3 + random.nextDouble(), 1, random);
            int[] samples = frame.toIntArray();
            System.arraycopy(samples, 200 * 75 + (i % 6 == 2 ? 7 : 0), samples, 200 * 75, 200 * 84);
            frames.add(Frame.of(frame.shape(), samples));
        }
        Path in = record("in.ser", frames);

        assertThat(Run.ok("convert --center auto --best 15", in, file("out.ser"))
                        .err())
                .contains("3 of 18 frames are left out: 3 torn");
        assertThat(keptFrames("out.ser")).doesNotContain(2, 8, 14);
        assertThat(Run.ok("convert --center auto", in, file("all.ser")).err())
                .contains("3 of 18 frames that are kept are poor");
    }

    @Test
    void cloudOverAPartOfASurfaceDimsIt() throws IOException {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            Frame frame = planets.surface(1.5, 1, random);
            int[] samples = frame.toIntArray();
            for (int at = 0; i == 2 && at < samples.length; at++) {
                samples[at] = samples[at] * (50 + 3 * (at % 200) / 4) / 200;
            }
            frames.add(Frame.of(frame.shape(), samples));
        }
        assertThat(Run.ok("convert --best 3", record("in.ser", frames), file("out.ser"))
                        .err())
                .contains("1 dimmed");
    }

    @Test
    void emptyFramesFillAShareOnlyWithAWarning() throws IOException {
        List<Frame> frames = IntStream.range(0, 8)
                .mapToObj(i -> planets.frame(100, 80, 1, i < 3 ? 1 : 0, random))
                .toList();
        assertThat(Run.ok("convert --best 4", record("in.ser", frames), file("out.ser"))
                        .err())
                .contains("1 of 4 frames that are kept are poor: 1 without the subject");
    }
}
