package dev.rawreel.format.cine;

import static dev.rawreel.format.cine.Cine.FULL;
import static dev.rawreel.format.cine.Cine.NOON;
import static dev.rawreel.format.cine.Cine.SETUP;
import static dev.rawreel.format.cine.Cine.withEveryBlock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.Target;
import dev.rawreel.format.BadPixelMarks;
import dev.rawreel.format.FormatReader;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields and blocks of a CINE that is new, trimmed, joined, packed or unpacked. */
class CineWritingTest {

    private static List<Long> numbers(Stored file) throws IOException {
        return file.read().frames().stream()
                .map(frame -> frame.info().frameNumber().orElseThrow())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {5692, 10_412, FULL})
    void steppingKeepsEveryPerFrameBlockTheNumbersAndTheRate(int setupLength) throws IOException {
        // The stamps are 1 ms apart, as the rate says.
        Stored file = Stored.of(withEveryBlock(setupLength)
                .counted("note", 4)
                .u32(SETUP + 812, 50, -50, 34)
                .u32(
                        SETUP + setupLength + 8,
                        3,
                        Cine.NOON,
                        4_294_966,
                        Cine.NOON,
                        8_589_933,
                        Cine.NOON,
                        12_884_900,
                        Cine.NOON));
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
        assertThat(((BadPixelMarks) reader).countFlagged(0, Bytes.view(Bytes.hex("358953709B FFFF6FDFFC"))))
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
                .containsEntry("EnableCrop", 1L);
        Stored p12 = Stored.of(unpacked).convert(Target.of("cine", "p12l"));
        assertThat(((BadPixelMarks) p12.reader()).countFlagged(0, Bytes.view(Bytes.hex("FE0FE1 000000 000000 000FFF"))))
                .isEqualTo(2);
    }

    @Test
    void packingRefusesWhatItCannotHold() throws IOException {
        Reel reel = Reel.of(Frame.of(Reel.words(4, 1), new int[] {2, 5, 3, 4096}));
        for (String encoding : List.of("p10", "p12l")) {
            assertThatThrownBy(() -> Stored.write(reel, Target.of("cine", encoding)))
                    .isInstanceOf(RefusedException.class)
                    .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                    .contains("--lossy");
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

    @ParameterizedTest
    @CsvSource({"::1,5692", "1::1,5692", "1::2,10684", "::2,10684"})
    void aSetupGrowsOnlyForAFieldThatIsNeeded(String range, long length) throws IOException {
        assertThat(Stored.of(new Cine(5692).counted("", 4))
                        .edit(Stored.frames(range))
                        .reader()
                        .header())
                .containsEntry("Length", length);
    }

    @Test
    void theTriggerFollowsFromNumberAndRateOrElseIsTheStart() throws IOException {
        Reel reel = Reel.counting(Reel.words(4, 2), 3);
        for (long first : List.of(-3L, 0L, 1L)) {
            assertThat(Stored.write(reel.withInfos(i -> reel.info(i).withFrameNumber(first + i)), "cine")
                            .reader()
                            .header())
                    .containsEntry("TriggerTime", Reel.NOON.minusSeconds(first).toString());
        }
        Reel untimed = reel.withInfos(i -> FrameInfo.EMPTY).with(MetadataKey.START_TIME, Reel.NOON);
        assertThat(Stored.write(untimed, "cine").reader().header()).containsEntry("TriggerTime", Reel.NOON.toString());
    }

    @Test
    void saysWhatTheHeaderCannotHold() throws IOException {
        Reel reel = Reel.of(Frame.of(Reel.words(4, 1), new int[] {1, 2, 3, 4}));
        assertThat(Stored.write(reel, Target.of("cine", "p12l")).said())
                .contains("bit depth")
                .doesNotContain("frameRate");
        assertThat(Stored.write(reel.with(MetadataKey.EXPOSURE, Duration.ofHours(2)), "cine")
                        .said())
                .contains("exposure");
        assertThat(Stored.write(reel.withInfos(i -> FrameInfo.EMPTY.withFrameNumber(1L << 40)), "cine")
                        .said())
                .contains("frame numbers");
    }

    @Test
    void joiningKeepsTheBlocksOfTheFirstFilesFramesOnly() throws IOException {
        Stored first = Stored.of(withEveryBlock(FULL).counted("", 4));
        Stored joined = Stored.join("cine", first, Stored.of(new Cine(FULL).counted("", 1)));
        assertThat(joined.reader().frameFields(3)).isEqualTo(first.reader().frameFields(3));
        assertThat(joined.reader().frameFields(4)).containsEntry("rangeData", "0000");
    }

    @Test
    void theOldExposureAndGammaFieldsAgreeWithTheNew() throws IOException {
        Stored file = Stored.of(new Cine(5692).counted("", 3).u32(SETUP + 820, 100));
        assertThat(file.edit(Stored.frames("::2")).reader().header()).containsEntry("fGamma", 10f);
        assertThat(file.edit(Stored.set("exposure", "0.002")).reader().header())
                .containsEntry("ShutterNs", 2_000_000L)
                .containsEntry("Shutter", 2000L);
    }
}
