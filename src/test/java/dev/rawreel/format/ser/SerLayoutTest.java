package dev.rawreel.format.ser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SER files laid out from the specification, and with the habits of real capture programs. */
class SerLayoutTest {

    /** {@link Reel#NOON} in ticks. */
    private static final long NOON = 638_448_912_000_000_000L;

    private static final long SECOND = 10_000_000;
    private static final long HOUR = 3600 * SECOND;
    private static final int TRAILER = 178 + 2 * 12;

    private static Bytes header(int colorId, int width, int height, int depth, int count) {
        return new Bytes()
                .text(0, "LUCAM-RECORDER")
                .u32(14, 0, colorId, 0, width, height, depth, count)
                .length(178);
    }

    /** Two 3x2 frames of 12 bits. */
    private static Bytes sound() {
        return header(0, 3, 2, 12, 2)
                .u64(162, NOON, NOON)
                .u16(178, 1, 2, 3, 4, 5, 4095, 7, 8, 9, 10, 11, 12)
                .u64(TRAILER, NOON, NOON + SECOND + 1);
    }

    @Test
    void readsAndWritesTheSpecifiedBytes() throws IOException {
        Stored file = Stored.of(sound().text(42, "Ann").text(82, "Cam").text(122, "C8"));
        Reel reel = file.read();
        assertThat(reel.shape()).isEqualTo(Reel.words(3, 2).withBitDepth(12));
        assertThat(reel.samples(0)).containsExactly(1, 2, 3, 4, 5, 4095);
        assertThat(reel.times()).containsExactly("2024-03-01T12:00:00Z", "2024-03-01T12:00:01.000000100Z");
        assertThat(reel.metadata())
                .hasToString("[observer=Ann, instrument=Cam, telescope=C8, startTime=2024-03-01T12:00:00Z]");
        assertThat(file.reader().header())
                .containsEntry("FileID", "LUCAM-RECORDER")
                .containsEntry("PixelDepthPerPlane", 12L)
                .hasSize(13);
        assertThat(file.reader().frameRate().orElseThrow()).isEqualTo(1 / 1.0000001);
        assertThat(file.warnings()).isEmpty();
        Stored written = Stored.write(reel, "ser");
        assertThat(written.bytes()).isEqualTo(file.bytes());
        assertThat(written.said()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0,MONO",
        "8,BAYER_RGGB",
        "9,BAYER_GRBG",
        "10,BAYER_GBRG",
        "11,BAYER_BGGR",
        "16,BAYER_CYYM",
        "17,BAYER_YCMY",
        "18,BAYER_YMCY",
        "19,BAYER_MYYC",
        "100,RGB",
        "101,RGB"
    })
    void knowsEveryColorId(int id, ColorLayout color) throws IOException {
        Reel reel = Stored.of(header(id, 3 / color.channels(), 1, 8, 1).hex(178, "010203"))
                .read();
        assertThat(reel.shape().color()).isEqualTo(color);
        assertThat(reel.samples(0)).isEqualTo(id == 101 ? new int[] {3, 2, 1} : new int[] {1, 2, 3});
    }

