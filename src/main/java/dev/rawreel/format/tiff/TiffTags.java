package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_RESOLUTION_UNIT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_RESOLUTION;

import dev.rawreel.format.FrameNotes;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The tags of one page by their numbers. Of a tag that comes twice the first counts, as in libtiff. */
record TiffTags(Map<Integer, TiffEntry> entries) {

    static final int UNSIGNED = 1;

    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int COMPLEX = 6;

    /** The bytes of values that are read for one directory. */
    private static final int MOST_BYTES = 4 * Limits.BLOCK_BYTES;

    /** Reads the directory that starts at one offset, and has its link to the next at the other. */
    static TiffTags read(ByteSource source, TiffHeader header, long directory, long link) throws InputException {
        long first = directory + header.countBytes();
        ByteBuffer table = source.read(first, link - first, "a TIFF directory").order(header.order());
        Map<Integer, TiffEntry> entries = new LinkedHashMap<>();
        long room = MOST_BYTES;
        for (int at = 0; at < table.limit(); at += header.entryBytes()) {
            int id = table.getChar(at);
            int type = table.getChar(at + Short.BYTES);
            int field = at + Integer.BYTES + header.offsetBytes();
            long declared = header.offset(table, at + Integer.BYTES);
            int count = declared < 0 ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, declared);
            long size = (long) count * TiffEntry.bytesOf(type);
            byte[] stored = new byte[0];
            if (size <= header.offsetBytes()) {
                stored = Buffers.toArray(table.slice(field, (int) size));
            } else if (size <= room && source.holds(header.offset(table, field), size)) {
                stored = source.readBytes(header.offset(table, field), size, "a TIFF tag");
                room -= size;
            }
            entries.putIfAbsent(id, TiffEntry.of(id, type, count, stored, header.order()));
        }
        return new TiffTags(entries);
    }

    static int sampleFormat(SampleType type) {
        if (type.isInteger()) {
            return type.isUnsigned() ? UNSIGNED : SIGNED;
        }
        return type.isComplex() ? COMPLEX : FLOAT;
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    Optional<TiffEntry> entry(int tag) {
        return Optional.ofNullable(entries.get(tag));
    }

    /** All values of a numeric tag; none if it is absent. */
    double[] reals(int tag) {
        TiffEntry entry = entries.get(tag);
        return entry == null
                ? new double[0]
                : IntStream.range(0, entry.numbers()).mapToDouble(entry::number).toArray();
    }

    long[] numbers(int tag) {
        return Arrays.stream(reals(tag)).mapToLong(real -> (long) real).toArray();
    }

    long number(int tag, long absent) {
        TiffEntry entry = entries.get(tag);
        return entry == null || entry.numbers() == 0 ? absent : (long) entry.number(0);
    }

    /** 0 unless the tag has one finite number. */
    double real(int tag) {
        double[] reals = reals(tag);
        return reals.length == 1 && Double.isFinite(reals[0]) ? reals[0] : 0;
    }

    boolean isColor() {
        long photometric = number(TAG_PHOTOMETRIC_INTERPRETATION, TiffPage.BLACK_IS_ZERO);
        return photometric == TiffPage.RGB || photometric == TiffPage.Y_CB_CR;
    }

    /** Some writers leave the tag out of a colour page too. */
    long samplesPerPixel() {
        return number(TAG_SAMPLES_PER_PIXEL, isColor() ? Math.max(3, reals(TAG_BITS_PER_SAMPLE).length) : 1);
    }

    String description() {
        return entry(TAG_IMAGE_DESCRIPTION).flatMap(TiffEntry::text).orElse("").strip();
    }

    Optional<FrameNotes> notes() {
        return FrameNotes.parse(ImageJHeader.notesIn(description()));
    }

    boolean hasNoResolution() {
        return real(TAG_X_RESOLUTION) == 1 && real(TAG_Y_RESOLUTION) == 1 && number(TAG_RESOLUTION_UNIT, 1) == 1;
    }

    /** Whether grey values are to be shown inverted or through a palette. */
    boolean hasDisplayTable() {
        long photometric = number(TAG_PHOTOMETRIC_INTERPRETATION, TiffPage.BLACK_IS_ZERO);
        return photometric == TiffPage.WHITE_IS_ZERO || photometric == TiffPage.PALETTE;
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = new LinkedHashMap<>();
        entries.values().forEach(entry -> fields.put(entry.name(), entry.shown().orElse(entry.count() + " values")));
        return fields;
    }
}
