package dev.rawreel.cli;

import dev.rawreel.Batch;
import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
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

    private final Map<BatchResult.Status, Integer> counts = new EnumMap<>(BatchResult.Status.class);
    private long bytesIn;
    private long bytesOut;

    @Override
    void run(Console console) throws IOException {
        Batch batch = batch(console);
        RepeatedWarnings warnings = new RepeatedWarnings(console);
        try {
            batch.writeTo(Destination.file(output), listener(console, warnings));
        } finally {
            warnings.print();
        }
        console.aside("summary: " + count(BatchResult.Status.CONVERTED) + " converted, "
                + (keepOthers ? count(BatchResult.Status.COPIED) + " copied, " : "")
                + (dryRun ? count(BatchResult.Status.PLANNED) + " planned, " : "")
                + count(BatchResult.Status.EXISTS) + " already there, "
                + count(BatchResult.Status.OUTDATED) + " outdated, "
                + count(BatchResult.Status.FAILED) + " failed, "
                + count(BatchResult.Status.SKIPPED) + " passed over"
                + (bytesOut == 0
                        ? ""
                        : "; " + Printable.bytes(bytesIn) + " in, " + Printable.bytes(bytesOut) + " out"));
    }

    private Listener<BatchResult> listener(Console console, RepeatedWarnings warnings) {
        return new Listener<>() {
            @Override
            public void accept(BatchResult result) throws IOException {
                counts.merge(result.status(), 1, Integer::sum);
                warnings.add(result);
                result.failure().ifPresent(failure -> console.error(Advice.of(failure), ExitCode.DIFFERENT));
                Optional<String> line = line(result).filter(any -> report == null);
                if (line.isPresent()) {
                    console.result(line.get());
                    console.flush();
                }
            }

            @Override
            public void warn(Warning warning) {
                console.warn(warning);
            }

            @Override
            public void count(long in, long out) {
                bytesIn += in;
                bytesOut += out;
            }
        };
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
        if (result.status() == BatchResult.Status.SKIPPED && !listSkipped) {
            return Optional.empty();
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("input", result.input());
        fields.put("status", result.status());
        fields.put("output", result.output());
        fields.put("frames", result.frames() == 0 ? Optional.empty() : result.frames());
        fields.put(
                "warnings",
                ModelFields.messages(result.warnings().stream()
                        .filter(warning -> warning.kind() != Warning.Kind.ADVICE)
                        .toList()));
        fields.put("error", result.failure().map(Advice::of));
        fields.put("inputSha256", result.hashes().input());
        fields.put("outputSha256", result.hashes().output());
        fields.put("restoreSha256", result.hashes().restoreFile());
        return Optional.of(Json.line(fields));
    }

    private int count(BatchResult.Status status) {
        return counts.getOrDefault(status, 0);
    }
}
