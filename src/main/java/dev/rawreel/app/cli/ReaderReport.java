package dev.rawreel.app.cli;

import dev.rawreel.app.cli.ReaderOutcome.Status;
import dev.rawreel.model.Evidence;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the outcomes of {@code check-reader} as they come, grouped by evidence, and sets the exit code. */
final class ReaderReport {

    private final Console console;
    private final boolean json;
    private final List<ReaderOutcome> outcomes = new ArrayList<>();

    ReaderReport(Console console, boolean json) {
        this.console = console;
        this.json = json;
    }

    void add(ReaderOutcome outcome) throws OutputException {
        Evidence evidence = outcome.file().evidence();
        if (json) {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("file", outcome.file());
            line.put("status", outcome.status());
            line.put("diagnosis", outcome.diagnosis());
            line.put("evidence", evidence);
            line.put("message", outcome.message());
            console.result(Json.line(line));
        } else {
            if (among(evidence).findAny().isEmpty()) {
                console.result(title(evidence) + ":");
            }
            print(outcome);
        }
        outcomes.add(outcome);
        console.flush();
    }

    void finish() throws OutputException {
        if (!json) {
            console.result("");
            for (Evidence evidence : Evidence.values()) {
                if (among(evidence).findAny().isPresent()) {
                    console.result(title(evidence) + ": " + tally(evidence));
                }
            }
        }
        console.flush();
        List<ReaderOutcome> binding = outcomes.stream()
                .filter(outcome -> outcome.file().evidence() != Evidence.CONVENTION)
                .toList();
        long failed = binding.stream()
                .filter(outcome -> outcome.status() == Status.WRONG || outcome.status() == Status.HUNG)
                .count();
        if (failed > 0) {
            console.error("the reader failed on " + Printable.count(failed, "confirmed file"), ExitCode.DIFFERENT);
        } else if (binding.stream().noneMatch(outcome -> outcome.status() == Status.RIGHT)) {
            console.error("the reader read no confirmed file, so nothing was checked", ExitCode.DIFFERENT);
        } else {
            warnOfGaps(binding);
        }
    }

    /** Refusals fail no reader, but these must not pass unseen. */
    private void warnOfGaps(List<ReaderOutcome> binding) {
        long crashes = outcomes.stream().filter(ReaderOutcome::crashed).count();
        if (crashes > 0) {
            warn("the reader did not refuse but crashed on " + Printable.count(crashes, "file"));
        }
        binding.stream()
                .map(outcome -> outcome.file().format())
                .distinct()
                .filter(format -> binding.stream()
                        .noneMatch(outcome -> outcome.status() == Status.RIGHT
                                && outcome.file().format().equals(format)))
                .forEach(format ->
                        warn("the reader refused every confirmed " + format + " file, so that format was not checked"));
    }

    private void print(ReaderOutcome outcome) throws OutputException {
        String line = String.format(Locale.ROOT, "  %-9s%s", outcome.status(), outcome.file())
                + outcome.diagnosis()
                        .or(outcome::message)
                        .map(words -> ": " + words)
                        .orElse("");
        if (outcome.status() == Status.RIGHT) {
            console.summary(line);
        } else {
            console.result(line);
        }
        if (outcome.status() == Status.WRONG || outcome.status() == Status.HUNG) {
            console.summary(" ".repeat(13) + outcome.file().tests());
        }
    }

    private Stream<ReaderOutcome> among(Evidence evidence) {
        return outcomes.stream().filter(outcome -> outcome.file().evidence() == evidence);
    }

    private String tally(Evidence evidence) {
        return Stream.of(Status.values())
                .map(status -> among(evidence)
                                .filter(outcome -> outcome.status() == status)
                                .count() + " " + status)
                .collect(Collectors.joining(", "));
    }

    private static String title(Evidence evidence) {
        return switch (evidence) {
            case REAL_FILE -> "Confirmed by a real file";
            case SPECIFICATION -> "Confirmed by the specification only";
            case CONVENTION -> "rawreel's own convention, which fails no reader";
        };
    }

    private void warn(String message) {
        console.warn(new Warning(Warning.Kind.NOTICE, message));
    }
}
