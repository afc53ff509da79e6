package dev.rawreel.synth;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.TestPattern;
import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * A recording that is computed frame by frame.
 *
 * @param rate frames a second; frame i is taken i / rate seconds after {@code start}
 * @param clock cuts a time down to what the target holds
 */
public record Synthetic(
        TestPattern pattern,
        FrameShape shape,
        int frameCount,
        long seed,
        double rate,
        Instant start,
        Capabilities clock)
        implements FrameSource {

    @Override
    public String name() {
        return "the " + pattern + " pattern";
    }

    @Override
    public Metadata metadata() {
        return Metadata.EMPTY.with(
                MetadataKey.FRAME_RATE, clock.metadata().contains(MetadataKey.FRAME_RATE) ? rate : null);
    }

    @Override
    public FrameInfo info(int frame) {
        return FrameInfo.EMPTY.withTime(
                clock.storable(start.plusNanos(Math.round(frame * 1e9 / rate))).orElse(null));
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
