package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.SharedFile;
import dev.rawreel.io.SinkStream;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a stream into a temporary file, for the random access that readers need.
 *
 * @param reserve how much of the disk stays free
 */
public record Spool(Path place, long limit, long reserve) {
    private static final long ALWAYS_ALLOWED_BYTES = 256L << 20;
    private static final long DISK_RESERVE_BYTES = 64L << 20;

    /** Where temporary files go. Java itself ignores TMPDIR, which clusters rely on. */
    public static Path folder() {
        String chosen = System.getenv("TMPDIR");
        return Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
    }

    /** A spool for what a file of {@code packedBytes} holds. */
    static Spool forFile(long packedBytes, int maxExpansion) {
        long allowed = (long) Math.max((double) ALWAYS_ALLOWED_BYTES, (double) packedBytes * maxExpansion);
        return new Spool(folder(), allowed, DISK_RESERVE_BYTES);
    }

    /** The file goes away when the source is closed or the process ends, even by a kill. Its name is never a member's. */
    ByteSource fill(String name, InputStream in) throws RawreelException {
        return fill(name, out -> IOUtils.copy(in, out, Buffers.BAND_BYTES));
    }

    ByteSource fill(String name, IOConsumer<OutputStream> writing) throws RawreelException {
        SharedFile file = create(name);
        return UnpackingErrors.guard(name, file, () -> {
            ByteSink sink = bytes -> append(name, file.channel(), bytes);
            OutputStream out = new BufferedOutputStream(new SinkStream(sink), Buffers.BAND_BYTES);
            writing.accept(out);
            out.flush();
            return FileSource.adopt(name, file);
        });
    }

    private SharedFile create(String name) throws OutputException {
        try {
            return SharedFile.open(
                    Files.createTempFile(place, "rawreel-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw noRoom(name, Failures.describe(e), e);
        }
    }

    /** Refuses a size that the packed file is not allowed to unpack to. */
    void requireWithinLimit(String name, long bytes) throws InputException {
        if (bytes > limit) {
            throw new InputException(
                    name,
                    "unpacks to more than the limit of " + limit
                            + " bytes for a file of its size; if it is genuine, raise the limit",
                    null,
                    "max-expansion RATIO");
        }
    }

    private void append(String name, FileChannel channel, ByteBuffer bytes) throws IOException {
        requireWithinLimit(name, channel.position() + bytes.remaining());
        if (place.toFile().getUsableSpace() - bytes.remaining() < reserve) {
            throw noRoom(name, "the disk is nearly full", null);
        }
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            throw noRoom(name, Failures.describe(e), e);
        }
    }

    private OutputException noRoom(String name, String reason, @Nullable Throwable cause) {
        return new OutputException(
                name, "cannot be unpacked in " + place + ": " + reason + "; set TMPDIR to a folder with room", cause);
    }
}
