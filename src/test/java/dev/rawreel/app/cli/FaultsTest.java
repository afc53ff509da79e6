package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault must leave the input and an earlier output untouched, and nothing partial under the final name. */
@EnabledOnOs(OS.LINUX)
class FaultsTest extends InFolder {

    private Path in;
    private Path out;
    private Map<String, String> before;

    @BeforeEach
    void makeAnInputAndAnEarlierOutput() throws IOException {
        in = generate("in.seq", "--size 512x512 --frames 8 --pattern noise");
        out = generate("out.ser", "--seed 1");
        before = Tree.of(folder);
    }

    private Run shell(String script, Object... words) throws Exception {
        List<String> command = new ArrayList<>(List.of("bash", "-c", script, "bash"));
        command.addAll(Run.javaCommand("-Xmx64m", words));
        return Run.program(folder, command);
    }

    /** A limit on file size fails a write just as a full disk does, and needs no mount. */
    @Test
    void aFullDisk() throws Exception {
        shell("ulimit -f 1000; exec \"$@\"", "convert --force", in, out).fails(5, "out.ser: cannot be written");
        assertThat(Tree.of(folder)).isEqualTo(before);
    }

    /** Root may write anywhere, so it first gives up that right. */
    @Test
    void aReadOnlyFolder() throws Exception {
        String script =
                "chmod a-w .; [ $UID != 0 ] || set -- setpriv --bounding-set=-dac_override \"$@\"; \"$@\"; code=$?; chmod u+w .; exit $code";
        shell(script, "convert --force", in, out).fails(5, "permission denied");
        Run.rawreel("convert", in, file("no/such.ser")).fails(5, "create its folder");
        assertThat(Tree.of(folder)).isEqualTo(before);
    }

    @Test
    void anInputThatShrinks() throws IOException {
        Conversion conversion = Rawreel.convert(in).overwrite().threads(1).progress((step, done, total) -> {
            try (RandomAccessFile file = new RandomAccessFile(in.toFile(), "rw")) {
                file.setLength(done > 0 ? 2_000_000 : file.length());
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        assertThatThrownBy(() -> conversion.writeTo(out))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("shrank");
        assertThat(Tree.of(folder)).hasSize(2).containsEntry("out.ser", before.get("out.ser"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM", "KILL"})
    void aSignalInMidWrite(String signal) throws Exception {
        // A background process ignores SIGINT, and so do all that it starts.
        String script =
                "env --default-signal=INT \"$@\" 2>err.txt & until [ -s .out.ser.*.rawreel-part ]; do sleep 0.02; done; kill -"
                        + signal + " $!; wait $!; code=$?; cat err.txt; rm err.txt; exit $code";
        Run run = shell(script, "generate --force --pattern planet --frames 100000", out)
                .expect(Map.of("INT", 130, "TERM", 143, "KILL", 137).get(signal));
        if (signal.equals("KILL")) {
            assertThat(Tree.of(folder))
                    .containsAllEntriesOf(before)
                    .containsKey(".out.ser.rawreel-lock")
                    .hasSize(4);
            generate("out.ser", "--seed 1 --force");
        } else {
            assertThat(run.out()).startsWith("error: interrupted").hasLineCount(1);
        }
        assertThat(Tree.of(folder)).isEqualTo(before);
    }

    @Test
    void anOutputThatIsTheInputByAnotherName() throws IOException {
        List<Path> aliases = List.of(
                in,
                file("./in.seq"),
                Files.createSymbolicLink(file("soft.seq"), in),
                Files.createLink(file("hard.seq"), in),
                Files.createSymbolicLink(file("here"), folder).resolve("in.seq"));
        for (Path alias : aliases) {
            Run.rawreel("convert --force --frames 0:1", in, alias).fails(2, "is an input");
        }
        Run.rawreel("convert", in, out).fails(2, "--force");
        assertThat(Tree.of(folder)).containsAllEntriesOf(before).hasSize(4);
    }

    @Test
    void aSecondJobOnTheSameOutput() throws IOException {
        try (Outputs first = new Outputs(List.of(), true)) {
            first.create(out);
            Run.rawreel("convert --force", in, out).fails(5, "another rawreel");
        }
        assertThat(Tree.of(folder)).isEqualTo(before);
    }

    /** The second process starts while the first reads its files back, which once cost the first its lock. */
    @Test
    void aSecondProcessDuringTheReadBack() throws IOException {
        List<Run> second = new ArrayList<>();
        Rawreel.convert(in)
                .reversible()
                .progress((step, done, total) -> {
                    try {
                        if (step.equals("rebuilding") && second.isEmpty()) {
                            second.add(shell("exec \"$@\"", "convert --force --reversible", out, file("x.ser.zst")));
                        }
                        return true;
                    } catch (Exception e) {
                        throw new IllegalStateException(e);
                    }
                })
                .writeTo(file("x.ser.zst"));

        second.get(0).fails(5, "another rawreel");
        Run.ok("restore", file("x.ser.zst"), file("back"));
        assertThat(file("back")).hasSameBinaryContentAs(in);
        assertThat(names()).hasSize(5);
    }

    @Test
    void anInputThatGrows() throws IOException {
        Written written = Rawreel.convert(in)
                .overwrite()
                .threads(1)
                .progress((step, done, total) -> {
                    try {
                        Files.write(in, new byte[1], StandardOpenOption.APPEND);
                        return true;
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .writeTo(out);

        assertThat(written.warnings())
                .anyMatch(warning -> warning.kind() == Warning.Kind.FRAMES_LOST
                        && warning.message().contains("changed while"));
    }

    @Test
    void aClosedPipe() throws Exception {
        Path many = generate("many.ser", "--size 1x1 --frames 50000");
        Run run = shell("\"$@\" | head -1; exit ${PIPESTATUS[0]}", "info --per-frame", many);
        run.fails(5, "standard output");
        assertThat(run.out()).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"ser,26,30", "seq,548,552", "cine,48,52", "esd,134,138"})
    void aTinyFileThatClaimsHugeFramesIsRefusedInASmallHeap(String format, int width, int height) throws Exception {
        Bytes bytes = new Bytes(Files.readAllBytes(generate("small." + format, "--frames 3")));
        if (format.equals("esd")) {
            bytes.u32(134 + 154, 0).u32(134 + 308, 0);
        }
        Path liar = Files.write(
                file("liar"), bytes.u32(width, 20_000).u32(height, 20_000).toArray());
        Run run = shell("exec \"$@\"", "convert", liar, file("o.tif"));
        run.fails(format.equals("ser") ? 2 : 4, "liar");
        assertThat(run.err()).doesNotContain("memory");
    }
}
