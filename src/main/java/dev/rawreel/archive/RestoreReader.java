package dev.rawreel.archive;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Failures;
import dev.rawreel.io.Job;
import dev.rawreel.io.Limits;
import dev.rawreel.io.Scratch;
import dev.rawreel.io.Sha256;
import dev.rawreel.io.SourceStream;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a restore file from start to end, rebuilding its originals on the way. */
public final class RestoreReader implements Closeable {

    /** Pieces are read ahead in groups of this many, or of so many bytes, for threads to share. */
    private static final int GROUP_PIECES = 4096;

    private static final int GROUP_BYTES = 4 << 20;

    /** Literal bytes if there is no recipe, and otherwise a converted frame with its patches. */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared or shared.
    private record Piece(@Nullable Recipe recipe, int file, long offset, int length, byte[] bytes) {}

    private final String name;
    private final InputStream body;
    private final List<Fingerprint> converted = new ArrayList<>();
    private final int originalCount;
    private @Nullable Recipe recipe;

    /** Checks the file's own hash, and reads its list of converted files. The source stays the caller's. */
    public RestoreReader(ByteSource source) throws IOException {
        name = source.name();
        long sealAt = source.length() - Sha256.BYTES;
        if (sealAt < RestoreFormat.HEADER_BYTES
                || !Buffers.startsWith(source.head(RestoreFormat.HEADER_BYTES), RestoreFormat.MAGIC)
                || !Sha256.of(source, sealAt, Job.INLINE)
                        .equals(HexFormat.of().formatHex(source.readBytes(sealAt, Sha256.BYTES, "its hash")))) {
            throw altered("its own SHA-256 does not match");
        }
        int version = source.head(RestoreFormat.HEADER_BYTES).getChar(RestoreFormat.MAGIC.length());
        if (version != RestoreFormat.VERSION) {
            throw source.error("is a restore file of version " + version + ", expected " + RestoreFormat.VERSION
                    + "; use a newer rawreel");
        }
        body = new BufferedInputStream(
                new InflaterInputStream(new BufferedInputStream(new SourceStream(source, RestoreFormat.HEADER_BYTES))));
        try {
            // Hashes do not compress, so the file's length bounds how many it can list.
            for (long left = RestoreFormat.readNumber(body, source.length()); left > 0; left--) {
                converted.add(
                        new Fingerprint(RestoreFormat.readNumber(body, Long.MAX_VALUE), RestoreFormat.readHash(body)));
            }
            originalCount = (int) RestoreFormat.readNumber(body, Math.min(source.length(), Limits.FRAME_COUNT));
        } catch (IOException e) {
            body.close();
            throw reworded(e);
        }
    }

    public int convertedCount() {
        return converted.size();
    }

    public int originalCount() {
        return originalCount;
    }

    /** Refuses a converted file that is not the one that this restore file was made with. */
    public void check(int index, ByteSource file, Job job) throws IOException {
        Fingerprint expected = converted.get(index);
        if (file.length() != expected.length() || !Fingerprint.of(file, job).equals(expected)) {
            throw new MismatchException(file.name() + ": is not the file that " + name + " was made with (SHA-256 "
                    + expected.sha256() + "); it has been altered, or the two do not belong together");
        }
    }

    /** Rebuilds the next original, and refuses a result that does not have its SHA-256. */
    public Fingerprint rebuild(List<ByteSource> files, ByteSink out, Job job) throws IOException {
        try {
            long length = RestoreFormat.readNumber(body, Long.MAX_VALUE);
            Sha256 hash = new Sha256();
            ByteSink checked = bytes -> {
                hash.write(bytes);
                if (hash.length() > length) {
                    throw altered("its pieces are longer than the original");
                }
                out.write(bytes);
                job.report("rebuilding", hash.length(), length);
            };
            boolean more = true;
            while (more) {
                List<Piece> group = new ArrayList<>();
                more = readGroup(files, group);
                job.run(
                        group.size(),
                        recipe == null ? 0 : recipe.toShape().byteCount(),
                        (index, scratch, turn) -> write(group.get(index), files, checked, scratch, turn));
            }
            Fingerprint rebuilt = new Fingerprint(hash.length(), hash.finish());
            if (!rebuilt.equals(new Fingerprint(length, RestoreFormat.readHash(body)))) {
                throw altered("what it rebuilds does not have the original's SHA-256");
            }
            return rebuilt;
        } catch (IOException e) {
            throw reworded(e);
        }
    }

    @Override
    public void close() throws IOException {
        body.close();
    }

    /** Returns whether the original has further pieces. */
    private boolean readGroup(List<ByteSource> files, List<Piece> group) throws IOException {
        long bytes = 0;
        while (group.size() < GROUP_PIECES && bytes < GROUP_BYTES) {
            int kind = (int) RestoreFormat.readNumber(body, RestoreFormat.FRAME);
            if (kind == RestoreFormat.END) {
                return false;
            }
            if (kind == RestoreFormat.RECIPE) {
                recipe = RestoreFormat.readRecipe(body);
            } else {
                Piece piece = kind == RestoreFormat.LITERAL
                        ? new Piece(null, 0, 0, 0, RestoreFormat.readBytes(body, Limits.BLOCK_BYTES))
                        : readFrame(files);
                group.add(piece);
                bytes += piece.bytes.length;
            }
        }
        return true;
    }

    private Piece readFrame(List<ByteSource> files) throws IOException {
        Recipe way = recipe;
        if (way == null) {
            throw new IOException("a frame comes before any recipe");
        }
        int file = (int) RestoreFormat.readNumber(body, files.size() - 1L);
        long offset = RestoreFormat.readNumber(body, files.get(file).length());
        int length = (int)
                RestoreFormat.readNumber(body, Math.min(files.get(file).length() - offset, Limits.STORED_FRAME_BYTES));
        if (way.fromShape().byteCount() > (long) Limits.FRAME_EXPANSION * length
                || way.maxBytes(length) > (long) Limits.FRAME_EXPANSION * length) {
            throw new IOException("a frame is too short for its recipe");
        }
        return new Piece(way, file, offset, length, RestoreFormat.readBytes(body, Limits.BLOCK_BYTES));
    }

    private static void write(Piece piece, List<ByteSource> files, ByteSink out, Scratch scratch, Job.Turn turn)
            throws IOException {
        if (piece.recipe == null) {
            turn.take();
            out.write(piece.bytes);
            return;
        }
        try (Scratch.Loan frame = scratch.borrow(piece.recipe.maxBytes(piece.length))) {
            try {
                piece.recipe.follow(files.get(piece.file), piece.offset, piece.length, frame.buffer(), scratch);
            } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
                // Codecs trust their callers to pair them with shapes that they take, and here the file does the
                // pairing.
                throw new IOException("a recipe does not fit its frame", e);
            }
            Patches.apply(piece.bytes, frame.buffer());
            turn.take();
            out.write(frame.buffer());
        }
    }

    private RawreelException reworded(IOException failure) {
        return failure instanceof RawreelException ours ? ours : altered(Failures.describe(failure));
    }

    private MismatchException altered(String sign) {
        return new MismatchException(name + ": is altered or no restore file (" + sign + "); use another copy of it");
    }
}
