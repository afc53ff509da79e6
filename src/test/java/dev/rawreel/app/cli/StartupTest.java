package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartupTest extends InFolder {
    /** Linking the first of a record's generated methods takes a tenth of a short run, and no class archive helps. */
    @ParameterizedTest
    @ValueSource(strings = {"convert in/a.seq a.ser", "convert in/swapped.seq a.ser", "info in/a.seq"})
    void theCommonestCommandsLinkNoMethodOfARecord(String command) throws Exception {
        generate("in/a.seq", "--bit-depth 12");
        generate("in/swapped.seq", "--bit-depth 12 --encoding msb-swapped");
        Run run = Run.program(folder, Run.javaCommand("-Xlog:class+load", command));
        run.expect(0);
        assertThat(run.out()).contains(Main.class.getName()).doesNotContain("java.lang.runtime.ObjectMethods");
    }
}
