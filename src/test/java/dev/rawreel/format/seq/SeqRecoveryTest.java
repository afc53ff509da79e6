package dev.rawreel.format.seq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Target;
import dev.rawreel.format.FormatReader;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameCount;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SEQ files that a recorder or a disk has harmed. */
class SeqRecoveryTest {
    private static List<Integer> firstSamples(Stored file) throws IOException {
        return file.read().frames().stream().map(frame -> frame.toIntArray()[0]).toList();
    }

    /** Six JPEG records of flat pictures 10, 20 and on. */
    private static Stored jpegs() throws IOException {
        FrameShape shape = FrameShape.of(16, 16, SampleType.UINT8);
        return Stored.write(
                new Reel(
                        IntStream.rangeClosed(1, 6)
                                .mapToObj(i -> Frame.of(
                                                shape,
                                                IntStream.generate(() -> 10 * i)
                                                        .limit(256)
                                                        .toArray())
                                        .withTime(Reel.NOON.plusSeconds(i)))
                                .toList(),
                        Metadata.EMPTY),
                new Target("seq", "jpeg", Map.of(), Set.of(), true, false));
    }

    @ParameterizedTest
    @CsvSource({"0,0,200", "2,0,4", "2,2,1", "2,4,2", "2,-30,38", "5,0,40"})
    void aDamagedJpegRecordCostsThatFrame(int frame, int from, int length) throws IOException {
        Stored sound = jpegs();
        int record = (int) sound.reader().storedOffset(frame) - 4;
        int at = from < 0 ? record + 4 + sound.reader().storedBytes(frame) + from : record + from;
        byte[] rubbish = new byte[length];
        Arrays.fill(rubbish, (byte) (length == 1 ? 1 : 0));
        Stored file = Stored.of(sound.edited().put(at, rubbish));

        Inputs inputs = Inputs.of(List.of(file.open()), Options.NONE);
        Reel read = inputs.salvaging(whole -> Reel.of(whole.frames()));

        assertThat(read.frames())
                .isEqualTo(IntStream.range(0, 6)
                        .filter(i -> i != frame)
                        .mapToObj(sound.read().frames()::get)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"0", "2", "5"})
    void compareAndFrameHashesLeaveOutACutJpeg(int frame, @TempDir Path folder) throws IOException {
        Stored sound = jpegs();
        int end = (int) sound.reader().storedOffset(frame) + sound.reader().storedBytes(frame);
        Path whole = Files.write(folder.resolve("whole.seq"), sound.bytes());
        Path cut = Files.write(
                folder.resolve("cut.seq"),
                sound.edited().hex(end - 6, "FFD9 0000 FFD9").toArray());
        Path saved = folder.resolve("saved.ser");
        Run.rawreel("convert", cut, saved).expect(3);

        assertThat(Run.rawreel("compare", cut, cut).expect(3).out()).contains("equal: 5 frames");
        Run againstSaved = Run.rawreel("compare", saved, cut);
        assertThat(againstSaved.out()).contains("equal: 5 frames");
        againstSaved.expect(3);
        assertThat(Run.rawreel("compare", cut, whole).expect(1).out())
                .contains("5 against 6")
                .doesNotContain("sample");
        assertThat(Run.rawreel("hash --per-frame", cut)
                        .expect(3)
                        .out()
                        .replace("cut.seq", "whole")
                        .lines())
                .hasSize(5)
                .isSubsetOf(Run.ok("hash --per-frame", whole)
                        .out()
                        .replace(whole.getFileName().toString(), "whole")
                        .lines()
                        .toList());
    }

    @Test
    void readsPicturesThatHaveTheirLengthInFront() throws IOException {
        Bytes bytes = SeqFiles.header(3, 2, 2, 8, 8, 4, 100, 3, 12);
        for (int i = 0; i < 3; i++) {
            bytes.u32(1024 + 16 * i, 8, 0x01010101L * (i + 1), 125, 33L * i);
        }
        Stored file = Stored.of(bytes);

        assertThat(firstSamples(file)).containsExactly(1, 2, 3);
        assertThat(file.read().times().get(2)).isEqualTo("1970-01-01T00:02:05.066Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(firstSamples(file.edit(Stored.frames("::2")))).containsExactly(1, 3);
    }

    @Test
    void findsAStrideThatTheHeaderMisstatesAndTakesAnOverride() throws IOException {
        Stored file = Stored.of(SeqFiles.file(3, 1024, 20, 0, 1, 2, 3).u32(580, 16));

        assertThat(firstSamples(file)).containsExactly(1, 2, 3, 4);
        assertThat(file.warnings()).contains("--seq-stride 16");
        assertThat(firstSamples(file.with(Options.NONE.with(ReadOptions.SEQ_STRIDE, 40L))))
                .containsExactly(1, 3);
    }

    @Test
    void saysSoIfNoLayoutMakesSense() throws IOException {
        Bytes bytes = SeqFiles.file(3, 1024, 12, 0, 1, 2).text(1024, "x".repeat(41));

        assertThat(Stored.of(bytes).warnings()).contains("the frames may be wrong");
    }

    @Test
    void leavesOutWipedSlotsAndTheHalfWipedOnesBesideThem() throws IOException {
        Bytes bytes = SeqFiles.header(3, 64, 1, 8, 8, 64, 100, 6, 72);
        for (int i = 0; i < 6; i++) {
            bytes.text(1024 + 72 * i, String.valueOf((char) (i + 1)).repeat(64))
                    .u32(1088 + 72 * i, SeqFiles.NOON + i, 0);
        }
        Stored file = Stored.of(bytes.put(1024 + 72 + 20, new byte[52 + 72 + 40]));

        assertThat(firstSamples(file)).containsExactly(1, 5, 6);
        assertThat(file.reader().findings().lostFrames()).isEqualTo(3);
        assertThat(file.with(Options.NONE.with(ReadOptions.FRAME_COUNT, FrameCount.DECLARED))
                        .read()
                        .frames())
                .hasSize(6);
    }

    @Test
    void aBlackFrameWithoutATimeSurvivesWriting() throws IOException {
        Frame black = Frame.of(Reel.words(2, 1), new int[2]);
        Reel reel = Reel.of(black, black.withTime(Reel.NOON), black.withTime(Reel.NOON.plusSeconds(1)));

        assertThat(Stored.write(reel, "seq").read().frames()).isEqualTo(reel.frames());
    }

    @Test
    void countsAndTimesH264Records() throws IOException {
        Bytes bytes = SeqFiles.header(5, 2, 2, 16, 8, 8, 600, 3, 0).u32(620, 8);
        for (int i = 0; i < 3; i++) {
            bytes.u32(1024 + 24 * i, 16, i)
                    .hex(1032 + 24 * i, "00000001 65AABBCC")
                    .u32(1040 + 24 * i, SeqFiles.NOON + i, 0);
        }
        FormatReader whole = Stored.of(bytes).reader();

        assertThat(whole.shape().color()).isEqualTo(ColorLayout.RGB);
        assertThat(whole.info(2).time()).contains(Reel.NOON.plusSeconds(2));
        assertThat(Stored.of(bytes.length(1084)).warnings()).contains("only 2 of 3");
    }
}
