package dev.rawreel.workflow;

import dev.rawreel.model.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What became of one recording of a batch.
 *
 * @param output the output's name, which has {@code %04d} in it for a file per frame
 */
public record BatchResult(
        Path input, Status status, Optional<Path> output, int frames, List<Warning> warnings, Optional<String> error) {

    /** How a recording fared. */
    public enum Status {
        CONVERTED,
        /** It would be converted, were this not a dry run. */
        PLANNED,
        /** Its output was there already. */
        EXISTS,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static BatchResult exists(Path input, Path output) {
        return new BatchResult(input, Status.EXISTS, Optional.of(output), 0, List.of(), Optional.empty());
    }

    static BatchResult failed(Path input, String error) {
        return new BatchResult(input, Status.FAILED, Optional.empty(), 0, List.of(), Optional.of(error));
    }
}
