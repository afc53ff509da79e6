package dev.rawreel.format.tiff;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * Lays out an uncompressed TIFF file, each directory in front of its samples. It is our own because no Java library
 * writes floats, 48-bit colour and BigTIFF in a time that is linear in the page count.
 */
final class TiffWriter implements FormatWriter {

    private static final long CLASSIC_LIMIT = 0xFFFF_FFFFL;

    private final FrameSource frames;
    private final TiffHeader header;

    /** Where each page starts, and then where the file ends. */
    private final long[] offsets;

    TiffWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        offsets = new long[frames.frameCount() + 1];
        Optional<TiffReader> original = request.original(TiffReader.class);
        original.ifPresent(reader -> reader.nativeOnly().forEach(request.findings()::drop));
        Optional<Boolean> chosen = request.setting(TiffFormat.VERSION).map("big"::equals);
        TiffHeader first =
                layOut(chosen.or(() -> original.map(TiffReader::isBig)).orElse(false));
        boolean overflows = !first.big() && offsets[frames.frameCount()] > CLASSIC_LIMIT;
        if (overflows && chosen.isPresent()) {
            throw new RefusedException(
                    frames.name() + ": would pass the 4 GiB that classic TIFF allows; use --tiff-version big");
        }
        header = overflows ? layOut(true) : first;
    }

    @Override
    public PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.toBytes(header.size()));
    }

    @Override
    public int framingBytes(int frame) {
        return (int) (offsets[frame + 1] - offsets[frame]) - frames.shape(frame).byteCount();
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        PageDirectory directory = directory(header, frame);
        directory.put(out, offsets[frame], frame == frames.frameCount() - 1);
        Buffers.putZeros(out, directory.pageBytes() - directory.size() - pixels.put(frame, out));
    }

    private TiffHeader layOut(boolean big) throws IOException {
        TiffHeader candidate = new TiffHeader(ByteOrder.LITTLE_ENDIAN, big);
        offsets[0] = candidate.size();
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            offsets[frame + 1] = offsets[frame] + directory(candidate, frame).pageBytes();
        }
        return candidate;
    }

    private PageDirectory directory(TiffHeader layout, int frame) throws IOException {
        FrameInfo info = frames.info(frame);
        // A microscope's scale on the specimen is more use than the size of its sensor's pixels.
        Optional<PixelSize> size = info.calibration()
                .filter(scale ->
                        scale.x().unit().equals("m") && scale.y().unit().equals("m"))
                .map(scale -> new PixelSize(
                        Math.abs(scale.x().delta()) * 1e6, Math.abs(scale.y().delta()) * 1e6))
                .or(() -> frames.metadata().get(MetadataKey.PIXEL_SIZE));
        return new PageDirectory(
                layout,
                frames.shape(frame),
                FrameNotes.of(frames.shape(frame), info, frame == 0 ? frames.metadata() : Metadata.EMPTY),
                size);
    }
}
