package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.FileFormat;
import dev.rawreel.FrameWriter;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.format.esd.EmiFuzzing;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

/** An ESD output gets an .emi file that is true of it, and no other series' file is harmed. */
class EmiFilesTest extends InFolder {
    private static final String XML = "<ObjectInfo><ExperimentalDescription><Root><Data><Label>Mode</Label>"
            + "<Value>TEM Image</Value><Unit/></Data><Data><Label>User</Label><Value>Ann</Value><Unit/></Data></Root>"
            + "</ExperimentalDescription><AcquireDate>Wed Jan 01 01:00:00 2020</AcquireDate>"
            + "<DetectorRange><EndX>8</EndX></DetectorRange></ObjectInfo>";

    /** A picture and a diffraction pattern, with a file as TIA lays it out. Returns the picture. */
    private Path acquisition() throws IOException {
        Files.move(generate("in/b_1.ser", "--to esd --scale 0.05/nm"), file("in/a_2.ser"));
        Files.delete(file("in/b.emi"));
        Path first = generate("in/a_1.ser", "--to esd --scale 2nm");
        Files.write(file("in/a.emi"), EmiFuzzing.sample(XML));
        return first;
    }

    private String text(String name) throws IOException {
        return Stored.of(bytes(name)).text();
    }

    @Test
    void aMadeFileHoldsTheUnitAndTheMetadata() throws IOException {
        Path tiff = generate("a.tif", "--scale 5mm");
        Run run = Run.ok(
                "convert --to esd --list-losses --set observer=Zo\u00EB<&> --set instrument=Ceta --set telescope=Talos"
                        + " --set description=BF --set exposure=0.25 --set zoneOffset=-05:00",
                tiff,
                file("b_1.ser.gz"));
        assertThat(run.err())
                .doesNotContain("calibration", "observer", "instrument", "telescope", "description", "zoneOffset");
        try (Recording series = Rawreel.open(file("b_1.ser.gz"))) {
            assertThat(series.guesses()).isEmpty();
            assertThat(series.info(0).calibration().orElseThrow().x().unit()).isEqualTo("m");
            assertThat(series.metadata().toString())
                    .contains("observer=Zo\u00EB<&>", "instrument=Ceta", "telescope=Talos", "description=BF");
            assertThat(series.metadata().get(MetadataKey.EXPOSURE)).contains(Duration.ofMillis(250));
            assertThat(series.metadata().get(MetadataKey.ZONE_OFFSET)).contains(ZoneOffset.ofHours(-5));
        }
        assertThat(text("b.emi"))
                .contains(
                        "<ExperimentalConditions><MicroscopeConditions>",
                        "<ExperimentalDescription><Root>",
                        "<AcquireInfo>",
                        "<DetectorRange>");
    }

    @Test
    void theLibrarysWritersMakeOneToo() throws IOException {
        Axis axis = new Axis(0, 0.05, 0, "1 / nm");
        Reel reel = Reel.counting(Reel.words(2, 2), 1)
                .withInfos(i -> FrameInfo.EMPTY.withCalibration(new Calibration(axis, axis)));
        Rawreel.write(reel.frames()).format(FileFormat.ESD).writeTo(file("a_1.ser"));
        try (FrameWriter writer = Rawreel.capture().format(FileFormat.ESD).open(file("b_1.ser"))) {
            writer.append(reel.frames().get(0));
        }
        assertThat(names()).containsOnly("a_1.ser", "a.emi", "b_1.ser", "b.emi");
        assertThat(text("b.emi")).contains("Reciprocal Space");
        assertThat(Run.info(file("a.emi"))).containsEntry("scale", "0.05 1/nm per pixel");
    }

    @Test
    void anUneditedSeriesTakesItsFileAlong() throws IOException {
        assertThat(Run.ok("convert --to esd --strict", acquisition(), file("b_1.ser"))
                        .err())
                .isEmpty();
        assertThat(bytes("b.emi")).isEqualTo(bytes("in/a.emi"));
    }

    @Test
    void theXmlComesBackFromATiff() throws IOException {
        Run.ok("convert", acquisition(), file("a.tif"));
        Run.ok("convert --to esd --strict", file("a.tif"), file("b_3.ser"));
        assertThat(text("b.emi")).contains("TEM Image", "Ann", "<EndX>8<", "Acquire BF", "b_3.ser");
    }

    @Test
    void editsLeaveItTrue() throws IOException {
        Run run = Run.ok(
                "convert --to esd --scale 0.1/nm --crop 0,0,4,4 --shift-times 60 --set observer=Bo",
                acquisition(),
                file("b_1.ser"));
        assertThat(run.err()).contains("Mode", "EndX");
        assertThat(text("b.emi"))
                .contains("Reciprocal Space", "Diffraction", ">Bo<", "01:01:00 2020")
                .doesNotContain("Real Space", "TEM Image", "Ann", "EndX", "_2.SER");
    }

