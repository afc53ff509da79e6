package dev.rawreel.archive.batch;

import dev.rawreel.convert.workflow.ReplaceGuard;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A file with a line for each result of a batch.
 *
 * @param start what every line starts with
 */
public record Report(Path file, String start, Function<BatchResult, Optional<String>> line) {
    /** Runs a batch, and commits the report when it has ended. */
    public void write(TreeConverter tree, Job job, Listener<BatchResult> listener) throws IOException {
        if (file.startsWith(tree.outputRoot()) && !tree.options().dryRun()) {
            Outputs.createFolder(tree.outputRoot(), tree.roots());
        }
        if (DiskFile.of(file).exists()) {
            ReplaceGuard.protectAny(file);
        }
        try (Outputs outputs =
                new Outputs(List.of(), isEarlierReport(file) || tree.request().overwrite())) {
            outputs.claim(file);
            outputs.check(file);
            // Who may read the lines is known only once the tree has been seen.
            StringBuilder lines = new StringBuilder();
            List<Path> sources = tree.run(job, new Listener<>() {
                @Override
                public void accept(BatchResult result) throws IOException {
                    listener.accept(result);
                    line.apply(result).ifPresent(text -> lines.append(text).append('\n'));
                }

                @Override
                public void warn(Warning warning) {
                    listener.warn(warning);
                }
            });
            outputs.limitTo(Access.of(sources, file));
            OutputFile out = outputs.create(file);
            out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
            out.finish();
            if (isEarlierReport(file) && DiskFile.of(file).length() > 0) {
                keepEarlier();
            }
            outputs.commit();
        }
    }

    /** The report and those that were kept before it, none of which is an input. */
    public List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>(List.of(file));
        for (Path earlier : numbered()) {
            if (isEarlierReport(earlier)) {
                files.add(earlier);
            }
        }
        return files;
    }

    private List<Path> numbered() {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(this::kept)
                .takeWhile(Report::isTaken)
                .toList();
    }

    private void keepEarlier() throws OutputException {
        Path free = kept(numbered().size() + 1);
        try {
            Files.move(file, free);
        } catch (IOException e) {
            throw new OutputException(file, "cannot be kept as " + free + ": " + Failures.describe(e), e);
        }
    }

    private Path kept(int number) {
        return file.resolveSibling(file.getFileName() + "." + number);
    }

    private static boolean isTaken(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /** Resuming must not need overwriting, which would convert everything again. Any other file is protected as usual. */
    private boolean isEarlierReport(Path path) throws IOException {
        if (!DiskFile.of(path).exists()) {
            return false;
        }
        try (ByteSource source = FileSource.open(path)) {
            ByteBuffer head = source.head(Decompressed.HEAD_BYTES);
            return head.limit() == 0 || (!start.isEmpty() && Buffers.startsWith(head, start));
        }
    }
}
