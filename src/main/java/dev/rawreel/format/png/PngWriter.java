package dev.rawreel.format.png;

import dev.rawreel.codec.ImageCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.Item;
import dev.rawreel.format.Redating;
import dev.rawreel.format.Scale;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Lays out a PNG file: the codec's picture, with our notes in a comment before its end. */
final class PngWriter implements FormatWriter {

    private final String name;
    private final byte[] notes;
    private final byte[] kept;
    private final Set<String> carried = new HashSet<>();
    private final Set<String> outdated = new HashSet<>();

    /** What takes the place of the chunks at some offsets of a picture that passes through. */
    private final Map<Long, byte[]> replaced = new HashMap<>();

    private final boolean passesThrough;
    private final boolean unchanged;

    PngWriter(WriteRequest request) throws IOException {
        FrameSource frames = request.frames();
        name = frames.name();
        PngReader original = request.original(PngReader.class).orElse(null);
        passesThrough = original != null && frames.codec(0) == ImageCodec.PNG;
        Redating redating = Redating.of(frames, 0);
        ByteArrayOutputStream chunks = new ByteArrayOutputStream();
        List<Item> items = request.items();
        if (original != null) {
            items = original.notes().addTo(new Inventory()).items();
            boolean rescaled = !Scale.steps(frames.info(0)).equals(Scale.steps(original.info(0)));
            for (PngChunk chunk : original.otherChunks()) {
                Optional<byte[]> redated = rescaled && chunk.type().matches("pHYs|sCAL")
                        ? Optional.of(new byte[0])
                        : chunk.redated(original.source(), redating);
                if (redated.filter(bytes -> bytes.length == 0).isPresent()) {
                    outdated.add(original.itemName(chunk));
                }
                if (passesThrough) {
                    redated.ifPresent(bytes -> replaced.put(chunk.offset(), bytes));
                } else if (chunk.survivesEdits()) {
                    // A chunk such as pHYs is void after the picture data, so these go in front of it.
                    chunks.writeBytes(
                            redated.isPresent()
                                    ? redated.get()
                                    : original.source()
                                            .readBytes(chunk.offset(), chunk.end() - chunk.offset(), "a chunk"));
                    carried.add(original.itemName(chunk));
                }
            }
        }
        List<Item> noted = redating.apply(items);
        Set<String> notedNames = noted.stream().map(Item::name).collect(Collectors.toSet());
        items.stream()
                .map(Item::name)
                .filter(item -> !notedNames.contains(item))
                .forEach(outdated::add);
        noted.stream().filter(request::survivesAsNote).map(Item::name).forEach(carried::add);
        kept = chunks.toByteArray();
        FrameNotes wanted = notesOf(frames).with(noted);
        notes = wanted.items().isEmpty() ? new byte[0] : PngChunk.ofNotes(wanted);
        unchanged = original != null && passesThrough && notesOf(frames).equals(notesOf(original));
    }

    @Override
    public boolean carries(Item item) {
        return (passesThrough || carried.contains(item.name())) && !outdated.contains(item.name());
    }

    @Override
    public PixelCodec codec(int frame) {
        return ImageCodec.PNG;
    }

    @Override
    public void writeHeader(ByteSink out) {}

    @Override
    public int framingBytes(int frame) {
        return kept.length
                + notes.length
                + replaced.values().stream().mapToInt(bytes -> bytes.length).sum();
    }

    @Override
    public boolean needsPixels() {
        return true;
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
            if (chunk.type().equals(PngChunk.DATA) && copied == 0 && kept.length > 0) {
                copied = (int) chunk.offset();
                out.put(picture, 0, copied).put(kept);
            }
            byte[] replacement = replaced.get(chunk.offset());
            if (replacement != null) {
                out.put(picture, copied, (int) chunk.offset() - copied).put(replacement);
                copied = (int) chunk.end();
            }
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
