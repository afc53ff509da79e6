package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Captures;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the evidence shows to be recorded is read, whatever the header counts. */
class RecordedFramesTest extends InFolder {
    private static final Captures.Picture NUMBERED = (frame, x, y) -> 10 + 20 * frame + x + y;
    private static final long YESTERDAY = -86_400_000_000L;

    private List<Integer> numbersIn(String name) throws IOException {
        return read(name).frames().stream()
                .map(frame -> (frame.toIntArray()[0] - 10) / 20)
                .toList();
    }

    private static Bytes seq(int count, long... micros) {
        return Captures.seq(Captures.SEQ_MONO, 8, 6, NUMBERED, micros).u32(572, count);
    }

    private static Bytes crashedSer(int count, int frames) {
        return Captures.ser(16, 12, 8, NUMBERED, Captures.even(frames, 10_000))
                .u32(38, count)
                .length(178 + frames * 16 * 12);
    }

    static Stream<Bytes> sixFramesCountedAsTwo() {
        return Stream.of(
                seq(2, Captures.even(6, 10_000)),
                seq(2, 0, 10_000, 20_000, 300_000_000, 300_010_000, 300_020_000),
                seq(2, 0, 10_000, 20_000, YESTERDAY, 40_000, 50_000),
                crashedSer(2, 6),
                crashedSer(2, 6).length(178 + 9 * 16 * 12),
                Captures.ser(16, 12, 8, NUMBERED, Captures.even(6, 10_000)).u32(38, 2));
    }

    @ParameterizedTest
    @MethodSource("sixFramesCountedAsTwo")
    void framesPastAStaleCountAreRead(Bytes capture) throws IOException {
        Run.ok("convert", write("in", capture), file("out.ser"));

        assertThat(numbersIn("out.ser")).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(Run.ok("verify", file("in")).err()).containsPattern("(AllocatedFrames|FrameCount) is 2");
        assertThat(Run.ok("info --json --frame-count declared", file("in")).json())
                .containsEntry("frames", 2);
    }

    @ParameterizedTest
    @ValueSource(longs = {YESTERDAY, -60_000_000, -YESTERDAY})
    void slotsOfAnotherRecordingStayOut(long other) throws IOException {
        Path capture = write("in.seq", seq(2, 0, 10_000, 20_000, 30_000, other, other + 10_000, other + 20_000));

        Run run = Run.rawreel("convert", capture, file("out.ser")).expect(3);

        assertThat(numbersIn("out.ser")).containsExactly(0, 1, 2, 3);
        assertThat(run.err())
                .contains("the last 3 have times that do not continue")
                .doesNotContain("try");
    }

    @Test
    void aLoopWithAStaleCountIsReadWhole() throws IOException {
        Run.ok("convert", write("in.seq", seq(2, 30_000, 40_000, 50_000, 0, 10_000, 20_000)), file("out.ser"));

        assertThat(numbersIn("out.ser")).containsExactly(3, 4, 5, 0, 1, 2);
    }

    static Stream<Bytes> cutInTheSixthFrame() {
        return Stream.of(
                crashedSer(2, 6).length(178 + 5 * 16 * 12 + 50),
                seq(2, Captures.even(6, 10_000)).length(Captures.SEQ_START + 5 * 512 + 50));
    }

    @ParameterizedTest
    @MethodSource("cutInTheSixthFrame")
    void aCutLastFrameIsReportedAsLost(Bytes capture) throws IOException {
        Run.rawreel("convert", write("in", capture), file("out.ser")).expect(3);

        assertThat(numbersIn("out.ser")).containsExactly(0, 1, 2, 3, 4);
    }

    /** Eight bytes of 9 are a date in 2064. */
    @Test
    void anEvenSkyIsNotTakenForATrailer() throws IOException {
        Bytes capture = Captures.ser(16, 12, 8, (frame, x, y) -> 9, Captures.even(6, 10_000))
                .u32(38, 2)
                .length(178 + 6 * 16 * 12);

        assertThat(Run.info(write("in.ser", capture)))
                .containsEntry("frames", 6)
                .containsEntry("firstTime", null);
    }

