package dev.rawreel;

import dev.rawreel.convert.workflow.Outcome;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RestoreContents.Proof;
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
        return outcome.proof().map(Proof::file);
    }

    /** {@return the number of frames written} */
    public int frameCount() {
        return outcome.frames();
    }

    /** {@return the shape of the first frame} */
    public FrameShape shape() {
        return outcome.shape();
    }

    /** {@return the size of the recording, or of all the files of a series} */
    public long bytes() {
        return outcome.bytes();
    }

    /** {@return what a reversible conversion has proved} */
    public Optional<Proof> proof() {
        return outcome.proof();
    }

    /** {@return what was odd about the inputs, what was guessed, and what the target could not hold} */
    public List<Warning> warnings() {
        return List.copyOf(outcome.warnings());
    }
}
