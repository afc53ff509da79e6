package dev.rawreel.convert.edit;

import dev.rawreel.model.FrameShape;
import dev.rawreel.stack.Survey.Axis;
import dev.rawreel.stack.Survey.Span;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where the centred frames are cut out, in one direction.
 *
 * @param step the window moves by multiples of this
 * @param first where the part that all kept frames show begins, counted from the subject's centre
 * @param room the length of that part
 */
public record Framing(Axis axis, int step, double first, int room) {

    /** A window is so much larger than the subject if there is room, with so many pixels more on each side. */
    private static final double LARGER = 1.2;

    private static final int MARGIN = 8;
    private static final int SIZE_STEP = 8;

    static Framing of(Axis axis, int[] frames, FrameShape shape) {
        // One channel may be a mosaic that nobody marked, and an odd step would scramble its colours.
        int step = shape.channels() == 1 ? 2 : 1;
        DoubleSummaryStatistics places =
                IntStream.of(frames).mapToDouble(axis.place()).summaryStatistics();
        int drift = step * (int) Math.round((places.getMax() - places.getMin()) / step);
        return new Framing(axis, step, -places.getMin(), axis.size() - drift);
    }

    /** The length of a window. It matters most that the subject is whole, then that it is steady, then that it has sky around it. */
    public int length() {
        int ample = (int) Math.ceil((wanted().length() * LARGER + 2 * MARGIN) / SIZE_STEP) * SIZE_STEP;
        return Math.max((int) Math.round(axis.body().length()), Math.min(room & ~1, ample));
    }

    /** Whether a window is too long to be steady, although the subject does not need that length. */
    boolean slipsIn(int length) {
        return length > Math.max(room + step, length());
    }

    /** The first pixel in each frame of a window that has the subject's centre in its middle. */
    IntUnaryOperator centred(int length) {
        return from(-length / 2.0, length);
    }

    /** That of one that leaves the middle as far as it must to be steady. */
    IntUnaryOperator steady(int length) {
        double amid = (wanted().start() + wanted().end() - length) / 2;
        double start = Math.max(first, Math.min(first + room - length, amid));
        return from(Math.max(axis.body().end() - length, Math.min(axis.body().start(), start)), length);
    }

    /** The subject, with its companions if all frames have those. Of a surface, that is all there is. */
    private Span wanted() {
        Span all = axis.company();
        return all.length() >= axis.size() || (all.start() >= first && all.end() <= first + room) ? all : axis.body();
    }

    /** The window stops at the frame's edge. */
    private IntUnaryOperator from(double start, int length) {
        return frame -> step
                * (int) Math.max(
                        0,
                        Math.min(
                                (axis.size() - length) / step,
                                Math.round((axis.place().applyAsDouble(frame) + start) / step)));
    }
}
