package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributes;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file in a folder. */
public final class DiskFile implements StoredFile {
    private static final String DEVICE_PREFIX = "\\\\.\\";

    private final Path path;
    private final @Nullable BasicFileAttributes attributes;

    DiskFile(Path path, @Nullable BasicFileAttributes attributes) {
        this.path = path;
        this.attributes = attributes;
    }

    public static DiskFile of(Path path) {
        try {
            return new DiskFile(path, Files.readAttributes(path, BasicFileAttributes.class));
        } catch (IOException absent) {
            return new DiskFile(path, null);
        }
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

    /** Whether it was changed later than another file. */
    public boolean isNewerThan(StoredFile other) {
        return modified().orElse(Instant.MIN).isAfter(other.modified().orElse(Instant.MIN));
    }

    @Override
    public boolean hasChanged() {
        DiskFile now = of(path);
        return now.exists() && (now.length() != length() || !now.modified().equals(modified()));
    }

    @Override
    public StoredFile sibling(String fileName) {
        return of(path.resolveSibling(fileName));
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
        return FileSource.open(path);
    }

    @Override
    public InputStream stream() throws InputException {
        return SourceStream.owning(open());
    }
}
