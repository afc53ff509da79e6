package dev.rawreel.model;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file says about one frame besides its samples. Whatever the file does not say is empty. */
public final class FrameInfo {

    /** Says nothing. */
    public static final FrameInfo EMPTY = new FrameInfo(null, null, null, null, null, null);

    private final @Nullable Instant time;
    private final @Nullable Duration exposure;
    private final @Nullable Long frameNumber;
    private final @Nullable String timeCode;
    private final @Nullable Position position;
    private final @Nullable Calibration calibration;

    private FrameInfo(
            @Nullable Instant time,
            @Nullable Duration exposure,
            @Nullable Long frameNumber,
            @Nullable String timeCode,
            @Nullable Position position,
            @Nullable Calibration calibration) {
        this.time = time;
        this.exposure = exposure;
        this.frameNumber = frameNumber;
        this.timeCode = timeCode;
        this.position = position;
        this.calibration = calibration;
    }

    /** {@return when the frame was taken} */
    public Optional<Instant> time() {
        return Optional.ofNullable(time);
    }

    /** {@return how long the frame was exposed} */
    public Optional<Duration> exposure() {
        return Optional.ofNullable(exposure);
    }

    /** {@return the camera's number for the frame; 0 is the trigger, and earlier frames are negative} */
    public Optional<Long> frameNumber() {
        return Optional.ofNullable(frameNumber);
    }

    /** {@return the SMPTE time code as {@code HH:MM:SS:FF}, with a semicolon before FF if it drops frames} */
    public Optional<String> timeCode() {
        return Optional.ofNullable(timeCode);
    }

    /** {@return where on the specimen the frame was taken} */
    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }

    /** {@return the physical scale of the frame} */
    public Optional<Calibration> calibration() {
        return Optional.ofNullable(calibration);
    }

    /**
     * {@return a copy with another time}
     *
     * @param value the time, or null for none
     */
    public FrameInfo withTime(@Nullable Instant value) {
        return new FrameInfo(value, exposure, frameNumber, timeCode, position, calibration);
    }

    /**
     * {@return a copy with another exposure}
     *
     * @param value the exposure, or null for none
     */
    public FrameInfo withExposure(@Nullable Duration value) {
        return new FrameInfo(time, value, frameNumber, timeCode, position, calibration);
    }

    /**
     * {@return a copy with another frame number}
     *
     * @param value the number, or null for none
     */
    public FrameInfo withFrameNumber(@Nullable Long value) {
        return new FrameInfo(time, exposure, value, timeCode, position, calibration);
    }

    /**
     * {@return a copy with another time code}
     *
     * @param value the time code, or null for none
     */
    public FrameInfo withTimeCode(@Nullable String value) {
        return new FrameInfo(time, exposure, frameNumber, value, position, calibration);
    }

    /**
     * {@return a copy with another position}
     *
     * @param value the position, or null for none
     */
    public FrameInfo withPosition(@Nullable Position value) {
        return new FrameInfo(time, exposure, frameNumber, timeCode, value, calibration);
    }

    /**
     * {@return a copy with another calibration}
     *
     * @param value the calibration, or null for none
     */
    public FrameInfo withCalibration(@Nullable Calibration value) {
        return new FrameInfo(time, exposure, frameNumber, timeCode, position, value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameInfo info && parts().equals(info.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return parts().stream().flatMap(Optional::stream).toList().toString();
    }

    private List<Optional<?>> parts() {
        return List.of(time(), exposure(), frameNumber(), timeCode(), position(), calibration());
    }
}
