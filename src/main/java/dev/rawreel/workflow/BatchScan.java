package dev.rawreel.workflow;

import dev.rawreel.format.Format;
import dev.rawreel.io.Failures;
import dev.rawreel.io.OutputFile;
import dev.rawreel.io.Unpacker;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.registry.ForeignFiles;
import dev.rawreel.registry.Formats;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the recordings in a tree by their content, in an order that is the same on every machine. */
final class BatchScan extends SimpleFileVisitor<Path> {

    private final Path root;
    private final Path outputRoot;
    private final List<Format> wanted;
    private final Unpacker unpacker;
    private final List<BatchItem> items = new ArrayList<>();

    private BatchScan(Path root, Path outputRoot, List<Format> wanted, ReadOptions options) {
        this.root = root;
        this.outputRoot = outputRoot;
        this.wanted = wanted;
        unpacker = new Unpacker(
                head -> Formats.detect(head).filter(wanted::contains).isPresent(), options.maxExpansion());
    }

    /** Links to folders are not followed, and an output folder inside the tree is left out. */
    static List<BatchItem> scan(Path root, Path outputRoot, List<Format> wanted, ReadOptions options)
            throws IOException {
        BatchScan scan = new BatchScan(root, outputRoot, wanted, options);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
            for (Path entry : entries) {
                Files.walkFileTree(entry, scan);
            }
        } catch (FileSystemException e) {
            throw new InputException(root + ": cannot be read: " + Failures.describe(e), e);
        }
        scan.items.sort(Comparator.comparing(BatchItem::relative));
        return scan.items;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
        return Files.isDirectory(outputRoot) && Files.isSameFile(folder, outputRoot)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        // macOS leaves a "._" twin beside each file on a foreign disk, and a .chd is a header with no pixels to
        // convert.
        if (Files.isRegularFile(file)
                && !OutputFile.isTemporary(file)
                && !String.valueOf(file.getFileName()).matches("(?is)\\._.*|.*\\.chd")) {
            try {
                List<String> members = unpacker.list(file);
                members.forEach(member -> items.add(member.isEmpty() ? item(file) : member(file, member)));
                if (members.isEmpty()
                        && !Collections.disjoint(Formats.ofName(file), wanted)
                        && ForeignFiles.isSuspect(file)) {
                    items.add(item(file));
                }
            } catch (IOException e) {
                items.add(item(file).withProblem(Failures.describe(e)));
            }
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        items.add(item(file).withProblem(file + ": cannot be read: " + Failures.describe(failure)));
        return FileVisitResult.CONTINUE;
    }

    private BatchItem item(Path file) {
        return new BatchItem(file, relative(file), relative(file.resolveSibling(Formats.stem(file))), Optional.empty());
    }

    /** An archive becomes a folder. Whoever made it chose the members' names, so they must stay inside that folder. */
    private BatchItem member(Path archive, String name) {
        BatchItem whole = item(archive);
        String relative = whole.relative() + "/" + name;
        boolean safe =
                Stream.of(name.split("/", -1)).noneMatch(part -> part.matches("\\.{0,2}|(?s).*[\\\\:\\p{Cntrl}].*"));
        try {
            if (safe) {
                return new BatchItem(
                        archive.resolve(name),
                        relative,
                        whole.stem() + "/" + name.substring(0, name.lastIndexOf('/') + 1)
                                + Formats.stem(archive.resolve(name)),
                        Optional.empty());
            }
        } catch (InvalidPathException notOnThisSystem) {
            // It is refused below like any other name that cannot be mirrored.
        }
        return new BatchItem(
                archive,
                relative,
                relative,
                Optional.of(archive + ": the member " + name
                        + " has a name that is unsafe to write under; unpack and rename it"));
    }

    private String relative(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }
}
