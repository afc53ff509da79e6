package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.fuzz.RestoreFuzzing;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code normalize}, {@code restore}, {@code verify} and {@code compare}. */
class ArchiveCommandsTest extends InFolder {

    static List<Catalog> fixtures() throws IOException {
        return Catalog.fixtures().stream()
                .filter(file -> !file.text("frames").equals("0"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void everyLayoutAndDamageComesBackByteForByte(Catalog fixture) throws IOException {
        Path converted = file(
                fixture.text("format").equals("seq")
                                && !fixture.text("sampleType").equals("uint32")
                                && !fixture.text("color").equals("bayer-unknown")
                        ? "a.ser"
                        : "a.tif");
        assertThat(Run.rawreel("convert --reversible", fixture.path(), converted)
                        .exit())
                .isIn(0, 3);
        Run.ok("restore", converted, file("back"));
        assertThat(file("back")).hasSameBinaryContentAs(fixture.path());
    }

    @Test
    void normalizeReportsItsProof() throws IOException {
        Path packed = Catalog.FIXTURES.resolve("restore/p10.cine");
        String report = Run.ok("normalize", packed, file("a.cine")).out();
        assertThat(report)
                .contains(
                        "3 frames",
                        "11393 bytes, SHA-256 " + Tree.of(packed.getParent()).get("p10.cine"),
                        Tree.of(folder).get("a.cine"),
                        "flagged bad pixels: 1");
        assertThat(Run.ok("verify", file("a.cine")).out()).contains("exact", "the original can be rebuilt");
        Run.ok("normalize", file("a.cine"), file("b.cine"));
        assertThat(file("b.cine")).hasSameBinaryContentAs(file("a.cine"));
        Run.rawreel("normalize", generate("a.ser", "--seed 1"), file("c.cine")).fails(2, "convert --reversible");
    }

    @Test
    void oneFlippedBitIsFoundByVerifyCompareAndRestore() throws IOException {
        Path packed = generate("p.cine", "--encoding p10");
        Run.ok("normalize", packed, file("a.cine"));
        flipBit(file("a.cine"), 2);
        assertThat(Run.rawreel("verify --json", file("a.cine")).expect(1).json())
                .containsEntry("status", "mismatch");
        assertThat(Run.rawreel("compare", packed, file("a.cine")).expect(1).out())
                .startsWith("differing samples: 1 in 1 frame, by at most 1; first in frame 2, pixel x=7 y=0");
        Run.rawreel("restore", file("a.cine"), file("back")).fails(1, "altered");
        assertThat(names()).containsExactly("a.cine", "a.cine.restore", "p.cine");
    }

    @Test
    void aWrongOrAlteredRestoreFileLeavesNothing() throws IOException {
        Run.ok("convert --reversible", generate("a.seq", "--pattern noise"), file("a.ser"));
        Run.ok("convert --reversible", generate("b.seq", "--pattern noise --seed 1"), file("b.ser"));
        byte[] sound = Files.readAllBytes(file("a.ser.restore"));
        for (int at = 1; at <= sound.length; at++) {
            flipBit(Files.write(file("a.ser.restore"), sound), at);
            Run.rawreel("restore", file("a.ser"), file("back")).fails(1, "a.ser.restore");
        }
        Files.move(file("b.ser.restore"), file("a.ser.restore"), StandardCopyOption.REPLACE_EXISTING);
        Run.rawreel("restore", file("a.ser"), file("back")).fails(1, "do not belong together");
        Run.rawreel("restore", file("b.ser"), file("back")).fails(4, "b.ser.restore");
        Files.write(file("b.ser.restore"), RestoreFuzzing.seal(4, new byte[0]));
        Run.rawreel("restore", file("b.ser"), file("back")).fails(4, "newer rawreel");
        assertThat(names()).noneMatch(name -> name.contains("back"));
    }

    @Test
    void restoreChecksTheHashOfItsResult() throws IOException {
        byte[] body = RestoreFuzzing.soundBody();
        body[100] ^= 1;
        Files.copy(Catalog.FIXTURES.resolve("restore/p10-normalized.cine"), file("a.cine"));
        Files.write(file("a.cine.restore"), RestoreFuzzing.seal(1, body));
        Run.rawreel("restore", file("a.cine"), file("back")).fails(1, "original's SHA-256");
        assertThat(names()).hasSize(2);
    }

    @Test
    void joinedAndCompressedFilesComeBackToo() throws IOException {
        Run.ok(
                "convert --reversible",
                generate("a.seq", "--pattern noise"),
                generate("b.cine", "--seed 1"),
                file("all.ser.zst"));
        Run.rawreel("restore", file("all.ser.zst"), file("back")).fails(2, "%04d");
        Run.ok("restore", file("all.ser.zst"), file("back%01d"));
        assertThat(file("back0")).hasSameBinaryContentAs(file("a.seq"));
        assertThat(file("back1")).hasSameBinaryContentAs(file("b.cine"));
        assertThat(Run.ok("verify", file("all.ser.zst")).out()).contains("all 2 originals");
    }

    @Test
    void verifyCountsWhatIsOutsideTheFramesAndWhatIsLost() throws IOException {
        assertThat(Run.ok("verify --json", generate("a.seq", "--damage surplus-slots"))
                        .json())
                .containsEntry("status", "frames-exact")
                .containsEntry("bytesOutsideFrames", 16_384);
        assertThat(Run.rawreel("verify --json", generate("b.seq", "--damage cut-frame"))
                        .expect(3)
                        .json())
                .containsEntry("frames", 2)
                .containsEntry("framesLost", 1);
        flipBit(generate("c.seq", "--encoding png"), 30);
        assertThat(Run.rawreel("verify", file("c.seq")).expect(3).out()).contains("1 of 3 frames lost: frame 2 (");
        assertThat(Run.rawreel("hash", file("c.seq")).expect(3).err()).contains("only 2 of 3", "frame 2");
        assertThat(Run.rawreel("verify -q", file("missing"), file("b.seq"), file("a.seq"))
                        .expect(4)
                        .out())
                .hasLineCount(2);
    }

    @Test
    void compareGoesByValuesAndTheCoarserClock() throws IOException {
        Path ser = generate("a.ser", "--sample-type uint8 --fps 3");
        Run.ok("convert --to esd", ser, file("a.esd"));
        assertThat(Run.ok("compare", ser, file("a.esd")).out()).isEqualTo("equal: 3 frames\n");
        Run.ok("convert --encoding big-endian", ser, file("wide.ser"));
        assertThat(Run.ok("compare", ser, file("wide.ser")).out()).contains("equal", "uint16");
        assertThat(Run.rawreel("compare", ser, generate("b.seq", "--sample-type uint8 --fps 2"))
                        .expect(1)
                        .out())
                .startsWith("times differ in 2 frames, by at most 0.3333334 s; first in frame 1");
        assertThat(Run.rawreel("compare", ser, generate("c.ser", "--size 6x8 --frames 1"))
                        .expect(1)
                        .out())
                .contains("3 against 1", "shapes differ");
        FrameShape single = FrameShape.of(1, 1, SampleType.FLOAT32);
        Path nan = write("nan.esd", Reel.of(Frame.of(single, Bytes.view(Bytes.hex("0100C07F")))));
        Run.ok("compare", nan, nan);
        Run.rawreel("compare", nan, write("other.esd", Reel.of(Frame.of(single, Bytes.view(Bytes.hex("0200C07F"))))))
                .expect(1);
    }
}
