package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Progress;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.OldTrees;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Traffic;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often each command reads its files, and that the proof misses nothing for it. */
class ReadOnceTest extends InFolder {

    private static final String PACKED = "--size 512x256 --frames 120 --pattern noise --encoding p10";

    /** For headers, and the frames that a reader samples. */
    private static final double MARGIN = 1.04;

    @ParameterizedTest
    @CsvSource({
        "a.cine,--encoding p10,normalize,b.cine",
        "a.cine,--encoding p12l,normalize,b.cine",
        "a.seq,--bit-depth 12,convert --reversible,b.ser"
    })
    void aProofReadsTheInputTwiceAndTheOutputOnce(String input, String options, String command, String output)
            throws IOException {
        Path in = generate(input, "--size 512x256 --frames 120 --pattern noise " + options);
        long read = read(command + " --force", in, file(output));
        long out = Files.size(file(output));
        assertThat(read).isBetween(2 * Files.size(in) + out, (long) (MARGIN * (2 * Files.size(in) + out)));
        assertThat(read("verify", file(output))).isBetween(out, (long) (MARGIN * out));
        long both = out + Files.size(in);
        assertThat(read("restore --force", file(output), file("back"))).isBetween(both, (long) (MARGIN * both));
        assertThat(file("back")).hasSameBinaryContentAs(in);
    }

    @Test
    void checkingABagAgainstItsSourceReadsEachOnce() throws IOException {
        long source = Files.size(generate("source/a.cine", PACKED))
                + Files.size(generate("source/a.ser", "--size 512x256 --frames 60"));
        Run.ok("archive", file("source"), file("bag"));
        long both = source + Files.size(file("bag/data/a.cine")) + Files.size(file("bag/data/a.ser"));
        assertThat(read("verify", file("bag"), "--against", file("source"))).isBetween(both, (long) (MARGIN * both));
    }

