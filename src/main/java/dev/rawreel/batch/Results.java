package dev.rawreel.batch;

import dev.rawreel.model.BatchResult;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import dev.rawreel.workflow.Standing;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The results of files that a batch does not convert. */
public final class Results {
    static final BatchResult.Hashes NO_HASHES =
            new BatchResult.Hashes(Optional.empty(), Optional.empty(), Optional.empty());

    private Results() {}

    static BatchResult failed(Found input, RawreelException failure) {
        return of(input.file().name(), BatchResult.Status.FAILED, Optional.empty(), failure);
    }

    static BatchResult outdated(Found input, Path output, Standing standing) {
        return of(
                input.file().name(),
                BatchResult.Status.OUTDATED,
                Optional.of(output),
                new RefusedException(
                        RefusedException.Reason.OUTPUT_OUTDATED,
                        output + ": is outdated: " + standing.reason()
                                + (standing.isRedoable() ? "" : "; move it away, or have it replaced"),
                        standing.isRedoable() ? "update" : "force"));
    }

    static BatchResult skipped(Found input, List<Warning> warnings) {
        return new BatchResult(
                input.file().name(),
                BatchResult.Status.SKIPPED,
                Optional.empty(),
                0,
                warnings,
                Optional.empty(),
                NO_HASHES);
    }

    /** A result with further warnings, and with a failure unless it has one. */
    public static BatchResult with(BatchResult result, List<Warning> warnings, Optional<RawreelException> failure) {
        return new BatchResult(
                result.input(),
                result.status(),
                result.output(),
                result.frames(),
                Stream.concat(result.warnings().stream(), warnings.stream()).toList(),
                result.failure().or(() -> failure),
                result.hashes());
    }

    public static BatchResult of(
            String input, BatchResult.Status status, Optional<Path> output, RawreelException failure) {
        return new BatchResult(input, status, output, 0, List.of(), Optional.of(failure), NO_HASHES);
    }
}
