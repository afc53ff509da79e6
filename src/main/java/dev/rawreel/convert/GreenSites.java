package dev.rawreel.convert;

import dev.rawreel.codec.Samples;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Tells from a mosaic's pixels which diagonal of its cells is green. The two greens are alike; red and blue seldom are. */
final class GreenSites {
    static final List<String> ALL = List.of("rggb", "grbg", "gbrg", "bggr");
    /** In standard errors: how far apart two colours must be. */
    private static final double SURE = 6;

    private static final int MOST_ROWS = 256;

    private GreenSites() {}

    /** The two patterns that the frame allows, or all four if it does not tell, as in {@code rggb|bggr}. */
    static String patterns(Frame frame) {
        double main = contrast(frame, 0);
        double other = contrast(frame, 1);
        if (Math.max(main, other) < SURE * Math.max(1, Math.min(main, other) / 2)) {
            return String.join("|", ALL);
        }
        return main > other ? "rggb|bggr" : "grbg|gbrg";
    }

    /** How surely a site of the cell's top row differs from its four diagonal neighbours, whose mean cancels any slope. */
    private static double contrast(Frame frame, int column) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        IntToDoubleFunction sample = index -> Samples.get(samples, shape.sampleType(), index);
        int width = shape.width();
        double sum = 0;
        double squares = 0;
        long count = 0;
        for (int y = 2; y < shape.height() - 1; y += 2 * (shape.height() / MOST_ROWS / 2 + 1)) {
            for (int at = y * width + 2 - column; at < (y + 1) * width - 1; at += 2) {
                double difference = 4 * sample.applyAsDouble(at)
                        - sample.applyAsDouble(at - width - 1)
                        - sample.applyAsDouble(at - width + 1)
                        - sample.applyAsDouble(at + width - 1)
                        - sample.applyAsDouble(at + width + 1);
                sum += difference;
                squares += difference * difference;
                count++;
            }
        }
        return squares > 0 ? Math.abs(sum) / Math.sqrt(squares - sum * sum / (count + 1)) : 0;
    }
}
