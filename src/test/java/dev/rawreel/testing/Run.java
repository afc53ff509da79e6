package dev.rawreel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.rawreel.app.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of the command, or of another program. */
public record Run(int exit, String out, String err) {

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Runs rawreel in this process. A text with spaces in it is several words; a path is always one. */
    public static Run rawreel(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(arguments(words).toArray(String[]::new), out, new PrintWriter(err));
        return new Run(exit, out.toString(), err.toString());
    }

    /** Runs rawreel, which must succeed. */
    public static Run ok(Object... words) {
        return rawreel(words).expect(0);
    }

    public static String hash(Path file) {
        return ok("hash", file).out.substring(0, 64);
    }

    public static Map<String, Object> info(Path file) throws IOException {
        return rawreel("info --json", file).json();
    }

    public static List<String> arguments(Object... words) {
        return Stream.of(words)
                .flatMap(word -> word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
                .toList();
    }

    /** The command that starts rawreel in a process of its own. */
    public static List<String> javaCommand(String javaOption, Object... words) {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                javaOption,
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments(words));
        return command;
    }

    /** Puts a script called rawreel into a folder, which runs the classes under test. */
    public static void installIn(Path folder) throws IOException {
        String command = javaCommand("-XX:TieredStopAtLevel=1").stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        assertThat(Files.writeString(folder.resolve("rawreel"), "#!/bin/sh\nexec " + command + " \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    /** Runs a program in a folder, and keeps each byte of its output as one character. */
    public static Run program(Path folder, List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("out", ".txt");
        Path err = Files.createTempFile("err", ".txt");
        try {
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().put("HOME", folder.toString());
            Process process = builder.start();
            process.getOutputStream().close();
            boolean ended = process.waitFor(5, TimeUnit.MINUTES);
            process.destroyForcibly();
            assertThat(ended).as("%s ended", command).isTrue();
            return new Run(
                    process.exitValue(),
                    Files.readString(out, StandardCharsets.ISO_8859_1),
                    Files.readString(err, StandardCharsets.ISO_8859_1));
        } finally {
            Files.delete(out);
            Files.delete(err);
        }
    }

    public Run expect(int code) {
        assertThat(exit).as("exit code; stderr was: %s", err).isEqualTo(code);
        return this;
    }

    /** Expects an exit code and exactly one line of error, with these parts. */
    public void fails(int code, String... parts) {
        expect(code);
        assertThat(err).startsWith("error: ").hasLineCount(1).contains(parts);
    }

    public Map<String, Object> json() throws IOException {
        return JSON.std.mapFrom(out);
    }

    public List<Map<String, Object>> jsonLines() throws IOException {
        List<Map<String, Object>> objects = new ArrayList<>();
        for (String line : out.lines().toList()) {
            objects.add(JSON.std.mapFrom(line));
        }
        return objects;
    }

    public byte[] outBytes() {
        return out.getBytes(StandardCharsets.ISO_8859_1);
    }
}
