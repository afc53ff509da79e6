package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Goes through frames of a recording on a job's threads. */
final class Pass {

    private static final int SMALLEST_SIDE = 8;

    private final FrameSource frames;
    private final Job job;
    private final Deque<Pyramid> idle = new ConcurrentLinkedDeque<>();
    private HotCells hot = HotCells.NONE;

    Pass(FrameSource frames, Job job) throws RefusedException {
        FrameShape shape = frames.shape();
        if (!frames.isUniform()
                || shape.sampleType().isComplex()
                || Math.min(shape.width(), shape.height()) < SMALLEST_SIDE) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "its " + (frames.isUniform() ? shape + " frames" : "frames of several shapes")
                            + " cannot be measured; that takes real samples in one size of at least 8x8");
        }
        this.frames = frames;
        this.job = job;
    }

    /** The cells of a frame. */
    Region frame() {
        return new Region(0, 0, frames.shape().width() / 2, frames.shape().height() / 2);
    }

    /** The noise that rounding to integers gives a cell. */
    float leastNoise() {
        return frames.shape().sampleType().isInteger() ? 0.5f : 0;
    }

    int frameCount() {
        return frames.frameCount();
    }

    /** Up to so many frames, spread evenly from the first to the last. */
    int[] sample(int most) {
        int size = Math.min(most, frameCount());
        return IntStream.range(0, size)
                .map(i -> (int) (i * (frameCount() - 1L) / Math.max(1, size - 1)))
                .toArray();
    }

    /** From now on the frames come without these. */
    void remove(HotCells cells) {
        hot = cells;
    }

    /** What a function makes of each of some frames. It may change the cells, and must not keep them. */
    <T> List<T> map(int[] chosen, Function<Pyramid, T> look) throws IOException {
        List<T> results = new ArrayList<>();
        frames.suit(job)
                .runBatches("measuring", chosen.length, frames.shape().byteCount(), (first, end, scratch, turn) -> {
                    Pyramid used = idle.poll();
                    Pyramid cells = used == null ? new Pyramid(new CellGrid(frame().width(), frame().height())) : used;
                    List<T> batch = new ArrayList<>();
                    for (int i = first; i < end; i++) {
                        CellReader.read(frames, chosen[i], cells.reuse(), scratch);
                        hot.removeFrom(cells.level(0));
                        batch.add(look.apply(cells));
                    }
                    idle.push(cells);
                    turn.take();
                    results.addAll(batch);
                });
        return results;
    }

    <T> T of(int frame, Function<Pyramid, T> look) throws IOException {
        return map(new int[] {frame}, look).get(0);
    }
}
