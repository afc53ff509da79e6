package dev.rawreel.format.tiff;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
            throw new InputException(source.name() + ": a TIFF directory is damaged", e);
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

    Optional<FrameNotes> notes() {
        return FrameNotes.parse(ImageJHeader.notesIn(description()));
    }

    double real(int tag) {
        Entry entry = directory.getEntryById(tag);
        return entry != null && entry.getValue() instanceof Number number ? number.doubleValue() : 0;
    }

    boolean hasNoResolution() {
        return real(TIFF.TAG_X_RESOLUTION) == 1
                && real(TIFF.TAG_Y_RESOLUTION) == 1
                && number(TIFF.TAG_RESOLUTION_UNIT, 1) == 1;
    }

    /** Whether grey values are to be shown inverted or through a palette. */
    boolean hasDisplayTable() {
        long photometric = number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TiffPage.BLACK_IS_ZERO);
        return photometric == TiffPage.WHITE_IS_ZERO || photometric == TiffPage.PALETTE;
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Entry entry : directory) {
            fields.put(nameOf(entry), valueOf(entry).orElseGet(() -> entry.valueCount() + " values"));
        }
        return fields;
    }

    static String nameOf(Entry entry) {
        return Objects.requireNonNullElse(entry.getFieldName(), "Tag" + entry.getIdentifier());
    }

    /** Empty for a long list or a directory. */
    Optional<Object> valueOf(Entry entry) {
        Object value = entry.getValue();
        if (value instanceof String || value instanceof Number) {
            return Optional.of(value instanceof Number number ? number.doubleValue() : value);
        }
        long[] numbers = entry.getIdentifier() instanceof Integer tag ? numbers(tag) : new long[0];
        boolean whole = value instanceof byte[]
                || value instanceof short[]
                || value instanceof int[]
                || value instanceof long[];
        return whole && numbers.length <= LONGEST_LIST_SHOWN
                ? Optional.of(Arrays.stream(numbers).boxed().toList())
                : Optional.empty();
    }
}
