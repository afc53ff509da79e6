package dev.rawreel.format.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.convert.Target;
import dev.rawreel.format.esd.EmiFuzzing;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scale, interval and description that a TIFF gives other programs. */
class TiffScaleTest {
    private static final Target TIFF = Target.of("tiff", null);
    private static final String XML = "<ObjectInfo><FrameTime>0.4</FrameTime><Odd a=\"1\"/></ObjectInfo>";

    @TempDir
    Path folder;

    private static Stored picture(double step, String unit) throws IOException {
        Axis axis = new Axis(0, step, 0, unit);
        return Stored.write(
                Reel.counting(Reel.words(2, 2), 1)
                        .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(axis, axis))),
                "tiff");
    }

    private static List<Double> resolutions(Stored file) throws IOException {
        TiffReader reader = (TiffReader) file.reader();
        List<Double> resolutions = new ArrayList<>();
        for (int frame = 0; frame < reader.frameCount(); frame++) {
            resolutions.add(reader.scaleTags(frame).get(0).number(0));
        }
        return resolutions;
    }

    /** Six frames with stamps in whole seconds, beside an .emi file. */
    private Path series(double secondsApart, byte[] emi) throws IOException {
        Files.write(folder.resolve("a.emi"), emi);
        Reel reel = Reel.counting(Reel.words(2, 2), 6)
                .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds((long) (i * secondsApart))));
        return Files.write(folder.resolve("a_1.ser"), Stored.write(reel, "esd").bytes());
    }

    private String converted(String options, Path input) throws IOException {
        Path output = folder.resolve(input.getFileName() + ".tif");
        Run.ok("convert --force " + options, input, output);
        return Stored.of(Files.readAllBytes(output)).text();
    }

    @Test
    void noPageGivesItsScaleForOthersThatDiffer() throws IOException {
        Stored joined =
                Stored.join("tiff", picture(2e-9, "m"), picture(8e-9, "m"), picture(1e-6, "m"), picture(4e7, "1/m"));
        assertThat(resolutions(joined)).containsExactly(1.0, 1.0, 1.0, 1.0);
        assertThat(joined.text()).doesNotContain("unit=");
        assertThat(joined.read().info(1).calibration().orElseThrow().x()).isEqualTo(new Axis(0, 8e-9, 0, "m"));
        assertThat(joined.said()).contains("differs between frames").doesNotContain("cannot hold");
        assertThat(joined.rewritten()).isEqualTo(joined.bytes());
        assertThat(Stored.join("tiff", picture(2e-9, "m"), picture(2e-9, "m")).said())
                .isEmpty();
    }

    @Test
    void aLongStepKeepsItsDigits() throws IOException {
        assertThat(resolutions(picture(30, "m"))).containsExactly(1 / 3e7);
        assertThat(resolutions(picture(250, "m"))).containsExactly(0.004);
    }

    @Test
    void norDoesASensorsPixel() throws IOException {
        Reel reel = Reel.counting(Reel.words(2, 2), 1);
        Stored joined = Stored.join(
                "tiff",
                Stored.write(reel.with(MetadataKey.PIXEL_SIZE, new PixelSize(2, 2)), "fits"),
                Stored.write(reel.with(MetadataKey.PIXEL_SIZE, new PixelSize(4, 4)), "fits"));
        assertThat(resolutions(joined)).containsExactly(1.0, 1.0);
        assertThat(resolutions(joined.convert(Stored.frames("1:2"), TIFF))).containsExactly(0.25);
        assertThat(joined.convert(Target.of("fits", null)).said()).contains("the later pages' pixelSize");
    }

    @Test
    void aCutOrStoppedScanIsNoTimeSeries() throws IOException {
        SeriesAxis side = new SeriesAxis(3, "Position", new Axis(0, 1e-9, 0, "meters"));
        Reel stopped = Reel.counting(Reel.words(2, 2), 8)
                .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusMillis(40L * i)));
        assertThat(Stored.write(stopped, "tiff").text()).contains("finterval=");
        Stored scan = Stored.write(stopped.with(MetadataKey.SERIES_AXES, List.of(side, side)), "tiff");
        assertThat(scan.text()).doesNotContain("finterval");
        assertThat(scan.said()).contains("only rawreel finds its steps");
        assertThat(scan.convert(Stored.frames("0:5"), TIFF).text()).doesNotContain("finterval");
    }

    @Test
    void theIntervalIsTheEmisFrameTimeOrNone() throws IOException {
        assertThat(converted("--strict", series(0.4, EmiFuzzing.sample(XML)))).contains("finterval=0.4\n");
        assertThat(converted("--frames 0:6:2", series(0.4, EmiFuzzing.sample(XML))))
                .contains("finterval=0.8\n");
        assertThat(converted("--strict", series(3, EmiFuzzing.sample(XML)))).doesNotContain("finterval");
        assertThat(converted("--strict", series(1, EmiFuzzing.sample("")))).doesNotContain("finterval");
    }

    @Test
    void theEmisXmlTravelsAndItsOwnDataIsNamed() throws IOException {
        byte[] emi = EmiFuzzing.sample(XML);
        Path series = series(0.4, emi);
        assertThat(converted("--strict", series)).contains("source.EmiXml=" + XML);
        assertThat(converted("--strict --crop 0,0,1,1", folder.resolve("a_1.ser.tif")))
                .contains("source.EmiXml=" + XML, "finterval=0.4\n");
        assertThat(Run.ok("convert", series, folder.resolve("a.fits")).err()).contains("EmiXml");
        series(
                0.4,
                new Bytes(emi)
                        .hex(emi.length - 2, "B0490000 01220700 01000000 AA 0000 0000")
                        .toArray());
        assertThat(Run.ok("convert", series, folder.resolve("b.tif")).err()).contains("the data that only a.emi holds");
    }

    @Test
    void takesAnotherProgramsOrigin() {
        Calibration calibration = ImageJHeader.parse("ImageJ=1.53\nunit=m\nxorigin=4\nyorigin=1\n")
                .orElseThrow()
                .calibration(2, 2, 0, 0, 10)
                .orElseThrow();
        assertThat(calibration).isEqualTo(new Calibration(new Axis(-8, 2, 0, "m"), new Axis(-2, -2, 9, "m")));
    }

    @Test
    void eachAxisHasItsOwnUnit() {
        ImageJHeader header = ImageJHeader.parse("ImageJ=1.53\nslices=2\nunit=nm\nyunit=um\nzunit=mm\nspacing=3\n")
                .orElseThrow();
        assertThat(header.calibration(0.5, 0.5, 0, 0, 3))
                .contains(new Calibration(new Axis(0, 5e-10, 0, "m"), new Axis(0, 5e-7, 0, "m")));
        assertThat(header.metadata(2).get(MetadataKey.SERIES_AXES))
                .contains(List.of(new SeriesAxis(2, "Slice", new Axis(0, 3e-3, 0, "m"))));
        assertThat(ImageJHeader.parse("ImageJ=1.53\nunit=nm\nyunit=sec\n")
                        .orElseThrow()
                        .calibration(0.5, 0.5, 0, 0, 3))
                .contains(new Calibration(new Axis(0, 5e-10, 0, "m"), new Axis(0, 0.5, 0, "sec")));
    }
}
