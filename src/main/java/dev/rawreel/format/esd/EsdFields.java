package dev.rawreel.format.esd;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldSyntax;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.RefusedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The calibrations and texts of an ESD file that a user can set: those of each dimension, and those of all elements. */
final class EsdFields {

    private static final int LONGEST_TEXT = 1024;
    private static final String DESCRIPTION = "Description";
    private static final String UNITS = "Units";

    /** The fields of an axis, as {@link Element#putAxis} stores them. */
    private static final List<Field> AXIS = List.of(
            new Field("CalibrationOffset", 0, Field.Type.F64, 1),
            new Field("CalibrationDelta", 8, Field.Type.F64, 1),
            new Field("CalibrationElement", 16, Field.Type.I32, 1));

    private EsdFields() {}

    static List<FieldRule> rules() {
        List<FieldRule> ofAxis = AXIS.stream().map(FieldSyntax::ruleFor).toList();
        List<FieldRule> ofDimension = new ArrayList<>(List.of(FieldRule.layout("DimensionSize", EsdHeader.SCAN)));
        ofDimension.addAll(ofAxis);
        ofDimension.addAll(List.of(FieldRule.text(DESCRIPTION, LONGEST_TEXT), FieldRule.text(UNITS, LONGEST_TEXT)));
        List<FieldRule> rules = EsdHeader.rules();
        for (int dimension = 0; dimension < Dimensions.MOST; dimension++) {
            for (FieldRule rule : ofDimension) {
                FieldRule named = rule.named(prefix(dimension) + rule.name());
                rules.add(dimension < 2 ? named : named.unlisted());
            }
        }
        for (String suffix : List.of("X", "Y")) {
            ofAxis.forEach(rule -> rules.add(rule.named(rule.name() + suffix)));
        }
        return rules;
    }

    /** Refuses the fields that a file does not have. */
    static void check(FieldValues given, Dimensions dimensions, boolean spectra) throws RefusedException {
        int count = dimensions.axes().size();
        for (String name : given.names()) {
            if (name.contains("[")
                    && IntStream.range(0, count).noneMatch(dimension -> name.startsWith(prefix(dimension)))) {
                throw FieldValues.refusal(
                        "the series has " + Plurals.count(count, "dimension") + ", so there is no " + name,
                        EsdHeader.SCAN.converting());
            }
            if (spectra && name.endsWith("Y")) {
                throw FieldValues.refusal("spectra have one axis, so there is no " + name, "");
            }
        }
    }

    static Dimensions apply(FieldValues given, Dimensions dimensions) {
        List<SeriesAxis> axes = new ArrayList<>();
        for (SeriesAxis axis : dimensions.axes()) {
            String prefix = prefix(axes.size());
            axes.add(new SeriesAxis(
                    axis.size(),
                    given.text(prefix + DESCRIPTION).orElse(axis.description()),
                    apply(
                            given,
                            name -> prefix + name,
                            axis.axis(),
                            given.text(prefix + UNITS).orElse(axis.axis().unit()))));
        }
        return axes.equals(dimensions.axes()) ? dimensions : Dimensions.of(axes);
    }

    static Map<String, Object> describe(Calibration scale, boolean spectrum) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String suffix : spectrum ? List.of("X") : List.of("X", "Y")) {
            Axis axis = suffix.equals("X") ? scale.x() : scale.y();
            List<Number> values = List.of(axis.offset(), axis.delta(), axis.element());
            for (int i = 0; i < values.size(); i++) {
                fields.put(AXIS.get(i).name() + suffix, values.get(i));
            }
        }
        return fields;
    }

    static Calibration apply(FieldValues given, Calibration scale) {
        return given.names().isEmpty()
                ? scale
                : new Calibration(
                        apply(given, name -> name + "X", scale.x(), scale.x().unit()),
                        apply(given, name -> name + "Y", scale.y(), scale.y().unit()));
    }

    private static Axis apply(FieldValues given, UnaryOperator<String> naming, Axis axis, String unit) {
        ByteBuffer stored = Buffers.allocate(Element.AXIS_BYTES);
        Element.putAxis(stored, axis);
        AXIS.forEach(
                field -> given.bytes(naming.apply(field.name())).ifPresent(bytes -> stored.put(field.offset(), bytes)));
        return Element.getAxis(stored.rewind(), unit);
    }

    private static String prefix(int dimension) {
        return "Dimensions[" + dimension + "].";
    }
}
