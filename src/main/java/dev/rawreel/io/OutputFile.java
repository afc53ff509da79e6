package dev.rawreel.io;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One file of {@link Outputs}, being written under its temporary name. */
public final class OutputFile implements ByteSink {

    private static final String SUFFIX = ".rawreel-part";
    private static final int LONGEST_STEM_BYTES = 200;

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private final boolean locked;
    private @Nullable OutputStream compressor;
    private volatile boolean discarded;
    private boolean published;
    private long length;

    private OutputFile(Path target, Path temporary, FileChannel channel, boolean locked) {
        this.target = target;
        this.temporary = temporary;
        this.channel = channel;
        this.locked = locked;
    }

    /** Whether a file is the unfinished output of a running or killed job. */
    public static boolean isTemporary(Path file) {
        return file.toString().endsWith(SUFFIX);
    }

    /** The name is fixed, so that the next run finds and replaces what a killed one left. */
    static Path temporaryName(Path target) {
        String name = String.valueOf(target.getFileName());
        if (name.getBytes(StandardCharsets.UTF_8).length > LONGEST_STEM_BYTES) {
            name = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
        }
        return target.resolveSibling("." + name + SUFFIX);
    }

    static OutputFile create(Path target, boolean lock) throws OutputException {
        Path temporary = temporaryName(target);
        OutputFile file = null;
        try {
            removeAbandoned(temporary);
            FileChannel channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            file = new OutputFile(target, temporary, channel, lock);
            if (lock) {
                lock(channel);
            }
            Optional<Compression> compression = Compression.ofName(target);
            if (compression.isPresent()) {
                file.compressor = compression.get().compress(Channels.newOutputStream(channel));
            }
            return file;
        } catch (IOException e) {
            if (file != null) {
                file.discard();
            }
            throw failure(target, e);
        }
    }

    public Path target() {
        return target;
    }

    /** Where the bytes can be read between {@link #finish} and the commit. */
    public Path temporary() {
        return temporary;
    }

    /** The bytes written so far; after {@link #finish}, the size on disk. */
    public long length() {
        return length;
    }

    @Override
    public void write(ByteBuffer bytes) throws RawreelException {
        ByteBuffer rest = bytes.slice(0, bytes.limit());
        try {
            if (compressor != null) {
                byte[] piece = new byte[Math.min(rest.remaining(), 64 * 1024)];
                while (rest.hasRemaining()) {
                    int count = Math.min(piece.length, rest.remaining());
                    rest.get(piece, 0, count);
                    compressor.write(piece, 0, count);
                }
            }
            while (rest.hasRemaining()) {
                channel.write(rest);
            }
            length += bytes.limit();
        } catch (IOException e) {
            throw discarded ? new CancelledException() : failure(target, e);
        }
    }

    /** Flushes the file to disk: a rename that reached it before the data would leave a torn file after a power cut. */
    public void finish() throws RawreelException {
        try {
            if (compressor != null) {
                compressor.close();
                compressor = null;
            }
            channel.force(false);
            length = channel.size();
            if (!locked) {
                channel.close();
            }
        } catch (IOException e) {
            throw discarded ? new CancelledException() : failure(target, e);
        }
    }

    void publish() throws OutputException {
        try {
            channel.close();
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            published = true;
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    void discard() {
        discarded = true;
        try {
            channel.close();
            if (!published) {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException ignored) {
            // The job has already failed for a better reason, and the next run replaces the leftover.
        }
    }

    private static void removeAbandoned(Path temporary) throws IOException {
        if (Files.isRegularFile(temporary, LinkOption.NOFOLLOW_LINKS)) {
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                if (!lock(channel)) {
                    throw new IOException("another rawreel is writing it");
                }
            }
        }
        Files.deleteIfExists(temporary);
    }

    /** Locks a byte far past the end, because Windows would keep even our own reads out of a locked range. */
    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks.
            return true;
        }
    }

    private static OutputException failure(Path target, IOException cause) {
        String remedy = cause instanceof NoSuchFileException ? "create its folder first" : "nothing was changed";
        return new OutputException(target + ": cannot be written: " + Failures.describe(cause) + "; " + remedy, cause);
    }
}
