package dev.rawreel.format.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards that are understood in unusual forms, and cards that are not understood at all. */
class FitsCardsTest {
    private static final Target SER = Target.of("ser", null);

    /** Four by two words, 1 to 8, and as many planes of zeros as the cards ask for. */
    private static Stored image(String... cards) {
        List<String> all = new ArrayList<>(List.of(cards));
        all.addAll(List.of("BITPIX=16", "NAXIS=2", "NAXIS1=4", "NAXIS2=2", "ROWORDER='TOP-DOWN'"));
        return FitsLayoutTest.image("0001 0002 0003 0004 0005 0006 0007 0008", all.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DATE-OBS='2024-01-01T00:00:37'          | TIMESYS='TAI'       | 2024-01-01T00:00:00Z
            DATE-OBS='2017-01-01T00:00:35'          | TIMESYS='TAI'       | 2016-12-31T23:59:59Z
            DATE-OBS='2000-01-01T12:00:00'          | TIMESYS='TT'        | 2000-01-01T11:58:55.816Z
            DATE-OBS='2024-01-01T00:00:18'          | TIMESYS='GPS'       | 2024-01-01T00:00:00Z
            DATE-OBS='2024-01-01T00:00:00'          | TIMESYS='TDB'       | none
            DATE-OBS='04/07/98'                     | TIME-OBS='14:03:03' | 1998-07-04T14:03:03Z
            DATE-OBS='2024-01-01'                   | UT='3:04:05'        | 2024-01-01T03:04:05Z
            DATE-OBS='2024-01-01'                   | OBJECT='x'          | none
            DATE-OBS='2024-01-01T20:00:00.5-0700'   | OBJECT='x'          | 2024-01-02T03:00:00.500Z
            DATE-OBS='2024-01-01T20:00:00Z[UTC]'    | OBJECT='x'          | 2024-01-01T20:00:00Z
            """)
    void givesUtcOrNamesTheDate(String date, String other, String utc) throws IOException {
        Stored file = image(date, other);
        assertThat(file.read().times()).containsExactly(utc);
        assertThat(file.convert(SER).said().contains("DATE-OBS")).isEqualTo(utc.equals("none"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "32768",
                "+32768",
                "32768.",
                "+3.276800000000E+004",
                "3.2768D+0004",
                "3.2768e4",
                "3.2768d4",
                ".32768E5",
                "327680E-001",
                "00000000000000000000000000000000032768",
                "32768.000000000000000000000000000000000E0",
                "'3.2768D4'",
                "32768/no space"
            })
    void readsEverySpellingOfANumber(String number) throws IOException {
        Stored file = image("BZERO=" + number, "EXPTIME=" + number, "CRPIX1=" + number, "BSCALE=+1.0E+000");
        assertThat(file.read().shape().sampleType()).isEqualTo(SampleType.UINT16);
        assertThat(file.read().samples(0)).startsWith(32769);
        assertThat(file.read().info(0).exposure()).contains(Duration.ofSeconds(32768));
        assertThat(file.edit(Stored.crop(1, 0, 1, 1)).reader().header()).containsEntry("CRPIX1", 32767.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BZERO=32768x", "BZERO=1E999", "BSCALE=0,5", "BZERO=3.2768 E+04", "BSCALE=T", "NAXIS1=3.5"})
    void refusesSamplesWhoseCardsAreNoNumbers(String card) {
        assertThatThrownBy(image(card)::read)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(card.substring(0, card.indexOf('=')));
    }

    @Test
    void logicalCardsCountByTheirValue() throws IOException {
        assertThat(image("GROUPS=F").read().samples(0)).startsWith(1, 2);
        assertThatThrownBy(image("GROUPS=T")::read).hasMessageContaining("random groups");
        assertThat(image("NAXIS2=1", "SPECTRUM=F").read().shape().oneDimensional())
                .isFalse();
        assertThat(image("NAXIS2=1", "SPECTRUM=T").read().shape().oneDimensional())
                .isTrue();
        Stored alone = Stored.of(new Bytes()
                .text(0, FitsLayoutTest.header("SIMPLE=T", "BITPIX=8", "NAXIS=0", "INSTRUME='Cam'"))
                .text(2880, FitsLayoutTest.header("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=1", "NAXIS1=2", "INHERIT=F"))
                .length(8640));
        assertThat(alone.read().metadata().get(MetadataKey.INSTRUMENT)).isEmpty();
        assertThat(alone.convert(SER).said()).contains("the primary header");
        assertThat(alone.edit(Edits.NONE).said()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aStartTimeThatIsSetBecomesTheDate(int frames) throws IOException {
        Stored dated = Stored.write(Reel.counting(Reel.words(2, 2), frames), "tiff")
                .convert(Stored.set("startTime", "2001-02-03T04:05:06Z"), Target.of("fits", null));
        assertThat(dated.said()).isEmpty();
        assertThat(dated.reader().header()).containsEntry("DATE-OBS", "2001-02-03T04:05:06.000");
        assertThat(dated.edit(Stored.crop(0, 0, 1, 1)).reader().header())
                .containsEntry("DATE-OBS", "2001-02-03T04:05:06.000");
    }

    @Test
    void keepsWhatItDoesNotUnderstandToTheLetter() throws IOException {
        String[] odd = {
            "GAIN='High'",
            "FILTER=3 / slot",
            "BAYERPAT='GGRGGB'",
            "JD=2458304.08545138871234",
            "UNDEF=",
            "CPLX=(1.0, 2.0)",
            "SWMODIFY='a'",
            "SWMODIFY='b'"
        };
        Stored edited = image(odd).edit(Stored.set("observer", "x"));
        assertThat(edited.said()).isEmpty();
        assertThat(edited.text()).contains(FitsLayoutTest.header(odd).substring(0, 80 * odd.length));
        assertThat(image(odd).convert(SER).said()).contains("GAIN, FILTER, BAYERPAT, JD, UNDEF, CPLX, SWMODIFY");
        assertThat(image(odd).edit(Stored.set("gain", "5")).said()).endsWith("cannot hold: GAIN");
    }

    @Test
    void takesTheCardsOfAPrimaryHeaderWithoutData() throws IOException {
        Stored file = Stored.of(new Bytes()
                .text(0, FitsLayoutTest.header("SIMPLE=T", "BITPIX=8", "NAXIS=0", "INSTRUME='Cam'", "OBJECT='M31'"))
                .text(2880, FitsLayoutTest.header("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=1", "NAXIS1=2"))
                .length(8640));
        assertThat(file.read().metadata().get(MetadataKey.INSTRUMENT)).contains("Cam");
        assertThat(file.edit(Stored.set("observer", "x")).reader().header()).containsEntry("OBJECT", "M31");
    }

    @ParameterizedTest
    @CsvSource({"TOP-DOWN,2", "BOTTOM-UP,3"})
    void aCropMovesTheReferencePixel(String order, double y) throws IOException {
        Stored file = image(
                "ROWORDER='" + order + "'", "CRPIX1=4.5", "CRPIX2=3", "CRPIX1A=1", "CRVAL1=10", "DATASEC='[1:4,1:2]'");
        Stored cropped = file.edit(Stored.crop(2, 1, 2, 1));
        assertThat(Stream.of("CRPIX1", "CRPIX2", "CRPIX1A")
                        .map(cropped.reader().header()::get)
                        .map(value -> ((Number) value).doubleValue()))
                .containsExactly(2.5, y, -1.0);
        assertThat(cropped.said()).endsWith("cannot hold: DATASEC");
        assertThat(file.edit(Stored.set("observer", "x")).said()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "CDELT2=3,CRPIX2,-1",
        "CRVAL1=5,CRPIX1,-2",
        "CTYPE1B='X',CRPIX1B,-2",
        "CD1_2A=2,CRPIX2A,-1",
        "PC2_1=1,CRPIX1,-2",
        "LTM1_1=2,LTV1,-2"
    })
    void aCropMovesAReferencePixelThatIsZeroByDefault(String card, String reference, double moved) throws IOException {
        Stored cropped = image(card).edit(Stored.crop(2, 1, 2, 1));
        assertThat(cropped.reader().header()).containsEntry(reference, moved);
        assertThat(cropped.said()).isEmpty();
    }

    @Test
    void aFlipDropsPartlyStatedCoordinatesByName(@TempDir Path folder) throws IOException {
        Path input = Files.write(
                folder.resolve("a.fits"), image("CTYPE1='X'", "CRVAL2A=4").bytes());
        assertThat(Run.ok("convert --flip h", input, folder.resolve("b.fits")).err())
                .contains("CTYPE1, CRVAL2A");
    }

    @Test
    void aSelectionDropsTheThirdAxisByName() throws IOException {
        Stored some = image("NAXIS=3", "NAXIS3=4", "CTYPE3='FREQ'", "CRVAL3=1.4E9", "CRVAL1=10")
                .edit(Stored.frames("2:4"));
        assertThat(some.said()).endsWith("cannot hold: CTYPE3, CRVAL3");
        assertThat(some.reader().header()).containsKey("CRVAL1").doesNotContainKey("CRVAL3");
    }

    @Test
    void scaledSamplesBecomeFloatsAndBlanksNaN() throws IOException {
        Frame frame = image("BSCALE=0.5", "BZERO=10", "BLANK=2").read().frames().get(0);
        assertThat(frame.shape().sampleType()).isEqualTo(SampleType.FLOAT32);
        assertThat(frame.toDoubleArray()).startsWith(10.5, Double.NaN, 11.5);
    }

    @Test
    void aBlankDoesNotCountInRescaling(@TempDir Path folder) throws IOException {
        Path in = Files.write(folder.resolve("in.fits"), image("BLANK=8").bytes());
        Run.ok("convert --rescale --bit-depth 8", in, folder.resolve("out.ser"));
        assertThat(Stored.of(Files.readAllBytes(folder.resolve("out.ser")))
                        .read()
                        .samples(0))
                .startsWith(0)
                .endsWith(255, 0);
    }

    private static final String DATED = "DATE-OBS='2020-01-01T23:30:00'";
    private static final Options HOUR_LATER = Options.NONE.with(ReadOptions.TIME_SHIFT, Duration.ofHours(1));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DATE-END='2020-01-01T23:30:10.50' / end  | DATE-END= '2020-01-02T00:30:10.50' / end
            DATE-LOC='2020-01-02T00:30:00+01:00'     | DATE-LOC= '2020-01-02T01:30:00+01:00'
            SHUTOPEN='2020-01-01 23:30:01'           | SHUTOPEN= '2020-01-02 00:30:01'
            UT='23:30:00'                            | UT      = '00:30:00'
            MJD-OBS=58849.97916666667 / days         | MJD-OBS =    58850.02083333334 / days
            JD=2458850.47916666667                   | JD      =  2458850.52083333334
            JD-OBS='2458850.5'                       | JD-OBS  = '2458850.54166666667'
            EXPSTART=5.885D4                         | EXPSTART=    58850.04166666667
            DATE='2020-01-01T23:31:00'               | DATE    = '2020-01-01T23:31:00'
            DARKDATE='2020-01-01T20:00:00'           | DARKDATE= '2020-01-01T20:00:00'
            DATAMAX=58850.1                          | DATAMAX = 58850.1
            RA='23:30:00'                            | RA      = '23:30:00'
            MJDREF=58850.0                           | MJDREF  = 58850.0
            """)
    void theCardsThatDateTheObservationMoveWithIt(String card, String moved) throws IOException {
        Stored file = image(DATED, card);
        for (Stored out : List.of(
                file.with(HOUR_LATER).edit(Edits.NONE), file.edit(Stored.set("startTime", "2020-01-02T00:30:00Z")))) {
            assertThat(out.said()).isEmpty();
            assertThat(out.text()).contains("2020-01-02T00:30:00.000", moved + " ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DATE-END='2020-01-01'       | OBJECT='x'
            DATE-AVG='last night'       | OBJECT='x'
            HJD=2458850.481             | OBJECT='x'
            TSTART=694308600.0          | OBJECT='x'
            MJD-OBS=58849.97916666667   | TIMESYS='TAI'
            CRVAL3=5.0                  | CTYPE3='TIME'
            """)
    void aTimeThatCannotBeMovedIsDroppedByName(String card, String other) throws IOException {
        String keyword = card.substring(0, card.indexOf('='));
        Stored out = image(DATED, card, other).with(HOUR_LATER).edit(Edits.NONE);
        assertThat(out.said()).contains("cannot hold: " + keyword);
        assertThat(out.reader().header()).doesNotContainKey(keyword);
    }

    @Test
    void whatFollowsFromTheTimeStaysAndIsNamed() throws IOException {
        Stored out =
                image(DATED, "LST='06:10:00'", "AIRMASS=1.2").with(HOUR_LATER).edit(Edits.NONE);
        assertThat(out.said()).endsWith("kept as they were: LST, AIRMASS");
        assertThat(out.reader().header()).containsEntry("LST", "06:10:00").containsEntry("AIRMASS", 1.2);
    }

    @Test
    void aHeaderWithoutATimeCannotBeShiftedOnlyDatedAnew() throws IOException {
        Stored file = image("DATE-OBS='2020-01-01'", "MJD-OBS=58849.0");
        Stored shifted = file.with(HOUR_LATER).edit(Edits.NONE);
        assertThat(shifted.said()).contains("has no times to shift");
        assertThat(shifted.bytes()).isEqualTo(file.bytes());
        assertThat(file.edit(Stored.set("startTime", "2021-01-01T00:00:00Z")).said())
                .contains("MJD-OBS");
    }

    @ParameterizedTest
    @CsvSource({"TIME,true", "FLUX,false"})
    void aTableOfTimesDoesNotOutliveThem(String column, boolean lost) throws IOException {
        Stored file = Stored.of(image(DATED)
                .edited()
                .text(
                        5760,
                        FitsLayoutTest.header(
                                "XTENSION='BINTABLE'", "BITPIX=8", "NAXIS=0", "TTYPE1='" + column + "'")));
        Stored out = file.with(HOUR_LATER).edit(Edits.NONE);
        assertThat(out.said().contains("the extension")).isEqualTo(lost);
        assertThat(out.text().contains("TTYPE1")).isEqualTo(!lost);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiff", "png"})
    void cardsThatTravelAsNotesMoveToo(String format) throws IOException {
        Stored file = image(DATED, "MJD-OBS=58850.0", "HJD=2458850.481", "OBJECT='x'");
        Target target = Target.of(format, null);
        for (Stored out : List.of(
                file.with(HOUR_LATER).convert(target),
                file.convert(target).with(HOUR_LATER).edit(Edits.NONE))) {
            assertThat(out.text())
                    .contains("source.MJD-OBS=58850.04166666667", "source.OBJECT=x")
                    .doesNotContain("HJD");
            assertThat(out.said()).endsWith("cannot hold: HJD");
        }
    }
}
