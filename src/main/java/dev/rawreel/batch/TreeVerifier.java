package dev.rawreel.batch;

import dev.rawreel.fileset.StoredSet;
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
import dev.rawreel.workflow.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;

/** Verifies every recording and restore file in a folder tree or an archive, going on past failures. */
public record TreeVerifier(Verifier verifier, Shard shard, int maxExpansion, Listener<Verified> listener) {

    /** Takes a folder, an archive, or anything that {@link Verifier} takes. */
    public void verify(Path path, Locator locator) throws IOException {
        Found given = Found.of(locator.file(path));
        if (Files.isDirectory(path)) {
            requireAny(verifyAll(FolderScan.tree(path, List.of())), path);
        } else if (given.kind() == Found.Kind.ARCHIVE) {
            requireAny(verifyAll(List.of(given)), path);
        } else if (shard.owns(given.relative())) {
            report(path.toString(), () -> verifier.verify(given.file()));
        }
    }

    /** Returns how many there are in all shards. */
    private int verifyAll(List<Found> files) throws IOException {
        int count = 0;
        for (Found found : Trees.withoutConverted(files)) {
            if (found.kind() == Found.Kind.ARCHIVE) {
                try (ArchiveScan members = new ArchiveScan(found, TreeVerifier::isChecked, maxExpansion)) {
                    count += verifyAll(members.found());
                }
            } else if (isChecked(found)) {
                count++;
                if (shard.owns(found.relative())) {
                    verify(found);
                }
            }
        }
        return count;
    }

    private void verify(Found found) throws IOException {
        switch (found.kind()) {
            case BROKEN -> listener.fail(new InputException(found.problem()));
            case RESTORE_FILE -> {
                StoredSet set = StoredSet.ofRestoreFile(found.file());
                report(set.name(), () -> verifier.verify(set));
            }
            default -> report(found.file().name(), () -> verifier.verify(found.file()));
        }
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
