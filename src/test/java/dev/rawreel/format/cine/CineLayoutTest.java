package dev.rawreel.format.cine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.format.FormatReader;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.transcode.Target;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CINE files laid out from the specification, and with the faults that real ones have. */
class CineLayoutTest {

    private static final int SETUP = 84;
    private static final int FULL = 10_684;
    private static final long NOON = Reel.NOON.getEpochSecond();

    /** Builds a file of 4x2 images from its parts. */
    private static final class Cine {
        private final Bytes bytes = new Bytes()
                .text(0, "CI")
                .u16(2, 44, 0, 1)
                .u32(8, -100, 200, -3, 0, 44, SETUP)
                .u32(36, 0, NOON)
                .u32(44, 40, 4, 2)
                .u16(56, 1, 16);
        private int lastBlock;

        Cine(int setupLength) {
            bytes.text(SETUP + 140, "ST")
                    .u16(SETUP + 142, setupLength)
                    .u32(SETUP + 768, 1000, 20)
                    .u32(SETUP + 896, 12)
                    .length(SETUP + setupLength);
        }

        Cine block(int type, Bytes content) {
            if (lastBlock > 0) {
                bytes.u16(lastBlock + 6, 1);
            }
            lastBlock = bytes.length();
            bytes.u32(lastBlock, content.length() + 8)
                    .u16(lastBlock + 4, type, 0)
                    .put(lastBlock + 8, content.toArray());
            return this;
        }

        Bytes images(String annotation, String... pixels) {
            int table = bytes.length();
            int entry = bytes.toArray()[6] == 0 ? 4 : 8;
            int size = Bytes.hex(pixels[0]).length;
            bytes.u32(20, pixels.length).u32(32, table).u32(64, size).length(table + entry * pixels.length);
            for (int i = 0; i < pixels.length; i++) {
                int at = bytes.length();
                bytes.u32(table + entry * i, at)
                        .u32(at, 8 + annotation.length())
                        .text(at + 4, annotation)
                        .u32(bytes.length(), size)
                        .hex(bytes.length(), pixels[i]);
            }
            return bytes;
        }

        /** Images whose samples are all their index plus one. */
        Bytes counted(String annotation, int count) {
            return images(
                    annotation,
                    IntStream.rangeClosed(1, count)
                            .mapToObj(value -> ("0" + value + "00").repeat(8))
                            .toArray(String[]::new));
        }
    }

    private static List<Integer> images(Stored file) throws IOException {
        return file.read().frames().stream()
                .map(frame -> frame.toIntArray()[0] - 1)
                .toList();
    }

    private static List<Long> numbers(Stored file) throws IOException {
        return file.read().frames().stream()
                .map(frame -> frame.info().frameNumber().orElseThrow())
                .toList();
    }

    private static Cine withEveryBlock(int setupLength) {
        return new Cine(setupLength)
                .block(1002, new Bytes().u32(0, 3, NOON, 0x4000_0002, NOON, 0x8000_0001L, NOON, 0xC000_0000L, NOON))
                .block(1003, new Bytes().u32(0, 0x4000_0000, 0x2000_0000, 0x1000_0000, 4295))
                .block(1004, new Bytes().hex(0, "A0A1 B0B1 C0C1 D0D1"))
                .block(1005, new Bytes().hex(0, "01 02 03 04"))
                .block(1006, new Bytes().u16(0, 1, -1, 2, -2, 3, -3, 4, -4))
                .block(1007, new Bytes().u32(0, 0x1038_0408, 0, 0x1038_0409, 0, 0x1038_0410, 0, 0x9038_0451L, 77))
                .block(2000, new Bytes().text(0, "new"));
    }

