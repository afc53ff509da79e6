package dev.rawreel.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Other people's programs. A test that needs a missing one is skipped, unless {@code -Drawreel.requireTools} is set. */
public final class Tools {

    /** Debian's Python packages are for its own interpreter, which may not be the first on the PATH. */
    private static final String PYTHON =
            Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    private Tools() {}

    public static Run run(Path folder, Object... words) throws IOException, InterruptedException {
        List<String> command = Run.arguments(words);
        require(isOnPath(command.get(0)), command.get(0));
        return Run.program(folder, command);
    }

    /** Runs a script that needs a module, and returns the lines that it prints. */
    public static List<String> python(Path folder, String module, String script, Object... arguments)
            throws IOException, InterruptedException {
        require(
                isOnPath(PYTHON)
                        && Run.program(
                                                folder,
                                                List.of(
                                                        PYTHON,
                                                        "-c",
                                                        "import importlib.util as u; exit(not u.find_spec('" + module
                                                                + "'))"))
                                        .exit()
                                == 0,
                module);
        List<String> command = new ArrayList<>(List.of(PYTHON, "-W", "ignore", "-c", script));
        command.addAll(Run.arguments(arguments));
        return Run.program(folder, command).expect(0).out().lines().toList();
    }

    public static boolean isOnPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
    }

    public static void require(boolean present, String what) {
        assertThat(present || !Boolean.getBoolean("rawreel.requireTools"))
                .as("%s is installed", what)
                .isTrue();
        assumeTrue(present, what + " is not installed");
    }
}
