package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The name {@code -}, in a real shell. */
class PipesTest extends InFolder {
    private Run shell(String script) throws Exception {
        assumeTrue(Tools.isOnPath("sh"));
        Run.installIn(folder);
        return Run.program(folder, List.of("sh", "-c", "PATH=$PWD:$PATH\n" + script));
    }

    @Test
    void aRecordingGoesThroughAPipeAndResultsGoToStandardError() throws Exception {
        Run.ok("convert", generate("in.seq", "--pattern noise"), file("expected.ser"));

        Run run = shell("gzip <in.seq | rawreel convert - - --to ser").expect(0);

        assertThat(run.outBytes()).isEqualTo(bytes("expected.ser"));
        assertThat(run.err()).startsWith("-: 3 frames").hasLineCount(1);
        assertThat(names()).doesNotContain("-");
    }

    @Test
    void otherCommandsWriteAndReadItToo() throws Exception {
        assertThat(shell("rawreel generate - --to cine --size 9x9 | rawreel preview - - | rawreel info --json -")
                        .expect(0)
                        .json())
                .containsEntry("format", "png")
                .containsEntry("file", "-");
    }

    @Test
    void aTerminalGetsNoBinary() throws Exception {
        generate("in.seq", "--seed 1");
        Tools.require(Tools.isOnPath("script"), "script");

        assertThat(shell("script -qec 'rawreel convert in.seq - --to ser </dev/null' /dev/null")
                        .expect(2)
                        .out())
                .contains("terminal")
                .doesNotContain("LUCAM");
    }

    @Test
    void whatNeedsAFileIsRefused() throws Exception {
        generate("in.cine", "--seed 1");

        shell("rawreel convert in.cine -").fails(2, "--to");
        shell("rawreel convert in.cine - --to ser --reversible").fails(2, "restore file");
        Run.rawreel("normalize", file("in.cine"), "-").fails(2, "./-");
    }
}
