package dev.rawreel.view;

import dev.rawreel.Recording;
import dev.rawreel.model.Axis;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.SeriesAxis;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A recording's metadata and header as text, a field to a line. */
final class FieldText {
    private static final String INDENT = "    ";

    private FieldText() {}

    static String of(Recording recording) throws IOException {
        Map<Object, Object> metadata = new LinkedHashMap<>();
        recording
                .metadata()
                .keys()
                .forEach(key -> metadata.put(key, recording.metadata().get(key).orElseThrow()));
        return (lines(metadata, "") + "\n" + lines(recording.header(), "")).strip();
    }

    private static String lines(Map<?, ?> fields, String indent) {
        return fields.entrySet().stream()
                .map(field -> lines(indent + Widgets.plain(field.getKey()) + ": ", field.getValue(), indent + INDENT))
                .collect(Collectors.joining());
    }

    private static String lines(String label, Object value, String indent) {
        if (value instanceof Map<?, ?> nested) {
            return label + "\n" + lines(nested, indent);
        }
        if (value instanceof List<?> items
                && items.stream().anyMatch(item -> item instanceof Map || item instanceof SeriesAxis)) {
            return items.stream().map(item -> lines(label, item, indent)).collect(Collectors.joining());
        }
        return label + Widgets.plain(inWords(value)) + "\n";
    }

    private static Object inWords(Object value) {
        if (value instanceof Duration time) {
            return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + " s";
        }
        if (value instanceof PixelSize size) {
            return size.widthMicrons() + " x " + size.heightMicrons() + " µm";
        }
        if (value instanceof SeriesAxis series) {
            Axis axis = series.axis();
            return (series.description() + ", " + series.size() + " steps of " + axis.delta() + " " + axis.unit())
                    .strip();
        }
        return value;
    }
}
