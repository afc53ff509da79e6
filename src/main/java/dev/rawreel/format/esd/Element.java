package dev.rawreel.format.esd;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Units;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The header in front of each picture or spectrum: a calibration for each axis, the sample type and the size. */
final class Element {

    static final int AXIS_BYTES = 20;

    /** In the order of their codes, from 1. */
    private static final List<SampleType> TYPES = List.of(
            SampleType.UINT8,
            SampleType.UINT16,
            SampleType.UINT32,
            SampleType.INT8,
            SampleType.INT16,
            SampleType.INT32,
            SampleType.FLOAT32,
            SampleType.FLOAT64,
            SampleType.COMPLEX64,
            SampleType.COMPLEX128);

    static final Calibration NONE = new Calibration(Axis.INDEX, Axis.INDEX);

    private Element() {}

    static int headerBytes(boolean spectrum) {
        return (spectrum ? 1 : 2) * (AXIS_BYTES + Integer.BYTES) + Short.BYTES;
    }

    static PixelCodec codec(FrameShape shape) {
        return RasterCodec.of(shape, false, true, RasterCodec.Channels.RGB);
    }

    static FrameShape shape(ByteSource source, long offset, boolean spectrum) throws InputException {
        ByteBuffer header =
                source.read(offset, headerBytes(spectrum), "an element").position((spectrum ? 1 : 2) * AXIS_BYTES);
        int code = header.getChar();
        if (code < 1 || code > TYPES.size()) {
            throw source.error("DataType of the element at offset " + offset + " is " + code
                    + ", expected 1 to 10; the file is damaged");
        }
        FrameShape shape = Limits.shape(
                source, header.getInt(), spectrum ? 1 : header.getInt(), TYPES.get(code - 1), ColorLayout.MONO);
        return spectrum ? FrameShape.spectrum(shape.width(), shape.sampleType()) : shape;
    }

    /** Null if the axes only count samples, which is how a writer says that it knows no scale. */
    static @Nullable Calibration calibration(ByteSource source, long offset, boolean spectrum, String unit)
            throws InputException {
        ByteBuffer header = source.read(offset, headerBytes(spectrum), "an element");
        Calibration bare = new Calibration(getAxis(header, ""), spectrum ? Axis.INDEX : getAxis(header, ""));
        return bare.equals(NONE)
                ? null
                : new Calibration(getAxis(header.rewind(), unit), spectrum ? Axis.INDEX : getAxis(header, unit));
    }

    /** The unit in which a frame's calibration is stored. */
    static String unitOf(FrameInfo info) {
        return Units.toBase(info.calibration().orElse(NONE).x()).unit();
    }

    /** TIA's pictures are in m and its diffraction patterns in 1/m, which lie many powers of ten apart. */
    static String likelyUnit(Calibration calibration, boolean spectrum) {
        double size = Math.abs(calibration.x().delta());
        if (spectrum) {
            return size >= 1e-3 && size <= 1e3 ? "eV" : "";
        }
        if (size >= 1e-14 && size <= 1e-3) {
            return "m";
        }
        return size >= 1e3 && size <= 1e13 ? "1/m" : "";
    }

    static void put(ByteBuffer out, FrameShape shape, boolean spectrum, Calibration calibration) {
        putAxis(out, calibration.x());
        if (!spectrum) {
            putAxis(out, calibration.y());
        }
        out.putChar((char) (TYPES.indexOf(shape.sampleType()) + 1)).putInt(shape.width());
        if (!spectrum) {
            out.putInt(shape.height());
        }
    }

    static Axis getAxis(ByteBuffer in, String unit) {
        return new Axis(in.getDouble(), in.getDouble(), in.getInt(), unit);
    }

    static void putAxis(ByteBuffer out, Axis axis) {
        out.putDouble(axis.offset()).putDouble(axis.delta()).putInt(axis.element());
    }
}
