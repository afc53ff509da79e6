package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.ChecksumLine;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Checks a bag's tag files against its tag manifests, whichever program wrote those. */
final class TagCheck {
    private TagCheck() {}

    /** @param ours whether it must have a tag manifest, which BagIt leaves open */
    static List<Fault> faults(Tree bag, SourceInventory inventory, boolean ours) throws IOException {
        List<Fault> faults = new ArrayList<>();
        List<Manifest> manifests = Manifest.ofBag(bag, true);
        for (Manifest manifest : manifests) {
            if (!manifest.sound() || (ours && manifest.hashes().isEmpty())) {
                faults.add(faultOf(bag.file(manifest.path())));
            }
            for (Map.Entry<String, String> line : manifest.hashes().entrySet()) {
                StoredFile file = bag.file(Spelling.isPath(line.getKey()) ? line.getKey() : manifest.path());
                if (!file.exists()
                        || !ChecksumLine.hashes(file, Set.of(manifest.algorithm()), Job.INLINE)
                                .containsValue(line.getValue())) {
                    faults.add(faultOf(file));
                }
            }
        }
        if (ours && manifests.isEmpty()) {
            faults.add(faultOf(bag.file(TagFiles.TAG_MANIFEST)));
        }
        if (!bag.file(TagFiles.DECLARATION).exists()) {
            faults.add(faultOf(bag.file(TagFiles.DECLARATION)));
        }
        // Ours has sizes in its inventory. In another's, only this shows that a manifest has lost a line.
        SortedMap<String, Fingerprint> payload = inventory.payload();
        if (!ours
                && TagFiles.lines(bag, TagFiles.INFO).stream()
                        .anyMatch(line ->
                                line.startsWith(TagFiles.OXUM) && !line.strip().endsWith("." + payload.size()))) {
            faults.add(Fault.altered(bag.file(TagFiles.INFO).name(), "it counts other files than the manifests list"));
        }
        return faults;
    }

    private static Fault faultOf(StoredFile file) {
        return file.exists() ? Fault.altered(file.name(), "") : Fault.missing(file.name(), "");
    }
}
