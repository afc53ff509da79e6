package dev.rawreel;

import dev.rawreel.archive.bag.BagFinder;
import dev.rawreel.archive.bag.SourceCheck;
import dev.rawreel.archive.bag.TreeVerifier;
import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.compare.Comparison;
import dev.rawreel.convert.compare.PixelHash;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.convert.workflow.Verifier;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verdict.Coverage;
import dev.rawreel.model.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Describes, hashes, compares and verifies recordings, and writes nothing. An archive stays open until this is closed, so that looking at
 * many of its members unpacks it once. It is not thread-safe.
 */
public final class Inspector extends Work.OnTree<Inspector> implements Closeable {

    private final Locator locator;

    /** Shared by all calls, so that the files of a series cost one proof. */
    private final Verifier.Proofs proofs = new Verifier.Proofs();

    Inspector(Options options) {
        super(options);
        locator = new Locator(options);
    }

    /**
     * Opens a recording, checks that each of its frames is where it should be, and closes it after the listener has had it.
     *
     * @param path a recording; or a side file, a folder tree or a bag, which stands for each of its recordings
     * @param listener takes each recording, and the failure of each in a tree that cannot be read
     * @throws IOException if one cannot be read
     */
    public void open(Path path, Listener<Recording> listener) throws IOException {
        Interruptible.run(() -> {
            if (holdsMany(path)) {
                openAll(Tree.at(path, locator).orElseThrow(), listener);
                return;
            }
            for (StoredFile file : locator.recordings(path)) {
                give(Recording.of(OpenFile.open(file, options), options), listener);
            }
        });
    }

    /**
     * {@return whether a path is a folder tree, or a tar or zip with a bag in it}
     *
     * @param path the path
     * @throws IOException if it cannot be read
     */
    public boolean holdsMany(Path path) throws IOException {
        return Interruptible.call(() -> BagFinder.isCollection(path, locator));
    }

    private void openAll(Tree tree, Listener<Recording> listener) throws IOException {
        Runner<Recording> runner = new Runner<>(part(), listener);
        for (String path : tree.files()
                .filter(each -> !Outputs.isWorkFile(Spelling.name(each)))
                .toList()) {
            List<Recording> opened = new ArrayList<>();
            runner.run(path, () -> tree.file(path).name(), () -> {
                IdentifiedFile found = tree.identify(path);
                if (found.kind() == IdentifiedFile.Kind.BROKEN) {
                    throw found.failure();
                }
                if (found.kind() == IdentifiedFile.Kind.RECORDING) {
                    opened.add(Recording.of(OpenFile.open(found.file(), options), options));
                }
                return Optional.empty();
            });
            for (Recording recording : opened) {
                give(recording, listener);
            }
        }
    }

    private static void give(Recording recording, Listener<Recording> listener) throws IOException {
        try (recording) {
            listener.accept(recording);
        }
    }

    /**
     * {@return what a restore file is about, or empty for any other file}
     *
     * @param path the file
     * @throws IOException if it is a restore file that has been altered
     */
    public Optional<RestoreContents> restoreContents(Path path) throws IOException {
        return Interruptible.call(() -> {
            StoredFile file = locator.file(path);
            if (!file.exists() || !RestoreReader.isRestoreFile(file)) {
                return Optional.empty();
            }
            try (RestoreReader reader = RestoreReader.open(file)) {
                return Optional.of(reader.contents());
            }
        });
    }

    /**
     * Works out the SHA-256 of all decoded samples, which is the same in every format. Frames that cannot be decoded are left out.
     *
     * @param path a recording, or a folder of frames
     * @param listener takes the warnings, then the hash in hexadecimal
     * @throws IOException if it cannot be read
     */
    public void hash(Path path, Listener<String> listener) throws IOException {
        listener.accept(withInputs(
                path,
                inputs -> inputs.salvaging(sound -> {
                    String hash = PixelHash.of(sound.frames(), job());
                    sound.warnings().forEach(listener::warn);
                    return hash;
                })));
    }

