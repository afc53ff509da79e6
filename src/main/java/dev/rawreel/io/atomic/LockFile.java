package dev.rawreel.io.atomic;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other runs away from an output, and holds the note of a commit that is under way. It is a file of its own
 * because POSIX drops a process's lock as soon as that process closes any other handle on the same file.
 */
final class LockFile {
    /** For the same reason, this process must not even open a lock file that it holds. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final int LONGEST_NOTE_BYTES = 1 << 30;

    private final Path path;
    private final FileChannel channel;
    private final boolean abandoned;

    private LockFile(Path path, FileChannel channel, boolean abandoned) {
        this.path = path;
        this.channel = channel;
        this.abandoned = abandoned;
    }

    /** Empty if another run holds it. */
    static Optional<LockFile> acquire(WorkNames names, Access access) throws IOException {
        Path path = names.folder()
                .toRealPath()
                .resolve(Objects.requireNonNull(names.lock().getFileName()));
        if (!HELD.add(path)) {
            return Optional.empty();
        }
        LockFile lock = null;
        try {
            lock = open(path, access);
            return Optional.ofNullable(lock);
        } finally {
            if (lock == null) {
                HELD.remove(path);
            }
        }
    }

    /** Whether an earlier run left it behind, and so perhaps other files too. */
    boolean wasAbandoned() {
        return abandoned;
    }

    byte[] note() throws IOException {
        return Channels.newInputStream(channel.position(0)).readNBytes(LONGEST_NOTE_BYTES);
    }

    /** Returns once the note is on disk. */
    void setNote(byte[] note) throws IOException {
        channel.truncate(0);
        Channels.newOutputStream(channel.position(0)).write(note);
        channel.force(false);
    }

    /** @param clean false to leave the file, which tells the next run to clean up */
    void release(boolean clean) {
        try (channel) {
            if (clean) {
                Files.delete(path);
            }
        } catch (IOException ignored) {
            // The next run takes it over.
        } finally {
            HELD.remove(path);
        }
    }

    private static @Nullable LockFile open(Path path, Access access) throws IOException {
        boolean existed = false;
        try {
            Files.createFile(path, access.forFile(path));
        } catch (FileAlreadyExistsException e) {
            existed = true;
        }
        FileChannel channel = null;
        boolean held = false;
        try {
            Object before = keyOf(path);
            channel = FileChannel.open(
                    path, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            // Its holder may have finished and deleted it meanwhile, and a lock on a deleted file keeps nobody out.
            held = tryLock(channel) && Objects.equals(before, keyOf(path));
            return held ? new LockFile(path, channel, existed) : null;
        } catch (NoSuchFileException justReleased) {
            return null;
        } finally {
            if (channel != null && !held) {
                channel.close();
            }
        }
    }

    private static @Nullable Object keyOf(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .fileKey();
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByAnotherClassLoader) {
            return false;
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks.
            return true;
        }
    }
}
