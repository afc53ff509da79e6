package dev.rawreel.format.registry;

import dev.rawreel.format.Format;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * A file, told by its first bytes.
 *
 * @param formats a recording's format or, if its content is unknown, those that its name suggests
 * @param problem what is wrong with something broken
 */
public record IdentifiedFile(StoredFile file, Kind kind, List<Format> formats, String problem) {
    public static final String RESTORE_SUFFIX = ".restore";

    private static final List<String> ARCHIVE_EXTENSIONS = List.of("zip", "tar", "tgz", "txz", "tbz2", "tzst");
    private static final String EMPTY_ZIP = "PK\5\6";

    /** What something is. */
    public enum Kind {
        /** A recording, or an unknown file with a recording's extension, so that a damaged one is never overlooked. */
        RECORDING,
        VIDEO,
        ARCHIVE,
        RESTORE_FILE,
        OTHER_FILE,
        /** A side file without a recording, which may hold data of its own. */
        LONE_SIDE_FILE,

        /** A folder or a link to one, a link inside an archive, a pipe or a device. */
        SPECIAL,
        BROKEN
    }

    public static IdentifiedFile of(StoredFile file) {
        IdentifiedFile found = new IdentifiedFile(file, Kind.SPECIAL, List.of(), "");
        if (Files.isSymbolicLink(file.onDisk()) && !Files.exists(file.onDisk())) {
            return found.broken("is a dead link");
        }
        // macOS leaves a "._" twin beside each file on a foreign disk, and a .chd is a header with no pixels.
        if (!file.exists() || file.fileName().matches("(?is)\\._.*|.*\\.chd")) {
            return file.exists() ? found.as(Kind.OTHER_FILE) : found;
        }
        try {
            IdentifiedFile known = found.identified(Decompressed.head(file));
            if (known.kind == Kind.OTHER_FILE || known.kind == Kind.BROKEN) {
                Decompressed.requireSoundHead(file);
            }
            return known;
        } catch (RawreelException e) {
            return found.broken(e.problem());
        }
    }

    public IdentifiedFile as(Kind other) {
        return new IdentifiedFile(file, other, formats, problem);
    }

    public InputException failure() {
        return new InputException(file.name(), problem);
    }

    public IdentifiedFile broken(String message) {
        return new IdentifiedFile(file, Kind.BROKEN, formats, message);
    }

    /** Whether a name is that of a zip or tar, and not of a document that is one inside. */
    public static boolean isNamedLikeArchive(String fileName) {
        return ARCHIVE_EXTENSIONS.contains(Formats.extensionOf(fileName));
    }

    private IdentifiedFile identified(ByteBuffer head) {
        if (Archive.isArchive(head)) {
            return as(Kind.ARCHIVE);
        }
        Optional<Format> format = Formats.detect(head)
                .or(() -> Formats.find("avi").filter(avi -> ForeignFiles.isHeadlessAvi(file.fileName(), head)));
        if (format.filter(Formats.videos()::contains).isPresent()) {
            return new IdentifiedFile(file, Kind.VIDEO, List.of(format.get()), "");
        }
        if (Formats.describedBy(file, head).filter(List::isEmpty).isPresent()) {
            return new IdentifiedFile(
                    file, Kind.LONE_SIDE_FILE, List.of(), ForeignFiles.explain(file.name(), head, -1));
        }
        boolean stranger = ForeignFiles.identify(head).isPresent();
        List<Format> possible =
                format.map(List::of).orElse(stranger ? List.of() : Formats.recordingsOfName(file.fileName()));
        if (!possible.isEmpty()) {
            return new IdentifiedFile(file, Kind.RECORDING, possible, "");
        }
        if (isNamedLikeArchive(file.fileName()) && !Buffers.startsWith(head, EMPTY_ZIP)) {
            return broken("is named like an archive, but is damaged or of an unknown kind");
        }
        String name = Compression.plainName(file.fileName());
        boolean restoreFile = name.endsWith(RESTORE_SUFFIX)
                && (stranger
                        || !Formats.ofName(name.substring(0, name.length() - RESTORE_SUFFIX.length()))
                                .isEmpty());
        return as(restoreFile ? Kind.RESTORE_FILE : Kind.OTHER_FILE);
    }
}
