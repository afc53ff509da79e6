package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open zip or tar, as unpacking would leave it: of several members with one name, the last. It stays open until it and every
 * member that was opened are closed. A member's name is only ever compared and shown, never used as a path.
 */
public final class Archive implements Closeable {
    private static final int TAR_MAGIC_OFFSET = 257;

    private final StoredFile file;
    final ByteSource source;
    private final Spool spool;
    private final AtomicInteger users = new AtomicInteger(1);
    private final Map<String, Member> members = new LinkedHashMap<>();

    /** The name that each stored one goes by. */
    private final Map<String, String> names = new HashMap<>();

    private final Set<String> folders = new HashSet<>();

    /** Why the list may be incomplete. */
    @Nullable
    String damage;

    /** False for a tar without its end mark. */
    boolean ended = true;

    /** A member's bytes, which can be read any number of times. Closing what is opened leaves the archive open. */
    @FunctionalInterface
    interface Content {
        InputStream stream() throws IOException;

        /** Opens it for random access, under the name that messages call it by. */
        default ByteSource open(String name, Spool spool) throws IOException {
            try (InputStream in = stream()) {
                return spool.fill(name, in);
            }
        }
    }

    private Archive(StoredFile file, ByteSource source, Spool spool) {
        this.file = file;
        this.source = source;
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
        Archive archive = new Archive(file, source, spool);
        return UnpackingErrors.guard(file.name(), source, () -> {
            if (zip) {
                ZipMembers.list(archive);
            } else if (source instanceof CompressedTar tar) {
                tar.list(archive);
            } else {
                InputStream in = new SourceStream(source, 0);
                new TarMembers(archive, in, (name, position, size) -> in.skipNBytes(size)).readAll();
            }
            return archive;
        });
    }

    private static ByteSource tarIn(ByteSource file, Spool spool) throws InputException {
        Optional<Compression> compression = Compression.ofContent(file.head(Long.BYTES));
        return compression.isEmpty() ? file : new CompressedTar(file, compression.get(), spool);
    }

    /** Its files and links, each name once. */
    public List<Member> members() {
        return List.copyOf(members.values());
    }

    /** The paths of its folders that hold nothing. */
    public List<String> emptyFolders() {
        NavigableSet<String> all = new TreeSet<>(members.keySet());
        all.addAll(folders);
        return folders.stream()
                .filter(folder -> !folder.isEmpty() && !members.containsKey(folder))
                .filter(folder ->
                        !Objects.toString(all.ceiling(folder + "/"), "").startsWith(folder + "/"))
                .toList();
    }

    /** The member of a name, which need not exist. */
    public Member member(String path) {
        Member found = members.get(MemberNames.key(path));
        return found == null ? new Member(path, null, null) : new Member(path, found.modified, found.content);
    }

    /** Why some members may be missing from the list. */
    public Optional<InputException> damage() {
        return Optional.ofNullable(damage).map(sign -> new InputException(file.name(), "is damaged: " + sign));
    }

    /** Says so if a tar lacks its end mark. It is cut between two members, or its writer left that out. */
    public Optional<InputException> missingEnd() {
        return ended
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

    /**
     * Adds any member but a folder. Two are the same only if their stored names are; another that reads alike becomes {@code NAME~2.EXT}.
     *
     * @param content null for a symbolic link, a pipe or a device
     */
    void add(String stored, String name, Instant modified, @Nullable Content content) {
        String own = names.get(MemberNames.key(stored));
        String free = MemberNames.tidy(name);
        for (int number = 2;
                members.containsKey(MemberNames.key(free))
                        && !MemberNames.key(free).equals(own);
                number++) {
            free = MemberNames.tidy(name).replaceFirst("(\\.[^/]*)?\\z", "~" + number + "$0");
        }
        names.put(MemberNames.key(stored), MemberNames.key(free));
        members.put(MemberNames.key(free), new Member(free, modified, content));
    }

    void addFolder(String stored, String name) {
        members.remove(names.remove(MemberNames.key(stored)));
        folders.add(MemberNames.key(name));
    }

    /** What the member of a stored name holds so far. */
    @Nullable
    Content contentOf(String stored) {
        Member member = members.get(names.get(MemberNames.key(stored)));
        return member == null ? null : member.content;
    }

    /** A file inside the archive. */
    public final class Member implements InnerFile {
        private final String path;
        private final @Nullable Instant modified;
        private final @Nullable Content content;

        private Member(String path, @Nullable Instant modified, @Nullable Content content) {
            this.path = path;
            this.modified = modified;
            this.content = content;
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
            return content instanceof TarContent stored ? stored.position() : 0;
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
        public boolean exists() {
            return content != null;
        }

        @Override
        public Optional<Instant> modified() {
            return Optional.ofNullable(modified);
        }

        @Override
        public StoredFile outer() {
            return source.file().orElse(file);
        }

        @Override
        public StoredFile sibling(String fileName) {
            return member(path.substring(0, path.lastIndexOf('/') + 1) + fileName);
        }

        @Override
        public ByteSource open() throws RawreelException {
            ByteSource extracted = UnpackingErrors.guard(name(), () -> content().open(name(), spool));
            users.incrementAndGet();
            return new SourceView(extracted, this, extracted, Archive.this);
        }

        @Override
        public InputStream stream() throws RawreelException {
            return UnpackingErrors.guard(name(), () -> content().stream());
        }

        private Content content() throws InputException {
            if (content == null) {
                throw new InputException(
                        file.name(),
                        "this archive holds no file called " + path
                                + (damage == null ? "" : ", and is damaged: " + damage));
            }
            return content;
        }
    }
}
