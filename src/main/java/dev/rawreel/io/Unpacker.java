package dev.rawreel.io;

import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/**
 * Opens the bytes of a recording wherever they are: in a plain file, a compressed one, or a zip or tar. A path that
 * goes on past an archive, such as {@code night.zip/a.ser}, names a member.
 */
public final class Unpacker {

    /** How many of its first bytes a recording is told by. */
    public static final int HEAD_BYTES = 2048;

    private static final int TAR_MAGIC_OFFSET = 257;
    private static final int NAMES_SHOWN = 5;

    private final Predicate<ByteBuffer> isRecording;
    private final int maxExpansion;

    public Unpacker(Predicate<ByteBuffer> isRecording, int maxExpansion) {
        this.isRecording = isRecording;
        this.maxExpansion = maxExpansion;
    }

    /** The file on disk that a path leads to or into. */
    public static Path fileOf(Path path) {
        for (Path file = path; file != null; file = file.getParent()) {
            if (Files.exists(file)) {
                return Files.isRegularFile(file) ? file : path;
            }
        }
        return path;
    }

    /** Opens a recording. A file that is none comes back as it is, or as its first bytes, for the caller to describe. */
    public ByteSource open(Path path) throws IOException {
        Path file = fileOf(path);
        String member =
                file.equals(path) ? "" : file.relativize(path).toString().replace(File.separatorChar, '/');
        return unpack(file, (source, spool) -> {
            if (!isArchive(source.head(HEAD_BYTES))) {
                if (!member.isEmpty()) {
                    throw new InputException(path + ": cannot be read: no such file or folder");
                }
                return source;
            }
            Archive.Member chosen = choose(source, member);
            return chosen.extract(path.toString(), spool);
        });
    }

    /** Undoes a file's compression, if it has any, and looks no further. */
    public static ByteSource decompress(Path file, String name) throws IOException {
        ByteSource source = FileSource.open(file, name);
        // These are files that this program wrote, so how far they expand is no concern.
        return new Unpacker(head -> true, Integer.MAX_VALUE).unpack(source, file, (plain, spool) -> plain);
    }

    /** The recordings in a file: the names of members, or one empty name if the file is a recording itself. */
    public List<String> list(Path file) throws IOException {
        try (ByteSource source = FileSource.open(file)) {
            ByteBuffer head = source.head(HEAD_BYTES);
            Optional<Compression> compression = Compression.ofContent(head);
            if (compression.isPresent()) {
                head = guarded(source, () -> unpackedHead(compression.get(), source));
            }
            if (!isArchive(head)) {
                return isRecording.test(head) ? List.of("") : List.of();
            }
        }
        try (ByteSource archive = unpack(file, (source, spool) -> source)) {
            return guarded(
                    archive,
                    () -> recordings(members(archive)).stream()
                            .map(Archive.Member::name)
                            .toList());
        }
    }

    private ByteSource unpack(Path file, Opener next) throws IOException {
        return unpack(FileSource.open(file), file, next);
    }

    private ByteSource unpack(ByteSource packed, Path file, Opener next) throws IOException {
        ByteSource source = packed;
        try {
            ByteBuffer head = packed.head(HEAD_BYTES);
            Optional<Compression> compression = Compression.ofContent(head);
            Spool spool = Spool.forFile(packed.length(), maxExpansion);
            if (compression.isPresent()) {
                source = guarded(packed, () -> decompress(compression.get(), packed, file, spool));
                packed.close();
            }
            ByteSource plain = source;
            return guarded(plain, () -> next.open(plain, spool));
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private ByteSource decompress(Compression compression, ByteSource packed, Path file, Spool spool)
            throws IOException {
        ByteBuffer head = unpackedHead(compression, packed);
        if (!isArchive(head) && !isRecording.test(head)) {
            return new MemorySource(packed.name(), Buffers.toArray(head));
        }
        try (InputStream in = Compressors.decompress(compression, packed)) {
            ByteSource plain = spool.fill(packed.name(), in);
            return new SourceView(
                    plain, plain.name(), file.resolveSibling(Compression.plainName(file)), 0, plain.length());
        }
    }

    private static ByteBuffer unpackedHead(Compression compression, ByteSource packed) throws IOException {
        try (InputStream in = Compressors.decompress(compression, packed)) {
            return Buffers.wrap(in.readNBytes(HEAD_BYTES));
        }
    }

    private static boolean isArchive(ByteBuffer head) {
        return isZip(head)
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar\0")
                || Buffers.matches(head, TAR_MAGIC_OFFSET, "ustar  \0");
    }

    private static boolean isZip(ByteBuffer head) {
        return Buffers.startsWith(head, "PK\3\4");
    }

    private static List<Archive.Member> members(ByteSource archive) throws IOException {
        return isZip(archive.head(HEAD_BYTES)) ? Archive.zipMembers(archive) : Archive.tarMembers(archive);
    }

    private List<Archive.Member> recordings(List<Archive.Member> members) throws IOException {
        List<Archive.Member> recordings = new ArrayList<>();
        for (Archive.Member member : members) {
            try (InputStream in = member.stream()) {
                if (isRecording.test(Buffers.wrap(in.readNBytes(HEAD_BYTES)))) {
                    recordings.add(member);
                }
            }
        }
        return recordings;
    }

    private Archive.Member choose(ByteSource archive, String wanted) throws IOException {
        List<Archive.Member> members = members(archive);
        List<Archive.Member> found = wanted.isEmpty()
                ? recordings(members)
                : members.stream()
                        .filter(member -> member.name().equals(wanted))
                        .limit(1)
                        .toList();
        if (found.isEmpty()) {
            throw archive.error("this archive holds no " + (wanted.isEmpty() ? "recording" : "file called " + wanted));
        }
        if (found.size() > 1) {
            List<String> names =
                    found.stream().map(Archive.Member::name).limit(NAMES_SHOWN).toList();
            throw new RefusedException(archive.name() + ": holds " + found.size() + " recordings ("
                    + String.join(", ", names) + (found.size() > NAMES_SHOWN ? ", ..." : "") + "); name one, as in "
                    + archive.name() + "/" + names.get(0));
        }
        return found.get(0);
    }

    /** Turns whatever the unpacking libraries throw, unchecked exceptions included, into one of ours. */
    private static <T> T guarded(ByteSource source, Callable<T> step) throws RawreelException {
        try {
            return step.call();
        } catch (RawreelException e) {
            throw e;
        } catch (Exception e) {
            throw new InputException(
                    source.name() + ": cannot be unpacked: " + Failures.describe(e)
                            + "; if it is cut, unpack what is left with its own tool and give rawreel that",
                    e);
        } catch (LinkageError e) {
            throw new InputException(
                    source.name() + ": " + Compression.missingLibrary(e).getMessage(), e);
        }
    }

    @FunctionalInterface
    private interface Opener {
        ByteSource open(ByteSource plain, Spool spool) throws IOException;
    }
}
