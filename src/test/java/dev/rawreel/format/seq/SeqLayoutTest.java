package dev.rawreel.format.seq;

import static dev.rawreel.format.seq.SeqFiles.NOON;
import static dev.rawreel.format.seq.SeqFiles.file;
import static dev.rawreel.format.seq.SeqFiles.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Rawreel;
import dev.rawreel.convert.Target;
import dev.rawreel.format.FormatReader;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SEQ files laid out from the specification, and as StreamPix and other programs really write them. */
class SeqLayoutTest {

    private static List<Integer> slots(Stored file) throws IOException {
        return file.read().frames().stream()
                .map(frame -> frame.toIntArray()[0] - 1)
                .toList();
    }

    @Test
    void writesVersionFiveAsStreamPixDoes() throws IOException {
        Bytes expected = header(5, 2, 1, 16, 12, 4, 100, 1, 8192)
                .put(36, "Hi".getBytes(StandardCharsets.UTF_16LE))
                .f64(584, 29.97)
                .u32(632, 30, 5_000_000, 0x8000_0000L)
                .u32(660, 8192)
                .u16(8192, 1, 4095)
                .u32(8196, NOON)
                .u16(8200, 123, 456)
                .length(16_384);
        Reel reel = Reel.of(Frame.of(Reel.words(2, 1).withBitDepth(12), new int[] {1, 4095})
                        .withTime(Reel.NOON.plusNanos(123_456_000)))
                .with(MetadataKey.DESCRIPTION, "Hi")
                .with(MetadataKey.FRAME_RATE, 29.97);
        assertThat(Stored.write(reel, "seq").bytes()).isEqualTo(expected.toArray());
        assertThat(Stored.of(expected).read()).isEqualTo(reel);
        assertThat(Stored.of(expected).reader().header())
                .containsEntry("TrueImageSize", 8192L)
                .containsEntry("Description", "Hi")
                .containsKey("BayerPattern");
    }

    @Test
    void writesOlderVersionsFromByte1024() throws IOException {
        Reel reel = Stored.of(file(3, 1024, 512, 0, 2)).read();
        assertThat(Stored.write(reel, Stored.target("seq", "uncompressed", "seq-version", "3"))
                        .bytes())
                .isEqualTo(file(3, 1024, 512, 0, 2).f64(584, 0.5).toArray());
        assertThat(Stored.write(reel, Stored.target("seq", "uncompressed", "seq-version", "4", "seq-alignment", "1"))
                        .bytes())
                .isEqualTo(file(4, 1024, 12, 0, 2)
                        .f64(584, 0.5)
                        .u32(640, 0x8000_0000L)
                        .toArray());
    }

    static Stream<Bytes> starts() {
        return Stream.of(
                file(3, 1024, 512, 0, 1, 2).u32(620, 77).u32(660, 4096),
                file(3, 2048, 512, 0, 1, 2).u32(32, 2048),
                file(4, 1024, 512, 0, 1, 2),
                file(4, 8192, 8192, 0, 1, 2),
                file(4, 8192, 512, 0, 1, 2),
                file(4, 1124, 512, 0, 1, 2)
                        .u32(640, 16, 100)
                        .text(1024, "embedded")
                        .text(1140, "more"),
                file(5, 8192, 8192, 0, 1, 2),
                file(5, 8192, 512, 0, 1, 2).text(2000, "not padding").text(8300, "nor this"),
                file(5, 4096, 4096, 0, 1, 2).u32(660, 4096),
                file(5, 1024, 512, 0, 1, 2),
                file(3, 1024, 10, 0, 1, 2));
    }

    @ParameterizedTest
    @MethodSource("starts")
    void findsTheFirstFrameAlsoInACutFile(Bytes bytes) throws IOException {
        Stored file = Stored.of(bytes);
        assertThat(slots(file)).containsExactly(0, 1, 2);
        assertThat(file.read().times().get(2)).isEqualTo("2024-03-01T12:00:02Z");
        assertThat(file.warnings()).isEmpty();
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(slots(Stored.of(bytes.length((int) file.reader().storedOffset(2) + 1))))
                .containsExactly(0, 1);
    }

