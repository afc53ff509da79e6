package dev.rawreel.format.sbig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SBIG files laid out from the specification, and as other programs write its header. */
class SbigLayoutTest {

    private static final String HEADER = """
            ST-7 Image
            File_version = 3
            Data_version = 1
            Exposure = 123
            Focal_length = 110.000
            Aperture = 80.0000
            Response_factor = 2000.000
            Note = M57, a = b
            Background = -5
            Range = 1495
            Height = 1
            Width = 3
            Date = 09/28/97
            Time = 23:22:07
            Exposure_state = 293
            Temperature = -5.23
            Number_exposures = 2
            Each_exposure = 62
            History = DC_A!
            Observer = -
            X_pixel_size = 0.0090
            Y_pixel_size = 0.0068
            Pedestal = 40
            E_gain = 2.30
            User_1 = CCDOPS 3.68á2
            User_2 = -
            User_3 = Exposure = 1.234, Each_exposure = 0.617
            User_4 = Y2KYear = 1997
            Filter = Red
            Readout_mode = 1
            Track_time = 10
            Sat_level = 65535
            End
            """;

    private static Stored file(String header) {
        return Stored.of(new Bytes().text(0, header).u16(2048, 7, 8, 65_535));
    }

    private static Stored strict(String header) {
        return file(header.replace("\n", "\n\r") + "\u001A");
    }

    @Test
    void readsEveryParameter() throws IOException {
        Stored file = strict(HEADER);
        Reel reel = file.read();
        assertThat(reel.samples(0)).containsExactly(7, 8, 65_535);
        assertThat(reel.info(0)).hasToString("[1997-09-28T23:22:07Z, PT1.234S]");
        assertThat(reel.metadata())
                .hasToString(
                        "[instrument=ST-7, description=M57, a = b, filter=Red, exposure=PT1.234S, electronGain=2.3, temperature=-5.23,"
                                + " pixelSize=PixelSize[widthMicrons=9.0, heightMicrons=6.8]]");
        assertThat(file.reader().header())
                .containsEntry("Focal_length", 110.0)
                .containsEntry("User_1", "CCDOPS 3.68á2")
                .containsEntry("Date", "09/28/97")
                .containsEntry("Camera", "ST-7")
                .containsEntry(
                        "History_in_words",
                        List.of("dark subtracted", "cropped", "constant added", "co-added", "unknown step !"))
                .containsEntry(
                        "Exposure_state_in_words",
                        List.of(
                                "anti-blooming low",
                                "double correlated sampling on",
                                "DC restore off",
                                "auto bias on"));
        assertThat(file.reader().header().get("Units").toString())
                .contains("Aperture=square inch")
                .doesNotContain("Note");
        assertThat(file.warnings()).contains("--input-zone");
    }

    static Stream<String> looseHeaders() {
        return Stream.of(
                HEADER,
                HEADER.replace("\n", "\r\n"),
                HEADER.replace("\n", "\r"),
                HEADER.replace(" = ", "=").replace("a=b", "a = b"),
                HEADER.replace(" = 1", "  =\t1").replace("\n", "  \n\n"),
                HEADER.replace("Width", "WIDTH")
                        .replace("X_pixel_size", "x pixel Size")
                        .replace("Image", "IMAGE")
                        .replace("KYear", "Kyear"),
                HEADER.replaceAll("(?<=\\d)\\.(?=\\d)", ","),
                HEADER.replace("End\n", ""),
                HEADER + "Width = 9\n",
                "ï»¿" + HEADER,
                HEADER.replace("Observer = -", "Observer ="),
                HEADER.replace("Sat_level", "KindImg"),
                HEADER.replace("User_4", "Shiftime"),
                HEADER + " ".repeat(2048 - HEADER.length()));
    }

    @ParameterizedTest
    @MethodSource("looseHeaders")
    void aLooselyWrittenHeaderGivesTheSameResultAndIsKept(String header) throws IOException {
        assertThat(file(header).read()).isEqualTo(strict(HEADER).read());
        assertThat(file(header).rewritten()).isEqualTo(file(header).bytes());
    }

