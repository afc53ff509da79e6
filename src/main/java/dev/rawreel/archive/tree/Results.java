package dev.rawreel.archive.tree;

import dev.rawreel.model.BatchResult;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Makes the results of a batch or an archiving. */
public final class Results {
    public static final BatchResult.Hashes NO_HASHES =
            new BatchResult.Hashes(Optional.empty(), Optional.empty(), Optional.empty());

    private Results() {}

    public static BatchResult failed(String input, RawreelException failure) {
        return new BatchResult(
                input,
                BatchResult.Status.FAILED,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.of(failure),
                NO_HASHES,
                0,
                0,
                Optional.empty());
    }

    /** The result for something that is left alone, with the options that would have it replaced. */
    public static BatchResult outdated(
            String input, Optional<Path> output, Object about, String problem, String... options) {
        RefusedException refusal =
                new RefusedException(RefusedException.Reason.OUTPUT_OUTDATED, about, problem, options);
        return new BatchResult(
                input,
                BatchResult.Status.OUTDATED,
                output,
                Optional.empty(),
                List.of(),
                Optional.of(refusal),
                NO_HASHES,
                0,
                0,
                Optional.empty());
    }

    public static BatchResult skipped(String input, List<Warning> warnings) {
        return new BatchResult(
                input,
                BatchResult.Status.SKIPPED,
                Optional.empty(),
                Optional.empty(),
                warnings,
                Optional.empty(),
                NO_HASHES,
                0,
                0,
                Optional.empty());
    }

    /** A result with a failure, unless it has one. */
    public static BatchResult with(BatchResult result, Optional<RawreelException> failure) {
        return new BatchResult(
                result.input(),
                result.status(),
                result.output(),
                result.frames(),
                result.warnings(),
                result.failure().or(() -> failure),
                result.hashes(),
                result.bytesIn(),
                result.bytesOut(),
                result.tally());
    }

    /** A result with a tally, in place of the warnings that say the same. */
    public static BatchResult with(BatchResult result, BatchResult.Tally tally, List<Warning> same) {
        return new BatchResult(
                result.input(),
                result.status(),
                result.output(),
                result.frames(),
                result.warnings().stream()
                        .filter(warning -> !same.contains(warning))
                        .toList(),
                result.failure(),
                result.hashes(),
                result.bytesIn(),
                result.bytesOut(),
                Optional.of(tally));
    }
}
