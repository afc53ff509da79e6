package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands make of frame times and numbers. */
class ClocksTest extends InFolder {
    private static final long SECOND = 10_000_000;

    /** 2023-11-14T22:13:20Z in ticks since the year 1, and since 1601. */
    private static final long TICKS = 638_355_968_000_000_000L;

    private static final long FILE_TIME = 133_444_736_000_000_000L;

    /** Frames of 2 by 1 pixels, with the header's local and UTC date. */
    private Path ser(long local, long utc, long... stamps) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(178 + 10 * stamps.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("LUCAM-RECORDER".getBytes(StandardCharsets.US_ASCII))
                .putInt(26, 2)
                .putInt(30, 1)
                .putInt(34, 8)
                .putInt(38, stamps.length)
                .putLong(162, local)
                .putLong(170, utc)
                .position(178 + 2 * stamps.length)
                .asLongBuffer()
                .put(stamps);
        return Files.write(file("in.ser"), bytes.array());
    }

    private static List<FrameInfo> infos(Path file) throws IOException {
        try (Recording recording = Rawreel.open(file)) {
            List<FrameInfo> infos = new ArrayList<>();
            for (int frame = 0; frame < recording.frameCount(); frame++) {
                infos.add(recording.info(frame));
            }
            return infos;
        }
    }

    private Path cine(String name, LongStream numbers, LongUnaryOperator micros) throws IOException {
        FrameShape shape = FrameShape.of(8, 2, SampleType.UINT8);
        Rawreel.write(numbers.mapToObj(number -> Frame.of(shape, new byte[16])
                                .withInfo(FrameInfo.EMPTY
                                        .withFrameNumber(number)
                                        .withTime(Reel.NOON.plusNanos(1000 * micros.applyAsLong(number)))))
                        .toList())
                .writeTo(file(name));
        return file(name);
    }

