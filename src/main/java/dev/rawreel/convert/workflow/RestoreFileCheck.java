package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.RestoreContents.Original;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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

    private final Job job;

    RestoreFileCheck(StoredSet set, Inputs inputs, Job job) {
        this.set = set;
        this.inputs = inputs;

        this.job = job;
    }

    /** @param recordings how the converted files stand */
    OutputState compare(OutputState recordings) throws IOException {
        try (RestoreReader reader = RestoreReader.open(set.restoreFile())) {
            OutputState standing = compare(reader, recordings);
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
                            OutputState.different("its restore file holds " + gone + ", which the input no longer has"))
                    .orElse(standing);
        } catch (MismatchException damaged) {
            return set.first().exists()
                    ? OutputState.stale("its restore file is damaged")
                    : OutputState.different("only a damaged restore file is left of it");
        } catch (InputException unreadable) {
            return OutputState.different(Failures.describe(unreadable));
        }
    }

    private OutputState compare(RestoreReader reader, OutputState recordings) throws IOException {
        RestoreContents contents = reader.contents();
        Change change = contents.originals().size() == 1 && inputs.files().size() == 1
                ? change(
                        contents.originals().get(0),
                        inputs.files().get(0).reader().source())
                : Change.OTHER;
        if (change == Change.OTHER) {
            // A recorder that goes on also rewrites its header, so growth may show only in the frames.
            return recordings.state() == OutputState.State.PARTIAL && belongsToFiles()
                    ? compareSideFiles(contents).orWorse(recordings)
                    : OutputState.different("its restore file is that of another original");
        }
        boolean current = change == Change.NONE && recordings.state() == OutputState.State.COMPLETE && belongsToFiles();
        return compareSideFiles(contents)
                .orWorse(current ? OutputState.COMPLETE : OutputState.stale("its restore file is out of date"));
    }

    private Change change(Original original, ByteSource today) throws IOException {
        long length = original.fingerprint().length();

        if (length > today.length()
                || !Sha256.of(today, length, job).equals(original.fingerprint().sha256())) {
            return Change.OTHER;
        }
        return length == today.length() ? Change.NONE : Change.GROWN;
    }

    private boolean belongsToFiles() throws IOException {
        try (RestorePair pair = RestorePair.open(set, job)) {
            pair.check(job);
            return true;
        } catch (MismatchException e) {
            return false;
        }
    }

    private OutputState compareSideFiles(RestoreContents contents) throws IOException {
        OutputState standing = OutputState.COMPLETE;
        for (StoredFile side : inputs.sideFiles()) {
            Optional<Original> kept = contents.sideFiles().stream()
                    .filter(each -> each.name().equals(Optional.of(side.fileName())))
                    .findFirst();
            try (ByteSource source = side.open()) {
                Change change = kept.isEmpty() ? Change.GROWN : change(kept.get(), source);
                standing = standing.orWorse(
                        switch (change) {
                            case NONE -> OutputState.COMPLETE;
                            case GROWN -> OutputState.stale("its restore file lacks some or all of " + side.fileName());
                            case OTHER -> OutputState.different("its restore file holds another " + side.fileName());
                        });
            }
        }
        return standing;
    }
}
