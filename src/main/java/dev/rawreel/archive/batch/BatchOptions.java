package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Shard;
import dev.rawreel.io.unpack.Compression;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a batch does beyond converting.
 *
 * @param onlyTargetFormat whether to pass over recordings of other formats, as normalizing does
 * @param update whether to redo the outputs that are incomplete, or whose input has grown
 * @param video whether to convert videos too
 * @param forceBayer whether a given Bayer pattern overrules the files that declare their colours
 * @param split the duration of the parts that each recording is cut into
 * @param excluded files that are not inputs, should they lie in the tree
 */
public record BatchOptions(
        boolean onlyTargetFormat,
        Shard shard,
        boolean dryRun,
        boolean update,
        boolean video,
        boolean forceBayer,
        Optional<Compression> compression,
        Optional<Duration> split,
        List<Path> excluded) {}
