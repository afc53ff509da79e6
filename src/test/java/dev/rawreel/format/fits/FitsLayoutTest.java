package dev.rawreel.format.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** FITS files laid out from the standard. */
class FitsLayoutTest {

    static String header(String... cards) {
        String text = Stream.of(cards)
                .map(card -> card.split("=", 2))
                .map(card -> card.length == 1 ? card[0] : "%-8s= %s".formatted(card[0], card[1]))
                .map("%-80s"::formatted)
                .collect(Collectors.joining());
        return "%-2880s".formatted(text + "END");
    }

    static Stored image(String hex, String... more) {
        List<String> cards = new ArrayList<>(List.of("SIMPLE=T"));
        cards.addAll(List.of(more));
        return Stored.of(new Bytes()
                .text(0, header(cards.toArray(String[]::new)))
                .hex(2880, hex)
                .length(5760));
    }

    @Test
    void plioHoldsUnsignedSamplesWithoutTheirOffset() throws IOException {
        String table = "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=8 NAXIS2=1 PCOUNT=26 GCOUNT=1 TFIELDS=1"
                + " TTYPE1='COMPRESSED_DATA' TFORM1='1PI(13)' ZIMAGE=T ZTILE1=2 ZTILE2=1 ZCMPTYPE='PLIO_1'"
                + " ZBITPIX=16 ZNAXIS=2 ZNAXIS1=2 ZNAXIS2=1 BZERO=32768";
        // After the list's header, each value is set in two words and put out by a third.
        Stored file = Stored.of(new Bytes()
                .text(0, header("SIMPLE=T", "BITPIX=8", "NAXIS=0"))
                .text(2880, header(table.split(" ")))
                .hex(5760, "0000000D 00000000 0000 0007 FF9C 000D 0000 0000 0000 1002 0000 4001 1C40 0009 4001")
                .length(8640));
        assertThat(file.read().samples(0)).containsExactly(2, 40000);
    }

