package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code check-reader} with real processes. An uncompressed SBIG is its samples after 2048 bytes, so tail reads it. */
class CheckReaderTest extends InFolder {

    private static final String PLAIN = "sbig/uncompressed.sbig";

    @BeforeEach
    void needsAShell() {
        assumeTrue(Tools.isOnPath("sh"), "the readers here are shell scripts");
    }

    /** A script that does something for the plain file, reads one other rightly, and refuses the rest. */
    private Path reader(String onPlain) throws IOException {
        return Files.writeString(file("reader.sh"), """
                cd '%s'
                case $1 in
                */uncompressed.sbig) %s ;;
                */uint16-extremes.sbig) tail -c +2049 "$1" ;;
                *) exit 9 ;;
                esac
                """.formatted(folder, onPlain));
    }

    private Run check(String options, String onPlain) throws IOException {
        return Run.rawreel("check-reader --format sbig", options, "-- sh", reader(onPlain), "{}");
    }

    private static Map<String, Object> plain(Run run) throws IOException {
        return run.jsonLines().stream()
                .filter(line -> line.get("file").equals(PLAIN))
                .findFirst()
                .orElseThrow();
    }

    private void assertEnded(String pidFile) throws Exception {
        String pid = Files.readString(file(pidFile)).strip();
        // Where nothing reaps an orphan, a dead one stays listed as a zombie.
        assertThat(Run.program(folder, List.of("ps", "-o", "stat=", "-p", pid))
                        .out()
                        .strip())
                .matches("|Z.*");
    }

    @Test
    void aReaderThatRefusesWhatItDoesNotKnowPasses() throws IOException {
        Run run = check("--json", "cat; tail -c +2049 \"$1\"").expect(0);
        assertThat(plain(run)).containsEntry("status", "right").containsEntry("diagnosis", null);
        assertThat(run.jsonLines())
                .allSatisfy(line ->
                        assertThat(line).containsOnlyKeys("file", "status", "diagnosis", "evidence", "message"));
    }

    @Test
    void aWrongReaderFailsWithItsDiagnosis() throws IOException {
        String swapping = "tail -c +2049 \"$1\" | dd conv=swab";
        assertThat(plain(check("--json", swapping).expect(1)))
                .containsEntry("status", "wrong")
                .containsEntry("diagnosis", "bytes swapped");
        assertThat(check("--quiet", swapping).expect(1).out())
                .containsPattern("wrong +" + PLAIN + ": bytes swapped")
                .doesNotContain("uint16-extremes");
    }

    @Test
    void aRefusalShowsItsLastLineAsPlainText() throws IOException {
        String noisy = "yes chatter | head -c 3000000 >&2; printf '\\n\\033[31mno\\007 way\\n\\n' >&2; exit 3";
        assertThat(check("--timeout 60", noisy).expect(0).out())
                .containsPattern("refused +" + PLAIN + ": exit 3: no\\\\u0007 way\n");
    }

    @Test
    void aCrashAfterTheRightSamplesIsNotRight() throws IOException {
        Run run = check("--json", "tail -c +2049 \"$1\"; kill -SEGV $$");
        assertThat(plain(run)).containsEntry("status", "refused");
        assertThat(run.err()).contains("crashed on 1 file");
        assertThat(check("--format cine", "exit 1").expect(0).err()).contains("every confirmed cine file");
    }

    @Test
    void nothingForAValidFileIsWrong() throws IOException {
        assertThat(Run.rawreel("check-reader --format esd -- true {}").out())
                .containsPattern("wrong +esd/damaged-aborted-series");
    }

    @Test
    void aReaderThatHangsIsEndedWithItsChildren() throws Exception {
        Run run = check("--json --timeout 2", "(sleep 600 & echo $! >orphan); sleep 600 & echo $! >child; wait");
        assertThat(plain(run.expect(1))).containsEntry("status", "hung").containsEntry("message", "stopped after 2 s");
        assertEnded("child");
        assumeTrue(Files.isDirectory(Path.of("/proc/self")), "orphans are found through /proc");
        assertEnded("orphan");
    }

