package dev.rawreel.bag;

import dev.rawreel.io.SameFile;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** How a source and its archive lie to each other. */
final class Places {
    private Places() {}

    /** Refuses two places of which one holds the other: deleting the one would then take the other with it. */
    static void requireApart(Path one, Path other) throws IOException {
        if (SameFile.holds(one, other) || SameFile.holds(other, one)) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    other + ": overlaps " + one + "; keep each outside the other");
        }
    }

    /** Only a link itself is archived, which matters if it leads out of the tree. */
    static Optional<Warning> aboutLink(Listing.Item link, Path source) throws IOException {
        return Files.exists(link.file()) && SameFile.holds(source, link.file())
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.Kind.NOTICE,
                        link.file() + ": is kept as a link; " + link.entry().target()
                                + (Files.exists(link.file())
                                        ? " lies outside the source, and is not archived"
                                        : " does not exist")));
    }
}
