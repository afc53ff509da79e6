package dev.rawreel.bag;

import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Warning;
import dev.rawreel.tree.Results;
import dev.rawreel.tree.Runner;
import dev.rawreel.tree.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes the missing and altered files of a bag again, from those of a source that have the hashes in the inventory. */
record Mender(Tree source, BagWriter writer, Job job, Runner<BatchResult> runner) {
    void run() throws IOException {
        Bag bag = writer.bag();
        Map<Long, List<String>> bySize = source.files()
                .filter(path -> source.is(path, Tree.Kind.FILE))
                .collect(Collectors.groupingBy(
                        path -> DiskFile.of(source.file(path).onDisk()).length()));
        for (Entry entry : bag.inventory().ofKind(Entry.Kind.FILE).toList()) {
            runner.run(
                    entry.path(),
                    () -> bag.file(entry.lead()).name(),
                    () -> Optional.of(
                            mend(entry, bySize.getOrDefault(entry.content().length(), List.of()))));
        }
    }

    private BatchResult mend(Entry entry, List<String> candidates) throws IOException {
        Bag bag = writer.bag();
        Optional<Fault> fault = Optional.empty();
        for (Entry.Stored stored : entry.stored()) {
            fault = fault.isPresent() ? fault : bag.check(stored, true, job);
        }
        Path lead = bag.file(entry.lead()).onDisk();
        if (fault.isEmpty()) {
            List<Warning> warnings = new ArrayList<>();
            for (Entry.Stored stored : entry.stored()) {
                bag.disagreeing(stored, job).forEach(wrong -> warnings.add(mended(wrong)));
            }
            if (!warnings.isEmpty()) {
                // What is in a journal gets new lines in all manifests.
                writer.put(entry);
            }
            return new BatchResult(
                    lead.toString(),
                    BatchResult.Status.EXISTS,
                    Optional.of(lead),
                    0,
                    warnings,
                    Optional.empty(),
                    Results.NO_HASHES);
        }
        // A camera's files are all of one size, so the one of the same name is tried first.
        for (String path : candidates.stream()
                .sorted(Comparator.comparing(
                        each -> !List.of(entry.path(), entry.former()).contains(each)))
                .toList()) {
            if (Sha256.fingerprint(source.file(path), job).equals(entry.content())) {
                for (String place : entry.places()) {
                    if (Files.isSymbolicLink(bag.file(place).onDisk())) {
                        Files.delete(bag.file(place).onDisk());
                    }
                }
                PayloadWriter payload = new PayloadWriter(
                        writer.folder(),
                        source.file(path).onDisk(),
                        entry.with(entry.attributes()
                                .within(Entry.read(source, path).attributes())),
                        entry.places().stream().map(bag::spelled).toList(),
                        job);
                Entry written = payload.write();
                writer.put(written);
                return payload.report(written, List.of(mended(fault.get())), runner.listener());
            }
        }
        throw new MismatchException(
                fault.get() + "; no file of this source has its bytes, so try another source or copy");
    }

    private static Warning mended(Fault fault) {
        return new Warning(Warning.Kind.NOTICE, fault + "; it is written again");
    }
}
