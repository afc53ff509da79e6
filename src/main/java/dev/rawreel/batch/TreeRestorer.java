package dev.rawreel.batch;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.fileset.FileCopy;
import dev.rawreel.fileset.Standing;
import dev.rawreel.fileset.StoredSet;
import dev.rawreel.format.Format;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.Restored;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.FolderScan;
import dev.rawreel.registry.Found;
import dev.rawreel.workflow.Restorer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Rebuilds the tree that a reversible batch was made from: every original, and a copy of every other file. */
public record TreeRestorer(
        Path archive, Path outputRoot, Shard shard, boolean overwrite, Job job, Listener<Restored> listener) {

    public void run() throws IOException {
        Trees.requireApart(archive, outputRoot);
        List<Found> all = FolderScan.tree(archive, List.of(outputRoot));
        List<Found> files = Trees.withoutConverted(all);
        if (files.stream().noneMatch(found -> found.kind() == Found.Kind.RESTORE_FILE)) {
            throw new InputException(
                    archive + ": holds no restore files; only reversible and normalizing batches write them");
        }
        Set<Found> left = new HashSet<>(files);
        Set<Format> reversible = all.stream()
                .filter(found -> !left.contains(found))
                .flatMap(found -> found.formats().stream())
                .collect(Collectors.toSet());
        Outputs.createFolder(outputRoot);
        for (Found found : files) {
            try {
                if (shard.owns(found.relative())) {
                    restore(found, reversible);
                }
            } catch (CancelledException e) {
                throw e;
            } catch (RawreelException e) {
                Interruptible.check();
                listener.fail(e);
            }
        }
    }

    /** @param reversible the formats of the files that have restore files */
    private void restore(Found found, Set<Format> reversible) throws IOException {
        Path target = outputRoot.resolve(found.relative());
        switch (found.kind()) {
            case RESTORE_FILE ->
                restoreSet(
                        StoredSet.ofRestoreFile(found.file()),
                        outputRoot.resolve(found.folder().orElseThrow()));
            case EMPTY_FOLDER -> Outputs.createFolder(target);
            case BROKEN -> throw new InputException(found.problem());
            case SPECIAL ->
                listener.warn(new Warning(
                        Warning.Kind.DROPPED, found.file().name() + ": is a link, pipe or device, and is not copied"));
            default -> {
                // A batch converts all the recordings of a format or none, so this one is not an original.
                if (!Collections.disjoint(found.formats(), reversible)) {
                    throw new MismatchException(found.file().name()
                            + ": has no restore file, unlike others of its format; it is not copied");
                }
                if (!isArchivesManifest(found)) {
                    copy(found.file(), target);
                }
            }
        }
    }

    private void restoreSet(StoredSet set, Path folder) throws IOException {
        boolean ownFolder = !folder.equals(outputRoot)
                && set.series()
                        .filter(series -> Mirror.isSeriesFolder(String.valueOf(folder.getFileName()), series))
                        .isPresent();
        for (Restored file : new Restorer(overwrite, job, listener::warn)
                .restoreInto(set, ownFolder ? folder.resolveSibling("") : folder)) {
            listener.accept(file);
        }
    }

    private void copy(StoredFile file, Path target) throws IOException {
        try (FileCopy copy = new FileCopy(file, target, overwrite)) {
            boolean needed = copy.compare(true, job).state() != Standing.State.COMPLETE;
            if (needed) {
                Outputs.createFolderFor(target);
                copy.write(job);
            }
            listener.accept(new Restored(target, Optional.empty(), needed));
        }
    }

    /** A manifest that lists this tree's restore files describes the archive, and would be false for the originals. */
    private boolean isArchivesManifest(Found found) throws IOException {
        return Manifest.parse(found.file()).stream()
                .flatMap(hashes -> hashes.keySet().stream())
                .filter(name -> name.endsWith(Found.RESTORE_SUFFIX))
                .anyMatch(name -> name.indexOf(0) < 0 && Files.exists(archive.resolve(name)));
    }
}
