package dev.rawreel.format.avi;

import static dev.rawreel.testing.Riff.avi;
import static dev.rawreel.testing.Riff.chunk;
import static dev.rawreel.testing.Riff.frame;
import static dev.rawreel.testing.Riff.header;
import static dev.rawreel.testing.Riff.join;
import static dev.rawreel.testing.Riff.list;
import static dev.rawreel.testing.Riff.palette;
import static dev.rawreel.testing.Riff.text;
import static dev.rawreel.testing.Riff.video;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.codec.CodecIds;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.restore.RewriteCheck;
import dev.rawreel.fuzz.FuzzTargets;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading AVI files that are laid out here. */
class AviLayoutTest {
    private static final byte[] NONE = {};
    private static final byte[] A = frame("01020304");
    private static final byte[] B = frame("05060708");
    private static final byte[] C = frame("090A0B0C");

    private static byte[] grey(int frames) {
        return video("Y800", 8, 4, 1, frames, NONE);
    }

    private static List<Integer> firstSamples(Stored file) throws IOException {
        return file.read().frames().stream().map(frame -> frame.toIntArray()[0]).toList();
    }

    private static void assertSound(Stored file) throws IOException {
        assertThat(file.warnings()).doesNotContain("FRAMES_LOST", "IRREGULAR");
        assertThat(RewriteCheck.verify(file.open(), Job.INLINE).status()).isEqualTo(Verdict.Status.EXACT);
    }

