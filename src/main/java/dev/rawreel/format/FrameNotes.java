package dev.rawreel.format;

import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that the model knows about a frame, as lines of {@code key=value} in ASCII, for picture formats that have only a
 * comment to keep it in. The first line is {@code rawreel}; the syntax is that of Java properties.
 */
public record FrameNotes(Map<String, String> items) {

    public static final FrameNotes NONE = new FrameNotes(Map.of());

    private static final String MARK = "rawreel";

    /** Starts the key of a native field of the file that the frames came from. */
    private static final String SOURCE = "source.";

    private static final String SERIES_AXIS = "seriesAxis";

    /** What a format can hold that stores these types and keeps notes. */
    public static Capabilities capabilities(Set<SampleType> types, Feature... more) {
        Set<Feature> features = EnumSet.of(
                Feature.SPECTRA,
                Feature.BIT_DEPTH,
                Feature.FRAME_EXPOSURES,
                Feature.FRAME_NUMBERS,
                Feature.TIME_CODES,
                Feature.POSITIONS,
                Feature.CALIBRATIONS);
        Collections.addAll(features, more);
        return new Capabilities(
                types,
                EnumSet.allOf(ColorLayout.class),
                features,
                Stream.concat(MetadataText.keys().stream(), Stream.of(MetadataKey.SERIES_AXES))
                        .collect(Collectors.toUnmodifiableSet()),
                Duration.ofNanos(1),
                Capabilities.START_OF_YEAR_1,
                Capabilities.END_OF_YEAR_9999);
    }

    public static FrameNotes of(FrameShape shape, FrameInfo info, Metadata metadata) {
        Map<String, String> items = new TreeMap<>(MetadataText.format(metadata));
        List<SeriesAxis> axes = metadata.get(MetadataKey.SERIES_AXES).orElse(List.of());
        for (int i = 0; i < axes.size(); i++) {
            items.put(SERIES_AXIS + i, axes.get(i).size() + " " + axes.get(i).description());
            items.put(SERIES_AXIS + i + "Scale", format(axes.get(i).axis()));
        }
        if (shape.bitDepth() != shape.sampleType().bits()) {
            items.put("bitDepth", Integer.toString(shape.bitDepth()));
        }
        if (shape.color().isMosaic()) {
            items.put("color", shape.color().toString());
        }
        if (shape.oneDimensional()) {
            items.put("spectrum", "true");
        }
        info.time().ifPresent(time -> items.put("time", time.toString()));
        info.exposure().ifPresent(exposure -> items.put("frameExposure", Decimals.format(Decimals.seconds(exposure))));
        info.frameNumber().ifPresent(number -> items.put("frameNumber", number.toString()));
        info.timeCode().ifPresent(code -> items.put("timeCode", code));
        info.position()
                .ifPresent(position ->
                        items.put("position", Decimals.format(position.x()) + " " + Decimals.format(position.y())));
        info.calibration()
                .ifPresent(calibration ->
                        items.putAll(Map.of("axisX", format(calibration.x()), "axisY", format(calibration.y()))));
        return new FrameNotes(items);
    }

    /** Whether notes have a place for an item. */
    public static boolean holds(Item item) {
        return item.text().filter(text -> text.length() <= Character.MAX_VALUE).isPresent();
    }

    /** These notes with those items that they have a place for. */
    public FrameNotes with(List<Item> sourceItems) {
        Map<String, String> all = new TreeMap<>(items);
        sourceItems.stream()
                .filter(FrameNotes::holds)
                .forEach(item -> all.put(SOURCE + item.name(), item.text().orElseThrow()));
        return new FrameNotes(all);
    }

    /** Adds the items that came from another file. */
    public Inventory addTo(Inventory inventory) {
        items.forEach((key, value) -> {
            if (key.startsWith(SOURCE)) {
                inventory.add(key.substring(SOURCE.length()), value);
            }
        });
        return inventory;
    }

