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
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the outcomes of {@code check-reader} as they come, grouped by evidence, and sets the exit code. */
final class ReaderReport {

    private static final String INDENT = " ".repeat(13);

    private final Console console;
    private final boolean json;
    private final Map<String, KnownResult> known;
    private final List<ReaderOutcome> outcomes = new ArrayList<>();

    /** @param known the earlier results by file, or none if every confirmed file must be right */
    ReaderReport(Console console, boolean json, Map<String, KnownResult> known) {
        this.known = known;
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
            ReaderOutcome.PARTS.forEach(part -> line.put(part, outcome.resultOf(part)));
            line.put("crashed", outcome.crashed());
            if (!known.isEmpty()) {
                line.put("known", before(outcome).map(KnownResult::status));
            }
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
            console.result("Checked: samples in " + checked("samples") + ", shape and type in " + checked("shape")
                    + ", times in " + checked("times"));
        }
        console.flush();
        warnOf(ReaderOutcome::crashed, "the reader did not refuse but crashed on ");
        if (known.isEmpty()) {
            long failed = outcomes.stream()
                    .filter(outcome -> isConfirmed(outcome) && outcome.status() != Status.RIGHT)
                    .count();
            if (failed > 0) {
                console.error(
                        "the reader failed on " + Printable.count(failed, "confirmed file")
                                + "; --file NAME runs one again, and --known FILE accepts earlier failures",
                        ExitCode.DIFFERENT);
            }
        } else {
            compareWithKnown();
        }
    }

    private void compareWithKnown() {
        if (outcomes.stream()
                .allMatch(now -> now.parts().isEmpty()
                        && before(now)
                                .filter(was -> was.status() == Status.REFUSED)
                                .isPresent())) {
            warn("the reader refuses every file, as it did before, so nothing is guarded");
        }
        warnOf(
                outcome -> before(outcome).isEmpty() && outcome.status() != Status.RIGHT,
                "the known results do not list, and so do not guard, ");
        warnOfKnown(KnownResult::isGain, "save the results again to guard the gain on ");
        warnOfKnown(
                (was, now) -> now.status() == Status.REFUSED
                        && was.status() != Status.REFUSED
                        && was.losses(now).isEmpty(),
                "it is no gain that the reader now refuses ");
        warnOfKnown(
                (was, now) -> !was.parts().keySet().containsAll(now.parts().keySet())
                        && was.losses(now).isEmpty()
                        && !was.isGain(now),
                "the known results do not say what was checked; save them again to guard each part of ");
        for (ReaderOutcome outcome : outcomes) {
            if (before(outcome).filter(was -> was.isWrongOtherwise(outcome)).isPresent()) {
                warn(outcome.file() + " is wrong in another way than before: "
                        + outcome.diagnosis().or(outcome::message).orElseThrow());
            }
            before(outcome)
                    .map(was -> was.losses(outcome))
                    .filter(losses -> !losses.isEmpty())
                    .ifPresent(losses -> {
                        String change = outcome.file() + " is worse: " + String.join("; ", losses);
                        if (isConfirmed(outcome)) {
                            console.error(change, ExitCode.DIFFERENT);
                        } else {
                            warn(change + "; it rests on rawreel's own convention");
                        }
                    });
        }
    }

    private void warnOfKnown(BiPredicate<KnownResult, ReaderOutcome> which, String words) {
        warnOf(now -> before(now).filter(was -> which.test(was, now)).isPresent(), words);
    }

    private String checked(String part) {
        return Printable.count(
                outcomes.stream()
                        .filter(outcome -> outcome.parts().containsKey(part))
                        .count(),
                "file");
    }

    private Optional<KnownResult> before(ReaderOutcome outcome) {
        return Optional.ofNullable(known.get(outcome.file().toString()));
    }

    private static boolean isConfirmed(ReaderOutcome outcome) {
        return outcome.file().evidence() != Evidence.CONVENTION;
    }

    private void warnOf(Predicate<ReaderOutcome> which, String words) {
        long count = outcomes.stream().filter(which).count();
        if (count > 0) {
            warn(words + Printable.count(count, "file"));
        }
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
        if (outcome.diagnosis().isPresent()) {
            console.result(INDENT + outcome.message().orElseThrow());
        }
        if (outcome.status() != Status.RIGHT && (isConfirmed(outcome) || outcome.status() != Status.REFUSED)) {
            console.summary(INDENT + "about the file: " + outcome.file().tests());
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
