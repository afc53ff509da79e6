package dev.rawreel.cli;

import dev.rawreel.Batch;
import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel batch}. */
@Command(
        name = "batch",
        description =
                "Convert every recording in a tree into a mirror of it, going on past failures. Run again, it checks what is there and does only what is missing."
                        + " A line of JSON for each recording goes to standard output.",
        footer = {
            "  rawreel batch captures stacks --to ser",
            "  rawreel batch shots archive --normalize --shard 2/8 --report part2.jsonl"
        })
final class BatchCommand extends Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "IN_DIR",
            description = "The tree. Recordings are found by their content, also inside archives.")
    Path input = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT_DIR", description = "The mirror.")
    Path output = Path.of("");

    @Option(
            names = "--normalize",
            order = 1,
            description = "Instead of --to: normalize every CINE, and pass over the rest.")
    boolean normalize;

    @Option(names = "--dry-run", order = 2, description = "Show the plan and write no recording.")
    boolean dryRun;

    @Mixin
    ShardFlag shard = new ShardFlag();

    @Option(
            names = "--report",
            order = 4,
            paramLabel = "FILE",
            description = "Write the lines of JSON to this file instead.")
    @Nullable
    Path report;

    @Option(
            names = "--update",
            order = 5,
            description = "Redo the outputs that are incomplete, or whose input has grown.")
    boolean update;

    @Option(
            names = "--compress",
            order = 6,
            paramLabel = "bz2|xz|zst|gz",
            description = "Compress each converted recording.")
    @Nullable
    String compression;

    @Option(names = "--keep-others", order = 7, description = "Copy every file that is not converted, as it is.")
    boolean keepOthers;

    @Option(
            names = "--manifest",
            order = 8,
            paramLabel = "FILE",
            description = "List each output's SHA-256 in this file, for sha256sum -c in OUT_DIR.")
    @Nullable
    Path manifest;

    @Option(
            names = "--list-skipped",
            order = 9,
            description = "Also give a line of JSON to each file that is passed over.")
    boolean listSkipped;

    @Option(
            names = "--video",
            order = 9,
            description = "Convert AVI, MOV, MP4 and MKV too, instead of passing over them.")
    boolean video;

    @Mixin
    TargetFlags target = new TargetFlags();

    @Mixin
    ConvertFlags converting = new ConvertFlags();

    @Mixin
    ConversionFlags running = new ConversionFlags();

    @Override
    void run(Console console) throws IOException {
        Batch batch = batch(console);
        BatchTally tally = new BatchTally(console, result -> line(result).filter(any -> report == null));
        try {
            batch.writeTo(Destination.file(output), tally);
        } finally {
            tally.printWarnings();
        }
        tally.printSummary(status -> (keepOthers || status != BatchResult.Status.COPIED)
                && (dryRun || status != BatchResult.Status.PLANNED));
    }

    private Batch batch(Console console) throws RefusedException {
        if (normalize ? !target.isEmpty() || converting.changesAnything() : target.format == null) {
            throw Values.usage(
                    "batch needs either --to FORMAT with convert's options, or --normalize without them; see rawreel batch --help");
        }
        Conversion conversion = running.apply(normalize ? Rawreel.normalize(input) : Rawreel.convert(input), console);
        if (!normalize) {
            converting.apply(conversion, target);
        }
        Batch batch = conversion.batch().shard(shard.part.index(), shard.part.count());
        Values.when(dryRun, batch::dryRun);
        Values.when(video, batch::video);
        Values.when(update, batch::update);
        Values.when(keepOthers, batch::keepOthers);
        Values.check(() -> Optional.ofNullable(compression).ifPresent(batch::compress));
        Optional.ofNullable(manifest).ifPresent(batch::manifest);
        return report == null ? batch : batch.report(report, "{\"input\":", this::line);
    }

    private Optional<String> line(BatchResult result) {
        return Optional.of(result)
                .filter(any -> listSkipped || result.status() != BatchResult.Status.SKIPPED)
                .map(BatchTally::line);
    }
}
