package dev.rawreel;

import dev.rawreel.fileset.Outcome;
import dev.rawreel.model.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a conversion or a fixture wrote. Immutable. */
public final class Written {

    private final Outcome outcome;

    Written(Outcome outcome) {
        this.outcome = outcome;
    }

    /** {@return the recording, or each file of a numbered series} */
    public List<Path> files() {
        return outcome.files();
    }

    /** {@return the restore file of a reversible conversion} */
    public Optional<Path> restoreFile() {
        return outcome.proof().map(Outcome.Proof::file);
    }

    /** {@return the number of frames written} */
    public int frameCount() {
        return outcome.frames();
    }

    /** {@return what was odd about the inputs, what was guessed, and what the target could not hold} */
    public List<Warning> warnings() {
        return List.copyOf(outcome.warnings());
    }
}
