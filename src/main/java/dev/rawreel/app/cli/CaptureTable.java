package dev.rawreel.app.cli;

import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says each failure of {@code prepare} as it comes, and ends with a row for each capture. */
final class CaptureTable implements Listener<BatchResult> {

    private static final List<String> HEAD = List.of("capture", "in", "out", "left out", "camera dropped", "output");
    private static final String NONE = "-";

    private final Console console;
    private final RepeatedWarnings warnings;
    private final List<List<String>> rows = new ArrayList<>(List.of(HEAD));

    CaptureTable(Console console) {
        this.console = console;
        warnings = new RepeatedWarnings(console);
    }

    @Override
    public void accept(BatchResult result) {
        warnings.add(result);
        result.failure().ifPresent(failure -> console.error(Advice.of(failure), ExitCode.of(failure)));
        if (result.status() != BatchResult.Status.SKIPPED) {
            Optional<BatchResult.Tally> tally = result.tally();
            rows.add(List.of(
                    Printable.line(result.input()),
                    text(tally.map(BatchResult.Tally::framesIn)),
                    text(result.frames()),
                    text(tally.filter(known -> !known.leftOut().isEmpty())
                            .map(known -> known.leftOut().entrySet().stream()
                                    .map(cause -> cause.getValue() + " " + cause.getKey())
                                    .collect(Collectors.joining(", ")))),
                    text(tally.flatMap(BatchResult.Tally::dropped)),
                    tally.isEmpty()
                            ? "not written"
                            : result.output().map(Path::toString).orElseThrow()
                                    + (result.status() == BatchResult.Status.EXISTS ? " (already there)" : "")));
        }
    }

    @Override
    public void warn(Warning warning) {
        console.warn(warning);
    }

    boolean isEmpty() {
        return rows.size() == 1;
    }

    void print() throws OutputException {
        warnings.print();
        int[] widths = IntStream.range(0, HEAD.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (List<String> row : isEmpty() ? List.<List<String>>of() : rows) {
            console.result(IntStream.range(0, widths.length)
                    .mapToObj(column -> row.get(column)
                            + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    private static String text(Optional<?> value) {
        return value.map(Object::toString).orElse(NONE);
    }
}
