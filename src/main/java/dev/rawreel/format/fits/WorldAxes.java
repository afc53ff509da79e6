package dev.rawreel.format.fits;

import dev.rawreel.format.Units;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.SeriesAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Calibration and series axes as linear world coordinates. Another program's give a calibration if they are plain. */
final class WorldAxes {
    static final Pattern KEYWORDS = Pattern.compile("WCSNAME|(RAWUNIT|CTYPE|CNAME|CUNIT|CRPIX|CRVAL|CDELT)\\d");
    static final String SCAN = "SCAN";

    private static final String NAME = "rawreel";

    /** The units that the standard spells otherwise. */
    private static final Map<String, String> SPELLINGS = Map.of("1/m", "m-1", "meters", "m");

    /** What turns, skews or bends the picture's axes. */
    private static final Pattern NOT_PLAIN = Pattern.compile("CROTA[12]|(CD|PC|PV)\\d+_\\d+|(CD|PC)00\\d00\\d");

    private WorldAxes() {}

    static boolean areOurs(FitsHeader header) {
        return header.text("WCSNAME").equals(NAME);
    }

    static boolean canState(Axis axis) {
        return Double.isFinite(axis.offset()) && Double.isFinite(axis.delta()) && axis.delta() != 0;
    }

    static void put(Calibration calibration, FrameShape shape, boolean bottomUp, Map<String, Object> cards) {
        put(1, calibration.x().unit().equals("eV") ? "ENERGY" : "X", calibration.x(), cards);
        if (!shape.oneDimensional()) {
            put(2, "Y", bottomUp ? calibration.y() : reversed(calibration.y(), shape), cards);
        }
    }

    static void put(List<SeriesAxis> scan, int firstAxis, Map<String, Object> cards) {
        for (int i = 0; i < scan.size(); i++) {
            put(firstAxis + i, SCAN, scan.get(i).axis(), cards);
            cards.put("CNAME" + (firstAxis + i), scan.get(i).description());
        }
    }

    static Optional<Calibration> calibration(FitsHeader header, FrameShape shape, boolean bottomUp) {
        if (!areOurs(header)) {
            Optional<Axis> down = shape.height() == 1
                    ? Optional.of(Axis.INDEX)
                    : plainAxis(header, 2).map(axis -> bottomUp ? axis : reversed(axis, shape));
            return plainAxis(header, 1).flatMap(x -> down.map(y -> new Calibration(x, y)));
        }
        if (header.text("CTYPE1").isEmpty()) {
            return Optional.empty();
        }
        Axis y = bottomUp ? axis(header, 2) : reversed(axis(header, 2), shape);
        return Optional.of(
                new Calibration(axis(header, 1), header.text("CTYPE2").equals("Y") ? y : Axis.INDEX));
    }

    /** The axes that count frames, from one on. Other programs' are given only where there are several, for their sizes. */
    static List<SeriesAxis> scan(FitsHeader header, long[] sizes, int firstAxis) {
        List<SeriesAxis> axes = new ArrayList<>();
        boolean ours = areOurs(header) && header.text("CTYPE" + firstAxis).equals(SCAN);
        for (int n = firstAxis; n <= sizes.length; n++) {
            axes.add(new SeriesAxis(
                    (int) sizes[n - 1],
                    header.text((ours ? "CNAME" : "CTYPE") + n),
                    ours ? axis(header, n) : Axis.INDEX));
        }
        return ours || axes.stream().filter(axis -> axis.size() > 1).count() > 1 ? axes : List.of();
    }

    private static void put(int n, String type, Axis axis, Map<String, Object> cards) {
        cards.put("WCSNAME", NAME);
        cards.put("CTYPE" + n, type);
        cards.put("CUNIT" + n, SPELLINGS.getOrDefault(axis.unit(), axis.unit()));
        if (SPELLINGS.containsKey(axis.unit())) {
            cards.put("RAWUNIT" + n, axis.unit());
        }
        cards.put("CRPIX" + n, axis.element() + 1L);
        cards.put("CRVAL" + n, axis.offset());
        cards.put("CDELT" + n, axis.delta());
    }

    private static Axis axis(FitsHeader header, int n) {
        return new Axis(
                header.number("CRVAL" + n).orElse(0.0),
                header.number("CDELT" + n).orElse(1.0),
                (int) (header.integer("CRPIX" + n, 1) - 1),
                header.text((header.cards().containsKey("RAWUNIT" + n) ? "RAWUNIT" : "CUNIT") + n));
    }

    /** Another program's axis, if it is linear and in a length, an inverse length or an energy. */
    private static Optional<Axis> plainAxis(FitsHeader header, int n) {
        // CD holds the whole step and overrules CDELT, which PC only multiplies.
        Optional<Double> factor = diagonal(header, "PC", n);
        double step = diagonal(header, "CD", n)
                .orElse(header.number("CDELT" + n).orElse(factor.isPresent() ? 1.0 : 0.0) * factor.orElse(1.0));
        double start = header.number("CRVAL" + n).orElse(0.0)
                + (1 - header.number("CRPIX" + n).orElse(0.0)) * step;
        // A type of the form WAVE-LOG names an algorithm.
        boolean linear = !header.text("CTYPE" + n).matches(".{4}-.+")
                && header.number("DC-FLAG").orElse(0.0) == 0
                && header.cards().keySet().stream()
                        .filter(NOT_PLAIN.asMatchPredicate())
                        .allMatch(key -> key.matches("(CD|PC)0*(\\d)[_0]+\\2")
                                || header.number(key).equals(Optional.of(0.0)));
        return Optional.of(Units.toBase(new Axis(start, step, 0, header.text("CUNIT" + n))))
                .filter(axis -> linear && canState(axis) && Units.BASE.contains(axis.unit()));
    }

    private static Optional<Double> diagonal(FitsHeader header, String matrix, int n) {
        return header.number(matrix + n + "_" + n).or(() -> header.number(matrix + "00" + n + "00" + n));
    }

    /** Whether a card says no more than the calibration that was read for frames of a shape. */
    static boolean isCalibration(String keyword, Object value, FrameShape shape) {
        String n = shape.height() == 1 ? "1" : "[12]";
        return keyword.matches("(CRPIX|CRVAL|CDELT|CUNIT|CROTA|(CD|PC)(" + n + "_|00" + n + "00))" + n)
                || (keyword.matches("CTYPE" + n) && value.toString().matches("(?i)ENER(GY)?|LINEAR|[XY]?"));
    }

    private static Axis reversed(Axis axis, FrameShape shape) {
        return new Axis(axis.offset(), -axis.delta(), shape.height() - 1 - axis.element(), axis.unit());
    }
}
