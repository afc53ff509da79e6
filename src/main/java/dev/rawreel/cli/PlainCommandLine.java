package dev.rawreel.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Recognises the plainest {@code info} and {@code convert} lines without picocli, which takes twice as long to set up
 * as the JVM does to start. Whatever is in any way unusual, every mistake included, is left to picocli.
 */
final class PlainCommandLine {

    private final List<Path> files = new ArrayList<>();
    private final Map<String, String> options = new HashMap<>();

    private PlainCommandLine() {}

    static Optional<Subcommand> parse(String[] args) {
        PlainCommandLine line = new PlainCommandLine();
        String name = args.length == 0 ? "" : args[0];
        if (name.equals("info") && line.read(args, List.of("--json", "--per-frame"), List.of())) {
            InfoCommand info = new InfoCommand();
            info.files = line.files;
            info.json = line.options.containsKey("--json");
            info.perFrame = line.options.containsKey("--per-frame");
            return line.finish(info);
        }
        if (name.equals("convert") && line.read(args, List.of("--force"), List.of("--to", "--encoding"))) {
            ConvertCommand convert = new ConvertCommand();
            convert.files = line.files;
            convert.force.given = line.options.containsKey("--force");
            convert.target.format = line.options.get("--to");
            convert.target.encoding = line.options.get("--encoding");
            return line.finish(convert);
        }
        return Optional.empty();
    }

    /** Returns whether the line has files and otherwise only these options, each once. */
    private boolean read(String[] args, List<String> flags, List<String> valued) {
        Deque<String> words = new ArrayDeque<>(Arrays.asList(args).subList(1, args.length));
        while (!words.isEmpty()) {
            String word = words.pop();
            boolean takesValue = valued.contains(word)
                    && !words.isEmpty()
                    && !words.element().startsWith("-");
            if (takesValue || flags.contains(word) || word.equals("--quiet")) {
                if (options.put(word, takesValue ? words.pop() : "") != null) {
                    return false;
                }
            } else if (word.startsWith("-") || !addFile(word)) {
                return false;
            }
        }
        return !files.isEmpty();
    }

    private boolean addFile(String name) {
        try {
            return files.add(Path.of(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private Optional<Subcommand> finish(Subcommand command) {
        command.quiet = options.containsKey("--quiet");
        return Optional.of(command);
    }
}
