package dev.rawreel.cli;

import dev.rawreel.Archiving;
import dev.rawreel.Rawreel;
import dev.rawreel.model.BatchResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel archive}. */
@Command(
        name = "archive",
        description = "Archive a tree as a BagIt bag: normalize each CINE with its proof, and copy every other file."
                + " Run again, it does only what is missing, and drops nothing.",
        footer = {"  rawreel archive shots bag --compress bz2", "  rawreel verify bag --against shots"})
final class ArchiveCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SOURCE", description = "The folder to archive.")
    Path source = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "DEST",
            description = "The bag: a new or empty folder, or that of an earlier run.")
    Path bag = Path.of("");

    @Option(
            names = "--compress",
            order = 1,
            paramLabel = "bz2|xz|zst|gz",
            description = "Compress each normalized CINE. bz2 suits them best.")
    @Nullable
    String compression;

    @Option(
            names = "--update",
            order = 2,
            description =
                    "Read everything again: mend altered files in the bag, and take in changes that kept a file's size and time.")
    boolean update;

    @Option(names = "--json", order = 10, description = "Print a line of JSON for each file, as batch does.")
    boolean json;

    @Mixin
    ShardFlag shard = new ShardFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        Archiving archiving = Rawreel.archive(source).shard(shard.part.index(), shard.part.count());
        Values.check(() -> work.apply(archiving::threads, archiving::progress, console));
        Values.check(() -> Optional.ofNullable(compression).ifPresent(archiving::compress));
        Values.when(update, archiving::update);
        BatchTally tally = new BatchTally(
                console, result -> Optional.of(result).filter(any -> json).map(BatchTally::line));
        try {
            archiving.writeTo(Destination.file(bag), tally);
        } finally {
            tally.printWarnings();
        }
        tally.printSummary(status -> status != BatchResult.Status.PLANNED && status != BatchResult.Status.SKIPPED);
    }
}
