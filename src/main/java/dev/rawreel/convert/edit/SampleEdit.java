package dev.rawreel.convert.edit;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A change to each frame's samples. Buffers are little-endian and addressed from index 0. */
public interface SampleEdit {

    /**
     * The shape that the edit gives.
     *
     * @throws RefusedException if it cannot apply to such frames; the message names no file
     */
    FrameShape shape(FrameShape from) throws RefusedException;

    void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) throws RefusedException;

    /** Whether it makes each row from that row alone, and so can work on a band while that is in the processor's cache. */
    default boolean isRowByRow() {
        return false;
    }

    /** Reads and edits a frame. An edit that needs only a part of it may read less. */
    default void read(FrameSource source, int frame, FrameShape to, ByteBuffer out, Scratch scratch)
            throws IOException {
        FrameSource.Band edit = (firstRow, band, samples) -> {
            FrameShape edited =
                    band.height() < source.shape(frame).height() ? to.withSize(to.width(), band.height()) : to;
            try {
                apply(band, samples, edited, Buffers.slice(out, firstRow * to.rowBytes(), edited.byteCount()));
            } catch (RefusedException e) {
                throw Edited.naming(source, e);
            }
        };
        if (isRowByRow()) {
            source.readBands(frame, scratch, edit);
            return;
        }
        try (Scratch.Loan before = scratch.borrow(source.shape(frame).byteCount())) {
            source.readSamples(frame, before.buffer(), scratch);
            edit.accept(0, source.shape(frame), before.buffer());
        }
    }

    /** The calibration after the edit. */
    default Calibration calibration(FrameShape from, Calibration calibration) {
        return calibration;
    }

    /** Adds this edit to the account of where pixels and values have gone. */
    default Derivation derive(FrameShape from, Derivation before) {
        return before;
    }
}
