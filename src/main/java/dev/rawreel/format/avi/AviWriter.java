package dev.rawreel.format.avi;

import dev.rawreel.codec.PaletteCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Lays out an AVI of plain Windows bitmaps, which need no codec: last row first, and grey through a palette. */
final class AviWriter implements FormatWriter {
    private static final int HAS_INDEX = 0x10;
    private static final int BLOCK_CHUNK_BYTES = Chunk.HEADER_BYTES + AviHeader.BLOCK_BYTES;
    private static final Rate RATE_FOR_PLAYING = new Rate(25, 1);

    private final FrameShape shape;
    private final int frameCount;
    private final AviPixels pixels;
    private final PixelCodec codec;
    private final int frameBytes;
    private final Optional<Rate> rate;
    private final Rate shown;
    private final RiffPlan plan;

    /** So many frames in so many seconds. */
    private record Rate(long frames, long seconds) {
        /** The nearest convergent of the continued fraction whose terms fit, unless that is far off. */
        static Optional<Rate> near(double wanted) {
            Rate before = new Rate(0, 1);
            Rate best = new Rate(1, 0);
            double rest = wanted;
            while (best.value() != wanted && rest <= Integer.MAX_VALUE) {
                long term = (long) rest;
                Rate next = new Rate(term * best.frames + before.frames, term * best.seconds + before.seconds);
                if (Math.max(next.frames, next.seconds) > Integer.MAX_VALUE) {
                    break;
                }
                before = best;
                best = next;
                rest = 1 / (rest - (double) term);
            }
            return Optional.of(best).filter(rate -> Math.abs(rate.value() / wanted - 1) < 1e-9);
        }

        double value() {
            return (double) frames / (double) seconds;
        }
    }

