package dev.rawreel.convert.workflow;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.RawreelException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;

/** Compares the bytes that would be written with those of an existing file, from the start up to the first difference. */
final class StreamMatch implements ByteSink {
    /** How the existing file compares. */
    enum Result {
        EQUAL,
        /** It ends early, and is equal up to there. */
        PREFIX,
        DIFFERENT
    }

    /** Writes the expected bytes. */
    @FunctionalInterface
    interface Expected {
        void writeTo(ByteSink out) throws IOException;
    }

    /** Ends the writing once the result is known. */
    private static final class Decided extends IOException {
        private static final long serialVersionUID = 1L;

        private final Result result;

        Decided(Result result) {
            this.result = result;
        }
    }

    private final InputStream existing;
    private final byte[] piece = new byte[64 * 1024];

    private StreamMatch(InputStream existing) {
        this.existing = existing;
    }

    static Result compare(StoredFile file, Expected expected) throws IOException {
        try (InputStream existing = guarded(file::stream)) {
            expected.writeTo(new StreamMatch(existing));
            return guarded(existing::read) < 0 ? Result.EQUAL : Result.DIFFERENT;
        } catch (Decided decided) {
            return decided.result;
        }
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        int at = 0;
        while (at < bytes.limit()) {
            int wanted = Math.min(piece.length, bytes.limit() - at);
            int count = guarded(() -> existing.read(piece, 0, wanted));
            if (count < 0) {
                throw new Decided(Result.PREFIX);
            }
            if (!bytes.slice(at, count).equals(ByteBuffer.wrap(piece, 0, count))) {
                throw new Decided(Result.DIFFERENT);
            }
            at += count;
        }
    }

    /** A compressed file that is cut fails where it ends; one that fails otherwise may hold anything. */
    private static <T> T guarded(Callable<T> reading) throws IOException {
        try {
            return reading.call();
        } catch (RawreelException e) {
            throw e;
        } catch (Exception e) {
            throw new Decided(e instanceof EOFException ? Result.PREFIX : Result.DIFFERENT);
        }
    }
}
