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

/** Goes through frames of a recording on a job's threads, and gives them without their hot cells. */
final class Pass {

    private static final int SMALLEST_SIDE = 8;

    final FrameShape shape;
    final int count;

    /** The cells of a frame, and the noise that rounding to integers gives each. */
    final Region frame;

    final float leastNoise;

    private final FrameSource frames;
    private final Job job;
    private final Deque<Pyramid> idle = new ConcurrentLinkedDeque<>();
    private HotCells hot = new HotCells(new int[0]);

    Pass(FrameSource frames, Job job) throws IOException {
        shape = frames.shape();
        count = frames.frameCount();
        int side = Math.min(shape.width(), shape.height());
        if (!frames.isUniform() || shape.sampleType().isComplex() || side < SMALLEST_SIDE) {
            String what = "its " + (frames.isUniform() ? shape + " frames" : "frames of several shapes");
            String why = " cannot be measured; that takes real samples in one size of at least 8x8";
            throw new RefusedException(RefusedException.Reason.UNSUITABLE_FRAMES, frames.name(), what + why);
        }
        this.frames = frames;
        this.job = job;
        frame = new Region(0, 0, shape.width() / 2, shape.height() / 2);
        leastNoise = shape.sampleType().isInteger() ? 0.5f : 0;
        hot = HotCells.among(map(sample(5), each -> HotCells.spikes(each.level(0))));
    }

    int[] sample(int most) {
        return frames.spread(most);
    }

    /** What a function makes of each of some frames. It may change the cells, and must not keep them. */
    <T> List<T> map(int[] chosen, Function<Pyramid, T> look) throws IOException {
        List<T> results = new ArrayList<>();
        frames.suit(job).runBatches("measuring", chosen.length, shape.byteCount(), (first, end, scratch, turn) -> {
            Pyramid levels = Objects.requireNonNullElseGet(idle.poll(), () -> new Pyramid(new CellGrid(frame)));
            List<T> batch = new ArrayList<>();
            for (int i = first; i < end; i++) {
                CellReader.read(frames, chosen[i], levels.renew(), scratch);
                hot.removeFrom(levels.level(0));
                batch.add(look.apply(levels));
            }
            idle.push(levels);
            turn.take();
            results.addAll(batch);
        });
        return results;
    }

    <T> T of(int one, Function<Pyramid, T> look) throws IOException {
        return map(new int[] {one}, look).get(0);
    }
}
