package dev.rawreel.format.cine;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Lays out a CINE file with no gaps: headers, tagged blocks, the offset table, then the images. */
final class CineWriter implements FormatWriter {

    private static final long LARGEST_OFFSET = 0xFFFF_FFFFL;

    private final FrameSource frames;
    private final PixelCodec codec;
    private final long pixelBytes;
    private final CineHeader header;
    private final FrameValues values;
    private final BlockWriter blocks;
    private final long firstImage;
    private final boolean keepsHeader;

    CineWriter(WriteRequest request) throws IOException {

        frames = request.frames();
        FrameShape shape = frames.shape();
        CinePixels pixels = CinePixels.named(request.encoding());
        CineReader original = request.original(CineReader.class).orElse(null);
        keepsHeader = original != null;
        CineReader sameLayout = original != null
                        && original.pixels() == pixels
                        && original.shape().channels() == shape.channels()
                        && original.shape().withColor(shape.color()).equals(shape)
                ? original
                : null;
        codec = sameLayout == null ? pixels.codec(shape, true) : sameLayout.codec(0);
        pixelBytes = codec.maxStoredBytes(shape);
        header = new HeaderDraft(request, original).finish(pixels, sameLayout != null);
        values = new FrameValues(request);
        Optional<Duration> exposure = header.setup().exposure();
        GivenCineFields.put(
                header,
                request.fields(),
                shape,
                original != null && original.records().hasOldBlocks());
        if (!header.setup().exposure().equals(exposure)) {
            request.findings().exposureChanged(frames);
        }
        blocks = new BlockWriter(request, original, header);
        GivenCineFields.countSignals(header.setup(), request.fields(), blocks);
        int setupOffset =
                CineHeader.FILE_SIZE + CineHeader.BITMAP_SIZE + header.palette().limit();
        long tableOffset = setupOffset + header.setup().block().size() + blocks.size();
        firstImage = tableOffset + (long) frames.frameCount() * header.offsetBytes();
        header.file()
                .set(CineHeader.HEADER_SIZE, CineHeader.FILE_SIZE)
                .set(CineHeader.BITMAP_OFFSET, CineHeader.FILE_SIZE)
                .set(CineHeader.SETUP_OFFSET, setupOffset)
                .set(CineHeader.TABLE_OFFSET, tableOffset);
        header.bitmap().set(CineHeader.IMAGE_BYTES, pixelBytes);
        header.setup().set("Length", header.setup().block().size());
        checkOffsets(tableOffset);
    }

    @Override
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public boolean carries(Item item) {
        return keepsHeader;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.file().toBytes());
        out.write(header.bitmap().toBytes());
        out.write(header.palette());
        out.write(header.setup().block().toBytes());
        blocks.write(out);

        AtomicLong next = new AtomicLong(firstImage);
        out.writeTable(frames.frameCount(), header.offsetBytes(), (frame, row) -> {
            long offset = next.getAndAdd(framingBytes(frame) + pixelBytes);
            Buffers.putOffset(row, offset, header.offsetBytes());
        });
    }

    @Override
    public int framingBytes(int frame) throws IOException {
        return ImageTable.BARE_ANNOTATION + values.annotationBytes(frame);
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        out.putInt(framingBytes(frame)).put(values.annotation(frame));
        pixels.put(frame, out.putInt((int) pixelBytes));
    }

    private void checkOffsets(long tableOffset) throws IOException {
        if (tableOffset > LARGEST_OFFSET) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name(),
                    "its per-frame data would pass the 4 GiB that CINE allows; take part of it",
                    "frames A:B");
        }
        if (header.offsetBytes() == Integer.BYTES && lastImage() > LARGEST_OFFSET) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name(),
                    "would pass the 4 GiB that CINE version 0 allows",
                    "cine-version 1");
        }
    }

    private long lastImage() throws IOException {
        long offset = firstImage;
        for (int frame = 0; frame < frames.frameCount() - 1; frame++) {
            offset += framingBytes(frame) + pixelBytes;
        }
        return offset;
    }
}
