package dev.rawreel;

import dev.rawreel.archive.bag.BagFinder;
import dev.rawreel.archive.bag.BagRestorer;
import dev.rawreel.archive.tree.Runner;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.convert.workflow.Restorer;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RestoreContents.Restored;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The rebuilding of originals from a reversible conversion, being set up. Each method changes this object and returns it; it is not thread-safe. */
public final class Restoration extends Work.OnTree<Restoration> {
    private final Path converted;

    Restoration(Path converted) {
        super(Options.NONE);
        this.converted = converted;
    }

    /** {@return this, set to replace existing files; an input is never replaced} */
    public Restoration overwrite() {
        return with(Request.FORCE, true);
    }

    /**
     * Rebuilds each original with its time and side files, and checks its SHA-256. Of a tree, the other files are copied.
     * Of a bag or a folder in one, all comes back, with earlier versions, links, permissions and times.
     *
     * @param output the original's new name, with {@code %04d} if several were joined; or a folder, in which they get their old names
     * @param listener takes each file that is in place, and the failures within a tree
     * @throws IOException if an original cannot be rebuilt or written
     */
    public void writeTo(Path output, Listener<Restored> listener) throws IOException {
        Interruptible.run(() -> {
            try (Locator locator = Locator.withoutLimit()) {
                if (BagRestorer.isTree(converted, output, locator)) {
                    new BagRestorer(
                                    BagFinder.open(converted, List.of(output), locator, listener::warn),
                                    output,
                                    options.has(Request.FORCE),
                                    job(),
                                    new Runner<>(part(), listener))
                            .run();
                    return;
                }
            }
            if (!part().equals(Shard.WHOLE)) {
                throw new RefusedException(
                        RefusedException.Reason.INVALID_OPTION, converted, "is not a folder, so it has no shards");
            }
            for (Restored file :
                    new Restorer(options.has(Request.FORCE), job(), listener::warn).restore(converted, output)) {
                listener.accept(file);
            }
        });
    }
}
