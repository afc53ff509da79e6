package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** How a source, its archive and the links in them lie to each other. */
final class ArchivePaths {
    private ArchivePaths() {}

    /** Refuses two places of which one holds the other: deleting the one would then take the other with it. */
    static void requireApart(Path one, Path other) throws IOException {
        if (SameFile.holds(one, other) || SameFile.holds(other, one)) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    other,
                    "overlaps " + one + "; keep each outside the other");
        }
    }

    /** Only a link itself is archived, which matters if it leads out of the tree. */
    static Optional<Warning> aboutLink(Path link, Path source) throws IOException {
        return Files.exists(link) && SameFile.holds(source, link)
                ? Optional.empty()
                : Optional.of(new Warning(
                                Warning.Kind.NOTICE,
                                "is kept as a link; " + Spelling.targetOf(link)
                                        + (Files.exists(link)
                                                ? " lies outside the source, and is not archived"
                                                : " does not exist"))
                        .about(link));
    }

    /** Makes a folder below a root, and those between. A link among them could lead anywhere, and is refused. */
    static Path createFolder(Path root, String path, Access access) throws RawreelException {
        if (path.equals(Spelling.ROOT)) {
            return root;
        }
        Path folder = Spelling.resolve(createFolder(root, Spelling.parent(path), access), Spelling.name(path));
        if (Files.isSymbolicLink(folder)) {
            throw new OutputException(
                    folder, "is a link where a folder belongs, and is not followed; move it away", null);
        }
        Outputs.createFolder(folder, access);
        return folder;
    }

    /** Asks about the access of many files at once. */
    static void lookAhead(Tree source, Collection<String> paths) {
        Access.lookAhead(paths.stream()
                .filter(path -> !source.is(path, Tree.Kind.LINK))
                .map(path -> source.file(path).onDisk())
                .toList());
    }
}
