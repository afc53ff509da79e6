package dev.rawreel.cli;

import dev.rawreel.batch.Shard;
import picocli.CommandLine.Option;

/** The option that splits the work on a tree among machines. */
final class ShardFlag {
    @Option(
            names = "--shard",
            order = 3,
            paramLabel = "I/N",
            description = "Do only the I-th of N parts of the tree, counted from 0 or from 1.")
    Shard shard = Shard.WHOLE;
}
