package dev.rawreel.convert.prepare;

import dev.rawreel.codec.Samples;
import dev.rawreel.codec.WordRows;
import dev.rawreel.convert.edit.DepthChecked;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The mean of the frames of a dark or a flat.
 *
 * @param samples in the file's own units
 * @param guessedRows the order that its rows are taken to have, if the file does not say
 */
@SuppressWarnings("ArrayRecordComponent")
public record MeanPicture(
        String name,
        FrameShape shape,
        int frames,
        float[] samples,
        Optional<String> guessedRows,
        List<Warning> warnings) {

    double highest() {
        return IntStream.range(0, samples.length)
                .mapToDouble(at -> samples[at])
                .max()
                .orElseThrow();
    }

    MeanPicture upsideDown() {
        int row = shape.width() * shape.channels();
        float[] turned = new float[samples.length];
        for (int y = 0; y < shape.height(); y++) {
            System.arraycopy(samples, y * row, turned, (shape.height() - 1 - y) * row, row);
        }
        return new MeanPicture(name, shape, frames, turned, guessedRows, warnings);
    }

    public static MeanPicture of(FrameSource source, List<Warning> warnings, Job job) throws IOException {
        FrameSource frames = DepthChecked.of(source);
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
        Predicate<Warning> aboutRows = warning -> warning.option().equals(Optional.of("flip v"));
        // Its clock and its dropped frames do not matter.
        List<Warning> doubts = warnings.stream()
                .filter(aboutRows.negate())
                .filter(warning -> warning.kind() == Warning.Kind.GUESS || warning.kind() == Warning.Kind.FRAMES_LOST)
                .map(warning -> new Warning(Warning.Kind.NOTICE, warning.text()).about(frames.name()))
                .toList();
        boolean guessed = warnings.stream().anyMatch(aboutRows);
        boolean bottomUp = guessed && isFromSiril(source);
        Optional<String> rows = Optional.of(bottomUp ? "bottom-up, as Siril writes it" : "top-down")
                .filter(any -> guessed);
        MeanPicture stored = new MeanPicture(frames.name(), shape, frames.frameCount(), means, rows, doubts);
        return bottomUp ? stored.upsideDown() : stored;
    }

    private static boolean isFromSiril(FrameSource source) throws IOException {
        Optional<FormatReader> reader = source.origin(0).map(origin -> origin.reader());
        return reader.isPresent()
                && String.valueOf(reader.orElseThrow().header().get("PROGRAM")).startsWith("Siril");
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
}
