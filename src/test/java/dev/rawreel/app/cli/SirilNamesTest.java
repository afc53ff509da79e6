package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.FileFormat;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Siril takes NAME.seq for its index of NAME.ser, so rawreel never picks such a pair of names. */
class SirilNamesTest extends InFolder {
    @ParameterizedTest
    @CsvSource({"a.seq,a.ser", "a.SEQ,a.fits", "a.seq,a.avi", "a.ser,a.seq"})
    void aTypedNameIsKeptWithAWarning(String input, String output) throws IOException {
        Run run = Run.ok("convert", generate(input, "--sample-type uint8"), file(output));

        assertThat(run.err()).contains(output + ": lies beside " + input, "Siril");
        assertThat(file(output)).exists();
    }

    @Test
    void sirilsOwnIndexIsNoRecording() throws IOException {
        Files.writeString(file("a.seq"), "#Siril sequence file.\nS 'a' 0 3 3 5 -1 1\n");

        assertThat(Run.ok("convert", generate("in.fits", ""), file("a.ser")).err())
                .doesNotContain("Siril");
    }

    @ParameterizedTest
    @CsvSource({"seq,ser", "ser,seq"})
    void aBatchPicksAnotherNameAndFindsItAgain(String first, String second) throws IOException {
        generate("in/a.cine", "");
        Run.ok("batch --to", first, file("in"), file("out"));

        Run.ok("batch --to", second, file("in"), file("out"));

        assertThat(Tree.of(file("out"))).containsOnlyKeys("a." + first, "a-converted." + second);
        assertThat(statuses(Run.ok("batch --to", second, file("in"), file("out"))))
                .containsExactly("exists");
        assertThat(statuses(Run.ok("batch --to", first, file("in"), file("out"))))
                .containsExactly("exists");
    }

    @Test
    void soDoesANameForWinJupos() throws IOException {
        Run.ok("convert --winjupos --to ser", generate("2020-01-01-0000_0-Jup.seq", ""), folder);

        assertThat(names()).containsOnly("2020-01-01-0000_0-Jup.seq", "2020-01-01-0000_0-Jup-converted.ser");
    }

    @Test
    void andTheNameThatTheWindowOffers() throws IOException {
        generate("a.seq", "");

        assertThat(FileFormat.SER.outputIn(folder, "a.seq", false)).isEqualTo(file("a-converted.ser"));
        assertThat(FileFormat.TIFF.outputIn(folder, "a.seq", false)).isEqualTo(file("a.tif"));
    }
}
