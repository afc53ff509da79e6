package dev.rawreel.archive.bag;

import dev.rawreel.model.Verdict;
import dev.rawreel.model.Warning;
import java.util.Optional;

/** Something that is missing, added or altered in an archive, or that it does not cover. */
record Fault(String file, Verdict.Status status, String detail) {
    static Fault missing(String file, String detail) {
        return new Fault(file, Verdict.Status.MISSING, detail);
    }

    static Fault altered(String file, String detail) {
        return new Fault(file, Verdict.Status.ALTERED, detail);
    }

    static Verdict passed(String file, String message) {
        return new Verdict(file, Verdict.Status.EXACT, Optional.empty(), message, Verdict.Restore.PROVED);
    }

    /** An added file takes nothing away. */
    boolean isHarmless() {
        return status == Verdict.Status.ADDED;
    }

    Verdict toVerdict() {
        return new Verdict(
                file,
                status,
                Optional.empty(),
                message(),
                isHarmless() ? Verdict.Restore.PROVED : Verdict.Restore.FAILED);
    }

    @Override
    public String toString() {
        return file + ": " + message();
    }

    String message() {
        return status.toString().replace('-', ' ') + (detail.isEmpty() ? "" : ": " + detail);
    }

    Warning toWarning(String remark) {
        return new Warning(Warning.Kind.NOTICE, message() + remark).about(file);
    }
}
