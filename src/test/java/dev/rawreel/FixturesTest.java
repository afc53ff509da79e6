package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The suite in {@code fixtures/}, against its manifest and against what the generator writes today. */
class FixturesTest {

    static List<Catalog> fixtures() throws IOException {
        return Catalog.fixtures();
    }

    @Test
    void theSuiteHasNotDrifted(@TempDir Path folder) throws IOException {
        Run.ok("generate --suite", folder);
        Map<String, String> kept = Tree.of(Catalog.FIXTURES);
        kept.keySet().removeIf(name -> name.equals("README.md") || name.matches("(restore|released)/.*"));
        assertThat(Tree.of(folder))
                .as("run ./rawreel generate --suite fixtures --force, and read the difference")
                .isEqualTo(kept);
        assertThat(PathUtils.sizeOfDirectory(Catalog.FIXTURES)).isLessThan(3_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "12-bit.tif",
                "uncompressed.tif",
                "version-big.tif",
                "spectrum.tif",
                "12-bit.png",
                "color-bayer-grbg.png"
            })
    void picturesOfTheFirstReleaseOpenWholeAndVerifyAsExact(String name) throws IOException {
        Path released = Catalog.FIXTURES.resolve("released/0.1.0").resolve(name);
        Path current =
                Catalog.FIXTURES.resolve(name.endsWith("tif") ? "tiff" : "png").resolve(name);
        assertThat(Stored.of(Files.readAllBytes(released)).read())
                .isEqualTo(Stored.of(Files.readAllBytes(current)).read());
        assertThat(Run.ok("verify", released).out()).contains(": exact (");
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void readsAsTheManifestSays(Catalog file) throws IOException {
        boolean lost = file.text("damage").matches("cut-frame|unfilled-slots|zeroed-records|jpeg-record");
        int exit = Run.rawreel("verify", file.path()).exit();
        if (file.text("frames").equals("0")) {
            assertThat(exit).isEqualTo(3);
            return;
        }
        assertThat(exit).isEqualTo(lost ? 3 : 0);
        Map<String, Object> info = Run.info(file.path());
        file.assertGeometry(info);
        boolean inTimes = file.text("damage").matches("clock-step|bad-stamp");
        boolean noticed = Stored.of(Files.readAllBytes(file.path()))
                .warnings()
                .matches("(?s).*(IRREGULAR|FRAMES_LOST|NOTICE|frame order).*");
        assertThat(inTimes ? info.get("times").toString().matches(".*(clockSteps|badStamps)=1.*") : noticed)
                .isEqualTo(
                        !file.text("damage").matches("null|missing-trailer")
                                || file.toString()
                                        .matches(
                                                ".*(-out-of-order|wrong-image-sizes|trailing-zeros|late-last-frame|levels-p10)\\..*"));
        assertThat(Run.rawreel("info --json --per-frame", file.path()).jsonLines().stream()
                        .map(frame -> frame.get("time"))
                        .toList())
                .isEqualTo(file.expected().get("times"));
        if (file.text("samples").equals("lossy")) {
            assertThat(file.meanSample()).isCloseTo(Double.parseDouble(file.text("meanSample")), within(1.0));
        } else {
            assertThat(Run.rawreel("hash", file.path()).out()).startsWith(file.text("pixelSha256"));
        }
    }

    @ParameterizedTest
    @EnumSource(SampleType.class)
    void theRampIsItsDocumentedFormula(SampleType type, @TempDir Path folder) throws IOException {
        Run.ok(
                "generate --pattern ramp --size 5x600 --frames 2 --color rgb --sample-type",
                type,
                folder.resolve("a.tif"));
        double[] samples = Stored.of(Files.readAllBytes(folder.resolve("a.tif")))
                .read()
                .frames()
                .get(1)
                .toDoubleArray();
        double span = Math.pow(2, type.isInteger() ? type.bits() : 16);
        double expected = (5 * 4 + 131 * 599 + 1021 + 341 * 2) % span
                + (type.isUnsigned() ? 0 : type.isInteger() ? -span / 2 : -32_767.75);
        assertThat(samples).endsWith(type.isComplex() ? new double[] {expected, -expected} : new double[] {expected});
    }

    /** This pair was written by the first release and is never generated again. */
    @Test
    void aVersionOneRestoreFileStillRebuildsItsOriginal(@TempDir Path folder) {
        Run.ok("restore", Catalog.FIXTURES.resolve("restore/p10-normalized.cine"), folder.resolve("back"));
        assertThat(folder.resolve("back")).hasSameBinaryContentAs(Catalog.FIXTURES.resolve("restore/p10.cine"));
    }

    /** Likewise for the first release that wrote version 2. */
    @Test
    void aVersionTwoRestoreFileStillRebuildsItsOriginalWithItsNameAndTime(@TempDir Path folder) throws IOException {
        Run.ok("restore", Catalog.FIXTURES.resolve("restore/v2"), folder);

        assertThat(folder.resolve("p10.cine")).hasSameBinaryContentAs(Catalog.FIXTURES.resolve("restore/p10.cine"));
        assertThat(Files.getLastModifiedTime(folder.resolve("p10.cine")).toInstant())
                .isEqualTo("2020-01-01T00:00:00Z");
    }
}
