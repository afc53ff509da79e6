package dev.rawreel.io;

import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file, opened read-only. It is never mapped: a mapped file that shrinks kills the process, and on Windows a mapping
 * keeps the file locked until the garbage collector comes by.
 */
public final class FileSource implements ByteSource {

    /** Elsewhere Java 17 maps a file to copy it. */
    public static final boolean SYSTEM_COPIES = "Linux".equals(System.getProperty("os.name"));

    private final String name;
    private final @Nullable DiskFile file;
    private final long length;
    private final SharedFile handle;
    private final ReadAhead readAhead;
    private volatile boolean parked;
    private volatile boolean closed;

    private FileSource(String name, @Nullable DiskFile file, SharedFile handle, long length) {
        this.name = name;
        this.file = file;
        this.handle = handle;
        this.length = length;
        readAhead = new ReadAhead(length, this::readFully);
    }

    public static FileSource open(Path file) throws InputException {
        return open(file, file.toString());
    }

    /** Takes over a temporary file that has no name to open it by again. */
    public static FileSource adopt(String name, SharedFile handle) throws IOException {
        return new FileSource(name, null, handle, handle.channel().size());
    }

    /** Opens a file that messages call by another name. */
    public static FileSource open(Path path, String name) throws InputException {
        try {
            DiskFile file = DiskFile.pin(path);
            if (file.exists()) {
                return open(file, name);
            }
        } catch (IOException e) {
            throw new InputException(name, "cannot be read: " + Failures.describe(e), e);
        }
        throw new InputException(
                name,
                (Files.isDirectory(path)
                        ? "is a folder, not a recording; convert joins its frames, and batch converts each file in it"
                        : "is a pipe or device; save its content to a file first, or pipe it in and name it -"));
    }

    private static FileSource open(DiskFile file, String name) throws IOException {
        SharedFile handle = SharedFile.open(file.onDisk(), StandardOpenOption.READ);
        try {
            // Both of the handle's channels must be of the same file, which may be growing.
            file.requireSameKey();
            return new FileSource(name, file, handle, handle.channel().size());
        } catch (IOException | RuntimeException e) {
            handle.close();
            throw e;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public Optional<StoredFile> file() {
        return Optional.ofNullable(file);
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (closed) {
            throw new IllegalStateException(name + " is closed");
        }
        if (!holds(position, into.limit())) {
            throw error("cannot read " + into.limit() + " bytes at offset " + position + " of " + length);
        }
        if (parked) {
            readFully(position, into);
        } else {
            readAhead.read(position, into);
        }
    }

    @Override
    public long transfer(long position, long size, FileChannel to) throws IOException {
        if (!SYSTEM_COPIES || parked || !holds(position, size)) {
            return 0;
        }
        long start = to.position();
        try {
            long done = 0;
            for (long count = 1; done < size && count > 0; done += count) {
                count = handle.channel().transferTo(position + done, size - done, to);
            }
            return done;
        } catch (IOException readingOrWriting) {
            return to.position() - start;
        }
    }

    @Override
    public boolean isUnpacked() {
        return file == null;
    }

    @Override
    public void park() {
        if (file != null) {
            parked = true;
            release();
        }
    }

    @Override
    public void close() {
        closed = true;
        release();
    }

    private void release() {
        readAhead.release();
        try {
            handle.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing can be lost.
        }
    }

    private void readFully(long position, ByteBuffer into) throws InputException {
        ByteBuffer rest = into.slice(0, into.limit());
        try {
            if (parked && file != null) {
                readByName(file, position, rest);
            } else {
                readOpen(position, rest);
            }
        } catch (IOException e) {
            throw unreadable(position, e);
        }
        if (rest.hasRemaining()) {
            throw error(
                    "shrank from " + length + " bytes while it was being read; try again when nothing writes to it");
        }
    }

    private void readOpen(long position, ByteBuffer rest) throws IOException {
        try {
            fill(handle::read, position, rest);
        } catch (ClosedChannelException e) {
            // It has just been parked, or lies in a file system where nothing outlives an interrupt.
            if (file == null || closed || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            readByName(file, position, rest.clear());
        }
    }

    private static void readByName(DiskFile file, long position, ByteBuffer rest) throws IOException {
        try (FileChannel reopened = FileChannel.open(file.onDisk(), StandardOpenOption.READ)) {
            file.requireAsPinned();
            fill(reopened::read, position, rest);
        }
    }

    private static void fill(Positional from, long position, ByteBuffer rest) throws IOException {
        int count = 0;
        while (rest.hasRemaining() && count >= 0) {
            // The JDK reads into the heap through a direct buffer, which it keeps for as long as the thread lives.
            int most = rest.isDirect() ? rest.remaining() : Math.min(rest.remaining(), Buffers.PIECE_BYTES);
            count = from.read(rest.limit(rest.position() + most), position + rest.position());
            rest.limit(rest.capacity());
        }
    }

    private interface Positional {
        int read(ByteBuffer into, long position) throws IOException;
    }
}