    @ParameterizedTest
    @CsvSource({
        "18,7,ColorID at offset 18 is 7",
        "34,17,PixelDepthPerPlane at offset 34",
        "34,0,PixelDepthPerPlane",
        "26,0,0x2",
        "26,2000000000,limit of 1 GiB"
    })
    void namesABadField(int offset, int value, String message) {
        assertThatThrownBy(Stored.of(sound().u32(offset, value))::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void takesAnyFileIdIfTheHeaderMakesSense() throws IOException {
        byte[] indi = sound().text(0, "INDI-RECORDER\0").u32(14, 0x1234).toArray();
        assertThat(Stored.of(indi).rewritten()).isEqualTo(indi);
        for (int offset : List.of(18, 22, 26, 30, 34, 38)) {
            assertThatThrownBy(Stored.of(new Bytes(indi).u32(offset, -5))::reader)
                    .hasMessageContaining("none of the formats");
        }
    }

    @Test
    void readsTextInEitherEncodingAndKeepsTheRubbishAfterIt() throws IOException {
        Stored file = Stored.of(
                sound().put(42, "Zoë\0junk".getBytes(StandardCharsets.UTF_8)).hex(82, "80 35 E9 20 20 00 FF"));
        assertThat(file.read().metadata().get(MetadataKey.OBSERVER)).contains("Zoë");
        assertThat(file.read().metadata().get(MetadataKey.INSTRUMENT)).contains("€5é");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        Stored renamed = file.edit(Stored.set("observer", "é".repeat(25)));
        assertThat(renamed.read().metadata().get(MetadataKey.OBSERVER)).contains("é".repeat(19));
        assertThat(renamed.said()).contains("the end of observer");
    }

    @Test
    void judgesByteOrderByThePixelsUnderEitherFlag() throws IOException {
        Random random = new Random(1);
        int[] values = IntStream.range(0, 64 * 40)
                .map(i -> 300 + 23 * (i % 64) + 41 * (i / 64) + random.nextInt(30))
                .toArray();
        for (int flag = 0; flag < 2; flag++) {
            Stored little = Stored.of(header(0, 64, 40, 16, 1)
                    .u32(22, flag)
                    .u16(178, IntStream.of(values).asLongStream().toArray()));
            Stored big = Stored.of(little.edited()
                    .u16(
                            178,
                            IntStream.of(values)
                                    .mapToLong(value -> Character.reverseBytes((char) value))
                                    .toArray()));
            assertThat(little.read().samples(0)).isEqualTo(values);
            assertThat(little.warnings()).isEmpty();
            assertThat(big.read().samples(0)).isEqualTo(values);
            assertThat(big.warnings()).contains("GUESS", "--byte-order");
            assertThat(big.rewritten()).isEqualTo(big.bytes());
            assertThat(big.with(Options.NONE.with(ReadOptions.BYTE_ORDER, ByteOrder.LITTLE_ENDIAN))
                            .read()
                            .samples(0)[0])
                    .isEqualTo(Character.reverseBytes((char) values[0]));
            Stored plain = big.convert(Target.of("ser", "uncompressed"));
            assertThat(plain.bytes()).isEqualTo(little.edited().u32(22, 0).toArray());
        }
    }

    @Test
    void aConstantByteLaneOrAHandfulOfSamplesIsNoEvidence() throws IOException {
        long[] shifted = LongStream.range(0, 64 * 40)
                .map(i -> i % 97 == 0 ? 0xFFFF : (i % 64 + i / 64) << 8)
                .toArray();
        assertThat(Stored.of(header(0, 64, 40, 16, 1).u16(178, shifted))
                        .reader()
                        .encoding())
                .isEqualTo("uncompressed");
        assertThat(Stored.of(header(0, 6, 1, 16, 1).hex(178, "00FF 00FE 0101 0102 00FF 00FE"))
                        .reader()
                        .encoding())
                .isEqualTo("uncompressed");
    }

    @Test
    void marksAFileWhosePixelsWouldMislead() throws IOException {
        int[] values = IntStream.range(0, 64 * 40)
                .map(i -> Character.reverseBytes((char) (37 * (i % 64) + 41 * (i / 64))))
                .toArray();
        Stored file = Stored.write(Reel.of(Frame.of(Reel.words(64, 40), values)), "ser");
        assertThat(file.text().substring(14, 18)).isEqualTo("rrLE");
        assertThat(file.read().samples(0)).isEqualTo(values);
        assertThat(file.edit(Stored.crop(0, 0, 1, 1)).view().getInt(14)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"uncompressed,common,0", "uncompressed,spec,1", "big-endian,common,1", "big-endian,spec,0"})
    void writesTheFlagAsAsked(String encoding, String convention, int flag) throws IOException {
        assertThat(Stored.of(sound())
                        .convert(Stored.target("ser", encoding, "ser-flag", convention))
                        .view()
                        .getInt(22))
                .isEqualTo(flag);
    }

    @Test
    void ignoresTheTopTwoBitsOfADate() throws IOException {
        Stored file = Stored.of(sound().u64(TRAILER, NOON | 1L << 62, NOON | 1L << 63));
        assertThat(file.read().times()).containsOnly("2024-03-01T12:00:00Z");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(file.edit(Stored.frames("1")).view().getLong(178 + 12)).isEqualTo(NOON);
    }

    @Test
    void movesALocalTrailerToUtc() throws IOException {
        Stored file =
                Stored.of(sound().u64(162, NOON + 2 * HOUR + 200_000).u64(TRAILER, NOON + 2 * HOUR, NOON + 2 * HOUR));
        assertThat(file.read().times()).containsOnly("2024-03-01T12:00:00Z");
        assertThat(file.read().metadata().get(MetadataKey.ZONE_OFFSET)).contains(ZoneOffset.ofHours(2));
        assertThat(file.warnings()).contains("GUESS", "--input-zone UTC");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(file.with(Options.NONE.with(ReadOptions.ZONE, ZoneOffset.UTC))
                        .read()
                        .times())
                .containsOnly("2024-03-01T14:00:00Z");
    }

    @Test
    void takesAZoneOnlyWhereTheHeaderLeavesItOpen() throws IOException {
        Options berlin = Options.NONE.with(ReadOptions.ZONE, ZoneId.of("Europe/Berlin"));
        Stored corrected = Stored.of(sound()).with(berlin).edit(Edits.NONE);
        assertThat(corrected.read().times().get(0)).isEqualTo("2024-03-01T11:00:00Z");
        assertThat(List.of(corrected.view().getLong(162), corrected.view().getLong(170)))
                .containsExactly(NOON, NOON - HOUR);
        assertThat(corrected.with(berlin).read().times().get(0)).isEqualTo("2024-03-01T11:00:00Z");
        assertThat(Stored.of(sound().u64(162, NOON + 15 * HOUR))
                        .read()
                        .metadata()
                        .get(MetadataKey.ZONE_OFFSET))
                .isEmpty();
        assertThat(Stored.of(sound()).edit(Stored.set("zoneOffset", "+01:07")).said())
                .contains("zoneOffset");
    }

    @Test
    void anAbsentOrZeroTrailerIsRegular() throws IOException {
        for (Bytes bytes : List.of(sound().length(TRAILER), sound().u64(TRAILER, 0, 0))) {
            Stored file = Stored.of(bytes);
            assertThat(file.read().times()).containsOnly("none");
            assertThat(file.warnings()).isEmpty();
            assertThat(file.rewritten()).isEqualTo(file.bytes());
        }
    }

    static Stream<Arguments> irregular() {
        return Stream.of(
                Arguments.of(sound().length(TRAILER + 11), 2, 1, 0, "only 1 of 2 frames have a time"),
                Arguments.of(sound().length(TRAILER + 21), 2, 2, 0, "5 bytes at the end"),
                Arguments.of(sound().u64(162, 0, 0).length(TRAILER + 21), 2, 2, 0, "5 bytes at the end"),
                Arguments.of(sound().length(TRAILER).hex(TRAILER, "010203"), 2, 0, 0, "3 bytes at the end"),
                Arguments.of(sound().u32(38, 0), 2, 2, 0, "FrameCount is 0"),
                Arguments.of(sound().u32(38, 0).length(TRAILER), 2, 0, 0, "found 2 frames"),
                Arguments.of(sound().u32(38, 0).length(TRAILER - 1), 1, 0, 1, "the last one is cut"),
                Arguments.of(sound().length(TRAILER - 1), 1, 0, 1, "only 1 of 2"),
                Arguments.of(sound().u32(38, 5), 2, 2, 3, "only 2 of 5"),
                Arguments.of(sound().u32(38, 1), 2, 2, 0, "holds 2 frames"),
                Arguments.of(sound().u32(38, 1).length(TRAILER), 2, 0, 0, "holds 2 frames"));
    }

    @ParameterizedTest
    @MethodSource("irregular")
    void recoversWhatIsWholeAndRewritesItClean(Bytes bytes, int frames, int timed, int lost, String warning)
            throws IOException {
        Stored file = Stored.of(bytes);
        assertThat(file.read().times())
                .hasSize(frames)
                .filteredOn(time -> time.startsWith("2024"))
                .hasSize(timed);
        assertThat(file.reader().findings().lostFrames()).isEqualTo(lost);
        assertThat(file.warnings()).contains(warning);
        Stored clean = Stored.of(file.rewritten());
        assertThat(clean.warnings()).isEmpty();
        assertThat(clean.read().frames()).isEqualTo(file.read().frames());
    }

    @Test
    void keepsSamplesAboveTheDeclaredDepth() throws IOException {
        Stored file = Stored.of(header(0, 2, 1, 12, 1).u16(178, 0xFFF0, 16));
        assertThat(file.read().samples(0)).containsExactly(0xFFF0, 16);
        assertThat(file.warnings()).contains("samples use 16 bits");
        assertThatThrownBy(() ->
                        file.with(Options.NONE.with(ReadOptions.DEPTH, 12)).edit(Stored.bitDepth(16)))
                .isInstanceOf(RefusedException.class)
                .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                .contains("--input-depth 16");
        Reel relabeled = file.edit(Stored.bitDepth(16)).read();
        assertThat(relabeled.samples(0)).containsExactly(0xFFF0, 16);
        assertThat(relabeled.shape().bitDepth()).isEqualTo(16);
    }

    @Test
    void saysWhatPlayersWillMakeOfUnusualOutput() throws IOException {
        assertThat(Stored.write(
                                Reel.counting(
                                        FrameShape.of(2, 1, SampleType.UINT8).withBitDepth(7), 1),
                                "ser")
                        .said())
                .contains("one frame");
        Stored shallow = Stored.write(Reel.counting(Reel.words(2, 1).withBitDepth(8), 2), "ser");
        assertThat(shallow.read().shape()).isEqualTo(Reel.words(2, 1));
        assertThat(shallow.said()).contains("bit depth");
    }

    @Test
    void unpacksFireCapturesHeaderFields() throws IOException {
        Stored file = Stored.of(sound().text(82, "ASI=ZWO ASI174MMtemp=46,5  ").text(122, "fps=92.17gain=160exp=1.50"));
        assertThat(file.read().metadata().toString())
                .contains("instrument=ZWO ASI174MM, frameRate=92.17, exposure=PT0.0015S, gain=160.0, temperature=46.5");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        Stored rerated = file.edit(Stored.set("frameRate", "5"));
        assertThat(rerated.text()).doesNotContain("fps=").contains("temp=");
        assertThat(rerated.said()).contains("gain", "exposure");
    }

    @ParameterizedTest
    @CsvSource({"-70,2,GUESS", "-0.667,1,GUESS", "-0.2,1,''", "0,-7,''"})
    void soundUtcStampsStayWhateverTheHeadersDates(double hoursOff, int zone, String warning) throws IOException {
        long utc = NOON + (long) (hoursOff * HOUR);
        Stored file = Stored.of(sound().u64(162, utc + zone * HOUR, utc));

        assertThat(file.read().info(0).time()).contains(Reel.NOON);
        assertThat(file.warnings().split(" ")[0]).isEqualTo(warning);
    }

    @ParameterizedTest
    @CsvSource({"1,false,true", "0,false,true", "0,true,false"})
    void aDarkFrameCannotTellItsByteOrder(int flag, boolean picture, boolean doubted) throws IOException {
        Random random = new Random(1);
        long[] stored = LongStream.range(0, 64 * 40)
                .map(i -> (50 + random.nextInt(9) + (picture ? i % 64 * 3 : 0)) << 8)
                .toArray();
        Stored file = Stored.of(header(0, 64, 40, 16, 1).u32(22, flag).u16(178, stored));

        assertThat(file.reader().encoding()).isEqualTo("uncompressed");
        assertThat(file.warnings().contains("--byte-order big")).isEqualTo(doubted);
        assertThat(Stored.write(file.read(), Stored.target("ser", null, "ser-flag", "spec"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aSelectionKeepsOrNamesTheOnlyDate() throws IOException {
        Stored untimed = Stored.write(
                Reel.counting(Reel.words(2, 1), 3)
                        .withInfos(i -> FrameInfo.EMPTY)
                        .with(MetadataKey.START_TIME, Reel.NOON),
                "ser");

        assertThat(untimed.edit(Stored.frames("1:3")).read().metadata().get(MetadataKey.START_TIME))
                .contains(Reel.NOON);
        assertThat(untimed.edit(Stored.frames("2")).said()).contains("startTime");
    }

    @Test
    void zeroStampsInAJoinDoNotMakePlayersShiftTheOthers() throws IOException {
        Supplier<Bytes> west = () -> sound().u64(162, NOON - 7 * HOUR);
        Stored joined = Stored.join("ser", Stored.of(west.get().u64(TRAILER, 0, 0)), Stored.of(west.get()));

        assertThat(joined.said()).contains("has no frame times", "zoneOffset");
        assertThat(joined.view().getLong(162)).isEqualTo(joined.view().getLong(170));
        assertThat(joined.read().times()).startsWith("none", "none", "2024-03-01T12:00:00Z");
        assertThat(Stored.join("ser", Stored.of(sound()), Stored.of(sound())).said())
                .contains("time runs backwards");
    }

    @Test
    void aGivenZoneThatShiftsTheStampsSaysSo() throws IOException {
        assertThat(Stored.of(sound())
                        .with(Options.NONE.with(ReadOptions.ZONE, ZoneOffset.ofHours(2)))
                        .warnings())
                .contains("shifted by -2 h", "--set zoneOffset=+02:00");
    }

    @Test
    void aStatedDepthIsWhatAShiftStartsFrom() throws IOException {
        Stored file = Stored.of(sound().u32(34, 16).u16(190, 4000));

        assertThat(file.edit(Stored.bitDepth(16)).said()).contains("--input-depth 12");
        assertThat(file.with(Options.NONE.with(ReadOptions.DEPTH, 12))
                        .edit(Stored.bitDepth(16))
                        .read()
                        .samples(0))
                .startsWith(16, 32);
    }

    @Test
    void fireCapturesOtherPackedFieldsAreNoNames() throws IOException {
        Stored file = Stored.of(
                sound().text(42, "offset=0").text(82, "QHY=QHY5III462C").text(122, "fps=80.00gain=95exp=12.45"));

        assertThat(file.read().metadata().toString()).startsWith("[instrument=QHY5III462C,");
        assertThat(file.edit(Stored.set("telescope", "C11")).read().metadata().toString())
                .startsWith("[instrument=QHY5III462C, telescope=C11");
    }

    @Test
    void aRowMayBeLargerThanAnyHeader(@TempDir Path folder) throws IOException {
        Path wide = folder.resolve("wide.ser");
        Run.ok("generate --frames 1 --size 9000000x1 --sample-type uint16 --pattern ramp", wide);

        assertThat(Run.info(wide)).containsEntry("width", 9_000_000);
    }
}
