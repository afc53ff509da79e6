package dev.rawreel.cli;

import dev.rawreel.batch.Batch;
import dev.rawreel.batch.BatchOptions;
import dev.rawreel.batch.BatchResult;
import dev.rawreel.fileset.Bystanders;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.output.OutputFile;
import dev.rawreel.output.Outputs;
import dev.rawreel.unpack.Compression;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.workflow.Request;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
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
    ShardFlag part = new ShardFlag();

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
            paramLabel = "zst|xz|gz",
            description = "Compress each converted recording.")
    @Nullable
    Compression compression;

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

    @Mixin
    TargetFlags target = new TargetFlags();

    @Mixin
    ConvertFlags converting = new ConvertFlags();

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    private final Map<BatchResult.Status, Integer> counts = new EnumMap<>(BatchResult.Status.class);

    @Override
    void run(Console console) throws IOException {
        Batch batch = new Batch(
                input,
                output,
                reading.options(),
                request(),
                new BatchOptions(
                        normalize,
                        part.shard,
                        dryRun,
                        update,
                        keepOthers,
                        Optional.ofNullable(compression),
                        Optional.ofNullable(manifest),
                        Optional.ofNullable(report).stream().toList()));
        if (report != null && report.startsWith(output) && !dryRun) {
            Outputs.createFolder(output);
        }
        RepeatedWarnings warnings = new RepeatedWarnings(console);
        try (Outputs outputs = new Outputs(List.of(), isEarlierReport() || force.given)) {
            OutputFile file = report == null ? null : outputs.create(report);
            batch.run(work.job(console), result -> {
                warnings.add(result);
                String line = record(result, console);
                if (result.status() == BatchResult.Status.SKIPPED && !listSkipped) {
                    return;
                }
                if (file == null) {
                    console.result(line);
                    console.flush();
                } else {
                    file.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
                }
            });
            if (file != null) {
                file.finish();
                outputs.commit();
            }
        } finally {
            warnings.print();
        }
        console.aside("summary: " + count(BatchResult.Status.CONVERTED) + " converted, "
                + (keepOthers ? count(BatchResult.Status.COPIED) + " copied, " : "")
                + (dryRun ? count(BatchResult.Status.PLANNED) + " planned, " : "")
                + count(BatchResult.Status.EXISTS) + " already there, "
                + count(BatchResult.Status.OUTDATED) + " outdated, "
                + count(BatchResult.Status.FAILED) + " failed, "
                + count(BatchResult.Status.SKIPPED) + " passed over");
    }

    private Request request() throws RefusedException {
        Request given = converting.request(target, force.given);
        if (normalize
                ? !target.isEmpty()
                        || !given.edits().keepSamples()
                        || !converting.assignments.isEmpty()
                        || given.winJupos()
                : target.format == null) {
            throw new RefusedException(
                    "batch needs either --to FORMAT with convert's options, or --normalize without them; see rawreel batch --help");
        }
        return normalize ? Request.normalizing(force.given) : given;
    }

    /** Resuming must not need --force, which would convert everything again. Any other file is protected as usual. */
    private boolean isEarlierReport() throws IOException {
        if (report == null || !Files.isRegularFile(report)) {
            return false;
        }
        Bystanders.protectAny(report);
        try (ByteSource source = FileSource.open(report)) {
            ByteBuffer head = source.head(Decompressed.HEAD_BYTES);
            return head.limit() == 0 || Buffers.startsWith(head, "{\"input\":");
        }
    }

    private String record(BatchResult result, Console console) {
        counts.merge(result.status(), 1, Integer::sum);

        result.error().ifPresent(message -> console.error(message, ExitCode.DIFFERENT));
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
        fields.put("error", result.error());
        fields.put("inputSha256", result.hashes().input());
        fields.put("outputSha256", result.hashes().output());
        fields.put("restoreSha256", result.hashes().restoreFile());
        return Json.line(fields);
    }

    private int count(BatchResult.Status status) {
        return counts.getOrDefault(status, 0);
    }
}
