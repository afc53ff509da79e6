package dev.rawreel.batch;

import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verified;
import dev.rawreel.registry.ArchiveScan;
import dev.rawreel.registry.FolderScan;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.Locator;
import dev.rawreel.workflow.StoredSet;
import dev.rawreel.workflow.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Verifies every recording and restore file in a folder tree or an archive, and all that a batch's manifest lists,
 * going on past failures.
 *
 * @param done tells the files that have been checked in another way
 */
public record TreeVerifier(
        Verifier verifier, Shard shard, int maxExpansion, Predicate<StoredFile> done, Listener<Verified> listener) {

    /** Takes a folder, an archive, or anything that {@link Verifier} takes. */
    public void verify(Path path, Locator locator) throws IOException {
        requireAny(verifyAny(path, locator), path);
    }

    /** Likewise, but it need not hold any recording. Returns how many it does. */
    public int verifyAny(Path path, Locator locator) throws IOException {
        Found given = Found.of(locator.file(path));
        if (Files.isDirectory(path)) {
            return verifyAll(FolderScan.tree(path, List.of()), 1);
        }
        if (given.kind() == Found.Kind.ARCHIVE) {
            return verifyAll(List.of(given), 1);
        }
        if (shard.owns(given.relative())) {
            report(path.toString(), () -> verifier.verify(given.file()));
        }
        return 1;
    }

    /** Returns how many there are in all shards. */
    private int verifyAll(List<Found> files, int depth) throws IOException {
        ArchivedTree tree = new ArchivedTree(
                files.stream().filter(found -> !done.test(found.file())).toList());
        int count = tree.ledger().lines().size();
        for (Found found : tree.files()) {
            if (tree.ledger().line(found).isPresent()
                    && found.kind() != Found.Kind.RESTORE_FILE
                    && !tree.isOrphan(found)) {
                if (shard.owns(found.relative())) {
                    verifyCopy(found, tree);
                }
            } else if (found.kind() == Found.Kind.ARCHIVE) {
                try (ArchiveScan members = ArchiveScan.flat(found, depth, maxExpansion)) {
                    count += verifyAll(members.found(), depth + 1);
                }
            } else if (isChecked(found)) {
                count++;
                if (shard.owns(found.relative())) {
                    verify(found, tree);
                }
            }
        }
        for (ArchivedTree.Gap gap : tree.gaps(shard, listener::warn)) {
            listener.accept(new Verified(gap.name(), mismatch(gap.problem())));
        }
        return count;
    }

    private void verify(Found found, ArchivedTree tree) throws IOException {
        switch (found.kind()) {
            case BROKEN -> listener.fail(new InputException(found.problem()));
            case RESTORE_FILE -> {
                StoredSet set = StoredSet.ofRestoreFile(found.file());
                report(set.name(), () -> {
                    Verdict verdict = verifier.verify(set);
                    // A sound pair may still have been put in the place of the one that was archived.
                    return verdict.restore() == Verdict.Restore.FAILED
                            ? verdict
                            : tree.alteration(found, verifier.job())
                                    .map(problem -> mismatch("its restore file " + problem))
                                    .orElse(verdict);
                });
            }
            default -> report(found.file().name(), () -> verifier.verify(found.file()));
        }
    }

    /** A copy is as good as its source was, so only its hash counts. A sound one is named if it is a recording. */
    private void verifyCopy(Found found, ArchivedTree tree) throws IOException {
        Optional<String> alteration;
        try {
            alteration = tree.alteration(found, verifier.job());
        } catch (InputException e) {
            Interruptible.check();
            listener.fail(e);
            return;
        }
        if (alteration.isPresent() || isChecked(found)) {
            Verdict sound = new Verdict(
                    Verdict.Status.EXACT,
                    0,
                    0,
                    0,
                    "a copy, with the SHA-256 that the manifest lists",
                    Verdict.Restore.PROVED);
            listener.accept(new Verified(
                    found.file().name(), alteration.map(TreeVerifier::mismatch).orElse(sound)));
        }
    }

    private static Verdict mismatch(String problem) {
        return new Verdict(
                Verdict.Status.MISMATCH,
                0,
                0,
                0,
                "mismatch: " + problem.replaceFirst("^(is|has) ", "it $1 "),
                Verdict.Restore.FAILED);
    }

    private void report(String name, Interruptible.Call<Verdict> check) throws IOException {
        try {
            listener.accept(new Verified(name, check.run()));
        } catch (InputException | RefusedException e) {
            Interruptible.check();
            listener.fail(e);
        }
    }

    private static boolean isChecked(Found found) {
        return EnumSet.of(Found.Kind.RECORDING, Found.Kind.RESTORE_FILE, Found.Kind.BROKEN)
                .contains(found.kind());
    }

    /** An unmounted disk looks like an empty folder, and must not pass for a sound archive. */
    private static void requireAny(int count, Path path) throws InputException {
        if (count == 0) {
            throw new InputException(path + ": holds no recordings");
        }
    }
}
