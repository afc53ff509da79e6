package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchCommandTest extends InFolder {

    private Path in;
    private Path out;

    @BeforeEach
    void makeATree() throws IOException {
        in = file("in");
        out = file("out");
        generate("in/a.seq", "--seed 1");
        generate("in/night two/b.cine", "--encoding p10");
        generate("in/night two/100%%04d.dat", "--to ser");
        generate("in/m57.001", "--to sbig --frames 1");
        Files.writeString(file("in/notes.txt"), "clouds");
        Files.writeString(file("in/lights_.seq"), "#Siril sequence file.");
    }

    @Test
    void mirrorsTheTreeAndThenDoesOnlyWhatIsMissing() throws IOException {
        Run first = Run.ok("batch --to ser --bit-depth 8", in, out);
        assertThat(Tree.of(out).keySet())
                .containsExactly("a.ser", "m57.001.ser", "night two/100%04d.ser", "night two/b.ser");
        assertThat(first.err())
                .endsWith(
                        "summary: 4 converted, 0 already there, 0 outdated, 0 failed, 2 passed over; 46450 bytes in, 1272 bytes out\n");
        assertThat(read("out/a.ser").shape().bitDepth()).isEqualTo(8);
        Map<String, String> whole = Tree.of(out);
        Files.move(file("out/a.ser"), file("out/.a.ser.0123456789abcdef-0.rawreel-part"));
        Files.createFile(file("out/.a.ser.rawreel-lock"));
        assertThat(statuses(Run.ok("batch --to ser --bit-depth 8", in, out)))
                .containsExactly("converted", "exists", "exists", "exists");
        assertThat(Tree.of(out)).isEqualTo(whole);
    }

    @Test
    void aDryRunShowsThePlanAndWritesNothing() throws IOException {
        Run run = Run.ok("batch --to png --dry-run", in, out);
        assertThat(run.jsonLines().get(0))
                .containsEntry("status", "planned")
                .containsEntry("output", out.resolve("a_frames/a_%04d.png").toString());
        assertThat(out).doesNotExist();
        Run.ok("batch --to png", in, out);
        assertThat(Tree.of(out).keySet()).contains("a_frames/a_0002.png", "m57.001.png");
        assertThat(statuses(Run.ok("batch --to png", in, out))).containsOnly("exists");
    }

    @Test
    void goesOnPastRubbishAndCollisions() throws IOException {
        Files.writeString(file("in/0.seq"), "rubbish");
        generate("in/A.cine", "--seed 1");
        Run run = Run.rawreel("batch --to fits", in, out).expect(1);
        assertThat(statuses(run)).containsExactly("failed", "failed", "failed", "converted", "converted", "converted");
        assertThat(run.err()).contains("0.seq: is none of the formats", "rename all but one");
    }

    @Test
    void normalizesOnlyCineAndWritesItsReport() throws IOException {
        Run.ok("batch --normalize --report", file("r.jsonl"), in, in.resolve("archive"));
        assertThat(Tree.of(in.resolve("archive")).keySet())
                .containsExactly("night two/b.cine", "night two/b.cine.restore");
        Files.delete(file("in/archive/night two/b.cine"));
        assertThat(Run.ok("batch --normalize --update --report", file("r.jsonl"), in, in.resolve("archive"))
                        .out())
                .isEmpty();
        assertThat(file("r.jsonl")).content().hasLineCount(1).contains("\"converted\"");
        Run.rawreel("batch --normalize --force --report", file("in/a.seq"), in, out)
                .fails(2, "is a recording");
    }

    @Test
    void aMembersNameNeverLeadsOutOfTheOutputFolder() throws IOException {
        byte[] seq = Files.readAllBytes(file("in/a.seq"));
        Files.write(
                file("in/z.zip"),
                Archives.zip(Map.of("../../up.seq", seq, "/abs.seq", seq, "..\\..\\win.seq", seq, "ok/c.seq", seq)));
        Set<String> before = names();
        assertThat(Run.rawreel("batch --to ser", in, out).expect(1).err()).contains("3 failed");
        assertThat(names())
                .filteredOn(name -> !before.contains(name))
                .hasSize(5)
                .allMatch(name -> name.startsWith("out/"))
                .contains("out/z/ok/c.ser");
    }

    @ParameterizedTest
    @CsvSource({"-q,--to FORMAT", "--normalize --to ser,--normalize", "--to mov,no format", "--to ser --shard 4/3,I/N"})
    void refusesBadUsageBeforeDoingAnything(String options, String message) {
        Run.rawreel("batch", options, in, out).fails(2, message);
        assertThat(out).doesNotExist();
    }

    @Test
    void refusesToWriteAmongItsInputs() {
        Run.rawreel("batch --to ser --force", in, in).fails(2, "holds the inputs");
    }

    @Test
    void theManualsParallelLineGivesTheFilesOfOneRun() throws Exception {
        Tools.require(Tools.isOnPath("parallel"), "parallel");
        String line = Files.readAllLines(Path.of("docs/batch.md")).stream()
                .filter(text -> text.startsWith("parallel "))
                .findFirst()
                .orElseThrow();
        Run.installIn(folder);
        Files.move(in, file("captures"));
        Run.program(folder, List.of("sh", "-c", "PATH=$PWD:$PATH; " + line)).expect(0);
        Run.ok("batch --to ser", file("captures"), out);
        assertThat(Tree.of(file("stacks"))).hasSize(4).isEqualTo(Tree.of(out));
    }
}
