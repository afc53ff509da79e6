package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Results;
import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the missing and altered files of a bag again, from those of a source that have the hashes in the inventory. */
record Mender(Tree source, BagWriter writer, Job job, Runner<BatchResult> runner) {
    void run() throws IOException {
        Bag bag = writer.bag();
        Map<Long, List<String>> bySize = source.files()
                .filter(path -> source.is(path, Tree.Kind.FILE))
                .collect(Collectors.groupingBy(
                        path -> DiskFile.of(source.file(path).onDisk()).length()));
        for (Entry entry : bag.inventory().ofKind(Entry.Kind.FILE).toList()) {
            runner.run(entry.path(), () -> bag.file(entry.lead()).name(), () -> Optional.of(mend(entry, bySize)));
        }
    }

    private BatchResult mend(Entry entry, Map<Long, List<String>> bySize) throws IOException {
        Bag bag = writer.bag();
        Map<Entry.Stored, Fault> faults = new LinkedHashMap<>();
        for (Entry.Stored stored : entry.stored()) {
            bag.check(stored, true, job).ifPresent(fault -> faults.put(stored, fault));
        }
        if (faults.isEmpty()) {
            List<Warning> warnings = new ArrayList<>();
            for (Entry.Stored stored : entry.stored()) {
                bag.disagreeing(stored, job).forEach(wrong -> warnings.add(mended(wrong)));
            }
            if (!warnings.isEmpty()) {
                // What is in a journal gets new lines in all manifests.
                writer.put(entry);
            }
            return result(entry, BatchResult.Status.EXISTS, warnings);
        }
        List<Warning> warnings = faults.values().stream().map(Mender::mended).toList();
        Optional<String> original = find(entry, bySize);
        if (original.isPresent()) {
            PayloadWriter payload = writerOf(entry, original.get());
            Entry written = payload.write();
            writer.put(written);
            return payload.report(written, warnings);
        }
        // Another copy of the bag has the stored files themselves.
        for (Map.Entry<Entry.Stored, Fault> fault : faults.entrySet()) {
            Entry stored = entry.storedAs(fault.getKey().content(), List.of(fault.getKey()));
            writerOf(
                            stored,
                            find(stored, bySize)
                                    .orElseThrow(
                                            () -> new MismatchException(
                                                    fault.getValue().file(),
                                                    fault.getValue().message()
                                                            + "; no file of this source has its bytes, so try another source or a copy of the bag")))
                    .write();
        }
        return result(entry, BatchResult.Status.COPIED, warnings);
    }

    private BatchResult result(Entry entry, BatchResult.Status status, List<Warning> warnings) {
        Path lead = writer.bag().file(entry.lead()).onDisk();
        return new BatchResult(
                lead.toString(),
                status,
                Optional.of(lead),
                Optional.empty(),
                warnings,
                Optional.empty(),
                Results.NO_HASHES,
                0,
                0,
                Optional.empty());
    }

    /** A camera's files are all of one size, so the one of the same name is tried first. */
    private Optional<String> find(Entry entry, Map<Long, List<String>> bySize) throws IOException {
        List<String> names = Stream.of(entry.path(), entry.former(), entry.lead())
                .map(Spelling::name)
                .toList();
        for (String path : bySize.getOrDefault(entry.content().length(), List.of()).stream()
                .sorted(Comparator.comparing(each -> !names.contains(Spelling.name(each))))
                .toList()) {
            if (Sha256.fingerprint(source.file(path), job).equals(entry.content())) {
                return Optional.of(path);
            }
        }
        return Optional.empty();
    }

    /** Clears the way, and gives no more access than both the inventory and the source do. */
    private PayloadWriter writerOf(Entry entry, String path) throws IOException {
        Bag bag = writer.bag();
        for (String folder = Spelling.parent(entry.path());
                !folder.equals(Spelling.ROOT);
                folder = Spelling.parent(folder)) {
            if (bag.inventory().find(folder).filter(Entry::isOpen).isEmpty()) {
                ArchivePaths.createFolder(writer.folder(), bag.spelled(Spelling.parent(entry.lead())), Access.OWNER);
            }
        }
        for (String place : entry.places()) {
            if (Files.isSymbolicLink(bag.file(place).onDisk())) {
                Files.delete(bag.file(place).onDisk());
            }
        }
        return new PayloadWriter(
                writer.folder(),
                source.file(path).onDisk(),
                entry.with(entry.attributes().within(Entry.read(source, path).attributes())),
                entry.places().stream().map(bag::spelled).toList(),
                job);
    }

    private static Warning mended(Fault fault) {
        return fault.toWarning("; it is written again");
    }
}
