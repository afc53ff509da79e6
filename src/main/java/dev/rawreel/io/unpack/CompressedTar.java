package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SinkStream;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/**
 * A tar that can be unpacked only from its start. Listing it puts its members into a temporary file, except for the bulk of a bag,
 * which is fetched when it is read: member by member for a caller that goes through them in order, and otherwise all at once.
 */
final class CompressedTar implements ByteSource {
    /** What a bag's checks look at out of turn is its tag files and its restore files. */
    private static final Pattern BULK = Pattern.compile("(?s)(.*/)?data/.*(?<!\\.restore)");

    private final ByteSource packed;
    private final Compression compression;
    private final Spool spool;

    /** The data of each member by its position in the tar. */
    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    private final List<ByteSource> spooled = new ArrayList<>();
    private InputStream in;
    private long position;

    /** How much the temporary file that is being filled holds. */
    private long filled;

    private boolean inOrder;

    /** The member that was fetched last, which makes way for the next. */
    private long latest;

    /** A member's data, and where it lies in which of the temporary files. */
    private record Run(long size, int file, long offset) {
        static Run unfetched(long size) {
            return new Run(size, -1, 0);
        }
    }

    /** Takes over the packed file. */
    CompressedTar(ByteSource packed, Compression compression, Spool spool) {
        this.packed = packed;
        this.compression = compression;
        this.spool = spool;
        in = fromStart();
    }

    void list(Archive archive) throws IOException {
        spooled.add(spool.fill(
                name(),
                out -> new TarMembers(archive, this, in, (name, start, size) -> {
                            spool.requireWithinLimit(name(), start + size);
                            if (BULK.matcher(name).matches()) {
                                in.skipNBytes(size);
                                runs.put(start, Run.unfetched(size));
                            } else {
                                copy(start, size, out);
                            }
                        })
                        .readAll()));
        position = Long.MAX_VALUE;
    }

    synchronized void readInOrder() {
        inOrder = true;
    }

    @Override
    public String name() {
        return packed.name();
    }

    @Override
    public Optional<StoredFile> file() {
        return packed.file();
    }

    @Override
    public long length() {
        return Long.MAX_VALUE;
    }

    @Override
    public synchronized void read(long start, ByteBuffer into) throws InputException {
        long member = runs.floorKey(start);
        if (runAt(member).file < 0) {
            try {
                fetch(member);
            } catch (IOException e) {
                position = Long.MAX_VALUE;
                runs.replaceAll((each, run) -> run.file >= spooled.size() ? Run.unfetched(run.size) : run);
                throw new InputException(name(), Failures.problem(e), e);
            }
        }
        Run run = runAt(member);
        spooled.get(run.file).read(run.offset + start - member, into);
    }

    @Override
    public synchronized void close() {
        spooled.forEach(ByteSource::close);
        IOUtils.closeQuietly(in);
        packed.close();
    }

    private void fetch(long member) throws IOException {
        if (spooled.size() > 1) {
            spooled.remove(1).close();
            runs.put(latest, Run.unfetched(runAt(latest).size));
        }
        latest = member;
        List<Long> wanted = inOrder
                ? List.of(member)
                : runs.keySet().stream().filter(each -> runAt(each).file < 0).toList();
        if (position > wanted.get(0)) {
            in.close();
            in = fromStart();
            position = 0;
        }
        filled = 0;
        spooled.add(spool.fill(name(), out -> {
            for (long start : wanted) {
                in.skipNBytes(start - position);
                copy(start, runAt(start).size, out);
            }
        }));
    }

    private void copy(long start, long size, ByteSink out) throws IOException {
        if (IOUtils.copyLarge(in, new SinkStream(out), 0, size, new byte[(int) Math.min(size, Buffers.BAND_BYTES)])
                < size) {
            throw new EOFException();
        }
        runs.put(start, new Run(size, spooled.size(), filled));
        position = start + size;
        filled += size;
    }

    private InputStream fromStart() {
        return new JoinedStreams(compression, new SourceStream(packed, 0));
    }

    private Run runAt(long start) {
        return Objects.requireNonNull(runs.get(start));
    }
}
