package dev.rawreel.convert.edit;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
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
import java.util.Set;
import java.util.function.IntFunction;

/** A source with an edit applied to every frame. */
public final class Edited extends ComputedSource {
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
        super(source);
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
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        edits.apply(frame).read(source, frame, shape(frame), into, scratch);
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
