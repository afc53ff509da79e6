package dev.rawreel.format.esd;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.util.Arrays;
import java.util.Objects;

/** The whole elements of an ESD file, found through its two offset tables and never by their order. */
final class ElementTable {

    private final long[] dataOffsets;
    private final long[] tagOffsets;
    private final FrameShape[] shapes;
    private int count;
    private boolean uniform = true;
    private boolean backToBack;

    /** @param dimensionsEnd where the tables would start in a file without gaps */
    ElementTable(ByteSource source, EsdHeader header, long dimensionsEnd, Findings findings) throws InputException {
        long total = header.get(EsdHeader.TOTAL);
        long tables = header.get(header.tableOffset());
        if (!source.holds(tables, 2 * total * header.offsetBytes())) {
            throw source.badField(
                    header.tableOffset(), tables, "a place with room for two tables of " + total + " offsets");
        }
        int valid = Limits.frameCount(source, Math.min(header.get(EsdHeader.VALID), total));
        dataOffsets = source.readOffsets(tables, valid, header.offsetBytes());
        tagOffsets = source.readOffsets(header.tagTableOffset(), valid, header.offsetBytes());
        shapes = new FrameShape[valid];
        backToBack = tables == dimensionsEnd;
        long end = locateAll(source, header);
        if (header.get(EsdHeader.VALID) > total) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "ValidNumberElements is " + header.get(EsdHeader.VALID) + ", but the tables hold only " + total);
        } else if (valid < total) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the series was stopped after " + valid + " of " + total + " planned elements");
        }
        long uncounted = countFrom(source, header, end);
        if (count < valid) {
            findings.framesLost(count, valid, "the file is cut or damaged");
        } else if (uncounted > 0) {
            findings.framesUnread(
                    uncounted,
                    "its header counts " + valid + " elements, but " + uncounted
                            + " more follow and are not read; keep the original");
        } else if (!backToBack) {
            findings.warn(
                    Warning.Kind.IRREGULAR, "some tags are missing, or the elements and tags do not lie back to back");
        } else {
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

    long dataOffset(int frame) {
        return dataOffsets[Objects.checkIndex(frame, count)];
    }

    /** Zero if the element has no tag. */
    long tagOffset(int frame) {
        return tagOffsets[Objects.checkIndex(frame, count)];
    }

    /** Moves the whole elements to the front of the arrays, and returns where the last tag ends. */
    private long locateAll(ByteSource source, EsdHeader header) throws InputException {
        int headerBytes = Element.headerBytes(header.holdsSpectra());
        int tagBytes = TagType.ofId(header.get(EsdHeader.TAG_TYPE)).bytes();
        long expected = header.tablesEnd();
        InputException firstFailure = null;
        for (int i = 0; i < shapes.length; i++) {
            long offset = dataOffsets[i];
            if (offset < header.block().size() || !source.holds(offset, headerBytes)) {
                continue;
            }
            try {
                FrameShape shape = Element.shape(source, offset, header.holdsSpectra());
                if (source.holds(offset + headerBytes, shape.byteCount())) {
                    long tag = source.holds(tagOffsets[i], tagBytes) ? tagOffsets[i] : 0;
                    backToBack &= offset == expected && tag == offset + headerBytes + shape.byteCount();
                    expected = tag + tagBytes;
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

    /** How many whole elements lie back to back after the last one that the header counts. */
    private long countFrom(ByteSource source, EsdHeader header, long end) {
        int headerBytes = Element.headerBytes(header.holdsSpectra());
        int tagBytes = TagType.ofId(header.get(EsdHeader.TAG_TYPE)).bytes();
        long last = Arrays.stream(dataOffsets, 0, count).max().orElse(0);
        long found = 0;
        try {
            long at = count == 0
                    ? end
                    : last
                            + headerBytes
                            + Element.shape(source, last, header.holdsSpectra()).byteCount()
                            + tagBytes;
            while (source.holds(at, headerBytes)) {
                at += headerBytes
                        + Element.shape(source, at, header.holdsSpectra()).byteCount()
                        + tagBytes;
                found += at - tagBytes <= source.length() ? 1 : 0;
            }
        } catch (InputException noElement) {
            return found;
        }
        return found;
    }

    private void add(FrameShape shape, long dataOffset, long tagOffset) {
        boolean same = count > 0 && shape.equals(shapes[count - 1]);
        uniform &= same || count == 0;
        shapes[count] = same ? shapes[count - 1] : shape;
        dataOffsets[count] = dataOffset;
        tagOffsets[count++] = tagOffset;
    }
}
