package dev.rawreel.convert.compare;

import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Listener;
import java.io.IOException;
import java.util.Map;

/** SHA-256 over decoded samples, which is the same for the same frames in any format. */
public final class PixelHash {

    private PixelHash() {}

    public static String of(FrameSource frames, Job job) throws IOException {
        Sha256 hash = new Sha256();
        int largest = frames.largestFrameBytes();
        frames.suit(job).runBatches("hashing", frames.frameCount(), largest, (first, end, scratch, turn) -> {
            try (Scratch.Loan batch = scratch.borrow((end - first) * largest)) {
                for (int frame = first; frame < end; frame++) {
                    frames.readSamples(
                            frame,
                            Buffers.next(batch.buffer(), frames.shape(frame).byteCount()),
                            scratch);
                }
                turn.take();
                hash.write(batch.buffer().flip());
            }
        });
        return hash.finish();
    }

    public static void ofEach(FrameSource frames, Job job, Listener<Map.Entry<Integer, String>> listener)
            throws IOException {
        frames.suit(job).run(frames.frameCount(), frames.largestFrameBytes(), (frame, scratch, turn) -> {
            Sha256 hash = new Sha256();
            try (Scratch.Loan samples = scratch.borrow(frames.shape(frame).byteCount())) {
                frames.readSamples(frame, samples.buffer(), scratch);
                hash.write(samples.buffer());
            }
            turn.take();
            listener.accept(Map.entry(SoundFrames.listedIndex(frames, frame), hash.finish()));
        });
    }
}