    /** The offsets lie in the header, in the first frame, between two frames, and in the last byte. */
    @ParameterizedTest
    @ValueSource(ints = {50, 20_000, -262_145, -1})
    void aFlipInTheWrittenFileFailsTheProof(int offset) throws IOException {
        Path in = generate("a.cine", PACKED);
        assertThatThrownBy(() -> Rawreel.normalize(in)
                        .progress(once("recording", () -> flip(part(), offset)))
                        .writeTo(file("b.cine")))
                .isInstanceOf(OutputException.class)
                .hasMessageContaining("b.cine: does not read back as it was written");
        assertThat(names()).containsExactly("a.cine");
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 20_000, -163_841, -1})
    void anInputThatChangesAfterItWasHashedFailsTheProof(int offset) throws IOException {
        Path in = generate("a.cine", PACKED);
        assertThatThrownBy(() -> Rawreel.normalize(in)
                        .progress(once("recording", () -> flip(in, offset)))
                        .writeTo(file("b.cine")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("changed while it was being read");
        assertThat(names()).containsExactly("a.cine");
    }

    /** Random bytes hold many codes that the table merges, and so need more patches than are kept in memory. */
    @Test
    void manyPatchesLeaveNothingBehind() throws IOException {
        Path in = generate("a.cine", "--size 2048x1024 --frames 12 --encoding p10");
        byte[] codes = new byte[2048 * 1024 * 10 / 8];
        try (RandomAccessFile file = new RandomAccessFile(in.toFile(), "rw")) {
            for (int frame = 0; frame < 12; frame++) {
                new Random(frame).nextBytes(codes);
                file.seek(file.length() - frame * (codes.length + 8L) - codes.length);
                file.write(codes);
            }
        }
        Run.ok("normalize", in, file("b.cine"));
        assertThat(Files.size(file("b.cine.restore"))).isBetween(1L << 19, Files.size(in) / 4);
        Run.ok("restore", file("b.cine"), file("back"));
        assertThat(file("back")).hasSameBinaryContentAs(in);
        assertThat(names()).containsExactlyInAnyOrder("a.cine", "b.cine", "b.cine.restore", "back");
    }

    /** The first run loads the classes. */
    private static long read(Object... words) throws IOException {
        Run.ok(words);
        return Traffic.of(() -> Run.ok(words)).read();
    }

    private Path part() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith("-0.rawreel-part"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static void flip(Path path, long offset) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            long at = offset < 0 ? file.length() + offset : offset;
            file.seek(at);
            int value = file.read();
            file.seek(at);
            file.write(value ^ 0x40);
        }
    }

    private static Progress once(String wanted, Interruptible.Action harm) {
        AtomicBoolean harmed = new AtomicBoolean();
        return (step, done, total) -> {
            try {
                if (step.equals(wanted) && !harmed.getAndSet(true)) {
                    harm.run();
                }
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** The writer puts other notes into a picture that otherwise passes through. */
    @Test
    void aPictureThatItsWriterChangesIsRestored() throws IOException {
        Path in = generate("a.png", "--frames 1 --size 64x64 --pattern noise");
        Run.ok("convert --reversible --set observer=Someone", in, file("b.png"));
        Run.ok("restore", file("b.png"), file("back"));
        assertThat(file("back")).hasSameBinaryContentAs(in);
        assertThat(Files.mismatch(in, file("b.png"))).isPositive();
    }

    /** Opening reads the framing of all frames, and so all of the file; checking them reads it once more. */
    @Test
    void tinyFramesAreReadInBlocksThatTheThreadsShare() throws IOException {
        Run.ok("normalize", generate("a.cine", "--size 32x32 --frames 10000 --encoding p10"), file("b.cine"));

        assertThat(read("verify --threads 3", file("b.cine")))
                .isLessThan((long) (2 * MARGIN * Files.size(file("b.cine"))));
    }

    @Test
    void aRestoredFileIsReadBack() throws IOException {
        Run.ok("normalize", generate("a.cine", PACKED), file("b.cine"));
        assertThatThrownBy(() -> Rawreel.restore(file("b.cine"))
                        .progress(once("rebuilding", () -> flip(part(), 50)))
                        .writeTo(file("back"), restored -> {}))
                .isInstanceOf(OutputException.class)
                .hasMessageContaining("back: does not read back");
        assertThat(file("back")).doesNotExist();
    }

    /** Each is harmed in a part that has been read already. */
    @ParameterizedTest
    @CsvSource({
        "b.cine,source/a.cine,source/a.cine",
        "b.cine,source/a.cine,b.cine",
        "b.cine,source/a.cine,b.cine.restore",
        "bag,source,source/a.cine",
        "bag,source,bag/data/a.cine",
        "bag,source,bag/data/0.txt"
    })
    void nothingIsSafeToDeleteIfAFileChangesDuringTheCheck(String archive, String source, String harmed)
            throws IOException {
        Run.ok("normalize", generate("source/a.cine", PACKED), file("b.cine"));
        Files.writeString(file("source/0.txt"), "checked first");
        Run.ok("archive", file("source"), file("bag"));
        try (Inspector inspector =
                Rawreel.inspect(Options.NONE).progress(once("rebuilding", () -> flipKeepingTime(file(harmed))))) {
            assertThat(inspector
                            .verifyAgainst(file(archive), file(source), result -> {})
                            .isComplete())
                    .isFalse();
        }
    }

    @Test
    void aFileThatChangesBehindTheCheckIsNotExact() throws IOException {
        Run.ok("normalize", generate("a.cine", PACKED), file("b.cine"));
        try (Inspector inspector =
                Rawreel.inspect(Options.NONE).progress(once("rebuilding", () -> flip(file("b.cine"), 20_000)))) {
            List<Verdict.Status> found = new ArrayList<>();
            inspector.verify(file("b.cine"), result -> found.add(result.status()));
            assertThat(found).containsExactly(Verdict.Status.MISMATCH);
        }
    }

    @Test
    void aCopyInABatchThatChangesUnderItsOldTimeIsNotExact() throws IOException {
        generate("source/a.cine", PACKED);
        Files.write(file("source/notes.bin"), new byte[100]);
        OldTrees.make("--normalize", file("source"), file("out"));
        Progress harm = once("hashing", () -> flipKeepingTime(file("out/notes.bin")));
        List<Verdict.Status> found = new ArrayList<>();
        try (Inspector inspector = Rawreel.inspect(Options.NONE)
                .progress((step, done, total) -> total != 100 || done < total || harm.update(step, done, total))) {
            inspector.verify(file("out"), result -> found.add(result.status()));
        }
        assertThat(found).contains(Verdict.Status.ALTERED);
    }

    @Test
    void anOriginalThatIsReplacedMeanwhileIsNamed() throws IOException {
        Path in = generate("a.cine", PACKED);
        Path other = Files.copy(in, file("other"), StandardCopyOption.COPY_ATTRIBUTES);
        flipKeepingTime(other);
        assertThat(Rawreel.normalize(in)
                        .progress(once("recording", () -> Files.move(other, in, StandardCopyOption.REPLACE_EXISTING)))
                        .writeTo(file("b.cine"))
                        .warnings())
                .anyMatch(warning -> warning.message().contains("changed while it was being read"));
    }

    private static void flipKeepingTime(Path path) throws IOException {
        FileTime time = Files.getLastModifiedTime(path);
        flip(path, 5);
        Files.setLastModifiedTime(path, time);
    }
}
