package dev.rawreel.cli;

import dev.rawreel.SuiteFile;
import java.util.Locale;
import java.util.Optional;

/**
 * What became of one file in {@code check-reader}.
 *
 * @param message what was seen: the first difference, the reader's last words, or the limit that it broke
 */
record ReaderOutcome(SuiteFile file, Status status, Optional<String> diagnosis, Optional<String> message) {

    private static final int LONGEST_LINE = 200;

    enum Status {
        RIGHT,
        WRONG,
        REFUSED,
        HUNG;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static ReaderOutcome hung(SuiteFile file, String limit) {
        return new ReaderOutcome(file, Status.HUNG, Optional.empty(), Optional.of(limit));
    }

    /** The outcome for a reader that ended by itself. */
    static ReaderOutcome of(SuiteFile file, ReaderProcess reader) {
        byte[] samples = reader.output();
        // To give nothing for a damaged file is to decline it, whatever the exit code.
        if (reader.exitCode() != 0 || (samples.length == 0 && file.damage().isPresent())) {
            String words = reader.lastError()
                    .map(line -> ": " + (line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line))
                    .orElse(reader.exitCode() == 0 ? ", without samples" : "");
            return new ReaderOutcome(
                    file, Status.REFUSED, Optional.empty(), Optional.of("exit " + reader.exitCode() + words));
        }
        return file.judge(samples)
                .map(wrong -> new ReaderOutcome(file, Status.WRONG, wrong.diagnosis(), Optional.of(wrong.difference())))
                .orElseGet(() -> new ReaderOutcome(file, Status.RIGHT, Optional.empty(), Optional.empty()));
    }
}
