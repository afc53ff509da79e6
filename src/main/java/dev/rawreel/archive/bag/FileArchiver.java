package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Results;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.DoneAttribute;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides what one file, folder or link of the source needs, and has it done. */
final class FileArchiver {
    /** A file of no more than this is read on every run, which costs about as much as asking whether it has changed. */
    private static final long SMALL_BYTES = 1 << 20;

    private final Archiver run;
    private final Tree source;
    private final BagWriter writer;
    private final Bag bag;
    private final PayloadNames names;
    private final Job job;
    private final Listener<BatchResult> listener;

    FileArchiver(Archiver run, Tree source, BagWriter writer, Job job, Listener<BatchResult> listener) {
        this.run = run;
        this.source = source;
        this.writer = writer;
        this.job = job;
        this.listener = listener;
        bag = writer.bag();
        names = new PayloadNames(bag, source);
    }

    /** A folder or link has a result only if it is not taken. */
    Optional<BatchResult> archive(String path) throws IOException {
        Entry now = Entry.read(source, path);
        Path file = Entry.fileOf(source, path);
        if (now.kind() == Entry.Kind.LINK) {
            ArchivePaths.aboutLink(file, run.source()).ifPresent(listener::warn);
        }
        Optional<Entry> current = bag.inventory().find(path);
        Entry read = now;
        for (Entry known :
                run.update() ? current.stream().toList() : bag.inventory().versions(path)) {
            if (known.kind() == Entry.Kind.FILE
                    && now.kind() == Entry.Kind.FILE
                    && known.content().length() == now.content().length()
                    && read.content().sha256().isEmpty()) {
                if (isOnRecord(file, now, known)) {
                    return keep(file, now, known);
                }
                read = now.storedAs(Sha256.fingerprint(DiskFile.of(file), job), List.of());
            }
            if (known.isSameAs(read)) {
                return keep(file, read, known);
            }
        }
        if ((current.isPresent() && !run.update()) || !bag.inventory().isFolder(Spelling.parent(path))) {
            return Optional.of(differs(file, now, current));
        }
        List<Warning> warnings = new ArrayList<>();
        if (current.isPresent()) {
            warnings.add(notice(
                    file,
                    "takes its name in the bag, where the earlier one stays as "
                            + Spelling.toText(retire(current.get(), now).path())));
        }
        if (now.kind() == Entry.Kind.FILE) {
            return Optional.of(add(file, now, warnings));
        }
        warnings.forEach(listener::warn);
        writer.put(now.kind() == Entry.Kind.FOLDER ? withFolder(file, now) : now);
        return Optional.empty();
    }

    /** It names no option, since the file in the source may be the damaged one. */
    private BatchResult differs(Path file, Entry now, Optional<Entry> current) {
        boolean alike = current.filter(known -> known.kind() == now.kind()
                        && known.attributes().agreesWith(now.attributes())
                        && known.content().length() == now.content().length()
                        && known.attributes().modified().equals(now.attributes().modified()))
                .isPresent();
        return Results.outdated(
                file.toString(),
                current.filter(known -> known.kind() == Entry.Kind.FILE)
                        .map(known -> bag.file(known.lead()).onDisk()),
                file,
                "is not stored, since "
                        + (current.isEmpty()
                                ? "the bag has something else in the place of its folder"
                                : "it differs from the bag's " + current.get().kind() + " of that name")
                        + (alike
                                ? "; its size and time are the same, so it may be damaged"
                                : "; an update would keep both"));
    }

    /** Brings the attributes of what the bag has already up to date, and looks at its stored files. */
    private Optional<BatchResult> keep(Path file, Entry now, Entry known) throws IOException {
        Entry kept = known.kind() == Entry.Kind.FOLDER ? withFolder(file, known.seenAs(now)) : known.seenAs(now);
        if (!kept.equals(known)) {
            writer.put(kept);
        }
        if (known.kind() != Entry.Kind.FILE) {
            return Optional.empty();
        }
        Access access = Access.of(List.of(file), writer.folder());
        for (Entry.Stored stored : known.stored()) {
            Optional<Fault> fault =
                    bag.check(stored, run.update() || stored.content().length() <= SMALL_BYTES, job);
            if (fault.isPresent()) {
                throw new MismatchException(fault.get().file(), fault.get().message(), "mend");
            }
            access.restrict(bag.file(stored.place()).onDisk());
        }
        Optional<String> hash = Optional.of(now.content().sha256()).filter(read -> !read.isEmpty());
        if (hash.isPresent()) {
            record(file, kept);
        }
        Path lead = bag.file(known.lead()).onDisk();
        boolean otherwise = known.stored().size() > 1
                && run.compression().isPresent()
                && !run.compression().equals(Compression.ofName(known.lead()));
        return Optional.of(new BatchResult(
                file.toString(),
                BatchResult.Status.EXISTS,
                Optional.of(lead),
                Optional.empty(),
                otherwise
                        ? List.of(notice(
                                file,
                                "is stored already without that compression, and stays so; a new bag would have it"))
                        : List.of(),
                Optional.empty(),
                new BatchResult.Hashes(hash, Optional.empty(), Optional.empty()),
                0,
                0,
                Optional.empty()));
    }

