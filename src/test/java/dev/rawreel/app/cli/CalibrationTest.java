package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.Rawreel;
import dev.rawreel.codec.Samples;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Darks and flats, against a camera whose offsets and response are known. */
class CalibrationTest extends InFolder {

    private static final double[] FILTER = {0.6, 1, 1, 0.4};

    private FrameShape shape = Reel.words(61, 40).withBitDepth(12).withColor(ColorLayout.BAYER_RGGB);

    private double counts() {
        return Math.scalb(1.0, shape.bitDepth() - 12);
    }

    private double offset(int at) {
        return counts() * (96 + 16 * (at * 7 % 5) + (at % 331 == 9 ? 800 : 0));
    }

    private double response(int at) {
        return at / shape.channels() % shape.width() < 12 ? 0.5 : 1;
    }

    private int colour(int at) {
        return shape.color().isMosaic() ? at / shape.width() % 2 * 2 + at % shape.width() % 2 : at % shape.channels();
    }

    private double scene(int at) {
        return counts() * FILTER[colour(at)] * (at < shape.sampleCount() * 0.7 ? 0 : 1600);
    }

    private Path record(String name, int frames, double noise, IntToDoubleFunction value) throws IOException {
        Random random = new Random(name.hashCode());
        return write(
                name,
                new Reel(
                        IntStream.range(0, frames)
                                .mapToObj(i -> Frame.of(
                                        shape,
                                        IntStream.range(0, shape.sampleCount())
                                                .map(at -> (int) Math.max(
                                                        0,
                                                        Math.min(
                                                                (1 << shape.bitDepth()) - 1,
                                                                Math.round(value.applyAsDouble(at)
                                                                        + noise * random.nextGaussian()))))
                                                .toArray()))
                                .toList(),
                        Metadata.EMPTY));
    }

    private Path capture() throws IOException {
        return record("in.ser", 2, 0, at -> offset(at) + response(at) * scene(at));
    }

