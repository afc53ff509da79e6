package dev.rawreel.convert.edit;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Keeps a rectangle, counted from the top left corner. */
public record Crop(int x, int y, int width, int height) implements SampleEdit {

    public Crop {
        if (x < 0 || y < 0 || width < 1 || height < 1) {
            throw new IllegalArgumentException("a crop needs X and Y of at least 0, and W and H of at least 1");
        }
    }

    public static Crop parse(String text) {
        int[] numbers = Syntax.numbers(text, 4, ",", "X,Y,W,H");
        return new Crop(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    public static Crop whole(FrameShape shape) {
        return new Crop(0, 0, shape.width(), shape.height());
    }

    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        if (width > from.width() - x || height > from.height() - y) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    null,
                    "the crop " + x + "," + y + "," + width + "," + height + " reaches outside its " + from.width()
                            + "x" + from.height() + " frames; choose a smaller one");
        }
        return from.withSize(width, height).withColor(from.color().seenFrom(x, y));
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        int left = x * (from.rowBytes() / from.width());
        for (int row = 0; row < height; row++) {
            out.put(row * to.rowBytes(), in, (y + row) * from.rowBytes() + left, to.rowBytes());
        }
    }

    @Override
    public void read(FrameSource source, int frame, FrameShape to, ByteBuffer out, Scratch scratch) throws IOException {
        FrameShape band = source.shape(frame).withSize(source.shape(frame).width(), height);
        try (Scratch.Loan rows = scratch.borrow(band.byteCount())) {
            source.readRows(frame, y, rows.buffer(), scratch);
            new Crop(x, 0, width, height).apply(band, rows.buffer(), to, out);
        }
    }

    @Override
    public Calibration calibration(FrameShape from, Calibration calibration) {
        if (from.oneDimensional()) {
            // Other programs take a spectrum's offset as that of its first channel, whatever the element says.
            Axis axis = calibration.x();
            return new Calibration(
                    new Axis(axis.offset() + x * axis.delta(), axis.delta(), axis.element(), axis.unit()),
                    calibration.y());
        }
        return new Calibration(startingAt(calibration.x(), x), startingAt(calibration.y(), from.height() - y - height));
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return before.moved(before.x().cut(x), before.y().cut(y));
    }

    /** HyperSpy reads the element as unsigned, so the offset moves where that would go below zero. */
    private static Axis startingAt(Axis axis, int index) {
        return index > axis.element() && index > 0
                ? new Axis(
                        axis.offset() + ((double) index - axis.element()) * axis.delta(), axis.delta(), 0, axis.unit())
                : new Axis(axis.offset(), axis.delta(), axis.element() - index, axis.unit());
    }
}
