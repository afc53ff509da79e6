package dev.rawreel.bag;

import dev.rawreel.batch.Results;
import dev.rawreel.format.Format;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.FileSource;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.Found;
import dev.rawreel.text.Failures;
import dev.rawreel.unpack.Compression;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides what one file of the source needs, and has it done. */
final class FileArchiver {
    /** A file of no more than this is read on every run, which costs about as much as asking whether it has changed. */
    private static final long SMALL_BYTES = 1 << 20;

    private final Archiver run;
    private final PayloadNames names;
    private final PayloadWriter writer;
    private final Listener<BatchResult> listener;

    FileArchiver(Archiver run, PayloadNames names, PayloadWriter writer, Listener<BatchResult> listener) {
        this.run = run;
        this.names = names;
        this.writer = writer;
        this.listener = listener;
    }

    BatchResult archive(Path file, String path, Optional<Entry> archived) throws IOException {
        Entry now = Attributes.read(file, path);
        if (now.kind() != Entry.Kind.FILE) {
            throw new InputException(file + ": is no longer a file; archive again");
        }
        if (archived.isEmpty()) {
            return add(file, now, new ArrayList<>());
        }
        Entry known = archived.get();
        boolean whole = isStored(known);
        boolean trusted = whole
                && !run.update()
                && now.hasSizeAndTimeOf(known)
                && now.content().length() > SMALL_BYTES
                && !DiskFile.of(file).wasTouchedAfter(DiskFile.of(lead(known)));
        if (!trusted && !hasContent(file, known)) {
            return addVersion(file, now, known);
        }
        if (!whole) {
            return written(
                    file,
                    new PayloadWriter.Order(file, now, known.storedPaths(), archived),
                    List.of(notice(lead(known) + ": was missing or altered, and is written again")));
        }
        Entry same = now.storedAs(known.content(), known.stored());
        if (!same.equals(known)) {
            writer.journal().add(same);
        }
        Optional<String> read = Optional.of(known.content().sha256()).filter(hash -> !trusted);
        return new BatchResult(
                file.toString(),
                BatchResult.Status.EXISTS,
                Optional.of(lead(known)),
                0,
                List.of(),
                Optional.empty(),
                new BatchResult.Hashes(read, Optional.empty(), Optional.empty()));
    }

    private BatchResult addVersion(Path file, Entry now, Entry known) throws IOException {
        if (now.hasSizeAndTimeOf(known) && !run.update()) {
            return Results.of(
                    file.toString(),
                    BatchResult.Status.OUTDATED,
                    Optional.of(lead(known)),
                    new RefusedException(
                            RefusedException.Reason.OUTPUT_OUTDATED,
                            file
                                    + ": has other bytes than were archived, but the same size and time, so one of the two may be damaged; an update keeps both",
                            "update"));
        }
        return add(
                file,
                now,
                new ArrayList<>(List.of(notice(file + ": has changed; the bag keeps the earlier version as "
                        + lead(known) + ", and restores the new one"))));
    }

    private BatchResult add(Path file, Entry now, List<Warning> warnings) throws IOException {
        try {
            if (isToNormalize(file, now.path())) {
                String suffix = run.compression().map(Compression::suffix).orElse("");
                List<String> places = names.files(now.path(), List.of(suffix, suffix + Found.RESTORE_SUFFIX));
                return written(file, new PayloadWriter.Order(file, now, places, Optional.empty()), warnings);
            }
        } catch (InputException | RefusedException | MismatchException | OutOfMemoryError e) {
            Interruptible.check();
            warnings.add(notice(file + ": is copied, not normalized: "
                    + Failures.describe(e).replace(file + ": ", "")));
        }
        return written(
                file,
                new PayloadWriter.Order(file, now, names.files(now.path(), List.of("")), Optional.empty()),
                warnings);
    }

    /** Refuses what is a CINE by its content or its name, but is better left as it is. */
    private boolean isToNormalize(Path file, String path) throws IOException {
        Format cine = Request.NORMALIZED.formatFor(file, Optional.empty());
        boolean isCine;
        try (ByteSource source = FileSource.open(file)) {
            isCine = Formats.detect(source.head(Decompressed.HEAD_BYTES)).equals(Optional.of(cine));
        }
        String name = Spelling.name(path);
        if (!isCine && (!Formats.ofName(name).contains(cine) || name.startsWith("._"))) {
            return false;
        }
        if (names.isInSource(path + Found.RESTORE_SUFFIX)) {
            throw new InputException("it has a restore file of its own");
        }
        if (!isCine || Compression.ofName(name).isPresent()) {
            throw new InputException(
                    Compression.ofName(name).isPresent() ? "it is compressed, or named so" : "its content is no CINE");
        }
        return true;
    }

    private BatchResult written(Path file, PayloadWriter.Order order, List<Warning> warnings) throws IOException {
        Entry entry = writer.write(order);
        List<Fingerprint> stored =
                entry.stored().stream().map(Entry.Stored::content).toList();
        listener.count(
                entry.content().length(),
                stored.stream().mapToLong(Fingerprint::length).sum());
        return new BatchResult(
                file.toString(),
                stored.size() == 1 ? BatchResult.Status.COPIED : BatchResult.Status.CONVERTED,
                Optional.of(lead(entry)),
                0,
                warnings,
                Optional.empty(),
                new BatchResult.Hashes(
                        Optional.of(entry.content().sha256()),
                        Optional.of(stored.get(0).sha256()),
                        stored.stream().skip(1).map(Fingerprint::sha256).findFirst()));
    }

    private boolean hasContent(Path file, Entry known) throws IOException {
        try (ByteSource source = FileSource.open(file)) {
            return Sha256.matches(source, known.content(), writer.job());
        }
    }

    boolean isStored(Entry known) throws IOException {
        for (Entry.Stored stored : known.stored()) {
            Path place = Spelling.resolve(run.bag(), stored.path());
            boolean read = run.update() || stored.content().length() <= SMALL_BYTES;
            if (!Files.isRegularFile(place, LinkOption.NOFOLLOW_LINKS)
                    || Files.size(place) != stored.content().length()
                    || (read
                            && !Sha256.fingerprint(DiskFile.of(place), writer.job())
                                    .equals(stored.content()))) {
                return false;
            }
        }
        return true;
    }

    Path lead(Entry entry) throws InputException {
        return Spelling.resolve(run.bag(), entry.stored().get(0).path());
    }

    private static Warning notice(String message) {
        return new Warning(Warning.Kind.NOTICE, message);
    }
}
