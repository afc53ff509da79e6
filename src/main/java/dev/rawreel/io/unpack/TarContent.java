package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A file in a tar, read in place: runs of stored bytes and, in a sparse file, holes of zeros between them. */
final class TarContent implements ByteSource, Archive.Content {
    private final ByteSource archive;
    private final long length;

    /** By where each ends in the file. None is empty. */
    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    /** Where a run starts and ends in the file, and where it starts in the archive. */
    private record Run(long start, long end, long stored) {}

    /**
     * @param map each run's offset in the file and its size, in turn
     * @param data where the runs lie in the archive, one after the other, in {@code stored} bytes
     */
    TarContent(ByteSource archive, long length, List<Long> map, long stored, long data) throws IOException {
        this.archive = archive;
        this.length = length;
        long next = data;
        boolean fits = length >= 0 && map.size() % 2 == 0;
        for (int i = 0; fits && i < map.size(); i += 2) {
            long start = map.get(i);
            long size = map.get(i + 1);
            if (size != 0) {
                fits = start >= (runs.isEmpty() ? 0 : runs.lastKey()) && size > 0 && size <= length - start;
                runs.put(start + size, new Run(start, start + size, next));
                next += size;
            }
        }
        if (!fits || next != data + stored) {
            throw new IOException("a sparse member's map of holes does not fit its data");
        }
    }

    @Override
    public ByteSource open(String name, Spool spool) throws InputException {
        // What is stored has passed the limit already, but holes can be of any size.
        if (runs.values().stream().noneMatch(run -> run.end - run.start == length)) {
            spool.requireWithinLimit(name, length);
        }
        return this;
    }

    /** Where it lies in the tar. */
    long position() {
        return runs.isEmpty() ? 0 : runs.firstEntry().getValue().stored;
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
        for (Run run : runs.tailMap(position, false).values()) {
            Buffers.putZeros(rest, upTo(run.start - position, rest));
            if (!rest.hasRemaining()) {
                break;
            }
            long within = position + rest.position() - run.start;
            archive.read(run.stored + within, Buffers.next(rest, upTo(run.end - position, rest)));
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
