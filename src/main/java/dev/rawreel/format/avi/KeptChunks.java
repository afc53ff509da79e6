package dev.rawreel.format.avi;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.Item;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Puts the unchanged frames of a sound AVI among that file's other chunks, so that its sound, tags and indexes stay. */
final class KeptChunks implements FormatWriter {
    private final AviReader original;
    private final int frameBytes;

    private KeptChunks(AviReader original) throws IOException {
        this.original = original;
        frameBytes = original.storedBytes(0);
    }

    static Optional<FormatWriter> of(WriteRequest request) throws IOException {
        AviReader original = request.original(AviReader.class).orElse(null);
        if (original == null
                || !request.changesNothingOf(original)
                || original.findings().warnings().stream()
                        .map(Warning::kind)
                        .anyMatch(kind -> kind == Warning.Kind.FRAMES_LOST || kind == Warning.Kind.IRREGULAR)) {
            return Optional.empty();
        }
        KeptChunks writer = new KeptChunks(original);
        for (int frame = 0; frame < original.frameCount(); frame++) {
            if (writer.gapBefore(frame) > Limits.BLOCK_BYTES) {
                return Optional.empty();
            }
        }
        return Optional.of(writer);
    }

    @Override
    public PixelCodec codec(int frame) {
        return original.codec(frame);
    }

    @Override
    public boolean carries(Item item) {
        return !item.inSideFile();
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.copy(original.source(), 0, original.storedOffset(0));
    }

    @Override
    public int framingBytes(int frame) {
        return (int) gapBefore(frame);
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        int gap = framingBytes(frame);
        original.source().read(original.storedOffset(frame) - gap, Buffers.next(out, gap));
        pixels.put(frame, out);
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        long end = original.storedOffset(original.frameCount() - 1) + frameBytes;
        out.copy(original.source(), end, original.source().length() - end);
    }

    private long gapBefore(int frame) {
        return frame == 0 ? 0 : original.storedOffset(frame) - original.storedOffset(frame - 1) - frameBytes;
    }
}
