package dev.rawreel.format;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * What a format can hold. Conversions are planned, and their losses reported, from these declarations alone.
 *
 * @param timeResolution the step of a frame's time
 * @param earliestTime with {@code latestTime}, the range of a frame's time; for a format without times, {@link Instant#MAX}
 *     to {@link Instant#MIN}
 */
public record Capabilities(
        Set<SampleType> sampleTypes,
        Set<ColorLayout> colors,
        Set<Feature> features,
        Set<MetadataKey<?>> metadata,
        Duration timeResolution,
        Instant earliestTime,
        Instant latestTime) {

    /** The last instant of a clock that counts unsigned 32-bit seconds from 1970. */
    public static final Instant END_OF_UNIX_TIME = Instant.ofEpochSecond(0xFFFF_FFFFL, 999_999_999);

    /** The first instant of the year 1. */
    public static final Instant START_OF_YEAR_1 = Instant.ofEpochSecond(-62_135_596_800L);

    /** The last instant of the year 9999. */
    public static final Instant END_OF_YEAR_9999 = Instant.ofEpochSecond(253_402_300_799L, 999_999_999);

    /** Something that not every format has a place for. */
    public enum Feature {
        MANY_FRAMES,
        MIXED_SHAPES,
        /** Tells a spectrum from a picture of one row. */
        SPECTRA,
        /** Records that fewer bits are significant than a sample has. */
        BIT_DEPTH,
        FRAME_EXPOSURES,
        FRAME_NUMBERS,
        TIME_CODES,
        POSITIONS,
        CALIBRATIONS
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public boolean hasTimes() {
        return earliestTime.isBefore(latestTime);
    }

    /** The resolution as in {@code 100 ns}. */
    public String resolutionInWords() {
        long nanos = timeResolution.toNanos();
        if (nanos % 1000 != 0) {
            return nanos + " ns";
        }
        return nanos % 1_000_000_000 == 0 ? timeResolution.toSeconds() + " s" : nanos / 1000 + " us";
    }

    public boolean inRange(Instant time) {
        return !time.isBefore(earliestTime) && !time.isAfter(latestTime);
    }

    /** A time cut down to the resolution, or empty if it is out of range. */
    public Optional<Instant> storable(Instant time) {
        if (!inRange(time)) {
            return Optional.empty();
        }
        return Optional.of(Instant.ofEpochSecond(
                time.getEpochSecond(), time.getNano() - time.getNano() % timeResolution.toNanos()));
    }
}
