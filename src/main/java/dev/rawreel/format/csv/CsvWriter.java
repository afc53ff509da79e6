package dev.rawreel.format.csv;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes a column for each spectrum, after one for its axis unless that is the previous one's. Every line needs every
 * frame, so the whole table goes out as the header.
 */
final class CsvWriter implements FormatWriter {
    private static final int VALUES_HELD = 4 << 20;

    private final FrameSource frames;

    /** The axes by the first frame that has each. */
    private final Map<Integer, Axis> axes = new HashMap<>();

    CsvWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        if (frames.shape().height() > 1) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    frames.name(),
                    "holds pictures, but CSV is for spectra; choose another format, or crop to one row");
        }
        Axis previous = null;
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            Axis axis = frames.info(frame).calibration().map(Calibration::x).orElse(Axis.INDEX);
            if (!axis.equals(previous)) {
                axes.put(frame, axis);
            }
            previous = axis;
        }
    }

    @Override
    public PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        int count = frames.frameCount();
        StringBuilder line = new StringBuilder();
        for (int frame = 0; frame < count; frame++) {
            Axis axis = axes.get(frame);
            if (axis != null) {
                line.append(',').append(title(axis)).append(frame == 0 ? "" : " from frame " + frame);
            }
            line.append(count == 1 ? ",counts" : ",frame " + frame);
        }
        write(line, out);
        int width = frames.shape().width();
        int rows = Math.max(1, VALUES_HELD / count);
        for (int first = 0; first < width; first += rows) {
            double[][] block = read(first, Math.min(rows, width - first));
            for (int row = 0; row < block.length; row++) {
                for (int frame = 0; frame < count; frame++) {
                    Axis axis = axes.get(frame);
                    if (axis != null) {
                        line.append(',').append(position(axis, first + row));
                    }
                    double value = block[row][frame];
                    line.append(',')
                            .append(
                                    frames.shape().sampleType() == SampleType.FLOAT32 && Double.isFinite(value)
                                            ? Decimals.format((float) value)
                                            : Decimals.format(value));
                }
                write(line, out);
            }
        }
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) {}

    /** The unit may come from a file, so only what cannot break the table is kept of it. */
    private static String title(Axis axis) {
        String unit = axis.unit().replaceAll("[,;\"\\p{C}\\v]", "");
        if (unit.isEmpty()) {
            return axis.equals(Axis.INDEX) ? "channel" : "x";
        }
        return (unit.equals("eV") ? "energy" : "x") + " (" + unit + ")";
    }

    /** Worked out in decimal, so that steps of 0.2 stay short. */
    private static String position(Axis axis, int channel) {
        if (!Double.isFinite(axis.offset()) || !Double.isFinite(axis.delta())) {
            return "";
        }
        return new BigDecimal(Decimals.format(axis.delta()))
                .multiply(BigDecimal.valueOf((long) channel - axis.element()))
                .add(new BigDecimal(Decimals.format(axis.offset())))
                .stripTrailingZeros()
                .toPlainString();
    }

    private double[][] read(int first, int rows) throws IOException {
        double[][] block = new double[rows][frames.frameCount()];
        try (Scratch scratch = Scratch.acquire();
                Scratch.Loan samples = scratch.borrow(frames.shape().byteCount())) {
            for (int frame = 0; frame < frames.frameCount(); frame++) {
                frames.readSamples(frame, samples.buffer(), scratch);
                for (int row = 0; row < rows; row++) {
                    block[row][frame] =
                            Samples.get(samples.buffer(), frames.shape().sampleType(), first + row);
                }
            }
        }
        return block;
    }

    /** Each value of the line has a comma in front. */
    private static void write(StringBuilder line, ByteSink out) throws IOException {
        out.write(line.append('\n').substring(1).getBytes(StandardCharsets.UTF_8));
        line.setLength(0);
    }
}
