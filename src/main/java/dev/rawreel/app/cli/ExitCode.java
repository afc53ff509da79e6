package dev.rawreel.app.cli;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;

/** The exit codes. They are a contract with scripts. */
enum ExitCode {
    DONE(0, 0),
    FRAMES_LOST(3, 1),
    DIFFERENT(1, 2),
    REFUSED(2, 3),
    BAD_INPUT(4, 4),
    BAD_OUTPUT(5, 5),
    /** A fault in rawreel itself. */
    BUG(70, 6),
    /** What a shell reports for Ctrl-C. */
    INTERRUPTED(130, 7);

    private final int code;
    private final int severity;

    ExitCode(int code, int severity) {
        this.code = code;
        this.severity = severity;
    }

    static ExitCode of(Throwable failure) {
        if (failure instanceof MismatchException) {
            return DIFFERENT;
        }
        if (failure instanceof RefusedException) {
            return REFUSED;
        }
        if (failure instanceof OutputException) {
            return BAD_OUTPUT;
        }
        if (failure instanceof CancelledException) {
            return INTERRUPTED;
        }
        return failure instanceof IOException || failure instanceof OutOfMemoryError ? BAD_INPUT : BUG;
    }

    int code() {
        return code;
    }

    /** For several files, the code is that of the worst outcome. */
    ExitCode orWorse(ExitCode other) {
        return other.severity > severity ? other : this;
    }
}
