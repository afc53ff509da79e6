package dev.rawreel.synth;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.FrameSource;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SeriesAxis;
import dev.rawreel.model.TestPattern;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/**
 * A recording that is computed frame by frame.
 *
 * @param rate frames a second; frame i is taken i / rate seconds after {@code start}
 * @param clock cuts a time down to what the target holds
 * @param faults of these, it has the ones that lie in times and metadata
 */
public record Synthetic(
        TestPattern pattern,
        FrameShape shape,
        int frameCount,
        long seed,
        double rate,
        Instant start,
        Capabilities clock,
        Set<Damage> faults)
        implements FrameSource {
    private static final int CLOCK_STEP_FRAMES = 100;

    @Override
    public String name() {
        return "the " + pattern + " pattern";
    }

    @Override
    public Metadata metadata() {
        return Metadata.EMPTY
                .with(MetadataKey.FRAME_RATE, clock.metadata().contains(MetadataKey.FRAME_RATE) ? rate : null)
                .with(
                        MetadataKey.SERIES_AXES,
                        faults.contains(Damage.ABORTED_SERIES)
                                ? List.of(new SeriesAxis(2 * frameCount, "Number", Axis.INDEX))
                                : null);
    }

    @Override
    public FrameInfo info(int frame) {
        int ticks =
                faults.contains(Damage.CLOCK_STEP) && frame >= (frameCount + 1) / 2 ? frame - CLOCK_STEP_FRAMES : frame;
        Instant time = start.plusNanos(Math.round(ticks * 1e9 / rate));
        return FrameInfo.EMPTY.withTime(
                clock.storable(faults.contains(Damage.BAD_STAMP) && frame == 0 ? time.plus(Duration.ofDays(365)) : time)
                        .orElse(null));
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) {
        Dice own = new Dice(seed).branch(frame);
        switch (pattern) {
            case RAMP -> NumberPatterns.ramp(shape, frame, into);
            case NOISE -> NumberPatterns.noise(shape, own, into);
            case EXTREMES -> NumberPatterns.extremes(shape, frame, into);
            case CHART -> Sensor.expose(new Chart(shape, frame), shape, own, into);
            case STARS -> Sensor.expose(new Stars(shape, frame, new Dice(seed).branch(-1)), shape, own, into);
            case PLANET -> Sensor.expose(new Planet(shape, own.branch(-1)), shape, own, into);
        }
    }
}
