package dev.rawreel.format.esd;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.Axis;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata.SeriesAxis;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The dimension array, which follows the header and describes the series, not its elements.
 *
 * @param stored the array's bytes
 */
record Dimensions(List<SeriesAxis> axes, ByteBuffer stored) {

    static final int MOST = 64;
    private static final int NUMBERS_BYTES = Integer.BYTES + Element.AXIS_BYTES;

    static Dimensions read(ByteSource source, EsdHeader header, Optional<Charset> codePage) throws InputException {
        long count = Limits.check(source, header.dimensionCount().name(), header.get(header.dimensionCount()), MOST);
        List<SeriesAxis> axes = new ArrayList<>();
        long position = header.block().size();
        for (int i = 0; i < count; i++) {
            ByteBuffer numbers = source.read(position, NUMBERS_BYTES, "a dimension");
            byte[] description = text(source, position + NUMBERS_BYTES);
            position += NUMBERS_BYTES + Integer.BYTES + description.length;
            byte[] unit = text(source, position);
            position += Integer.BYTES + unit.length;
            axes.add(new SeriesAxis(
                    numbers.getInt(),
                    HeaderText.decode(description, codePage),
                    Element.getAxis(numbers, HeaderText.decode(unit, codePage))));
        }
        return new Dimensions(
                axes,
                source.read(header.block().size(), position - header.block().size(), "the dimensions"));
    }

    static Dimensions of(List<SeriesAxis> axes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (SeriesAxis axis : axes) {
            byte[] description = axis.description().getBytes(StandardCharsets.UTF_8);
            byte[] unit = axis.axis().unit().getBytes(StandardCharsets.UTF_8);
            ByteBuffer bytes = Buffers.allocate(NUMBERS_BYTES + 2 * Integer.BYTES + description.length + unit.length)
                    .putInt(axis.size());
            Element.putAxis(bytes, axis.axis());
            out.writeBytes(Buffers.toArray(bytes.putInt(description.length)
                    .put(description)
                    .putInt(unit.length)
                    .put(unit)));
        }
        return new Dimensions(axes, Buffers.wrap(out.toByteArray()));
    }

    /** The one dimension of frames that merely follow each other. */
    static Dimensions counting(int size) {
        return of(List.of(new SeriesAxis(size, "Number", Axis.INDEX)));
    }

    /** How many elements the dimensions address, if an ESD file can have that many. */
    OptionalInt product() {
        double product =
                axes.stream().mapToDouble(axis -> Math.max(0, axis.size())).reduce(1, (a, b) -> a * b);
        return axes.size() <= MOST && product <= Limits.FRAME_COUNT
                ? OptionalInt.of((int) product)
                : OptionalInt.empty();
    }

    List<Object> describe() {
        List<Object> dimensions = new ArrayList<>();
        for (SeriesAxis axis : axes) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("DimensionSize", axis.size());
            fields.put("CalibrationOffset", axis.axis().offset());
            fields.put("CalibrationDelta", axis.axis().delta());
            fields.put("CalibrationElement", axis.axis().element());
            fields.put("Description", axis.description());
            fields.put("Units", axis.axis().unit());
            dimensions.add(fields);
        }
        return dimensions;
    }

    private static byte[] text(ByteSource source, long position) throws InputException {
        long length = Limits.check(
                source,
                "the length of a dimension's text",
                source.read(position, Integer.BYTES, "a dimension").getInt(0),
                Limits.TEXT_BYTES);
        return source.readBytes(position + Integer.BYTES, length, "a dimension's text");
    }
}