    private int pedestal() throws IOException {
        return Integer.parseInt(Pattern.compile("pedestal: (\\d+)")
                .matcher(Files.readString(file("out/in.notes.txt")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    private void assertShows(IntToDoubleFunction truth, double tolerance) throws IOException {
        Frame out = read("out/in.ser").frames().get(1);
        assertThat(out.shape().bitDepth()).isEqualTo(16);
        int pedestal = pedestal();
        int up = 1 << (16 - shape.bitDepth());
        assertThat(IntStream.of(out.toIntArray())
                        .mapToDouble(value -> (value - pedestal) / (double) up)
                        .toArray())
                .containsExactly(
                        IntStream.range(0, shape.sampleCount())
                                .mapToDouble(truth)
                                .toArray(),
                        within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"61,40,12,BAYER_RGGB", "62,40,16,MONO", "33,20,8,RGB", "700,401,12,BAYER_GRBG"})
    void theSceneComesBackAndEachColourKeepsItsMean(int width, int height, int bits, ColorLayout color)
            throws IOException {
        shape = Reel.words(width, height)
                .withSampleType(bits > 8 ? SampleType.UINT16 : SampleType.UINT8)
                .withBitDepth(bits)
                .withColor(color);
        Path dark = record("dark.ser", 3, 0, this::offset);
        Path flat =
                record("flat.ser", 3, 0, at -> offset(at) + counts() * response(at) * (1280 + 640 * colour(at) / 2.0));
        double[] means = IntStream.range(0, 4)
                .mapToDouble(colour -> IntStream.range(0, shape.sampleCount())
                        .filter(at -> colour(at) == colour)
                        .mapToDouble(this::response)
                        .average()
                        .orElse(0))
                .toArray();

        Run.ok("prepare --dark", dark, "--flat", flat, capture(), file("out"));

        assertShows(at -> scene(at) * means[colour(at)], bits == 16 ? 3 : 1);
    }

    /** As a program leaves the mean: in counts, shifted to 16 bits, or from 0 to 1. */
    @ParameterizedTest
    @CsvSource({"UINT16,1", "UINT16,16", "FLOAT32,1", "FLOAT32,0.0000152590219", "FLOAT32,0.00024414435"})
    void aMasterPictureServesInAnyUsualScale(SampleType type, double scale) throws IOException {
        FrameShape plain = Reel.words(61, 40).withSampleType(type);
        ByteBuffer samples = Buffers.allocate(plain.byteCount());
        IntStream.range(0, plain.sampleCount()).forEach(at -> Samples.put(samples, type, at, scale * offset(at)));
        Path master = write("master.fits", new Reel(List.of(Frame.of(plain, samples)), Metadata.EMPTY));

        Run.ok("prepare --dark", master, capture(), file("out"));

        assertShows(at -> response(at) * scene(at), 0.6);
    }

    @Test
    void aShiftedMasterIsKnownByItsHotPixelsWhereTheSceneIsBrighterThanIt() throws IOException {
        Path in = record("in.ser", 2, 0, at -> offset(at) + 2400);
        shape = shape.withBitDepth(16);
        Path master = record("master.ser", 1, 0, this::offset);
        shape = shape.withBitDepth(12);

        assertThat(Run.ok("prepare --dark", master, in, file("out")).err()).contains("multiplied by 0.0625");

        assertShows(at -> 2400, 0.6);
    }

    /** As stackers leave them: floats over 65535, without ROWORDER, and either way up. */
    @ParameterizedTest
    @CsvSource({"12,true", "12,false", "8,true"})
    void mastersWithoutARowOrderLieAsTheSensorsPatternShows(int bits, boolean bottomUp) throws IOException {
        shape = Reel.words(61, 40)
                .withSampleType(bits > 8 ? SampleType.UINT16 : SampleType.UINT8)
                .withBitDepth(bits);
        IntToDoubleFunction dark = at -> counts() * (at * at % 97 == 1 ? 912 : 96);
        IntToDoubleFunction flat = at -> at < 61 * 10 ? 0.4 : 0.8;
        Path in = record("in.ser", 2, 0, at -> dark.applyAsDouble(at) + counts() * 1600 * flat.applyAsDouble(at));

        Run run = Run.ok(
                "prepare --dark",
                fits("d.fit", "any", bottomUp, at -> dark.applyAsDouble(at) / 65535),
                "--flat",
                fits("f.fit", "any", bottomUp, flat),
                in,
                file("out"));

        assertShows(at -> counts() * 1600 * 0.7, 0.6);
        assertThat(run.err()).isEmpty();
    }

    /** Shading from top to bottom has no pattern that tells, and would be doubled if the flat lay the wrong way. */
    @ParameterizedTest
    @CsvSource({"Siril v1.0.6,true", "Siril 1.2.4,true", "numpy,false"})
    void aSmoothFlatLiesAsItsProgramWritesIt(String program, boolean bottomUp) throws IOException {
        IntToDoubleFunction flat = at -> 0.5 + 0.01 * Math.floorDiv(at, 61);
        Path in = record("in.ser", 2, 60, at -> 2000 * flat.applyAsDouble(at));

        Run run = Run.ok("prepare --flat", fits("f.fit", program, bottomUp, flat), in, file("out"));

        // Each colour keeps its mean.
        assertShows(at -> 1380 + 20 * (Math.floorDiv(at, 61) % 2), 350);
        assertThat(run.err()).contains(bottomUp ? "taken as bottom-up" : "taken as top-down");
    }

    private Path fits(String name, String program, boolean bottomUp, IntToDoubleFunction value) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(5 * 2880);
        for (String card : List.of("SIMPLE  = T", "BITPIX  = -32", "NAXIS   = 2", "NAXIS1  = 61", "NAXIS2  = 40")) {
            file.put(String.format("%s%20s%50s", card.substring(0, 10), card.substring(10), "")
                    .getBytes(StandardCharsets.US_ASCII));
        }
        file.put(String.format("%-80s%-2400s", "PROGRAM = '" + program + "'", "END")
                .getBytes(StandardCharsets.US_ASCII));
        IntStream.range(0, 61 * 40)
                .forEach(at ->
                        file.putFloat((float) value.applyAsDouble(bottomUp ? (39 - at / 61) * 61 + at % 61 : at)));
        return Files.write(file(name), file.array());
    }

    @Test
    void aBrightSurfaceGetsNoMorePedestalThanItHad() throws IOException {
        Run.ok("prepare --dark", record("dark.ser", 2, 0, at -> 30), record("in.ser", 2, 100, at -> 3600), file("out"));

        assertThat(pedestal()).isEqualTo(16 * 30);
        assertThat(read("out/in.ser").frames().get(0).toIntArray()).doesNotContain(65535);
    }

    @Test
    void aMasterOfLessThanOneCountIsNotTakenForAShareOfFullScale() throws IOException {
        shape = shape.withSampleType(SampleType.UINT8).withBitDepth(8);
        Path dark = fits("d.fit", "any", false, at -> 0.05 * (at * at % 7));

        Run.ok("prepare --dark", dark, record("in.ser", 2, 2, at -> 180), file("out"));

        assertShows(at -> 180, 10);
    }

    @ParameterizedTest
    @CsvSource({"16,1", "1,16", "16,16", "1,1"})
    void theDarkIsTakenFromAFlatInTheFlatsOwnCounts(int darkStep, int flatStep) throws IOException {
        Path in = record("in.ser", 2, 0, at -> offset(at) + 200 * response(at));
        shape = shape.withBitDepth(16);
        Path dark = record("dark.ser", 2, 0, at -> offset(at) / 16 * darkStep);
        Path flat = record("flat.ser", 2, 0, at -> (offset(at) / 16 + 2000 * response(at)) * flatStep);
        shape = shape.withBitDepth(12);

        Run.ok("prepare --dark", dark, "--flat", flat, in, file("out"));

        assertShows(at -> 180.3, 0.6);
    }

    @Test
    void aShiftedDarkIsNotTakenForTheOffsetOfABrightSurfaceNorAFlatForADark() throws IOException {
        Path in = record("in.ser", 2, 40, at -> 2200);
        Run.rawreel("prepare --dark", record("flat.ser", 2, 0, at -> 2000), in, file("out"))
                .fails(2, "too bright");
        shape = shape.withBitDepth(16);

        for (int offset : new int[] {40, 123}) {
            Run.ok(
                    "prepare --force --dark",
                    record("dark" + offset + ".ser", 2, 0, at -> 16 * offset),
                    in,
                    file("out"));
            assertThat(pedestal()).isEqualTo(16 * offset);
        }
    }

    @Test
    void unusedBitsAreNamedWithADarkToo() throws IOException {
        shape = shape.withBitDepth(16);
        Path dark = record("dark.ser", 2, 0, at -> 100);

        assertThat(Run.ok("prepare --dark", dark, record("in.ser", 2, 1, at -> 3000), file("out"))
                        .err())
                .contains("--input-depth 12");
    }

    @Test
    void aDarkIsNoFlat() throws IOException {
        Run.rawreel("prepare --flat", record("dark.ser", 2, 0, this::offset), capture(), file("out"))
                .fails(2, "may be a dark");
    }

    @Test
    void aDarkInCountsServesACaptureThatHasThemAtTheTop() throws IOException {
        shape = shape.withBitDepth(16);
        Path dark = record("dark.ser", 2, 0, at -> offset(at) / 16);

        Run.ok("prepare --dark", dark, record("in.ser", 2, 0, at -> offset(at) + 1616), file("out"));

        assertShows(at -> 1616, 0.6);
    }

    @Test
    void saturationStaysAndAnOverexposedFlatIsRefused() throws IOException {
        Path full = record("in.ser", 2, 0, at -> 4095);

        Run.ok("prepare --flat", record("flat.ser", 2, 0, at -> 3000 * response(at)), full, file("out"));

        assertThat(read("out/in.ser").frames().get(0).toIntArray()).containsOnly(65535);
        Run.rawreel("prepare --flat", record("over.ser", 2, 0, at -> 5000 * response(at)), full, file("other"))
                .fails(2, "overexposed");
    }

    @Test
    void thePedestalKeepsTheNoiseOfACameraWithLittleOffset() throws IOException {
        Path dark = record("dark.ser", 2, 12, at -> 25);

        Run.ok("prepare --dark", dark, record("in.ser", 2, 12, at -> 25), file("out"));

        assertThat(read("out/in.ser").frames().get(0).toIntArray()).doesNotContain(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 30, 59, 60})
    void aFullHotPixelLeavesNoHole(int column) throws IOException {
        int hot = 61 * 35 + column;
        Path dark = record("dark.ser", 2, 0, at -> at == hot ? 4095 : offset(at));

        Run.ok(
                "prepare --dark",
                dark,
                record("in.ser", 2, 0, at -> at == hot ? 4095 : offset(at) + scene(at)),
                file("out"));

        assertShows(this::scene, 0.6);
    }

    @Test
    void cropsAndRangesAreTakenOfCalibratedFrames() throws IOException {
        shape = shape.withSize(700, 401);
        Path dark = record("dark.ser", 2, 0, this::offset);
        Run.ok("prepare --dark", dark, capture(), file("whole.ser"));
        Run.ok("convert --crop 3,271,40,20 --frames 1:", file("whole.ser"), file("expected.ser"));

        Run.ok("prepare --crop 3,271,40,20 --frames 1: --dark", dark, file("in.ser"), file("part.ser"));

        assertThat(read("part.ser").frames()).isEqualTo(read("expected.ser").frames());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dark", "flat"})
    void anotherSizeOrPatternIsRefusedAndNoMasterIsReplaced(String kind) throws IOException {
        Path in = capture();
        Path fitting = record("fitting.ser", 2, 0, this::offset);
        for (FrameShape other : List.of(
                shape.withSize(60, 40), shape.withColor(ColorLayout.BAYER_BGGR), shape.withColor(ColorLayout.MONO))) {
            shape = other;
            Run.rawreel("prepare --" + kind, record("other.ser", 2, 0, this::offset), in, file("out.ser"))
                    .fails(2, "61x40 bayer-rggb", "the " + kind);
        }
        Run.rawreel("prepare --force --" + kind, fitting, in, fitting).fails(2, "output folder");
        assertThatThrownBy(() ->
                        Rawreel.prepare(List.of(in)).flat(fitting).overwrite().writeTo(fitting))
                .hasMessageContaining("input");
        Run.rawreel("prepare --" + kind, file("absent.ser"), in, file("out")).fails(4, "absent.ser");
        assertThat(names()).containsExactlyInAnyOrder("in.ser", "fitting.ser", "other.ser");
    }

    @Test
    void aFlatAndADarkInEachOthersPlaceAreRefused() throws IOException {
        Path dark = record("dark.ser", 2, 0, this::offset);
        Path flat = record("flat.ser", 2, 0, at -> 3000);

        Run.rawreel("prepare --dark", flat, "--flat", dark, capture(), file("out.ser"))
                .fails(2, "too bright");
        Run.rawreel("prepare --dark", dark, "--flat", dark, file("in.ser"), file("out.ser"))
                .fails(2, "next to no light");
    }
}
