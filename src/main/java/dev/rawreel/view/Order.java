package dev.rawreel.view;

import dev.rawreel.Conversion;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One conversion, together with the command line that does the same. Each option enters both at once. */
final class Order {
    private final Conversion conversion;
    private final Path input;
    private final Path output;
    private final List<String> words;

    Order(String command, Conversion conversion, Path input, Path output) {
        this.conversion = conversion;
        this.input = input;
        this.output = output;
        words = new ArrayList<>(List.of("rawreel", command, input.toString(), output.toString()));
    }

    /** @param option a flag, perhaps with a space and its value after it */
    void add(String option, Consumer<Conversion> setter) {
        setter.accept(conversion);
        words.addAll(List.of(option.split(" ", 2)));
    }

    Conversion conversion() {
        return conversion;
    }

    Path input() {
        return input;
    }

    Path output() {
        return output;
    }

    /** For cmd on Windows, and for a POSIX shell elsewhere. */
    String commandLine() {
        return words.stream().map(Order::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (File.separatorChar == '\\') {
            return word.matches("[\\w\\\\:.%/+-]+") ? word : '"' + word + '"';
        }
        return word.matches("[\\w/:.,%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
