package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.restore.FrameChecksums;
import dev.rawreel.convert.restore.FrameObserver;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Rot;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.job.Sweep;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RestoreContents;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A converted file, or a series of them, with its restore file. That they belong together is shown by {@link #check} or {@link #rebuild}. */
public final class RestorePair implements Closeable {
    /** Past this many, frames that all differ are not worth naming. */
    private static final int MOST_NAMED_IF_ALL = 16;

    private final StoredSet set;
    private final RestoreReader reader;
    private final List<ByteSource> converted = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final BitSet altered = new BitSet();
    private final List<String> missing = new ArrayList<>();

    private RestorePair(StoredSet set, RestoreReader reader) {
        this.set = set;
        this.reader = reader;
        paths.add(set.restoreFile().onDisk());
    }

    /** Opens both, and refuses them if the restore file is altered, or a converted one is missing or of another length. */
    public static RestorePair open(StoredSet set, Job job) throws IOException {
        RestorePair pair = new RestorePair(set, RestoreReader.open(set.restoreFile()));
        try {
            pair.openConverted(job);
            return pair;
        } catch (IOException | RuntimeException e) {
            pair.close();
            throw e;
        }
    }

    /** Every file on disk that is being read. */
    public List<Path> paths() {
        return paths;
    }

    public RestoreContents contents() {
        return reader.contents();
    }

    /** The converted files, unpacked. */
    public List<ByteSource> converted() {
        return converted;
    }

    /** Refuses converted files that do not have their SHA-256. */
    public void check(Job job) throws IOException {
        List<Sha256> hashes = newHashes();
        finish(new Sweep(converted, hashes), hashes, job);
    }

    /**
     * Rebuilds every original and side file. It reads the converted files once, and returns only if they and all that it
     * has written have their SHA-256.
     */
    public void rebuild(RestoreReader.Destinations destinations, Job job) throws IOException {
        rebuild(FrameObserver.NONE, destinations, job);
    }

    /** Likewise, and shows another check what it reads. */
    public void rebuild(FrameObserver onlooker, RestoreReader.Destinations destinations, Job job) throws IOException {
        List<Sha256> hashes = newHashes();
        Sweep sweep = new Sweep(converted, hashes);
        try {
            reader.rebuild(
                    converted,
                    (frames, scratch, turn) -> {
                        sweep.offer(frames, scratch, turn);
                        onlooker.see(frames, scratch, turn);
                    },
                    destinations,
                    job);
        } catch (MismatchException | InputException e) {
            // Most likely a converted file is to blame, and its frames can be named.
            check(job);
            throw e;
        }
        finish(sweep, hashes, job);
    }

    @Override
    public void close() {
        converted.forEach(ByteSource::close);
        reader.close();
    }

    private void openConverted(Job job) throws IOException {
        int count = contents().converted().size();
        if (count != 1 && set.series().isEmpty()) {
            throw new MismatchException(
                    set.restoreFile().name(),
                    "belongs to a series of " + count + " files; name them with %04d, as when they were written");
        }
        List<Integer> opened = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            StoredFile file = set.file(i);
            paths.add(file.onDisk());
            if (!file.exists()) {
                missing.add(file.fileName());
            } else if (add(file, contents().converted().get(i).length())) {
                opened.add(i);
            } else {
                altered.set(i);
            }
        }
        if (opened.size() < count) {
            for (int i = 0; i < opened.size(); i++) {
                if (!Sha256.matches(converted.get(i), contents().converted().get(opened.get(i)), job)) {
                    altered.set(opened.get(i));
                }
            }
            throw mismatch();
        }
    }

    /** Returns whether the file has the expected length. */
    private boolean add(StoredFile file, long length) throws IOException {
        // A file that cannot be read at all is no mismatch, whereas one whose compression is broken is.
        file.stream().close();
        ByteSource source;
        try {
            source = Decompressed.withoutLimit(file).open();
        } catch (InputException undecodable) {
            return false;
        }
        if (source.length() != length || source.damage().isPresent()) {
            source.close();
            return false;
        }
        converted.add(source);
        if (converted.size() > Inputs.MOST_HANDLES) {
            source.park();
        }
        return true;
    }

    private List<Sha256> newHashes() {
        return converted.stream().map(file -> new Sha256()).toList();
    }

    private void finish(Sweep sweep, List<Sha256> hashes, Job job) throws IOException {
        try {
            sweep.finish(job);
        } catch (InputException e) {
            // The hash of a file that cannot be unpacked stays short.
            Rot.require(e);
        }
        for (int i = 0; i < hashes.size(); i++) {
            if (!hashes.get(i).fingerprint().equals(contents().converted().get(i))) {
                altered.set(i);
            }
        }
        if (!altered.isEmpty()) {
            throw mismatch();
        }
        for (ByteSource file : converted) {
            file.requireUnchanged();
        }
        reader.requireUnchanged();
    }

    private MismatchException mismatch() throws IOException {
        return new MismatchException(
                set.name(), explain() + "; it is not what " + set.restoreFile().name() + " was made with");
    }

    private String explain() throws IOException {
        List<String> parts = new ArrayList<>();
        if (!missing.isEmpty()) {
            parts.add(String.join(", ", missing) + (missing.size() == 1 ? " is missing" : " are missing"));
        }
        if (altered.isEmpty()) {
            return parts.get(0);
        }
        FrameChecksums.Result frames = set.series().isPresent()
                ? new FrameChecksums.Result(contents().converted().size(), altered, new BitSet())
                : reader.checkFrames(set.first());
        boolean all = frames.altered().cardinality() + frames.unreadable().cardinality() == frames.frames();
        if (!frames.altered().isEmpty() && (!all || frames.frames() <= MOST_NAMED_IF_ALL)) {
            parts.add(Plurals.frames(frames.altered()) + (frames.altered().cardinality() == 1 ? " is" : " are")
                    + " altered");
        }
        if (!frames.unreadable().isEmpty()) {
            parts.add("it is cut or cannot be unpacked: " + Plurals.frames(frames.unreadable()));
        }
        if (all) {
            parts.add("it has been altered, or the two do not belong together");
        } else if (frames.altered().isEmpty() && frames.unreadable().isEmpty()) {
            parts.add("its frames are intact, but bytes outside them are altered");
        }
        return String.join("; ", parts);
    }
}
