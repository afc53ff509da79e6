package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.Closeable;
import java.io.File;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open zip or tar. It stays open until it and every member that was opened are closed. A member's name is only ever
 * compared and shown, never used as a path.
 */
public final class Archive implements Closeable {
    private static final int TAR_MAGIC_OFFSET = 257;

    private final StoredFile file;
    private final ByteSource source;
    private final ArchiveIndex index;
    private final Spool spool;
    private final AtomicInteger users = new AtomicInteger(1);

    private Archive(StoredFile file, ByteSource source, ArchiveIndex index, Spool spool) {
        this.file = file;
        this.source = source;
        this.index = index;
        this.spool = spool;
    }

    /** Whether a file's first bytes, unpacked, are those of a zip or tar. */
    public static boolean isArchive(ByteBuffer head) {
        return isZip(head)
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar\0")
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar  \0");
    }

    /** Reads the list of members. */
    public static Archive open(StoredFile file, int maxExpansion) throws RawreelException {
        // The limit follows the file on disk, or archives inside archives would multiply it.
        Spool spool = Spool.forFile(DiskFile.of(file.onDisk()).length(), maxExpansion);
        boolean zip = isZip(Decompressed.head(file));
        ByteSource source = UnpackingErrors.guard(
                file.name(), () -> zip ? new Decompressed(file, maxExpansion).open() : tarIn(file.open(), spool));
        try {
            ArchiveIndex index = UnpackingErrors.guard(
                    file.name(),
                    () -> source instanceof CompressedTar tar
                            ? tar.list()
                            : zip ? ZipMembers.list(source) : TarMembers.list(source));
            return new Archive(file, source, index, spool);
        } catch (RawreelException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static ByteSource tarIn(ByteSource file, Spool spool) throws InputException {
        Optional<Compression> compression = Compression.ofContent(file.head(Long.BYTES));
        return compression.isEmpty() ? file : new CompressedTar(file, compression.get(), spool);
    }

    /** Its files and links, each name once. */
    public List<Member> members() {
        return index.entries().stream()
                .map(entry -> new Member(entry.name(), entry))
                .toList();
    }

    /** The paths of its folders that hold nothing. */
    public List<String> emptyFolders() {
        return index.emptyFolders();
    }

    /** The member of a name, which need not exist. */
    public Member member(String path) {
        return new Member(path, index.find(path).orElse(null));
    }

    /** Why some members may be missing from the list. */
    public Optional<InputException> damage() {
        return index.damage().map(sign -> new InputException(file.name(), "is damaged: " + sign));
    }

    /** Says so if a tar lacks its end mark. It is cut between two members, or its writer left that out. */
    public Optional<InputException> missingEnd() {
        return index.ended
                ? Optional.empty()
                : Optional.of(new InputException(file.name(), "is incomplete: it ends without a tar's end mark"));
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0) {
            source.close();
        }
    }

    public static boolean isZip(ByteBuffer head) {
        return Buffers.startsWith(head, "PK\3\4");
    }

    /** A file inside the archive. */
    public final class Member implements StoredFile {
        private final String path;
        private final ArchiveIndex.@Nullable Entry entry;

        private Member(String path, ArchiveIndex.@Nullable Entry entry) {
            this.path = path;
            this.entry = entry;
        }

        /** Its path inside the archive, with forward slashes. */
        public String path() {
            return path;
        }

        /** Where it lies in a tar. Asking says that the members will be read in that order, which saves room for a compressed one. */
        public long turn() {
            if (source instanceof CompressedTar tar) {
                tar.readInOrder();
            }
            return exists()
                    ? Objects.requireNonNull(Objects.requireNonNull(entry).content())
                            .position()
                    : 0;
        }

        public Archive archive() {
            return Archive.this;
        }

        /** The files directly below this name, if it is that of a folder. */
        public List<Member> children() {
            return members().stream()
                    .filter(member -> member.exists() && member.path.equals(path + "/" + member.fileName()))
                    .toList();
        }

        @Override
        public String name() {
            return file.name() + File.separatorChar + path.replace('/', File.separatorChar);
        }

        @Override
        public String fileName() {
            return path.substring(path.lastIndexOf('/') + 1);
        }

        @Override
        public Path onDisk() {
            return file.onDisk();
        }

        @Override
        public boolean exists() {
            return entry != null && entry.content() != null;
        }

        @Override
        public Optional<Instant> modified() {
            return Optional.ofNullable(entry).map(ArchiveIndex.Entry::modified);
        }

        @Override
        public boolean hasChanged() {
            return source.file().orElse(file).hasChanged();
        }

        @Override
        public boolean wasTouched() {
            return source.file().orElse(file).wasTouched();
        }

        @Override
        public StoredFile sibling(String fileName) {
            return member(path.substring(0, path.lastIndexOf('/') + 1) + fileName);
        }

        @Override
        public ByteSource open() throws RawreelException {
            ByteSource extracted = UnpackingErrors.guard(name(), () -> content().open(name(), spool));
            users.incrementAndGet();
            return new SourceView(extracted, this, () -> {
                extracted.close();
                Archive.this.close();
            });
        }

        @Override
        public InputStream stream() throws RawreelException {
            return UnpackingErrors.guard(name(), () -> content().stream());
        }

        private ArchiveIndex.Content content() throws InputException {
            ArchiveIndex.Content content = entry == null ? null : entry.content();
            if (content == null) {
                throw new InputException(
                        file.name(),
                        "this archive holds no file called " + path
                                + index.damage()
                                        .map(sign -> ", and is damaged: " + sign)
                                        .orElse(""));
            }
            return content;
        }
    }
}
