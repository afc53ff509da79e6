package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Goes through frames of a recording on a job's threads. */
final class Pass {

    private static final int SMALLEST_SIDE = 8;

    final FrameShape shape;
    final int count;

    /** The cells of a frame, and the noise that rounding to integers gives each. */
    final Region frame;

    final float leastNoise;

    private final FrameSource frames;
    private final Job job;
    private final Deque<CellGrid> idle = new ConcurrentLinkedDeque<>();
    private HotCells hot = HotCells.NONE;

    Pass(FrameSource frames, Job job) throws RefusedException {
        shape = frames.shape();
        count = frames.frameCount();
        int side = Math.min(shape.width(), shape.height());
        if (!frames.isUniform() || shape.sampleType().isComplex() || side < SMALLEST_SIDE) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "its " + (frames.isUniform() ? shape + " frames" : "frames of several shapes")
                            + " cannot be measured; that takes real samples in one size of at least 8x8");
        }
        this.frames = frames;
        this.job = job;
        frame = new Region(0, 0, shape.width() / 2, shape.height() / 2);
        leastNoise = shape.sampleType().isInteger() ? 0.5f : 0;
    }

    /** Up to so many frames, spread evenly from the first to the last. */
    int[] sample(int most) {
        int size = Math.min(most, count);
        long last = Math.max(1, size - 1);
        return IntStream.range(0, size)
                .map(i -> (int) (i * (count - 1L) / last))
                .toArray();
    }

    /** From now on the frames come without these. */
    void remove(HotCells cells) {
        hot = cells;
    }

    /** What a function makes of each of some frames. It may change the cells, and must not keep them. */
    <T> List<T> map(int[] chosen, Function<Pyramid, T> look) throws IOException {
        List<T> results = new ArrayList<>();
        frames.suit(job).runBatches("measuring", chosen.length, shape.byteCount(), (first, end, scratch, turn) -> {
            CellGrid cells =
                    Objects.requireNonNullElseGet(idle.poll(), () -> new CellGrid(frame.right(), frame.bottom()));
            List<T> batch = new ArrayList<>();
            for (int i = first; i < end; i++) {
                CellReader.read(frames, chosen[i], cells, scratch);
                hot.removeFrom(cells);
                batch.add(look.apply(new Pyramid(cells)));
            }
            idle.push(cells);
            turn.take();
            results.addAll(batch);
        });
        return results;
    }

    <T> T of(int one, Function<Pyramid, T> look) throws IOException {
        return map(new int[] {one}, look).get(0);
    }
}
