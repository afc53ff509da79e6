package dev.rawreel.io.job;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;

/** Compares bytes with those of a source. Each must be given once. */
public final class SourceMatch implements ByteSink {

    /** Both sides stay in the processor's cache. */
    private static final int PIECE_BYTES = Buffers.PIECE_BYTES / 2;

    private final ByteSource source;
    private final AtomicLong compared = new AtomicLong();
    private volatile boolean differs;

    public SourceMatch(ByteSource source) {
        this.source = source;
    }

    /** May be called on several threads at once. */
    public void compare(long position, ByteBuffer bytes, Scratch scratch) throws InputException {
        boolean same = !differs && source.holds(position, bytes.limit());
        for (int at = 0; same && at < bytes.limit(); at += PIECE_BYTES) {
            try (Scratch.Loan own = scratch.borrow(Math.min(PIECE_BYTES, bytes.limit() - at))) {
                source.read(position + at, own.buffer());
                same = own.buffer().equals(bytes.slice(at, own.buffer().limit()));
            }
        }
        if (!same) {
            differs = true;
        }
        compared.addAndGet(bytes.limit());
    }

    @Override
    public void write(ByteBuffer bytes) throws InputException {
        try (Scratch scratch = Scratch.acquire()) {
            compare(compared.get(), bytes, scratch);
        }
    }

    /** Whether it has been given all of the source, and nothing else. */
    public boolean isWhole() {
        return !differs && compared.get() == source.length();
    }
}
