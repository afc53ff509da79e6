package dev.rawreel.convert.edit;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** A source with an edit applied to every frame. */
public final class Edited extends ForwardingSource {

    private final FrameSource source;
    private final IntFunction<SampleEdit> edits;
    private final Map<FrameShape, FrameShape> shapes = new HashMap<>();
    private final FrameShape first;
    private final boolean uniform;

    /** Refuses an edit that does not apply to some frame. */
    public Edited(FrameSource source, SampleEdit edit) throws RefusedException {
        this(source, (IntFunction<SampleEdit>) frame -> edit);
    }

    /** Gives each frame an edit of its own. They must agree on the shapes that they give. */
    Edited(FrameSource source, IntFunction<SampleEdit> edits) throws RefusedException {
        this.source = source;
        this.edits = edits;
        try {
            for (FrameShape shape : source.shapes()) {
                shapes.put(shape, edits.apply(0).shape(shape));
            }
        } catch (RefusedException | IllegalArgumentException e) {
            // A shape refuses to exist if the edit takes it past the size limit.
            throw naming(source, e);
        }
        first = Objects.requireNonNull(shapes.get(source.shape()));
        uniform = Set.copyOf(shapes.values()).size() == 1;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public FrameShape shape(int frame) {
        return uniform ? first : Objects.requireNonNull(shapes.get(source.shape(frame)));
    }

    @Override
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        FrameInfo info = source.info(frame);
        return info.withCalibration(info.calibration()
                .map(scale -> edits.apply(frame).calibration(source.shape(frame), scale))
                .orElse(null));
    }

    @Override
    public Derivation derivation(int frame) {
        return edits.apply(frame).derive(source.shape(frame), source.derivation(frame));
    }

    @Override
    public PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public int storedBytes(int frame) {
        return shape(frame).byteCount();
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        readSamples(frame, into, scratch);
    }

    @Override
    public Optional<ByteRange> storedRange(int frame) {
        return Optional.empty();
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        edits.apply(frame).read(source, frame, shape(frame), into, scratch);
    }

    @Override
    public void decode(int frame, ByteBuffer stored, ByteBuffer into) {
        into.put(0, stored, 0, into.limit());
    }

    @Override
    public boolean hasRowAccess(int frame) {
        return false;
    }

    static RefusedException naming(FrameSource source, Exception cause) {

        return cause instanceof RefusedException refusal
                ? new RefusedException(
                        refusal.reason(),
                        source.name(),
                        Failures.problem(cause),
                        refusal.options().toArray(String[]::new))
                : new RefusedException(Reason.TOO_LARGE, source.name(), Failures.problem(cause));
    }
}