    @ParameterizedTest
    @CsvSource({
        "8,32,24,8,--input-size 64x48",
        "8,128,96,8,--input-size 64x48",
        "8,64,47,8,--input-size 64x48",
        "16,64,48,8,--input-depth 16",
        "12,64,48,8,--input-depth 12",
        "8,64,48,16,--input-depth 8",
        "16,32,24,8,--input-size 64x48 --input-depth 16"
    })
    void aSizeOrDepthThatTheTrailerDisprovesIsRefusedUntilItIsGiven(
            int depth, int width, int height, int declaredDepth, String options) throws IOException {
        Bytes sound = Captures.ser(64, 48, depth, NUMBERED, Captures.even(4, 10_000));
        write("sound.ser", sound);
        Path capture = write("in.ser", sound.u32(26, width, height, declaredDepth));

        Run.rawreel("convert", capture, file("out.ser"))
                .fails(2, "trailer proves 4 frames of " + 64 * 48 * (depth > 8 ? 2 : 1) + " bytes");
        Run.rawreel("convert --frame-count all", capture, file("out.ser")).expect(2);
        assertThat(Run.info(capture)).containsEntry("frames", 4);

        Run.ok("convert", options, capture, file("out.ser"));
        assertThat(file("out.ser")).hasSameBinaryContentAs(file("sound.ser"));
    }

    @Test
    void aDepthThatNoTrailerAsksForDoesNotRegroupTheBytes() throws IOException {
        Run.rawreel("convert --input-depth 12", write("in.ser", crashedSer(6, 6)), file("out.ser"))
                .fails(2, "cannot have a depth");
    }

    @Test
    void theConversionNamesDroppedFrames() throws IOException {
        long[] times = LongStream.range(0, 50)
                .filter(slot -> slot < 8 || slot >= 38)
                .map(slot -> 10_000 * slot)
                .toArray();

        Run run = Run.ok("convert", write("in.seq", seq(20, times)), file("out.ser"));

        assertThat(run.err()).contains("30 dropped frames");
        assertThat(Run.ok("convert", write("even.seq", seq(20, Captures.even(20, 10_000))), file("b.ser"))
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void spaceThatACrashedSerNeverUsedIsNoFrames(int count) throws IOException {
        Bytes crashed = Captures.ser(8, 6, 12, (frame, x, y) -> 100 + x, Captures.even(12, 10_000))
                .u32(38, count)
                .length(178 + 12 * 96)
                .length(178 + 36 * 96 + 50);

        Run.ok("convert", write("crashed.ser", crashed), file("out.ser"));

        assertThat(Run.info(file("out.ser"))).containsEntry("frames", 12);
    }

    @Test
    void withoutATrailerThePixelsTellAWrongDepthFromAStaleCount() throws IOException {
        Random noise = new Random(1);
        Captures.Picture planet = (frame, x, y) ->
                Math.max(0, 3000 - 9 * ((x - 20) * (x - 20) + (y - 12) * (y - 12))) + noise.nextInt(40);
        Bytes untimed =
                Captures.ser(48, 32, 12, planet, Captures.even(12, 10_000)).length(178 + 12 * 48 * 32 * 2);
        Path stale = write("stale.ser", new Bytes(untimed.toArray()).u32(38, 6));
        Path shallow = write("shallow.ser", untimed.u32(34, 8));

        Run.rawreel("convert", shallow, file("a.ser")).fails(2, "show 12 frames of 3072 bytes", "--input-depth 16");
        Run.ok("convert --input-depth 16", shallow, file("a.ser"));
        Run.ok("convert --input-depth 16", stale, file("b.ser"));

        assertThat(Run.info(file("b.ser"))).containsEntry("frames", 12);
        assertThat(Run.hash(file("a.ser"))).isEqualTo(Run.hash(file("b.ser")));
    }
}
