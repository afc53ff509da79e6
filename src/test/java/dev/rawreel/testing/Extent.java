package dev.rawreel.testing;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How large a recording is: just below, at or just above a size at which the code takes another path.
 *
 * @param side -1, 0 or 1
 */
public record Extent(Measure measure, int boundary, int side) {

    private static final int KIB = 1024;

    /** Within what every encoding takes. */
    private static final int LONGEST_SIDE = 30_000;

    /**
     * A run of SampleRange; a small read of ReadAhead and a call of BitShift; the zeros of Buffers; a direct Scratch;
     * a piece of StreamSink; a block of ReadAhead, a piece of OutputFile and a frame that Pump has copied; batches of two
     * frames; batches of one.
     */
    public static final List<Extent> LARGE_FRAMES = around(
            Measure.FRAME_BYTES,
            512,
            4 * KIB,
            8 * KIB,
            32 * KIB,
            64 * KIB,
            128 * KIB,
            Buffers.PIECE_BYTES / 2,
            Buffers.PIECE_BYTES);

    /**
     * The frames that Scrutiny samples; those that LossReport inspects; Timeline's probes; the
     * times or offsets in one piece of ByteSink's tables.
     */
    public static final List<Extent> MANY_FRAMES = around(Measure.FRAMES, 32, 1000, 1024, 4096, 8192);

    /** Hundreds of frames that fill one batch; a piece of Spool; a job of zstd; a block of xz. */
    public static final List<Extent> MANY_BATCHES =
            around(Measure.TOTAL_BYTES, Buffers.PIECE_BYTES, KIB * KIB, 2 * KIB * KIB, 4 * KIB * KIB);

    public static final List<Extent> ALL = Stream.of(LARGE_FRAMES, MANY_FRAMES, MANY_BATCHES)
            .flatMap(List::stream)
            .toList();

    public static final List<Extent> JUST_PAST =
            ALL.stream().filter(extent -> extent.side > 0).toList();

    /** One side of each boundary. Three turns in a row take all sides. */
    public static List<Extent> share(int turn) {
        return ALL.stream()
                .filter(extent -> extent.side + 1 == (ALL.indexOf(extent) / 3 + turn) % 3)
                .toList();
    }

    /** What a boundary counts. */
    public enum Measure {
        FRAME_BYTES,
        FRAMES,
        TOTAL_BYTES
    }

    private static List<Extent> around(Measure measure, int... boundaries) {
        return IntStream.of(boundaries)
                .boxed()
                .flatMap(boundary -> Stream.of(-1, 0, 1).map(side -> new Extent(measure, boundary, side)))
                .toList();
    }

    /** A kind of frame in this size, with a width that is a multiple of {@code step}. */
    FrameShape shape(FrameShape kind, int step, Random random) {
        int pixelBytes = kind.rowBytes() / kind.width();
        return switch (measure) {
            case FRAMES -> kind.withSize(step * (1 + random.nextInt(4)), 1 + random.nextInt(4));
            case TOTAL_BYTES -> nearest(kind, boundary / (128 << random.nextInt(2)) / pixelBytes, -1, step, random);
            case FRAME_BYTES ->
                side > 0
                        ? nearest(kind, boundary / pixelBytes + 1, 1, step, random)
                        : nearest(kind, (boundary + side) / pixelBytes, -1, step, random);
        };
    }

    int count(FrameShape shape, Random random) {
        return switch (measure) {
            case FRAMES -> boundary + side;
            case TOTAL_BYTES -> boundary / shape.byteCount() + side;
            case FRAME_BYTES -> 2 + random.nextInt(4);
        };
    }

    public boolean suits(Storage storage) {
        return switch (measure) {
            case FRAME_BYTES -> true;
            case TOTAL_BYTES -> storage.holdsManyFrames();
            case FRAMES -> storage.holdsManyFrames() && boundary + side <= storage.affordableFrames();
        };
    }

    /** Whether a recording lies on this side of the boundary, and close to it. */
    public boolean describes(Reel reel) {
        int frameBytes = reel.shape().byteCount();
        int size = switch (measure) {
            case FRAMES -> reel.frames().size();
            case TOTAL_BYTES -> reel.frames().size() * frameBytes;
            case FRAME_BYTES -> frameBytes;
        };
        int slack = switch (measure) {
            case FRAMES -> 1;
            case TOTAL_BYTES -> 2 * frameBytes;
            case FRAME_BYTES -> 8 * reel.shape().rowBytes() / reel.shape().width();
        };
        return Math.abs(size - boundary) <= slack && (side == 0 ? size <= boundary : (size - boundary) * side > 0);
    }

    private static FrameShape nearest(FrameShape kind, int pixels, int direction, int step, Random random) {
        List<FrameShape> shapes = new ArrayList<>();
        for (int width = step; width <= Math.min(pixels, LONGEST_SIDE); width += step) {
            if (pixels % width == 0 && pixels / width <= LONGEST_SIDE) {
                shapes.add(kind.withSize(width, pixels / width));
            }
        }
        return shapes.isEmpty()
                ? nearest(kind, pixels + direction, direction, step, random)
                : shapes.get(random.nextInt(shapes.size()));
    }
}
