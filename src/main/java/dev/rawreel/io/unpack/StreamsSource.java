package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Rot;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file of independent streams, read in place. Each read unpacks the streams that it needs on its own thread, and no byte is
 * given before its stream's checksum has been compared. Closing it leaves the packed file open.
 */
final class StreamsSource implements ByteSource {
    /** Enough for a header, a trailer, and both ends of what each thread is reading. */
    private static final int STREAMS_KEPT =
            4 + 2 * Math.max(4, Runtime.getRuntime().availableProcessors());

    private final ByteSource packed;
    private final Compression compression;
    private final Streams streams;
    private final StreamTable table;
    private final long length;
    private final boolean endsWell;

    /** A damaged stream has no bytes. A parked source leaves its cache to the garbage collector. */
    private Supplier<@Nullable Map<Long, FutureTask<byte[]>>> cache = Optional.of(newCache())::get;

    private StreamsSource(
            ByteSource packed, Compression compression, StreamTable table, byte[] first, UnpackedStream last) {
        this.packed = packed;
        this.compression = compression;
        streams = compression.streams();
        this.table = table;
        length = table.last() * streams.plainBytes + last.plain().length;
        endsWell = last.next() == UnpackedStream.Next.NOTHING;
        taskFor(table.last(), last::plain, true).run();
        taskFor(0, () -> first, true).run();
    }

    /** Empty for a file that has to be read from its start: another program's of some size, or one whose first stream is damaged. */
    static Optional<ByteSource> open(ByteSource packed, Compression compression) throws IOException {
        Streams streams = compression.streams();
        UnpackedStream first = UnpackedStream.at(packed, 0, compression);
        if (first.next() == UnpackedStream.Next.NOTHING
                || (first.next() == UnpackedStream.Next.DAMAGED_END && first.plain().length < streams.plainBytes)) {
            return Optional.of(new StreamsSource(packed, compression, StreamTable.ONE, first.plain(), first));
        }
        // After a sound second stream without a label, any labels are those of a file inside another program's.
        if (first.plain().length != streams.plainBytes || first.next() == UnpackedStream.Next.OTHER_DATA) {
            return Optional.empty();
        }
        StreamTable table = StreamTable.of(packed, streams);
        UnpackedStream last = UnpackedStream.at(packed, table.startOf(table.last()), compression);
        // Zeros can make a damaged stream unpack to more than any of ours.
        return last.next() == UnpackedStream.Next.OTHER_DATA && last.plain().length > 0
                ? Optional.empty()
                : Optional.of(new StreamsSource(packed, compression, table, first.plain(), last));
    }

    @Override
    public String name() {
        return packed.name();
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public boolean isCostly() {
        return table.last() > 0;
    }

    @Override
    public Optional<String> damage() {
        return endsWell
                ? Optional.empty()
                : Optional.of("its compressed data is cut or damaged after " + length + " bytes of the recording");
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        int size = streams.plainBytes;
        long end = position + into.limit();
        // What another thread is unpacking is waited for last.
        Map<Long, FutureTask<byte[]>> awaited = new TreeMap<>();
        for (long next = position / size; next * size < end; next++) {
            long number = next;
            boolean shared = number * size < position || (number + 1) * size > end;
            FutureTask<byte[]> task = taskFor(number, () -> unpack(number), shared);
            task.run();
            if (task.isDone()) {
                copy(number, task, position, into);
            } else {
                awaited.put(number, task);
            }
        }
        for (Map.Entry<Long, FutureTask<byte[]>> stream : awaited.entrySet()) {
            copy(stream.getKey(), stream.getValue(), position, into);
        }
    }

    @Override
    public synchronized void park() {
        cache = new WeakReference<>(cache.get())::get;
        packed.park();
    }

    @Override
    public synchronized void close() {
        cache = () -> null;
    }

    private void copy(long number, FutureTask<byte[]> task, long position, ByteBuffer into) throws InputException {
        long start = number * streams.plainBytes;
        long end = Math.min(length, start + streams.plainBytes);
        byte[] plain;
        try {
            plain = task.get();
        } catch (ExecutionException | InterruptedException e) {
            // Another thread's failure, such as an interrupt, need not be this one's.
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            plain = unpack(number);
        }
        if (plain.length != end - start) {
            throw Rot.failure(name(), "its compressed data is damaged after " + start + " bytes of the recording");
        }
        long from = Math.max(start, position);
        into.put((int) (from - position), plain, (int) (from - start), (int)
                (Math.min(end, position + into.limit()) - from));
    }

    private byte[] unpack(long number) throws InputException {
        long start = table.startOf(number);
        return StreamTable.hasLabel(packed, streams, start, number)
                ? UnpackedStream.at(packed, start, compression).plain()
                : new byte[0];
    }

    private synchronized FutureTask<byte[]> taskFor(long number, Callable<byte[]> unpacking, boolean keep) {
        Map<Long, FutureTask<byte[]>> kept = cache.get();
        if (kept == null) {
            kept = newCache();
            cache = new WeakReference<>(kept)::get;
        }
        FutureTask<byte[]> task = kept.getOrDefault(number, new FutureTask<>(unpacking));
        if (keep && kept.put(number, task) == null && kept.size() > STREAMS_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return task;
    }

    private static Map<Long, FutureTask<byte[]>> newCache() {
        return new LinkedHashMap<>(STREAMS_KEPT, 1, true);
    }
}
