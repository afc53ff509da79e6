package dev.rawreel.convert.edit;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.IOUnaryOperator;

/** A source whose samples a program's function makes of another's. All else about a frame stays, its native fields included. */
public final class Mapped extends ComputedSource {
    private final IOUnaryOperator<Frame> function;
    private final Map<FrameShape, FrameShape> shapes = new HashMap<>();

    /** The frames that showed the shapes, until they are read, so that none is made twice. */
    private final Map<Integer, Frame> early = new ConcurrentHashMap<>();

    public Mapped(FrameSource source, IOUnaryOperator<Frame> function) throws IOException {
        super(source);
        this.function = function;
        for (int frame = 0; frame < (source.isUniform() ? 1 : source.frameCount()); frame++) {
            if (!shapes.containsKey(source.shape(frame))) {
                Frame made = make(frame);
                early.put(frame, made);
                shapes.put(source.shape(frame), made.shape());
            }
        }
    }

    @Override
    public FrameShape shape(int frame) {
        return Objects.requireNonNull(shapes.get(source.shape(frame)));
    }

    @Override
    public boolean isUniform() {
        return Set.copyOf(shapes.values()).size() == 1;
    }

    /** Nothing is known of the new values, and in a frame of another size nothing of the places either. */
    @Override
    public Derivation derivation(int frame) {
        FrameShape from = source.shape(frame);
        Derivation values = source.derivation(frame).withUnknownValues();
        return from.width() == shape(frame).width()
                        && from.height() == shape(frame).height()
                ? values
                : values.wandering();
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        return derivation(frame).wanders() == source.derivation(frame).wanders()
                ? source.info(frame)
                : source.info(frame).withCalibration(null);
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        Frame made = early.remove(frame);
        made = made == null ? make(frame) : made;
        if (!made.shape().equals(shape(frame))) {
            throw new IllegalArgumentException("the function made " + made.shape() + " of frame " + frame + ", but "
                    + shape(frame) + " of an earlier one like it");
        }
        into.put(0, made.samples(), 0, into.limit());
    }

    private Frame make(int index) throws IOException {
        Frame given = source.frame(index);
        Frame made = function.apply(given);
        // Headers are laid out from the frames' times before the first frame is read.
        if (!made.info().equals(given.info()) && !made.info().equals(FrameInfo.EMPTY)) {
            throw new IllegalArgumentException(
                    "the function changed the information of frame " + index + "; only its samples can be mapped");
        }
        return made;
    }
}
