package dev.rawreel.convert.workflow;

import dev.rawreel.convert.restore.FrameObserver;
import dev.rawreel.convert.restore.RewriteCheck;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents.Original;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Checks recordings against their format's writer, and proves their restore files. Not thread-safe. */
public final class Verifier {
    private final Options options;
    private final Job job;
    private final Consumer<Warning> warnings;

    private final Map<String, SeriesProof> proofs;

    /** What is known of each series by its restore file's name, so that naming all its files costs one proof. */
    public static final class Proofs {
        private final Map<String, SeriesProof> bySeries = new HashMap<>();
    }

    private record SeriesProof(Set<String> files, Verdict verdict) {}

    public Verifier(Options options, Job job, Consumer<Warning> warnings, Proofs known) {
        proofs = known.bySeries;
        this.options = options;
        this.job = job;
        this.warnings = warnings;
    }

    public Job job() {
        return job;
    }

    /** Verifies a recording, the name of a series or a restore file. */
    public Verdict verify(StoredFile file) throws IOException {
        Optional<StoredSet> set = StoredSet.of(file);
        if (set.isEmpty() && !file.exists() && OutputName.isSeries(file.fileName())) {
            return verifySeries(file);
        }
        if (set.isEmpty()
                || (!file.exists()
                        && set.get().series().isEmpty()
                        && !set.get().first().exists())) {
            return verifyFrames(file);
        }
        if (set.get().series().isPresent()
                && file.exists()
                && !file.name().equals(set.get().restoreFile().name())) {
            return verifyMember(file, set.get());
        }
        Verdict verdict = verify(set.get());
        return verdict.restore() == Verdict.Restore.FAILED && set.get().isBorrowed() ? verifyFrames(file) : verdict;
    }

    /** Verifies all the files of a set. */
    public Verdict verify(StoredSet set) throws IOException {
        try (RestorePair pair = RestorePair.open(set, job)) {
            if (pair.converted().size() == 1) {
                return verifyWhileProving(set, pair);
            }
            String proof = prove(pair, FrameObserver.NONE);
            List<Verdict> verdicts = new ArrayList<>();
            for (ByteSource converted : pair.converted()) {
                verdicts.add(verifyFrames(OpenFile.open(converted, options)));
            }
            return proved(sum(verdicts), proof);
        } catch (MismatchException e) {
            return failed(e);
        }
    }

    private Verdict verifyWhileProving(StoredSet set, RestorePair pair) throws IOException {
        try (OpenFile file = OpenFile.open(pair.converted().get(0), options)) {
            RewriteCheck check = RewriteCheck.alongside(file);
            String proof = prove(pair, check);
            file.warnings().forEach(warnings);
            return proved(check.finish(job), proof);
        } catch (InputException | RefusedException e) {
            Interruptible.check();
            // The restore file tells best what is wrong with a file that has been altered.
            try (RestorePair again = RestorePair.open(set, job)) {
                again.check(job);
            }
            throw e;
        }
    }

    private Verdict verifyMember(StoredFile file, StoredSet set) throws IOException {
        SeriesProof known = proofs.get(set.restoreFile().name());
        if (known == null) {
            Set<String> names = set.files().stream()
                    .map(each -> Compression.plainName(each.fileName()))
                    .collect(Collectors.toSet());
            try (RestorePair pair = RestorePair.open(set, job)) {
                known = new SeriesProof(
                        names,
                        new Verdict(
                                set.name(),
                                Verdict.Status.EXACT,
                                Optional.empty(),
                                prove(pair, FrameObserver.NONE),
                                Verdict.Restore.PROVED));
            } catch (MismatchException e) {
                known = new SeriesProof(names, failed(e));
            }
            proofs.put(set.restoreFile().name(), known);
        }
        if (known.verdict.restore() == Verdict.Restore.FAILED) {
            return known.verdict;
        }
        Verdict frames = verifyFrames(file);
        return known.files.contains(Compression.plainName(file.linkTarget().fileName()))
                ? proved(frames, known.verdict.message())
                : frames;
    }

    /** A series without a restore file is as long as its files say. */
    private Verdict verifySeries(StoredFile name) throws IOException {
        List<Verdict> verdicts = new ArrayList<>();
        int last =
                OutputName.numbersFrom(
                                0,
                                number -> name.sibling(OutputName.expand(name.fileName(), number))
                                        .exists())
                        .stream()
                        .reduce(0, Math::max);
        for (int number = 0; number <= last; number++) {
            StoredFile file = name.sibling(OutputName.expand(name.fileName(), number));
            verdicts.add(
                    file.exists() || last == 0
                            ? verifyFrames(file)
                            : new Verdict(
                                    file.name(),
                                    Verdict.Status.DAMAGED,
                                    Optional.of(new Verdict.Frames(0, 1, 0)),
                                    "damaged: " + file.fileName() + " is missing",
                                    Verdict.Restore.ABSENT));
        }
        return sum(verdicts);
    }

    private String prove(RestorePair pair, FrameObserver onlooker) throws IOException {
        pair.rebuild(onlooker, index -> bytes -> {}, job);
        List<Original> originals = pair.contents().originals();
        return originals.size() > 1
                ? "all " + originals.size() + " originals can be rebuilt"
                : "the original can be rebuilt (SHA-256 "
                        + originals.get(0).fingerprint().sha256() + ")";
    }

    private Verdict verifyFrames(StoredFile file) throws IOException {
        return verifyFrames(OpenFile.open(file, options));
    }

    private Verdict verifyFrames(OpenFile file) throws IOException {
        try (file) {
            file.warnings().forEach(warnings);
            Verdict verdict = RewriteCheck.verify(file, job);
            if (file.reader().source().wasTouched()) {
                warnings.accept(new Warning(
                                Warning.Kind.FRAMES_LOST,
                                "changed while it was being read; verify it again when it is complete")
                        .about(file.reader().name()));
            }
            return verdict;
        }
    }

    private static Verdict sum(List<Verdict> verdicts) {
        Verdict worst = Collections.max(verdicts, Comparator.comparing(Verdict::status));
        List<Verdict.Frames> counts =
                verdicts.stream().flatMap(each -> each.frames().stream()).toList();
        int frames = counts.stream().mapToInt(Verdict.Frames::whole).sum();
        return verdicts.size() == 1
                ? worst
                : new Verdict(
                        worst.file(),
                        worst.status(),
                        Optional.of(new Verdict.Frames(
                                frames,
                                counts.stream().mapToLong(Verdict.Frames::lost).sum(),
                                counts.stream()
                                        .mapToLong(Verdict.Frames::bytesOutside)
                                        .sum())),
                        worst.status() == Verdict.Status.EXACT
                                ? "exact (" + Plurals.count(frames, "frame") + ")"
                                : worst.message(),
                        Verdict.Restore.ABSENT);
    }

    private static Verdict proved(Verdict frames, String proof) {
        return new Verdict(
                frames.file(),
                frames.status(),
                frames.frames(),
                frames.message() + "; " + proof,
                Verdict.Restore.PROVED);
    }

    private static Verdict failed(MismatchException cause) {
        return new Verdict(
                cause.file().orElse(""),
                Verdict.Status.MISMATCH,
                Optional.empty(),
                "mismatch: the original cannot be rebuilt: " + cause.getMessage(),
                Verdict.Restore.FAILED);
    }
}
