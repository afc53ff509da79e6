package dev.rawreel.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;

/** The pages of one release's manual, with their examples run against today's code. */
public record Manual(Path root) {
    public static final Manual CURRENT = new Manual(Path.of(""));

    private static final String IMPORTS = """
            package guide;
            import dev.rawreel.*;
            import dev.rawreel.model.*;
            import java.awt.image.BufferedImage;
            import java.io.*;
            import java.nio.ByteBuffer;
            import java.nio.file.*;
            import java.time.Instant;
            import java.util.*;
            import java.util.concurrent.atomic.AtomicBoolean;
            import javax.imageio.ImageIO;
            """;

    public List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(root.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Runs a page's shell commands, but for those of Maven and GNU parallel, in a folder that has the fixtures. */
    public void runCommands(String page, Path folder) throws Exception {
        assumeTrue(Tools.isOnPath("sh"), "the guides are written for a POSIX shell");
        PathUtils.copyDirectory(Catalog.FIXTURES, folder.resolve("fixtures"));
        Run.installIn(folder);
        List<String> scripts = blocks(page, "sh").stream()
                .filter(script -> !script.matches("(?s)(mvn|parallel) .*"))
                .toList();
        assertThat(scripts).isNotEmpty();
        Run.program(folder, List.of("sh", "-e", "-c", "PATH=$PWD:$PATH\n" + String.join("", scripts)))
                .expect(0);
    }

    /** Runs the library guide's examples with what a user's build would have: the library and its required dependencies. */
    public Run runLibraryExamples(Path folder, boolean modular) throws Exception {
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*([/\\\\]classes|jspecify.*|commons-io.*|juniversalchardet.*)"))
                .collect(Collectors.joining(File.pathSeparator));
        return run(folder, libraries, modular, """
                public class Guide {
                    public static void main(String[] args) throws Exception {
                        Path folder = Path.of("");
                """ + String.join("", blocks("docs/library.md", "java")) + "}}");
    }

    /** Runs the fixture guide's JUnit test, with rawreel as the user's reader. It prints how many files it took. */
    public Run runFixtureExample(Path folder) throws Exception {
        return run(
                folder,
                System.getProperty("java.class.path"),
                false,
                """
                import static org.junit.jupiter.api.Assertions.*;
                import org.junit.jupiter.api.io.*;
                import org.junit.jupiter.params.*;
                import org.junit.jupiter.params.provider.*;
                class MyReader {
                    static byte[] samples(Path file) throws IOException {
                        ByteArrayOutputStream out = new ByteArrayOutputStream();
                        try (Recording recording = Rawreel.open(file)) {
                            for (Frame frame : recording) {
                                java.nio.channels.Channels.newChannel(out).write(frame.samples());
                            }
                        }
                        return out.toByteArray();
                    }
                }
                public class Guide {
                    public static void main(String[] args) throws Exception {
                        folder = Files.createDirectory(Path.of("suite"));
                        List<SuiteFile> files = suite();
                        for (SuiteFile file : files) {
                            new Guide().readsTheSamples(file);
                        }
                        System.out.print(files.size());
                    }
                """ + String.join("", blocks("docs/fixtures.md", "java")) + "}");
    }

    private static Run run(Path folder, String libraries, boolean modular, String program) throws Exception {
        String path = modular ? "--module-path" : "--class-path";
        Path classes = folder.resolve("classes");
        List<String> arguments = new ArrayList<>(Run.arguments(
                "-proc:none -d",
                classes,
                path,
                Path.of(libraries),
                Files.writeString(folder.resolve("Guide.java"), IMPORTS + program)));
        if (modular) {
            arguments.add(
                    Files.writeString(folder.resolve("module-info.java"), "module guide { requires dev.rawreel; }")
                            .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .as("the compiler's exit code")
                .isZero();
        return Run.program(
                        folder,
                        Run.arguments(
                                Path.of(Run.JAVA),
                                "-XX:TieredStopAtLevel=1",
                                path,
                                Path.of(libraries + File.pathSeparator + classes),
                                modular ? "-m guide/guide.Guide" : "guide.Guide"))
                .expect(0);
    }
}
