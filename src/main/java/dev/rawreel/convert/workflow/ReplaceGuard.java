package dev.rawreel.convert.workflow;

import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;

/** Keeps an output from replacing a file that was most likely meant as an input, as the last name of a wildcard is. */
public final class ReplaceGuard {
    private ReplaceGuard() {}

    /** Refuses an archive, and a video or a recording whose name and content are both of another format than the output. */
    public static void protect(Path target, Format format) throws RefusedException {
        IdentifiedFile existing = IdentifiedFile.of(DiskFile.of(target));
        if (existing.kind() == IdentifiedFile.Kind.ARCHIVE
                || (existing.kind() == IdentifiedFile.Kind.VIDEO
                        && !existing.formats().contains(format))) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target,
                    "is " + (existing.kind() == IdentifiedFile.Kind.VIDEO ? "a video" : "an archive")
                            + ", which "
                            + format.label()
                            + " output never replaces; if it was meant as an input, name an output after it");
        }
        List<Format> named = Formats.ofName(target.toString());
        if (existing.kind() == IdentifiedFile.Kind.RECORDING
                && !existing.formats().contains(format)
                && named.containsAll(existing.formats())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target,
                    "is a " + existing.formats().get(0).label() + " recording, which " + format.label()
                            + " output never replaces; if it was meant as an input, name an output after it, or use batch");
        }
    }

    /** Refuses any recording, restore file or archive, for an output that is only a list. */
    public static void protectAny(Path target) throws RefusedException {
        IdentifiedFile existing = IdentifiedFile.of(DiskFile.of(target));
        if (EnumSet.of(
                        IdentifiedFile.Kind.RECORDING,
                        IdentifiedFile.Kind.VIDEO,
                        IdentifiedFile.Kind.RESTORE_FILE,
                        IdentifiedFile.Kind.ARCHIVE)
                .contains(existing.kind())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target,
                    "is a recording or part of an archive, which a list never replaces; choose another name");
        }
    }
}
