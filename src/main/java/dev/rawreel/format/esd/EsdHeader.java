package dev.rawreel.format.esd;

import static dev.rawreel.format.header.Field.Type.I64;
import static dev.rawreel.format.header.Field.Type.U16;
import static dev.rawreel.format.header.Field.Type.U32;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The fixed start of an ESD file. Version 0x0220 widens the offsets, here and in the two tables, and nothing else. */
record EsdHeader(FieldBlock block) {

    static final int NARROW = 0x0210;
    static final int WIDE = 0x0220;
    static final int SPECTRA = 0x4120;
    static final int PICTURES = 0x4122;

    static final Control SCAN = Control.of("the scan", "scan COLUMNSxROWS");

    private static final FieldTable FIELDS = new FieldTable();
    static final Field BYTE_ORDER = FIELDS.add(0, U16, "ByteOrder");
    static final Field SERIES_ID = FIELDS.add(2, U16, "SeriesID");
    static final Field VERSION = FIELDS.add(4, U16, "SeriesVersion");
    static final Field DATA_TYPE = FIELDS.add(6, U32, "DataTypeID");
    static final Field TAG_TYPE = FIELDS.add(10, U32, "TagTypeID");
    static final Field TOTAL = FIELDS.add(14, U32, "TotalNumberElements");
    static final Field VALID = FIELDS.add(18, U32, "ValidNumberElements");

    static {
        FIELDS.layOut(Control.FORMAT, BYTE_ORDER, SERIES_ID);
        FIELDS.layOut(Control.of("the version", "esd-version 0x0220"), VERSION);
        FIELDS.layOut(new Control("whether the frames are spectra", "size N", ""), DATA_TYPE);
        FIELDS.layOut(SCAN, TAG_TYPE, TOTAL);
        FIELDS.layOut(Control.COUNT, VALID);
    }

    static List<FieldRule> rules() {
        List<FieldRule> rules = new ArrayList<>(FIELDS.rules());
        EsdHeader any = blank(NARROW);
        Stream.of(any.tableOffset(), any.dimensionCount())
                .forEach(field -> rules.add(FieldRule.layout(field.name(), SCAN)));
        return rules;
    }

    static EsdHeader blank(int version) {
        FieldBlock block = new FieldBlock(VALID.end() + offsetBytes(version) + Integer.BYTES);
        return new EsdHeader(
                block.set(BYTE_ORDER, 0x4949).set(SERIES_ID, 0x0197).set(VERSION, version));
    }

    static EsdHeader read(ByteSource source) throws InputException {
        FieldBlock start = new FieldBlock(source.read(0, VALID.end(), "the ESD header"));
        long version = start.integer(VERSION);
        if (version != NARROW && version != WIDE) {
            throw VERSION.unexpected(source, "0x" + Long.toHexString(version), "0x0210 or 0x0220");
        }
        if (start.integer(DATA_TYPE) != SPECTRA && start.integer(DATA_TYPE) != PICTURES) {
            throw DATA_TYPE.unexpected(source, "0x" + Long.toHexString(start.integer(DATA_TYPE)), "0x4120 or 0x4122");
        }
        return new EsdHeader(
                new FieldBlock(source.read(0, blank((int) version).block.size(), "the ESD header")));
    }

    private static int offsetBytes(long version) {
        return version == WIDE ? Long.BYTES : Integer.BYTES;
    }

    long get(Field field) {
        return block.integer(field);
    }

    int offsetBytes() {
        return offsetBytes(get(VERSION));
    }

    Field tableOffset() {
        return new Field("OffsetArrayOffset", VALID.end(), get(VERSION) == WIDE ? I64 : U32, 1);
    }

    Field dimensionCount() {
        return new Field("NumberDimensions", tableOffset().end(), U32, 1);
    }

    boolean holdsSpectra() {
        return get(DATA_TYPE) == SPECTRA;
    }

    /** The tag table follows the whole data table, however few of its entries are valid. */
    long tagTableOffset() {
        return get(tableOffset()) + get(TOTAL) * offsetBytes();
    }

    long tablesEnd() {
        return tagTableOffset() + get(TOTAL) * offsetBytes();
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = FIELDS.describe(block);
        fields.put(tableOffset().name(), get(tableOffset()));
        fields.put(dimensionCount().name(), get(dimensionCount()));
        return fields;
    }
}
