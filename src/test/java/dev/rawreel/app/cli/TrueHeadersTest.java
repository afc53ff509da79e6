package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.FrameWriter;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Captures;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output's header never says what its input shows to be false. */
class TrueHeadersTest extends InFolder {
    private static final Captures.Picture SLOPE = (frame, x, y) -> 300 + 37 * x + 41 * y + frame;

    private Map<?, ?> section(String name, String key) throws IOException {
        return (Map<?, ?>) Run.info(file(name)).get(key);
    }

    private int field(String name, int offset) throws IOException {
        return Bytes.view(bytes(name)).getInt(offset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.ser", "out.seq", "out.cine", "out.fits", "out.tif"})
    void oneSampleAboveTheDeclaredDepthRaisesIt(String output) throws IOException {
        Captures.Picture hot = (frame, x, y) -> frame == 8 && x == 300 && y == 298 ? 60_000 : 100 + x;
        Path ser = write("a/in.ser", Captures.ser(301, 299, 12, hot, Captures.even(10, 10_000)));
        Path seq = write("b/in.seq", Captures.seq(Captures.SEQ_MONO, 301, 299, hot, Captures.even(10, 10_000)));

        for (Path input : List.of(ser, seq)) {
            Run run = Run.ok("convert --force --reversible", input, file(output));

            assertThat(run.err()).contains("frame 8 has samples above its depth of 12 bits");
            assertThat(Run.info(file(output))).containsEntry("bitDepth", 16);
            assertThat(Run.hash(file(output))).isEqualTo(Run.hash(input));
            Run.ok("restore --force", file(output), file("back"));
            assertThat(file("back")).hasSameBinaryContentAs(input);
        }
        Run.rawreel("convert --force --input-depth 12", seq, file(output)).fails(2, "above its depth");
        assertThat(statuses(Run.ok("batch --to ser", file("b"), file("c")))).containsExactly("converted");
        assertThat(statuses(Run.ok("batch --to ser", file("b"), file("c")))).containsExactly("exists");
    }

    @Test
    void samplesAtTheTopOfTheirWordHaveSixteenBits() throws IOException {
        Path input = write(
                "in.ser",
                Captures.ser(30, 20, 12, (frame, x, y) -> SLOPE.at(frame, x, y) << 4, Captures.even(3, 10_000)));

        Run.ok("convert", input, file("out.ser"));

        assertThat(Run.info(input)).containsEntry("bitDepth", 16);
        assertThat(field("out.ser", 34)).isEqualTo(16);
    }

    @ParameterizedTest
    @CsvSource({"UINT8,4,16", "UINT16,12,60000", "UINT16,12,4096", "UINT32,20,1048576"})
    void aProgramsFrameThatExceedsItsDepthIsRefused(SampleType type, int depth, int value) throws IOException {
        for (int at = 0; at < 11; at++) {
            int[] samples = new int[11];
            samples[at] = value;
            Frame frame = Frame.of(FrameShape.of(11, 1, type).withBitDepth(depth), samples);

            assertThatThrownBy(() -> Rawreel.write(List.of(frame)).writeTo(file("out.tif")))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("above its depth of " + depth);
            try (FrameWriter capture = Rawreel.capture().open(file("live.fits"))) {
                assertThatThrownBy(() -> capture.append(frame)).isInstanceOf(RefusedException.class);
            }
        }
        assertThat(names()).isEmpty();
    }

    /** The specification has fewer than 8 bits at the top of their byte. */
    @Test
    void aSerHasFewerThanEightBitsAtTheTop() throws IOException {
        generate("made.ser", "--pattern ramp --sample-type uint8 --bit-depth 4");
        Path high = write("high.ser", Captures.ser(16, 4, 4, (frame, x, y) -> x << 4, Captures.even(3, 10_000)));
        Path low = write("low.ser", Captures.ser(16, 4, 4, (frame, x, y) -> x, Captures.even(3, 10_000)));

        Run.ok("convert", high, file("copy.ser"));
        Run.ok("convert --reversible", low, file("mended.ser"));
        Run.ok("restore", file("mended.ser"), file("back.ser"));

        assertThat(field("made.ser", 34)).isEqualTo(4);
        assertThat(Arrays.copyOfRange(bytes("made.ser"), 178, 182)).containsExactly(0, 0x50, 0xA0, 0xF0);
        assertThat(read("high.ser").samples(0))
                .startsWith(0, 1, 2, 3)
                .isEqualTo(read("low.ser").samples(0));
        assertThat(file("copy.ser")).hasSameBinaryContentAs(high);
        assertThat(file("mended.ser")).hasSameBinaryContentAs(high);
        assertThat(file("back.ser")).hasSameBinaryContentAs(low);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--set observer=Ann",
                "--best 50%",
                "--frames 1:",
                "--field Observer=Ann",
                "--bayer rggb",
                "--shift-times 1",
                "--input-zone +02:00"
            })
    void anEditedSerIsLittleEndianUnderFlagZero(String edit) throws IOException {
        write("plain.ser", Captures.ser(30, 20, 12, SLOPE, Captures.even(4, 10_000)));
        Run.ok("convert", edit, file("plain.ser"), file("expected.ser"));

        for (int kind = 1; kind < 4; kind++) {
            boolean big = kind > 1;
            Path input = write(
                    "in.ser",
                    Captures.ser(
                                    30,
                                    20,
                                    12,
                                    (frame, x, y) -> big
                                            ? Character.reverseBytes((char) SLOPE.at(frame, x, y))
                                            : SLOPE.at(frame, x, y),
                                    Captures.even(4, 10_000))
                            .u32(22, kind % 2));

            Run.ok("convert --force", edit, input, file("out.ser"));
            Run.ok("convert --force", input, file("copy.ser"));

            assertThat(file("out.ser")).hasSameBinaryContentAs(file("expected.ser"));
            assertThat(file("copy.ser")).hasSameBinaryContentAs(input);
        }
    }

    @Test
    void soIsOneThatWasMendedOrHadItsByteOrderGiven() throws IOException {
        Bytes dark = Captures.ser(30, 20, 16, (frame, x, y) -> (x + y) << 8, Captures.even(4, 10_000));

        Run.ok("convert --byte-order big", write("dark.ser", dark), file("given.ser"));
        Run.ok(
                "convert",
                write(
                        "crashed.ser",
                        Captures.ser(30, 20, 12, SLOPE, Captures.even(4, 10_000))
                                .u32(22, 1)
                                .u32(38, 0)),
                file("mended.ser"));

        assertThat(Arrays.copyOfRange(bytes("given.ser"), 178, 184)).containsExactly(0, 0, 1, 0, 2, 0);
        assertThat(List.of(field("given.ser", 22), field("mended.ser", 22))).containsOnly(0);
    }

    @Test
    void aBadFirstStampIsNotTheDate() throws IOException {
        long[] times = Captures.even(10, 40_000);
        times[0] = 365 * 86_400_000_000L;
        Path seq = write("in.seq", Captures.seq(Captures.SEQ_MONO, 8, 6, SLOPE, times));
        Path ser = write("dated.ser", Captures.ser(8, 6, 12, SLOPE, times));

        Run.ok("convert", seq, file("a.fits"));
        Run.ok("convert", seq, file("b.ser"));
        Run.ok("convert", ser, file("c.seq"));

        assertThat(section("a.fits", "header").get("DATE-OBS")).isEqualTo("2024-03-01T12:00:00.040");
        assertThat(Bytes.view(bytes("b.ser")).getLong(170)).isEqualTo(Captures.NOON_TICKS + 400_000);
        assertThat(field("c.seq", 624)).isEqualTo(Reel.NOON.getEpochSecond());
        assertThat(read("b.ser").times()).isEqualTo(read("in.seq").times());
    }

    @Test
    void aDateWithoutATimeOfDayReachesFits() throws IOException {
        Path sbig = write(
                "in.st7",
                new Bytes()
                        .text(0, "ST-7 Image\n\rHeight = 2\n\rWidth = 2\n\rDate = 09/28/97\n\rTime = -\n\rEnd\n\r")
                        .length(2048 + 8));

        Run.ok("convert --strict", sbig, file("out.fits"));

        assertThat(section("out.fits", "header").get("DATE-OBS")).isEqualTo("1997-09-28");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.cine", "out.fits", "out.tif", "out.avi"})
    void aDeclaredRateThatTheStampsContradictGivesWay(String output) throws IOException {
        Path seq = write(
                "in.seq",
                Captures.seq(Captures.SEQ_MONO, 8, 6, SLOPE, Captures.even(40, 1000))
                        .f64(584, 24));

        Run run = Run.ok("convert --bit-depth 8 --frames ::2", seq, file(output));
        assertThat(section(output, "metadata").get("frameRate")).hasToString("500");
        assertThat(run.err()).contains("says 24 frames a second, but its times show 1000");

        Run.ok("convert --force --bit-depth 8 --set frameRate=24", seq, file(output));
        assertThat(section(output, "metadata").get("frameRate")).hasToString("24");
    }

    @Test
    void imageJGetsTheStampsInterval() throws IOException {
        Run.ok(
                "convert",
                write(
                        "in.seq",
                        Captures.seq(Captures.SEQ_MONO, 8, 6, SLOPE, Captures.even(40, 1000))
                                .f64(584, 24)),
                file("out.tif"));

        assertThat(new String(bytes("out.tif"), StandardCharsets.ISO_8859_1)).contains("finterval=0.001\n");
    }

    @Test
    void aRateFromTheStampsIsWrittenOnlyWhereItIsSure() throws IOException {
        int written = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random jitter = new Random(seed);
            long step = seed % 2 == 0 ? 4000 : 200_000;
            long[] times = LongStream.of(Captures.even(30, step))
                    .map(time -> time + jitter.nextInt(3000))
                    .toArray();
            Run.ok("convert --force", write("in.ser", Captures.ser(8, 6, 12, SLOPE, times)), file("out.seq"));

            double rate = Bytes.view(bytes("out.seq")).getDouble(584);
            written += rate > 0 ? 1 : 0;
            assertThat(rate == 0 ? 1 : rate * step / 1e6).isCloseTo(1, within(0.005));
        }
        assertThat(written).isGreaterThanOrEqualTo(30);
    }

    /** Berlin's clocks went back from 03:00 to 02:00 on 27 October 2024, at 01:00 UTC. */
    @ParameterizedTest
    @CsvSource({
        "01:59 02:30 02:59 02:00 02:30 03:01, 23:59 00:30 00:59 01:00 01:30 02:01",
        "02:58 02:59 02:00 02:01, 00:58 00:59 01:00 01:01",
        "02:58 02:59 03:00 03:01, 01:58 01:59 02:00 02:01",
        "02:10 02:50 02:30 03:10, 00:10 00:50 01:30 02:10",
        "02:32 02:30 02:33 02:31, 00:32 00:30 00:33 00:31"
    })
    void timeRunsOnAcrossTheAutumnClockChange(String local, String utc) throws IOException {
        long[] micros = Stream.of(local.split(" "))
                .mapToLong(time -> ChronoUnit.MICROS.between(Reel.NOON, Instant.parse("2024-10-27T" + time + ":00Z")))
                .toArray();

        Run.ok(
                "convert --input-zone Europe/Berlin",
                write("in.ser", Captures.ser(8, 6, 12, SLOPE, micros)),
                file("out.ser"));

        Reel reel = read("out.ser");
        assertThat(reel.times().stream().map(time -> time.substring(11, 16))).containsExactly(utc.split(" "));
        assertThat(reel.metadata().get(MetadataKey.START_TIME))
                .isEqualTo(reel.info(0).time());
    }

    @Test
    void alsoFromFileToFile() throws IOException {
        List<String> times = List.of("02:35", "02:55", "02:15", "02:35", "03:05");
        for (int i = 0; i < times.size(); i++) {
            write(
                    "in/" + i + ".st7",
                    new Bytes()
                            .text(
                                    0,
                                    "ST-7 Image\n\rHeight = 2\n\rWidth = 2\n\rDate = 10/27/24\n\rTime = " + times.get(i)
                                            + ":00\n\rEnd\n\r")
                            .length(2048 + 8));
        }

        Run run = Run.ok("convert --input-zone Europe/Berlin", file("in"), file("out.ser"));

        assertThat(read("out.ser").times().stream().map(time -> time.substring(11, 16)))
                .containsExactly("00:35", "00:55", "01:15", "01:35", "02:05");
        assertThat(run.err()).doesNotContain("backwards");
    }

    @Test
    void anEditedSerHasItsLocalStampsInUtc() throws IOException {
        long hours = 72_000_000_000L;
        Path local = write(
                "in.ser",
                Captures.ser(8, 6, 12, SLOPE, Captures.even(4, 10_000))
                        .u64(162, Captures.NOON_TICKS, Captures.NOON_TICKS - hours));

        Run.ok("convert --bit-depth 16", local, file("edited.ser"));
        Run.ok("convert", local, file("copy.ser"));

        assertThat(Bytes.view(bytes("edited.ser")).getLong(178 + 4 * 96)).isEqualTo(Captures.NOON_TICKS - hours);
        assertThat(file("copy.ser")).hasSameBinaryContentAs(local);
    }

    @Test
    void aRateThatAStepRestatesIsTheStampsOneInTheSameFormatToo() throws IOException {
        Path seq = write(
                "in.seq",
                Captures.seq(Captures.SEQ_MONO, 8, 6, SLOPE, Captures.even(40, 20_000))
                        .f64(584, 30));

        Run.ok("convert --frames ::2", seq, file("out.seq"));

        assertThat(Bytes.view(bytes("out.seq")).getDouble(584)).isCloseTo(25, within(1e-6));
    }

    @Test
    void theDepthThatIsAdvisedHoldsTheSamples() throws IOException {
        Path seq = write(
                "in.seq",
                Captures.seq(Captures.SEQ_MONO, 8, 6, (frame, x, y) -> x == 3 ? 5000 : 900, Captures.even(3, 10_000)));

        Run.rawreel("convert --bit-depth 16", seq, file("out.ser")).fails(2, "--input-depth 13");
        assertThat(Run.ok("convert --bit-depth 16 --input-depth 13 --byte-order big", seq, file("out.ser"))
                        .err())
                .contains("byte order is ignored");
        assertThat(read("out.ser").samples(0)).startsWith(7200, 7200, 7200, 40_000);
    }

    @Test
    void aStartTimeThatBecomesTheFitsDateIsNoLoss() throws IOException {
        Path untimed = write(
                "in.ser",
                Captures.ser(8, 6, 16, SLOPE, Captures.even(4, 10_000)).length(178 + 4 * 96));

        Run.ok("convert --strict", untimed, file("out.fits"));

        assertThat(section("out.fits", "header").get("DATE-OBS")).isEqualTo("2024-03-01T12:00:00.000");
    }
}
