package dev.rawreel.format.journal;

import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import java.time.DateTimeException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/** An open journal, with the frames up to the first that is not whole. */
final class JournalReader implements FormatReader {
    private final ByteSource source;
    private final Note header;
    private final FrameShape shape;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    /** Where each frame's note starts, and where the last frame ends. */
    private final long[] bounds;

    JournalReader(ByteSource source) throws InputException {
        this.source = source;
        try {
            Note.Stored first = Note.read(source, JournalFormat.MAGIC.length())
                    .orElseThrow(() -> source.error("its header is cut or damaged"));
            header = first.note();
            shape = JournalFields.shape(header);
            metadata = JournalFields.metadata(header);
            bounds = findFrames(first.end());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw senseless(e);
        }
        Limits.frameCount(source, frameCount());
        long rest = source.length() - bounds[frameCount()];
        if (rest > 0) {
            long recordBytes = frameCount() == 0 ? rest : (bounds[frameCount()] - bounds[0]) / frameCount();
            findings.framesLost(
                    frameCount(),
                    frameCount() + Math.max(1, Math.round((double) rest / recordBytes)),
                    "the next is cut or damaged");
        }
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return Encoding.UNCOMPRESSED;
    }

    @Override
    public Map<String, Object> header() {
        return new LinkedHashMap<>(header.texts());
    }

    /** It holds nothing but the model's own values. */
    @Override
    public Inventory inventory() {
        return new Inventory();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public int frameCount() {
        return bounds.length - 1;
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) throws InputException {
        try {
            return JournalFields.info(Note.read(source, bounds[Objects.checkIndex(frame, frameCount())])
                    .orElseThrow(() -> source.error("has changed since it was opened"))
                    .note());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw senseless(e);
        }
    }

    @Override
    public long storedOffset(int frame) {
        return bounds[frame + 1] - shape.byteCount();
    }

    private long[] findFrames(long start) throws InputException {
        LongStream.Builder found = LongStream.builder().add(start);
        Optional<Note.Stored> note = Note.read(source, start);
        while (note.isPresent() && source.holds(note.get().end(), shape.byteCount())) {
            long end = note.get().end() + shape.byteCount();
            found.add(end);
            note = Note.read(source, end);
        }
        return found.build().toArray();
    }

    private InputException senseless(RuntimeException cause) {
        return new InputException(source.name(), "is damaged: " + cause.getMessage(), cause);
    }
}
