package dev.rawreel.stack;

import dev.rawreel.model.FrameShape;

/** A rectangle of a frame in cells, which has twice as many pixels each way. */
record Region(int left, int top, int width, int height) {
    static Region of(FrameShape shape) {
        return new Region(0, 0, shape.width() / 2, shape.height() / 2);
    }

    /** This with a margin, as far as it lies within a whole frame's region. */
    Region widened(int margin, Region frame) {
        int newLeft = Math.max(0, left - margin);
        int newTop = Math.max(0, top - margin);
        return new Region(
                newLeft,
                newTop,
                Math.min(frame.width, left + width + margin) - newLeft,
                Math.min(frame.height, top + height + margin) - newTop);
    }
}
