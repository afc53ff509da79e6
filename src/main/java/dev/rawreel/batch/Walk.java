package dev.rawreel.batch;

import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.ArchiveScan;
import dev.rawreel.registry.Found;
import dev.rawreel.text.Failures;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes a batch through a tree and its archives, and holds each file against the source's own checksum lists. */
final class Walk {
    private final TreeConverter batch;
    private final Mirror mirror;
    private final BatchWorker worker;
    private final Job job;
    private final Listener<BatchResult> listener;
    private final SourceChecksums checksums = new SourceChecksums();
    private final Set<String> seen = new HashSet<>();

    Walk(TreeConverter batch, Mirror mirror, BatchWorker worker, Job job, Listener<BatchResult> listener) {
        this.batch = batch;
        this.mirror = mirror;
        this.worker = worker;
        this.job = job;
        this.listener = listener;
    }

    void run(List<Found> files) throws IOException {
        process(files);
        // One shard says it for all.
        if (batch.options().shard().index() == 0) {
            checksums.missing(seen::contains).forEach(text -> listener.warn(new Warning(Warning.Kind.NOTICE, text)));
        }
    }

    /** Every shard lists every archive, so that all agree on which names collide. */
    private void process(List<Found> files) throws IOException {
        for (Found found : files) {
            seen.add(found.relative());
            if (found.kind() == Found.Kind.OTHER_FILE
                    && SourceChecksums.isList(found.file().fileName())) {
                checksums.add(found.relative(), found.file());
            }
        }
        for (Mirror.Item item : mirror.place(files)) {
            Found found = item.found();
            if (found.kind() == Found.Kind.ARCHIVE) {
                enter(found);
            } else if (found.kind() == Found.Kind.EMPTY_FOLDER) {
                if (batch.options().keepOthers() && !batch.options().dryRun()) {
                    batch.createFolder(mirror.copy(found), found);
                }
            } else if (batch.options().shard().owns(found.relative())) {
                BatchResult result = worker.process(item);
                boolean taken = result.output().isPresent() && result.failure().isEmpty();
                Optional<RawreelException> failure = taken ? contradiction(found) : Optional.empty();
                listener.accept(failure.isPresent() ? Results.with(result, List.of(), failure) : result);
            }
        }
    }

    private void enter(Found archive) throws IOException {
        try (ArchiveScan members = new ArchiveScan(
                archive,
                mirror::converts,
                inner -> !mirror.isDocument(inner),
                batch.reading().maxExpansion())) {
            process(members.found());
            boolean takenWhole =
                    members.found().stream().anyMatch(each -> each.relative().equals(archive.relative()));
            if (!takenWhole && batch.options().shard().owns(archive.relative())) {
                Optional<RawreelException> failure = contradiction(archive);
                if (failure.isPresent()) {
                    listener.accept(Results.failed(archive, failure.get()));
                }
            }
        }
    }

    private Optional<RawreelException> contradiction(Found found) throws CancelledException {
        try {
            return batch.options().dryRun()
                    ? Optional.empty()
                    : checksums
                            .contradiction(found.relative(), found.file(), job)
                            .map(MismatchException::new);
        } catch (CancelledException e) {
            throw e;
        } catch (IOException e) {
            Interruptible.check();
            return Optional.of(Failures.ofInput(found.file().name(), e));
        }
    }
}
