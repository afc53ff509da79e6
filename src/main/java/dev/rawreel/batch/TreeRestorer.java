package dev.rawreel.batch;

import dev.rawreel.atomic.OutputName;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Original;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Restored;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.Locator;
import dev.rawreel.unpack.Archive;
import dev.rawreel.workflow.FileCopy;
import dev.rawreel.workflow.Restorer;
import dev.rawreel.workflow.Standing;
import dev.rawreel.workflow.StoredSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Rebuilds the tree that a reversible batch was made from: every original, and a copy of every other file. */
public record TreeRestorer(
        Path archive, Path outputRoot, Shard shard, boolean overwrite, Job job, Listener<Restored> listener) {

    /**
     * Whether a path is restored as a tree. An archive of one recording stands for that recording, unless it holds other
     * files too and the output is a new name that is not a recording's.
     */
    public static boolean isTree(Path converted, Path output) throws IOException {
        if (Files.isDirectory(converted)) {
            return true;
        }
        String name = String.valueOf(output.getFileName());
        boolean intoFolder = Files.isDirectory(output);
        boolean asFile = Files.exists(output) || !Formats.ofName(name).isEmpty() || OutputName.isSeries(name);
        if ((asFile && !intoFolder) || Found.of(DiskFile.of(converted)).kind() != Found.Kind.ARCHIVE) {
            return false;
        }
        try (Locator locator = Locator.withoutLimit()) {
            return locator.recording(converted) instanceof Archive.Member member
                    && !intoFolder
                    && member.archive().members().size() > 2;
        } catch (InputException | RefusedException notOneRecording) {
            Interruptible.check();
            return true;
        }
    }

    public void run() throws IOException {
        if (Files.isDirectory(archive)) {
            Trees.requireApart(archive, outputRoot);
        }
        try (RestorePlan plan = RestorePlan.of(archive, List.of(outputRoot))) {
            ArchivedTree tree = plan.tree();
            if (!plan.isRestorable()) {
                throw new InputException(
                        archive + ": holds no restore files; only reversible and normalizing batches write them");
            }
            Outputs.createFolder(outputRoot, List.of(archive));
            for (Found found : tree.files()) {
                try {
                    if (shard.owns(found.relative())) {
                        restore(found, plan);
                    }
                } catch (CancelledException e) {
                    throw e;
                } catch (RawreelException e) {
                    Interruptible.check();
                    listener.fail(e);
                }
            }
            for (ArchivedTree.Gap gap : tree.gaps(shard, listener::warn)) {
                listener.fail(new MismatchException(gap.name() + ": " + gap.problem()));
            }
        }
    }

    private void restore(Found found, RestorePlan plan) throws IOException {
        if (found.kind() == Found.Kind.SPECIAL) {
            listener.warn(Trees.notCopied(found));
        } else if (found.kind() == Found.Kind.BROKEN && plan.claimsOf(found).isEmpty()) {
            throw new InputException(found.problem());
        } else if (found.folder().isEmpty()) {
            throw new InputException(Trees.unsafeName(found));
        } else if (found.kind() == Found.Kind.EMPTY_FOLDER) {
            Trees.createFolder(archive, outputRoot, outputRoot.resolve(found.relative()), found);
        } else if (found.kind() == Found.Kind.RESTORE_FILE) {
            restoreSet(found, plan);
        } else if (!plan.claimsOf(found).isEmpty()) {
            copy(plan.claimsOf(found).get(0), plan);
        } else if (!plan.tree().ledger().isManifest(found.relative())) {
            throw new MismatchException(
                    found.file().name() + ": has no restore file, unlike others of its format; it is not copied");
        }
    }

    private void restoreSet(Found restoreFile, RestorePlan plan) throws IOException {
        Set<String> withheld = new HashSet<>();
        for (RestorePlan.Claim claim : plan.claimsOf(restoreFile)) {
            Optional<MismatchException> clash = clash(claim, plan);
            if (clash.isPresent() && !claim.side()) {
                throw clash.get();
            }
            if (clash.isPresent()) {
                listener.fail(clash.get());
                withheld.add(claim.original().flatMap(Original::name).orElseThrow());
            }
        }
        StoredSet set = StoredSet.ofRestoreFile(restoreFile.file());
        Path folder = outputRoot.resolve(RestorePlan.folderOf(restoreFile, set));
        Trees.createFolder(archive, outputRoot, folder, restoreFile);
        for (Restored file : new Restorer(overwrite, job, listener::warn).restoreInto(set, folder, withheld)) {
            listener.accept(file);
        }
        // A sound pair may still have been put in the place of the one that was archived.
        requireUnaltered(restoreFile, plan, "");
    }

    private void copy(RestorePlan.Claim claim, RestorePlan plan) throws IOException {
        Found found = claim.holder();
        requireUnaltered(found, plan, "; it is not restored");
        Optional<MismatchException> clash = clash(claim, plan);
        if (clash.isPresent()) {
            throw clash.get();
        }
        if (plan.tree().ledger().line(found).isEmpty()
                && (found.kind() == Found.Kind.BROKEN || plan.tree().isLikeConverted(found))) {
            listener.warn(new Warning(
                    Warning.Kind.NOTICE,
                    found.file().name()
                            + ": cannot be read, and no manifest says whether it ever could; it is copied as it is"));
        }
        Path target = outputRoot.resolve(claim.path());
        try (FileCopy copy = new FileCopy(found.file(), target, overwrite)) {
            boolean needed = copy.compare(true, job).state() != Standing.State.COMPLETE;
            if (needed) {
                Trees.createFolder(archive, outputRoot, target.getParent(), found);
                copy.write(job);
            }
            listener.accept(new Restored(target, Optional.empty(), needed));
        }
    }

    private void requireUnaltered(Found found, RestorePlan plan, String consequence) throws IOException {
        Optional<String> alteration = plan.tree().alteration(found, job);
        if (alteration.isPresent()) {
            throw new MismatchException(found.file().name() + ": " + alteration.get() + consequence);
        }
    }

    private Optional<MismatchException> clash(RestorePlan.Claim claim, RestorePlan plan) throws IOException {
        return plan.rival(claim, job)
                .map(rival -> new MismatchException(claim.holder().file().name() + ": gives another "
                        + claim.path() + " than " + rival.file().name()
                        + " does, so neither is written; restore each by itself, to a place of its own"));
    }
}
