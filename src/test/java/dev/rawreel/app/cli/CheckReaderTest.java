package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.Rawreel;
import dev.rawreel.SuiteFile;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.Frame;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code check-reader} with real processes. An uncompressed SBIG is its samples after 2048 bytes, so tail reads it. */
class CheckReaderTest extends InFolder {

    private static final String PLAIN = "sbig/uncompressed.sbig";
    private static final String RIGHT = "tail -c +2049 \"$1\"";
    private static final String RESULT = "{\"file\":\"" + PLAIN + "\",\"status\":\"right\",\"message\":null}\n";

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

    private Run checkPlain(String options, String onPlain) throws IOException {
        return check("--file " + PLAIN + " " + options, onPlain);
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
    void aReaderThatRefusesConfirmedFilesFails() throws IOException {
        Run run = check("--json", "cat; tail -c +2049 \"$1\"").expect(1);
        assertThat(run.err()).contains("failed on 12 confirmed files");
        assertThat(plain(run)).containsEntry("status", "right").containsEntry("diagnosis", null);
        assertThat(run.jsonLines())
                .allSatisfy(line -> assertThat(line)
                        .containsOnlyKeys(
                                "file",
                                "status",
                                "diagnosis",
                                "evidence",
                                "message",
                                "samples",
                                "frames",
                                "shape",
                                "times",
                                "crashed"));
    }

    @Test
    void aConventionFailsNoReader() throws IOException {
        assertThat(checkPlain("--file color-bayer-grbg", RIGHT).expect(0).out())
                .contains("right    " + PLAIN, "refused  sbig/color-bayer-grbg.sbig");
    }

    @Test
    void oneFileRunsAgainWithTheReadersErrorsAsText() throws IOException {
        String noisy = "printf 'first\\n\\tat \\033]0;title\\007\\nlast\\n' >&2; exit 3";
        Run run = Run.rawreel("check-reader --json --file uncompressed.sbig -- sh", reader(noisy), "{}")
                .expect(1);
        assertThat(run.jsonLines()).hasSize(1);
        assertThat(run.err()).startsWith("first\n    at \\u001b]0;title\\u0007\nlast\nerror: ");
        assertThat(check("--json", noisy).err()).doesNotContain("first");
        Run.rawreel("check-reader --file tiff/12-bit.tif -- false {}").expect(0);
        Run.rawreel("check-reader --file absent -- cat {}").fails(2, "named 'absent'");
        Run.rawreel("check-reader --format ser --file", PLAIN, "-- cat {}").fails(2, "chosen formats");
    }

    @Test
    void aSavedRunGuardsWhatIsRight() throws IOException {
        Files.writeString(file("known"), check("--json", RIGHT).expect(1).out());
        assertThat(check("--known " + file("known"), RIGHT).expect(0).err()).isEmpty();
        Run worse = check("--json --known " + file("known"), "exit 1");
        worse.fails(1, PLAIN + " is worse: right before, refused now");
        assertThat(plain(worse)).containsEntry("known", "right");
    }

    @ParameterizedTest
    @CsvSource({
        "right, echo, 1, worse",
        "refused, echo, 1, worse",
        "wrong, yes, 1, worse",
        "wrong, echo, 0, do not say what was checked",
        "refused, false, 0, nothing is guarded",
        "wrong, false, 0, no gain",
        "hung, false, 0, no gain",
        "wrong, kill -SEGV $$, 1, crashed now",
        "hung, echo, 0, guard the gain"
    })
    void onlyAChangeForTheWorseFails(String before, String now, int exit, String said) throws IOException {
        Files.writeString(file("known"), RESULT.replace("right", before));
        assertThat(checkPlain("--known " + file("known"), now).expect(exit).err())
                .contains(said)
                .hasLineCount((said.isEmpty() ? 0 : 1) + (now.startsWith("kill") ? 1 : 0));
    }

    /** A reader of the plain file whose habits are named by these words. */
    private String planted(String habits) throws IOException {
        SuiteFile plain = Rawreel.suite(Files.createTempDirectory(folder, "suite")).stream()
                .filter(each -> each.toString().equals(PLAIN))
                .findFirst()
                .orElseThrow();
        Frame frame = plain.frames().get(0);
        byte[] samples = new byte[plain.shape().byteCount()];
        if (!habits.contains("zeros")) {
            frame.samples().get(samples);
        }
        if (habits.contains("speck")) {
            samples[2 * (2 * 20 + 3)] ^= 1;
        }
        int count = habits.contains("twice") ? 2 : 1;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (!habits.contains("raw")) {
            out.write(npyHeader(
                    habits.contains("signed") ? "<i2" : "<u2",
                    count + (habits.contains("turned") ? ", 20, 7" : ", 7, 20")));
        }
        for (int i = 0; i < count; i++) {
            out.write(samples);
        }
        if (!habits.contains("raw") && !habits.contains("timeless")) {
            long nanos = Instant.EPOCH.until(frame.info().time().orElseThrow(), ChronoUnit.NANOS);
            out.write(npyHeader(habits.contains("halves") ? "<f2" : "<i8", count + ","));
            for (int i = 0; i < count; i++) {
                out.write(Buffers.allocate(8)
                        .putLong(nanos + (habits.contains("late") ? 3_600_000_000_000L : 0))
                        .array());
            }
        }
        Files.write(file("output"), out.toByteArray());
        return habits.equals("crash") ? "kill -SEGV $$" : habits.equals("refuse") ? "false" : "cat output";
    }

    private static byte[] npyHeader(String type, String shape) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        late      | late zeros   | false | 1 | samples right before, wrong now (every byte is 0)
        raw       | raw zeros    | true  | 1 | samples right before, wrong now
        zeros     | zeros turned | false | 1 | shape right before, wrong now (width and height swapped)
        zeros     | zeros twice  | false | 1 | frames right before, wrong now (2 frames instead of 1)
        twice     | twice zeros  | false | 1 | samples right before, wrong now
        twice     | twice late   | false | 1 | times right before, wrong now (zone offset
        twice     | twice turned | false | 1 | shape right before, wrong now (width and height swapped)
        zeros     | speck        | false | 0 | wrong in another way than before
        halves    | halves zeros | false | 1 | samples right before, wrong now
        signed    | signed zeros | false | 1 | samples right before, wrong now
        zeros     | zeros late   | false | 1 | times right before, wrong now (zone offset
        timeless  | late         | false | 1 | times unchecked before, wrong now (zone offset
        good      | timeless     | false | 1 | times right before, unchecked now
        late      | timeless     | false | 1 | times wrong before, unchecked now
        timeless  | raw          | false | 1 | shape right before, unchecked now
        late      | refuse       | false | 1 | samples right before, unchecked now
        raw zeros | refuse       | false | 0 | no gain
        refuse    | crash        | false | 1 | refused before, crashed now
        crash     | crash        | false | 0 | crashed on 1 file
        crash     | crash        | true  | 0 | crashed on 1 file
        raw       | good         | false | 0 | guard the gain
        good      | timeless     | true  | 0 | do not say what was checked
        """)
    void eachPartIsGuardedByItself(String before, String now, boolean oldKeys, int exit, String said)
            throws IOException {
        String saved = checkPlain("--json", planted(before)).out();
        Files.writeString(
                file("known"),
                oldKeys
                        ? saved.replaceFirst(",\"samples\":.*", "}").replace("crashed with signal 11", "exit 139")
                        : saved);
        assertThat(checkPlain("--known " + file("known"), planted(now))
                        .expect(exit)
                        .err())
                .contains(said);
    }

    @Test
    void aRunSaysWhatItChecked() throws IOException {
        assertThat(checkPlain("", planted("timeless")).expect(0).out())
                .contains("Checked: samples in 1 file, shape and type in 1 file, times in 0 files");
        assertThat(plain(checkPlain("--json", planted("timeless zeros"))))
                .containsAllEntriesOf(
                        Map.of("samples", "wrong", "shape", "right", "times", "unchecked", "crashed", false));
    }

    @Test
    void everyWrongPartIsNamedWithItsPlace() throws IOException {
        assertThat(checkPlain("", planted("speck turned late")).expect(1).out())
                .contains(
                        "width and height swapped; zone offset",
                        "frame 0 differs first at x 3, y 2",
                        "shape (1, 20, 7) instead of (7, 20)",
                        "frame 0 has the time");
    }

    @Test
    void conflictingResultsAreRefused() throws IOException {
        Files.writeString(file("known"), RESULT + "error: saved too\n" + RESULT.replace("right", "wrong"));
        checkPlain("--known " + file("known"), RIGHT).fails(4, "lines 1 and 3 give different results for " + PLAIN);
    }

    @Test
    void newFilesAndConventionsOnlyWarn() throws IOException {
        Files.writeString(file("known"), RESULT + RESULT.replace("uncompressed", "color-bayer-grbg"));
        assertThat(check("--known " + file("known"), RIGHT).expect(0).err())
                .contains("do not guard, 13 files", "warning: sbig/color-bayer-grbg.sbig is worse");
    }

    static List<byte[]> savedResults() {
        return List.of(
                ("\uFEFF" + RESULT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                ("\uFEFF\n" + RESULT.strip()).getBytes(StandardCharsets.UTF_8),
                RESULT.replace("null", "\"d\u00E9j\u00E0 lu\"").getBytes(StandardCharsets.ISO_8859_1),
                ("[\n" + RESULT.replace(",", ",\n  ").replace("null", "{\"a\":[1]}") + "]")
                        .getBytes(StandardCharsets.UTF_8),
                (RESULT + "error: the reader failed\n" + RESULT).getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedResults")
    void resultsAreReadAsPeopleSaveThem(byte[] saved) throws IOException {
        Files.write(file("known"), saved);
        checkPlain("--known " + file("known"), "false").fails(1, "right before");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                         | no result for any
            {"file":"cine/p10.cine","status":"right"}  | no result for any
            Confirmed by a real file:                  | line 1 is no JSON result
            {"file":"sbig/uncompressed.sbig","sta      | line 1 is no JSON result
            {"file":"sbig/uncompressed.sbig"}          | line 1 is no JSON result
            {"file":"sbig/fields.sbig","status":"ok"}  | line 1 has the status 'ok', which is none of right, wrong, refused, hung
            {"file":"a","status":"right","times":"Right"} | line 1 has the times 'Right', which is none of right, wrong, unchecked
            [1, 2]                                     | line 1 is no JSON result
            """)
    void whatIsNoSavedRunIsOneError(String saved, String problem) throws IOException {
        Files.writeString(file("known"), saved);
        check("--known " + file("known"), RIGHT).fails(4, problem);
    }

    @Test
    void aMissingKnownFileIsOneError() throws IOException {
        check("--known " + file("absent"), RIGHT).fails(4, "absent", "no such file");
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
        assertThat(check("--timeout 60", noisy).expect(1).out())
                .containsPattern("refused +" + PLAIN + ": exit 3: no\\\\u0007 way\n");
    }

    @Test
    void aCrashAfterTheRightSamplesIsNotRight() throws IOException {
        Run run = check("--json", "tail -c +2049 \"$1\"; kill -SEGV $$");
        assertThat(plain(run)).containsEntry("status", "refused").containsEntry("message", "crashed with signal 11");
        assertThat(run.err()).contains("crashed on 1 file");
        run.expect(1);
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
        Run run = checkPlain("--json --timeout 600", "sleep 6000 & echo $! >child; tail -c +2049 \"$1\"");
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
        assertThat(refusing.err()).contains("failed on 14 confirmed files");
        Run.rawreel("check-reader --format csv -- cat {}").fails(2, "no file of the format csv");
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