    /**
     * Works out the SHA-256 of each frame's samples. Frames that cannot be decoded are left out, with a warning when one is met.
     *
     * @param path a recording, or a folder of frames
     * @param listener takes the warnings, then each frame's index and hash in order
     * @throws IOException if it cannot be read
     */
    public void hashFrames(Path path, Listener<Map.Entry<Integer, String>> listener) throws IOException {
        Set<Warning> warned = new HashSet<>();
        AtomicInteger given = new AtomicInteger(-1);
        withInputs(
                path,
                inputs -> inputs.salvaging(sound -> {
                    sound.warnings().stream().filter(warned::add).forEach(listener::warn);
                    // A second pass starts with the frames whose hashes the first has given.

                    PixelHash.ofEach(sound.frames(), job(), hash -> {
                        if (hash.getKey() > given.get()) {
                            given.set(hash.getKey());
                            listener.accept(hash);
                        }
                    });
                    return true;
                }));
    }

    /**
     * {@return how two recordings of any formats differ in sample values and times} Frames that cannot be decoded are left out.
     *
     * @param first a recording, or a folder of frames
     * @param second another
     * @throws IOException if either cannot be read
     */
    public Differences compare(Path first, Path second) throws IOException {
        return withInputs(
                first,
                a -> withInputs(
                        second, b -> a.salvaging(soundA -> b.salvaging(soundB -> compareSound(soundA, soundB)))));
    }

    /** The longer one's last frames are never compared, so a cut one among them has to be looked for. */
    private Differences compareSound(Inputs a, Inputs b) throws IOException {
        return a.frames().frameCount() == b.frames().frameCount()
                ? differences(a, b)
                : differences(a.decodable(), b.decodable());
    }

    private Differences differences(Inputs a, Inputs b) throws IOException {
        Duration resolution = Stream.concat(a.files().stream(), b.files().stream())
                .map(file -> file.format().capabilities().timeResolution())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Comparison comparison = new Comparison(a.frames(), b.frames(), resolution, job());
        return new Differences(
                a.frames().frameCount(),
                comparison.differences(),
                comparison.remarks(),
                Stream.concat(a.warnings().stream(), b.warnings().stream()).toList());
    }

    /**
     * Checks recordings as {@link Rawreel#verify} does.
     *
     * @param path a recording, the name of a series, a folder tree or archive of them, or a bag, which is checked by its inventory
     * @param listener takes each verdict, the warnings, and the failure of each file that cannot be read
     * @throws IOException if the path holds no recordings
     */
    public void verify(Path path, Listener<Verdict> listener) throws IOException {
        Interruptible.run(() -> new TreeVerifier(
                        new Verifier(options, job(), listener::warn, proofs),
                        options.valueOf(ReadOptions.MAX_EXPANSION),
                        new Runner<>(part(), listener))
                .verify(path, locator));
    }

    /**
     * Reads every byte of a source, and compares it with what an archive rebuilds. This is the check before deleting.
     *
     * @param archive a bag or the output of a batch, also in a tar or zip; or a converted file with its restore file
     * @param source the folder that was archived, or the original of that file
     * @param listener takes the verdict on each file of the source, and on anything that is wrong in a bag
     * @return how much is covered
     * @throws IOException if either cannot be read, one lies inside the other, or a shard is set
     */
    public Coverage verifyAgainst(Path archive, Path source, Listener<Verdict> listener) throws IOException {
        if (!part().equals(Shard.WHOLE)) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID_OPTION,
                    null,
                    "only a check of the whole source shows that it may be deleted, so it takes no shard");
        }
        return Interruptible.call(() -> new SourceCheck(source, job(), listener).against(archive));
    }

    @Override
    public void close() {
        locator.close();
    }

    private <T> T withInputs(Path path, Inputs.Work<T> work) throws IOException {
        return Interruptible.call(() -> {
            try (Inputs inputs = Inputs.open(List.of(path), locator, options)) {
                return work.on(inputs);
            }
        });
    }

    /**
     * How two recordings compare by their sample values and times.
     *
     * @param frames how many frames the first has
     * @param lines a line for each way in which they differ; none if they are equal
     * @param remarks what only one of them says, which is no difference
     * @param warnings what was odd about either
     */
    public record Differences(int frames, List<String> lines, List<String> remarks, List<Warning> warnings) {}
}