    @ParameterizedTest
    @CsvSource({
        "01/02/85,3:04:05,2085-01-02T03:04:05Z",
        "01/02/86,03:04,1986-01-02T03:04:00Z",
        "1/2/104,12:04:05 AM,2004-01-02T00:04:05Z",
        "01-02-2004,1:04:05 pm,2004-01-02T13:04:05Z",
        "2004-01-02,03:04:05.25,2004-01-02T03:04:05.250Z",
        "28/09/97,03:04:05,none"
    })
    void readsDatesWithOnlyTheSizeBesideThem(String date, String time, String expected) throws IOException {
        Stored file = file("PixCel255 Image\nHeight=1\nWidth=3\nDate=" + date + "\nTime=" + time
                + "\nExposure=50\nUser_3=Exposure = x, Each_exposure = 1\nEnd");
        assertThat(file.read().times()).containsExactly(expected);
        assertThat(file.read().info(0).exposure()).contains(Duration.ofMillis(500));
        assertThat(file.warnings().contains("has no time")).isEqualTo(expected.equals("none"));
    }

    @Test
    void aZoneMovesTheTime() throws IOException {
        Stored zoned = strict(HEADER).with(Options.NONE.with(ReadOptions.ZONE, ZoneId.of("America/Chicago")));
        assertThat(zoned.warnings()).isEmpty();
        assertThat(zoned.edit(Edits.NONE).text()).contains("Date = 09/29/97\n\rTime = 04:22:07");
    }

    @Test
    void editsGiveTheVendorsStrictShape() throws IOException {
        Stored compressed =
                file(HEADER.replace("E_gain = 2.30", "e_gain=2,30")).convert(Target.of("sbig", "compressed"));
        assertThat(compressed.bytes())
                .isEqualTo(strict(HEADER.replace("Image", "Compressed Image"))
                        .edited()
                        .u16(2048, 6, 7, 8, 65_535)
                        .toArray());
        assertThat(strict(HEADER).edit(Stored.set("exposure", "0.003")).text())
                .contains("\rExposure = 1\n", "Each_exposure = 1\n", "Exposure = 0.003, Each_exposure = 0.0015");
        assertThat(strict(HEADER).edit(Stored.set("instrument", "")).text()).startsWith("SBIG Image");
        assertThat(strict(HEADER).edit(Stored.crop(1, 0, 2, 1)).read().samples(0))
                .containsExactly(8, 65_535);
    }

