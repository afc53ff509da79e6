package dev.rawreel.model;

import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/**
 * Names one item of {@link Metadata}. The constants here are all the keys there are.
 *
 * @param <T> the type of the item's value
 */
@SuppressWarnings("UnusedTypeParameter") // It is what makes Metadata.get type-safe.
public final class MetadataKey<T> {

    /** Who made the recording. */
    public static final MetadataKey<String> OBSERVER = new MetadataKey<>("observer");
    /** The camera or detector. */
    public static final MetadataKey<String> INSTRUMENT = new MetadataKey<>("instrument");
    /** The telescope, lens or microscope. */
    public static final MetadataKey<String> TELESCOPE = new MetadataKey<>("telescope");
    /** Free text. */
    public static final MetadataKey<String> DESCRIPTION = new MetadataKey<>("description");
    /** The optical filter. */
    public static final MetadataKey<String> FILTER = new MetadataKey<>("filter");
    /** The nominal rate in frames per second. Frame times, where present, are the better source. */
    public static final MetadataKey<Double> FRAME_RATE = new MetadataKey<>("frameRate");
    /** The nominal exposure of each frame. */
    public static final MetadataKey<Duration> EXPOSURE = new MetadataKey<>("exposure");
    /** The camera's gain setting, in the camera's own units. */
    public static final MetadataKey<Double> GAIN = new MetadataKey<>("gain");
    /** Electrons per count. */
    public static final MetadataKey<Double> ELECTRON_GAIN = new MetadataKey<>("electronGain");
    /** The sensor's temperature in degrees Celsius. */
    public static final MetadataKey<Double> TEMPERATURE = new MetadataKey<>("temperature");
    /** The size of a pixel on the sensor. */
    public static final MetadataKey<PixelSize> PIXEL_SIZE = new MetadataKey<>("pixelSize");
    /** When the recording began. */
    public static final MetadataKey<Instant> START_TIME = new MetadataKey<>("startTime");
    /** Local time minus UTC where the recording was made. */
    public static final MetadataKey<ZoneOffset> ZONE_OFFSET = new MetadataKey<>("zoneOffset");
    /** The dimensions of a scan, fastest first. */
    public static final MetadataKey<List<SeriesAxis>> SERIES_AXES = new MetadataKey<>("seriesAxes");

    static final List<MetadataKey<?>> ALL = List.of(
            OBSERVER,
            INSTRUMENT,
            TELESCOPE,
            DESCRIPTION,
            FILTER,
            FRAME_RATE,
            EXPOSURE,
            GAIN,
            ELECTRON_GAIN,
            TEMPERATURE,
            PIXEL_SIZE,
            START_TIME,
            ZONE_OFFSET,
            SERIES_AXES);

    private final String name;

    private MetadataKey(String name) {
        this.name = name;
    }

    /** {@return the name, such as {@code frameRate}} */
    @Override
    public String toString() {
        return name;
    }
}
