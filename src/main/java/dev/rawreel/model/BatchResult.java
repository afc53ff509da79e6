package dev.rawreel.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What became of one file of a batch.
 *
 * @param input its name, which for a member of an archive starts with the archive's
 * @param status how it fared
 * @param output the output's name, which has {@code %04d} in it for a file per frame
 * @param frames how many frames the output has, if this run has counted them
 * @param warnings what was odd, guessed or lost
 * @param failure why it failed or is outdated
 * @param hashes the SHA-256 values that are known
 * @param bytesIn the size of the input, if this run converted or copied it, and otherwise 0
 * @param bytesOut the size on disk of what was written for it, with any restore file
 * @param tally what became of its frames, if it was prepared for stacking
 */
public record BatchResult(
        String input,
        Status status,
        Optional<Path> output,
        Optional<Integer> frames,
        List<Warning> warnings,
        Optional<RawreelException> failure,
        Hashes hashes,
        long bytesIn,
        long bytesOut,
        Optional<Tally> tally) {

    /**
     * The account of a capture's frames, or of those of one part.
     *
     * @param framesIn how many there were to choose from
     * @param leftOut how many each cause has cost, by its words, such as {@code less sharp}
     * @param dropped how many the camera did not deliver, if the times tell
     */
    public record Tally(int framesIn, Map<String, Integer> leftOut, Optional<Long> dropped) {}

    /** How a file fared. */
    public enum Status {
        /** Its output was written. */
        CONVERTED,
        /** It was copied as it is. */
        COPIED,
        /** It would be converted or copied, were this not a dry run. */
        PLANNED,
        /** Its output was there already, and was checked against it. */
        EXISTS,
        /** Something else has its output's name, and was left alone. */
        OUTDATED,
        /** It could not be converted. */
        FAILED,
        /** It is nothing that the batch takes. */
        SKIPPED;

        /** {@return the name in lower case} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The SHA-256 values in hexadecimal that a batch worked out on its way.
     *
     * @param input that of the input as it unpacks
     * @param output that of the output as it lies on disk, unless that is a series
     * @param restoreFile that of the restore file
     */
    public record Hashes(Optional<String> input, Optional<String> output, Optional<String> restoreFile) {}
}
