package dev.rawreel.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * An open file that outlives an interrupt. Java closes a {@link FileChannel} for all threads when one of them is
 * interrupted in a read, and by then the file may have no name, or another. So a second channel is kept, of a kind that
 * is slower but that interrupts leave open.
 */
public final class SharedFile implements Closeable {
    private final FileChannel channel;
    private final @Nullable AsynchronousFileChannel spare;

    private SharedFile(FileChannel channel, @Nullable AsynchronousFileChannel spare) {
        this.channel = channel;
        this.spare = spare;
    }

    public static SharedFile open(Path file, OpenOption... options) throws IOException {
        // This comes first, since opening a file that is deleted on closing may take its name away at once.
        AsynchronousFileChannel spare = openSpare(file);
        try {
            return new SharedFile(FileChannel.open(file, options), spare);
        } catch (IOException | RuntimeException e) {
            if (spare != null) {
                spare.close();
            }
            throw e;
        }
    }

    /** For the one thread that prepares the file, before it is shared. */
    public FileChannel channel() {
        return channel;
    }

    /** Like {@link FileChannel#read(ByteBuffer, long)}. Only without a spare does an interrupt close the file. */
    int read(ByteBuffer into, long position) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the thread was interrupted");
        }
        int start = into.position();
        try {
            return channel.read(into, position);
        } catch (ClosedChannelException e) {
            if (spare == null) {
                throw e;
            }
            // The read that was broken off may have moved the position.
            return finish(spare.read(into.position(start), position));
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (spare != null) {
                spare.close();
            }
        }
    }

    private static @Nullable AsynchronousFileChannel openSpare(Path file) throws IOException {
        try {
            return AsynchronousFileChannel.open(file, StandardOpenOption.READ);
        } catch (UnsupportedOperationException onlyOtherFileSystems) {
            return null;
        }
    }

    /** Waits even when interrupted, since the read is writing into the caller's buffer. */
    private static int finish(Future<Integer> read) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return read.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
