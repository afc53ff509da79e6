package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Goes through the frames of a recording on a job's threads. */
final class Pass {
    private final FrameSource frames;
    private final Job job;

    /** Each thread keeps its largest grid. */
    private final Map<Thread, float[]> grids = new ConcurrentHashMap<>();

    @FunctionalInterface
    interface Look {
        /** The index is the frame's place among the chosen ones. */
        void at(int index, CellReader cells) throws IOException;
    }

    Pass(FrameSource frames, Job job) throws RefusedException {
        FrameShape shape = frames.shape();
        if (!frames.isUniform()
                || shape.sampleType().isComplex()
                || Math.min(shape.width(), shape.height()) < Survey.SMALLEST_SIDE) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "its " + (frames.isUniform() ? shape + " frames" : "frames of several shapes")
                            + " cannot be measured; that takes real samples in one size of at least 8x8");
        }
        this.frames = frames;
        this.job = job;
    }

    int[] allFrames() {
        return IntStream.range(0, frames.frameCount()).toArray();
    }

    /** An array of at least a length, which this thread gets again for its next frame. */
    float[] room(int length) {
        return grids.compute(
                Thread.currentThread(),
                (thread, old) -> old != null && old.length >= length ? old : new float[length + length / 8]);
    }

    void over(int[] chosen, Look look) throws IOException {
        int frameBytes = frames.shape().byteCount();
        frames.suit(job).runBatches("measuring", chosen.length, frameBytes, (first, end, scratch, turn) -> {
            for (int i = first; i < end; i++) {
                int frame = chosen[i];
                boolean byRows = frames.hasRowAccess(frame) && frameBytes > Buffers.PIECE_BYTES;
                try (Scratch.Loan whole = scratch.borrow(byRows ? 0 : frameBytes)) {
                    if (!byRows) {
                        frames.readSamples(frame, whole.buffer(), scratch);
                    }
                    look.at(i, new CellReader(frames, frame, byRows ? null : whole.buffer(), scratch));
                }
            }
        });
    }
}
