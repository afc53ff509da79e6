package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Traffic;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a second run makes of the files that it finds. */
class BatchRerunTest extends InFolder {
    private Run batch(String options) {
        return Run.rawreel("batch", options, file("in"), file("out"));
    }

    /** Expects that the output is reported and left alone. */
    private void assertOutdated(String options, String... words) throws IOException {
        Map<String, String> before = Tree.of(folder);
        Run run = batch(options).expect(1);
        assertThat(statuses(run)).containsExactly("outdated");
        assertThat(run.err()).contains(words);
        assertThat(Tree.of(folder)).isEqualTo(before);
    }

    private void assertRedone(String options) throws IOException {
        assertThat(statuses(batch(options).expect(0))).containsExactly("converted");
        String plain = options.replaceAll(" --(update|force)", "");
        assertThat(statuses(batch(plain).expect(0))).containsExactly("exists");
        Run.ok("batch", plain, file("in"), file("fresh"));
        assertThat(Tree.of(file("out"))).isEqualTo(Tree.of(file("fresh")));
        PathUtils.deleteDirectory(file("fresh"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.seq,--to ser",
        "a.ser,--to seq --reversible",
        "a.cine,--normalize --compress xz",
        "a.cine,--to png",
        "a.seq,--to tiff --compress gz",
        "a.seq,--to fits"
    })
    void aFileThatWasStillBeingCopiedIsRedoneOnRequest(String name, String options) throws IOException {
        Path input = generate("in/" + name, "--size 64x48 --frames 20 --pattern noise");
        byte[] whole = Files.readAllBytes(input);
        Files.write(input, Arrays.copyOf(whole, whole.length / 3));
        batch(options).expect(3);
        assertThat(statuses(batch(options).expect(3))).containsExactly("exists");

        Files.write(input, whole);

        assertOutdated(options, "--update");
        assertRedone(options + " --update");
    }

    @Test
    void blackFramesFromAPreallocatedCopyAreRedoneToo() throws IOException {
        Path input = generate("in/a.ser", "--frames 8 --pattern noise");
        byte[] whole = Files.readAllBytes(input);
        Files.write(input, Arrays.copyOf(Arrays.copyOf(whole, 178 + 3 * 96), whole.length));
        batch("--to tiff --reversible");
        Files.write(input, whole);

        assertOutdated("--to tiff --reversible", "blank");
        assertRedone("--to tiff --reversible --update");
    }

    @ParameterizedTest
    @CsvSource({
        "--to ser,a.ser,0",
        "--to ser,a.ser,300",
        "--to ser --compress zst,a.ser.zst,100",
        "--to ser --reversible,a.ser.restore,0",
        "--to ser --reversible,a.ser.restore,-1",
        "--to png,a_frames/a_0001.png,-1",
        "--to png,a_frames/a_0000.png,40"
    })
    void anIncompleteSetIsOutdated(String options, String name, int length) throws IOException {
        generate("in/a.seq", "--pattern noise");
        batch(options).expect(0);
        if (length < 0) {
            Files.delete(file("out/" + name));
        } else {
            Files.write(file("out/" + name), Arrays.copyOf(bytes("out/" + name), length));
        }

        assertOutdated(options, "--update");
        assertRedone(options + " --update");
    }

    @ParameterizedTest
    @CsvSource({
        "--to ser,--seed 2",
        "--to ser,--seed 2 --frames 9",
        "--to ser --reversible,--start 2021-01-01T00:00:00Z",
        "--to png,--frames 2",
        "--to seq --encoding jpeg --lossy --bit-depth 8,--seed 2"
    })
    void aNewShotUnderAnOldNameYieldsOnlyToForce(String options, String shot) throws IOException {
        generate("in/a.seq", "--pattern noise");
        batch(options).expect(0);
        generate("in/a.seq", "--force --pattern noise " + shot);

        assertOutdated(options, "move this one away");
        assertOutdated(options + " --update", "move this one away");
        assertRedone(options + " --force");
    }

    @Test
    void theRestoreFileOfAShotOnTapeStays() throws IOException {
        generate("in/a.cine", "--encoding p10 --pattern noise");
        batch("--normalize").expect(0);
        Files.move(file("out/a.cine"), file("tape"));
        generate("in/a.cine", "--force --encoding p10 --pattern noise --seed 2");

        assertOutdated("--normalize --update", "another original");
        assertOutdated("--to cine --update", "another original");

        Run.ok("convert --encoding uncompressed", file("in/a.cine"), file("new.cine"));
        Files.move(file("new.cine"), file("out/a.cine"));
        assertOutdated("--normalize --update", "another original");
    }

    @Test
    void retouchedFramesStay() throws IOException {
        generate("in/a.seq", "--pattern noise");
        batch("--to sbig").expect(0);
        Files.delete(file("out/a_frames/a_0000.sbig"));
        flipBit(file("out/a_frames/a_0001.sbig"), 5);

        assertOutdated("--to sbig", "a_0001.sbig", "move this one away");
        assertOutdated("--to sbig --update", "a_0001.sbig", "move this one away");
    }

    @Test
    void otherOptionsMakeAnOutputOutdated() throws IOException {
        generate("in/a.seq", "--pattern noise");
        batch("--to ser").expect(0);

        assertOutdated("--to ser --bit-depth 8 --update", "move this one away");
        assertOutdated("--to ser --set observer=x", "--update");
        assertThat(statuses(
                        batch("--to ser --set observer=x --update --dry-run").expect(0)))
                .containsExactly("planned");
    }

    @ParameterizedTest
    @CsvSource({
        "--to ser,a.ser",
        "--normalize,a.cine",
        "--normalize --compress zst,a.cine.zst",
        "--to ser --compress gz,a.ser.gz",
        "--to ser --compress xz,a.ser.xz",
        "--to sbig,a_frames/a_0100.sbig"
    })
    void aLargeSetIsCheckedWithoutReadingIt(String options, String name) throws IOException {
        Path input = generate("in/a.cine", "--size 256x128 --frames 250 --pattern ramp");
        batch(options).expect(0);
        batch(options).expect(0);

        assertThat(Traffic.of(() -> batch(options).expect(0)).read()).isLessThan(Files.size(input) / 5);

        Path output = file("out/" + name);
        FileTime time = Files.getLastModifiedTime(output);
        Files.setLastModifiedTime(
                Files.write(output, Arrays.copyOf(bytes("out/" + name), (int) Files.size(output) - 9)), time);
        assertOutdated(options, "it is cut");
    }

    @Test
    void aLargeOutputThatIsOlderThanItsInputOrNewerThanItsRestoreFileIsComparedInFull() throws IOException {
        Path input = generate("in/a.seq", "--size 256x128 --frames 80 --pattern ramp");
        batch("--to ser --reversible").expect(0);
        FileTime later = FileTime.from(
                Files.getLastModifiedTime(file("out/a.ser.restore")).toInstant().plusSeconds(5));
        byte[] sound = bytes("out/a.ser");
        flipBit(file("out/a.ser"), 100_000);
        Files.setLastModifiedTime(file("out/a.ser"), later);
        assertOutdated("--to ser --reversible", "frame 78");

        Files.write(file("out/a.ser"), sound);
        Files.delete(file("out/a.ser.restore"));
        flipBit(input, 100_000);
        Files.setLastModifiedTime(input, later);
        assertOutdated("--to ser", "frame 78");
    }

    @Test
    void aSetOfRelease010Exists() throws IOException {
        Files.copy(
                Catalog.FIXTURES.resolve("restore/p10.cine"),
                Files.createDirectory(file("in")).resolve("p10.cine"));
        Files.copy(
                Catalog.FIXTURES.resolve("restore/p10-normalized.cine"),
                Files.createDirectory(file("out")).resolve("p10.cine"));
        Files.copy(Catalog.FIXTURES.resolve("restore/p10-normalized.cine.restore"), file("out/p10.cine.restore"));

        assertThat(batch("--normalize").expect(0).json()).containsEntry("status", "exists");
        flipBit(file("in/p10.cine"), 9);
        assertThat(statuses(batch("--normalize").expect(1))).containsExactly("outdated");
    }
}