    @Test
    void readsAForeignImageAndKeepsItsBytes() throws IOException {
        Stored file = image(
                "8001 8002 8003 FFFF",
                "BITPIX=16",
                "NAXIS=2",
                "NAXIS1=2",
                "NAXIS2=2",
                "BZERO=3.2768D4",
                "ROWORDER='BOTTOM-UP'",
                "BAYERPAT='RGGB'",
                "XBAYROFF=1",
                "DATE-OBS='2024-03-01'",
                "TIME-OBS='12:00:00.5'",
                "EXPOSURE=2.5 / seconds",
                "OBJECT='M 57'",
                "CRPIX1=1.5",
                "FLAT=T",
                "HISTORY stacked",
                "XPIXSZ=3.8",
                "FPS=0");
        Reel reel = file.read();
        assertThat(reel.shape()).isEqualTo(Reel.words(2, 2).withColor(ColorLayout.BAYER_GRBG));
        assertThat(file.warnings()).contains("GUESS", "follows Siril");
        assertThat(reel.samples(0)).containsExactly(3, 32_767, 1, 2);
        assertThat(reel.info(0)).hasToString("[2024-03-01T12:00:00.500Z, PT2.5S]");
        assertThat(reel.metadata())
                .hasToString("[exposure=PT2.5S, pixelSize=PixelSize[widthMicrons=3.8, heightMicrons=3.8]]");
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().length(2888)).rewritten()).isEqualTo(file.bytes());
        Stored cropped = file.edit(Stored.crop(0, 0, 1, 1));
        assertThat(cropped.reader().header())
                .containsAllEntriesOf(
                        Map.of("OBJECT", "M 57", "FLAT", true, "HISTORY", List.of("stacked"), "CRPIX1", 1.5));
        assertThat(cropped.read().shape().color()).isEqualTo(ColorLayout.BAYER_GRBG);
        assertThat(file.edit(Stored.set("exposure", "4")).read().info(0).exposure())
                .contains(Duration.ofSeconds(4));
        assertThat(file.convert(Target.of("ser", null)).said()).contains("OBJECT, CRPIX1, FLAT, FPS, HISTORY");
    }

    @Test
    void threePlanesAreColorUnlessTheUserSaysOtherwise() throws IOException {
        Stored file = image(
                "01 02 03 04 05 06",
                "BITPIX=8",
                "NAXIS=3",
                "NAXIS1=1",
                "NAXIS2=2",
                "NAXIS3=3",
                "DATE-OBS='2024-03-01T12:00:00'");
        assertThat(file.read().samples(0)).containsExactly(1, 3, 5, 2, 4, 6);
        assertThat(file.warnings()).contains("--bayer none", "--flip v");
        Reel cube = file.with(Options.NONE.with(ReadOptions.BAYER, ColorLayout.MONO))
                .read();
        assertThat(cube.times()).containsExactly("none", "none", "none");
        assertThat(cube.metadata().get(MetadataKey.START_TIME)).contains(Reel.NOON);
    }

    @Test
    void takesEveryImageExtensionAsAFrame() throws IOException {
        Bytes bytes = new Bytes().text(0, header("SIMPLE=T", "BITPIX=8", "NAXIS=0"));
        for (String kind : List.of("IMAGE", "TABLE", "IMAGE")) {
            int at = bytes.length();
            bytes.text(
                            at,
                            header(
                                    "XTENSION='" + kind + "'",
                                    "BITPIX=-32",
                                    "NAXIS=1",
                                    "NAXIS1=1",
                                    "PCOUNT=0",
                                    "GCOUNT=1"))
                    .hex(at + 2880, "3FC00000")
                    .length(at + 5760);
        }
        assertThat(Stored.of(bytes).read().frames())
                .hasSize(2)
                .containsOnly(Frame.of(FrameShape.spectrum(1, SampleType.FLOAT32), new float[] {1.5f}));
        assertThat(Stored.of(bytes).edit(Edits.NONE).said()).contains("the extension 1");
        assertThat(Stored.of(bytes.length(bytes.length() + 3)).warnings()).contains("3 bytes at the end");
        assertThatThrownBy(Stored.of(bytes.length(2880))::reader).hasMessageContaining("holds no image");
    }

    @Test
    void refusesLongSamplesByName() {
        assertThatThrownBy(image("", "BITPIX=64", "NAXIS=1", "NAXIS1=1")::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("64-bit integers");
    }

    @Test
    void writesACubeWithATableOfTimes() throws IOException {
        Stored file = Stored.write(Reel.counting(Reel.words(2, 1).withColor(ColorLayout.BAYER_GRBG), 3), "fits");
        assertThat(file.text().replaceAll(" +", " "))
                .startsWith(
                        "SIMPLE = T BITPIX = 16 NAXIS = 3 NAXIS1 = 2 NAXIS2 = 1 NAXIS3 = 3 EXTEND = T BZERO = 32768 BSCALE = 1 CTYPE3 = 'FRAME '"
                                + " ROWORDER= 'TOP-DOWN' BAYERPAT= 'GRBG ' DATE-OBS= '2024-03-01T12:00:00.000' TIMESYS = 'UTC ' END");
        assertThat(Arrays.copyOfRange(file.bytes(), 2880, 2884)).isEqualTo(Bytes.hex("8002 8003"));
        assertThat(file.text().substring(3 * 2880 + 37)).startsWith("2024-03-01T12:00:01.000      ");
        assertThat(file.bytes()).hasSize(4 * 2880);
    }

    @Test
    void aUsersTextCannotBreakACard() throws IOException {
        String text = "Zoë's\nEND     \u001B" + "long ".repeat(30) + "tail";
        Stored file = Stored.write(Reel.counting(Reel.words(1, 1), 1).with(MetadataKey.DESCRIPTION, text), "fits");
        assertThat(file.text().substring(0, 2880)).matches("[ -~]*").contains("LONGSTRN");
        assertThat(file.read().metadata().get(MetadataKey.DESCRIPTION))
                .contains("Zoe's?END     ?" + "long ".repeat(30) + "tail");
        assertThat(file.said()).contains("some characters of description");
    }

    @Test
    void saysHowACutFileEnds() throws IOException {
        Stored cube = image("01 02 03 04", "BITPIX=8", "NAXIS=3", "NAXIS1=1", "NAXIS2=1", "NAXIS3=4");
        assertThat(Stored.of(cube.edited().length(2884)).warnings()).contains("padding at the end");
        assertThat(Stored.of(cube.edited().length(2883)).warnings()).contains("only 3 of 4");
        assertThat(cube.convert(Target.of("tiff", null)).said()).doesNotContain("other FITS keywords");
    }

    @Test
    void extensionsMayDifferInShape() throws IOException {
        Bytes bytes = image("01", "BITPIX=8", "NAXIS=1", "NAXIS1=1")
                .edited()
                .text(5760, header("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=1", "NAXIS1=2", "PCOUNT=0", "GCOUNT=1"))
                .hex(8640, "02 03")
                .length(11_520);
        assertThat(Stored.of(bytes).read().samples(1)).containsExactly(2, 3);
        assertThatThrownBy(() -> Stored.of(bytes).convert(Target.of("ser", null)))
                .isInstanceOf(RefusedException.class);
        assertThat(Stored.of(bytes.length(8641)).warnings()).contains("only 1 of 2");
    }

    @ParameterizedTest
    @CsvSource({
        "2,TOP-DOWN,0,other,bayer-rggb",
        "2,TOP-DOWN,1,other,bayer-gbrg",
        "2,BOTTOM-UP,0,other,bayer-rggb",
        "2,BOTTOM-UP,0,Siril v1.2.0,bayer-gbrg",
        "3,BOTTOM-UP,0,other,bayer-rggb",
        "2,BOTTOM-UP,1,other,bayer-gbrg",
        "2,BOTTOM-UP,0,Siril v1.0.6,bayer-rggb"
    })
    void namesTheBayerPatternFromTheTopRow(int height, String order, int offset, String program, String color)
            throws IOException {
        Stored file = image(
                "",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=2",
                "NAXIS2=" + height,
                "BAYERPAT='RGGB'",
                "ROWORDER='" + order + "'",
                "YBAYROFF=" + offset,
                "PROGRAM='" + program + "'");
        assertThat(file.read().shape().color()).hasToString(color);
    }

    @ParameterizedTest
    @CsvSource({"1,NAXIS = 1 NAXIS1 = 5 EXTEND", "2,NAXIS = 3 NAXIS1 = 5 NAXIS2 = 1 NAXIS3 = 2 EXTEND"})
    void aSpectrumHasNoNeedlessAxis(int frames, String axes) throws IOException {
        FrameShape shape = FrameShape.spectrum(5, SampleType.UINT8);
        Stored file = Stored.write(Reel.counting(shape, frames), "fits");
        assertThat(file.text().replaceAll(" +", " ")).contains(axes);
        assertThat(file.read().shape()).isEqualTo(shape);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aSingleFrameHasItsTimeAndExposureInTheStandardCards() throws IOException {
        Reel reel = Reel.counting(Reel.words(1, 1), 1)
                .withInfos(i -> FrameInfo.EMPTY.withExposure(Duration.ofMillis(2500)))
                .with(MetadataKey.START_TIME, Reel.NOON);
        assertThat(Stored.write(reel, "fits").text().substring(0, 2880).replaceAll(" +", " "))
                .contains("EXPTIME = 2.5", "DATE-OBS= '2024-03-01T12:00:00.000'");
    }

    @ParameterizedTest
    @CsvSource({
        "2016-12-31T23:59:60.5,UTC,leap second",
        "last night,UTC,does not understand",
        "2024-13-01T00:00:00,UTC,does not understand",
        "2024-01-01T00:00:00,TDB,time scale TDB",
        "2024-01-01,UTC,",
        "2024-01-01T00:00:00,TAI,"
    })
    void warnsOfADateThatGivesNoTime(String date, String scale, @Nullable String why) throws IOException {
        Stored file =
                image("01", "BITPIX=8", "NAXIS=1", "NAXIS1=1", "DATE-OBS='" + date + "'", "TIMESYS='" + scale + "'");
        if (why == null) {
            assertThat(file.warnings()).isEmpty();
        } else {
            assertThat(file.warnings()).contains("DATE-OBS", why);
        }
    }
}
