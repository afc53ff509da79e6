package dev.rawreel.batch;

import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Original;
import dev.rawreel.registry.Found;
import dev.rawreel.text.Failures;
import dev.rawreel.unpack.Compression;
import dev.rawreel.workflow.RestorePair;
import dev.rawreel.workflow.Restorer;
import dev.rawreel.workflow.StoredSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says which files the output of a batch really gives back, by the plan that restoring it follows. */
public final class Holdings implements Closeable {
    private final RestorePlan plan;
    private final Map<Found, Optional<String>> proofs = new HashMap<>();
    private final Set<Path> paths = new LinkedHashSet<>();

    /** The originals of version 1, which keeps no names. */
    private final Map<Nameless, List<RestorePlan.Claim>> nameless = new HashMap<>();

    private record Nameless(String folder, Fingerprint fingerprint) {}

    private Holdings(RestorePlan plan) {
        this.plan = plan;
        for (Found restoreFile : plan.tree().sets().keySet()) {
            for (RestorePlan.Claim claim : plan.claimsOf(restoreFile)) {
                claim.original()
                        .filter(original -> original.name().isEmpty())
                        .ifPresent(original -> nameless.computeIfAbsent(
                                        new Nameless(Trees.folderOf(claim.path()), original.fingerprint()),
                                        any -> new ArrayList<>())
                                .add(claim));
            }
        }
    }

    /** Takes a folder that a batch of any release wrote, or a tar or zip of one. */
    public static Holdings of(Path archive) throws IOException {
        return new Holdings(RestorePlan.of(archive, List.of()));
    }

    /**
     * Why the archive does not give back these bytes under this path, or empty once it has been shown to.
     *
     * @param relativePath the path within the source, with forward slashes
     */
    public Optional<String> lack(String relativePath, Fingerprint source, Job job) throws IOException {
        if (!plan.isRestorable() || plan.isBlocked(relativePath)) {
            return Optional.of(
                    plan.isRestorable()
                            ? "the archive holds a file and a folder under one name"
                            : "the archive is no bag, and holds no restore files");
        }
        List<RestorePlan.Claim> claims = new ArrayList<>(plan.claimsTo(relativePath));
        claims.addAll(nameless.getOrDefault(new Nameless(Trees.folderOf(relativePath), source), List.of()));
        Optional<String> lack = Optional.of(
                plan.claimsTo(Compression.plainName(relativePath)).isEmpty()
                        ? "the archive does not give it back"
                        : "the archive gives it back only unpacked");
        for (int i = 0; i < claims.size() && lack.isPresent(); i++) {
            try {
                lack = lack(claims.get(i), source, job);
            } catch (CancelledException e) {
                throw e;
            } catch (IOException e) {
                Interruptible.check();
                lack = Optional.of(Failures.describe(e));
            }
        }
        return lack;
    }

    /** Every file on disk that the answers so far rest on. */
    public List<Path> paths() {
        return List.copyOf(paths);
    }

    @Override
    public void close() {
        plan.close();
    }

    private Optional<String> lack(RestorePlan.Claim claim, Fingerprint source, Job job) throws IOException {
        Found holder = claim.holder();
        paths.add(holder.file().onDisk());
        if (!plan.fingerprint(claim, job).equals(source)) {
            return Optional.of("the archive holds other bytes under its name");
        }
        if (plan.rival(claim, job).isPresent()) {
            return Optional.of("the archive holds two different files under its name");
        }
        if (claim.original().isEmpty()) {
            return plan.tree()
                    .ledger()
                    .line(holder)
                    .filter(line -> !line.sha256().equals(source.sha256()))
                    .map(line -> "its copy is not what " + line.manifest() + " lists");
        }
        Optional<String> proof = proofs.get(holder);
        if (proof == null) {
            proof = prove(holder, job);
            proofs.put(holder, proof);
        }
        return proof;
    }

    private Optional<String> prove(Found restoreFile, Job job) throws IOException {
        List<RestorePlan.Claim> claims = plan.claimsOf(restoreFile);
        for (RestorePlan.Claim claim : claims) {
            if (!claim.side() && plan.rival(claim, job).isPresent()) {
                return Optional.of("it is restored with " + claim.path() + ", of which the archive holds two");
            }
        }
        StoredSet set = StoredSet.ofRestoreFile(restoreFile.file());
        try (RestorePair pair = RestorePair.open(set, job)) {
            paths.addAll(pair.paths());
            pair.rebuild(index -> bytes -> {}, job);
            List<Original> planned =
                    claims.stream().flatMap(claim -> claim.original().stream()).toList();
            return List.copyOf(Restorer.byName(set, pair.contents()).values()).equals(planned)
                    ? Optional.empty()
                    : Optional.of("its restore file changed while it was being read");
        } catch (MismatchException | InputException e) {
            Interruptible.check();
            return Optional.of("it cannot be rebuilt: " + e.getMessage());
        }
    }
}
