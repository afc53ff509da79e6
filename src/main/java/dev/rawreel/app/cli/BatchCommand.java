package dev.rawreel.app.cli;

import dev.rawreel.Batch;
import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Work;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** {@code rawreel batch}. */
final class BatchCommand extends Subcommand {

    private final Value<Path> input =
            parameter("IN_DIR", Path.class, "The tree. Recordings are found by their content, also inside archives.");

    private final Value<Path> output = parameter("OUT_DIR", Path.class, "The mirror.");

    private final Flag normalize =
            flag(1, "--normalize", "Instead of --to: normalize every CINE, and pass over the rest.");

    private final Flag dryRun = flag(2, "--dry-run", "Show the plan and write no recording.");

    private final Value<Path> report =
            option(4, "--report FILE", Path.class, "Write the lines of JSON to this file instead.");

    private final Flag update = flag(5, "--update", "Redo the outputs that are incomplete, or whose input has grown.");

    private final Value<String> compression =
            option(6, "--compress bz2|xz|zst|gz", String.class, "Compress each converted recording.");

    private final Flag listSkipped =
            flag(9, "--list-skipped", "Also give a line of JSON to each file that is passed over.");

    private final Flag video = flag(9, "--video", "Convert AVI, MOV, MP4 and MKV too, instead of passing over them.");

    private final Flag forceBayer = flag(
            9,
            "--force-bayer",
            "Let --bayer overrule the files that declare mono or a pattern. Without it, they stay as they are.");
    private final TargetFlags target = include(new TargetFlags());

    BatchCommand() {
        super("batch");
        offerShard();
        offer(20, Conversion.OPTIONS);
        offerRunning();
        help().description(
                        "Convert every recording in a tree.",
                        "It writes a mirror of the tree, and goes on past failures. Run again, it checks what is there and does only what is missing. A line of JSON for each recording goes to standard output.")
                .footer(
                        "  rawreel batch captures stacks --to ser",
                        "  rawreel batch shots unpacked --normalize --shard 2/8 --report part2.jsonl");
    }

    @Override
    void run(Console console) throws IOException {
        Batch batch = batch(console);
        BatchTally tally = new BatchTally(console, result -> line(result).filter(any -> !report.isGiven()));
        try {
            batch.writeTo(Destination.file(output.get()), tally);
        } finally {
            tally.printWarnings();
        }
        tally.printSummary(status ->
                status != BatchResult.Status.COPIED && (dryRun.isOn() || status != BatchResult.Status.PLANNED));
    }

    private Batch batch(Console console) throws RefusedException {
        Options converting = given().only(Conversion.OPTIONS::contains);
        boolean changes = !converting
                .only(key -> key.has(Trait.CHANGES_SAMPLES) || key.has(Trait.RELABELS))
                .isEmpty();
        if (normalize.isOn() ? !target.isEmpty() || changes : !given().has(Work.Writing.FORMAT)) {
            throw Values.usage(
                    "batch needs either --to FORMAT with convert's options, or --normalize without them; see rawreel batch --help");
        }
        Conversion conversion = normalize.isOn()
                ? Rawreel.normalize(input.get())
                        .with(given().without(Conversion.OPTIONS))
                        .progress(console.progress())
                : withFlags(Rawreel.convert(input.get()), console);
        target.apply(conversion);
        Batch batch = conversion.reading(reading()).batch();
        Values.when(dryRun.isOn(), batch::dryRun);
        Values.when(video.isOn(), batch::video);
        Values.when(forceBayer.isOn(), batch::forceBayer);
        Values.when(update.isOn(), batch::update);

        Values.check(() -> compression.ifGiven(batch::compress));

        return report.isGiven() ? batch.report(report.get(), "{\"input\":", this::line) : batch;
    }

    private Optional<String> line(BatchResult result) {
        return Optional.of(result)
                .filter(any -> listSkipped.isOn() || result.status() != BatchResult.Status.SKIPPED)
                .map(BatchTally::line);
    }
}
