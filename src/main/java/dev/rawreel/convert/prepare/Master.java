package dev.rawreel.convert.prepare;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.edit.DepthChecked;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dark or a flat: the file, and the mean of its frames once that is needed. Equal for the same file in the same state. */
public final class Master {

    private final Path path;
    private final Object state;
    private @Nullable Mean mean;

    /** @param samples in the file's own units */
    @SuppressWarnings("ArrayRecordComponent")
    record Mean(String name, FrameShape shape, int frames, float[] samples, List<Warning> warnings) {}

    public Master(Path path) {
        this.path = path;
        state = DiskFile.of(path).stamp();
    }

    public Path path() {
        return path;
    }

    /** Reads the file now, so that any fault in it shows before the first capture. */
    public void read(Job job) throws IOException {
        mean(job);
    }

    synchronized Mean mean(Job job) throws IOException {
        if (mean == null) {
            try (Inputs inputs = Inputs.open(List.of(path), Options.NONE)) {
                mean = inputs.salvaging(sound -> average(sound, job));
            }
        }
        return mean;
    }

    private static Mean average(Inputs inputs, Job job) throws IOException {
        FrameSource frames = DepthChecked.of(inputs.frames());
        FrameShape shape = frames.shape();
        if (!frames.isUniform() || shape.sampleType().isComplex()) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "is no dark or flat, which has real samples in one size");
        }
        double[] sums = new double[shape.sampleCount()];
        frames.suit(job)
                .runBatches("averaging", frames.frameCount(), shape.byteCount(), (first, end, scratch, turn) -> {
                    for (int frame = first; frame < end; frame++) {
                        try (Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
                            frames.readSamples(frame, samples.buffer(), scratch);
                            turn.take();
                            add(shape, samples.buffer(), sums);
                        }
                    }
                });
        float[] means = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            means[i] = Double.isFinite(sums[i]) ? (float) (sums[i] / frames.frameCount()) : 0;
        }
        // Its clock and its dropped frames do not matter.
        List<Warning> doubts = inputs.warnings().stream()
                .filter(warning -> warning.kind() == Warning.Kind.GUESS || warning.kind() == Warning.Kind.FRAMES_LOST)
                .map(warning -> new Warning(Warning.Kind.NOTICE, warning.text()).about(frames.name()))
                .toList();
        return new Mean(frames.name(), shape, frames.frameCount(), means, doubts);
    }

    private static void add(FrameShape shape, ByteBuffer samples, double[] sums) {
        if (!WordRows.holdValuesOf(shape.sampleType())) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Samples.get(samples, shape.sampleType(), i);
            }
            return;
        }
        WordRows rows = new WordRows(samples, shape.sampleType());
        char[] row = new char[shape.width() * shape.channels()];
        for (int first = 0; first < sums.length; first += row.length) {
            rows.read(first, row);
            addRow(row, sums, first);
        }
    }

    private static void addRow(char[] row, double[] sums, int first) {
        for (int i = 0; i < row.length; i++) {
            sums[first + i] += row[i];
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Master that && path.equals(that.path) && state.equals(that.state);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return path + " " + state;
    }
}
