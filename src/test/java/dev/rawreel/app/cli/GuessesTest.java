package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.FrameInfo;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How guesses and times show on the command line. */
class GuessesTest extends InFolder {
    @Test
    void infoListsQuietGuessesToo() throws IOException {
        Run run = Run.ok("info --json", generate("a.seq", "--seed 1"));

        assertThat(run.err()).isEmpty();
        assertThat(run.json().get("guesses").toString())
                .contains(
                        "{what=frame order, choice=stored, evidence=time never steps back, option=--frame-order}",
                        "--seq-offset",
                        "--seq-stride");
    }

    @ParameterizedTest
    @CsvSource({
        "a.seq,--seed 1,572",
        "a.seq,--encoding png,572",
        "a.ser,--seed 1,38",
        "a.cine,--seed 1,20",
        "a.esd,--seed 1,18"
    })
    void aLowCountIsMendedUnlessItIsInsistedOn(String name, String options, int countAt) throws IOException {
        Path sound = generate("sound/" + name, "--frames 10 " + options);
        Files.write(
                file(name), new Bytes(Files.readAllBytes(sound)).u32(countAt, 4).toArray());

        assertThat(Run.ok("hash", file(name)).err()).contains("is 4, but the file holds 10 frames");
        assertThat(Run.ok("info --json --frame-count declared", file(name)).json())
                .containsEntry("frames", 4);
        Run.ok("convert --to", name.substring(2), file(name), file("mended"));
        assertThat(file("mended")).hasSameBinaryContentAs(sound);
    }

    @Test
    void frameOrderOverrulesARingAndSortsAnyFormat() throws IOException {
        Path ring = generate("ring.seq", "--frames 9 --damage loop-order");
        Run.ok("convert --frame-order stored", ring, file("stored.ser"));
        Run.ok("convert --frame-order stored", ring, file("stored.seq"));

        assertThat(Run.hash(file("stored.ser")))
                .isEqualTo(Run.hash(file("stored.seq")))
                .isNotEqualTo(Run.hash(ring));
        for (String name : List.of("stored.ser", "stored.seq")) {
            assertThat(Run.ok("hash --frame-order time", file(name)).out()).startsWith(Run.hash(ring));
        }
    }

    @Test
    void winJuposGoesByTheEarliestAndLatestTimeAndReplacesAnOldPrefix() throws IOException {
        int[] seconds = {30, 180, 90, 150, 0, 120, 60};
        Path sorted = write(
                "2020-01-01-0000_0-U-G-Jup.ser",
                Reel.counting(Reel.words(2, 1), 7)
                        .withInfos(i -> FrameInfo.EMPTY.withTime(Reel.NOON.plusSeconds(seconds[i]))));

        Run.ok("convert --winjupos", sorted, Files.createDirectory(file("out")));

        assertThat(names()).contains("out/2024-03-01-1201_5-U-G-Jup.ser");
        assertThat(Run.info(sorted)).containsEntry("frameRate", 1.0 / 30);
    }

    @Test
    void negativeFrameNumbersAreNoOptions() throws IOException {
        Reel reel = Reel.counting(Reel.words(4, 1), 5);
        Path cine = write("a.cine", reel.withInfos(i -> reel.info(i).withFrameNumber(i - 3L)));

        Run.ok("convert --frame-numbers -2:0", cine, file("b.cine"));

        assertThat(Run.ok("info --json --per-frame", file("b.cine")).jsonLines())
                .extracting(frame -> frame.get("timeFromTrigger"))
                .containsExactly(-2, -1);
    }

    @Test
    void settingsFilesAreFoundInAnyCaseAndTheirPlaceholdersAreNoValues() throws IOException {
        Path ser = generate("a.SER", "--seed 1");
        Files.writeString(file("a.SER.txt"), "FireCapture v2.7\nScope=Unknown_Scope\nGain=72 (72%)\nExposure=0.05\n");

        Run run = Run.ok("info --json", ser);

        assertThat(run.json().get("metadata").toString()).contains("gain=72").doesNotContain("Unknown", "exposure");
        assertThat(run.err()).contains("exposure \"0.05\"");
    }
}
