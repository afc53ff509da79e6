package dev.rawreel.bag;

import dev.rawreel.batch.Holdings;
import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.registry.FolderScan;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** What an archive has for the things in a source. */
interface Cover {
    /**
     * Why something would not come back, in a few words, or empty if it would.
     *
     * @param content what was read, for a file
     */
    Optional<String> lack(Listing.Item item, Fingerprint content) throws IOException;

    /** That of a bag, which has just been seen to rebuild the sound files. */
    static Cover of(SourceInventory inventory, Set<String> sound) {
        return (item, content) -> {
            Entry now = item.entry();
            Entry known = inventory
                    .find(now.path())
                    .filter(entry -> entry.kind() == now.kind())
                    .orElse(null);
            if (known == null || !known.target().equals(now.target())) {
                return Optional.of("it is not in the bag; archive again");
            }
            if (now.kind() == Entry.Kind.FILE && !known.content().equals(content)) {
                return Optional.of("its bytes differ from those that were archived");
            }
            if (now.kind() == Entry.Kind.FILE && !sound.contains(now.path())) {
                return Optional.of("the bag cannot rebuild it");
            }
            // A folder's time changes with each file that is deleted from it.
            boolean sameTime = now.kind() != Entry.Kind.FILE || known.modified().equals(now.modified());
            boolean sameMode = known.mode() == now.mode() || now.mode() == Entry.NO_MODE;
            return sameTime && sameMode
                    ? Optional.empty()
                    : Optional.of("only its time or permissions have changed; archive again");
        };
    }

    /** A batch keeps files alone, and has taken what a link to a file leads to. */
    static Cover of(Holdings holdings, Job job) {
        return (item, content) -> {
            String path = Spelling.toText(item.entry().path());
            if (item.entry().kind() == Entry.Kind.FOLDER) {
                return Optional.empty();
            }
            if (!FolderScan.canSpell(item.file())) {
                return Optional.of("its name is not valid UTF-8, which only a bag keeps");
            }
            if (item.entry().kind() == Entry.Kind.FILE) {
                return holdings.lack(path, content, job);
            }
            DiskFile target = DiskFile.of(item.file());
            return target.exists()
                    ? holdings.lack(path, Sha256.fingerprint(target, job), job)
                    : Optional.of("it is a link, which only a bag keeps");
        };
    }
}
