package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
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

    /** The size of each member's data, by its position in the tar. */
    private final NavigableMap<Long, Long> sizes = new TreeMap<>();

    private final Spooled listed = new Spooled();
    private Spooled fetched = new Spooled();
    private InputStream in;

    /** Where {@link #in} stands between two fetches, if that is known. */
    private long position = Long.MAX_VALUE;

    private boolean inOrder;

    /** Takes over the packed file. */
    CompressedTar(ByteSource packed, Compression compression, Spool spool) {
        this.packed = packed;
        this.compression = compression;
        this.spool = spool;
        in = fromStart();
    }

    void list(Archive archive) throws IOException {
        listed.file = spool.fill(
                name(),
                out -> new TarMembers(archive, in, (name, start, size) -> {
                            spool.requireWithinLimit(name(), start + size);
                            if (BULK.matcher(name).matches()) {
                                in.skipNBytes(size);
                            } else {
                                listed.copy(in, start, size, out);
                            }
                            sizes.put(start, size);
                        })
                        .readAll());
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
        long member = sizes.floorKey(start);
        if (!listed.offsets.containsKey(member) && !fetched.offsets.containsKey(member)) {
            try {
                fetch(member);
            } catch (IOException e) {
                position = Long.MAX_VALUE;
                fetched = new Spooled();
                throw new InputException(name(), Failures.problem(e), e);
            }
        }
        Spooled holder = listed.offsets.containsKey(member) ? listed : fetched;
        holder.file.read(Objects.requireNonNull(holder.offsets.get(member)) + start - member, into);
    }

    @Override
    public synchronized void close() {
        IOUtils.closeQuietly(listed.file, fetched.file, in, packed);
    }

    /** What was fetched before makes way. */
    private void fetch(long member) throws IOException {
        fetched.file.close();
        fetched = new Spooled();
        NavigableMap<Long, Long> wanted = new TreeMap<>(inOrder ? sizes.subMap(member, member + 1) : sizes);
        wanted.keySet().removeIf(listed.offsets::containsKey);
        if (position > wanted.firstKey()) {
            in.close();
            in = fromStart();
            position = 0;
        }
        fetched.file = spool.fill(name(), out -> {
            for (Map.Entry<Long, Long> each : wanted.entrySet()) {
                in.skipNBytes(each.getKey() - position);
                fetched.copy(in, each.getKey(), each.getValue(), out);
                position = each.getKey() + each.getValue();
            }
        });
    }

    private InputStream fromStart() {
        return new JoinedStreams(compression, new SourceStream(packed, 0));
    }

    /** A temporary file, and where the data of each position in the tar lies in it. */
    private static final class Spooled {
        private final Map<Long, Long> offsets = new HashMap<>();
        private ByteSource file = new MemorySource("", new byte[0]);
        private long filled;

        void copy(InputStream in, long start, long size, OutputStream out) throws IOException {
            if (IOUtils.copyLarge(in, out, 0, size) < size) {
                throw new EOFException();
            }
            offsets.put(start, filled);
            filled += size;
        }
    }
}
