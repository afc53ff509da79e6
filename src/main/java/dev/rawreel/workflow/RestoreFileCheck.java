package dev.rawreel.workflow;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Original;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.restore.RestoreReader;
import dev.rawreel.text.Failures;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.unpack.Compression;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says whether an existing restore file is that of today's input and of the converted files beside it. */
final class RestoreFileCheck {
    /** How today's file compares with the one that was recorded. */
    private enum Change {
        NONE,
        GROWN,
        OTHER
    }

    private final StoredSet set;
    private final Inputs inputs;
    private final boolean inFull;
    private final Job job;

    /** @param inFull whether to hash the files, and not trust their lengths and times */
    RestoreFileCheck(StoredSet set, Inputs inputs, boolean inFull, Job job) {
        this.set = set;
        this.inputs = inputs;
        this.inFull = inFull;
        this.job = job;
    }

    /** @param recordings how the converted files stand */
    Standing compare(Standing recordings) throws IOException {
        try (RestoreReader reader = RestoreReader.open(set.restoreFile())) {
            Standing standing = compare(reader, recordings);
            Set<Optional<String>> present = inputs.sideFiles().stream()
                    .map(side -> Optional.of(side.fileName()))
                    .collect(Collectors.toSet());
            return reader.contents().sideFiles().stream()
                    .map(Original::name)
                    .filter(name -> !present.contains(name))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .filter(gone -> recordings.orWorse(standing).isRedoable())
                    .map(gone ->
                            Standing.different("its restore file holds " + gone + ", which the input no longer has"))
                    .orElse(standing);
        } catch (MismatchException damaged) {
            return set.first().exists()
                    ? Standing.stale("its restore file is damaged")
                    : Standing.different("only a damaged restore file is left of it");
        } catch (InputException unreadable) {
            return Standing.different(Failures.describe(unreadable));
        }
    }

    private Standing compare(RestoreReader reader, Standing recordings) throws IOException {
        RestoreContents contents = reader.contents();
        Change change = contents.originals().size() == 1 && inputs.files().size() == 1
                ? change(
                        contents.originals().get(0),
                        inputs.files().get(0).reader().source())
                : Change.OTHER;
        if (change == Change.OTHER) {
            // A recorder that goes on also rewrites its header, so growth may show only in the frames.
            return recordings.state() == Standing.State.PARTIAL && belongsToFiles(reader, true)
                    ? compareSideFiles(contents).orWorse(recordings)
                    : Standing.different("its restore file is that of another original");
        }
        boolean current = change == Change.NONE
                && recordings.state() == Standing.State.COMPLETE
                && belongsToFiles(reader, inFull);
        return compareSideFiles(contents)
                .orWorse(current ? Standing.COMPLETE : Standing.stale("its restore file is out of date"));
    }

    private Change change(Original original, ByteSource today) throws IOException {
        long length = original.fingerprint().length();
        if (!inFull
                && length == today.length()
                && original.modified().isPresent()
                && original.modified().equals(today.file().flatMap(StoredFile::modified))) {
            return Change.NONE;
        }
        if (length > today.length()
                || !Sha256.of(today, length, job).equals(original.fingerprint().sha256())) {
            return Change.OTHER;
        }
        return length == today.length() ? Change.NONE : Change.GROWN;
    }

    private boolean belongsToFiles(RestoreReader reader, boolean hashed) throws IOException {
        List<Fingerprint> listed = reader.contents().converted();
        if (listed.size() > 1 && set.series().isEmpty()) {
            return false;
        }
        if (hashed || reader.contents().version() == 1) {
            try (RestorePair pair = RestorePair.open(set, job)) {
                pair.check(job);
                return true;
            } catch (MismatchException e) {
                return false;
            }
        }
        boolean compressed = Compression.ofName(set.first().fileName()).isPresent();
        return (compressed
                        || IntStream.range(0, listed.size())
                                .allMatch(i -> DiskFile.of(set.file(i).onDisk()).length()
                                        == listed.get(i).length()))
                && reader.checkFrames(set.first(), 1).isSound();
    }

    private Standing compareSideFiles(RestoreContents contents) throws IOException {
        Standing standing = Standing.COMPLETE;
        for (StoredFile side : inputs.sideFiles()) {
            Optional<Original> kept = contents.sideFiles().stream()
                    .filter(each -> each.name().equals(Optional.of(side.fileName())))
                    .findFirst();
            try (ByteSource source = side.open()) {
                Change change = kept.isEmpty() ? Change.GROWN : change(kept.get(), source);
                standing = standing.orWorse(
                        switch (change) {
                            case NONE -> Standing.COMPLETE;
                            case GROWN -> Standing.stale("its restore file lacks some or all of " + side.fileName());
                            case OTHER -> Standing.different("its restore file holds another " + side.fileName());
                        });
            }
        }
        return standing;
    }
}
