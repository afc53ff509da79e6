package dev.rawreel.format.seq;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lays out a SEQ file. */
final class SeqWriter implements FormatWriter {

    private final WriteRequest request;
    private final FrameSource frames;
    private final SeqPixels pixels;
    private final @Nullable SeqReader original;

    /** The original, if its frames keep their size and place, so that whatever lies between them can be kept too. */
    private final @Nullable SeqReader sameLayout;

    private final FrameShape shape;
    private final PixelCodec codec;
    private final FieldBlock header;
    private final long start;

    /** All that follows a picture in its slot. */
    private final int tailBytes;

    private final int prefixBytes;

    /** The original, if it is copied slot for slot, so that a loop stays a loop and its bytes stay the same. */
    private final @Nullable SeqReader sameSlots;

    SeqWriter(WriteRequest request) throws IOException {
        this.request = request;
        frames = request.frames();
        pixels = SeqPixels.named(request.encoding());
        original = request.original(SeqReader.class).orElse(null);
        sameLayout = original != null && keepsLayoutOf(original) ? original : null;
        header = original == null
                ? SeqHeader.blank().block()
                : original.nativeHeader().block().copy();
        if (sameLayout == null) {
            shape = frames.shape().withBitDepth(pixels.storedDepth(frames.shape()));
            codec = pixels.codec(shape);
            putLayout();
            boolean modern = header.integer(SeqHeader.VERSION) >= 5;
            start = modern && !pixels.isCoded() ? SeqHeader.VERSION_5_START : SeqHeader.SIZE;
            int codedTail = modern ? SeqStamps.BYTES : CodedSlots.LONG_TAIL;
            tailBytes = pixels.isCoded() ? codedTail : fixedTailBytes();
        } else {
            shape = frames.shape();
            codec = sameLayout.codec(0);
            start = sameLayout.slots().start();
            tailBytes = pixels.isCoded()
                    ? (int) sameLayout.slots().tailBytes()
                    : (int) (sameLayout.slots().tailBytes()
                            + header.integer(SeqHeader.IMAGE_BYTES)
                            - codec.maxStoredBytes(shape));
        }
        int codedPrefix = pixels.isCoded() ? Integer.BYTES : 0;
        prefixBytes = sameLayout == null ? codedPrefix : sameLayout.slots().prefixBytes();
        sameSlots = sameLayout != null
                        && request.hasAllFramesOf(sameLayout)
                        && sameLayout.frames().isAsFound()
                ? sameLayout
                : null;
        putColor();
        putFrameNumbers();
        putDescription();
        putMetadata();
        GivenSeqFields.put(header, request.fields());
    }

    @Override
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public Optional<Field> openCount() {
        return Optional.of(SeqHeader.FRAME_COUNT);
    }

    @Override
    public boolean carries(Item item) {
        return original != null && !item.inSideFile();
    }

