package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The splitting that stands in for the launcher's. */
class WindowsArgumentsTest extends InFolder {
    @Test
    void quotesAndBackslashesFollowTheCRuntime() {
        assertThat(
                        WindowsArguments.split(
                                "convert  \"C:\\my data\\\u65E5\u672C.seq\" \\\\host\\a\\ --set=note=\"a \\\"b\\\"\" \"out\\\\\" \"\""))
                .containsExactly(
                        "convert", "C:\\my data\\\u65E5\u672C.seq", "\\\\host\\a\\", "--set=note=a \"b\"", "out\\", "");
    }

    @Test
    void wildcardsMatchOnlyOutsideQuotes() throws IOException {
        Path first = Files.createFile(file("a.SEQ"));
        Path second = Files.createFile(file("b.seq"));
        String all = folder + File.separator + "*.seq";

        assertThat(WindowsArguments.split(all + " \"" + all + "\" none?"))
                .containsExactly(first.toString(), second.toString(), all, "none?");
        assertThat(WindowsArguments.split("check-reader -- read " + all + " {}"))
                .containsExactly("check-reader", "--", "read", all, "{}");
    }
}
