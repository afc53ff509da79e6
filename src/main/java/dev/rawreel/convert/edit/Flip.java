package dev.rawreel.convert.edit;

import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.RowKernels;
import dev.rawreel.format.Derivation;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;

/** Mirrors each frame. */
public enum Flip implements SampleEdit {
    /** Left and right change places. */
    HORIZONTAL {
        @Override
        public FrameShape shape(FrameShape from) {
            return from.withColor(from.color().seenFrom(from.width() - 1, 0));
        }

        @Override
        public boolean isRowByRow() {
            return true;
        }

        @Override
        public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
            int rowBytes = from.rowBytes();
            for (int row = 0; row < from.byteCount(); row += rowBytes) {
                RowKernels.mirror(in, out, row, rowBytes, rowBytes / from.width());
            }
        }

        @Override
        public Calibration calibration(FrameShape from, Calibration calibration) {
            Axis x = calibration.x();
            // As in a crop, a spectrum moves its offset.
            return new Calibration(
                    from.oneDimensional()
                            ? new Axis(
                                    x.offset() + (from.width() - 1 - 2.0 * x.element()) * x.delta(),
                                    -x.delta(),
                                    x.element(),
                                    x.unit())
                            : reversed(x, from.width()),
                    calibration.y());
        }

        @Override
        public Derivation derive(FrameShape from, Derivation before) {
            return before.moved(before.x().flipped(from.width()), before.y());
        }
    },

    /** Top and bottom change places. */
    VERTICAL {
        @Override
        public FrameShape shape(FrameShape from) {
            return from.withColor(from.color().seenFrom(0, from.height() - 1));
        }

        @Override
        public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
            new RasterCodec(false, true, RasterCodec.Channels.RGB).decode(from, in, out);
        }

        @Override
        public Calibration calibration(FrameShape from, Calibration calibration) {
            return new Calibration(calibration.x(), reversed(calibration.y(), from.height()));
        }

        @Override
        public Derivation derive(FrameShape from, Derivation before) {
            return before.moved(before.x(), before.y().flipped(from.height()));
        }
    };

    private static Axis reversed(Axis axis, int length) {
        return length == 1 ? axis : new Axis(axis.offset(), -axis.delta(), length - 1 - axis.element(), axis.unit());
    }
}
