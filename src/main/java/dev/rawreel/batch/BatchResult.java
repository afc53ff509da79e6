package dev.rawreel.batch;

import dev.rawreel.fileset.Standing;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Found;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What became of one file of a batch.
 *
 * @param output the output's name, which has {@code %04d} in it for a file per frame
 * @param error why it failed or is outdated
 */
public record BatchResult(
        String input,
        Status status,
        Optional<Path> output,
        int frames,
        List<Warning> warnings,
        Optional<String> error,
        Hashes hashes) {
    /** How a file fared. */
    public enum Status {
        CONVERTED,
        COPIED,
        /** It would be converted or copied, were this not a dry run. */
        PLANNED,
        /** Its output was there already, and was checked against it. */
        EXISTS,
        /** Something else has its output's name, and was left alone. */
        OUTDATED,
        FAILED,
        /** It is nothing that the batch takes. */
        SKIPPED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The SHA-256 values that are known.
     *
     * @param input that of the input as it unpacks
     * @param output that of the output as it lies on disk, unless that is a series
     */
    public record Hashes(Optional<String> input, Optional<String> output, Optional<String> restoreFile) {
        static final Hashes NONE = new Hashes(Optional.empty(), Optional.empty(), Optional.empty());
    }

    static BatchResult of(Found input, Status status, Optional<Path> output, Optional<String> error) {
        return new BatchResult(input.file().name(), status, output, 0, List.of(), error, Hashes.NONE);
    }

    static BatchResult failed(Found input, String error) {
        return of(input, Status.FAILED, Optional.empty(), Optional.of(error));
    }

    static BatchResult outdated(Found input, Path output, Standing standing) {
        return of(
                input,
                Status.OUTDATED,
                Optional.of(output),
                Optional.of(output + ": is outdated: " + standing.reason()
                        + (standing.isRedoable()
                                ? "; --update redoes it"
                                : "; move it away, or replace it with --force")));
    }
}