    @Test
    void aChildThatKeepsThePipeOpenHoldsNothingUp() throws Exception {
        Run run = check("--json --timeout 600", "sleep 6000 & echo $! >child; tail -c +2049 \"$1\"");
        assertThat(plain(run.expect(0))).containsEntry("status", "right");
        assumeTrue(Files.isDirectory(Path.of("/proc/self")), "orphans are found through /proc");
        assertEnded("child");
    }

    @Test
    void aFloodIsCutOff() throws IOException {
        assertThat(plain(check("--json --timeout 600", "yes").expect(1)))
                .containsEntry("status", "hung")
                .containsEntry("message", "stopped after 16.0 MB of output");
    }

    @Test
    void successIsEarned() throws IOException {
        Run refusing = Run.rawreel("check-reader --format sbig -- false {}").expect(1);
        assertThat(refusing.err()).contains("no confirmed file");
        assertThat(Run.rawreel("check-reader --json --format sbig -- true {}")
                        .expect(1)
                        .jsonLines())
                .noneMatch(line -> line.get("status").equals("right"));
    }

    @Test
    void whatAReaderDoesToItsFolderGoesWithTheFile() throws IOException {
        Files.writeString(Files.createDirectory(file("mine")).resolve("kept"), "kept");
        Path littering = Files.writeString(file("litter.sh"), """
                here=$(dirname "$1")
                echo "$here" >>'%1$s/places'
                ls "$here" | wc -l >>'%1$s/counts'
                tail -c +2049 "$1"
                for each in "$here"/*; do echo spoilt >"$each"; done
                ln -s '%1$s/mine' "$here/link"
                mkdir "$here/litter" && touch "$here/litter/a" && chmod 0 "$here/litter"
                """.formatted(folder));
        assertThat(plain(Run.rawreel("check-reader --json --format sbig -- sh", littering, "{}")))
                .containsEntry("status", "right");
        assertThat(Files.readAllLines(file("counts")))
                .allMatch(count -> count.strip().equals("1"));
        assertThat(Files.readAllLines(file("places"))).isNotEmpty().noneMatch(place -> Files.exists(Path.of(place)));
        assertThat(file("mine/kept")).hasContent("kept");
    }

    @Test
    void theCommandsWordsReachItAsTheyAre() throws IOException {
        Path echo = Files.writeString(file("echo.sh"), "echo \"$@\" >&2; exit 1");
        Path options = Files.writeString(file("options"), "expanded");
        Run run = Run.rawreel(
                "check-reader --json --format sbig -- sh", echo, "--help --json -- * ${HOME} @" + options, "in={},{}");
        assertThat((String) plain(run).get("message"))
                .startsWith("exit 1: --help --json -- * ${HOME} @" + options + " in=")
                .endsWith("uncompressed.sbig")
                .doesNotContain("{}");
    }

    @Test
    void aCommandThatCannotWorkIsOneUsageError() {
        Run.rawreel("check-reader -- cat").fails(2, "has no {}");
        Run.rawreel("check-reader -- {}").fails(2, "no program");
        Run.rawreel("check-reader --", file("absent"), "{}").fails(2, "absent' cannot be started");
        Run.rawreel("check-reader --format mov -- cat {}").fails(2, "'mov' is none of");
        Run.rawreel("check-reader --timeout 0 -- cat {}").fails(2, "--timeout");
    }

    @Test
    void anInterruptEndsTheReaderAndRemovesTheFolder() throws Exception {
        Path temporary = Files.createDirectory(file("tmp"));
        ProcessBuilder builder = new ProcessBuilder(Run.javaCommand(
                        "-XX:TieredStopAtLevel=1",
                        "check-reader --format sbig --timeout 600 -- sh",
                        reader("sleep 600 & echo $! >pid; mv pid child; wait"),
                        "{}"))
                .redirectErrorStream(true)
                .redirectOutput(file("log").toFile());
        builder.environment().put("TMPDIR", temporary.toString());
        Process process = builder.start();
        while (!Files.exists(file("child"))) {
            assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
        }
        assertThat(temporary).isNotEmptyDirectory();
        process.destroy();
        process.waitFor();
        assertThat(temporary).isEmptyDirectory();
        assertThat(file("log")).content().contains("interrupted").doesNotContain(PLAIN);
        assertEnded("child");
    }
}
