package dev.rawreel.convert.restore;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sweep;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Puts one original together from its pieces, on several threads. */
final class Rebuild {

    /** Pieces are read ahead in groups of this many, or of so many bytes, for threads to share. */
    private static final int GROUP_PIECES = 16_384;

    private static final int GROUP_BYTES = 4 << 20;

    private final List<ByteSource> files;
    private final FrameObserver onlooker;
    private final Fingerprint expected;
    private final RebuildCheck check;
    private final Job job;
    private long length;

    Rebuild(List<ByteSource> files, FrameObserver onlooker, Fingerprint expected, RebuildCheck check, Job job) {
        this.files = files;
        this.onlooker = onlooker;
        this.expected = expected;
        this.check = check;
        this.job = job;
    }

    void run(Pieces pieces, ByteSink out) throws IOException {
        Piece next = pieces.next();
        while (next != null) {
            List<Batch> group = new ArrayList<>(List.of(new Batch()));
            long bytes = 0;
            for (int count = 0;
                    next != null && count < GROUP_PIECES && bytes < GROUP_BYTES;
                    count++, next = pieces.next()) {
                if (!group.get(group.size() - 1).takes(next)) {
                    group.add(new Batch());
                }
                group.get(group.size() - 1).add(next);
                bytes += next.patches().size();
            }
            long largest = group.stream()
                    .mapToLong(batch -> Math.max(batch.room, batch.convertedRoom))
                    .max()
                    .orElseThrow();
            job.run(group.size(), largest, (index, scratch, turn) -> write(group.get(index), out, scratch, turn));
        }
        if (!check.matches(expected)) {
            throw new IOException("what it rebuilds does not have the original's SHA-256");
        }
    }

    private void write(Batch batch, ByteSink out, Scratch scratch, Job.Turn turn) throws IOException {
        try (Scratch.Loan converted = scratch.borrow(batch.convertedRoom);
                Scratch.Loan original = scratch.borrow(batch.room)) {
            List<Sweep.Part> read = new ArrayList<>();
            for (Piece piece : batch.pieces) {
                piece.put(files, converted.buffer(), original.buffer(), scratch).ifPresent(read::add);
            }
            ByteBuffer bytes = original.buffer().flip();
            AtomicLong position = new AtomicLong();
            turn.inOrder(this, () -> position.set(claim(bytes.limit())));
            onlooker.see(read, scratch, turn);
            check.see(position.get(), bytes, scratch, turn);
            turn.take();
            out.write(bytes);
            job.report("rebuilding", position.get() + bytes.limit(), expected.length());
        }
    }

    private long claim(int bytes) throws IOException {
        length += bytes;
        if (length > expected.length()) {
            throw new IOException("its pieces are longer than the original");
        }
        return length - bytes;
    }

    /** The pieces of one task: small ones together, and a large one with the few bytes before it. */
    private static final class Batch {
        private final List<Piece> pieces = new ArrayList<>();
        private int room;
        private int convertedRoom;

        boolean takes(Piece piece) {
            int size = Math.max(room, convertedRoom);
            return pieces.isEmpty()
                    || (size < Buffers.PIECE_BYTES && Math.max(piece.room(), piece.length()) < Integer.MAX_VALUE / 2);
        }

        void add(Piece piece) {
            pieces.add(piece);
            room += piece.room();
            convertedRoom += piece.convertedRoom();
        }
    }
}
