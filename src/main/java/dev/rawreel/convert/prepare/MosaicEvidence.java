package dev.rawreel.convert.prepare;

import dev.rawreel.codec.Samples;
import dev.rawreel.convert.edit.Edited;
import dev.rawreel.convert.edit.EqualChannels;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the lit cells of a frame show of a colour mosaic: that there is one, and which of its diagonals is green. */
public final class MosaicEvidence {

    public static final List<String> ALL = List.of("rggb", "grbg", "gbrg", "bggr");

    /** Neighbours differ by more than this share, which the odd columns and rows of a mono sensor do not. */
    private static final double PLAIN = 0.04;

    /** And so many more of them one way than the other, in standard errors. */
    private static final double SURE = 5;

    /** A cell is lit if it is halfway from the median to the one with this rank, so that a few hot ones do not count. */
    private static final int BRIGHT = 30;

    private static final int MOST_CELLS = 100_000;

    private final int width;
    private final IntToDoubleFunction sample;

    /** The first sample of each lit cell. */
    private final int[] lit;

    private MosaicEvidence(Frame frame) {
        FrameShape shape = frame.shape();
        ByteBuffer samples = frame.samples();
        width = shape.width();
        sample = at -> Samples.get(samples, shape.sampleType(), at);
        lit = litCells(shape.height());
    }

    /** The two patterns that a frame allows, or all four if it does not tell, as in {@code rggb|bggr}. The two greens are alike; red and blue seldom are. */
    public static String patterns(Frame frame) {
        MosaicEvidence cells = new MosaicEvidence(frame);
        double falling = cells.alternation(0, cells.width + 1);
        double rising = cells.alternation(1, cells.width - 1);
        return falling > 2 * rising ? "rggb|bggr" : rising > 2 * falling ? "grbg|gbrg" : String.join("|", ALL);
    }

    /** The first of a few frames that are called grey, or have three equal channels, but alternate across and down. */
    public static Optional<Frame> unmarkedIn(FrameSource frames) throws IOException {
        for (int i = 0;
                i < 3
                        && !frames.shape().color().isMosaic()
                        && !frames.shape().sampleType().isComplex();
                i++) {
            Frame frame;
            try {
                frame = new Edited(frames, new EqualChannels()).frame((int) ((2L * i + 1) * frames.frameCount() / 6));
            } catch (RefusedException | InputException colouredOrUnreadable) {
                continue;
            }
            MosaicEvidence cells = new MosaicEvidence(frame);
            double across = Math.max(cells.alternation(0, 1), cells.alternation(cells.width, 1));
            double down = Math.max(cells.alternation(0, cells.width), cells.alternation(1, cells.width));
            if (Math.min(across, down) > PLAIN) {
                return Optional.of(frame);
            }
        }
        return Optional.empty();
    }

    private int[] litCells(int height) {
        int step = 2 + 2 * (int) Math.sqrt(width / 4.0 * height / MOST_CELLS);
        int[] cells = IntStream.iterate(2, y -> y < height - 3, y -> y + step)
                .flatMap(y ->
                        IntStream.iterate(2, x -> x < width - 3, x -> x + step).map(x -> y * width + x))
                .toArray();
        double[] levels = IntStream.of(cells).mapToDouble(this::around).sorted().toArray();
        if (levels.length < BRIGHT) {
            return new int[0];
        }
        double least = (levels[levels.length / 2] + levels[levels.length - BRIGHT]) / 2;
        return IntStream.of(cells).filter(at -> around(at) >= least).toArray();
    }

    /** The light at the corners of a cell's surroundings, whose noise is not that of the samples that are compared. */
    private double around(int at) {
        return Math.min(
                sample.applyAsDouble(at - width - 1) + sample.applyAsDouble(at + 2 * width + 2),
                sample.applyAsDouble(at - width + 2) + sample.applyAsDouble(at + 2 * width - 1));
    }

    /** The share by which two sites differ, if they surely do. The third difference along their line cancels slopes and peaks; saturated ones say nothing. */
    private double alternation(int site, int next) {
        double[] shares = IntStream.of(lit)
                .map(at -> at + site)
                .mapToDouble(at -> {
                    double one = sample.applyAsDouble(at);
                    double other = sample.applyAsDouble(at + next);
                    return (3 * (one - other) + sample.applyAsDouble(at + 2 * next) - sample.applyAsDouble(at - next))
                            / 2
                            / (one + other);
                })
                .filter(share -> share != 0 && Double.isFinite(share))
                .toArray();
        Arrays.sort(shares);
        double lead = DoubleStream.of(shares).map(Math::signum).sum();
        return Math.abs(lead) > SURE * Math.sqrt(shares.length) ? Math.abs(shares[shares.length / 2]) : 0;
    }
}
