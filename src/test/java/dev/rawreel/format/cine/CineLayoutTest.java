package dev.rawreel.format.cine;

import static dev.rawreel.format.cine.Cine.FULL;
import static dev.rawreel.format.cine.Cine.NOON;
import static dev.rawreel.format.cine.Cine.SETUP;
import static dev.rawreel.format.cine.Cine.withEveryBlock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Target;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** CINE files laid out from the specification, and with the faults that real ones have. */
class CineLayoutTest {

    private static List<Integer> images(Stored file) throws IOException {
        return file.read().frames().stream()
                .map(frame -> frame.toIntArray()[0] - 1)
                .toList();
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
                        "{irigSynchronized=true, eventInputOpen=true, timeCodeUserBits=0, rangeData=b0b1, binarySignals=02, analogSignals=[2, -2], timeFromTrigger=0.25, annotation=6e6f7465}");
        assertThat(file.reader().frameFields(2))
                .containsEntry("irigSynchronized", false)
                .containsEntry("eventInputOpen", false);
        assertThat(file.reader().header().get("TaggedBlockSizes").toString()).contains("1002=32", "2000=3");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(file.convert(Target.of("ser", null)).said())
                .contains("TriggerTime", "tagged block 1004", "tagged block 2000", "annotations", "time codes")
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
                Arguments.of(new Cine(5692).counted("note", 3).u32(first + 28, 0), List.of(0, 1, 2), "size fields"),
                Arguments.of(new Cine(5692).counted("note", 3).u32(first + 36, 0), List.of(0, 1, 2), "size fields"),
                Arguments.of(
                        sound.get().u64(table, first + 24, first).u32(first + 4, 5), List.of(1, 0, 2), "size fields"),
                Arguments.of(sound.get().u64(table, 0).u32(first, 99), List.of(1, 2), "FRAMES_LOST"),
                Arguments.of(sound.get().u64(table + 8, first + 34).u32(first + 24, 99), List.of(0, 2), "FRAMES_LOST"),
                Arguments.of(sound.get().u64(table + 8, 0).u32(first, 99), List.of(0, 1, 2), "size fields"),
                Arguments.of(
                        new Cine(5692).counted("note", 3).u64(table + 8, 0).u32(first + 8, 0),
                        List.of(0, 1, 2),
                        "size fields"),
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

    @Test
    void findsALostOffsetBetweenTheSpotChecksOfALargeFile() throws IOException {
        String[] pixels = IntStream.rangeClosed(1, 100)
                .mapToObj(value -> "%02x00".formatted(value).repeat(8))
                .toArray(String[]::new);
        Stored file = Stored.of(
                new Cine(5692).images("", pixels).u64(SETUP + 5692 + 8 * 50, 0).length(65 << 20));
        assertThat(images(file)).isEqualTo(IntStream.range(0, 100).boxed().toList());
        assertThat(file.warnings()).contains("found by their order");
    }

    @Test
    void bareImagesHaveNoAnnotationToShowOrLose() throws IOException {
        Stored file = Stored.of(new Cine(FULL).counted("", 2));
        assertThat(file.reader().frameFields(0)).doesNotContainKey("annotation");
        assertThat(file.convert(Target.of("ser", null)).said()).doesNotContain("annotation");
    }
}
