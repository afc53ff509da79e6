package dev.rawreel.format.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.Rawreel;
import dev.rawreel.format.FormatReader;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Packing;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.transcode.Edits;
import dev.rawreel.transcode.Target;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SEQ files laid out from the specification, and as StreamPix and other programs really write them. */
class SeqLayoutTest {

    private static final long NOON = Reel.NOON.getEpochSecond();

    private static Bytes header(
            int version,
            int width,
            int height,
            int bits,
            int realBits,
            int imageBytes,
            int code,
            int count,
            int stride) {
        return new Bytes()
                .u32(0, 0xFEED)
                .put(4, "Norpix seq".getBytes(StandardCharsets.UTF_16LE))
                .u32(28, version, 1024)
                .u32(548, width, height, bits, realBits, imageBytes, code, count, 0, stride)
                .length(1024);
    }

    /** 2x2 8-bit frames whose samples are all their slot's number plus one, stamped so many seconds after noon. */
    private static Bytes file(int version, int start, int stride, int... seconds) {
        Bytes file =
                header(version, 2, 2, 8, 8, 4, 100, seconds.length, stride).length(start + seconds.length * stride);
        for (int slot = 0; slot < seconds.length; slot++) {
            file.u32(start + slot * stride, 0x01010101L * (slot + 1), NOON + seconds[slot]);
        }
        return file;
    }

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
        assertThat(slots(cut.with(ReadOptions.DEFAULTS.withFirstFrameOffset(1536))))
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
                Arguments.of(
                        file(5, 8192, 512, 0, 1, 2).u32(572, 2), 2, 0, "1 surplus slots are ignored; they carry times"),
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
        "101,8,8,uncompressed,bayer-unknown,01,1",
        "100,32,32,mono32,mono,00000100,65536",
        "112,16,10,msb,mono,4000,1",
        "113,16,12,msb,bayer-unknown,1000,1",
        "114,16,10,msb-swapped,mono,0040,1",
        "115,16,12,msb-swapped,bayer-unknown,0010,1",
        "200,24,8,uncompressed,rgb,030201,1",
        "200,48,12,uncompressed,rgb,030002000101,257",
        "400,24,8,rgb,rgb,010203,1",
        "500,32,8,bgrx,rgb,030201FF,1",
        "300,24,8,planar,rgb,030201,1",
        "905,16,5,bgr555,rgb,007C,255",
        "906,16,8,bgr565,rgb,00F8,255",
        "900,24,8,uvy444,rgb,800980,9",
        "123,32,10,bgr10,rgb,00001000,1",
        "124,32,10,bgr10-phoenix,rgb,00004000,1",
        "125,32,10,rgb10-phoenix,rgb,01000000,1",
        "135,32,10,bgr10-gige-v1,rgb,01010000,5",
        "136,32,10,bgr10-gige-v2,rgb,01000000,1",
        "133,12,12,packed-gige,mono,AB3C12,2748",
        "134,12,10,packed-gige,bayer-unknown,AB2112,685"
    })
    void readsEachFormatCode(
            int code, int bits, int realBits, String encoding, String color, String hex, int firstSample)
            throws IOException {
        Stored file = Stored.of(header(3, 1, 1, bits, realBits, hex.length() / 2, code, 1, 16)
                .hex(1024, hex)
                .length(1040));
        assertThat(file.reader().encoding()).isEqualTo(encoding);
        assertThat(file.read().shape().color()).hasToString(color);
        assertThat(file.read().samples(0)[0]).isEqualTo(firstSample);
        assertThat(file.warnings().contains("UNCONFIRMED"))
                .isEqualTo(!List.of(100, 101, 112, 113, 114, 115, 200, 400, 500).contains(code));
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.write(file.read(), Target.of("seq", encoding)).view().getInt(568))
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"121,LSB,427", "122,MSB,2736", "131,GIGE,2737", "132,MIPI,2739"})
    void anUndocumentedPackingMustBeNamed(int code, Packing packing, int firstSample) throws IOException {
        Stored file = Stored.of(header(3, 2, 1, 12, 12, 3, code, 1, 16)
                .hex(1024, "AB0123")
                .u32(1027, NOON)
                .length(1040));
        assertThat(file.reader().info(0).time()).contains(Reel.NOON);
        assertThatThrownBy(file::read).isInstanceOf(RefusedException.class).hasMessageContaining("--packing");
        Stored named = file.with(ReadOptions.DEFAULTS.withPacking(packing));
        assertThat(named.read().samples(0)[0]).isEqualTo(firstSample);
        assertThat(named.rewritten()).isEqualTo(file.bytes());
    }

    @ParameterizedTest
    @CsvSource({
        "RLE,104 105 202 302 402 502 602 702 802 902 1003 1004",
        "Huffman,106 107 203 303 403 503 603 703 803 903 1103 1104",
        "LZ,108 109 204 304 404 504 604 704 804 904 1203 1204",
        "fast RLE,2104 2105 2202 2302 2402 2502 2602 2702 2802 2902 2003 2004",
        "fast Huffman,3106 3107 3203 3303 3403 3503 3603 3703 3803 3903 3003 3004",
        "fast LZ,4108 4109 4204 4304 4404 4504 4604 4704 4804 4904 4003 4004",
        "Basler vendor-specific,1000",
        "Euresys JPEG,1001",
        "ISG JPEG,1002",
        "20-bit YUV422,610",
        "packed 10-bit YUV422,620",
        "unknown format,0 110 205 2106 5003"
    })
    void refusesEveryOtherCodeByName(String name, String codes) throws IOException {
        for (String code : codes.split(" ")) {
            Stored file = Stored.of(file(3, 1024, 512, 0, 1).u32(568, Integer.parseInt(code)));
            assertThat(file.reader().frameCount()).isEqualTo(2);
            assertThatThrownBy(file::read)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("are " + name + " (ImageFormat " + code + ")");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2,RLE",
        "4,LZ",
        "6,fast Huffman",
        "8,H.264",
        "16,H.264",
        "9,wavelet",
        "17,lossless JPEG",
        "18,Createc Cayer",
        "99,unknown compression"
    })
    void refusesEveryOtherCompressionByName(int compression, String name) {
        assertThatThrownBy(Stored.of(file(5, 1024, 512, 0).u32(620, compression))::read)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("are " + name + " (");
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

    @ParameterizedTest
    @CsvSource({"3,201,0,16,jpeg", "3,601,0,8,jpeg", "5,200,1,8,jpeg", "3,200,1,16,jpeg", "4,2,0,16,png"})
    void walksCodedFrames(int version, int code, int compression, int tail, String coder) throws IOException {
        BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR);
        IntStream.range(0, 64).forEach(i -> image.setRGB(i % 8, i / 8, 0xC86432));
        ByteArrayOutputStream picture = new ByteArrayOutputStream();
        ImageIO.write(image, coder, picture);
        Bytes bytes = header(version, 8, 8, 24, 8, 192, code, 2, 0).u32(620, compression);
        for (int frame = 0; frame < 2; frame++) {
            bytes.u32(bytes.length(), picture.size() + 4)
                    .put(bytes.length(), picture.toByteArray())
                    .u32(bytes.length(), NOON + frame)
                    .length(bytes.length() + tail - 4);
        }
        Stored file = Stored.of(bytes);
        assertThat(Arrays.copyOf(file.read().frames().get(1).toDoubleArray(), 3))
                .containsExactly(new double[] {200, 100, 50}, within(2.0));
        assertThat(file.read().times().get(1)).isEqualTo("2024-03-01T12:00:01Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().u32(572, 0)).rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().u32(572, 1)).warnings()).contains("keep the original");
        assertThat(Stored.of(file.edited().length(bytes.length() + 5)).warnings())
                .contains("5 bytes at the end");
        assertThat(Stored.of(file.edited().length(bytes.length() - 1)).warnings())
                .contains("the 1 bytes after it are cut");
        assertThat(Stored.of(file.edited().u32(572, 0).length(bytes.length() - 30))
                        .warnings())
                .contains("found 1 frames", "FRAMES_LOST only 1 of 2");
        assertThatThrownBy(Stored.of(file.edited().u32(548, 16_000, 16_000))::reader)
                .hasMessageContaining("cannot hold");
    }

    @Test
    void keepsABayerPatternAsATag() throws IOException {
        Stored unknown = Stored.of(file(5, 8192, 512, 0, 1).u32(568, 101).u32(608, 3));
        assertThat(unknown.convert(Target.of("ser", null)).said()).contains("--bayer");
        assertThat(unknown.convert(Target.of("ser", null)).view().getInt(18)).isZero();
        Stored tagged = unknown.with(ReadOptions.DEFAULTS.withBayer(ColorLayout.BAYER_GBRG))
                .edit(Stored.set("description", "Mars"));
        assertThat(tagged.reader().header())
                .containsEntry("Description", "Mars [rawreel bayer=gbrg]")
                .containsEntry("BayerPattern", 3L);
        assertThat(tagged.convert(Target.of("ser", null)).view().getInt(18)).isEqualTo(10);
        assertThat(tagged.with(ReadOptions.DEFAULTS.withBayer(ColorLayout.MONO))
                        .edit(Edits.NONE)
                        .reader()
                        .header())
                .containsEntry("ImageFormat", 100L)
                .containsEntry("Description", "Mars");
        assertThat(unknown.edit(Stored.set("description", "[rawreel bayer=rggb]"))
                        .read()
                        .shape()
                        .color())
                .isEqualTo(ColorLayout.BAYER_UNKNOWN);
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
}
