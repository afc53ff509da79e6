package dev.rawreel.format.tiff;

import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The lines at the start of a description from which ImageJ and tifffile take a stack's unit, interval and dimensions. */
record ImageJHeader(Map<String, String> values) {
    private static final String START = "ImageJ=";

    /** The oldest version that the readers accept. */
    private static final String VERSION = "1.11a";

    private static final double NEARLY_ZERO = 1e-12;

    private static final String NOTES = "\nrawreel";

    /** The stack's dimensions, fastest first, with what the model calls them. */
    private static final List<String> DIMENSIONS = List.of("channels", "slices", "frames");

    private static final List<String> AXIS_NAMES = List.of("Channel", "Slice", "Time");

    /** The lines that a new header says in its own way, or that say what ImageJ assumes anyway. */
    private static final Pattern RESTATED = Pattern.compile(
            "(ImageJ|images|channels|slices|frames|hyperstack|[yzt]?unit|[xy]origin|inverty|spacing|finterval)=.*"
                    + "|mode=gray(scale)?|loop=false");

    private static final Map<String, Double> SECONDS =
            Map.of("sec", 1.0, "s", 1.0, "ms", 1e-3, "msec", 1e-3, "min", 60.0);

    static Optional<ImageJHeader> parse(String description) {
        if (!description.startsWith(START)) {
            return Optional.empty();
        }
        Map<String, String> values = new LinkedHashMap<>();
        description
                .lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> values.putIfAbsent(parts[0], parts[1].strip()));
        return Optional.of(new ImageJHeader(values));
    }

    /** The header of a page. HyperSpy gives ImageJ one unit for all axes, and the true ones in DigitalMicrograph's tags. */
    static Optional<ImageJHeader> of(TiffTags tags) {
        Map<String, String> units = new LinkedHashMap<>();
        List<String> keys = List.of("unit", "yunit", "zunit");
        for (int i = 0; i < keys.size() && tags.notes().isEmpty(); i++) {
            String key = keys.get(i);
            // They are in Latin-1.
            tags.entry(StackScale.UNITS + i)
                    .filter(entry -> entry.text().isPresent())
                    .ifPresent(unit ->
                            units.put(key, HeaderText.decode(unit.bytes()).trim()));
        }
        return parse(tags.description()).map(lines -> lines.with(units));
    }

    /** The header in one of our descriptions, without the notes. */
    static Optional<ImageJHeader> before(String description) {
        return parse(description.substring(
                0, description.length() - notesIn(description).length()));
    }

    /** What follows the header in one of our descriptions; any other description as it is. */
    static String notesIn(String description) {
        return description.startsWith(START) && description.contains(NOTES)
                ? description.substring(description.indexOf(NOTES) + 1)
                : description;
    }

    /** It never gives a count of images, since ImageJ would then take the pages' samples to follow each other without a gap. */
    static ImageJHeader of(StackScale scale, int frames) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("ImageJ", VERSION);
        List<SeriesAxis> scan = scale.scan();
        boolean named = scan.stream().allMatch(axis -> AXIS_NAMES.contains(axis.description()))
                && scan.stream().map(SeriesAxis::description).distinct().count() == scan.size();
        if (scan.isEmpty() || scan.size() > DIMENSIONS.size()) {
            values.put(scale.interval().isPresent() ? "frames" : "slices", Integer.toString(frames));
        } else {
            for (int i = 0; i < scan.size(); i++) {
                int dimension = named
                        ? AXIS_NAMES.indexOf(scan.get(i).description())
                        : i + (scan.size() < DIMENSIONS.size() ? 1 : 0);
                values.put(
                        DIMENSIONS.get(dimension), Integer.toString(scan.get(i).size()));
            }
            values.put("hyperstack", "true");
        }
        PageScale page = scale.page();
        page.resolved().ifPresent(x -> {
            values.put("unit", ImageJUnits.spelling(x.unit()));
            page.y()
                    .filter(y -> !page.hasOneUnit())
                    .ifPresent(y -> values.put("yunit", ImageJUnits.spelling(y.unit())));
            if (page.columnOfZero() != 0) {
                values.put("xorigin", Decimals.format(page.columnOfZero()));
            }
            // ImageJ takes an upward axis with the origin 0 to start in the bottom row.
            page.rowOfZero().ifPresent(row -> {
                values.put("yorigin", Decimals.format(row == 0 && page.upward() ? NEARLY_ZERO : row));
                if (page.upward()) {
                    values.put("inverty", "true");
                }
            });
        });
        scale.depth()
                .flatMap(depth -> page.resolved().flatMap(x -> depth.in(x.unit())))
                .ifPresent(depth -> values.put("spacing", Decimals.format(depth.step())));
        scale.interval().ifPresent(seconds -> values.put("finterval", Decimals.format(seconds)));
        return new ImageJHeader(values);
    }

    /** ImageJ looks for two of its keys anywhere in the text, so the notes spell those with an escape. */
    String format(FrameNotes notes) {
        StringBuilder text = new StringBuilder();
        values.forEach(
                (key, value) -> text.append(key).append('=').append(value).append('\n'));
        return text + notes.format().replace("images=", "image\\u0073=").replace("order=", "orde\\u0072=");
    }

    /** The lines that turn samples into measured values: a function, its coefficients and a unit. */
    Map<String, String> valueCalibration() {
        Map<String, String> lines = new LinkedHashMap<>(values);
        lines.keySet().removeIf(key -> !key.matches("cf|c\\d+|vunit|zeroclip"));
        return lines;
    }

    ImageJHeader with(Map<String, String> lines) {
        Map<String, String> all = new LinkedHashMap<>(values);
        all.putAll(lines);
        return new ImageJHeader(all);
    }

    /** Whether these lines tell ImageJ more than the count of pictures. */
    boolean saysAnything() {
        return !Set.of("ImageJ", "images").containsAll(values.keySet());
    }

    /** Whether a new header, with a page's scale, tells ImageJ all that these lines do. The value calibration is judged apart. */
    boolean isRestatedBy(ImageJHeader written, PageScale page) {
        boolean scaled = length(1, "unit").isPresent() || length(1, "yunit").isPresent();
        return (!scaled || (written.values.containsKey("unit") && page.y().isPresent()))
                && keepsStep("slices", "spacing", written)
                && keepsStep("frames", "finterval", written)
                && values.entrySet().stream()
                        .allMatch(line -> valueCalibration().containsKey(line.getKey())
                                || RESTATED.matcher(line.getKey() + "=" + line.getValue())
                                        .matches());
    }

    private boolean keepsStep(String count, String step, ImageJHeader written) {
        return number(count).orElse(1.0) <= 1 || number(step).orElse(0.0) == 0 || written.values.containsKey(step);
    }

    long images() {
        return number("images").orElse(0.0).longValue();
    }

    /** The scale of a frame whose pixels have these sizes in the header's units. An offset other than 0 wins over the origin. */
    Optional<Calibration> calibration(double width, double tall, double left, double top, int height) {
        Axis x = width > 0 && Double.isFinite(width) ? length(width, "unit").orElse(null) : null;
        Axis y = tall > 0 && Double.isFinite(tall) ? length(tall, "yunit").orElse(null) : null;
        if (x == null || y == null) {
            return Optional.empty();
        }
        double column = number("xorigin").orElse(0.0);
        double row = number("yorigin").orElse(0.0);
        // The model counts rows from the bottom.
        double rise = "true".equals(values.get("inverty")) ? y.delta() : -y.delta();
        return Optional.of(new Calibration(
                new Axis(
                        left == 0
                                ? 0 - column * x.delta()
                                : length(left, "unit").orElseThrow().delta(),
                        x.delta(),
                        0,
                        x.unit()),
                top != 0
                        ? new Axis(length(top, "yunit").orElseThrow().delta(), -y.delta(), height - 1, y.unit())
                        : row == 0 ? y : new Axis(row * rise, rise, height - 1, y.unit())));
    }

    Metadata metadata(int frames) {
        Optional<Double> interval = number("finterval")
                .map(value -> value * SECONDS.getOrDefault(values.getOrDefault("tunit", "s"), 0.0))
                .filter(value -> value > 0);
        List<Axis> scales = List.of(
                Axis.INDEX,
                number("spacing").flatMap(step -> length(step, "zunit")).orElse(Axis.INDEX),
                interval.map(value -> new Axis(0, value, 0, "s")).orElse(Axis.INDEX));
        List<SeriesAxis> axes = new ArrayList<>();
        for (int i = 0; i < DIMENSIONS.size(); i++) {
            // Pages that no line counts are slices, as in ImageJ.
            boolean uncounted = i == 1
                    && !scales.get(i).equals(Axis.INDEX)
                    && DIMENSIONS.stream().noneMatch(values::containsKey);
            int size =
                    uncounted ? frames : number(DIMENSIONS.get(i)).orElse(1.0).intValue();
            if (size > 1) {
                axes.add(new SeriesAxis(size, AXIS_NAMES.get(i), scales.get(i)));
            }
        }
        boolean onlyTime =
                axes.isEmpty() || (axes.size() == 1 && axes.get(0).description().equals("Time"));
        return onlyTime
                ? Metadata.EMPTY.with(
                        MetadataKey.FRAME_RATE,
                        interval.filter(any -> frames > 1)
                                .map(value -> 1 / value)
                                .filter(Double::isFinite)
                                .orElse(null))
                : Metadata.EMPTY.with(MetadataKey.SERIES_AXES, axes);
    }

    /** An axis that has no unit of its own has that of X. */
    private Optional<Axis> length(double step, String unitKey) {
        return ImageJUnits.axis(step, values.getOrDefault(unitKey, values.getOrDefault("unit", "")));
    }

    private Optional<Double> number(String key) {
        return Decimals.parse(values.getOrDefault(key, ""));
    }
}
