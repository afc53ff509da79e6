package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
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
    private final Map<String, ArchiveIndex.Entry> byName = new HashMap<>();
    private final AtomicInteger users = new AtomicInteger(1);

    private Archive(StoredFile file, ByteSource source, ArchiveIndex index, Spool spool) {
        this.file = file;
        this.source = source;
        this.index = index;
        this.spool = spool;
        index.entries().stream()
                .filter(entry -> !entry.isLink())
                .forEach(entry -> byName.putIfAbsent(entry.name(), entry));
    }

    /** Whether a file's first bytes, unpacked, are those of a zip or tar. */
    public static boolean isArchive(ByteBuffer head) {
        return isZip(head)
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar\0")
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar  \0");
    }

    /** Reads the list of members, after unpacking the archive if it is compressed as a whole. */
    public static Archive open(StoredFile file, int maxExpansion) throws RawreelException {
        ByteSource source = new Decompressed(file, maxExpansion).open();
        try {
            ArchiveIndex index = UnpackingErrors.guard(
                    file.name(),
                    () -> isZip(source.head(Integer.BYTES)) ? ArchiveIndex.ofZip(source) : ArchiveIndex.ofTar(source));
            // The limit follows the file on disk, or archives inside archives would multiply it.
            return new Archive(
                    file,
                    source,
                    index,
                    Spool.forFile(DiskFile.of(file.onDisk()).length(), maxExpansion));
        } catch (RawreelException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Its files and links, as it lists them. */
    public List<Member> members() {
        return index.entries().stream()
                .map(entry -> new Member(entry.name(), entry))
                .toList();
    }

    /** The member of a name, which need not exist. */
    public Member member(String path) {
        return new Member(path, byName.get(path));
    }

    /** Why some members may be missing from the list. */
    public Optional<String> damage() {
        return index.damage().map(sign -> file.name() + ": is damaged: " + sign);
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0) {
            source.close();
        }
    }

    private static boolean isZip(ByteBuffer head) {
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
            return entry != null && !entry.isLink();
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
        public StoredFile sibling(String fileName) {
            return member(path.substring(0, path.lastIndexOf('/') + 1) + fileName);
        }

        @Override
        public ByteSource open() throws RawreelException {
            ArchiveIndex.Entry listed = listed();
            if (listed.offset() != ArchiveIndex.PACKED) {
                users.incrementAndGet();
                return new SourceView(source, this, listed.offset(), listed.size(), Archive.this::close);
            }
            ByteSource extracted = UnpackingErrors.guard(name(), () -> extract(listed));
            users.incrementAndGet();
            return new SourceView(extracted, this, 0, extracted.length(), () -> {
                extracted.close();
                Archive.this.close();
            });
        }

        @Override
        public InputStream stream() throws RawreelException {
            return UnpackingErrors.guard(name(), listed().content());
        }

        private ArchiveIndex.Entry listed() throws InputException {
            if (entry == null) {
                throw new InputException(file.name() + ": this archive holds no file called " + path
                        + index.damage()
                                .map(sign -> ", and is damaged: " + sign)
                                .orElse(""));
            }
            return entry;
        }

        private ByteSource extract(ArchiveIndex.Entry listed) throws IOException {
            try (CheckedInputStream in = new CheckedInputStream(stream(), new CRC32())) {
                ByteSource extracted = spool.fill(name(), in);
                // The library does not check this itself.
                if (listed.crc().isPresent()
                        && in.getChecksum().getValue() != listed.crc().getAsLong()) {
                    extracted.close();
                    throw new InputException(name() + ": its checksum is wrong, so the archive is damaged");
                }
                return extracted;
            }
        }
    }
}
