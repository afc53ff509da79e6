package dev.rawreel.io;

import dev.rawreel.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A channel that a program supplies. It has one position, so threads read in turn. An interrupt would close it for all
 * of them, so it is read on a thread of its own, which nobody interrupts and which ends when it is idle.
 */
public final class ChannelSource implements ByteSource {
    private final SeekableByteChannel channel;
    private final ExecutorService reader =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread thread = new Thread(work, "rawreel-channel");
                thread.setDaemon(true);
                return thread;
            });
    private final Lock turn = new ReentrantLock();
    private final long length;
    private final ReadAhead readAhead;

    /** A read that nobody waits for any more still finishes, so it must not go into the caller's buffer. */
    private final ByteBuffer piece;

    public ChannelSource(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        try {
            length = onReader(channel::size);
        } catch (InterruptedException e) {
            throw interrupted();
        }
        piece = ByteBuffer.allocate((int) Math.min(length, Buffers.PIECE_BYTES));
        readAhead = new ReadAhead(length, this::readFully);
    }

    @Override
    public String name() {
        return "the channel";
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (reader.isShutdown()) {
            throw unreadable(position, new ClosedChannelException());
        }
        if (!holds(position, into.limit())) {
            throw unreadable(position, new EOFException());
        }
        readAhead.read(position, into);
    }

    @Override
    public void close() {
        reader.shutdown();
        readAhead.release();
        try {
            channel.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing can be lost.
        }
    }

    private void readFully(long position, ByteBuffer into) throws InputException {
        try {
            turn.lockInterruptibly();
            try {
                for (int done = 0; done < into.limit(); ) {
                    long start = position + done;
                    int count = Math.min(piece.capacity(), into.limit() - done);
                    into.put(done, onReader(() -> readPiece(start, count)), 0, count);
                    done += count;
                }
            } finally {
                turn.unlock();
            }
        } catch (InterruptedException e) {
            throw unreadable(position, interrupted());
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(position, e);
        }
    }

    private ByteBuffer readPiece(long position, int count) throws IOException {
        channel.position(position);
        piece.clear().limit(count);
        while (piece.hasRemaining()) {
            if (channel.read(piece) < 0) {
                throw new EOFException();
            }
        }
        return piece;
    }

    private <T> T onReader(Callable<T> work) throws IOException, InterruptedException {
        try {
            return reader.submit(work).get();
        } catch (RejectedExecutionException closed) {
            throw new ClosedChannelException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("the thread was interrupted");
    }
}
