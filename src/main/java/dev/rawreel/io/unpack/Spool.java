package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.SharedFile;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OutputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Unpacks a stream into a temporary file, for the random access that readers need. */
public final class Spool {

    private static final long ALWAYS_ALLOWED_BYTES = 256L << 20;
    private static final long DISK_RESERVE_BYTES = 64L << 20;
    private static final int PIECE_BYTES = Buffers.BAND_BYTES;

    private final Path folder;
    private final long limit;
    private final long reserve;

    Spool(Path folder, long limit, long reserve) {
        this.folder = folder;
        this.limit = limit;
        this.reserve = reserve;
    }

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
    ByteSource fill(String name, InputStream in) throws IOException {
        return fill(name, out -> {
            byte[] piece = new byte[PIECE_BYTES];
            for (int count = in.readNBytes(piece, 0, PIECE_BYTES);
                    count > 0;
                    count = in.readNBytes(piece, 0, PIECE_BYTES)) {
                out.write(ByteBuffer.wrap(piece, 0, count));
            }
        });
    }

    ByteSource fill(String name, IOConsumer<ByteSink> writing) throws IOException {
        SharedFile file = create(name);
        try {
            writing.accept(bytes -> append(name, file.channel(), bytes));
            return FileSource.adopt(name, file);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    private SharedFile create(String name) throws OutputException {
        try {
            return SharedFile.open(
                    Files.createTempFile(folder, "rawreel-", ".spool"),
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
        if (folder.toFile().getUsableSpace() - bytes.remaining() < reserve) {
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
                name, "cannot be unpacked in " + folder + ": " + reason + "; set TMPDIR to a folder with room", cause);
    }
}
