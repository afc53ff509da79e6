package dev.rawreel.output;

import dev.rawreel.io.ByteSink;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.unpack.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One file of {@link Outputs}, being written under its temporary name. */
public final class OutputFile implements ByteSink {
    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private @Nullable OutputStream compressor;
    private @Nullable Instant modified;
    private volatile boolean abandoned;
    private long length;

    OutputFile(Path target, Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    void compressWith(Compression compression) throws IOException {
        compressor = compression.compress(Channels.newOutputStream(channel));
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
            throw failure(e);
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

    /** Has {@link #finish} give the file the time of the one that it stands for. */
    public void setModified(Instant time) {
        modified = time;
    }

    void abandon() throws IOException {
        abandoned = true;
        channel.close();
    }

    private RawreelException failure(IOException cause) {
        return abandoned ? new CancelledException() : Outputs.failure(target, cause);
    }
}