    AviWriter(WriteRequest request, long riffBytes) throws IOException {
        shape = request.frames().shape();
        frameCount = request.frames().frameCount();
        pixels = pixelsFor(request);
        if (pixels.color() != shape.color()) {
            request.findings().drop("the Bayer pattern");
        }
        codec = AviPixels.padded(
                pixels.raster(shape, pixels.isBitmap()), pixels.isBitmap() ? pixels.usualPadding(shape) : 0);
        if (codec.maxStoredBytes(shape) > Limits.STORED_FRAME_BYTES) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    request.frames().name(),
                    "its frames are too large for AVI",
                    "crop X,Y,W,H");
        }
        frameBytes = (int) codec.maxStoredBytes(shape);
        Optional<Double> wanted = request.frames().frameRate();
        rate = wanted.filter(value -> value > 0).flatMap(Rate::near);
        if (rate.isEmpty() && wanted.isPresent()) {
            request.findings().drop(MetadataKey.FRAME_RATE.toString());
        }
        Optional<Double> played =
                wanted.or(() -> request.original(AviReader.class).flatMap(AviReader::playingRate));
        shown = Rate.near(played.isPresent() ? played.get() : request.standInRate(RATE_FOR_PLAYING.value()))
                .orElse(RATE_FOR_PLAYING);
        int noteBytes = rate.isEmpty() ? Chunk.HEADER_BYTES + AviHeader.NO_RATE.length() : 0;
        plan = new RiffPlan(frameCount, frameBytes, Chunk.LIST_HEADER_BYTES + headerListBytes() + noteBytes, riffBytes);
    }

    @Override
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public void writeHeader(ByteSink sink) throws IOException {
        ByteBuffer out = Buffers.allocate(plan.headerBytes());
        plan.putRiff(out, 0);
        Chunk.putList(out, "LIST", "hdrl", headerListBytes() + plan.superIndexBytes() + plan.extendedListBytes());
        Chunk.put(out, "avih", AviHeader.BLOCK_BYTES).put(mainHeader().toBytes());
        Chunk.putList(out, "LIST", "strl", streamListBytes() + plan.superIndexBytes());
        Chunk.put(out, "strh", AviHeader.BLOCK_BYTES).put(streamHeader().toBytes());
        Chunk.put(out, "strf", formatBytes()).put(bitmapHeader().toBytes());
        for (int grey = 0; grey < colors(); grey++) {
            out.putInt(grey * 0x010101);
        }
        plan.putExtensions(out);
        if (rate.isEmpty()) {
            Chunk.putCode(Chunk.put(out, "JUNK", AviHeader.NO_RATE.length()), AviHeader.NO_RATE);
        }
        plan.putFrameList(out, 0);
        sink.write(out.flip());
    }

    @Override
    public int framingBytes(int frame) {
        return plan.bytesBefore(frame) + Chunk.HEADER_BYTES + (frameBytes & 1);
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels stored) throws IOException {
        plan.putBefore(frame, out);
        stored.put(frame, Chunk.put(out, RiffPlan.FRAME_ID, frameBytes));
        Buffers.putZeros(out, frameBytes & 1);
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        plan.writeEnd(out);
    }

    /** Only the frames of another AVI can be a mosaic or deep, and they keep its code. */
    private static AviPixels pixelsFor(WriteRequest request) {
        FrameShape shape = request.frames().shape();
        return request.original(AviReader.class)
                .map(AviReader::pixels)
                .filter(own -> own.color() == shape.color()
                        && own.bitCount() == shape.sampleType().bits())
                .filter(own -> shape.color().isMosaic() || shape.sampleType() != SampleType.UINT8)
                .orElse(shape.color() == ColorLayout.RGB ? AviPixels.BGR : AviPixels.INDEXED);
    }

    private int colors() {
        return pixels.equals(AviPixels.INDEXED) ? PaletteCodec.COLORS : 0;
    }

    private int formatBytes() {
        return AviHeader.BITMAP_BYTES + colors() * Integer.BYTES;
    }

    private int streamListBytes() {
        return BLOCK_CHUNK_BYTES + Chunk.HEADER_BYTES + formatBytes();
    }

    private int headerListBytes() {
        return BLOCK_CHUNK_BYTES + Chunk.LIST_HEADER_BYTES + streamListBytes();
    }

    private FieldBlock mainHeader() {
        long microseconds = Math.round(1e6 / shown.value());
        return new FieldBlock(AviHeader.BLOCK_BYTES)
                .set(AviHeader.MICROSECONDS, Math.max(1, Math.min(microseconds, Integer.MAX_VALUE)))
                .set(AviHeader.FLAGS, HAS_INDEX)
                .set(AviHeader.TOTAL_FRAMES, plan.framesInFirst())
                .set(AviHeader.STREAMS, 1)
                .set(AviHeader.MAIN_BUFFER, frameBytes)
                .set(AviHeader.MAIN_WIDTH, shape.width())
                .set(AviHeader.MAIN_HEIGHT, shape.height());
    }

    private FieldBlock streamHeader() {
        return new FieldBlock(AviHeader.BLOCK_BYTES)
                .setRaw(AviHeader.STREAM_TYPE, bytes("vids"))
                .setRaw(AviHeader.HANDLER, bytes(pixels.isBitmap() ? "DIB " : pixels.code()))
                .set(AviHeader.SCALE, shown.seconds)
                .set(AviHeader.RATE, shown.frames)
                .set(AviHeader.LENGTH, frameCount)
                .set(AviHeader.STREAM_BUFFER, frameBytes)
                .set(AviHeader.QUALITY, -1)
                .set(AviHeader.RECTANGLE, 2, Math.min(shape.width(), Short.MAX_VALUE))
                .set(AviHeader.RECTANGLE, 3, Math.min(shape.height(), Short.MAX_VALUE));
    }

    private FieldBlock bitmapHeader() {
        return new FieldBlock(AviHeader.BITMAP_BYTES)
                .set(AviHeader.BITMAP_SIZE, AviHeader.BITMAP_BYTES)
                .set(AviHeader.WIDTH, shape.width())
                .set(AviHeader.HEIGHT, shape.height())
                .set(AviHeader.PLANES, 1)
                .set(AviHeader.BIT_COUNT, pixels.bitCount())
                .setRaw(AviHeader.COMPRESSION, bytes(pixels.code()))
                .set(AviHeader.IMAGE_BYTES, frameBytes)
                .set(AviHeader.COLORS_USED, colors());
    }

    private static byte[] bytes(String code) {
        return code.getBytes(StandardCharsets.ISO_8859_1);
    }
}
