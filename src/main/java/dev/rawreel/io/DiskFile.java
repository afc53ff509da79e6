package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A file in a folder. That of an open source is pinned: it stands for the file that had the name then, and the same goes
 * for the files beside it from when they are first asked for.
 */
public final class DiskFile implements StoredFile {
    private static final String DEVICE_PREFIX = "\\\\.\\";
    private static final String REPLACED = "it has been replaced or changed since it was opened; open it again";

    private final Path path;
    private final @Nullable BasicFileAttributes attributes;

    /** Null unless it is pinned. */
    private final @Nullable Pin pin;

    private record Pin(FileStamp stamp, Map<String, DiskFile> siblings) {}

    private DiskFile(Path path, @Nullable BasicFileAttributes attributes, @Nullable Pin pin) {
        this.pin = pin;
        this.path = path;
        this.attributes = attributes;
    }

    public static DiskFile of(Path path) {
        try {
            return new DiskFile(path, Files.readAttributes(path, BasicFileAttributes.class), null);
        } catch (IOException absent) {
            return new DiskFile(path, null, null);
        }
    }

    static DiskFile pin(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        return new DiskFile(path, attributes, new Pin(new FileStamp(path, attributes), new ConcurrentHashMap<>()));
    }

    /** Whether its path can be given to another program in place of the open file. */
    public boolean isAsPinned() {
        try {
            requireAsPinned();
            return true;
        } catch (IOException replacedOrGone) {
            return false;
        }
    }

    void requireAsPinned() throws IOException {
        if (pin != null && !pin.stamp.fits(path)) {
            throw new IOException(REPLACED);
        }
    }

    void requireSameKey() throws IOException {
        if (!Objects.equals(key(), of(path).key())) {
            throw new IOException(REPLACED);
        }
    }

    private @Nullable Object key() {
        return attributes == null ? null : attributes.fileKey();
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public String fileName() {
        return String.valueOf(path.getFileName());
    }

    @Override
    public Path onDisk() {
        return path;
    }

    @Override
    public boolean exists() {
        return attributes != null && holdsData(path, attributes);
    }

    /** On Windows, deduplicated and cloud files are reparse points, which Java calls neither regular nor links. */
    static boolean holdsData(Path path, BasicFileAttributes attributes) {
        boolean reparsePoint =
                attributes instanceof DosFileAttributes && attributes.isOther() && !attributes.isDirectory();
        return attributes.isRegularFile()
                || (reparsePoint && !path.toAbsolutePath().toString().startsWith(DEVICE_PREFIX));
    }

    /** Zero if there is no such file. */
    public long length() {
        return attributes == null ? 0 : attributes.size();
    }

    @Override
    public Optional<Instant> modified() {
        return Optional.ofNullable(attributes)
                .map(known -> known.lastModifiedTime().toInstant());
    }

    /** Whether anything was done to it after the last change to another file. No program can set an inode's time back. */
    public boolean wasTouchedAfter(DiskFile other) {
        try {
            return ((FileTime) Files.getAttribute(path, "unix:ctime"))
                            .compareTo((FileTime) Files.getAttribute(other.path, "unix:ctime"))
                    > 0;
        } catch (IOException | UnsupportedOperationException absentOrNotUnix) {
            return false;
        }
    }

    @Override
    public boolean hasChanged() {
        DiskFile now = of(path);
        return now.exists()
                && (now.length() != length()
                        || !now.modified().equals(modified())
                        || (pin != null && pin.stamp.wasRewritten(path)));
    }

    @Override
    public boolean wasTouched() {
        return hasChanged() || !isAsPinned();
    }

    /** A value that differs once anything was done to the file. Not every file system keeps a file's key, so that is left out. */
    public Object stamp() {
        try {
            return attributes == null ? List.of() : new FileStamp(path, attributes).withoutKey();
        } catch (IOException gone) {
            return List.of();
        }
    }

    @Override
    public StoredFile sibling(String fileName) {
        return pin == null
                ? of(path.resolveSibling(fileName))
                : pin.siblings.computeIfAbsent(fileName, name -> pinIfThere(path.resolveSibling(name)));
    }

    private static DiskFile pinIfThere(Path path) {
        try {
            return pin(path);
        } catch (IOException absent) {
            return new DiskFile(path, null, null);
        }
    }

    @Override
    public StoredFile linkTarget() {
        try {
            return Files.isSymbolicLink(path) ? of(path.toRealPath()) : this;
        } catch (IOException dead) {
            return this;
        }
    }

    @Override
    public ByteSource open() throws InputException {
        ByteSource source = FileSource.open(path);
        if (!isAsPinned()) {
            source.close();
            throw source.error(REPLACED);
        }
        return source;
    }
}
