package dev.rawreel.format.esd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The unit of a written series, as its readers will work it out. */
@Reach.Checked
class EsdPropertiesTest {
    private static final List<String> MODES = List.of("TEM Image", "TEM Diffraction", "STEM nP", "STEM Diffraction");

    /** HyperSpy takes a camera or a scan in STEM mode for diffraction, and otherwise goes by the mode's name. */
    @Property(tries = 120)
    void theModeIsReplacedAndNamedExactlyIfHyperSpyWouldGetAnotherUnit(
            @ForAll boolean reciprocal, @ForAll Random random) throws IOException {
        String mode = MODES.get(random.nextInt(MODES.size()));
        boolean camera = random.nextInt(4) == 0;
        List<SeriesAxis> axes = random.ints(1 + random.nextInt(2), 1, 3)
                .mapToObj(size -> random.nextInt(3) == 0
                        ? new SeriesAxis(size, "Number", Axis.INDEX)
                        : new SeriesAxis(size, "Position", new Axis(0, 1e-9, 0, "meters")))
                .toList();
        Reel reel = Reel.counting(
                        Reel.words(2, 2),
                        axes.stream().mapToInt(SeriesAxis::size).reduce(1, (a, b) -> a * b))
                .with(MetadataKey.SERIES_AXES, axes);
        boolean scan = axes.get(0).size() > 1 && !axes.get(0).axis().unit().isEmpty();
        boolean stays = reciprocal == (mode.startsWith("STEM") ? camera || scan : mode.endsWith("Diffraction"));
        Reach.both("stays", stays);
        Reach.both("a scan decides", mode.startsWith("STEM") && scan && !camera);

        try (Folder folder = Folder.create()) {
            Files.write(
                    folder.resolve("in.emi"),
                    EmiFuzzing.sample(
                            "<ObjectInfo><ExperimentalDescription><Root><Data><Label>Mode</Label><Value>" + mode
                                    + "</Value><Unit/></Data></Root></ExperimentalDescription><AcquireInfo>"
                                    + (camera ? "<CameraNamePath>Orius</CameraNamePath>" : "")
                                    + "</AcquireInfo></ObjectInfo>"));
            Run run = Run.ok(
                    "convert --to esd --list-losses --set observer=Bo --scale " + (reciprocal ? "0.05/nm" : "2nm"),
                    Files.write(
                            folder.resolve("in_1.ser"),
                            Stored.write(reel, "esd").bytes()),
                    folder.resolve("out_1.ser"));

            assertThat(Stored.of(Files.readAllBytes(folder.resolve("out.emi"))).text())
                    .contains(
                            "<Label>Mode</Label><Value>" + (stays ? mode : reciprocal ? "Diffraction" : "Image") + "<")
                    .contains(reciprocal ? "Reciprocal Space" : "Real Space");
            assertThat(run.err().contains("Mode")).as(run.err()).isEqualTo(!stays);
            assertThat(run.err()).doesNotContain("observer", "instrument", "calibration's unit");
        }
    }

    @Property(tries = 150)
    void withoutAnEmiTheUnitIsNamedExactlyIfTheSizeSuggestsAnother(@ForAll boolean spectrum, @ForAll Random random)
            throws IOException {
        String unit = spectrum && random.nextBoolean() ? "eV" : "m";
        int power = List.of(-15, -14, -9, -4, -3, -2, 2, 3, 4, 13, 14).get(random.nextInt(11));
        Axis axis = new Axis(0, Double.parseDouble((random.nextBoolean() ? "1e" : "-1e") + power), 0, unit);
        Reel reel = Reel.counting(spectrum ? FrameShape.spectrum(2, SampleType.UINT16) : Reel.words(2, 2), 1)
                .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(axis, spectrum ? Axis.INDEX : axis)));
        String suggested = spectrum
                ? (Math.abs(power) <= 3 ? "eV" : "")
                : power >= -14 && power <= -3 ? "m" : power >= 3 && power <= 13 ? "1/m" : "";
        Reach.both("kept", suggested.equals(unit));

        Stored file = Stored.write(reel, "esd");

        assertThat(file.read().info(0).calibration().orElseThrow().x().unit()).isEqualTo(suggested);
        assertThat(file.said().contains("calibration's unit")).isEqualTo(!suggested.equals(unit));
    }

    /** Readers find an .emi only beside a name that ends in a number, and without one they take any picture for metres. */
    @Property(tries = 100)
    void aNameGetsANumberExactlyIfItsReciprocalUnitWouldOtherwiseBeLost(
            @ForAll boolean reciprocal, @ForAll boolean numbered, @ForAll Random random) throws IOException {
        String unit = random.nextBoolean() ? "1/m" : "m";
        Axis axis = new Axis(0, unit.equals("m") ? 1e-9 : 1e9, 0, unit);
        Reel reel = Reel.counting(Reel.words(2, 2), 1)
                .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(axis, axis)));
        String format = random.nextBoolean() ? "esd" : "tiff";
        boolean described = random.nextBoolean();
        try (Folder folder = Folder.create()) {
            Path input = folder.resolve("in_1.ser");
            Rawreel.write(reel.frames())
                    .format(FileFormat.named(format).orElseThrow())
                    .writeTo(input);
            if (!described) {
                Files.deleteIfExists(folder.resolve("in.emi"));
            }
            boolean guessedAlready = format.equals("esd") && !described && unit.equals("1/m");
            Reach.both("guessed already", guessedAlready);

            try (Inputs inputs = Inputs.open(List.of(input), Options.NONE)) {
                FrameSource frames = inputs.edited(
                        new Edits(Options.NONE.withText(Edits.SCALE, reciprocal ? "0.05/nm" : "2nm")), Job.INLINE);

                assertThat(Formats.named("esd").nameEnding(numbered ? "out_2" : "out", frames))
                        .isEqualTo(reciprocal && !numbered && !guessedAlready ? "_1" : "");
            }
        }
    }
}
