package dev.rawreel.format.png;

import dev.rawreel.codec.ImageCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Lays out a PNG file: the codec's picture, with our notes in a comment before its end. */
final class PngWriter implements FormatWriter {

    private final String name;
    private final byte[] notes;
    private final boolean unchanged;

    PngWriter(WriteRequest request) throws IOException {
        FrameSource frames = request.frames();
        name = frames.name();
        FrameNotes wanted = notesOf(frames);
        notes = wanted.items().isEmpty() ? new byte[0] : PngChunk.ofNotes(wanted);
        PngReader original = request.original(PngReader.class).orElse(null);
        boolean passesThrough = frames.codec(0) == ImageCodec.PNG;
        unchanged = original != null && passesThrough && wanted.equals(notesOf(original));
        if (original != null && !passesThrough) {
            original.nativeOnly().forEach(request.findings()::drop);
        }
    }

    @Override
    public PixelCodec codec(int frame) {
        return ImageCodec.PNG;
    }

    @Override
    public void writeHeader(ByteSink out) {}

    @Override
    public int framingBytes(int frame) {
        return notes.length;
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        int start = out.position();
        int length = pixels.put(frame, out);
        if (unchanged) {
            return;
        }
        byte[] picture = new byte[length];
        out.get(start, picture).position(start);
        ByteSource source = new MemorySource(name, picture);
        int copied = 0;
        for (PngChunk chunk : PngChunk.walk(source)) {
            boolean isEnd = chunk.type().equals(PngChunk.END);
            // A picture that passed through may bring outdated notes along.
            if (isEnd || chunk.notes(source).isPresent()) {
                out.put(picture, copied, (int) chunk.offset() - copied).put(notes, 0, isEnd ? notes.length : 0);
                copied = (int) (isEnd ? chunk.offset() : chunk.end());
            }
        }
        out.put(picture, copied, length - copied);
    }

    private static FrameNotes notesOf(FrameSource frames) throws IOException {
        return FrameNotes.of(frames.shape(), frames.info(0), frames.metadata());
    }
}
