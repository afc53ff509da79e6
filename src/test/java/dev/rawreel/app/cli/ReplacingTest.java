package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --force} replaces, removes and spares. */
class ReplacingTest extends InFolder {
    @ParameterizedTest
    @ValueSource(strings = {"--to ser", "--to ser --force"})
    void theLastNameOfAWildcardIsSpared(String options) throws IOException {
        Path first = generate("a.seq", "--seed 1");
        Files.write(file("b.zip"), Archives.zip(Map.of("a.seq", bytes("a.seq"))));
        for (Path last : List.of(
                generate("b.seq", "--seed 2"),
                generate("b.seq.gz", "--seed 2"),
                generate("b_1.ser", "--to esd"),
                file("b.zip"))) {
            Map<String, String> before = Tree.of(folder);
            Run run = Run.rawreel("convert", options, first, last);

            run.fails(2, "never replaces");
            assertThat(run.err()).doesNotContain("--force");
            assertThat(Tree.of(folder)).isEqualTo(before);
        }
    }

    @Test
    void anEarlierOutputUnderAnUnusualNameIsReplaced() throws IOException {
        Run.ok("convert --force --to ser", generate("a.seq", "--seed 1"), generate("b.seq", "--to ser"));
        Run.ok("convert --force --to ser", file("a.seq"), generate("c.dat", "--to cine"));
    }

    @Test
    void aShorterSeriesLeavesNoOldFrames() throws IOException {
        Run.ok(
                "convert --reversible",
                generate("long.seq", "--frames 6"),
                Files.createDirectory(file("out")).resolve("f%02d.fits"));
        Files.delete(file("out/f03.fits"));
        Files.writeString(file("out/f2024.fits"), "not of this series");

        assertThat(Run.ok("convert --force", generate("short.seq", "--frames 2"), file("out/f%02d.fits"))
                        .err())
                .contains("f02.fits and 3 more: removed");

        assertThat(Tree.of(file("out")).keySet()).containsExactly("f00.fits", "f01.fits", "f2024.fits");
    }

    @Test
    void aNewSeqLosesTheOldOnesIndex() throws IOException {
        Path input = generate("a.ser", "--seed 1");
        Files.writeString(file("b.seq.idx"), "offsets");
        Run.rawreel("convert", input, file("b.seq")).fails(2, "b.seq.idx");
        generate("c.seq", "--seed 1");
        Files.move(file("c.seq"), file("b.seq"));
        Files.writeString(file("b.seq.metadata"), "counters");

        assertThat(Run.ok("convert --force", input, file("b.seq")).err())
                .contains("b.seq.idx: removed", "b.seq.metadata: describes");

        assertThat(names()).containsExactly("a.ser", "b.seq", "b.seq.metadata");
    }

    @Test
    void aRestoreFileStaysAsLongAsItFits() throws IOException {
        Run.ok("convert --reversible", generate("a.seq", "--pattern noise"), file("a.ser"));

        Run.ok("convert --force", file("a.seq"), file("a.ser"));
        Run.ok("verify --require-restore", file("a.ser"));

        Run.ok("convert --force --frames 0:2", file("a.seq"), file("a.ser"));
        assertThat(names()).containsExactly("a.seq", "a.ser");
    }

    @Test
    void normalizeRefusesAnotherFormatsName() throws IOException {
        Run.rawreel("normalize", generate("a.cine", "--encoding p10"), file("x.tif"))
                .fails(2, "normalize writes CINE");

        assertThat(names()).containsExactly("a.cine");
    }
}
