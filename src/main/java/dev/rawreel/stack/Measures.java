package dev.rawreel.stack;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Measurement;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What has been measured of some frames, so that another choice among them reads none again. Each call must give those frames. */
public final class Measures {

    private boolean searched;
    private Optional<Survey> planet = Optional.empty();
    private Optional<Survey> surface = Optional.empty();

    /** Empty unless some frame has a whole planet, or any other subject against the sky. */
    public synchronized Optional<Survey> planet(FrameSource frames, Job job) throws IOException {
        if (!searched) {
            Pass pass = new Pass(frames, job);
            Optional<Reference> reference = new MeanFrame(pass).ofPlanet();
            if (reference.isPresent()) {
                planet = Optional.of(Survey.of(reference.orElseThrow(), pass)).filter(Survey::hasSkyAllRound);
            }
            searched = true;
        }
        return planet;
    }

    public synchronized Survey surface(FrameSource frames, Job job) throws IOException {
        if (surface.isEmpty()) {
            Pass pass = new Pass(frames, job);
            surface = Optional.of(Survey.of(new MeanFrame(pass).ofSurface(), pass));
        }
        return surface.orElseThrow();
    }

    /** Those of the planet if there is one, and otherwise of the frames as a surface. */
    public List<Measurement> ratings(FrameSource frames, Job job) throws IOException {
        return (planet(frames, job).isPresent() ? planet.orElseThrow() : surface(frames, job)).ratings();
    }
}
