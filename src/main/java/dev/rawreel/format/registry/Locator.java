package dev.rawreel.format.registry;

import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.io.unpack.Unpacker;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the recordings that a path stands for. The archives that they lie in stay open until this is closed. */
public final class Locator implements Closeable {
    private static final int NAMES_SHOWN = 5;

    private final Unpacker unpacker;

    public Locator(Options options) {
        unpacker = new Unpacker(options);
    }

    /** For what rawreel wrote, whose expansion is no concern. */
    public static Locator withoutLimit() {
        return new Locator(Options.NONE.with(ReadOptions.MAX_EXPANSION, Integer.MAX_VALUE));
    }

    /** The file or member that a path names, which need not exist. */
    public StoredFile file(Path path) throws RawreelException {
        return unpacker.locate(path);
    }

    /** Opens a zip or tar, which stays open while it is among the last few that were used. */
    public Archive archive(StoredFile file) throws RawreelException {
        return unpacker.archive(file);
    }

    /** The file that a path names or, if that is an archive or a side file, the one recording that it stands for. */
    public StoredFile recording(Path path) throws RawreelException {
        StoredFile file = file(path);
        return file.exists() ? recording(file, Decompressed.head(file)) : file;
    }

    private StoredFile recording(StoredFile file, ByteBuffer head) throws RawreelException {
        List<StoredFile> members = Archive.isArchive(head) ? recordingsIn(file) : orItself(file, head);
        if (members.isEmpty()) {
            throw new InputException(file.name(), "this archive holds no recording");
        }
        if (members.size() > 1) {
            throw new RefusedException(
                    Reason.AMBIGUOUS_INPUT,
                    file.name(),
                    (Archive.isArchive(head) ? "holds " : "describes ")
                            + members.size() + " recordings ("
                            + members.stream()
                                    .map(StoredFile::fileName)
                                    .limit(NAMES_SHOWN)
                                    .collect(Collectors.joining(", "))
                            + (members.size() > NAMES_SHOWN ? ", ..." : "") + "); name one, as in "
                            + members.get(0).name());
        }
        return members.get(0);
    }

    /** Likewise, but a side file stands for all its recordings. */
    public List<StoredFile> recordings(Path path) throws RawreelException {
        StoredFile file = file(path);
        if (!file.exists()) {
            return List.of(file);
        }
        ByteBuffer head = Decompressed.head(file);
        List<StoredFile> described = orItself(file, head);
        return described.size() > 1 ? described : List.of(recording(file, head));
    }

    private static List<StoredFile> orItself(StoredFile file, ByteBuffer head) {
        return Formats.describedBy(file, head)
                .filter(described -> !described.isEmpty())
                .orElse(List.of(file));
    }

    /** Hands over the recording at a path or, in natural order, each one in a folder, which may lie in an archive. */
    public void forEachRecording(Path path, Visitor visitor) throws IOException {
        List<IdentifiedFile> files;
        if (Files.isDirectory(path)) {
            try (Stream<Path> entries = Files.list(path)) {
                // Opening a lock file would release it, should this process be its holder.
                files = entries.filter(entry -> !Outputs.isWorkFile(String.valueOf(entry.getFileName())))
                        .sorted()
                        .map(DiskFile::of)
                        .map(IdentifiedFile::of)
                        .toList();
            } catch (IOException | UncheckedIOException e) {
                throw new InputException(path, "cannot be read: " + Failures.describe(e), e);
            }
        } else if (file(path) instanceof Archive.Member member
                && !member.exists()
                && !member.children().isEmpty()) {
            requireSound(member.archive());
            files = member.children().stream().map(IdentifiedFile::of).toList();
        } else {
            visitor.visit(recording(path));
            return;
        }
        // A zipped copy of the frames beside them must not double them. Several cameras' zips may well reuse a name.
        Set<String> loose = files.stream()
                .filter(found -> found.kind() == IdentifiedFile.Kind.RECORDING)
                .map(found -> found.file().fileName())
                .collect(Collectors.toSet());
        int count = 0;
        for (IdentifiedFile found : NaturalOrder.sort(files, each -> each.file().fileName())) {
            for (StoredFile recording :
                    found.file().fileName().startsWith(".") ? List.<StoredFile>of() : joinable(found)) {
                if (found.kind() == IdentifiedFile.Kind.ARCHIVE && loose.contains(recording.fileName())) {
                    throw new RefusedException(
                            Reason.AMBIGUOUS_INPUT,
                            recording.name(),
                            "also lies beside its archive, and would be joined twice; move one of them away");
                }
                visitor.visit(recording);
                count++;
            }
        }
        if (count == 0) {
            throw new InputException(path, "holds no recordings; batch also looks into its subfolders");
        }
    }

    @Override
    public void close() {
        unpacker.close();
    }

    /** Something broken may be a frame, which must not go missing unseen. */
    private List<StoredFile> joinable(IdentifiedFile found) throws RawreelException {
        return switch (found.kind()) {
            case RECORDING -> List.of(found.file());
            case ARCHIVE -> NaturalOrder.sort(recordingsIn(found.file()), StoredFile::name);
            case BROKEN -> throw found.failure();
            default -> List.of();
        };
    }

    private List<StoredFile> recordingsIn(StoredFile file) throws RawreelException {
        Archive archive = unpacker.archive(file);
        requireSound(archive);
        List<StoredFile> recordings = new ArrayList<>();
        for (Archive.Member member : archive.members()) {
            IdentifiedFile found = IdentifiedFile.of(member);
            recordings.addAll(found.kind() == IdentifiedFile.Kind.ARCHIVE ? List.of() : joinable(found));
        }
        return recordings;
    }

    private static void requireSound(Archive archive) throws InputException {
        if (archive.damage().isPresent()) {
            throw new InputException(
                    archive.damage().get().file().orElse(null),
                    archive.damage().get().problem() + "; batch takes the members that are left");
        }
    }

    /** Takes each recording while its archive is open. */
    @FunctionalInterface
    public interface Visitor {
        void visit(StoredFile recording) throws IOException;
    }
}
