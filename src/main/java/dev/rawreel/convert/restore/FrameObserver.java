package dev.rawreel.convert.restore;

import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sweep;
import java.io.IOException;
import java.util.List;

/** Is shown the converted frames that are read to rebuild an original, and so need not read them itself. */
@FunctionalInterface
public interface FrameObserver {

    FrameObserver NONE = (frames, scratch, turn) -> {};

    /** Called on several threads at once. */
    void see(List<Sweep.Part> frames, Scratch scratch, Job.Turn turn) throws IOException;
}
