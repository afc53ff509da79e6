package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a conversion says about what it loses, and where scale and axes go. */
class AccountingTest extends InFolder {
    private static final Axis ENERGY = new Axis(-20, 0.2, 0, "eV");

    private Path spectra() throws IOException {
        return write(
                "s_1.esd",
                Reel.counting(FrameShape.spectrum(200, SampleType.INT32), 2)
                        .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(ENERGY, Axis.INDEX))));
    }

    @Test
    void theReadmesFirstCommandIsSilent() {
        Run run = Run.ok("convert --strict", Catalog.FIXTURES.resolve("seq/planet.seq"), file("planet.ser"));
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"1,false", "1.005,false", "1.1,true"})
    void aRateIsLostOnlyIfTheTimesSayOtherwise(double rate, boolean lost) throws IOException {
        Path in = write("in.seq", Reel.counting(Reel.words(2, 2), 5).with(MetadataKey.FRAME_RATE, rate));
        assertThat(Run.ok("convert", in, file("out.ser")).err().contains("frameRate"))
                .isEqualTo(lost);
    }

    @Test
    void aBatchSaysARepeatedWarningOnceWithItsCount() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            generate("in/" + name + ".seq", "--frames 1");
        }
        Run run = Run.ok("batch --to ser", file("in"), file("out"));
        assertThat(run.out() + run.err()).containsOnlyOnce("Siril");
        assertThat(run.err()).contains("a.seq and 2 more (3 files): Siril").containsOnlyOnce("cannot hold");
    }

    @Test
    void aBatchCanUpdateAFirstReleasesTiff() throws IOException {
        Files.copy(
                Catalog.FIXTURES.resolve("tiff/uncompressed.tif"),
                Files.createDirectory(file("in")).resolve("a.tif"));
        Files.copy(
                Catalog.FIXTURES.resolve("released/0.1.0/uncompressed.tif"),
                Files.createDirectory(file("out")).resolve("a.tif"));
        assertThat(statuses(Run.rawreel("batch --to tiff", file("in"), file("out"))))
                .containsExactly("outdated");
        assertThat(statuses(Run.ok("batch --to tiff --update", file("in"), file("out"))))
                .containsExactly("converted");
        assertThat(Run.hash(file("out/a.tif")))
                .isEqualTo(Run.hash(Catalog.FIXTURES.resolve("released/0.1.0/uncompressed.tif")));
    }

    @Test
    void bigTiffComesWithAWordOnImageJ() throws IOException {
        assertThat(Run.ok("convert --tiff-version big", generate("in.ser", "--seed 1"), file("out.tif"))
                        .err())
                .contains("ImageJ 1.53 cannot open");
    }

    @Test
    void aCropMovesASpectrumsOffset() throws IOException {
        Run.ok("convert --crop 100,0,50,1", spectra(), file("out.esd"));
        assertThat(read("out.esd").info(0).calibration().map(Calibration::x)).contains(new Axis(0, 0.2, 0, "eV"));
    }

    @Test
    void spectraGoToCsvWithTheirEnergies() throws IOException {
        assertThat(Run.ok("convert", spectra(), file("out.csv")).err()).contains("the unit is a guess");
        assertThat(Files.readAllLines(file("out.csv")))
                .hasSize(201)
                .startsWith("energy (eV),frame 0,frame 1", "-20,2,12", "-19.8,3,13");
        Run.rawreel("convert", generate("in.ser", "--seed 1"), file("no.csv")).fails(2, "CSV is for spectra");
        Run.rawreel("convert --reversible", file("s_1.esd"), file("no.csv")).fails(2, "never read back");
    }

    @Test
    void aDescriptionWithoutItsSeriesIsReportedAsNotConverted() throws IOException {
        Files.writeString(Files.createDirectory(file("in")).resolve("a.emi"), "JK\0\2\0\0\0\0");
        assertThat(statuses(
                        Run.rawreel("batch --to tiff", file("in"), file("out")).expect(1)))
                .containsExactly("failed");
        Files.copy(spectra(), file("in/a_1.ser"));
        assertThat(Run.info(file("in/a.emi"))).containsEntry("frames", 2);
        Files.copy(file("s_1.esd"), file("in/a_2.ser"));
        Run.rawreel("convert", file("in/a.emi"), file("a.tif")).fails(2, "a_1.ser, a_2.ser");
    }

    @Test
    void aCalibratedPreviewHasABarOfTheRightLength() throws IOException {
        Axis pixel = new Axis(0, 2e-9, 0, "m");
        Path in = write(
                "in.esd",
                Reel.counting(Reel.words(200, 200), 1)
                        .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(pixel, pixel))));
        Run.ok("preview", in, file("out.png"));
        int[] row = ImageIO.read(file("out.png").toFile()).getRGB(4, 190, 58, 1, null, 0, 58);
        // 100 nm are 50 pixels.
        assertThat(Arrays.stream(row).filter(color -> color == -1).count()).isEqualTo(50);
    }

    @Test
    void helpHasNoDoubledPercentSign() {
        assertThat(Run.ok("convert --help").out()).contains("With %04d").doesNotContain("%%");
    }
}
