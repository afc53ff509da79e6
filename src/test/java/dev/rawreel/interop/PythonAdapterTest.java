package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Manual;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adapter and the pytest file of {@code docs/fixtures.md}, on HyperSpy. */
class PythonAdapterTest {

    @TempDir
    Path folder;

    private List<String> blocks = List.of();
    private String python = "";

    @BeforeEach
    void findHyperSpy() throws Exception {
        python = Tools.python(folder, "hyperspy", "import sys; print(sys.executable)")
                .get(0);
        blocks = Manual.CURRENT.blocks("docs/fixtures.md", "python");
    }

    @Test
    void theGuidesPytestPassesWithOneKnownFailure() throws Exception {
        assertThat(blocks.get(0)).hasLineCount(5);
        Files.writeString(folder.resolve("adapter.py"), blocks.get(0));
        Files.writeString(folder.resolve("test_reader.py"), blocks.get(1));
        Files.write(
                folder.resolve("known.jsonl"),
                Catalog.fixtures().stream()
                        .map(Catalog::toString)
                        .filter(file -> file.startsWith("esd/") && !file.contains("cut-frame"))
                        .map(file -> "{\"file\":\"%s\",\"status\":\"%s\"}"
                                .formatted(file, file.contains("aborted-scan") ? "wrong" : "right"))
                        .toList());
        Run.installIn(folder);

        List<String> printed = Tools.python(folder, "pytest", """
                import os, sys, pytest
                os.environ['PATH'] = os.getcwd() + os.pathsep + os.environ['PATH']
                os.environ.pop('PYTHONUNBUFFERED', None)
                code = pytest.main(['-s', 'test_reader.py'])
                sys.exit(code)
                """);

        assertThat(String.join("\n", printed))
                .contains(
                        "1 passed", "real file: 8 right, 0 wrong", "specification only: 22 right, 1 wrong, 0 refused");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal.data.reshape(3, 20, 7) | esd/uncompressed.ser     | width and height swapped
            signal.data.view('u2')        | esd/int16-extremes.ser   | int16 samples taken as uint16
            signal.data.view('u4')        | esd/float32-extremes.ser | float32 samples taken as uint32
            """)
    void aMistakeThatLeavesTheBytesAloneFails(String samples, String file, String diagnosis) throws Exception {
        Path adapter =
                Files.writeString(folder.resolve("adapter.py"), blocks.get(0).replace("signal.data", samples));
        assertThat(Run.rawreel("check-reader --timeout 120 --file", file, "--", Path.of(python), adapter, "{}")
                        .expect(1)
                        .out())
                .contains(file + ": " + diagnosis);
    }
}
