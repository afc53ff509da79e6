package dev.rawreel.io;

import dev.rawreel.model.InputException;
import dev.rawreel.text.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file, opened read-only. It is never mapped: a mapped file that shrinks kills the process, and on Windows a mapping
 * keeps the file locked until the garbage collector comes by.
 */
public final class FileSource implements ByteSource {

    private static final int SMALL_READ = 4096;
    private static final int WINDOW_BYTES = 128 * 1024;
    private static final int STREAK_BEFORE_WINDOW = 16;

    private final String name;
    private final @Nullable DiskFile file;
    private final long length;
    private final FileChannel channel;
    private final ThreadLocal<Window> windows = ThreadLocal.withInitial(Window::new);
    private volatile boolean parked;
    private volatile boolean closed;

    private FileSource(String name, @Nullable DiskFile file, FileChannel channel) throws IOException {
        this.name = name;
        this.file = file;
        this.channel = channel;
        this.length = channel.size();
    }

    public static FileSource open(Path file) throws InputException {
        return open(file, file.toString());
    }

    /** Takes over the channel of a temporary file that has no name to open it by again. */
    public static FileSource adopt(String name, FileChannel channel) throws IOException {
        return new FileSource(name, null, channel);
    }

    /** Opens a file that messages call by another name. */
    public static FileSource open(Path file, String name) throws InputException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (DiskFile.holdsData(file, attributes)) {
                return new FileSource(
                        name, new DiskFile(file, attributes), FileChannel.open(file, StandardOpenOption.READ));
            }
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + Failures.describe(e), e);
        }
        throw new InputException(name
                + (Files.isDirectory(file)
                        ? ": is a folder, not a recording; convert joins its frames, and batch converts each file in it"
                        : ": is a pipe or device; save its content to a file first, or pipe it in and name it -"));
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
        if (into.limit() > SMALL_READ || parked) {
            readFully(position, into);
        } else {
            windows.get().read(this, position, into);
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
        windows.remove();
        try {
            channel.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing can be lost.
        }
    }

    private void readFully(long position, ByteBuffer into) throws InputException {
        ByteBuffer rest = into.slice(0, into.limit());
        try {
            if (parked && file != null) {
                try (FileChannel reopened = FileChannel.open(file.onDisk(), StandardOpenOption.READ)) {
                    fill(reopened, position, rest);
                }
            } else {
                fill(channel, position, rest);
            }
        } catch (IOException e) {
            if (e instanceof ClosedChannelException && file != null && !closed) {
                // Interrupting one thread closes the channel for all, so from now on each read opens its own.
                parked = true;
                if (!Thread.currentThread().isInterrupted()) {
                    readFully(position, into);
                    return;
                }
            }
            throw unreadable(position, e);
        }
        if (rest.hasRemaining()) {
            throw error(
                    "shrank from " + length + " bytes while it was being read; try again when nothing writes to it");
        }
    }

    private static void fill(FileChannel from, long position, ByteBuffer rest) throws IOException {
        int count = 0;
        while (rest.hasRemaining() && count >= 0) {
            // The JDK reads into the heap through a direct buffer, which it keeps for as long as the thread lives.
            int most = rest.isDirect() ? rest.remaining() : Math.min(rest.remaining(), Buffers.PIECE_BYTES);
            count = from.read(rest.limit(rest.position() + most), position + rest.position());
            rest.limit(rest.capacity());
        }
    }

    /** Turns one thread's run of small, close reads into a few large ones, which is what makes tiny frames fast. */
    private static final class Window {
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private long start;
        private long previous;
        private int streak;

        void read(FileSource source, long position, ByteBuffer into) throws InputException {
            streak = position >= previous && position - previous <= SMALL_READ ? streak + 1 : 0;
            previous = position;
            if (position < start || position + into.limit() > start + bytes.limit()) {
                if (streak < STREAK_BEFORE_WINDOW) {
                    source.readFully(position, into);
                    return;
                }
                moveTo(source, position);
            }
            into.put(0, bytes, (int) (position - start), into.limit());
        }

        private void moveTo(FileSource source, long position) throws InputException {
            ByteBuffer next = bytes.capacity() == 0 ? ByteBuffer.allocateDirect(WINDOW_BYTES) : bytes;
            // Should the read fail, the window must not claim to hold anything.
            bytes = ByteBuffer.allocate(0);
            source.readFully(position, next.limit((int) Math.min(WINDOW_BYTES, source.length - position)));
            bytes = next;
            start = position;
        }
    }
}
