package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The tags of one page, as the library reads them. */
record TiffTags(Directory directory) {

    static final int UNSIGNED = 1;

    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int COMPLEX = 6;
    private static final int LONGEST_LIST_SHOWN = 16;

    static TiffTags read(ByteSource source, PageStream page) throws InputException {
        try (page) {
            return new TiffTags(new TIFFReader().read(page));
        } catch (IOException | RuntimeException e) {
            throw new InputException(source.name() + ": a TIFF directory is damaged: " + Failures.describe(e), e);
        }
    }

    static int sampleFormat(SampleType type) {
        if (type.isInteger()) {
            return type.isUnsigned() ? UNSIGNED : SIGNED;
        }
        return type.isComplex() ? COMPLEX : FLOAT;
    }

    /** All values of a numeric tag; none if it is absent. Unsigned ones come from the library already widened. */
    long[] numbers(int tag) {
        Entry entry = directory.getEntryById(tag);
        Object value = entry == null ? null : entry.getValue();
        if (value instanceof Number number) {
            return new long[] {number.longValue()};
        }
        if (value == null || !value.getClass().isArray()) {
            return new long[0];
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToLong(i -> Array.get(value, i) instanceof Number number ? number.longValue() : -1)
                .toArray();
    }

    long number(int tag, long absent) {
        long[] numbers = numbers(tag);
        return numbers.length == 0 ? absent : numbers[0];
    }

    String description() {
        Entry entry = directory.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
        return entry != null && entry.getValue() instanceof String text ? text.strip() : "";
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Entry entry : directory) {
            String name = Objects.requireNonNullElse(entry.getFieldName(), "Tag" + entry.getIdentifier());
            Object value = entry.getValue();
            if (value instanceof String || value instanceof Number) {
                fields.put(name, value instanceof Number number ? number.doubleValue() : value);
            } else if (entry.getIdentifier() instanceof Integer tag) {
                long[] numbers = numbers(tag);
                fields.put(
                        name,
                        numbers.length <= LONGEST_LIST_SHOWN
                                ? Arrays.stream(numbers).boxed().toList()
                                : numbers.length + " values");
            }
        }
        return fields;
    }
}
