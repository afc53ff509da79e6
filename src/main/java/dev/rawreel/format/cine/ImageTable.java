package dev.rawreel.format.cine;

import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.Rot;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Where a CINE file's whole images are. Each is an annotation, which starts with its own size and ends with the
 * pixels' size, and then the pixels. The offsets and both sizes are found damaged in real files; the geometry is not.
 */
final class ImageTable {

    static final int BARE_ANNOTATION = 8;

    /** No camera's picture starts with so many zeros, whereas a wiped stretch of disk does. */
    private static final int WIPED_PIXEL_BYTES = 32;

    private final ByteSource source;
    private final long pixelBytes;
    private final long firstImage;
    private final Findings findings;
    private final int[] images;
    private final long[] offsets;
    private final int[] annotations;
    private final int checkEvery;

    /** Whether it has been reported that the table has more entries than the header counts. */
    private final boolean countSettled;

    private int count;

    ImageTable(
            ByteSource source,
            CineHeader header,
            long pixelBytes,
            CheckLevel scrutiny,
            boolean countSettled,
            Findings findings)
            throws InputException {
        this.source = source;
        this.pixelBytes = pixelBytes;
        this.findings = findings;
        this.countSettled = countSettled;
        long declared = header.file().integer(CineHeader.IMAGE_COUNT);
        long table = header.file().integer(CineHeader.TABLE_OFFSET);
        firstImage = table + declared * header.offsetBytes();
        int entries = Limits.frameCount(source, firstImage <= source.length() ? declared : 0);
        images = new int[entries];
        annotations = new int[entries];
        offsets = source.readOffsets(table, entries, header.offsetBytes());
        checkEvery = scrutiny.step(source, entries);
        long end = locateAll();
        if (count < declared) {
            findings.framesLost(
                    count,
                    declared,
                    count == 0 && entries > 0 && offsets[0] == 0
                            ? "its table of offsets has zeros in place of images"
                            : "the file is cut, or some of its images or offsets are wiped");
        } else if (!countSettled && (declared == 0 || soundAnnotation(end) > 0)) {
            findings.surplus(source, end, BARE_ANNOTATION + pixelBytes);
        } else if (!countSettled) {
            findings.trailingBytes(source.length() - end);
        }
    }

    /** How many entries the table has room for, if that is more than the header counts and they lead to images. */
    static OptionalLong uncountedEntries(ByteSource source, CineHeader header) throws InputException {
        long table = header.file().integer(CineHeader.TABLE_OFFSET);
        long declared = header.file().integer(CineHeader.IMAGE_COUNT);
        int size = header.offsetBytes();
        if (!source.holds(table, (declared + 1) * size)) {
            return OptionalLong.empty();
        }
        long first = source.readOffsets(table, 1, size)[0];
        long entries = (first - table) / size;
        if (entries <= declared
                || entries > Limits.FRAME_COUNT
                || (first - table) % size != 0
                || first > source.length()) {
            return OptionalLong.empty();
        }
        long next = source.readOffsets(table + declared * size, 1, size)[0];
        return next >= first && next < source.length() ? OptionalLong.of(entries) : OptionalLong.empty();
    }

    /** How many images are whole. */
    int count() {
        return count;
    }

    /** A whole image's index among all that the header counts. */
    int image(int frame) {
        return images[Objects.checkIndex(frame, count)];
    }

    long annotationOffset(int frame) {
        return offsets[Objects.checkIndex(frame, count)];
    }

    int annotationBytes(int frame) {
        return annotations[frame];
    }

    /** Refuses an image that was passed over when the file was opened, and turns out to be wiped. */
    void requireImage(int frame) throws InputException {
        if (checkEvery > 1 && isWiped(annotationOffset(frame))) {
            throw Rot.failure(
                    source.name(),
                    "frame " + frame + " is wiped with zeros; converting the file leaves such frames out");
        }
    }

