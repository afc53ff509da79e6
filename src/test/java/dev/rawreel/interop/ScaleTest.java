package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.Calibration;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.SeriesAxis;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ImageJ, HyperSpy and astropy find our scale, unit, interval and scan where they look by default. */
class ScaleTest {
    private static final Path IMAGEJ = Path.of("/usr/share/java/ij.jar");

    @TempDir
    Path folder;

    private static Reel calibrated(FrameShape shape, int frames, Axis x, Axis y) {
        return Reel.counting(shape, frames).withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(x, y)));
    }

    private Object[] samples(String format) throws IOException {
        Axis step = new Axis(0, 3e-9, 0, "meters");
        Axis reciprocal = new Axis(0, 4e7, 0, "1/m");
        List<Reel> reels = List.of(
                calibrated(Reel.words(4, 2), 1, new Axis(0, 2e-12, 0, "m"), new Axis(0, 5e-12, 0, "m")),
                calibrated(Reel.words(4, 2), 1, reciprocal, reciprocal),
                Reel.counting(Reel.words(4, 2), 3)
                        .with(MetadataKey.PIXEL_SIZE, new PixelSize(2.5, 2.5))
                        .with(MetadataKey.FRAME_RATE, 25.0),
                calibrated(FrameShape.spectrum(8, SampleType.UINT16), 6, new Axis(100, 0.5, 0, "eV"), Axis.INDEX)
                        .with(
                                MetadataKey.SERIES_AXES,
                                List.of(new SeriesAxis(3, "Position", step), new SeriesAxis(2, "Position", step))));
        List<Path> files = new ArrayList<>();
        for (Reel reel : reels) {
            files.add(Files.write(
                    folder.resolve(files.size() + "." + format),
                    Stored.write(reel, format).bytes()));
        }
        return files.toArray();
    }

    /** What ImageJ prints for each file, given the arguments of printf. */
    private List<String> inImageJ(String printed, Object... files) throws Exception {
        Tools.require(Files.exists(IMAGEJ), "imagej");
        Path source = Files.writeString(folder.resolve("Read.java"), """
                public class Read {
                    public static void main(String[] names) {
                        for (String name : names) {
                            ij.ImagePlus image = ij.IJ.openImage(name);
                            ij.measure.Calibration scale = image.getCalibration();
                            System.out.printf(java.util.Locale.ROOT, %s);
                        }
                    }
                }
                """.formatted(printed));
        List<String> command = new ArrayList<>(List.of(
                Run.JAVA,
                "-Djava.awt.headless=true",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                IMAGEJ.toString(),
                source.toString()));
        command.addAll(Run.arguments(files));
        return Run.program(folder, command).expect(0).out().lines().toList();
    }

    @Test
    void imageJ() throws Exception {
        assertThat(inImageJ("""
                "%.4f %.4f %s %.2f %dx%d %.0f%n", scale.pixelWidth, scale.pixelHeight,
                scale.getUnit(), scale.frameInterval, image.getNSlices(), image.getNFrames(),
                image.getStack().getProcessor(image.getStackSize()).getf(1)
                """, samples("tif")))
                .containsExactly(
                        "0.0020 0.0050 nm 0.00 1x1 3",
                        "0.0400 0.0400 1/nm 0.00 1x1 3",
                        "2.5000 2.5000 micron 0.04 1x3 23",
                        "0.5000 1.0000 eV 0.00 3x2 53");
    }

    /** A spectrum from -20 eV, the same flipped, and a picture with its origin inside. */
    private Object[] withOrigins() throws IOException {
        Reel spectrum =
                calibrated(FrameShape.spectrum(8, SampleType.UINT16), 1, new Axis(-20, 0.5, 0, "eV"), Axis.INDEX);
        Path rising = Files.write(
                folder.resolve("rising.tif"), Stored.write(spectrum, "tiff").bytes());
        Path falling = folder.resolve("falling.tif");
        assertThat(Run.ok("convert --flip h", rising, falling).err()).contains("ImageJ cannot show");
        Axis side = new Axis(-4e-9, 2e-9, 0, "m");
        Path picture = Files.write(
                folder.resolve("picture.tif"),
                Stored.write(calibrated(Reel.words(4, 6), 1, side, side), "tiff")
                        .bytes());
        return new Object[] {rising, falling, picture};
    }

    @Test
    void imageJFindsTheOrigin() throws Exception {
        assertThat(inImageJ("""
                "%.1f %.1f %.1f %s%n", scale.getX(0), scale.getX(2), scale.getY(0, image.getHeight()), scale.getUnit()
                """, withOrigins()))
                .containsExactly("-20.0 -19.0 0.0 eV", "0.0 2.0 0.0 pixel", "-4.0 0.0 6.0 nm");
    }

    @Test
    void hyperSpyFindsTheOriginAndTheSign() throws Exception {
        assertThat(Tools.python(folder, "hyperspy", """
                import sys, hyperspy.api
                for name in sys.argv[1:3]:
                    axis = hyperspy.api.load(name).axes_manager._axes[-1]
                    print('%g %g %s' % (axis.axis[0], axis.axis[-1], axis.units))
                """, withOrigins()))
                .containsExactly("-20 -16.5 eV", "-16.5 -20 eV");
    }

    @Test
    void hyperSpy() throws Exception {
        assertThat(Tools.python(folder, "hyperspy", """
                import sys, hyperspy.api
                for name in sys.argv[1:]:
                    axes = hyperspy.api.load(name).axes_manager._axes
                    print(*('%d:%g+%g%s' % (a.size, a.offset, a.scale, a.units.replace(chr(0xB5), 'u')) for a in axes if a.size > 1))
                """, samples("tif")))
                .containsExactly(
                        "2:0+0.005nm 4:0+0.002nm",
                        "2:0+0.041/nm 4:0+0.041/nm",
                        "3:0+0.04s 2:0+2.5um 4:0+2.5um",
                        "2:0+3nm 3:0+3nm 8:100+0.5eV");
    }

    @Test
    void astropyTakesWorldCoordinates() throws Exception {
        assertThat(Tools.python(folder, "astropy", """
                import sys
                from astropy import wcs
                from astropy.io import fits
                for name in sys.argv[1:3] + sys.argv[4:]:
                    image = fits.open(name)[0]
                    world = wcs.WCS(image.header)
                    print(image.data.shape, *('%g' % v for v in world.pixel_to_world_values(*[1] * world.naxis)))
                """, samples("fits")))
                .containsExactly("(2, 4) 2e-12 0", "(2, 4) 4e+07 0", "(2, 3, 8) 100.5 3e-09 3e-09");
    }
}
