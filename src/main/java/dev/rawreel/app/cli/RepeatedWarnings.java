package dev.rawreel.app.cli;

import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Warning;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds back the warnings of a batch, so that each is said once, with the number of files that it is about. */
final class RepeatedWarnings {
    private record Repeats(String firstFile, String lastFile, int count) {}

    private final Map<Warning, Repeats> seen = new LinkedHashMap<>();
    private final Console console;

    RepeatedWarnings(Console console) {
        this.console = console;
    }

    /** Lost frames are said at once and for every file, since each needs looking at. */
    void add(BatchResult result) {
        List<String> names = Stream.concat(Stream.of(result.input()), result.output().map(Path::toString).stream())
                .toList();
        for (Warning warning : result.warnings()) {
            Optional<String> file = warning.file().filter(names::contains);
            if (file.isEmpty() || warning.kind() == Warning.Kind.FRAMES_LOST) {
                console.warn(warning);
            } else {
                seen.merge(
                        new Warning(warning.kind(), warning.text(), warning.option()),
                        new Repeats(file.get(), file.get(), 1),
                        (earlier, next) -> new Repeats(
                                earlier.firstFile,
                                next.lastFile,
                                earlier.count + (earlier.lastFile.equals(next.lastFile) ? 0 : 1)));
            }
        }
    }

    void print() {
        seen.forEach((warning, repeats) -> console.warn(warning.about(repeats.firstFile
                + (repeats.count > 1 ? " and " + (repeats.count - 1) + " more (" + repeats.count + " files)" : ""))));
    }
}
