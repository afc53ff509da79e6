package dev.rawreel.format.seq;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameCount;
import dev.rawreel.model.ReadOptions.FrameOrder;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An open SEQ file. */
final class SeqReader implements FormatReader {

    private final ByteSource source;
    private final SeqHeader header;
    private final SeqStorage storage;
    private final SeqSlots slots;
    private final FrameSlots frames;
    private final @Nullable H264Stream video;
    private final boolean layoutOverruled;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SeqReader(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        this.source = source;
        header = new SeqHeader(
                new FieldBlock(source.read(0, SeqHeader.SIZE, "the SEQ header"), options.get(ReadOptions.CHARSET)));
        SeqStorage declared = SeqStorage.of(source, header, options, findings);
        slots = findSlots(declared, options);
        storage = declared instanceof SeqStorage.Known known && slots instanceof FixedSlots fixed
                ? RowPitch.settle(source, known, fixed, options, findings)
                : declared;
        layoutOverruled = options.has(ReadOptions.SEQ_OFFSET)
                || options.has(ReadOptions.SEQ_STRIDE)
                || options.has(ReadOptions.ROW_PADDING);
        boolean asStored = SeqDescription.parse(header.description()).storedOrder();
        frames = new FrameSlots(source, slots, asStored, scrutiny);
        video = storage instanceof SeqStorage.H264 ? openVideo() : null;
        if (slots instanceof FixedSlots fixed && options.valueOf(ReadOptions.FRAME_COUNT) != FrameCount.DECLARED) {
            frames.leaveOutEmpty(fixed, findings);
        } else if (slots instanceof CodedSlots && storage instanceof SeqStorage.Known known) {
            for (int slot = 0; slot < slots.count(); slot++) {
                Limits.checkExpansion(source, known.shape(), (long) storedBytes(slot) + slots.prefixBytes());
            }
        }
        frames.order(header.late(SeqHeader.OLDEST_FRAME), options.valueOf(ReadOptions.FRAME_ORDER), findings);
        if (options.valueOf(ReadOptions.FRAME_ORDER) == FrameOrder.AUTO
                && frameCount() > 1
                && findings.guesses().stream().noneMatch(guess -> guess.what() == Guess.Topic.FRAME_ORDER)) {
            findings.guess(Guess.Topic.FRAME_ORDER, "stored", asStored ? "its tag says so" : "time never steps back");
        }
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
    public Inventory inventory() {
        Map<String, Object> fields = new LinkedHashMap<>(header());
        // What StreamPix itself leaves in these says nothing about the recording.
        fields.entrySet().removeIf(field -> field.toString().strip().matches("Name=Norpix seq|Flags=16"));
        Inventory inventory = Inventory.ofFields(fields)
                .without(
                        "MagicNumber|Version|(Extended)?HeaderSize|Image\\w+|AllocatedFrames|TrueImageSize|FixedSize|BayerPattern"
                                + "|CompressionFormat|H264\\w+|JPEGQualityInfo|IndexOffset|OldestFrameIndex|BytesAlignment"
                                + "|FrameRate|ReferenceTime(MS|US)?|Description(Format)?");
        if (header.hasBinaryDescription()) {
            inventory.add("the binary description");
        }
        if (header.version() < 4) {
            inventory.without("ReferenceFrame|Flags|TimeOffsetUS");
        }
        return hasEmbeddedMetadata() ? inventory.add("embedded metadata") : inventory;
    }

    @Override
    public List<StoredFile> sideFiles() {
        return source.siblings(SeqFormat::metadataNames);
    }

    @Override
    public int frameCount() {
        return frames.count();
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
        return FrameInfo.EMPTY.withTime(frames.time(frame).orElse(null));
    }

    @Override
    public PixelCodec codec(int frame) throws RawreelException {
        if (storage instanceof SeqStorage.Unknown unknown) {
            throw unknown.needsPacking()
                    ? new RefusedException(Reason.INPUT_NEEDS_OPTION, name(), unknown.reason(), "packing NAME")
                    : source.error(unknown.reason());
        }
        return storage instanceof SeqStorage.Known known ? known.codec() : RasterCodec.PLAIN;
    }

    @Override
    public int storedBytes(int frame) throws IOException {
        return slots instanceof CodedSlots && video == null
                ? (int) (slots.tailOffset(slotOf(frame)) - storedOffset(frame))
                : FormatReader.super.storedBytes(frame);
    }

    @Override
    public OptionalInt place(int frame) {
        return slots instanceof FixedSlots && frames.isAsFound() && slotOf(frame) == frame
                ? OptionalInt.of(frame)
                : OptionalInt.empty();
    }

    @Override
    public long storedOffset(int frame) {
        return video == null ? slots.pictureOffset(slotOf(frame)) : NO_OFFSET;
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        if (video == null) {
            FormatReader.super.readStored(frame, into, scratch);
        } else {
            video.read(slotOf(frame), into);
        }
    }

    @Override
    public boolean hasCostlyTimes() {
        return source.isCostly() && slots instanceof FixedSlots;
    }

    @Override
    public boolean isSequential() {
        return video != null;
    }

    @Override
    public void stopDecoding() {
        if (video != null) {
            video.stop();
        }
    }

    @Override
    public void requireFrame(int frame) throws InputException {
        if (slots instanceof FixedSlots fixed) {
            frames.requireFrame(frame, fixed);
        }
    }

    SeqHeader nativeHeader() {
        return header;
    }

    SeqSlots slots() {
        return slots;
    }

    FrameSlots frames() {
        return frames;
    }

    /** Whether options placed the pictures, which a reader of the same bytes would not know. */
    boolean isLayoutOverruled() {
        return layoutOverruled;
    }

    int slotOf(int frame) {
        return frames.slotOf(frame);
    }

    boolean hasEmbeddedMetadata() {
        return header.embeddedBytes(SeqHeader.JPEG_QUALITY) + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT) > 0;
    }

    private SeqSlots findSlots(SeqStorage declared, Options options) throws IOException {
        if (declared instanceof SeqStorage.H264) {
            return new CodedSlots(source, header, RecordKind.H264, options, findings);
        }
        if (declared instanceof SeqStorage.Unknown unknown) {
            if (unknown.needsPacking()) {
                findings.warn(Warning.Kind.NOTICE, unknown.reason(), "packing NAME");
            } else {
                findings.warn(Warning.Kind.NOTICE, unknown.reason());
            }
            if (SeqCodes.isH264(header.late(SeqHeader.COMPRESSION))) {
                return new CodedSlots(source, header, RecordKind.H264, options, findings);
            }
            if (!unknown.needsPacking()) {
                // Where such frames lie is unknown too: the header's count is all there is, with no times.
                return new FixedSlots(
                        Limits.frameCount(source, header.get(SeqHeader.FRAME_COUNT)), SeqHeader.SIZE, 0, 0, 0);
            }
        }
        return declared instanceof SeqStorage.Known known && known.pixels().isCoded()
                ? new CodedSlots(source, header, RecordKind.PICTURE, options, findings)
                : FixedSlots.find(source, header, options, findings);
    }

    private H264Stream openVideo() throws InputException {
        H264Stream stream = new H264Stream(source, slots, storage.shape());
        findings.warn(
                Warning.Kind.NOTICE, "its video is H.264, a lossy coding, so the samples are not the camera's own");
        if (stream.undecodable() > 0) {
            BitSet early = new BitSet();
            early.set(0, stream.undecodable());
            frames.leaveOut(early);
            findings.framesLost(frames.count(), slots.count(), "the others come before the first key frame");
        }
        return stream;
    }
}
