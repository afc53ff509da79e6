package dev.rawreel.app.cli;

import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Warning;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the results of a batch or an archiving as they come, and sums them up. */
final class BatchTally implements Listener<BatchResult> {
    private final Console console;
    private final Function<BatchResult, Optional<String>> printed;
    private final RepeatedWarnings warnings;
    private final Map<BatchResult.Status, Integer> counts = new EnumMap<>(BatchResult.Status.class);
    private long totalIn;
    private long totalOut;

    /** @param printed gives the line that a result has on standard output, if any */
    BatchTally(Console console, Function<BatchResult, Optional<String>> printed) {
        this.console = console;
        this.printed = printed;
        warnings = new RepeatedWarnings(console);
    }

    static String line(BatchResult result) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("input", result.input());
        fields.put("status", result.status());
        fields.put("output", result.output());
        fields.put("frames", result.frames());
        fields.put(
                "warnings",
                ModelFields.messages(result.warnings().stream()
                        .filter(warning -> warning.kind() != Warning.Kind.ADVICE)
                        .toList()));
        fields.put("error", result.failure().map(Advice::of));
        fields.put("inputSha256", result.hashes().input());
        fields.put("outputSha256", result.hashes().output());
        fields.put("restoreSha256", result.hashes().restoreFile());
        return Json.line(fields);
    }

    @Override
    public void accept(BatchResult result) throws OutputException {
        counts.merge(result.status(), 1, Integer::sum);
        totalIn += result.bytesIn();
        totalOut += result.bytesOut();
        warnings.add(result);
        result.failure()
                .ifPresent(failure -> console.error(
                        Advice.of(failure),
                        failure instanceof OutputException ? ExitCode.BAD_OUTPUT : ExitCode.DIFFERENT));
        Optional<String> line = printed.apply(result);
        if (line.isPresent()) {
            console.result(line.get());
            console.flush();
        }
    }

    @Override
    public void warn(Warning warning) {
        console.warn(warning);
    }

    void printWarnings() {
        warnings.print();
    }

    void printSummary(Predicate<BatchResult.Status> shown) {
        console.aside(Stream.of(BatchResult.Status.values())
                        .filter(shown)
                        .map(status -> counts.getOrDefault(status, 0) + " " + words(status))
                        .collect(Collectors.joining(", ", "summary: ", ""))
                + (totalOut == 0 ? "" : "; " + totalIn + " bytes in, " + totalOut + " bytes out"));
    }

    private static String words(BatchResult.Status status) {
        return switch (status) {
            case EXISTS -> "already there";
            case SKIPPED -> "passed over";
            default -> status.toString();
        };
    }
}
