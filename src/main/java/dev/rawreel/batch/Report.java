package dev.rawreel.batch;

import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.fileset.Bystanders;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.FileSource;
import dev.rawreel.job.Job;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.unpack.Decompressed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A file with a line for each result of a batch.
 *
 * @param start what every line starts with
 */
public record Report(Path file, String start, Function<BatchResult, Optional<String>> line) {
    /** Runs a batch, and commits the report when it has ended. */
    public void write(TreeConverter tree, Job job, Listener<BatchResult> listener) throws IOException {
        if (file.startsWith(tree.outputRoot()) && !tree.options().dryRun()) {
            Outputs.createFolder(tree.outputRoot());
        }
        try (Outputs outputs =
                new Outputs(List.of(), isEarlierReport() || tree.request().overwrite())) {
            OutputFile out = outputs.create(file);
            tree.run(job, result -> {
                listener.accept(result);
                out.write(line.apply(result).map(text -> text + "\n").orElse("").getBytes(StandardCharsets.UTF_8));
            });
            out.finish();
            outputs.commit();
        }
    }

    /** Resuming must not need overwriting, which would convert everything again. Any other file is protected as usual. */
    private boolean isEarlierReport() throws IOException {
        if (!DiskFile.of(file).exists()) {
            return false;
        }
        Bystanders.protectAny(file);
        try (ByteSource source = FileSource.open(file)) {
            ByteBuffer head = source.head(Decompressed.HEAD_BYTES);
            return head.limit() == 0 || (!start.isEmpty() && Buffers.startsWith(head, start));
        }
    }
}