    @Test
    void aNewFileHasEveryKeyInOrderAndInventsNothing() throws IOException {
        Stored file = Stored.write(Reel.of(Frame.of(Reel.words(3, 1).withBitDepth(12), new int[3])), "sbig");
        assertThat(file.text().lines().filter(line -> !line.isEmpty()).limit(33).map(line -> line.split(" = ")[0]))
                .containsExactlyElementsOf(HEADER.replace("ST-7", "SBIG")
                        .lines()
                        .map(line -> line.split(" = ")[0])
                        .toList());
        assertThat(file.text()).contains("Note = -\n\r", "Range = 4095\n\r", "End\n\r\u001A\0");
        assertThat(file.read().metadata()).isEqualTo(Metadata.EMPTY);
        assertThat(file.read().info(0)).isEqualTo(FrameInfo.EMPTY);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.edit(Stored.set("temperature", "0")).read().metadata().get(MetadataKey.TEMPERATURE))
                .contains(0.0);
    }

    @Test
    void aUsersTextCannotAlterTheStructure() throws IOException {
        Stored file = strict(HEADER).edit(Stored.set("description", "a\nEnd\r\u001A\0Width = 1"));
        assertThat(file.read().frames()).isEqualTo(strict(HEADER).read().frames());
        assertThat(file.read().metadata().get(MetadataKey.DESCRIPTION)).contains("a End Width = 1");
        assertThat(file.said()).contains("part of description");
    }

    @Test
    void dropsOtherProgramsParametersOnlyWhenTheyDoNotFit() throws IOException {
        Function<Integer, Stored> withExtra = size -> file("ST-6 Image\nHeight=1\nWidth=3\nExtra=" + "x".repeat(size));
        assertThat(withExtra.apply(5).edit(Stored.set("filter", "L")).reader().header())
                .containsEntry("Extra", "xxxxx");
        assertThat(withExtra.apply(1900).edit(Stored.set("filter", "L")).said()).contains("other programs added");
    }

    @ParameterizedTest
    @CsvSource({"User_2 = -,User_2 = ST-2K Color", "DC_A!,Dw"})
    void singleShotColorIsAGuessThatCropsFollow(String plain, String color) throws IOException {
        Stored file = strict(
                HEADER.replace(plain, color).replace("DC_A!", "D_A!").replace("Readout_mode = 1", "Readout_mode = 0"));
        assertThat(file.read().shape().color()).isEqualTo(ColorLayout.BAYER_BGGR);
        assertThat(file.warnings()).contains("--bayer");
        Stored cropped = file.edit(Stored.crop(1, 0, 2, 1));
        assertThat(cropped.read().shape().color()).isEqualTo(ColorLayout.BAYER_GBRG);
        assertThat(cropped.text()).containsPattern("History = .*w\n");
        Stored mono = file.with(Options.NONE.with(ReadOptions.BAYER, ColorLayout.MONO))
                .edit(Edits.NONE);
        assertThat(mono.read().shape().color()).isEqualTo(ColorLayout.MONO);
        assertThat(mono.text()).doesNotContainPattern("History = .*w\n");
    }

    @Test
    void keepsARowThatAnotherEncoderWroteWastefully() throws IOException {
        Stored file = Stored.of(
                strict(HEADER.replace("Image", "Compressed Image")).edited().hex(2048, "0800 0700 800800 80FFFF"));
        assertThat(file.read().samples(0)).containsExactly(7, 8, 65_535);
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(Stored.of(file.edited().length(2060)).warnings()).contains("2 bytes at the end");
        for (int length : List.of(3, 10)) {
            assertThatThrownBy(Stored.of(file.edited().u16(2048, length))::reader)
                    .hasMessageContaining("row 0 at offset 2048");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Width = 3,Width = 2.5,Width is \"2.5\"",
        "Height = 1,Tall = 1,Height is \"\"",
        "Data_version = 1,Data_version = 2,Data_version is 2"
    })
    void namesABadParameter(String sound, String bad, String message) {
        assertThatThrownBy(strict(HEADER.replace(sound, bad))::reader)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void mapsParametersToFitsKeywordsAndBack() throws IOException {
        Stored fits = strict(HEADER).convert(Target.of("fits", null));
        assertThat(fits.reader().header())
                .containsEntry("FOCALLEN", 2794L)
                .containsEntry("APTAREA", 51_612.8)
                .containsEntry("TRAKTIME", 0.1)
                .containsEntry("CBLACK", -5L)
                .containsEntry("CWHITE", 1490L)
                .containsEntry("PEDESTAL", -60L)
                .containsEntry("EXPSTATE", "125")
                .containsEntry("SNAPSHOT", 2L)
                .containsEntry("SWMODIFY", "CCDOPS 3.68a2")
                .containsEntry("DATE-OBS", "1997-09-28T23:22:07.000")
                .containsEntry("EXPTIME", 1.234)
                .containsEntry("XPIXSZ", 9L)
                .containsEntry("CCD-TEMP", -5.23)
                .containsKey("HISTORY");
        assertThat(fits.convert(Target.of("sbig", null)).text().lines())
                .containsAll(HEADER.lines()
                        .filter(line -> !line.matches("(ST-7|History|User_[12]).*"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"wr,0,luminance", "wDq,0,one colour", "wb,0,reduced", "w,1,bins", "0,2,bins"})
    void aColorSensorGivesMonoOnceItsCellsAreMerged(String history, int mode, String evidence) throws IOException {
        Stored file = strict(HEADER.replace("User_2 = -", "User_2 = ST-2K Color")
                .replace("DC_A!", history)
                .replace("Readout_mode = 1", "Readout_mode = " + mode));

        assertThat(file.read().shape().color()).isEqualTo(ColorLayout.MONO);
        assertThat(file.reader().findings().guesses())
                .anyMatch(guess ->
                        guess.option().equals("bayer") && guess.evidence().contains(evidence));
        assertThat(file.rewritten()).isEqualTo(file.bytes());
    }

    @Test
    void refusesAHeaderlessSt4PictureByName() {
        assertThatThrownBy(Stored.of(
                        new Bytes().hex(0, "0708").text(192 * 165, "v").length(192 * 166))::reader)
                .hasMessageContaining("ST-4");
    }

    @Test
    void timesThatOtherProgramsAddedMoveOrAreNamed() throws IOException {
        Stored shifted = file(HEADER.replace("End\n", "JD = 2450720.5\nHJD = 2450720.501\nEnd\n"))
                .with(Options.NONE.with(ReadOptions.TIME_SHIFT, Duration.ofHours(1)))
                .edit(Edits.NONE);
        assertThat(shifted.text())
                .contains("Time = 00:22:07", "JD = 2450720.54166666667")
                .doesNotContain("HJD");
        assertThat(shifted.said()).endsWith("cannot hold: HJD");
    }

    /** The first line with a key counts, and a line without one means nothing. */
    @Property(tries = 60)
    void theOrderOfLinesAndLinesWithoutAKeyChangeNothing(@ForAll Random random) throws IOException {
        List<String> lines = new ArrayList<>(HEADER.lines().toList());
        Collections.shuffle(lines.subList(1, lines.size() - 1), random);
        lines.add(
                lines.size() - 1,
                lines.get(1 + random.nextInt(lines.size() - 2)).replaceFirst("=.*", "= 9"));
        for (String idle : List.of("", "= 5", "no sign")) {
            lines.add(1 + random.nextInt(lines.size() - 1), idle);
        }
        Stored file = strict(String.join("\n", lines) + "\nAfter = 1\n");

        assertThat(file.read()).isEqualTo(strict(HEADER).read());
        assertThat(file.reader().header()).isEqualTo(strict(HEADER).reader().header());
    }

    @Property(tries = 60)
    void aNumberEitherReachesAFitsFileOrIsNamed(@ForAll Random random) throws IOException {
        List<String> keys = List.of(
                "Focal_length",
                "Aperture",
                "Response_factor",
                "Background",
                "Range",
                "Exposure_state",
                "Number_exposures",
                "Each_exposure",
                "Pedestal",
                "Readout_mode",
                "Track_time",
                "Sat_level");
        String key = keys.get(random.nextInt(keys.size()));
        Stored before = strict(HEADER).convert(Target.of("fits", null));
        Stored after = strict(HEADER.replaceFirst("(?m)^" + key + " = .*", key + " = " + (3 + random.nextInt(7))))
                .convert(Target.of("fits", null));

        assertThat(after.said().contains(key))
                .as(key + ": " + after.said())
                .isEqualTo(after.text().equals(before.text()));
    }

    /** Other conventions give these keywords other meanings, so they count only with SBSTDVER. */
    @Property(tries = 60)
    void aKeywordEitherReachesAnSbigFileOrIsNamed(@ForAll boolean declared, @ForAll Random random) throws IOException {
        List<String> keys = List.of(
                "TRAKTIME", "FOCALLEN", "APTAREA", "CBLACK", "CWHITE", "PEDESTAL", "DATAMAX", "RESMODE", "RESPONSE");
        String key = keys.get(random.nextInt(keys.size()));
        String name = random.nextInt(3) == 0 ? "STRANGER" : key;
        Stored fits = strict(HEADER).convert(Target.of("fits", null));
        Bytes bytes = fits.edited().text(fits.text().indexOf("SBSTDVER"), declared ? "SBSTDVER" : "OTHERVER");
        List<Stored> results = new ArrayList<>();
        for (int value : List.of(300, 400 + random.nextInt(99))) {
            bytes.text(fits.text().indexOf("%-8s=".formatted(key)), "%-8s= %20s".formatted(name, value));
            results.add(Stored.of(bytes).convert(Target.of("sbig", null)));
        }
        boolean taken = declared && name.equals(key);

        assertThat(results.get(0).text().equals(results.get(1).text())).isEqualTo(!taken);
        assertThat(results.get(1).said().contains(name))
                .as(results.get(1).said())
                .isEqualTo(!taken);
        assertThat(results.get(1).edit(Stored.crop(1, 0, 2, 1)).said()).isEmpty();
    }
}