    @Override
    public int frameAt(int record) {
        return sameSlots == null ? record : sameSlots.frames().frameIn(record);
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.toBytes());
        if (sameLayout == null) {
            out.write(new byte[(int) start - SeqHeader.SIZE]);
        } else {
            out.copy(sameLayout.source(), SeqHeader.SIZE, start - SeqHeader.SIZE);
        }
    }

    @Override
    public int framingBytes(int frame) {
        return prefixBytes + tailBytes;
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels picture) throws IOException {
        if (prefixBytes > 0) {
            int lengthAt = out.position();
            int length = picture.put(frame, out.putInt(0));
            out.putInt(
                    lengthAt, prefixBytes + (pixels.isCoded() ? length : (int) header.integer(SeqHeader.IMAGE_BYTES)));
        } else {
            picture.put(frame, out);
        }
        int end = out.position() + tailBytes;
        int stampAt = out.position()
                + (pixels.isCoded() ? 0 : (int) (header.integer(SeqHeader.IMAGE_BYTES) - codec.maxStoredBytes(shape)));
        int index = sameLayout == null ? -1 : request.indexIn(sameLayout, frame);
        if (sameLayout != null && index >= 0) {
            ByteSource source = sameLayout.source();
            long offset = sameLayout.storedOffset(index) + sameLayout.storedBytes(index);
            source.peek(offset, Buffers.next(out, (int) Math.min(tailBytes, source.length() - offset)));
        }
        Buffers.putZeros(out, end - out.position());
        if (index < 0 || request.shiftsTimes()) {
            SeqStamps.put(out.position(stampAt), stamp(frame));
            out.position(end);
        }
    }

    private boolean keepsLayoutOf(SeqReader reader) {
        FrameShape wanted = frames.shape();
        String version = Long.toString(reader.nativeHeader().version());
        return reader.encoding().equals(request.encoding())
                && !reader.isLayoutOverruled()
                && reader.shape().channels() == wanted.channels()
                && reader.shape().withColor(wanted.color()).equals(wanted)
                && request.setting(SeqFormat.VERSION).orElse(version).equals(version)
                && request.setting(SeqFormat.ALIGNMENT).isEmpty()
                // New times need room for a whole stamp, which old files may not leave.
                && (reader.slots().tailBytes() >= SeqStamps.BYTES
                        || (request.indexIn(reader, frames.frameCount() - 1) >= 0 && !request.shiftsTimes()));
    }

    private int fixedTailBytes() {
        return (int) (header.integer(SeqHeader.STRIDE) - codec.maxStoredBytes(shape));
    }

    private Instant stamp(int frame) throws IOException {
        return SeqStamps.storable(frames.info(frame).time());
    }

    /** Whether a reader might take these frames for a loop, or one without a time for an empty slot. */
    private boolean stampsWouldMislead() throws IOException {
        Instant previous = stamp(0);
        for (int frame = 1; frame < frames.frameCount(); frame++) {
            Instant stamp = stamp(frame);
            boolean afterNone = previous.equals(Instant.EPOCH)
                    && stamp.isAfter(previous)
                    && (frame > 1 || !ZeroStamps.areTimes(stamp));
            if (stamp.isBefore(previous) || afterNone) {
                return true;
            }
            previous = stamp;
        }
        return false;
    }

    private void putLayout() {
        long sourceVersion = original == null
                ? 5
                : Math.max(3, Math.min(5, original.nativeHeader().version()));
        long version = request.setting(SeqFormat.VERSION).map(Long::valueOf).orElse(sourceVersion);
        int alignment =
                request.setting(SeqFormat.ALIGNMENT).map(Integer::valueOf).orElse(version >= 5 ? 8192 : 512);
        long imageBytes = pixels.isCoded() ? shape.byteCount() : codec.maxStoredBytes(shape);
        boolean jpegByField = pixels == SeqPixels.JPEG && version >= 4;
        header.set(SeqHeader.VERSION, version)
                .set(SeqHeader.HEADER_SIZE, SeqHeader.SIZE)
                .set(SeqHeader.WIDTH, shape.width())
                .set(SeqHeader.HEIGHT, shape.height())
                .set(SeqHeader.BIT_DEPTH, pixels.pixelBits(shape))
                .set(SeqHeader.BIT_DEPTH_REAL, shape.bitDepth())
                .set(SeqHeader.IMAGE_BYTES, imageBytes)
                .set(SeqHeader.STRIDE, (imageBytes + SeqStamps.BYTES + alignment - 1) / alignment * alignment)
                .set(SeqHeader.COMPRESSION, jpegByField ? SeqCodes.JPEG_COMPRESSION : 0)
                .set(SeqHeader.JPEG_QUALITY, version >= 4 ? SeqHeader.NO_EMBEDDED_METADATA : 0)
                .set(SeqHeader.ALIGNMENT, version >= 5 ? alignment : 0)
                // StreamPix writes these two into every file.
                .set(SeqHeader.H264_GOP, version >= 5 ? 30 : 0)
                .set(SeqHeader.H264_BITRATE, version >= 5 ? 5_000_000 : 0);
        for (Field field : List.of(
                SeqHeader.FIXED_SIZE,
                SeqHeader.EXTENDED_HEADER_SIZE,
                SeqHeader.H264_DECODE_FORMAT,
                SeqHeader.INDEX_OFFSET)) {
            header.set(field, 0);
        }
        if (original != null && original.hasEmbeddedMetadata()) {
            request.findings().drop("embedded metadata");
        }
        if (shape.bitDepth() != frames.shape().bitDepth()) {
            request.findings().drop("bit depth");
        }
        if (pixels.isGuessed()) {
            request.findings().unconfirmed(pixels.label());
        }
    }

    private void putColor() {
        if (sameLayout == null
                || sameLayout.shape().color().isMosaic() != shape.color().isMosaic()) {
            boolean jpegByField = header.integer(SeqHeader.COMPRESSION) == SeqCodes.JPEG_COMPRESSION;
            header.set(SeqHeader.IMAGE_FORMAT, (jpegByField ? SeqPixels.UNCOMPRESSED : pixels).codeOf(shape.color()));
        }
    }

    private void putFrameNumbers() {
        header.set(SeqHeader.FRAME_COUNT, frames.frameCount());
        if (sameSlots != null) {
            return;
        }
        header.set(SeqHeader.OLDEST_FRAME, 0);
        if (original != null) {
            renumber(original, SeqHeader.ORIGIN, "the trigger frame");
            renumber(original, SeqHeader.REFERENCE_FRAME, "the reference frame");
        }
    }

    /** Makes a field that names one of the original's slots name the same frame here. */
    private void renumber(SeqReader reader, Field field, String meaning) {
        long slot = header.integer(field);
        for (int frame = 0; slot != 0 && frame < frames.frameCount(); frame++) {
            int index = request.indexIn(reader, frame);
            if (index >= 0 && reader.slotOf(index) == slot) {
                header.set(field, frame);
                return;
            }
        }
        if (slot != 0) {
            header.set(field, 0);
            request.findings().drop(meaning);
        }
    }

    private void putDescription() throws IOException {
        SeqDescription before = SeqDescription.parse(new SeqHeader(header).description());
        boolean codeTellsColor = shape.color() == pixels.colorOf(pixels.codeOf(shape.color()));
        SeqDescription wanted = new SeqDescription(
                frames.metadata().get(MetadataKey.DESCRIPTION).orElse("").strip(),
                codeTellsColor ? Optional.empty() : Optional.of(shape.color()),
                sameLayout == null ? pixels.ambiguousPacking() : before.packing(),
                sameSlots != null ? before.storedOrder() : stampsWouldMislead());
        if (original == null || !wanted.equals(before)) {
            if (new SeqHeader(header).hasBinaryDescription()) {
                request.findings().drop("the binary description");
            }
            header.set(SeqHeader.DESCRIPTION_FORMAT, 0).setText(SeqHeader.DESCRIPTION, wanted.format());
            if (!SeqDescription.parse(header.text(SeqHeader.DESCRIPTION)).text().equals(wanted.text())) {
                request.findings().drop("the end of " + MetadataKey.DESCRIPTION);
            }
        }
    }

    private void putMetadata() throws IOException {
        if (request.changes(MetadataKey.FRAME_RATE, original)) {
            header.setReal(SeqHeader.FRAME_RATE, frames.frameRate().orElse(0.0));
        }
        Optional<Instant> startTime =
                frames.metadata().get(MetadataKey.START_TIME).isEmpty() ? Optional.empty() : frames.startTime();
        boolean hasField = header.integer(SeqHeader.VERSION) >= 4;
        if (sameLayout == null || request.changes(MetadataKey.START_TIME, original)) {
            Instant stamp = hasField ? SeqStamps.storable(startTime) : Instant.EPOCH;
            header.set(SeqHeader.REFERENCE_TIME, stamp.getEpochSecond())
                    .set(SeqHeader.REFERENCE_MILLIS, SeqStamps.millis(stamp))
                    .set(SeqHeader.REFERENCE_MICROS, SeqStamps.micros(stamp));
        }
        if (!hasField && startTime.isPresent() && !SeqStamps.storable(startTime).equals(stamp(0))) {
            request.findings().drop(MetadataKey.START_TIME.toString());
        }
    }
}
