package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A file in a tar, read in place: runs of stored bytes and, in a sparse file, holes of zeros between them. */
final class TarContent implements ByteSource, Archive.Content {
    private final ByteSource archive;
    private final long length;

    /** Where each run starts and ends in the file, and where it starts in the archive. None is empty. */
    private final long[] starts;

    private final long[] ends;
    private final long[] stored;

    /**
     * @param map each run's offset in the file and its size, in turn
     * @param data where the runs lie in the archive, one after the other, up to {@code dataEnd}
     */
    TarContent(ByteSource archive, long length, List<Long> map, long data, long dataEnd) throws IOException {
        this.archive = archive;
        this.length = length;
        long[] runStarts = new long[map.size() / 2];
        ends = new long[runStarts.length];
        stored = new long[runStarts.length];
        int runs = 0;
        long next = data;
        boolean fits = length >= 0 && map.size() % 2 == 0;
        for (int i = 0; fits && i < map.size(); i += 2) {
            long start = map.get(i);
            long size = map.get(i + 1);
            if (size != 0) {
                fits = start >= (runs == 0 ? 0 : ends[runs - 1]) && size > 0 && size <= length - start;
                runStarts[runs] = start;
                ends[runs] = start + size;
                stored[runs++] = next;
                next += size;
            }
        }
        if (!fits || next != dataEnd) {
            throw new IOException("a sparse member's map of holes does not fit its data");
        }
        starts = Arrays.copyOf(runStarts, runs);
    }

    @Override
    public ByteSource open(String name, Spool spool) throws InputException {
        // What is stored has passed the limit already, but holes can be of any size.
        if (starts.length != 1 || ends[0] - starts[0] < length) {
            spool.requireWithinLimit(name, length);
        }
        return this;
    }

    /** Where it lies in the tar. */
    long position() {
        return stored.length == 0 ? 0 : stored[0];
    }

    @Override
    public InputStream stream() {
        return new SourceStream(this, 0);
    }

    @Override
    public String name() {
        return archive.name();
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        ByteBuffer rest = into.slice(0, into.limit());
        int found = Arrays.binarySearch(starts, position);
        for (int run = found >= 0 ? found : Math.max(0, -found - 2);
                run < starts.length && rest.hasRemaining();
                run++) {
            Buffers.putZeros(rest, upTo(starts[run] - position, rest));
            long within = position + rest.position() - starts[run];
            int count = upTo(ends[run] - position, rest);
            if (count > 0) {
                archive.read(stored[run] + within, Buffers.next(rest, count));
            }
        }
        Buffers.putZeros(rest, rest.remaining());
    }

    @Override
    public void park() {
        archive.park();
    }

    @Override
    public void close() {}

    /** How many bytes of a buffer lie from its position up to an index. */
    private static int upTo(long index, ByteBuffer buffer) {
        return (int) Math.max(0, Math.min(index, buffer.limit()) - buffer.position());
    }
}
