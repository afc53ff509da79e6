package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A file's kind, time and permissions on disk. Links are never followed. */
final class Attributes {
    private static final int PERMISSIONS = 0xFFF;

    /** Owners are not kept, so a program must not come back set to run as whoever restores it. */
    private static final int RUNS_AS_OWNER = 0xC00;

    private static final int GROUP_AND_OTHERS = 0x3F;
    private static final Duration COARSEST_TIME_STEP = Duration.ofSeconds(2);

    private Attributes() {}

    static Entry read(Path file, String path) throws IOException {
        BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        Entry.Kind kind = kindOf(file, basic);
        return new Entry(
                kind,
                path,
                new Fingerprint(kind == Entry.Kind.FILE ? basic.size() : 0, ""),
                basic.lastModifiedTime().toInstant(),
                hasModes(file) && kind != Entry.Kind.LINK
                        ? (int) Files.getAttribute(file, "unix:mode") & PERMISSIONS
                        : Entry.NO_MODE,
                kind == Entry.Kind.LINK ? Spelling.targetOf(file) : "",
                List.of());
    }

    /** Takes from group and others, on a folder that an earlier run may have made, the permissions that they lack on the original. */
    static void keepPrivate(Entry entry, Path stored) {
        try {
            if (entry.mode() != Entry.NO_MODE && hasModes(stored)) {
                int mode = (int) Files.getAttribute(stored, "unix:mode") & PERMISSIONS;
                int wanted = mode & (entry.mode() | ~GROUP_AND_OTHERS);
                if (wanted != mode) {
                    Files.setAttribute(stored, "unix:mode", wanted);
                }
            }
        } catch (IOException ignored) {
            // Some disks and shares have no permissions.
        }
    }

    /** Fails if the time cannot be set, as on a file system that does not reach so far. */
    static void apply(Entry entry, Path file) throws IOException {
        // Java makes 1970 of a fraction of a second before then.
        Instant time = entry.modified().isBefore(Instant.EPOCH)
                ? entry.modified().truncatedTo(ChronoUnit.SECONDS)
                : entry.modified();
        Files.getFileAttributeView(file, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.from(time), null, null);
        if (entry.mode() != Entry.NO_MODE && entry.kind() != Entry.Kind.LINK && hasModes(file)) {
            Files.setAttribute(
                    file, "unix:mode", entry.kind() == Entry.Kind.FILE ? entry.mode() & ~RUNS_AS_OWNER : entry.mode());
        }
        Instant set = Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).toInstant();
        if (Duration.between(set, time).abs().compareTo(COARSEST_TIME_STEP) > 0) {
            throw new IOException("it has " + set + " instead of " + time);
        }
    }

    /** Makes a folder below a root, and those between. A link among them could lead anywhere, and is refused. */
    static Path createFolder(Path root, String path, Access access) throws RawreelException {
        if (path.equals(Spelling.ROOT)) {
            return root;
        }
        Path folder = Spelling.resolve(createFolder(root, Spelling.parent(path), access), Spelling.name(path));
        if (Files.isSymbolicLink(folder)) {
            throw new OutputException(
                    folder + ": is a link where a folder belongs, and is not followed; move it away", null);
        }
        Outputs.createFolder(folder, access);
        return folder;
    }

    private static Entry.Kind kindOf(Path file, BasicFileAttributes basic) {
        if (basic.isSymbolicLink()) {
            return Entry.Kind.LINK;
        }
        if (basic.isDirectory()) {
            return Entry.Kind.FOLDER;
        }
        return basic.isRegularFile() || DiskFile.of(file).exists() ? Entry.Kind.FILE : Entry.Kind.SPECIAL;
    }

    private static boolean hasModes(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
