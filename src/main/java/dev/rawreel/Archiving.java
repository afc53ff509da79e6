package dev.rawreel;

import dev.rawreel.archive.bag.Archiver;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The archiving of a tree as a BagIt bag, being set up. Each CINE is normalized with its proof, and every other file is
 * copied. Run again, it does only what is missing. Each method changes this object and returns it; it is not thread-safe.
 */
public final class Archiving extends Work.OnTree<Archiving> {
    private final Path source;

    private Optional<Compression> compression = Optional.empty();
    private boolean update;
    private boolean mend;

    Archiving(Path source) {
        super(Options.NONE);
        this.source = source;
    }

    /**
     * Compresses each normalized CINE.
     *
     * @param suffix {@code bz2}, {@code xz}, {@code zst} or {@code gz}
     * @return this
     */
    public Archiving compress(String suffix) {
        compression = Optional.of(Compression.named(suffix));
        return this;
    }

    /** {@return this, set to repair the bag's missing and altered files from those of the source that have their hashes, and to add nothing} */
    public Archiving mend() {
        mend = true;
        return this;
    }

    /** {@return this, set to read everything again, and to give a file that differs from the bag's its name; the earlier one stays under a dated name} */
    public Archiving update() {
        update = true;
        return this;
    }

    /**
     * Archives the tree, going on past the files that fail. Before deleting any, see {@link Inspector#verifyAgainst}.
     *
     * @param bag an empty or new folder, or the bag of an earlier run
     * @param listener takes the result of each file. One that contradicts a checksum file is archived, and has a failure.
     * @throws IOException if the run as a whole is refused, cannot go on or is cancelled
     */
    public void writeTo(Path bag, Listener<BatchResult> listener) throws IOException {
        Interruptible.run(() -> new Archiver(source, bag, part(), compression, update, mend).run(job(), listener));
    }
}
