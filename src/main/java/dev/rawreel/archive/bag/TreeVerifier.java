package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.workflow.StoredSet;
import dev.rawreel.convert.workflow.Verifier;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Verifies the bags, recordings and restore files in a folder or archive, and all that a batch's manifest lists. */
public record TreeVerifier(Verifier verifier, int maxExpansion, Runner<Verdict> runner) {
    /** Takes a folder, an archive, a part of a bag, or anything that {@link Verifier} takes. */
    public void verify(Path path, Locator locator) throws IOException {
        Optional<Bag> around = BagFinder.around(path, locator);
        Optional<Tree> tree = around.isPresent() ? Optional.empty() : Tree.at(path, locator);
        if (around.isPresent()) {
            new BagVerifier(around.get(), verifier.job(), runner).run();
        } else if (tree.isEmpty()) {
            runner.run(
                    Spelling.nameOf(path),
                    path::toString,
                    () -> Optional.of(verifier.verify(locator.file(path)).about(path)));
        } else if (verifyAll(tree.get(), path) == 0) {
            // An unmounted disk looks like an empty folder, and must not pass for a sound archive.
            throw new InputException(path, "holds no recordings");
        }
    }

    /** Returns how many things there are to check in all shards. */
    private int verifyAll(Tree whole, Path name) throws IOException {
        List<String> bags = BagFinder.bagsIn(whole, true);
        for (String folder : bags) {
            runner.inEveryShard().run(folder, name::toString, () -> {
                new BagVerifier(new BagReader(name, whole.below(folder)).checked(), verifier.job(), runner).run();
                return Optional.empty();
            });
        }
        Tree tree = BagFinder.without(whole, bags);
        BatchTree batch = new BatchTree(tree);
        int count = bags.size() + (batch.isEmpty() ? 0 : 1);
        for (String path : batch.files()) {
            count += batch.importer().isConverted(path) ? 0 : verify(tree, path, batch);
        }
        Set<String> inBags = bags.isEmpty()
                ? Set.of()
                : whole.files()
                        .filter(path -> !tree.paths().contains(path))
                        .map(path -> whole.file(path).name())
                        .collect(Collectors.toSet());
        if (runner.shard().owns(Spelling.ROOT)) {
            for (Fault fault : batch.faults().stream()
                    .filter(each -> !inBags.contains(each.file()))
                    .toList()) {
                runner.listener().accept(fault.toVerdict());
            }
            // A tar that ends after a whole member may have lost the very files that would show it to be a bag.
            Optional<InputException> cut = bags.isEmpty() ? tree.incompleteness() : Optional.empty();
            if (cut.isPresent()) {
                runner.listener().fail(cut.get());
            }
        }
        return count + (tree.damage().isPresent() ? 1 : 0);
    }

    private int verify(Tree tree, String path, BatchTree batch) throws IOException {
        IdentifiedFile found = tree.identify(path);
        StoredFile file = found.file();
        boolean checked = EnumSet.of(
                        IdentifiedFile.Kind.RECORDING, IdentifiedFile.Kind.RESTORE_FILE, IdentifiedFile.Kind.BROKEN)
                .contains(found.kind());
        if (found.kind() == IdentifiedFile.Kind.RESTORE_FILE) {
            StoredSet set = StoredSet.ofRestoreFile(file);
            runner.run(path, set::name, () -> {
                Verdict verdict = verifier.verify(set);
                // A sound pair may still have been put in the place of the one that was archived.
                return (verdict.restore() == Verdict.Restore.FAILED
                                ? Optional.<Verdict>empty()
                                : alteration(file, batch.listedHash(path)))
                        .or(() -> Optional.of(verdict.about(set.name())));
            });
        } else if (batch.listedHash(path).isPresent() && !batch.isOrphan(path)) {
            // A copied recording may have been irregular to begin with, so only its hash is checked.
            runner.run(
                    path,
                    file::name,
                    () -> alteration(file, batch.listedHash(path))
                            .or(() -> Optional.of(Fault.passed(
                                            file.name(), "a copy, with the SHA-256 that the manifest lists"))
                                    .filter(any -> checked)));
        } else if (found.kind() == IdentifiedFile.Kind.ARCHIVE) {
            return enter(tree, path);
        } else if (checked) {
            runner.run(path, file::name, () -> {
                if (found.kind() == IdentifiedFile.Kind.BROKEN) {
                    throw found.failure();
                }
                return Optional.of(verifier.verify(file).about(file.name()));
            });
        } else if (tree.is(path, Tree.Kind.LINK) && Files.isDirectory(file.onDisk())) {
            runner.listener()
                    .warn(new Warning(Warning.Kind.NOTICE, "is a link to a folder, and is not followed")
                            .about(file.name()));
        }
        return checked ? 1 : 0;
    }

    private int enter(Tree tree, String path) throws IOException {
        Tree members;
        try {
            members = tree.enter(path, maxExpansion);
        } catch (InputException | RefusedException e) {
            runner.run(path, () -> path, () -> {
                throw e;
            });
            return 1;
        }
        try (members) {
            return verifyAll(members, tree.file(path).onDisk());
        }
    }

    private Optional<Verdict> alteration(StoredFile file, Optional<String> listed) throws IOException {
        if (listed.isEmpty()) {
            return Optional.empty();
        }
        try (ByteSource source = file.open()) {
            return Sha256.fingerprint(source, verifier.job()).sha256().equals(listed.get()) && !source.wasTouched()
                    ? Optional.empty()
                    : Optional.of(Fault.altered(file.name(), "it does not have the SHA-256 that the manifest lists")
                            .toVerdict());
        }
    }
}
