package dev.rawreel;

import dev.rawreel.archive.batch.BatchOptions;
import dev.rawreel.archive.batch.Report;
import dev.rawreel.archive.batch.TreeConverter;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Listener;
import dev.rawreel.model.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The conversion of every recording in a tree into a mirror of it, being set up; see {@link Conversion#batch}. Run again, it checks what is
 * there and does only what is missing. Each method changes this object and returns it; it is not thread-safe.
 */
public final class Batch extends Work.OnTree<Batch> {
    private final List<Path> inputs;

    private final boolean normalizing;

    private Optional<Compression> compression = Optional.empty();

    private Optional<Report> report = Optional.empty();
    private Optional<Duration> split = Optional.empty();
    private boolean dryRun;
    private boolean update;

    private boolean video;
    private boolean forceBayer;

    Batch(List<Path> inputs, Options options, boolean normalizing) {
        super(options);
        this.inputs = inputs;
        this.normalizing = normalizing;
    }

    /** {@return this, set to plan each conversion and write no recording} */
    public Batch dryRun() {
        dryRun = true;
        return this;
    }

    /** {@return this, set to redo the outputs that are incomplete, or whose input has grown} */
    public Batch update() {
        update = true;
        return this;
    }

    /** {@return this, set to convert AVI, MOV, MP4 and MKV too, which needs ffmpeg} */
    public Batch video() {
        video = true;
        return this;
    }

    /** {@return this, set to give the {@linkplain dev.rawreel.model.ReadOptions#BAYER pattern} also to files that declare mono or another} */
    public Batch forceBayer() {
        forceBayer = true;
        return this;
    }

    /**
     * {@return this, set to cut each recording into parts by time, counted from its first frame} Each is selected by itself, and has {@code _part01} and so on added to its name.
     *
     * @param length that of a part, above 0
     */
    public Batch split(Duration length) {
        if (length.isNegative() || length.isZero() || options.has(Edits.FRAME_NUMBERS)) {
            throw new IllegalArgumentException("a split needs a time above 0, and does not go with frame numbers");
        }
        split = Optional.of(length);
        return this;
    }

    /**
     * Compresses each converted recording.
     *
     * @param suffix {@code gz}, {@code bz2}, {@code xz} or {@code zst}
     * @return this
     */
    public Batch compress(String suffix) {
        compression = Optional.of(Compression.named(suffix));
        return this;
    }

    /**
     * Writes a line for each result to a file, which appears when the batch ends. An earlier batch's report is
     * kept, with {@code .1}, {@code .2} and so on added to its name.
     *
     * @param file the report
     * @param start what every line starts with, by which an earlier report is known
     * @param line gives the line for a result, if it is to have one
     * @return this
     */
    public Batch report(Path file, String start, Function<BatchResult, Optional<String>> line) {
        report = Optional.of(new Report(file, start, line));
        return this;
    }

    /**
     * Runs the batch, going on past the files that fail.
     *
     * @param output the folder of the mirror
     * @param listener takes the result of each file, and the warnings about checksum lists
     * @throws IOException if the batch as a whole is refused, cannot go on or is cancelled
     */
    public void writeTo(Path output, Listener<BatchResult> listener) throws IOException {
        TreeConverter tree = new TreeConverter(
                inputs,
                output,
                readOptions(),
                Request.of(options),
                new BatchOptions(
                        normalizing,
                        part(),
                        dryRun,
                        update,
                        video || options.has(Edits.FOR_STACKING),
                        forceBayer,
                        compression,
                        split,
                        report.isPresent() ? report.get().files() : List.of()));
        Interruptible.run(() -> {
            if (report.isPresent()) {
                report.get().write(tree, job(), listener);
            } else {
                tree.run(job(), listener);
            }
        });
    }
}
