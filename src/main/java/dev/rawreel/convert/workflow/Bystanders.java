package dev.rawreel.convert.workflow;

import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.Found;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;

/** Keeps an output from replacing a file that was most likely meant as an input, as the last name of a wildcard is. */
public final class Bystanders {
    private Bystanders() {}

    /** Refuses an archive, and a video or a recording whose name and content are both of another format than the output. */
    public static void protect(Path target, Format format) throws RefusedException {
        Found existing = Found.of(DiskFile.of(target));
        if (existing.kind() == Found.Kind.ARCHIVE
                || (existing.kind() == Found.Kind.VIDEO && !existing.formats().contains(format))) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target + ": is " + (existing.kind() == Found.Kind.VIDEO ? "a video" : "an archive") + ", which "
                            + format.label()
                            + " output never replaces; if it was meant as an input, name an output after it");
        }
        List<Format> named = Formats.ofName(target.toString());
        if (existing.kind() == Found.Kind.RECORDING
                && !existing.formats().contains(format)
                && named.containsAll(existing.formats())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target + ": is a " + existing.formats().get(0).label() + " recording, which " + format.label()
                            + " output never replaces; if it was meant as an input, name an output after it, or use batch");
        }
    }

    /** Refuses any recording, restore file or archive, for an output that is only a list. */
    public static void protectAny(Path target) throws RefusedException {
        Found existing = Found.of(DiskFile.of(target));
        if (EnumSet.of(Found.Kind.RECORDING, Found.Kind.VIDEO, Found.Kind.RESTORE_FILE, Found.Kind.ARCHIVE)
                .contains(existing.kind())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target
                            + ": is a recording or part of an archive, which a list never replaces; choose another name");
        }
    }
}
