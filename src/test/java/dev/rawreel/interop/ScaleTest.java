package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
    void hyperSpyTakesAnEsdsUnitFromItsEmi() throws Exception {
        Object[] tiffs = samples("tif");
        Run.ok("convert --to esd", tiffs[0], folder.resolve("real_1.ser"));
        Run.ok("convert --to esd", tiffs[1], folder.resolve("diff_1.ser"));
        Run.ok("convert --to esd --crop 1,0,2,2", folder.resolve("diff_1.ser"), folder.resolve("crop_2.ser"));
        Run.ok("convert --to esd --scale 7nm", folder.resolve("diff_1.ser"), folder.resolve("scaled_1.ser"));
        Run.ok("convert --to esd --frames 0:3:2", tiffs[3], folder.resolve("row_1.ser"));
        assertThat(Tools.python(folder, "hyperspy", """
                import sys, hyperspy.api
                for name in 'real', 'diff', 'crop', 'scaled', 'row':
                    axes = hyperspy.api.load(sys.argv[1] + '/' + name + '.emi').axes_manager._axes
                    print(*('%d:%g %s' % (a.size, a.scale, a.units) for a in axes))
                """, folder))
                .containsExactly(
                        "2:0.005 nm 4:0.002 nm",
                        "2:0.04 1 / nm 4:0.04 1 / nm",
                        "2:0.04 1 / nm 2:0.04 1 / nm",
                        "2:7 nm 4:7 nm",
                        "2:6 nm 8:0.5 eV");
    }

    @Test
    void weReadTheScalesThatHyperSpyWrites() throws Exception {
        Tools.python(folder, "hyperspy", """
                import sys, numpy, hyperspy.api
                for name, unit, depth in ('a', '1 / nm', 's'), ('b', chr(0xB5) + 'm', 'nm'):
                    stack = hyperspy.api.signals.Signal2D(numpy.ones((3, 2, 4), 'uint16'))
                    for axis, units in zip(stack.axes_manager._axes, (depth, unit, unit)):
                        axis.scale, axis.units = 0.1234567891, units
                    stack.save(sys.argv[1] + '/' + name + '.tif')
                """, folder);
        Reel first = Stored.of(Files.readAllBytes(folder.resolve("a.tif"))).read();
        Reel second = Stored.of(Files.readAllBytes(folder.resolve("b.tif"))).read();
        assertThat(first.info(0).calibration().orElseThrow().x()).isEqualTo(new Axis(0, 1.234567891e8, 0, "1/m"));
        assertThat(second.info(0).calibration().orElseThrow().y()).isEqualTo(new Axis(0, 1.234567891e-7, 0, "m"));
        assertThat(Stream.of(first, second)
                        .map(reel -> reel.metadata()
                                .get(MetadataKey.SERIES_AXES)
                                .orElseThrow()
                                .get(0)
                                .axis()))
                .containsExactly(new Axis(0, 0.1234567891, 0, "s"), new Axis(0, 1.234567891e-10, 0, "m"));
    }

    @Test
    void weReadPlainWorldAxesThatAstropyWrites() throws Exception {
        Tools.python(folder, "astropy", """
                import sys, numpy
                from astropy.io import fits
                for name, more in ('plain', {'PC1_1': 1.0}), ('turned', {'CROTA2': 30.0}), ('log', {'CTYPE1': 'WAVE-LOG'}):
                    header = fits.Header(dict(CUNIT1='nm-1', CUNIT2='nm**(-1)', CDELT1=0.05, CDELT2=0.05, CRPIX1=3, **more))
                    fits.writeto(sys.argv[1] + '/' + name + '.fits', numpy.ones((2, 4), 'uint16'), header)
                """, folder);
        Path plain = folder.resolve("plain.fits");
        assertThat(Stored.of(Files.readAllBytes(plain))
                        .read()
                        .info(0)
                        .calibration()
                        .orElseThrow()
                        .x())
                .isEqualTo(new Axis(-1e8, 5e7, 0, "1/m"));
        assertThat(Run.info(folder.resolve("turned.fits")).get("scale")).isNull();
        assertThat(Run.info(folder.resolve("log.fits")).get("scale")).isNull();
        Run.ok("convert --strict", plain, folder.resolve("copy.fits"));
        assertThat(folder.resolve("copy.fits")).hasSameBinaryContentAs(plain);
        Run.ok("convert --strict --crop 1,0,2,2", plain, folder.resolve("crop.fits"));
        assertThat(Stored.of(Files.readAllBytes(folder.resolve("crop.fits")))
                        .read()
                        .info(0)
                        .calibration()
                        .orElseThrow()
                        .x())
                .isEqualTo(new Axis(-5e7, 5e7, 0, "1/m"));
        Run.ok("convert --scale 2nm", plain, folder.resolve("scaled.fits"));
        assertThat(Run.info(folder.resolve("scaled.fits"))).containsEntry("scale", "2 nm per pixel");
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