    /** Makes its folder in the payload, and closes that to those who cannot enter the source's. */
    private Entry withFolder(Path file, Entry folder) throws IOException {
        boolean root = folder.path().equals(Spelling.ROOT);
        Entry placed = !folder.stored().isEmpty()
                ? folder
                : folder.storedAt(
                        root
                                ? TagFiles.DATA
                                : names.find(
                                                folder,
                                                List.of(""),
                                                place -> Files.exists(place, LinkOption.NOFOLLOW_LINKS)
                                                        && !Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS))
                                        .get(0));
        names.take(placed.places());
        Access access = Access.of(List.of(file), writer.folder());
        access.restrict(ArchivePaths.createFolder(writer.folder(), bag.spelled(placed.lead()), access));
        if (root) {
            access.restrict(writer.folder().resolve("."));
        }
        return placed;
    }

    /** Gives an entry its dated name. Stored files are renamed too, but no folder is, since other shards may be writing into it. */
    private Entry retire(Entry current, Entry now) throws IOException {
        Entry retired = bag.inventory().retired(current);
        if (current.kind() == Entry.Kind.FILE
                && now.kind() == Entry.Kind.FILE
                && current.stored().size() <= 2) {
            List<String> places = names.find(
                    retired,
                    current.stored().size() == 1 ? List.of("") : suffixes(Compression.ofName(current.lead())),
                    place -> Files.exists(place, LinkOption.NOFOLLOW_LINKS));
            retired = retired.storedAs(
                    current.content(),
                    IntStream.range(0, places.size())
                            .mapToObj(i -> new Entry.Stored(
                                    places.get(i), current.stored().get(i).content()))
                            .toList());
        }
        writer.retire(current, retired);
        names.release(current.places());
        names.take(retired.places());
        return retired;
    }

    private BatchResult add(Path file, Entry now, List<Warning> warnings) throws IOException {
        try {
            if (isToNormalize(file, now.path())) {
                return store(file, now, suffixes(run.compression()), warnings);
            }
        } catch (InputException | RefusedException | MismatchException | OutOfMemoryError e) {
            Interruptible.check();
            warnings.add(notice(file, "is copied, not normalized: " + Failures.problem(e)));
        }
        return store(file, now, List.of(""), warnings);
    }

    private BatchResult store(Path file, Entry now, List<String> suffixes, List<Warning> warnings) throws IOException {
        while (true) {
            List<String> places =
                    names.find(now, suffixes, place -> Files.isSymbolicLink(place) || Files.isDirectory(place));
            PayloadWriter payload = new PayloadWriter(writer.folder(), file, now, places, job);
            try {
                Entry written = payload.write();
                names.take(places);
                writer.put(written);
                record(file, written);
                return payload.report(written, warnings);
            } catch (PayloadWriter.PlaceTaken e) {
                names.take(places);
            }
        }
    }

    /** Throws, with the reason, for a file that is or may hold a CINE but has to be copied. */
    private boolean isToNormalize(Path file, String path) throws IOException {
        Format cine = Request.NORMALIZED.formatFor(file, Optional.empty());
        boolean isCine;
        try (ByteSource head = FileSource.open(file)) {
            isCine = Formats.detect(head.head(Decompressed.HEAD_BYTES)).equals(Optional.of(cine));
        }
        String name = Spelling.name(path);
        if (!isCine && IdentifiedFile.isNamedLikeArchive(name)) {
            throw new InputException(null, "it is a zip or tar; unpack it first to have any CINE in it normalized");
        }
        if (!isCine && (!Formats.ofName(name).contains(cine) || name.startsWith("._"))) {
            return false;
        }
        if (names.isInSource(path + IdentifiedFile.RESTORE_SUFFIX)) {
            throw new InputException(null, "it has a restore file of its own");
        }
        if (!isCine || Compression.ofName(name).isPresent()) {
            throw new InputException(
                    null,
                    Compression.ofName(name).isPresent() ? "it is compressed, or named so" : "its content is no CINE");
        }
        return true;
    }

    /** Whether this very file was found equal before, and nothing was done to it since. Without extended attributes, the ctime tells. */
    private boolean isOnRecord(Path file, Entry now, Entry known) throws IOException {
        Path lead = bag.file(known.lead()).onDisk();
        if (run.update()
                || now.content().length() <= SMALL_BYTES
                || !known.attributes().modified().equals(now.attributes().modified())
                || !Files.exists(lead)) {
            return false;
        }
        return DoneAttribute.areKeptAt(lead)
                ? DoneAttribute.has(lead, mark(file, known))
                : !DiskFile.of(file).wasTouchedAfter(DiskFile.of(lead));
    }

    private void record(Path file, Entry entry) throws IOException {
        if (entry.content().length() > SMALL_BYTES) {
            DoneAttribute.set(bag.file(entry.lead()).onDisk(), mark(file, entry));
        }
    }

    private static String mark(Path file, Entry entry) throws IOException {
        return Sha256.of((entry.content().sha256()
                        + file.toRealPath()
                        + DiskFile.of(file).stamp())
                .getBytes(StandardCharsets.UTF_8));
    }

    private static List<String> suffixes(Optional<Compression> compression) {
        String suffix = compression.map(Compression::suffix).orElse("");
        return List.of(suffix, suffix + IdentifiedFile.RESTORE_SUFFIX);
    }

    private static Warning notice(Path file, String text) {
        return new Warning(Warning.Kind.NOTICE, text).about(file);
    }
}
