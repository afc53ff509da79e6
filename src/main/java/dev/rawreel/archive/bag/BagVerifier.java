package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks a bag against its inventory, rebuilding every file. */
record BagVerifier(Bag bag, Job job, Runner<Verdict> runner) {
    void run() throws IOException {
        for (List<Entry> group : bag.groups()) {
            Entry first = group.get(0);
            runner.run(first.path(), () -> bag.file(first.lead()).name(), () -> {
                List<Fault> faults = new ArrayList<>();
                bag.rebuild(group, entry -> bytes -> {}, faults, job);
                for (Entry.Stored stored : faults.isEmpty() ? first.stored() : List.<Entry.Stored>of()) {
                    faults.addAll(stored.content().sha256().isEmpty() ? List.of() : bag.disagreeing(stored, job));
                }
                for (Fault fault : faults) {
                    runner.listener().accept(fault.toVerdict());
                }
                String hash = first.content().sha256().isEmpty()
                        ? ""
                        : " (SHA-256 " + first.content().sha256() + ")";
                return Optional.of(Fault.passed(
                                bag.file(first.lead()).name(),
                                (first.stored().size() == 1 ? "intact" : "intact; the original can be rebuilt") + hash))
                        .filter(any -> faults.isEmpty());
            });
        }
        for (Fault fault : runner.shard().owns(Spelling.ROOT) ? bag.faultsAndGaps() : List.<Fault>of()) {
            runner.listener().accept(fault.toVerdict());
        }
    }
}
