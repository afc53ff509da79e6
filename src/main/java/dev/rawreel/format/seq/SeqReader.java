package dev.rawreel.format.seq;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FieldBlock;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An open SEQ file. */
final class SeqReader implements FormatReader {

    private final ByteSource source;
    private final SeqHeader header;
    private final SeqStorage storage;
    private final SeqSlots slots;
    private final int oldestSlot;
    private final boolean zeroIsTime;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SeqReader(ByteSource source, ReadOptions options) throws IOException {
        this.source = source;
        header = new SeqHeader(new FieldBlock(source.read(0, SeqHeader.SIZE, "the SEQ header")));
        storage = SeqStorage.of(source, header, options, findings);
        slots = findSlots(options);
        oldestSlot = SeqDescription.parse(header.description()).storedOrder()
                ? 0
                : LoopOrder.oldestSlot(slots.count(), this::stamp);
        if (oldestSlot != 0) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "this is a loop recording whose times start in slot " + oldestSlot
                            + "; the frames are put in time order");
        }
        zeroIsTime = frameCount() > 0 && ZeroStamps.areTimes(stamp(slotOf(frameCount() - 1)));
        metadata = header.metadata();
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return storage.label();
    }

    @Override
    public Map<String, Object> header() {
        return header.describe();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public List<String> nativeOnly() {
        List<String> items = new ArrayList<>();
        if (header.hasBinaryDescription()) {
            items.add("the binary description");
        }
        if (header.get(SeqHeader.ORIGIN) != 0) {
            items.add("the trigger frame");
        }
        if (hasEmbeddedMetadata()) {
            items.add("embedded metadata");
        }
        return items;
    }

    @Override
    public int frameCount() {
        return slots.count();
    }

    @Override
    public FrameShape shape() {
        return storage.shape();
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        return FrameInfo.EMPTY.withTime(ZeroStamps.timeOf(stamp(slotOf(frame)), zeroIsTime));
    }

    @Override
    public PixelCodec codec(int frame) throws RawreelException {
        if (storage instanceof SeqStorage.Unknown unknown) {
            throw unknown.needsPacking()
                    ? new RefusedException(name() + ": " + unknown.reason())
                    : source.error(unknown.reason());
        }
        return ((SeqStorage.Known) storage).codec();
    }

    @Override
    public int storedBytes(int frame) throws IOException {
        return slots instanceof CodedSlots coded
                ? coded.pictureBytes(slotOf(frame))
                : FormatReader.super.storedBytes(frame);
    }

    @Override
    public long storedOffset(int frame) {
        return slots.pictureOffset(slotOf(frame));
    }

    SeqHeader nativeHeader() {
        return header;
    }

    SeqSlots slots() {
        return slots;
    }

    int oldestSlot() {
        return oldestSlot;
    }

    int slotOf(int frame) {
        return (Objects.checkIndex(frame, frameCount()) + oldestSlot) % frameCount();
    }

    boolean hasEmbeddedMetadata() {
        return header.embeddedBytes(SeqHeader.JPEG_QUALITY) + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT) > 0;
    }

    private Instant stamp(int slot) throws InputException {
        return Stamps.toInstant(slots.stamp(source, slot));
    }

    private SeqSlots findSlots(ReadOptions options) throws InputException {
        if (storage instanceof SeqStorage.Unknown unknown) {
            findings.warn(Warning.Kind.NOTICE, unknown.reason());
            if (!unknown.needsPacking()) {
                // Where such frames lie is unknown too: the header's count is all there is, with no times.
                return new FixedSlots(
                        Limits.frameCount(source, header.get(SeqHeader.FRAME_COUNT)), SeqHeader.SIZE, 0, 0);
            }
        }
        return storage instanceof SeqStorage.Known known && known.pixels().isCoded()
                ? CodedSlots.find(source, header, known.shape(), options, findings)
                : FixedSlots.find(source, header, options, findings);
    }
}
