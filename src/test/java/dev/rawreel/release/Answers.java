package dev.rawreel.release;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Asks whichever release is on the class path about many files, in one process. It uses only what all releases have. */
final class Answers {
    private Answers() {}

    /** Takes a list of files, and a file to get two lines for each: the exit code and output of hash and of info. */
    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        List<String> lines = new ArrayList<>();
        for (String file : Files.readAllLines(Path.of(args[0]))) {
            lines.add(ask("hash", file));
            lines.add(ask("info", "--json", file));
        }
        Files.write(Path.of(args[1]), lines);
    }

    private static String ask(String... words) throws ReflectiveOperationException {
        StringWriter out = new StringWriter();
        int exit = (Integer) Class.forName(System.getProperty("main"))
                .getMethod("run", String[].class, Writer.class, PrintWriter.class)
                .invoke(null, words, out, new PrintWriter(Writer.nullWriter()));
        return exit + "\t" + String.join("\t", out.toString().lines().toList());
    }
}