    @Test
    void readsWindowsFileTimesAndSaysSo() throws IOException {
        Path in = ser(FILE_TIME, FILE_TIME, FILE_TIME, FILE_TIME + SECOND);

        assertThat(Run.info(in)).containsEntry("firstTime", "2023-11-14T22:13:20Z");
        assertThat(Run.ok("convert", in, file("same.ser")).err()).contains("1601", "--shift-times -50491123200");
        assertThat(file("same.ser")).hasSameBinaryContentAs(in);
        Run.ok("convert --shift-times -50491123200", in, file("early.ser"));
        assertThat(Run.info(file("early.ser"))).containsEntry("firstTime", "0423-11-14T22:13:20Z");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 3420, 23:10:20",
        "1, 3720, 23:15:20",
        "2, 7080, 00:11:20",
        "1, 3601, 22:13:21",
        "-5, -17880, 22:15:20"
    })
    void tellsALateClipFromLocalStamps(int zone, int seconds, String utc) throws IOException {
        long first = TICKS + seconds * SECOND;

        assertThat(Run.info(ser(TICKS + zone * 3600 * SECOND, TICKS, first, first + SECOND))
                        .get("firstTime"))
                .asString()
                .endsWith(utc + "Z");
    }

    @Test
    void writesNoDoubtfulRate() throws IOException {
        Path in = ser(
                0,
                0,
                new Random(1).longs(200, TICKS, TICKS + 9 * SECOND).sorted().toArray());

        assertThat(Run.ok("info", in).out()).containsPattern("droppedFrames +unknown");
        for (String name : List.of("out.seq", "out.cine", "out.tif", "out.fits")) {
            Run.ok("convert", in, file(name));
            assertThat(Run.info(file(name)).get("frameRate")).as(name).isNull();
        }
    }

    @Test
    void cameraNumbersOutrankTheTimes() throws IOException {
        Path profile = cine("profile.tif", LongStream.range(-100, 20), number -> number * (number < 0 ? 1000 : 4000));
        Path skipping =
                cine("skipping.tif", LongStream.range(0, 50).filter(number -> number != 1), number -> number * 1000);

        try (Recording varied = Rawreel.open(profile);
                Recording lacking = Rawreel.open(skipping)) {

            assertThat(varied.timing().droppedFrames()).contains(0L);
            assertThat(lacking.timing().droppedFrames()).contains(1L);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-8:9:4, -8 -4 0 4 8, 250",
        "-12:9:6, -6 0 6, 166.667",
        "-9:9:3, -6 0 6, 166.667",
        ":0:4, -10 -6 -2, 250",
        "-3:3, -2 0 2, 500"
    })
    void stepsThroughCameraNumbers(String range, String numbers, double rate) throws IOException {
        Path in = cine("in.cine", LongStream.range(-5, 6).map(half -> 2 * half), number -> number * 1000);

        Run.ok("convert --frame-numbers=" + range, in, file("out.cine"));

        assertThat(infos(file("out.cine")))
                .map(info -> info.frameNumber().orElseThrow().toString())
                .containsExactly(numbers.split(" "));
        assertThat(((Number) Run.info(file("out.cine")).get("frameRate")).doubleValue())
                .isCloseTo(rate, Offset.offset(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "ser,''",
        "seq,''",
        "seq,--encoding jpeg",
        "seq,--damage loop-order",
        "seq,--seq-version 3",
        "cine,''",
        "cine,--cine-version 0",
        "esd,''",
        "sbig,--frames 1",
        "fits,''",
        "fits,--frames 1",
        "tif,''",
        "png,--frames 1"
    })
    void shiftsEveryTimeWithinAFormatAndBack(String extension, String options) throws IOException {
        Path in = generate("in." + extension, options);
        Path out = file("out." + extension);

        Run.ok("convert --shift-times -3600", in, out);
        Run.ok("convert --shift-times 3600", out, file("back." + extension));

        assertThat(infos(out))
                .isEqualTo(infos(in).stream()
                        .map(info -> info.withTime(info.time().orElseThrow().minusSeconds(3600)))
                        .toList());
        assertThat(Run.hash(out)).isEqualTo(Run.hash(in));
        assertThat(Run.info(out).get("metadata"))
                .isEqualTo(Run.ok("info --json --shift-times -3600", in).json().get("metadata"));
        assertThat(Run.info(file("back." + extension)).get("header"))
                .isEqualTo(Run.info(in).get("header"));
    }

    @Test
    void aShiftMovesTheTriggerAndCanBeUndone() throws IOException {
        Path in = generate("in.cine", "");

        Run.ok("convert --reversible --shift-times 0.25", in, file("out.cine"));
        Run.ok("restore", file("out.cine"), file("back.cine"));

        assertThat(Run.ok("info --per-frame --json", file("out.cine"))
                        .jsonLines()
                        .get(0))
                .containsEntry("timeFromTrigger", 0);
        assertThat(file("back.cine")).hasSameBinaryContentAs(in);
    }

    @ParameterizedTest
    @CsvSource({"1h", "NaN", "1e30", "4e11", "1e-999999999"})
    void refusesAShiftThatIsNone(String shift) throws IOException {
        Run.rawreel("info --shift-times " + shift, generate("in.ser", "")).fails(2, "shift");
    }

    @Test
    void aRateProfileIsNoLossOfFrames() throws IOException {
        byte[] bytes = Files.readAllBytes(cine(
                "ours.cine", LongStream.range(0, 120), number -> 1000 * number + 3000 * Math.max(0, number - 100)));
        String cameras = new String(bytes, StandardCharsets.ISO_8859_1).replace("rawreel", "PCC 3.6");

        assertThat(Run.info(Files.writeString(file("camera.cine"), cameras, StandardCharsets.ISO_8859_1))
                        .get("times"))
                .asInstanceOf(InstanceOfAssertFactories.MAP)
                .containsEntry("droppedFrames", 0)
                .containsEntry("interval", 0.001);
    }

    @ParameterizedTest
    @CsvSource({"0, 3600", "0, -1800", "0, -100000000", "99, -3600", "99, 600"})
    void aBadStampAtEitherEndDatesNothing(int frame, long seconds) throws IOException {
        Path in = ser(
                0,
                0,
                LongStream.range(0, 100)
                        .map(i -> TICKS + i * SECOND / 25 + (i == frame ? seconds * SECOND : 0))
                        .toArray());

        Run.ok("convert --winjupos", in, file("out.cine"));

        assertThat(names()).contains("2023-11-14-2213_4-out.cine");
        assertThat(Run.ok("info --per-frame --json", file("2023-11-14-2213_4-out.cine"))
                        .jsonLines()
                        .get(25))
                .containsEntry("timeFromTrigger", 1);
    }

    @ParameterizedTest
    @CsvSource({"3600", "-3600"})
    void warnsOfANameFromTheMiddleOfAClockStep(long step) throws IOException {
        Path in = ser(
                0,
                0,
                LongStream.range(0, 100)
                        .map(i -> TICKS + i * SECOND / 25 + i / 50 * step * SECOND)
                        .toArray());

        assertThat(Run.ok("convert --winjupos", in, file("out.ser")).err()).contains("no frame was taken near");
    }
}