    /** Moves the whole images to the front of the arrays, and returns where the last one ends. */
    private long locateAll() throws InputException {

        long expected = firstImage;
        long end = firstImage;
        int following = 0;
        for (int image = 0; image < offsets.length; image++) {
            while (following < offsets.length && (following <= image || offsets[following] == 0)) {
                following++;
            }
            long next = following < offsets.length ? offsets[following] : source.length();
            long offset = offsets[image];
            boolean ordinary = offset == expected && next - offset == BARE_ANNOTATION + pixelBytes;
            int annotation = BARE_ANNOTATION;
            if (!ordinary || image % checkEvery == 0) {
                try {
                    offset = repairedOffset(offset, expected, next);
                    annotation = annotationAt(offset, expected, next);
                } catch (InputException e) {
                    Rot.require(e);
                    annotation = next - offset == BARE_ANNOTATION + pixelBytes ? BARE_ANNOTATION : 0;
                    // Where the offsets are lost too, the next image can only be looked for in its usual place.
                    expected += annotation == 0 ? BARE_ANNOTATION + pixelBytes : 0;
                }
            }
            if (annotation > 0 && source.holds(offset, annotation + pixelBytes)) {
                if (offset != expected && count == image && !(countSettled && image == 0)) {
                    findings.warn(
                            Warning.Kind.IRREGULAR,
                            "the images are not stored back to back; the bytes between them are ignored");
                }
                images[count] = image;
                offsets[count] = offset;
                annotations[count++] = annotation;
                expected = offset + annotation + pixelBytes;
                end = Math.max(end, expected);
            }
        }
        return end;
    }

    /** Images lie back to back, so one whose offset is lost is found after the one before, unless that is the next's. */
    private long repairedOffset(long offset, long expected, long next) throws InputException {
        if (offset == expected || expected == next || soundAnnotation(offset) > 0 || soundAnnotation(expected) == 0) {
            return offset;
        }
        findings.warn(
                Warning.Kind.IRREGULAR, "some image offsets are zero or wrong; those images were found by their order");
        return expected;
    }

    /** The annotation's size, or 0 if there is no image at the offset. */
    private int annotationAt(long offset, long expected, long next) throws InputException {
        int sound = soundAnnotation(offset);
        if (sound > 0 || offset < firstImage || !source.holds(offset, BARE_ANNOTATION + pixelBytes)) {
            return sound;
        }
        long declared = unsignedAt(offset);
        long room = next - offset - pixelBytes;
        if (offset != expected && declared != BARE_ANNOTATION && room != declared && room != BARE_ANNOTATION) {
            return 0;
        }
        if (isWiped(offset)) {
            return 0;
        }
        findings.warn(
                Warning.Kind.IRREGULAR,
                "the size fields before some images are wrong; the header's geometry is used instead");
        return guessedAnnotation(offset, declared, room);
    }

    /** Zeros where an image should be are space that a broken save or copy never filled. */
    private boolean isWiped(long offset) throws InputException {
        return source.isZero(offset, offset + BARE_ANNOTATION + Math.min(pixelBytes, WIPED_PIXEL_BYTES));
    }

    /** The size of a damaged annotation, given what it declares and the room up to the next image in the table. */
    private int guessedAnnotation(long offset, long declared, long room) throws InputException {
        // The room may hold images whose offsets are lost; one that follows shows where this one really ends.
        for (long size : new long[] {declared, BARE_ANNOTATION}) {
            if (isAnnotationSize(size) && soundAnnotation(offset + size + pixelBytes) > 0) {
                return (int) size;
            }
        }
        boolean oneFieldAgrees = isAnnotationSize(room)
                && source.holds(offset, room)
                && (room == declared || unsignedAt(offset + room - Integer.BYTES) == pixelBytes);
        return oneFieldAgrees ? (int) room : BARE_ANNOTATION;
    }

    /** The size of an annotation whose two size fields make sense, or 0. */
    private int soundAnnotation(long offset) throws InputException {
        if (offset < firstImage || !source.holds(offset, BARE_ANNOTATION)) {
            return 0;
        }
        long size = unsignedAt(offset);
        return isAnnotationSize(size)
                        && source.holds(offset, size)
                        && unsignedAt(offset + size - Integer.BYTES) == pixelBytes
                ? (int) size
                : 0;
    }

    private static boolean isAnnotationSize(long size) {
        return size >= BARE_ANNOTATION && size <= Limits.BLOCK_BYTES;
    }

    private long unsignedAt(long offset) throws InputException {
        return Integer.toUnsignedLong(
                source.read(offset, Integer.BYTES, "an annotation").getInt(0));
    }
}