    @Test
    void aPatternIsRefusedANameThatCannotHaveOneUnlessABatchPicksIt() throws IOException {
        Path tiff = generate("in/a.tif", "--scale 0.05/nm");
        Run.rawreel("convert --to esd", tiff, file("a.ser")).fails(2, "_1.ser");
        Run.rawreel("convert --to esd", tiff, file("a_%04d.ser")).fails(2, "_1.ser");
        Run.ok("convert --to esd", tiff, file("a%d_1.ser"));
        assertThat(text("a2.emi")).contains("Reciprocal Space");
        generate("in/b.tif", "--scale 2nm");
        Run.ok("batch --to esd", file("in"), file("out"));
        assertThat(Tree.of(file("out"))).containsOnlyKeys("a_1.ser", "a.emi", "b.ser");
    }

    @Test
    void aSiblingsFileIsNeitherReplacedNorMadeFalse() throws IOException {
        Path first = acquisition();
        Path picture = generate("real.tif", "--scale 3nm");
        Path pattern = generate("diff.tif", "--scale 0.05/nm");
        Run.rawreel("convert --to esd --force", picture, file("in/a_2.ser")).fails(2, "belongs to a_1.ser");
        Run.rawreel("convert --to esd --force", pattern, file("in/a_3.ser")).fails(2, "belongs to a_1.ser");
        assertThat(file("in/a_3.ser")).doesNotExist();
        assertThat(Run.ok("convert --to esd --crop 0,0,4,4", first, file("in/a_3.ser"))
                        .err())
                .contains("gets no .emi");
        Run.ok("convert --to esd", first, file("in/a_1.ser.gz"));
        assertThat(bytes("in/a.emi")).isEqualTo(EmiFuzzing.sample(XML));
    }

    @Test
    void anInputsFileIsNeverReplaced() throws IOException {
        Path first = generate("a_1.ser", "--to esd --scale 2nm");
        Run.rawreel("convert --to esd --force --scale 0.1/nm", first, file("a_1.ser.gz"))
                .fails(2, "a.emi: is an input");
        assertThat(names()).containsOnly("a_1.ser", "a.emi");
    }

    @Test
    void onlyForceReplacesALoneFile() throws IOException {
        Files.writeString(file("a.emi"), "mine");
        Run.rawreel("generate --to esd --size 8x6 --scale 2nm", file("a_1.ser")).fails(2, "a.emi: already exists");
        assertThat(names()).containsOnly("a.emi");
        generate("a_1.ser", "--to esd --force --scale 2nm");
        assertThat(Run.ok("generate --to esd --size 8x6 --force --scale 0.1/nm", file("a_1.ser"))
                        .err())
                .doesNotContain("left as it is");
        assertThat(text("a.emi")).contains("Reciprocal Space");
    }

    @Test
    void aBatchSharesItAndMissesItWhenItIsGone() throws IOException {
        generate("in/a_1.ser", "--to esd --scale 2nm");
        Files.copy(file("in/a_1.ser"), file("in/a_2.ser"));
        Files.writeString(
                file("in/a.emi"),
                Stored.of(EmiFuzzing.sample(XML)).text().replace("\20\0\0\0Reciprocal Space", "\12\0\0\0Real Space"),
                StandardCharsets.ISO_8859_1);
        String batch = "batch --to esd --flip h";
        assertThat(statuses(Run.ok(batch, file("in"), file("out")))).containsExactly("converted", "converted");
        assertThat(Run.info(file("out/a_2.ser")).toString()).contains("Acquire DF");
        assertThat(statuses(Run.ok(batch, file("in"), file("out")))).containsExactly("exists", "exists");
        Files.delete(file("out/a.emi"));
        assertThat(statuses(Run.rawreel(batch, file("in"), file("out")))).containsExactly("outdated", "outdated");
        assertThat(statuses(Run.ok(batch, "--update", file("in"), file("out")))).containsExactly("converted", "exists");
    }

    @Test
    void aRestoredTreeHasItsOwnFilesAndNoMadeOne() throws IOException {
        acquisition();
        generate("in/c.tif", "--scale 0.05/nm");
        Run.ok("batch --to esd --reversible", file("in"), file("out"));
        assertThat(file("out/c.emi")).exists();
        Run.ok("verify", file("out"));
        Run.ok("restore", file("out"), file("back"));
        assertThat(Tree.of(file("back"))).isEqualTo(Tree.of(file("in")));
    }
}
