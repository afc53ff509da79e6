package dev.rawreel.format.esd;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.Warning;
import java.util.Objects;

/** The whole elements of an ESD file, found through its two offset tables and never by their order. */
final class ElementTable {

    private final long[] dataOffsets;
    private final long[] tagOffsets;
    private final FrameShape[] shapes;
    private final int[] places;
    private int count;
    private boolean uniform = true;
    private boolean backToBack;

    /** @param dimensionsEnd where the tables would start in a file without gaps */
    ElementTable(ByteSource source, EsdHeader header, long dimensionsEnd, Options options, Findings findings)
            throws InputException {
        long total = header.get(EsdHeader.TOTAL);
        long tables = header.get(header.tableOffset());
        if (!source.holds(tables, 2 * total * header.offsetBytes())) {
            throw header.tableOffset()
                    .unexpected(source, tables, "a place with room for two tables of " + total + " offsets");
        }
        long declared = Math.min(header.get(EsdHeader.VALID), total);
        long listed = listedElements(source, header, declared);
        int valid = Limits.frameCount(
                source,
                listed > declared
                        ? findings.framesUncounted("ValidNumberElements", declared, listed, listed, options)
                        : declared);
        dataOffsets = source.readOffsets(tables, valid, header.offsetBytes());
        tagOffsets = source.readOffsets(header.tagTableOffset(), valid, header.offsetBytes());
        shapes = new FrameShape[valid];
        places = new int[valid];
        backToBack = tables == dimensionsEnd;
        long end = locateAll(source, header);
        if (header.get(EsdHeader.VALID) > total) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "ValidNumberElements is " + header.get(EsdHeader.VALID) + ", but the tables hold only " + total);
        } else if (listed < total) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the series was stopped after " + listed + " of " + total + " planned elements");
        }

        if (count < valid) {
            findings.framesLost(
                    count,
                    valid,
                    dataOffsets[count] == 0
                            ? "its table of offsets has zeros in place of elements"
                            : "the file is cut or damaged");
            return;
        }
        if (!backToBack) {
            findings.warn(
                    Warning.Kind.IRREGULAR, "some tags are missing, or the elements and tags do not lie back to back");
        }
        if (listed == valid && header.get(EsdHeader.VALID) != total) {
            long elementBytes = count == 0
                    ? Math.max(1, source.length() - end)
                    : Element.headerBytes(header.holdsSpectra()) + shapes[count - 1].byteCount();
            findings.surplus(source, end, elementBytes);
        } else if (listed == valid && backToBack) {
            findings.trailingBytes(source.length() - end);
        }
    }

    int count() {
        return count;
    }

    boolean isUniform() {
        return uniform;
    }

    /** Whether the file is laid out as a writer would lay it out. */
    boolean isBackToBack() {
        return backToBack && count == shapes.length;
    }

    FrameShape shape(int frame) {
        return shapes[Objects.checkIndex(frame, count)];
    }

    int place(int frame) {
        return places[frame];
    }

    long dataOffset(int frame) {
        return dataOffsets[Objects.checkIndex(frame, count)];
    }

    /** Zero if the element has no tag. */
    long tagOffset(int frame) {
        return tagOffsets[Objects.checkIndex(frame, count)];
    }

    /** Moves the whole elements to the front of the arrays, and returns where the last element or tag ends. */
    private long locateAll(ByteSource source, EsdHeader header) throws InputException {
        int headerBytes = Element.headerBytes(header.holdsSpectra());
        int tagBytes = TagType.ofId(header.get(EsdHeader.TAG_TYPE)).bytes();
        long expected = header.tablesEnd();
        InputException firstFailure = null;
        for (int i = 0; i < shapes.length; i++) {
            // An element whose entry has rotted lies after the tag before it, if its own tag then follows it.
            boolean guessed = i > 0 && dataOffsets[i] == 0 && source.damage().isPresent();
            long offset = guessed ? tagOffsets[i - 1] + tagBytes : dataOffsets[i];
            if (offset < header.block().size() || !source.holds(offset, headerBytes)) {
                continue;
            }
            try {
                FrameShape shape = Element.shape(source, offset, header.holdsSpectra());
                if (source.holds(offset + headerBytes, shape.byteCount())
                        && (!guessed || tagOffsets[i] == offset + headerBytes + shape.byteCount())) {
                    long tag = source.holds(tagOffsets[i], tagBytes) ? tagOffsets[i] : 0;
                    backToBack &= offset == expected && tag == offset + headerBytes + shape.byteCount();
                    expected = Math.max(expected, Math.max(offset + headerBytes + shape.byteCount(), tag + tagBytes));
                    places[count] = i;
                    add(shape, offset, tag);
                }
            } catch (InputException damaged) {
                firstFailure = firstFailure == null ? damaged : firstFailure;
            }
        }
        if (count == 0 && firstFailure != null) {
            throw firstFailure;
        }
        return expected;
    }

    /** How many entries of the table lead to elements, counting on past those that the header calls valid. */
    private static long listedElements(ByteSource source, EsdHeader header, long valid) {
        long listed = valid;
        try {
            for (; listed < header.get(EsdHeader.TOTAL); listed++) {
                long offset = source.readOffsets(
                                header.get(header.tableOffset()) + listed * header.offsetBytes(),
                                1,
                                header.offsetBytes())[0];
                if (offset < header.tablesEnd()
                        || !source.holds(
                                offset + Element.headerBytes(header.holdsSpectra()),
                                Element.shape(source, offset, header.holdsSpectra())
                                        .byteCount())) {
                    break;
                }
            }
        } catch (InputException noElement) {
            return listed;
        }
        return listed;
    }

    private void add(FrameShape shape, long dataOffset, long tagOffset) {
        boolean same = count > 0 && shape.equals(shapes[count - 1]);
        uniform &= same || count == 0;
        shapes[count] = same ? shapes[count - 1] : shape;
        dataOffsets[count] = dataOffset;
        tagOffsets[count++] = tagOffset;
    }
}
