package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A file, folder or link of the source.
 *
 * @param path where restoring puts it, in its {@link Spelling}
 * @param former the path that an earlier version had in the source, and otherwise empty
 * @param content the size and the SHA-256, which is empty where it is not known
 * @param target where a link points, and otherwise empty
 * @param stored what holds it in the bag: a folder, a copy, or converted files and then their restore file
 */
record Entry(
        Kind kind,
        String path,
        String former,
        Fingerprint content,
        Attributes attributes,
        String target,
        List<Stored> stored) {
    static final Fingerprint NO_CONTENT = new Fingerprint(0, "");

    /** What something is. */
    enum Kind {
        FILE,
        FOLDER,
        LINK,
        /** It has been seen, but not archived yet. */
        PENDING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A file or folder of the payload, by its path from the bag's folder. */
    record Stored(String place, Fingerprint content) {}

    static Entry bare(Kind kind, String path) {
        return new Entry(kind, path, "", NO_CONTENT, Attributes.UNKNOWN, "", List.of());
    }

    /** What stands at a path of a folder now, without reading it. */
    static Entry read(Tree source, String path) throws IOException {
        if (source.problem(path).isPresent()) {
            throw new InputException(
                    source.file(path).name(), source.problem(path).get());
        }
        Path file = fileOf(source, path);
        Kind kind = switch (Tree.kindOf(file)) {
            case FILE -> Kind.FILE;
            case FOLDER -> Kind.FOLDER;
            case LINK -> Kind.LINK;
            default -> throw new InputException(file, "is a pipe, socket or device, which cannot be archived");
        };
        return new Entry(
                kind,
                path,
                "",
                kind == Kind.FILE ? new Fingerprint(Files.size(file), "") : NO_CONTENT,
                Attributes.read(file, kind == Kind.LINK),
                kind == Kind.LINK ? Spelling.targetOf(file) : "",
                List.of());
    }

    /** The folder itself may be named through a link. */
    static Path fileOf(Tree source, String path) {
        Path file = source.file(path).onDisk();
        return path.equals(Spelling.ROOT) && Files.isSymbolicLink(file) ? file.resolve(".") : file;
    }

    Entry at(String other, String before) {
        return new Entry(kind, other, before, content, attributes, target, stored);
    }

    Entry with(Attributes other) {
        return new Entry(kind, path, former, content, other, target, stored);
    }

    Entry storedAs(Fingerprint read, List<Stored> files) {
        return new Entry(kind, path, former, read, attributes, target, files);
    }

    Entry storedAt(String place) {
        return storedAs(content, List.of(new Stored(place, content)));
    }

    /** With the attributes that it gets when the same thing is archived again. */
    Entry seenAs(Entry now) {
        return with(attributes.updatedBy(now.attributes, kind == Kind.FOLDER));
    }

    boolean isSameAs(Entry other) {
        return kind == other.kind
                && content.equals(other.content)
                && target.equals(other.target)
                && (kind != Kind.FILE || attributes.agreesWith(other.attributes));
    }

    String lead() {
        return stored.get(0).place();
    }

    List<String> places() {
        return stored.stream().map(Stored::place).toList();
    }

    /** Whether anybody may read it, as far as its own permissions go. */
    boolean isOpen() {
        return kind == Kind.LINK || attributes.letsIn(kind == Kind.FOLDER, Attributes.NONE);
    }

    /** Whether its original is unknown, since both its line in the inventory and its restore file are lost. */
    boolean isUndecided() {
        return stored.size() > 1 && content.sha256().isEmpty();
    }
}
