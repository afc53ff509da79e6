package dev.rawreel.bag;

import dev.rawreel.batch.Shard;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verified;
import dev.rawreel.text.Failures;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Checks a bag against its inventory, rebuilding every file. */
record BagVerifier(Bag bag, Shard shard, Job job, Listener<Verified> listener) {

    /** Returns the files of the source that the bag gives back. */
    Set<String> run() throws IOException {
        return run(this::discard);
    }

    /** Rebuilds a current file into whatever wants its bytes. */
    @FunctionalInterface
    interface Rebuilding {
        void rebuild(Entry entry) throws IOException;
    }

    Set<String> run(Rebuilding current) throws IOException {
        Set<String> sound = new HashSet<>();
        for (Entry entry : bag.inventory().current()) {
            if (shard.owns(entry.path()) && check(entry, current)) {
                sound.add(entry.path());
            }
        }
        for (Entry entry : bag.inventory().earlier()) {
            if (shard.owns(entry.path())) {
                check(entry, this::discard);
            }
        }
        for (Map.Entry<String, String> fault : bag.otherFaults().entrySet()) {
            if (shard.owns(fault.getKey())) {
                listener.accept(failed(bag.name(fault.getKey()), fault.getValue()));
            }
        }
        return sound;
    }

    static Verified passed(String file, String message) {
        return new Verified(file, new Verdict(Verdict.Status.EXACT, 0, 0, 0, message, Verdict.Restore.PROVED));
    }

    static Verified failed(String file, String message) {
        return new Verified(file, new Verdict(Verdict.Status.MISMATCH, 0, 0, 0, message, Verdict.Restore.FAILED));
    }

    private void discard(Entry entry) throws IOException {
        bag.rebuild(entry, bytes -> {}, job);
    }

    private boolean check(Entry entry, Rebuilding rebuilding) throws IOException {
        if (entry.kind() == Entry.Kind.PENDING) {
            listener.accept(failed(
                    bag.name(TagFiles.DATA + "/" + entry.path()),
                    "missing: it was in the source, but has not been archived"));
        }
        if (entry.kind() != Entry.Kind.FILE) {
            return false;
        }
        String name = bag.name(entry.stored().get(0).path());
        try {
            rebuilding.rebuild(entry);
        } catch (MismatchException | InputException e) {
            Interruptible.check();
            listener.accept(
                    failed(name, Failures.describe(e).replace(name + " is ", "").replace(name + ": ", "")));
            return false;
        }
        listener.accept(passed(
                name,
                (entry.stored().size() == 1 ? "intact" : "intact; the original can be rebuilt") + " (SHA-256 "
                        + entry.content().sha256() + ")"));
        return true;
    }
}
