package dev.rawreel.io.atomic;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.SinkStream;
import dev.rawreel.io.job.Background;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One file of {@link Outputs}, being written under its temporary name. */
public final class OutputFile implements ByteSink {
    /** The disk is set to work whenever it is idle and this much is waiting, so that little is left for the end. */
    private static final int FLUSH_BYTES = 16 << 20;

    private static final int PIECE_BYTES = 128 * 1024;

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private @Nullable OutputStream compressor;
    private @Nullable Instant modified;

    /** That of the bytes in the file, if they are to be read back. */
    private @Nullable CRC32C stored;

    private volatile boolean abandoned;
    private byte[] piece = new byte[0];
    private volatile boolean copyFailed;
    private long length;
    private long flushedLength;
    private @Nullable Background<Boolean> flush;

    OutputFile(Path target, Path temporary, Access access) throws IOException {
        this.target = target;
        this.temporary = temporary;
        channel = FileChannel.open(
                temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), access.forFile(temporary));
    }

    void compressWith(Compression compression, int threads) throws IOException {
        compressor = compression.compress(new SinkStream(this::store), threads);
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
        try {
            if (compressor == null) {
                store(bytes);
            } else {
                compress(bytes, compressor);
            }
            wrote(bytes.limit());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public boolean copiesDirectly() {
        return compressor == null && stored == null && FileSource.SYSTEM_COPIES && !copyFailed;
    }

    @Override
    public void copy(ByteSource source, long position, long size) throws IOException {
        long done;
        try {
            done = copiesDirectly() ? source.transfer(position, size, channel) : 0;
            wrote(done);
        } catch (IOException e) {
            throw failure(e);
        }
        copyFailed |= done < size;
        ByteSink.super.copy(source, position + done, size - done);
    }

    /** Flushes the file to disk: a rename that reached it before the data would leave a torn file after a power cut. */
    public void finish() throws RawreelException {
        try {
            if (compressor != null) {
                compressor.close();
                compressor = null;
                piece = new byte[0];
            }
            awaitFlush();
            channel.force(false);
            length = channel.size();
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
        try {
            if (modified != null) {
                Files.setLastModifiedTime(temporary, FileTime.from(modified));
            }
        } catch (IOException ignored) {
            // Some network shares do not allow it, and the bytes matter more.
        }
    }

    /** Call it before the first write. */
    public void prepareReadBack() {
        stored = new CRC32C();
    }

    /** Finishes a file that was prepared for it, and refuses it if it has other bytes than were written. */
    public void finishAndReadBack(Job job) throws IOException {
        finish();
        readBack(Objects.requireNonNull(stored), job);
    }

    public OutputException notAsWritten() {
        return new OutputException(target, "does not read back as it was written; nothing was changed", null);
    }

    /** Has {@link #finish} give the file the time of the one that it stands for. */
    public void setModified(Instant time) {
        modified = time;
    }

    void abandon() throws IOException {
        abandoned = true;
        channel.close();
    }

    private void store(ByteBuffer bytes) throws IOException {
        if (stored != null) {
            stored.update(bytes.slice(0, bytes.limit()));
        }
        ByteBuffer rest = bytes.slice(0, bytes.limit());
        while (rest.hasRemaining()) {
            channel.write(rest);
        }
    }

    private void compress(ByteBuffer bytes, OutputStream out) throws IOException {
        for (int at = 0; at < bytes.limit(); at += PIECE_BYTES) {
            int count = Math.min(bytes.limit() - at, PIECE_BYTES);
            piece = piece.length < count ? new byte[count] : piece;
            bytes.get(at, piece, 0, count);
            out.write(piece, 0, count);
        }
    }

    private void readBack(CRC32C expected, Job job) throws IOException {
        CRC32C found = new CRC32C();
        try (ByteSource source = FileSource.open(temporary, target.toString())) {
            job.copy("reading back", source, source.length(), bytes -> found.update(bytes.slice(0, bytes.limit())));
        }
        if (found.getValue() != expected.getValue()) {
            throw notAsWritten();
        }
    }

    private void wrote(long bytes) throws IOException {
        length += bytes;
        if (length - flushedLength >= FLUSH_BYTES && (flush == null || flush.isDone())) {
            startFlush();
        }
    }

    private void startFlush() throws IOException {
        awaitFlush();
        flushedLength = length;
        flush = Background.start(() -> {
            channel.force(false);
            return true;
        });
    }

    /** The system reports a failed write to one flush only, so no flush's result may be skipped. */
    private void awaitFlush() throws IOException {
        if (flush != null) {
            flush.await();
        }
    }

    private RawreelException failure(IOException cause) {
        return abandoned || cause instanceof CancelledException
                ? new CancelledException()
                : Outputs.failure(target, cause);
    }
}