    @ParameterizedTest
    @CsvSource({
        "0,8,0,0,0001020304050607,uint8,mono,4 5 6 7 0 1 2 3",
        "2,8,0,3,0001020304050607,uint8,bayer-gbrg,4",
        "2,8,0,4,0001020304050607,uint8,bayer-rggb,4",
        "2,8,0,5,0001020304050607,uint8,bayer-grbg,4",
        "2,8,0,2147483654,0001020304050607,uint8,bayer-bggr,4",
        "2,8,0,1,0001020304050607,uint8,bayer-unknown,4",
        "2,8,0,7,0001020304050607,uint8,bayer-unknown,4",
        "0,8,0,3,0001020304050607,uint8,mono,4",
        "0,16,0,0,0000000000000000FF0F010000000000,uint16,mono,4095 1",
        "0,24,0,3,000000000000000000000000030201000000000000000000,uint8,rgb,1 2 3",
        "0,16,256,0,358953709B0000000000,uint16,mono,223 144 232 150 2",
        "0,16,1024,0,ABC123000000000000000000,uint16,mono,2748 291 0"
    })
    void readsEachLayoutUpright(
            int compression, int bits, int packing, long cfa, String hex, String type, String color, String start)
            throws IOException {
        Stored file = Stored.of(new Cine(5692)
                .images("", hex)
                .u16(4, compression)
                .u16(58, bits)
                .u32(60, packing)
                .u32(SETUP + 808, cfa));
        Reel reel = file.read();
        assertThat(reel.shape().toString()).startsWith("4x2 " + color + " " + type);
        assertThat(reel.samples(0))
                .startsWith(
                        Stream.of(start.split(" ")).mapToInt(Integer::parseInt).toArray());
        assertThat(file.warnings()).isEmpty();
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    @Test
    void readsVersionZeroPaddedRowsAndTopDownRows() throws IOException {
        Cine old = new Cine(808);
        old.bytes.u16(6, 0).u32(48, 3).u16(58, 8);
        Stored padded = Stored.of(old.images("", "010203FF 040506FF"));
        assertThat(padded.read().samples(0)).containsExactly(4, 5, 6, 1, 2, 3);
        assertThat(padded.rewritten()).isEqualTo(padded.bytes());
        assertThat(Stored.of(padded.edited().u32(64, 0)).rewritten()).isEqualTo(padded.bytes());
        assertThat(Stored.of(padded.edited().u32(52, -2)).read().samples(0)).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(Stored.of(new Cine(808).counted("", 1).u32(80, 1024))
                        .read()
                        .shape()
                        .bitDepth())
                .as("from biClrImportant")
                .isEqualTo(10);
    }

    @Test
    void theNewestFormOfAFieldWins() throws IOException {
        Bytes full = new Cine(FULL + 9)
                .counted("", 1)
                .u32(SETUP + 804, 18_000)
                .u32(SETUP + 1568, 19_500)
                .f64(SETUP + 10_400, 999.5)
                .f32(SETUP + 10_388, 2)
                .text(SETUP + 19, "old")
                .text(SETUP + 1596, "new")
                .text(SETUP + 10_128, "v2012")
                .text(SETUP + 5740, "50mm")
                .text(SETUP + 162, "B")
                .text(SETUP + FULL, "tail")
                .u32(68, 35_714, 50_000);
        assertThat(Stored.of(full).read().metadata())
                .hasToString(
                        "[instrument=v2012, telescope=50mm, description=new, frameRate=499.75, exposure=PT0.0000195S,"
                                + " pixelSize=PixelSize[widthMicrons=28.0, heightMicrons=20.0], zoneOffset=-05:00]");
        assertThat(Stored.of(full).reader().header())
                .containsEntry("dFrameRate", 999.5)
                .containsEntry("BinName[1]", "B")
                .containsEntry("DaqOptions", 0L)
                .containsEntry("TriggerTime", "2024-03-01T12:00:00Z")
                .containsEntry("TrigTC", "00:00:00:00");
        assertThat(Stored.of(full).rewritten()).isEqualTo(full.toArray());
        assertThat(Stored.of(new Cine(808).counted("", 1).text(SETUP + 19, "old"))
                        .read()
                        .metadata())
                .hasToString("[description=old, frameRate=1000.0, exposure=PT0.00002S]");
        Stored oldest = Stored.of(new Cine(144).counted("", 1).u16(SETUP, 500, 7));
        assertThat(oldest.read().metadata()).hasToString("[frameRate=500.0, exposure=PT0.000007S]");
        assertThat(oldest.edit(Stored.set("instrument", "x")).said()).contains("cannot hold: instrument");
        assertThat(oldest.edit(Stored.set("frameRate", "29.97")).said()).contains("the fraction of frameRate");
    }

    @Test
    void decodesEveryTaggedBlock() throws IOException {
        Stored file = Stored.of(withEveryBlock(FULL).counted("note", 4));
        assertThat(file.read().times())
                .containsExactly(
                        "2024-03-01T12:00:00Z",
                        "2024-03-01T12:00:00.250Z",
                        "2024-03-01T12:00:00.500Z",
                        "2024-03-01T12:00:00.750Z");
        assertThat(file.read().info(0)).hasToString("[2024-03-01T12:00:00Z, PT0.25S, -3, 10:38:04:08]");
        assertThat(file.read().info(3)).hasToString("[2024-03-01T12:00:00.750Z, PT0.000001S, 0, 10:38:04;11]");
        assertThat(file.reader().frameFields(1))
                .hasToString(
                        "{irigSynchronized=true, eventInputOpen=true, timeCodeUserBits=0, rangeData=b0b1, binarySignals=02, analogSignals=[2, -2], annotation=6e6f7465}");
        assertThat(file.reader().frameFields(2))
                .containsEntry("irigSynchronized", false)
                .containsEntry("eventInputOpen", false);
        assertThat(file.reader().header().get("TaggedBlockSizes").toString()).contains("1002=32", "2000=3");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(file.convert(Target.of("ser", null)).said())
                .contains("camera's settings", "tagged block 1004", "tagged block 2000", "annotations", "time codes")
                .doesNotContain("1002");
    }

    @Test
    void findsAnImageInTheOldBlocksByItsCameraNumber() throws IOException {
        Cine cine = new Cine(5692)
                .block(1000, new Bytes().hex(0, "AA BB CC"))
                .block(1001, new Bytes().u32(0, 0, NOON, 0, NOON + 1, 0, NOON + 2, 1, 0x8000_0000L, 0x4000_0000));
        Stored file = Stored.of(cine.counted("", 3).u32(8, -4, 3));
        assertThat(file.read().info(0)).hasToString("[2024-03-01T12:00:01Z, PT0.5S, -3]");
        assertThat(file.read().info(2)).hasToString("[-1]");
        assertThat(file.reader().frameFields(1)).containsEntry("signals", "cc");
        assertThat(file.edit(Stored.frames("1:2")).read().info(0)).hasToString("[2024-03-01T12:00:02Z, PT0.25S, -2]");
    }

    @ParameterizedTest
    @ValueSource(ints = {5692, 10_412, FULL})
    void steppingKeepsEveryPerFrameBlockTheNumbersAndTheRate(int setupLength) throws IOException {
        Stored file = Stored.of(withEveryBlock(setupLength).counted("note", 4).u32(SETUP + 812, 50, -50, 34));
        for (int first = 0; first < 2; first++) {
            Stored stepped = file.edit(Stored.frames(first + "::2"));
            assertThat(stepped.read().frames())
                    .containsExactly(
                            file.read().frames().get(first),
                            file.read().frames().get(first + 2));
            assertThat(stepped.reader().frameFields(1)).isEqualTo(file.reader().frameFields(first + 2));
            assertThat(stepped.reader().frameRate()).contains(500.0);
            assertThat(stepped.reader().header())
                    .containsEntry("fDecimation", 2f)
                    .containsEntry("FrameRate", 1000L)
                    .containsEntry("FirstImageNo", first - 2L)
                    .containsEntry("TotalImageCount", 200L);
            assertThat(stepped.text()).contains("new");
            assertThat(stepped.said()).isEmpty();
            assertThat(numbers(stepped.edit(Stored.frames("1")))).containsExactly(first - 1L);
        }
    }

    @Test
    void anExtendedSetupTakesItsNewFieldsFromTheOldOnes() throws IOException {
        Stored stepped = Stored.of(
                        new Cine(5692).counted("", 3).u32(SETUP + 747, 50).u32(SETUP + 812, 50, -50, 34))
                .edit(Stored.frames("::2"));
        assertThat(stepped.reader().header())
                .containsEntry("fOffset", 0.05f)
                .containsEntry("fGain", 0.55f)
                .containsEntry("fGamma", (float) (1 / 0.45))
                .containsEntry("fSaturation", 1.5f)
                .containsEntry("WhiteLevel", 4095L)
                .containsEntry("dFrameRate", 1000.0)
                .containsEntry("CreatedBy", "")
                .containsEntry("Length", (long) FULL);
    }

    @Test
    void saysWhatTrimmingAndJoiningCannotKeep() throws IOException {
        Stored bits =
                Stored.of(new Cine(FULL).block(1005, new Bytes().hex(0, "FF")).counted("", 2));
        assertThat(bits.edit(Stored.frames("1")).said()).contains("tagged block 1005");
        Stored joined = Stored.join(
                "cine",
                Stored.of(new Cine(FULL).counted("", 2)),
                Stored.of(withEveryBlock(FULL).counted("", 4)));
        assertThat(joined.said()).contains("frame numbers", "frame exposures", "time codes", "tagged block 1004");
        assertThat(joined.read().times()).startsWith("none", "none", "2024-03-01T12:00:00Z");
    }

    @Test
    void unpackingFollowsTheVendorsRecipe() throws IOException {
        Function<Bytes, Bytes> history = bytes -> bytes.u32(SETUP + 5732, 64)
                .u32(SETUP + 10_112, 12)
                .u16(SETUP + 10_116, 10, 256)
                .u32(SETUP + 756, 1, 1)
                .u32(SETUP + 6868, 1);
        Bytes packed = history.apply(new Cine(FULL).images("n", "358953709B FFFF6FDFFC"))
                .u32(60, 256)
                .u32(80, 1024)
                .u32(SETUP + 896, 10)
                .u32(SETUP + 5736, 1015);
        Bytes unpacked = history.apply(new Cine(FULL).images("n", "FF0FE00FFF0FFF0F DF009000E8009600"))
                .u32(80, 4096)
                .u32(SETUP + 5736, 4064);
        assertThat(Stored.of(packed).convert(Target.of("cine", "uncompressed")).bytes())
                .isEqualTo(unpacked.toArray());
        FormatReader reader = Stored.of(packed).reader();
        assertThat(reader.countFlagged(0, Bytes.view(Bytes.hex("358953709B FFFF6FDFFC"))))
                .isEqualTo(2);
        Stored repacked = Stored.of(unpacked.u16(SETUP + 10_116, 12, 0)).convert(Target.of("cine", "p10"));
        assertThat(repacked.reader().header())
                .containsEntry("RealBPP", 10L)
                .containsEntry("biClrImportant", 1024L)
                .containsEntry("BlackLevel", 64L)
                .containsEntry("WhiteLevel", 1014L)
                .containsEntry("LowestFormatBPP", 10L)
                .containsEntry("LowestFormatQ", 256L);
        assertThat(Stored.of(packed).edit(Stored.bitDepth(16)).reader().header())
                .containsEntry("biCompression", 0L)
                .containsEntry("BlackLevel", 1024L)
                .containsEntry("WhiteLevel", 65_024L);
        assertThat(Stored.of(unpacked).edit(Stored.crop(0, 0, 2, 2)).reader().header())
                .containsEntry("ImWidth", 2L)
                .containsEntry("EnableCrop", 0L);
        Stored p12 = Stored.of(unpacked).convert(Target.of("cine", "p12l"));
        assertThat(p12.reader().countFlagged(0, Bytes.view(Bytes.hex("FE0FE1 000000 000000 000FFF"))))
                .isEqualTo(2);
    }

    @Test
    void packingRefusesWhatItCannotHold() throws IOException {
        Reel reel = Reel.of(Frame.of(Reel.words(4, 1), new int[] {2, 5, 3, 4096}));
        for (String encoding : List.of("p10", "p12l")) {
            assertThatThrownBy(() -> Stored.write(reel, Target.of("cine", encoding)))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("--lossy");
            assertThatThrownBy(() -> Stored.write(Reel.counting(Reel.words(3, 1), 1), Target.of("cine", encoding)))
                    .hasMessageContaining("width");
        }
    }

    @Test
    void aNewFileHasWhatOtherReadersRequire() throws IOException {
        Reel reel = Reel.counting(Reel.words(4, 2).withBitDepth(14).withColor(ColorLayout.BAYER_RGGB), 3)
                .with(MetadataKey.FRAME_RATE, 70_000.4)
                .with(MetadataKey.EXPOSURE, Duration.ofSeconds(5));
        Stored file = Stored.write(reel.withInfos(i -> reel.info(i).withFrameNumber(2L * i - 2)), "cine");
        assertThat(file.reader().header())
                .containsEntry("Version", 1L)
                .containsEntry("Compression", 2L)
                .containsEntry("CFA", 4L)
                .containsEntry("bEnableColor", 1L)
                .containsEntry("biPlanes", 1L)
                .containsEntry("biSize", 40L)
                .containsEntry("biClrImportant", 16_384L)
                .containsEntry("Length", (long) FULL)
                .containsEntry("RealBPP", 14L)
                .containsEntry("WhiteLevel", 16_383L)
                .containsEntry("Conv8Max", 16_383L)
                .containsEntry("FrameRate", 140_001L)
                .containsEntry("FrameRate16", 65_535L)
                .containsEntry("ShutterNs", 0L)
                .containsEntry("Shutter", 5_000_000L)
                .containsEntry("fGamma", 1f)
                .containsEntry("cmCalib", List.of(1f, 0f, 0f, 0f, 1f, 0f, 0f, 0f, 1f))
                .containsEntry("ImWidthAcq", 4L)
                .containsEntry("FirstMovieImage", -2L)
                .containsEntry("TotalImageCount", 5L)
                .containsEntry("PostTrigger", 3L)
                .containsEntry("PostTrigger16", 3L)
                .containsEntry("TriggerTime", "2024-03-01T12:00:01Z");
        assertThat(Arrays.copyOfRange(file.bytes(), SETUP + FULL, SETUP + FULL + 16))
                .isEqualTo(
                        new Bytes().u32(0, 32).u16(4, 1002, 1).u32(8, 3, NOON).toArray());
        assertThat(file.view().getInt(SETUP + FULL + 36))
                .as("the last block ends the chain")
                .isEqualTo(1003);
        Stored rateless = Stored.write(
                reel.with(MetadataKey.FRAME_RATE, null)
                        .withInfos(i -> FrameInfo.EMPTY.withExposure(Duration.ofSeconds(1))),
                "cine");
        assertThat(rateless.said()).contains("--set frameRate", "frame exposures");
        assertThat(rateless.reader().frameRate()).isEmpty();
        assertThat(rateless.reader().header()).containsEntry("FrameRate", 10L);
    }

    static Stream<Arguments> damage() {
        int table = SETUP + 5692;
        int first = table + 24;
        Supplier<Bytes> sound = () -> new Cine(5692).counted("", 3);
        return Stream.of(
                Arguments.of(sound.get().u64(table, 0, 0, 0), List.of(0, 1, 2), "found by their order"),
                Arguments.of(sound.get().u64(table + 8, first + 30), List.of(0, 1, 2), "found by their order"),
                Arguments.of(sound.get().u32(first + 28, 0xE400_0010L), List.of(0, 1, 2), "size fields"),
                Arguments.of(sound.get().u32(first + 24, 0x7FFF_FFFF), List.of(0, 1, 2), "size fields"),
                Arguments.of(sound.get().u32(first + 24, 12, 5), List.of(0, 1, 2), "size fields"),
                Arguments.of(new Cine(5692).counted("note", 3).u32(first, 0), List.of(0, 1, 2), "size fields"),
                Arguments.of(new Cine(5692).counted("note", 3).u32(first + 8, 0), List.of(0, 1, 2), "size fields"),
                Arguments.of(sound.get().u32(64, 77), List.of(0, 1, 2), "biSizeImage is 77"),
                Arguments.of(sound.get().u16(SETUP + 142, 60_000), List.of(0, 1, 2), "Length is 60000"),
                Arguments.of(sound.get().u16(2, 48), List.of(0, 1, 2), "gaps"),
                Arguments.of(sound.get().length(first + 75), List.of(0, 1, 2), "3 bytes at the end"),
                Arguments.of(sound.get().u64(table, first + 24, first), List.of(1, 0, 2), "back to back"),
                Arguments.of(
                        new Cine(5692)
                                .block(1002, new Bytes().length(24))
                                .counted("", 3)
                                .u32(table, 99),
                        List.of(0, 1, 2),
                        "no tagged block"),
                Arguments.of(sound.get().length(first + 71), List.of(0, 1), "FRAMES_LOST only 2 of 3"),
                Arguments.of(sound.get().u64(table + 16, 0).length(first + 48), List.of(0, 1), "FRAMES_LOST"),
                Arguments.of(sound.get().length(first + 48).length(first + 72), List.of(0, 1), "FRAMES_LOST"),
                Arguments.of(sound.get().u64(table + 8, 0).u64(first + 24, 0), List.of(0, 2), "FRAMES_LOST"));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void aDamagedFileGivesItsWholeImagesAndComesOutClean(Bytes bytes, List<Integer> whole, String warning)
            throws IOException {
        Stored file = Stored.of(bytes);
        assertThat(images(file)).isEqualTo(whole);
        assertThat(file.warnings()).contains(warning);
        assertThat(file.warnings().contains("FRAMES_LOST")).isEqualTo(whole.size() < 3);
        Stored clean = Stored.of(file.rewritten());
        assertThat(clean.warnings()).isEmpty();
        assertThat(clean.read().frames()).isEqualTo(file.read().frames());
    }

    @Test
    void showsAHeaderWithoutPixelsAndRefusesToDecodeIt() throws IOException {
        Bytes sound = withEveryBlock(FULL).counted("", 4);
        Stored cci = Stored.of(new Bytes(sound.toArray()).u16(4, 1));
        Stored chd = Stored.of(sound.length(Bytes.view(sound.toArray()).getInt(32)));
        assertThat(chd.reader().info(3).time()).contains(Reel.NOON.plusMillis(750));
        assertThat(cci.reader().encoding()).isEqualTo("leadtools-jpeg");
        assertThatThrownBy(chd::read).isInstanceOf(InputException.class).hasMessageContaining(".chd");
        assertThatThrownBy(cci::read).isInstanceOf(InputException.class).hasMessageContaining(".cci");
    }

    @ParameterizedTest
    @CsvSource({
        "4,3,Compression",
        "6,2,Version",
        "28,90,OffSetup",
        "32,100,OffImageOffsets",
        "58,12,biBitCount",
        "60,5,biCompression"
    })
    void namesABadField(int offset, int value, String field) {
        assertThatThrownBy(Stored.of(new Cine(5692).counted("", 1).u16(offset, value))::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(field + " at offset");
    }

    @Test
    void warnsOfATimeFarFromTheTrigger() throws IOException {
        assertThat(Stored.of(withEveryBlock(FULL).counted("", 4).u32(40, NOON - 86_400))
                        .warnings())
                .contains("frame 3 is dated")
                .doesNotContain("frame 0");
    }
}
