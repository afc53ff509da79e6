package dev.rawreel.app.cli;

import dev.rawreel.SuiteFile;
import dev.rawreel.model.Evidence;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What became of one file in {@code check-reader}.
 *
 * @param message what was seen: the first difference in each part, the reader's last words, or the limit that it broke
 * @param parts what is wrong, if anything, with each part that was checked
 */
record ReaderOutcome(
        SuiteFile file,
        Status status,
        Optional<String> diagnosis,
        Optional<String> message,
        boolean crashed,
        Map<String, Optional<SuiteFile.Wrong>> parts) {

    static final List<String> PARTS = List.of("samples", "frames", "shape", "times");
    static final String RIGHT = "right";
    static final String WRONG = "wrong";
    static final String UNCHECKED = "unchecked";

    private static final int LONGEST_LINE = 200;

    /** A program that a signal ends has this exit code plus the signal's number. */
    private static final int SIGNALLED = 128;

    enum Status {
        RIGHT,
        WRONG,
        REFUSED,
        HUNG;

        /** A wrong answer does more harm than a refusal, and a hang stops everything. */
        boolean isWorseThan(Status other) {
            List<Status> ranks = List.of(RIGHT, REFUSED, WRONG, HUNG);
            return ranks.indexOf(this) > ranks.indexOf(other);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static ReaderOutcome hung(SuiteFile file, String limit) {
        return new ReaderOutcome(file, Status.HUNG, Optional.empty(), Optional.of(limit), false, Map.of());
    }

    /** The outcome for a reader that ended by itself. */
    static ReaderOutcome of(SuiteFile file, ReaderProcess reader) {
        byte[] samples = reader.output();
        // To give nothing for a damaged file is to decline it, whatever the exit code.
        if (reader.exitCode() != 0
                || (samples.length == 0 && file.damage().isPresent() && file.evidence() == Evidence.CONVENTION)) {
            String words = reader.errors().stream()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .reduce((earlier, later) -> later)
                    .map(line -> ": " + (line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line))
                    .orElse(reader.exitCode() == 0 ? ", without samples" : "");
            return new ReaderOutcome(
                    file,
                    Status.REFUSED,
                    Optional.empty(),
                    Optional.of((isSignal(reader.exitCode())
                                    ? "crashed with signal " + (reader.exitCode() - SIGNALLED)
                                    : "exit " + reader.exitCode())
                            + words),
                    isSignal(reader.exitCode()),
                    Map.of());
        }
        Map<String, Optional<SuiteFile.Wrong>> parts = file.judgeParts(samples);
        List<SuiteFile.Wrong> faults =
                parts.values().stream().flatMap(Optional::stream).toList();
        return new ReaderOutcome(
                file,
                faults.isEmpty() ? Status.RIGHT : Status.WRONG,
                joined(faults.stream().flatMap(fault -> fault.diagnosis().stream())),
                joined(faults.stream().map(SuiteFile.Wrong::difference)),
                false,
                parts);
    }

    private static Optional<String> joined(Stream<String> words) {
        return words.distinct().reduce((first, second) -> first + "; " + second);
    }

    static boolean isSignal(int exitCode) {
        return exitCode > SIGNALLED && exitCode < SIGNALLED + 32;
    }

    String resultOf(String part) {
        Optional<SuiteFile.Wrong> fault = parts.getOrDefault(part, Optional.empty());
        return fault.isPresent() ? WRONG : parts.containsKey(part) ? RIGHT : UNCHECKED;
    }
}