    @Test
    void reportsAGuessedStartAndTakesAnOverride() throws IOException {
        Stored cut = Stored.of(file(5, 1024, 512, 0, 1, 2).length(2049));
        assertThat(cut.warnings()).contains("GUESS", "--seq-offset");
        assertThat(slots(cut.with(Options.NONE.with(ReadOptions.SEQ_OFFSET, 1536L))))
                .containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({"999,999,2024-03-01T12:00:00.999999Z", "1000,0,2024-03-01T12:00:01Z", "5,1000,2024-03-01T12:00:00.005Z"
    })
    void readsTheFractionOfAStamp(int millis, int micros, String time) throws IOException {
        Stored file = Stored.of(file(3, 1024, 512, 0).u16(1032, millis, micros));
        assertThat(file.read().times()).containsExactly(time);
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    @Test
    void aZeroStampIsATimeOnlyOnARelativeClock() throws IOException {
        assertThat(Stored.of(file(3, 1024, 512, 0, 1).u32(1028, 0))
                        .read()
                        .times()
                        .get(0))
                .isEqualTo("none");
        assertThat(Stored.of(file(3, 1024, 512, 0, 1).u32(1028, 0).u32(1540, 1))
                        .read()
                        .times())
                .containsExactly("1970-01-01T00:00:00Z", "1970-01-01T00:00:01Z");
        assertThat(Stored.of(file(3, 1024, 512, 0).u32(1028, 0xF000_0000L))
                        .read()
                        .times()
                        .get(0))
                .startsWith("2097");
    }

    @Test
    void readsAllThreeDescriptionFormats() throws IOException {
        Stored wide = Stored.of(file(3, 1024, 512, 0).put(36, "Größe\0junk".getBytes(StandardCharsets.UTF_16LE)));
        Stored binary = Stored.of(file(3, 1024, 512, 0).hex(36, "01FF").u32(592, 2));
        assertThat(wide.read().metadata().get(MetadataKey.DESCRIPTION)).contains("Größe");
        assertThat(wide.rewritten()).isEqualTo(wide.bytes());
        assertThat(Stored.of(file(3, 1024, 512, 0).text(36, "x".repeat(512)).u32(592, 1))
                        .read()
                        .metadata()
                        .get(MetadataKey.DESCRIPTION))
                .contains("x".repeat(512));
        assertThat(binary.reader().header().get("Description").toString()).startsWith("01ff00");
        assertThat(binary.convert(Target.of("ser", null)).said()).contains("the binary description");
        assertThat(binary.edit(Stored.set("description", "y".repeat(300))).said())
                .contains("the binary description", "the end of description");
    }

    static Stream<Arguments> counts() {
        return Stream.of(
                Arguments.of(file(5, 8192, 512, 0, 1, 2).u32(572, 0).length(8192 + 5 * 512), 3, 0, "found 3 frames"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).u32(572, 0).length(8192 + 1026), 2, 1, "the last one is cut"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).u32(572, 9), 3, 6, "only 3 of 9"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).u32(572, 2), 3, 0, "holds 3 frames; 3 are read"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).length(8192 + 5 * 512), 3, 0, "2 surplus slots"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).length(8192 + 3 * 512 + 3), 3, 0, "3 bytes at the end"),
                Arguments.of(file(5, 8192, 512, 0, 1, 2).length(8192 + 1036), 3, 0, "the 500 bytes after it are cut"));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void settlesAWrongCount(Bytes bytes, int frames, int lost, String warning) throws IOException {
        Stored file = Stored.of(bytes);
        assertThat(file.warnings()).contains(warning);
        assertThat(file.reader().findings().lostFrames()).isEqualTo(lost);
        assertThat(file.rewritten())
                .isEqualTo(
                        file(5, 8192, 512, IntStream.range(0, frames).toArray()).toArray());
    }

    @Test
    void putsALoopInTimeOrder() throws IOException {
        Stored loop = Stored.of(file(5, 8192, 512, 3, 4, 0, 1, 2).u32(576, 3).u32(656, 2));
        assertThat(slots(loop)).containsExactly(2, 3, 4, 0, 1);
        assertThat(loop.warnings()).contains("loop", "slot 2");
        assertThat(loop.rewritten()).isEqualTo(loop.bytes());
        Stored trimmed = loop.edit(Stored.frames("0:4"));
        assertThat(slots(trimmed)).containsExactly(2, 3, 4, 0);
        assertThat(trimmed.reader().header()).containsEntry("Origin", 1L).containsEntry("OldestFrameIndex", 0L);
        assertThat(loop.edit(Stored.frames("2:")).said()).contains("the trigger frame");
        for (int[] noLoop : List.of(new int[] {0, 2, 1, 3}, new int[] {3, 2, 1, 0}, new int[] {1, 1, 1, 1})) {
            assertThat(slots(Stored.of(file(5, 8192, 512, noLoop).u32(656, 1)))).containsExactly(0, 1, 2, 3);
        }
    }

    @Test
    void framesJoinedOutOfTimeOrderAreNotTakenForALoop() throws IOException {
        Stored joined = Stored.join(
                "seq",
                Stored.of(file(3, 1024, 10, 5, 6)),
                Stored.of(file(5, 8192, 512, 0).u16(8200, 0, 7)));
        assertThat(joined.read().times())
                .containsExactly("2024-03-01T12:00:05Z", "2024-03-01T12:00:06Z", "2024-03-01T12:00:00.000007Z");
    }

    @Test
    void countsPast65535Frames() throws IOException {
        FormatReader reader = Stored.of(header(3, 1, 1, 8, 8, 1, 100, 70_000, 1).hex(1024 + 69_999, "2A"))
                .reader();
        assertThat(reader.frame(69_999).toIntArray()).containsExactly(42);
    }

    @Test
    void readsTheLastFrameOfASparseFilePast4GiB(@TempDir Path folder) throws IOException {
        int stride = 1024 * 1024 + 8192;
        Path path = folder.resolve("sparse.seq");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(header(5, 1024, 1024, 8, 8, 1 << 20, 100, 4200, stride).toArray());
            file.setLength(8192 + 4200L * stride);
            file.seek(8192 + 4199L * stride + (1 << 20) - 1);
            file.write(new Bytes().hex(0, "2A").u32(1, NOON).toArray());
        }
        Path last = Rawreel.convert(path)
                .frames(4199, 4200, 1)
                .writeTo(folder.resolve("last.ser"))
                .files()
                .get(0);
        Reel reel = Stored.of(Files.readAllBytes(last)).read();
        assertThat(reel.samples(0)).endsWith(0, 42);
        assertThat(reel.info(0).time()).contains(Reel.NOON);
    }

    @ParameterizedTest
    @CsvSource({
        "556,16,ImageSizeBytes",
        "556,12,ImageBitDepth",
        "564,3,ImageSizeBytes",
        "580,3,TrueImageSize",
        "580,2000000000,TrueImageSize"
    })
    void namesAFieldThatContradictsTheLayout(int offset, int value, String field) {
        assertThatThrownBy(Stored.of(file(3, 1024, 512, 0).u32(offset, value))::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(field + " at offset");
    }

    @ParameterizedTest
    @CsvSource({"0102FF0304FF,1 unused bytes", "01020304FF,surplus after each picture"})
    void allowsForPadding(String hex, String warning) throws IOException {
        int size = hex.length() / 2;
        Stored file = Stored.of(header(3, 2, 2, 8, 8, size, 100, 1, 16)
                .hex(1024, hex)
                .u32(1024 + size, NOON)
                .length(1040));
        assertThat(file.read().samples(0)).containsExactly(1, 2, 3, 4);
        assertThat(file.warnings()).contains(warning);
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.join("seq", file, Stored.of(file(3, 1024, 512, 1)))
                        .read()
                        .times())
                .containsExactly("2024-03-01T12:00:00Z", "2024-03-01T12:00:01Z");
    }

    @Test
    void saysWhatAnotherLayoutDrops() throws IOException {
        Stored embedded = Stored.of(
                file(4, 1124, 512, 0).u32(640, 16, 100).u32(624, NOON - 5).u16(628, 1, 2));
        assertThat(embedded.read().metadata().get(MetadataKey.START_TIME))
                .contains(Reel.NOON.minusSeconds(5).plusNanos(1_002_000));
        assertThat(embedded.convert(Stored.target("seq", "packed-gige", "seq-version", "3"))
                        .said())
                .contains("embedded metadata", "bit depth", "startTime", "UNCONFIRMED");
        assertThat(embedded.convert(Target.of("ser", null)).said()).contains("embedded metadata");
    }

    @Test
    void theReferenceFrameAndTimeFollowAnEdit() throws IOException {
        Bytes bytes = file(4, 1024, 512, 0, 1, 2).u32(596, 2).u32(624, NOON - 5);
        assertThat(Stored.of(bytes).edit(Stored.frames("1:")).reader().header()).containsEntry("ReferenceFrame", 1L);
        assertThat(Stored.of(bytes)
                        .edit(Stored.set("startTime", "2024-03-01T11:00:00Z"))
                        .view()
                        .getInt(624))
                .isEqualTo(NOON - 3600);
    }

    /** Version 4 files that start at 8192 rather than the usual 1024, each with only one kind of evidence for it. */
    static Stream<Bytes> unusualStarts() {
        Supplier<Bytes> cut =
                () -> file(4, 8192, 512, 0, 1, 2).text(2000, "junk").length(9300);
        Function<Integer, Bytes> unstamped = stride -> file(4, 8192, stride, 0, 1, 2)
                .u32(8196, 0)
                .u32(8196 + stride, 0)
                .u32(8196 + 2 * stride, 0);
        return Stream.of(
                cut.get(),
                cut.get().u32(8708, 0),
                cut.get().u32(1028, NOON).u32(1540, NOON + 100_000),
                cut.get().u32(1028, NOON).u32(1540, NOON, 5000),
                cut.get().u32(572, 0).u32(1028, 1000).u32(1540, 1001),
                unstamped.apply(512),
                unstamped.apply(500).u32(572, 0));
    }

    @ParameterizedTest
    @MethodSource("unusualStarts")
    void weighsStampsPaddingAndLengthToFindTheStart(Bytes bytes) throws IOException {
        assertThat(slots(Stored.of(bytes))).containsExactly(0, 1, 2);
    }
}
