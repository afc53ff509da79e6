package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.RawreelException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** A file as it unpacks: {@code a.ser} for {@code a.ser.gz}. One that is not compressed passes through unchanged. */
public record Decompressed(StoredFile outer, int maxExpansion) implements InnerFile {
    /** How many of its first bytes a file is told by. */
    public static final int HEAD_BYTES = 2048;

    private static final int BZIP2_BLOCK_BYTES = 1 << 20;

    /** For files that rawreel wrote, whose expansion is no concern. */
    public static Decompressed withoutLimit(StoredFile outer) {
        return new Decompressed(outer, Integer.MAX_VALUE);
    }

    /** A file's first bytes, unpacked if it is compressed. */
    public static ByteBuffer head(StoredFile file) throws RawreelException {
        return UnpackingErrors.guard(file.name(), () -> {
            try (InputStream in = withoutLimit(file).stream()) {
                return Buffers.wrap(in.readNBytes(HEAD_BYTES));
            }
        });
    }

    /** The file of a name beside another, or else a compressed one of that name. */
    public static StoredFile orCompressed(StoredFile neighbour, String fileName) {
        StoredFile plain = neighbour.sibling(fileName);
        return plain.exists()
                ? plain
                : Stream.of(Compression.values())
                        .map(compression -> neighbour.sibling(fileName + compression.suffix()))
                        .filter(StoredFile::exists)
                        .findFirst()
                        .orElse(plain);
    }

    @Override
    public String name() {
        return outer.name();
    }

    @Override
    public String fileName() {
        return Compression.plainName(outer.fileName());
    }

    @Override
    public boolean exists() {
        return outer.exists();
    }

    /** Whoever compressed a recording may have compressed the files beside it too. */
    @Override
    public StoredFile sibling(String fileName) {
        return new Decompressed(orCompressed(outer, fileName), maxExpansion);
    }

    /** Any damage scrambles a whole bzip2 block, so a head that means nothing counts only if its block is sound. */
    public static void requireSoundHead(StoredFile file) throws RawreelException {
        UnpackingErrors.guard(file.name(), () -> {
            try (InputStream in = withoutLimit(file).stream()) {
                return in instanceof JoinedStreams plain && plain.compression == Compression.BZIP2
                        ? IOUtils.skip(in, BZIP2_BLOCK_BYTES)
                        : 0;
            }
        });
    }

    /** Reads it in place if it is made for that, and otherwise from a temporary file. */
    @Override
    public ByteSource open() throws RawreelException {
        ByteSource source = UnpackingErrors.guard(name(), outer::open);
        return UnpackingErrors.guard(name(), source, () -> {
            Optional<Compression> compression = Compression.ofContent(source.head(Long.BYTES));
            if (compression.isEmpty()) {
                return source;
            }
            Optional<ByteSource> inPlace = StreamsSource.open(source, compression.get());
            ByteSource plain = inPlace.isPresent() ? inPlace.get() : spool(source, compression.get());
            return new SourceView(plain, new Decompressed(source.file().orElse(outer), maxExpansion), plain, source);
        });
    }

    @Override
    public InputStream stream() throws IOException {
        InputStream in = new BufferedInputStream(outer.stream(), HEAD_BYTES);
        return UnpackingErrors.guard(name(), in, () -> {
            Optional<Compression> compression = Compression.ofContent(JoinedStreams.peek(in, Long.BYTES));
            return compression.isEmpty() ? in : new JoinedStreams(compression.get(), in);
        });
    }

    private ByteSource spool(ByteSource source, Compression compression) throws IOException {
        try (InputStream in = new BufferedInputStream(new JoinedStreams(compression, new SourceStream(source, 0)))) {
            // Damage to the first stream of one of ours is told without any room.
            JoinedStreams.peek(in, compression.streams().plainBytes + 1);
            return Spool.forFile(source.length(), maxExpansion).fill(name(), in);
        } finally {
            source.park();
        }
    }
}
