package dev.rawreel.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells a file from any that later has its name. Its key is not enough, since the next file gets the key of a deleted
 * one, and nor are its length and time, which a copy keeps.
 */
final class FileStamp {
    /** File systems that may number a file anew once it is closed. */
    private static final String WITHOUT_LASTING_KEYS = "vfat|exfat|msdos|cifs|smb.*|fuse.*";

    private final @Nullable Object key;
    private final long length;
    private final FileTime modified;

    /** On Unix the time of the last change to the inode, which no program can set; elsewhere that of its creation. */
    private final Object changed;

    private final Object links;

    FileStamp(Path file, BasicFileAttributes attributes) throws IOException {
        key = attributes.fileKey();
        length = attributes.size();
        modified = attributes.lastModifiedTime();
        Map<String, Object> unix =
                file.getFileSystem().supportedFileAttributeViews().contains("unix")
                        ? Files.readAttributes(file, "unix:ctime,nlink")
                        : Map.of();
        changed = unix.getOrDefault("ctime", attributes.creationTime());
        links = unix.getOrDefault("nlink", 1);
    }

    /** Whether a path still leads to this file, as it was. */
    boolean fits(Path file) throws IOException {
        FileStamp now = new FileStamp(file, Files.readAttributes(file, BasicFileAttributes.class));
        return length == now.length
                && modified.equals(now.modified)
                && changed.equals(now.changed)
                && (Objects.equals(key, now.key)
                        || Files.getFileStore(file).type().matches(WITHOUT_LASTING_KEYS));
    }

    /** Whether a path leads to this file still, and its inode has changed other than by gaining or losing a name. */
    boolean wasRewritten(Path file) {
        try {
            FileStamp now = new FileStamp(file, Files.readAttributes(file, BasicFileAttributes.class));
            return Objects.equals(key, now.key) && links.equals(now.links) && !changed.equals(now.changed);
        } catch (IOException gone) {
            return false;
        }
    }

    Object withoutKey() {
        return List.of(length, modified, changed);
    }
}
