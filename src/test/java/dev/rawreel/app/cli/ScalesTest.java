package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An output states a scale only where it is true, and names the one that it leaves out. */
class ScalesTest extends InFolder {

    private Path spectrum(String name, Axis axis) throws IOException {
        return write(
                name,
                Reel.counting(FrameShape.spectrum(2, SampleType.UINT16), 1)
                        .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(axis, Axis.INDEX))));
    }

    /** Each axis is its size, and its start and step in nm. */
    @ParameterizedTest
    @CsvSource({
        "12x1, 2::2, esd, 5:4+4",
        "12x1, 3:7, fits, 4:6+2",
        "4x3, 4:12, tif, 4:0+2 2:4+-2",
        "4x3, 1::2, esd, 2:2+4 3:6+-2",
        "4x3, 4:8, fits, 4:0+2",
        "4x3, 1::8, esd, 2:6+-4",
        "4x3, 0:6, esd, ''",
        "4x3, 0::5, tif, ''"
    })
    void evenRowsAndColumnsOfAScanAreAScan(String grid, String frames, String format, String axes) throws IOException {
        Path scan = generate("a.esd", "--size 8 --frames 12 --scan-step 2nm --scan " + grid);
        Run run = Run.ok("convert --frames " + frames, scan, file("b." + format));
        assertThat(read("b." + format).metadata().get(MetadataKey.SERIES_AXES).orElse(List.of()).stream()
                        .filter(each -> each.axis().unit().equals("meters"))
                        .map(each -> String.format(
                                Locale.ROOT,
                                "%d:%d+%d",
                                each.size(),
                                Math.round(each.axis().offset() * 1e9),
                                Math.round(each.axis().delta() * 1e9)))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(axes);
        assertThat(run.err().contains("seriesAxes")).isEqualTo(axes.isEmpty());
    }

    @Test
    void unequalStepsAreKeptByFitsAndNamedForTiff() throws IOException {
        Path scan = generate("a.esd", "--size 8 --frames 6 --scan 3x2 --scan-step 2x5nm");
        Run.rawreel("convert --strict", scan, file("b.tif")).fails(2, "unequal steps");
        Run.ok("convert", scan, file("b.fits"));
        assertThat(read("b.fits").metadata().get(MetadataKey.SERIES_AXES))
                .isEqualTo(read("a.esd").metadata().get(MetadataKey.SERIES_AXES));
    }

    @Test
    void noSpectrumIsListedUnderAnothersAxis() throws IOException {
        Path first = spectrum("a.tif", new Axis(0, 10, 0, "eV"));
        Path second = spectrum("b.tif", new Axis(500, 10, 0, "eV"));
        Run.ok(
                "convert",
                first,
                second,
                spectrum("c.tif", new Axis(500, 10, 0, "eV")),
                spectrum("d.tif", new Axis(1, 2, 0, "\u00B5s")),
                file("all.csv"));
        assertThat(Files.readAllLines(file("all.csv")))
                .containsExactly(
                        "energy (eV),frame 0,energy (eV) from frame 1,frame 1,frame 2,x (\u00B5s) from frame 3,frame 3",
                        "0,2,500,2,2,1,2",
                        "10,3,510,3,3,3,3");
        for (String name : List.of("all.fits", "all.tif")) {
            assertThat(Run.ok("convert", first, second, file(name)).err()).contains("differs between frames");
            assertThat(Stored.of(bytes(name)).text()).doesNotContain("CDELT1", "unit=");
        }
        assertThat(Run.ok("convert", first, second, file("all.esd")).err()).contains("HyperSpy");
        assertThat(read("all.esd").info(1).calibration().orElseThrow().x().offset())
                .isEqualTo(500);
    }

    @Test
    void anEsdHasItsOwnUnitsOrNoScale() throws IOException {
        Run.ok("convert", spectrum("a.tif", new Axis(1, 0.01, 0, "keV")), file("a.esd"));
        assertThat(read("a.esd").info(0).calibration().orElseThrow().x()).isEqualTo(new Axis(1000, 10, 0, "eV"));
        assertThat(Run.ok("convert", spectrum("b.tif", new Axis(1, 0.01, 0, "s")), file("b.esd"))
                        .err())
                .contains("a calibration in s");
        assertThat(read("b.esd").info(0).calibration()).isEmpty();
        Run.ok("convert --to esd", file("b.esd"), file("a.esd"), file("c_1.ser"));
        assertThat(read("c_1.ser").info(1).calibration().orElseThrow().x().delta())
                .isEqualTo(10);
    }

    @Test
    void aNewScaleTakesAPngsOldOneAway() throws IOException {
        byte[] plain = Files.readAllBytes(write("a.png", Reel.counting(Reel.words(2, 2), 1)));
        byte[] chunk = Bytes.hex("70485973 00000B13 00000B13 01");
        CRC32 sum = new CRC32();
        sum.update(chunk);
        Files.write(
                file("a.png"),
                ByteBuffer.allocate(plain.length + 21)
                        .put(plain, 0, 33)
                        .putInt(9)
                        .put(chunk)
                        .putInt((int) sum.getValue())
                        .put(plain, 33, plain.length - 33)
                        .array());
        assertThat(Run.ok("convert --scale 2nm", file("a.png"), file("b.png")).err())
                .contains("pHYs");
        assertThat(Stored.of(bytes("b.png")).text()).doesNotContain("pHYs");
        Run.ok("convert --crop 0,0,1,1", file("a.png"), file("c.png"));
        assertThat(Stored.of(bytes("c.png")).text()).contains("pHYs");
    }

    @Test
    void anEsdSpectrumThatHyperSpyWouldTakeForEnergiesSaysSo() throws IOException {
        assertThat(Run.ok("convert --to esd", spectrum("a.tif", new Axis(0, 2, 0, "nm")), file("a_1.ser"))
                        .err())
                .contains("for eV");
    }
}