    /** Empty if the comment is not ours. */
    public static Optional<FrameNotes> parse(String comment) {
        if (!comment.equals(MARK) && !comment.startsWith(MARK + "\n")) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(comment.substring(MARK.length())));
        } catch (IOException | IllegalArgumentException badEscape) {
            return Optional.empty();
        }
        Map<String, String> items = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> items.put(key, properties.getProperty(key)));
        return Optional.of(new FrameNotes(items));
    }

    public String format() {
        StringBuilder text = new StringBuilder(MARK);
        items.forEach((key, value) ->
                text.append('\n').append(escape(key, "\\=: ")).append('=').append(escape(value, "\\")));
        return text.toString();
    }

    private static String escape(String plain, String special) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            boolean safe =
                    special.indexOf(c) < 0 && c <= '~' && (c > ' ' || (c == ' ' && i > 0 && i < plain.length() - 1));
            if (safe) {
                text.append(c);
            } else {
                text.append(
                        c == ' ' && special.contains(" ")
                                ? "\\ "
                                : "\\u" + HexFormat.of().toHexDigits(c));
            }
        }
        return text.toString();
    }

    private static String format(Axis axis) {
        return (Decimals.format(axis.offset()) + " " + Decimals.format(axis.delta()) + " " + axis.element() + " "
                        + axis.unit())
                .strip();
    }

    /** Adds to a stored shape what its format could not say. */
    public FrameShape refine(FrameShape stored) {
        int depth = number("bitDepth")
                .filter(bits -> stored.sampleType().isUnsigned() && bits >= 1 && bits <= stored.bitDepth())
                .map(Double::intValue)
                .orElse(stored.bitDepth());
        ColorLayout color = stored.color();
        for (ColorLayout mosaic : ColorLayout.values()) {
            color = stored.channels() == 1
                            && mosaic.isMosaic()
                            && mosaic.toString().equals(items.get("color"))
                    ? mosaic
                    : color;
        }
        return new FrameShape(
                stored.width(),
                stored.height(),
                stored.sampleType(),
                depth,
                color,
                stored.height() == 1 && items.containsKey("spectrum"));
    }

    public Metadata metadata() {
        List<SeriesAxis> axes = new ArrayList<>();
        for (String key = SERIES_AXIS + 0; items.containsKey(key); key = SERIES_AXIS + axes.size()) {
            List<String> words = words(key, 2);
            axes.add(new SeriesAxis(
                    (int) real(words.get(0)),
                    words.size() > 1 ? words.get(1) : "",
                    axis(key + "Scale").orElse(Axis.INDEX)));
        }
        return MetadataText.parse(items).with(MetadataKey.SERIES_AXES, axes.isEmpty() ? null : axes);
    }

    public FrameInfo info() {
        List<String> position = words("position", 2);
        Optional<Axis> x = axis("axisX");
        Optional<Axis> y = axis("axisY");
        return FrameInfo.EMPTY
                .withTime(Optional.ofNullable(items.get("time"))
                        .flatMap(MetadataText::time)
                        .orElse(null))
                .withExposure(
                        number("frameExposure").flatMap(Decimals::duration).orElse(null))
                .withFrameNumber(number("frameNumber").map(Double::longValue).orElse(null))
                .withTimeCode(items.get("timeCode"))
                .withPosition(position.size() == 2 ? new Position(real(position.get(0)), real(position.get(1))) : null)
                .withCalibration(x.isPresent() && y.isPresent() ? new Calibration(x.get(), y.get()) : null);
    }

    private Optional<Axis> axis(String key) {
        List<String> words = words(key, 4);
        return words.size() < 3
                ? Optional.empty()
                : Optional.of(new Axis(
                        real(words.get(0)),
                        real(words.get(1)),
                        (int) real(words.get(2)),
                        words.size() > 3 ? words.get(3) : ""));
    }

    private List<String> words(String key, int most) {
        return List.of(items.getOrDefault(key, "").split(" ", most));
    }

    private Optional<Double> number(String key) {
        return Optional.ofNullable(items.get(key)).flatMap(MetadataText::number);
    }

    private static double real(String word) {
        return MetadataText.number(word).orElse(Double.NaN);
    }
}
