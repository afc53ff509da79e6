package dev.rawreel.format.png;

import dev.rawreel.codec.ImageCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.Inventory;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An open PNG file. It has one frame, or none if it is cut. */
final class PngReader implements FormatReader {

    private static final int HEADER_BYTES = 13;
    private static final int PALETTE_BIT = 1;
    private static final int COLOR_BIT = 2;
    private static final int ALPHA_BIT = 4;

    private final ByteSource source;
    private final List<PngChunk> chunks;
    private final ByteBuffer header;
    private final FrameNotes notes;
    private final FrameShape shape;
    private final Findings findings = new Findings();

    PngReader(ByteSource source) throws IOException {
        this.source = source;
        chunks = PngChunk.walk(source);
        if (chunks.isEmpty()
                || !chunks.get(0).type().equals("IHDR")
                || chunks.get(0).contentBytes() != HEADER_BYTES) {
            throw source.error("has no whole IHDR chunk at offset 8; it is cut or damaged");
        }
        header = ByteBuffer.wrap(chunks.get(0).content(source));
        if (Integer.bitCount(depth()) != 1 || depth() > Short.SIZE) {
            throw source.error(
                    "the bit depth in IHDR is " + depth() + ", expected 1, 2, 4, 8 or 16; the header is damaged");
        }
        if (chunks.stream().anyMatch(chunk -> chunk.type().equals("acTL"))) {
            throw source.error(
                    "is an animated PNG (APNG), which rawreel does not read; save its frames as separate pictures");
        }
        int depth = (colorType() & PALETTE_BIT) == 0 ? depth() : Byte.SIZE;
        notes = findNotes();
        shape = notes.refine(Limits.shape(
                        source,
                        header.getInt(0),
                        header.getInt(4),
                        Samples.unsignedFor(depth),
                        (colorType() & COLOR_BIT) == 0 ? ColorLayout.MONO : ColorLayout.RGB)
                .withBitDepth(depth));
        if (frameCount() == 0) {
            findings.framesLost(0, 1, "the file is cut");
        } else {
            Limits.check(source, "the size of the picture", last().end(), Limits.STORED_FRAME_BYTES);
            // Small samples and palettes grow further as they are decoded.
            Limits.checkExpansion(
                    source,
                    shape,
                    last().end() * Math.max(1, Byte.SIZE / depth()) * ((colorType() & PALETTE_BIT) == 0 ? 1 : 3));
            findings.trailingBytes(source.length() - last().end());
        }
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return PngFormat.DEFLATE;
    }

    @Override
    public Map<String, Object> header() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("Width", shape.width());
        fields.put("Height", shape.height());
        fields.put("BitDepth", depth());
        fields.put("ColorType", colorType());
        fields.put("InterlaceMethod", (int) header.get(12));
        fields.put("Chunks", chunks.stream().map(PngChunk::type).toList());
        return fields;
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public Inventory inventory() throws InputException {
        Inventory inventory = notes.addTo(new Inventory());
        for (PngChunk chunk : otherChunks()) {
            List<String> text = chunk.text(source);
            if (text.size() == 2) {
                inventory.add(text.get(0), text.get(1));
            } else {
                inventory.add(itemName(chunk));
            }
        }
        return (colorType() & ALPHA_BIT) == 0 ? inventory : inventory.add("the alpha channel");
    }

    FrameNotes notes() {
        return notes;
    }

    /** The chunks that hold neither the picture nor our notes. */
    List<PngChunk> otherChunks() throws InputException {
        List<PngChunk> others = new ArrayList<>();
        for (PngChunk chunk : chunks) {
            if (!List.of("IHDR", "PLTE", PngChunk.DATA, PngChunk.END).contains(chunk.type())
                    && chunk.notes(source).isEmpty()) {
                others.add(chunk);
            }
        }
        return others;
    }

    String itemName(PngChunk chunk) throws InputException {
        return chunk.text(source).stream().findFirst().orElse("the " + chunk.type() + " chunk");
    }

    @Override
    public int frameCount() {
        return last().type().equals(PngChunk.END) ? 1 : 0;
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    @Override
    public Metadata metadata() {
        return notes.metadata();
    }

    @Override
    public FrameInfo info(int frame) {
        Objects.checkIndex(frame, frameCount());
        return notes.info();
    }

    @Override
    public PixelCodec codec(int frame) {
        return ImageCodec.PNG;
    }

    @Override
    public int storedBytes(int frame) {
        return (int) last().end();
    }

    @Override
    public long storedOffset(int frame) {
        return 0;
    }

    private FrameNotes findNotes() throws InputException {
        for (PngChunk chunk : chunks) {
            Optional<FrameNotes> found = chunk.notes(source);
            if (found.isPresent()) {
                return found.get();
            }
        }
        return FrameNotes.NONE;
    }

    private PngChunk last() {
        return chunks.get(chunks.size() - 1);
    }

    private int depth() {
        return Byte.toUnsignedInt(header.get(8));
    }

    private int colorType() {
        return header.get(9);
    }
}
