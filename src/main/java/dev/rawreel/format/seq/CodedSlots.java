package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;

/** The records of JPEG and PNG frames: a length that counts itself, a picture file, and a tail. */
final class CodedSlots implements SeqSlots {

    /** Piotr Dollar's toolbox leaves 16 bytes after each picture where StreamPix leaves 8. */
    static final int LONG_TAIL = 16;

    private static final int PREFIX = Integer.BYTES;
    private static final int SIGNATURE_BYTES = 4;

    private final long[] starts;
    private final long tailBytes;

    /** @param starts the offset of each record, and then where the next would be */
    private CodedSlots(long[] starts, long tailBytes) {
        this.starts = starts;
        this.tailBytes = tailBytes;
    }

    static CodedSlots find(
            ByteSource source, SeqHeader header, FrameShape shape, ReadOptions options, Findings findings)
            throws InputException {
        long position = options.firstFrameOffset().orElse(firstRecord(source, header));
        long tail = tailBytes(source, header, position);
        long declared = header.get(SeqHeader.FRAME_COUNT);
        LongStream.Builder starts = LongStream.builder().add(position);
        int count = 0;
        for (; declared == 0 || count < declared; count = Limits.frameCount(source, count + 1L)) {
            long length = recordLength(source, position);
            if (length == 0 || !source.holds(position, length)) {
                break;
            }
            Limits.checkExpansion(source, shape, length);
            position += length + tail;
            starts.add(position);
        }
        report(source, declared, count, position, tail, findings);
        return new CodedSlots(starts.build().toArray(), tail);
    }

    private static void report(ByteSource source, long declared, int count, long end, long tail, Findings findings)
            throws InputException {
        if (declared == 0) {
            findings.warn(Warning.Kind.IRREGULAR, "AllocatedFrames is 0, as after a crash; found " + count + " frames");
            if (!source.isZero(end, source.length())) {
                findings.framesLost(count, count + 1L, "the last one is cut");
            }
        } else if (count < declared) {
            findings.framesLost(
                    count, declared, "the file is cut or damaged at offset " + Math.min(end, source.length()));
        } else if (end > source.length()) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the last frame's picture is whole, but the " + (end - source.length())
                            + " bytes after it are cut");
        } else if (recordLength(source, end) > 0) {
            long more = 0;
            for (long at = end; recordLength(source, at) > 0; at += recordLength(source, at) + tail) {
                more++;
            }
            findings.framesUnread(
                    more,
                    "AllocatedFrames is " + declared + ", but " + more
                            + " more frames follow and are not read; keep the original");
        } else {
            findings.trailingBytes(source.length() - end);
        }
    }

    /** The length of the record at a position, or 0 if none starts there. Markers are never searched for. */
    static long recordLength(ByteSource source, long position) throws InputException {
        if (!source.holds(position, PREFIX + SIGNATURE_BYTES)) {
            return 0;
        }
        ByteBuffer start = source.read(position, PREFIX + SIGNATURE_BYTES, "a frame");
        long length = Integer.toUnsignedLong(start.getInt(0));
        boolean picture = Buffers.matches(start, PREFIX, "\u00FF\u00D8") || Buffers.matches(start, PREFIX, "\u0089PNG");
        return picture && length >= start.limit() && length <= Limits.STORED_FRAME_BYTES ? length : 0;
    }

    private static long firstRecord(ByteSource source, SeqHeader header) throws InputException {
        long usual = SeqHeader.SIZE + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT);
        for (long start : List.of(
                usual, (long) SeqHeader.SIZE, header.get(SeqHeader.HEADER_SIZE), (long) SeqHeader.VERSION_5_START)) {
            if (start >= SeqHeader.SIZE && recordLength(source, start) > 0) {
                return start;
            }
        }
        return usual;
    }

    /** The version is no guide, so this takes the size after which the next record starts or the file ends. */
    private static long tailBytes(ByteSource source, SeqHeader header, long first) throws InputException {
        long end = first + recordLength(source, first);
        long embedded = Math.min(header.embeddedBytes(SeqHeader.JPEG_QUALITY), Limits.BLOCK_BYTES);
        for (long tail :
                List.of((long) Stamps.BYTES, (long) LONG_TAIL, Stamps.BYTES + embedded, LONG_TAIL + embedded)) {
            if (end + tail == source.length() || recordLength(source, end + tail) > 0) {
                return tail;
            }
        }
        return Stamps.BYTES;
    }

    @Override
    public int count() {
        return starts.length - 1;
    }

    @Override
    public long start() {
        return starts[0];
    }

    @Override
    public long pictureOffset(int slot) {
        return starts[slot] + PREFIX;
    }

    int pictureBytes(int slot) {
        return (int) (tailOffset(slot) - pictureOffset(slot));
    }

    @Override
    public long tailOffset(int slot) {
        return starts[slot + 1] - tailBytes;
    }

    @Override
    public long tailBytes() {
        return tailBytes;
    }
}
