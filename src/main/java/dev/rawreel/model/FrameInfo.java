package dev.rawreel.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a file says about one frame besides its samples. Whatever the file does not say is empty. */
public final class FrameInfo {

    /** Says nothing. */
    public static final FrameInfo EMPTY = new FrameInfo(null, null, null, null, null, null, Map.of());

    private final @Nullable Instant time;
    private final @Nullable Duration exposure;
    private final @Nullable Long frameNumber;
    private final @Nullable String timeCode;
    private final @Nullable Position position;
    private final @Nullable Calibration calibration;
    private final Map<String, String> fields;

    private FrameInfo(
            @Nullable Instant time,
            @Nullable Duration exposure,
            @Nullable Long frameNumber,
            @Nullable String timeCode,
            @Nullable Position position,
            @Nullable Calibration calibration,
            Map<String, String> fields) {
        this.time = time;
        this.exposure = exposure;
        this.frameNumber = frameNumber;
        this.timeCode = timeCode;
        this.position = position;
        this.calibration = calibration;
        this.fields = fields;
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
     * {@return the native fields that only this frame's format has a place for, by name} A CINE frame can have
     * {@code annotation}, {@code rangeData}, {@code binarySignals}, {@code analogSignals}, {@code timeCodeUserBits},
     * {@code irigSynchronized} and {@code eventInputOpen}; {@code FileFormat.fields()} gives the form of each.
     */
    public Map<String, String> fields() {
        return fields;
    }

    /**
     * {@return a copy with another time}
     *
     * @param value the time, or null for none
     */
    public FrameInfo withTime(@Nullable Instant value) {
        return new FrameInfo(value, exposure, frameNumber, timeCode, position, calibration, fields);
    }

    /**
     * {@return a copy with another exposure}
     *
     * @param value the exposure, or null for none
     */
    public FrameInfo withExposure(@Nullable Duration value) {
        return new FrameInfo(time, value, frameNumber, timeCode, position, calibration, fields);
    }

    /**
     * {@return a copy with another frame number}
     *
     * @param value the number, or null for none
     */
    public FrameInfo withFrameNumber(@Nullable Long value) {
        return new FrameInfo(time, exposure, value, timeCode, position, calibration, fields);
    }

    /**
     * {@return a copy with another time code}
     *
     * @param value the time code, or null for none
     */
    public FrameInfo withTimeCode(@Nullable String value) {
        return new FrameInfo(time, exposure, frameNumber, value, position, calibration, fields);
    }

    /**
     * {@return a copy with another position}
     *
     * @param value the position, or null for none
     */
    public FrameInfo withPosition(@Nullable Position value) {
        return new FrameInfo(time, exposure, frameNumber, timeCode, value, calibration, fields);
    }

    /**
     * {@return a copy with another calibration}
     *
     * @param value the calibration, or null for none
     */
    public FrameInfo withCalibration(@Nullable Calibration value) {
        return new FrameInfo(time, exposure, frameNumber, timeCode, position, value, fields);
    }

    /**
     * {@return a copy with a native field set or removed} A writer names the fields that it cannot store as lost.
     *
     * @param name one of those that {@link #fields} describes
     * @param value its value, or null for none
     */
    public FrameInfo withField(String name, @Nullable String value) {
        SortedMap<String, String> changed = new TreeMap<>(fields);
        changed.compute(name, (any, old) -> value);
        return new FrameInfo(
                time,
                exposure,
                frameNumber,
                timeCode,
                position,
                calibration,
                Collections.unmodifiableSortedMap(changed));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameInfo info && parts().equals(info.parts()) && fields.equals(info.fields);
    }

    @Override
    public int hashCode() {
        return parts().hashCode() + fields.hashCode();
    }

    @Override
    public String toString() {
        return parts().stream().flatMap(Optional::stream).toList().toString();
    }

    private List<Optional<?>> parts() {
        return List.of(time(), exposure(), frameNumber(), timeCode(), position(), calibration());
    }

    /**
     * Where on the specimen a frame was taken.
     *
     * @param x metres
     * @param y metres
     */
    public record Position(double x, double y) {}

    /**
     * The physical scale of a frame.
     *
     * @param x the axis along a row, indexed from the left
     * @param y the axis across the rows, indexed from the <em>bottom</em> row, since microscopes let Y point up;
     *     {@link Axis#INDEX} for a spectrum
     */
    public record Calibration(Axis x, Axis y) {}
}
