package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Measurement;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been measured of some frames, so that another choice among them reads none again. Each call must give those frames. */
public final class Measures {
    private @Nullable Survey survey;
    private @Nullable List<Measurement> ratings;
    private @Nullable Drift drift;

    public synchronized Survey survey(FrameSource frames, Job job) throws IOException {
        if (survey == null) {
            survey = Survey.of(frames, job);
        }
        return survey;
    }

    public synchronized List<Measurement> ratings(FrameSource frames, Job job) throws IOException {
        if (ratings == null) {
            ratings = survey(frames, job).ratings(frames, job);
        }
        return ratings;
    }

    public synchronized Drift drift(FrameSource frames, Job job) throws IOException {
        if (drift == null) {
            drift = Drift.of(frames, job);
        }
        return drift;
    }
}
