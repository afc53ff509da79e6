package dev.rawreel.app.cli;

import dev.rawreel.Archiving;
import dev.rawreel.Rawreel;
import dev.rawreel.model.BatchResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** {@code rawreel archive}. */
final class ArchiveCommand extends Subcommand {
    private final Value<Path> source = parameter("SOURCE", Path.class, "The folder to archive.");

    private final Value<Path> bag =
            parameter("DEST", Path.class, "The bag: a new or empty folder, or that of an earlier run.");

    private final Value<String> compression =
            option(1, "--compress bz2|xz|zst|gz", String.class, "Compress each normalized CINE. bz2 suits them best.");

    private final Flag update = flag(
            2,
            "--update",
            "Let a file that differs from the bag's take its name. The earlier one stays under a dated name. It reads everything again.");
    private final Flag mend = flag(
            3,
            "--mend",
            "Repair the bag's missing and altered files from those in SOURCE that match its inventory, and add nothing.");

    private final Flag json = flag(10, "--json", "Print a line of JSON for each file, as batch does.");

    ArchiveCommand() {
        super("archive");
        offerShard();
        offerThreads();
        help().description(
                        "Archive a tree as a BagIt bag, with each CINE normalized.",
                        "Each CINE gets its proof, and every other file is copied. A bag only grows: a file that differs from the bag's of the same name is named, and not stored.")
                .footer("  rawreel archive shots bag --compress bz2", "  rawreel verify bag --against shots");
    }

    @Override
    void run(Console console) throws IOException {
        Archiving archiving = withFlags(Rawreel.archive(source.get()), console);
        Values.check(() -> compression.ifGiven(archiving::compress));
        Values.when(update.isOn(), archiving::update);
        Values.when(mend.isOn(), archiving::mend);
        BatchTally tally = new BatchTally(
                console,
                result -> Optional.of(result).filter(any -> json.isOn()).map(BatchTally::line));
        try {
            archiving.writeTo(Destination.file(bag.get()), tally);
        } finally {
            tally.printWarnings();
        }
        tally.printSummary(status -> status != BatchResult.Status.PLANNED && status != BatchResult.Status.SKIPPED);
    }
}
