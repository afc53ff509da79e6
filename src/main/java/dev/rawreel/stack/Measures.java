package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Measurement;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has been measured of some frames, so that another choice among them reads none again. Each call must give those frames. */
public final class Measures {

    private boolean searched;
    private Optional<Survey> planet = Optional.empty();
    private @Nullable Survey surface;

    /** Empty unless some frame has a whole planet, or any other subject against the sky. */
    public synchronized Optional<Survey> planet(FrameSource frames, Job job) throws IOException {
        if (!searched) {
            planet = Survey.ofPlanet(frames, job);
            searched = true;
        }
        return planet;
    }

    public synchronized Survey surface(FrameSource frames, Job job) throws IOException {
        if (surface == null) {
            surface = Survey.ofSurface(frames, job);
        }
        return surface;
    }

    /** Those of the planet if there is one, and otherwise of the frames as a surface. */
    public List<Measurement> ratings(FrameSource frames, Job job) throws IOException {
        Optional<Survey> found = planet(frames, job);
        return (found.isPresent() ? found.get() : surface(frames, job)).ratings();
    }
}
