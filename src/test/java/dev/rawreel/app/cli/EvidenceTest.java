package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Captures;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file shows of its rate, its count and its scale outweighs what one field says or leaves out. */
class EvidenceTest extends InFolder {

    private Path seq(String name, double rate, LongStream micros) throws IOException {
        return write(
                name,
                Captures.seq(Captures.SEQ_MONO, 8, 6, (frame, x, y) -> x + frame, micros.toArray())
                        .f64(584, rate));
    }

    private Map<?, ?> header(String name) throws IOException {
        return (Map<?, ?>) Run.info(file(name)).get("header");
    }

    /** An 8 by 6 image with further cards, each a keyword, an equals sign and a value. */
    private Path fits(String cards) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String card : ("SIMPLE=T BITPIX=8 NAXIS=2 NAXIS1=8 " + cards).split(" ", -1)) {
            text.append(String.format(
                    Locale.ROOT, card.contains("'") ? "%-8s= %-70s" : "%-8s= %20s" + " ".repeat(50), (Object[])
                            card.split("=", -1)));
        }
        return write(
                "in.fits",
                new Bytes()
                        .text(0, String.format(Locale.ROOT, "%-2880s", text + "END"))
                        .length(5760));
    }

    private Calibration calibration(String name) throws IOException {
        try (Recording recording = Rawreel.open(file(name))) {
            return recording.frame(0).info().calibration().orElseThrow();
        }
    }

    private static double at(Axis axis, int index) {
        return axis.offset() + (index - axis.element()) * axis.delta();
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 70, 200})
    void aGapDoesNotSaveAFalseRate(double declared) throws IOException {
        Random random = new Random(1);
        Path input = seq(
                "in.seq",
                declared,
                LongStream.range(0, 40).map(i -> (i < 20 ? i : i + 50) * 10_000 + random.nextInt(4000)));

        assertThat(Run.ok("convert", input, file("out.cine")).err()).contains("but its times show");

        assertThat(read("out.cine").metadata().get(MetadataKey.FRAME_RATE).orElse(100.0))
                .isBetween(99.5, 100.5);
        assertThat(((Number) header("out.cine").get("FrameRate")).intValue()).isBetween(97, 103);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.seq", "out.cine", "out.fits", "out.tif", "out.avi"})
    void aJoinOfDifferentRatesHasNone(String output) throws IOException {
        Path fast = seq("a/fast.seq", 100, LongStream.range(0, 200).map(i -> i * 10_000));
        Path slow = seq("a/slow.seq", 50, LongStream.range(100, 300).map(i -> i * 20_000));

        assertThat(Run.ok("convert --bit-depth 8", fast, slow, file(output)).err())
                .contains("different frame rates");

        assertThat(read(output).metadata().get(MetadataKey.FRAME_RATE)).isEmpty();
    }

    @Test
    void playersGetTheRateThatIrregularStampsSuggest() throws IOException {
        Random random = new Random(1);
        long[] micros = random.longs(200, 2000, 18_000).toArray();
        Arrays.parallelPrefix(micros, Long::sum);

        Run run = Run.ok("convert --bit-depth 8", seq("in.seq", 0, LongStream.of(micros)), file("out.avi"));
        Run.ok("convert", file("out.avi"), file("copy.avi"));

        assertThat(run.err()).contains("will show about", "--set frameRate=N");
        assertThat(Bytes.view(bytes("out.avi")).getInt(32))
                .as("microseconds a frame")
                .isBetween(9000, 11_000);
        assertThat(read("out.avi").metadata().get(MetadataKey.FRAME_RATE)).isEmpty();
        assertThat(file("copy.avi")).hasSameBinaryContentAs(file("out.avi"));
    }

    @ParameterizedTest
    @CsvSource({"2,2,3,room for 3 more frames", "0,0,4,hold data", "5,0,4,table of offsets has zeros"})
    void elementsWithoutOffsetsAreNamed(int valid, int listed, int exit, String cause) throws IOException {
        byte[] whole = Files.readAllBytes(generate("whole.esd", "--frames 5"));
        int table = Bytes.view(whole).getInt(22);
        byte[] zeros = new byte[4 * (5 - listed)];
        Path input = write(
                "in.esd",
                new Bytes(whole).u32(18, valid).put(table + 4 * listed, zeros).put(table + 20 + 4 * listed, zeros));

        assertThat(Run.rawreel("convert", input, file("out.fits")).expect(exit).err())
                .contains(cause);
    }

    @Test
    void aCineWithoutOffsetsIsNotCalledCut() throws IOException {
        byte[] whole = Files.readAllBytes(generate("whole.cine", "--frames 5"));
        int table = Bytes.view(whole).getInt(32);
        Bytes padded =
                new Bytes(whole).length(table).put(table + 512, Arrays.copyOfRange(whole, table + 40, whole.length));

        Run.rawreel("convert", write("in.cine", padded), file("out.ser")).fails(4, "table of offsets has zeros");
    }

    @Test
    void hyperSpysAxesKeepTheirUnitsAndOffsets() throws IOException, InterruptedException {
        Tools.python(folder, "tifffile", """
        import numpy, tifffile
        tags = [(65003, 's', 0, 'eV'), (65004, 's', 0, 'nm')]
        tags += [(tag, 'd', 1, value) for tag, value in ((65006, 280), (65007, 10), (65009, 0.5), (65010, 2))]
        tifffile.imwrite('in.tif', numpy.zeros((6, 8), 'u2'), extratags=tags, metadata=None,
                         description='ImageJ=1.11a\\nunit=eV', resolution=(2, 0.5, 'NONE'))
        """);

        assertThat(Run.ok("convert", file("in.tif"), file("out.fits")).err()).doesNotContain("AxisOffset");
        Run.ok("convert --crop 2,1,4,4", file("out.fits"), file("out.tif"));

        assertThat(header("out.fits").get("CRVAL1")).hasToString("280");
        assertThat(Tools.python(folder, "tifffile", """
        import tifffile
        with tifffile.TiffFile('out.tif') as file:
            tags = file.pages[0].tags
            print(*(tags[i].value for i in (65003, 65004, 65006, 65007, 65009, 65010)), file.imagej_metadata['yunit'])
        """)).endsWith("eV nm 281.0 12.0 0.5 2.0 nm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CD1_1=0.5 CD1_2=0 CD2_2=3 CDELT1=7", "PC1_1=0.25 PC2_2=3 CDELT1=2", "CDELT1=0.5 CDELT2=3"})
    void aDiagonalMatrixIsACalibration(String matrix) throws IOException {
        Path input = fits("NAXIS2=6 CUNIT1='eV' CUNIT2='m' CRPIX1=1 CRVAL1=280 CRPIX2=1 " + matrix);

        assertThat(Run.ok("convert", input, file("out.tif")).err()).doesNotContain("CD", "PC", "CRVAL");

        assertThat(at(calibration("out.tif").x(), 2)).isEqualTo(281);
        assertThat(at(calibration("out.tif").y(), 0)).isEqualTo(15);
    }

    @Test
    void aTableNamesOnlyTheCardsThatItLoses() throws IOException {
        String axis = "NAXIS2=1 CTYPE1='ENERGY' CUNIT1='eV' CRPIX1=1 CRVAL1=280 CD1_1=0.5";

        Run.ok("convert --strict", fits(axis), file("out.csv"));

        assertThat(file("out.csv")).content().contains("\n280.5,0\n");
        assertThat(Run.ok("convert", fits(axis + " CD1_2=0.1"), file("skew.csv"))
                        .err())
                .contains("CRVAL1");
    }

    @Test
    void aFlipSettlesTheRowOrderAndKeepsEachPixelsColor() throws IOException {
        Path input = fits("NAXIS2=6 BAYERPAT='RGGB'");

        assertThat(Run.ok("convert", input, file("a.ser")).err()).contains("--flip v");
        assertThat(Run.ok("convert --flip v", input, file("b.ser")).err()).doesNotContain("--flip v");

        assertThat(read("b.ser").shape().color()).hasToString("bayer-gbrg");
    }

    @Test
    void aColorPictureNamesNoMosaic() throws IOException {
        Run.ok("convert --debayer", fits("NAXIS2=6 BAYERPAT='RGGB' COLORTYP='RGGB'"), file("out.fits"));

        assertThat(new String(bytes("out.fits"), StandardCharsets.ISO_8859_1)).doesNotContain("RGGB");
    }

    @ParameterizedTest
    @CsvSource({"21000,3,only 6 of 10", "32600,0,found by their order", "33200,0,found by their order"})
    void aCutStackIsCountedByItsDescription(int length, int exit, String warning)
            throws IOException, InterruptedException {
        Tools.python(folder, "tifffile", """
        import numpy, tifffile
        tifffile.imwrite('whole.tif', numpy.arange(16000, dtype='u2').reshape(10, 40, 40), imagej=True)
        """);
        Path cut = write("cut.tif", new Bytes(bytes("whole.tif")).length(length));

        assertThat(Run.rawreel("convert", cut, file("out.ser")).expect(exit).err())
                .contains(warning);
        assertThat(Run.hash(file("out.ser")).equals(Run.hash(file("whole.tif"))))
                .isEqualTo(exit == 0);
    }
}
