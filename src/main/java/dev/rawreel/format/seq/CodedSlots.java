package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The records of compressed frames. A damaged one is left out, and the walk goes on at the next sound one. */
final class CodedSlots implements SeqSlots {
    /** Piotr Dollar's toolbox leaves 16 bytes after each picture where StreamPix leaves 8. */
    static final int LONG_TAIL = 16;

    private static final int RECORDS_TRIED_FOR_TAIL = 4;

    private final ByteSource source;
    private final RecordKind kind;
    private final long start;
    private final long tailBytes;
    private long[] starts = new long[16];
    private int[] lengths = new int[16];
    private int count;

    CodedSlots(ByteSource source, SeqHeader header, RecordKind kind, Options options, Findings findings)
            throws IOException {
        this.source = source;
        this.kind = kind;
        start = options.has(ReadOptions.SEQ_OFFSET)
                ? options.valueOf(ReadOptions.SEQ_OFFSET)
                : firstRecord(header, findings);
        tailBytes = findTailBytes(header);
        long declared = header.get(SeqHeader.FRAME_COUNT);
        int holes = walk(declared);
        report(declared, holes, options, findings);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public int prefixBytes() {
        return kind.prefixBytes();
    }

    @Override
    public long pictureOffset(int slot) {
        return starts[slot] + kind.prefixBytes();
    }

    @Override
    public long tailOffset(int slot) {
        return starts[slot] + lengths[slot];
    }

    @Override
    public long tailBytes() {
        return tailBytes;
    }

    /** Lists every sound record, and returns how many damaged stretches lie between them. */
    private int walk(long declared) throws InputException {
        int holes = 0;
        long position = start;
        while (position < source.length()) {
            long length = kind.lengthAt(source, position);
            long next = position + length + tailBytes;
            boolean whole = length > 0 && source.holds(position, length);
            if (whole
                    && (next >= source.length()
                            || kind.lengthAt(source, next) > 0
                            || kind.endsWell(source, position, length))) {
                add(position, length);
            } else {
                next = kind.search(source, position + 1);
                // Nothing can follow the last record to vouch for it, and H.264 has no end marker.
                if (whole && next == source.length() && (count + 1 == declared || kind == RecordKind.H264)) {
                    add(position, length);
                }
                holes += next < source.length() ? 1 : 0;
            }
            position = next;
        }
        return holes;
    }

    private void add(long position, long length) throws InputException {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            lengths = Arrays.copyOf(lengths, 2 * count);
        }
        starts[count] = position;
        lengths[count] = (int) length;
        count = Limits.frameCount(source, count + 1L);
    }

    private void report(long declared, int holes, Options options, Findings findings) throws IOException {
        long end = count == 0 ? start : tailOffset(count - 1) + tailBytes;
        if (declared == 0) {
            findings.framesRecounted("AllocatedFrames", 0, count);
            int lost = holes + (source.isZero(end, source.length()) ? 0 : 1);
            if (lost > 0) {
                findings.framesLost(
                        count, (long) count + lost, holes > 0 ? "some records are damaged" : "the last one is cut");
            }
        } else if (count < declared) {
            findings.framesLost(
                    count,
                    declared,
                    holes > 0
                            ? "some records are damaged"
                            : "the file is cut or damaged at offset " + Math.min(end, source.length()));
        } else if (holes > 0) {
            findings.framesLost(
                    count, (long) count + holes, "some records are damaged, and AllocatedFrames is too low");
        } else if (count > declared) {
            int present = count;
            count = pastCount(source, (int) declared, present, options, findings);
            if (count == present && !source.isZero(end, source.length())) {
                findings.framesLost(count, count + 1L, "the last one is cut");
            }
        } else if (end > source.length()) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the last frame's picture is whole, but the " + (end - source.length())
                            + " bytes after it are cut");
        } else {
            findings.trailingBytes(source.length() - end);
        }
    }

    private long firstRecord(SeqHeader header, Findings findings) throws InputException {
        long usual = SeqHeader.SIZE + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT);
        for (long first : List.of(
                usual, (long) SeqHeader.SIZE, header.get(SeqHeader.HEADER_SIZE), (long) SeqHeader.VERSION_5_START)) {
            // A record at 8192 may also be a later one, after a first that is damaged.
            boolean skipsData = first == SeqHeader.VERSION_5_START
                    && first != header.get(SeqHeader.HEADER_SIZE)
                    && kind.search(source, usual) < first;
            if (first >= SeqHeader.SIZE && kind.lengthAt(source, first) > 0 && !skipsData) {
                findings.guess(Guess.Topic.FIRST_FRAME_OFFSET, first, "a record starts there");
                return first;
            }
        }
        return usual;
    }

    /** The version is no guide, so this takes the size after which the next record starts or the file ends. */
    private long findTailBytes(SeqHeader header) throws InputException {
        long embedded = Math.min(header.embeddedBytes(SeqHeader.JPEG_QUALITY), Limits.BLOCK_BYTES);
        long record = start;
        for (int tried = 0; tried < RECORDS_TRIED_FOR_TAIL && record < source.length(); tried++) {
            long length = kind.lengthAt(source, record);
            for (long tail : List.of(
                    (long) SeqStamps.BYTES, (long) LONG_TAIL, SeqStamps.BYTES + embedded, LONG_TAIL + embedded)) {
                if (length > 0
                        && (record + length + tail == source.length()
                                || kind.lengthAt(source, record + length + tail) > 0)) {
                    return tail;
                }
            }
            record = kind.search(source, record + 1);
        }
        return SeqStamps.BYTES;
    }
}