    @ParameterizedTest
    @CsvSource({
        "'',8,3,2,04050600 01020300,mono,pal8,1 2 3 4 5 6",
        "'',8,3,-2,01020300 04050600,mono,pal8,1 2 3 4 5 6",
        "'',8,3,2,040506 010203,mono,pal8,1 2 3 4 5 6",
        "'',24,1,2,06050400 03020100,rgb,bgr24,1 2 3 4 5 6",
        "'',24,1,-2,030201 060504,rgb,bgr24,1 2 3 4 5 6",
        "'DIB ',24,1,2,06050400 03020100,rgb,bgr24,1 2 3 4 5 6",
        "'',32,1,2,060504FF 03020180,rgb,bgra,1 2 3 4 5 6",
        "'',32,1,-2,03020100 06050400,rgb,bgra,1 2 3 4 5 6",
        "Y800,8,3,2,010203 040506,mono,gray,1 2 3 4 5 6",
        "Y800,8,3,-2,01020300 04050600,mono,gray,1 2 3 4 5 6",
        "GREY,8,3,1,010203,mono,gray,1 2 3",
        "'Y8  ',8,1,3,01 02 03 EEEE,mono,gray,1 2 3",
        "'Y16 ',16,1,2,0102 FFFF,mono,gray16le,513 65535",
        "'Y16 ',16,1,2,01020000 FFFF0000,mono,gray16le,513 65535",
        "'BY8 ',8,2,2,0102 0304,bayer-unknown,bayer_unknown8,1 2 3 4",
        "BA81,8,2,2,0102 0304,bayer-bggr,bayer_bggr8,1 2 3 4",
        "RGGB,8,2,2,0102 0304,bayer-rggb,bayer_rggb8,1 2 3 4",
        "GRBG,8,2,2,0102 0304,bayer-grbg,bayer_grbg8,1 2 3 4",
        "GB16,16,2,1,0102 0304,bayer-gbrg,bayer_gbrg16le,513 1027",
        "RG12,16,2,1,0102 0304,bayer-rggb,bayer_rggb12le,513 1027"
    })
    void eachLayoutGivesItsSamples(
            String code, int bits, int width, int height, String stored, String color, String name, String samples)
            throws IOException {
        Stored file = Stored.of(avi(video(code, bits, width, height, 2, NONE), frame(stored), frame(stored)));

        assertThat(file.read().samples(1))
                .containsExactly(Arrays.stream(samples.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
        assertThat(file.reader().shape().color()).hasToString(color);
        assertThat(file.reader().header()).containsEntry("pixelFormat", name);
        assertThat(file.reader().metadata().get(MetadataKey.FRAME_RATE)).contains(30.0);
        assertSound(file);
        if (bits != 16) {
            assertThat(file.rewritten()).isEqualTo(file.bytes());
            assertThat(file.edit(Stored.frames("1")).read().frames())
                    .containsExactly(file.read().frames().get(1));
        }
    }

    @Test
    void aPaletteGivesItsValues() throws IOException {
        byte[] indexes = frame("02FF0000 00010000");
        Stored inverted = Stored.of(avi(
                video("", 8, 2, 2, 1, palette(IntStream.range(0, 256).map(i -> (255 - i) * 0x010101))), indexes));
        Stored colored = Stored.of(avi(video("", 8, 2, 2, 1, palette(IntStream.of(0x010203, 0x040506, 7))), indexes));
        Stored blank = Stored.of(avi(video("", 8, 2, 2, 1, new byte[1024]), indexes));

        assertThat(inverted.read().samples(0)).containsExactly(255, 254, 253, 0);
        assertThat(colored.read().samples(0)).containsExactly(1, 2, 3, 4, 5, 6, 0, 0, 7, 0, 0, 0);
        assertThat(blank.read().samples(0)).containsExactly(0, 1, 2, 255);
        assertThat(blank.warnings()).contains("all black");
        for (Stored file : List.of(inverted, colored, blank)) {
            assertSound(file);
            assertThat(file.rewritten()).isEqualTo(file.bytes());
            assertThat(file.edit(Stored.frames("0")).read().bits())
                    .isEqualTo(file.read().bits());
            assertThat(CodecIds.parse(file.reader().codec(0).id()))
                    .contains(file.reader().codec(0));
        }
        assertThat(colored.reader().codec(0).id()).startsWith("padded:2:palette:up:010203040506000007000000");
    }

    @Test
    void aPaletteChangeHoldsFromTheNextFrameOn() throws IOException {
        byte[] change = chunk("00pc", Bytes.hex("02 01 0000 0A141E00"));
        byte[] pixel = frame("02000000");

        Reel reel = Stored.of(avi(video("", 8, 1, 1, 3, NONE), pixel, change, pixel, pixel))
                .read();

        assertThat(reel.samples(0)).containsExactly(2, 2, 2);
        assertThat(reel.samples(2)).containsExactly(10, 20, 30);
        assertThat(Stored.of(avi(video("", 8, 1, 1, 1, NONE), pixel, change))
                        .read()
                        .shape()
                        .color())
                .isEqualTo(ColorLayout.MONO);
    }

    /** Sound comes first, so the video is stream 1. */
    private static byte[] crowded() {
        byte[] sound = chunk("00wb", new byte[5]);
        return join(
                list(
                        "AVI ",
                        header(
                                list("strl", chunk("strh", text("auds")), chunk("strf", new byte[16])),
                                video(
                                        "",
                                        8,
                                        4,
                                        1,
                                        4,
                                        palette(IntStream.range(0, 16).map(i -> i * 0x020202)))),
                        list("INFO", chunk("INAM", text("Mars\0")), chunk("ISFT", text("Cam\0"))),
                        chunk("IDIT", text("FRI MAR  1 20:15:30 2024\n\0")),
                        chunk("JUNK", new byte[7]),
                        list(
                                "movi",
                                list("rec ", sound, chunk("01dc", Bytes.hex("01020304"))),
                                chunk("JUNK", text("01db")),
                                chunk("01dc", NONE),
                                chunk("01pc", Bytes.hex("05 01 0000 32323200")),
                                list("rec ", chunk("01db", Bytes.hex("05060708")), sound)),
                        chunk("ABCD", new byte[3])),
                list("AVIX", list("movi", chunk("01db", Bytes.hex("090A0B0C")), chunk("ix01", new byte[24]))));
    }

    @Test
    void whatLiesBetweenTheFramesIsKeptOrNamed() throws IOException {
        Stored file = Stored.of(crowded());

        assertThat(firstSamples(file)).containsExactly(2, 50, 18);
        assertThat(file.reader().header())
                .containsAllEntriesOf(Map.of(
                        "title", "Mars", "software", "Cam", "creation_time", "2024-03-01 20:15:30", "emptyFrames", 1L));
        assertSound(file);
        assertThat(file.edit(Stored.frames("1:")).said())
                .contains("audio stream 0", "title", "creation_time", "the ABCD chunk", "1 dropped frame");
        Stored again = file.convert(Target.of("avi", null));
        assertThat(again.bytes()).isEqualTo(file.bytes());
        assertThat(again.said()).isEmpty();
    }

    @Property(tries = 300)
    void damageToAnyChunkEscapesAsNoUncheckedException(@ForAll Random random) throws IOException {
        byte[] bytes = crowded();
        for (int changes = random.nextInt(4); changes >= 0; changes--) {
            bytes[12 + random.nextInt(bytes.length - 12)] = (byte) (random.nextBoolean() ? random.nextInt() : 0);
        }
        FuzzTargets.recording(random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
    }

    /** The sizes of both lists are those that a writer leaves until it has finished. */
    private static Stored open(long size, int declared, byte[]... chunks) {
        Bytes start = new Bytes(avi(grey(declared)));
        return Stored.of(join(start.u32(4, size).u32(start.length() - 8, size).toArray(), join(chunks)));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 0xFFFF_FFFFL})
    void aCrashLeavesTheWholeFrames(long size) throws IOException {
        for (byte[] tail : List.of(NONE, Arrays.copyOf(C, 3), Arrays.copyOf(C, 10), new byte[5000])) {
            Stored file = open(size, 0, A, B, tail);

            assertThat(firstSamples(file)).containsExactly(1, 5);
            assertThat(file.warnings()).startsWith("FRAMES_LOST");
            assertThat(Stored.of(file.rewritten()).warnings()).isEmpty();
        }
    }

    @Test
    void aFrameThatEndsInUnwrittenSpaceIsLost() throws IOException {
        byte[] whole = chunk("00db", text("x".repeat(2000)));
        Stored file = Stored.of(avi(
                video("Y800", 8, 2000, 1, 3, NONE), whole, Arrays.copyOf(Arrays.copyOf(whole, 900), 2 * whole.length)));

        assertThat(file.warnings()).contains("only 1 of 3");
    }

    @Test
    void aPipeLeavesAWholeFileUnlessItEndsInsideAChunk() throws IOException {
        assertSound(open(0xFFFF_FFFFL, 1 << 30, A, B));
        assertThat(open(0xFFFF_FFFFL, 1 << 30, A, Arrays.copyOf(B, 10)).warnings())
                .contains("only 1 of 2");
        assertThat(open(0xFFFF_FFFFL, 1 << 30, A, Arrays.copyOf(B, 4)).warnings())
                .startsWith("FRAMES_LOST");
    }

    @Test
    void aCountIsHeldAgainstTheFrames() throws IOException {
        byte[] extended = list("odml", chunk("dmlh", new Bytes().u32(0, 5).toArray()));
        byte[] repeating = chunk(
                "idx1",
                new Bytes()
                        .text(0, "00db")
                        .u32(4, 16, 4, 4)
                        .text(16, "00db")
                        .u32(20, 0, 4, 4)
                        .toArray());

        assertThat(Stored.of(avi(grey(3), A, B)).warnings()).contains("only 2 of 3");
        assertThat(Stored.of(avi(join(grey(2), extended), A, B)).warnings()).contains("only 2 of 5");
        assertSound(Stored.of(list("AVI ", header(grey(2)), list("movi", A), repeating)));
        Stored stale = Stored.of(join(avi(grey(1), A), B, C));
        assertThat(firstSamples(stale)).containsExactly(1, 5, 9);
        assertThat(stale.warnings()).startsWith("IRREGULAR").hasLineCount(1);
        assertThat(Stored.of(join(avi(grey(1), A), avi(grey(1), B))).warnings()).contains("keep the original");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FFFFFFFF 04000000 05060708",
                "30306462 FFFFFF7F 05060708",
                "30306462 02000000 0506",
                "30306462 0C000000 05060708",
                "4A554E4B 06000000 05060708"
            })
    void theFramesBehindADamagedOneAreFound(String damaged) throws IOException {
        Stored file = Stored.of(avi(grey(4), A, Bytes.hex(damaged), C, A));

        assertThat(firstSamples(file)).containsExactly(1, 9, 1);
        assertThat(file.warnings()).contains("only 3 of 4");
    }

    @Test
    void aChunkOfOddSizeMayLackItsPadding() throws IOException {
        byte[] odd = Arrays.copyOf(frame("000203"), 11);
        Stored file = Stored.of(avi(video("Y800", 8, 3, 1, 4, NONE), odd, odd, odd, odd));

        assertThat(file.read().samples(3)).containsExactly(0, 2, 3);
        assertSound(file);
    }

    @ParameterizedTest
    @CsvSource({"MJPG,24,4", "YUY2,16,8", "'',16,8"})
    void otherPixelsAreLeftToTheDecoder(String code, int bits, int bytes) {
        AviFormat format = new AviFormat((source, options) -> {
            throw source.error("decoded");
        });
        byte[] file = avi(video(code, bits, 4, 1, 1, NONE), chunk("00dc", new byte[bytes]));

        assertThatThrownBy(() -> format.open(new MemorySource("in", file), Options.NONE))
                .hasMessage("in: decoded");
    }

    @ParameterizedTest
    @CsvSource({"Y800,2", "'',2", "Y800,9", "'',9"})
    void aFirstChunkOfAnotherSizeCostsOnlyItself(String code, int bytes) throws IOException {
        Stored file = Stored.of(avi(
                video(code, 8, 4, 1, 3, NONE), chunk("00db", new byte[bytes]), frame("01020304"), frame("05060708")));

        assertThat(firstSamples(file)).containsExactly(1, 5);
        assertThat(file.warnings()).contains("only 2 of 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Y800", ""})
    void bytesAfterEveryFrameStayOutOfThePicture(String code) throws IOException {
        byte[] longer = frame("0102030405060708" + "ff".repeat(5));
        Stored file = Stored.of(avi(video(code, 8, 4, -2, 2, NONE), longer, longer));

        assertThat(file.read().samples(1)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(file.warnings()).contains("follow the last row");
    }

    @ParameterizedTest
    @CsvSource({"Y800,16", "'',16", "Y800,12", "'',32"})
    void aSurplusThatMayFollowEachRowIsRefused(String code, int bytes) {
        byte[] longer = chunk("00db", new byte[bytes]);

        assertThatThrownBy(() -> Stored.of(avi(video(code, 8, 4, 2, 2, NONE), longer, longer))
                        .read())
                .hasMessageContaining(bytes / 2 + " bytes for each row of 4");
    }

    @Test
    void aCodeOfEightBitsOverSixteenIsRefused() {
        assertThatThrownBy(() -> Stored.of(avi(video("Y800", 16, 2, 1, 1, NONE), frame("01020304")))
                        .read())
                .hasMessageContaining("means 8 bits");
    }

    @Test
    void zerosAtTheEndOfAFileWithoutAnIndexAreReported() throws IOException {
        assertThat(Stored.of(avi(video("Y800", 8, 4, 1, 2, NONE), frame("01020304"), frame("05000000")))
                        .warnings())
                .contains("FRAMES_LOST", "ends in zeros");
    }
}
