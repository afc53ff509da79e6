package dev.rawreel.testing;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Encoding;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** jqwik generators for whole recordings: odd and non-square sizes, every type and layout, and hard values. */
public final class Reels {

    private enum Content {
        NOISE,
        EXTREMES,
        SMALL
    }

    private Reels() {}

    /** Recordings that use all that a format declares it can hold, and nothing more. One in twenty has hundreds of frames. */
    public static Arbitrary<Reel> heldBy(Capabilities holds, Encoding encoding) {
        return Arbitraries.frequencyOf(
                Tuple.of(19, small(holds, encoding, Arbitraries.integers().between(1, 9))),
                Tuple.of(1, small(holds, encoding, Arbitraries.integers().between(100, 300))));
    }

    /** Likewise, but only a few small frames. */
    public static Arbitrary<Reel> brief(Capabilities holds, Encoding encoding) {
        return small(holds, encoding, Arbitraries.integers().between(1, 4));
    }

    /** Likewise, of one shape and a given size. A format of one frame gets only the first. */
    public static Arbitrary<Reel> sized(Capabilities holds, Encoding encoding, Extent extent) {
        return Combinators.combine(shapes(holds, encoding), Arbitraries.of(Content.class), seeds())
                .as((small, content, seed) -> {
                    Random random = new Random(seed);
                    FrameShape kind = FrameShape.of(4, 1, small.sampleType())
                            .withColor(small.color())
                            .withBitDepth(small.bitDepth());
                    FrameShape shape = extent.shape(kind, encoding.accepts().test(kind.withSize(1, 1)) ? 1 : 4, random);
                    return reel(holds, List.of(shape), extent.count(shape, random), content, random);
                });
    }

    /** Seeds that differ from try to try; jqwik's own longs favour a few small ones. */
    public static Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    private static Arbitrary<Reel> small(Capabilities holds, Encoding encoding, Arbitrary<Integer> counts) {
        Arbitrary<FrameShape> shapes = shapes(holds, encoding);
        return Combinators.combine(shapes, shapes, counts, Arbitraries.of(Content.class), seeds())
                .as((shape, other, count, content, seed) -> {
                    Random random = new Random(seed);
                    boolean mixed = holds.has(Feature.MIXED_SHAPES)
                            && other.oneDimensional() == shape.oneDimensional()
                            && random.nextInt(4) == 0;
                    return reel(holds, mixed ? List.of(shape, other) : List.of(shape), count, content, random);
                });
    }

    private static Reel reel(Capabilities holds, List<FrameShape> shapes, int count, Content content, Random random) {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < (holds.has(Feature.MANY_FRAMES) ? count : 1); i++) {
            frames.add(frame(shapes.get(i % shapes.size()), content, random));
        }
        List<FrameInfo> infos = infos(holds, frames, random);
        return new Reel(frames, metadata(holds, infos.get(0), frames.size(), random)).withInfos(infos::get);
    }

    private static Arbitrary<FrameShape> shapes(Capabilities holds, Encoding encoding) {
        List<FrameShape> kinds = new ArrayList<>();
        for (SampleType type : new TreeSet<>(holds.sampleTypes())) {
            new TreeSet<>(holds.colors())
                    .forEach(color -> kinds.add(FrameShape.of(4, 1, type).withColor(color)));
        }
        kinds.removeIf(encoding.accepts().negate());
        Arbitrary<Integer> sides = Arbitraries.integers().between(1, 13);
        return Combinators.combine(
                        Arbitraries.of(kinds),
                        sides,
                        sides,
                        Arbitraries.integers().between(0, 7))
                .as((kind, width, height, choice) -> {
                    FrameShape shape =
                            kind.withSize(encoding.accepts().test(kind.withSize(width, 1)) ? width : 4 * width, height);
                    SampleType type = shape.sampleType();
                    if (choice == 7 && holds.has(Feature.SPECTRA) && shape.color() == ColorLayout.MONO) {
                        return FrameShape.spectrum(shape.width(), type);
                    }
                    if (!type.isUnsigned() || !holds.has(Feature.BIT_DEPTH)) {
                        return shape;
                    }
                    return shape.withBitDepth(
                            encoding.maxBits() < Short.SIZE
                                    ? Math.min(type.bits(), encoding.maxBits())
                                    : type.bits() - choice);
                });
    }

    private static Frame frame(FrameShape shape, Content content, Random seeded) {
        SplittableRandom random = new SplittableRandom(seeded.nextLong());
        SampleType type = shape.sampleType();
        byte[] bytes = new byte[shape.byteCount()];
        random.nextBytes(bytes);
        ByteBuffer samples = Bytes.view(bytes);
        long span = type.isInteger() ? Samples.max(shape) - Samples.min(type) : 0;
        double[] hard = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Float.MAX_VALUE, Double.MIN_VALUE};
        long[] edges = {0, span, 127, 128, 255, 256};
        int count = shape.sampleCount() * (type.isComplex() ? 2 : 1);
        for (int i = 0; i < count; i++) {
            if (content == Content.SMALL) {
                Samples.put(samples, type, i, random.nextInt(type.isInteger() ? (int) Math.min(100, span + 1) : 100));
            } else if (type.isInteger()) {
                long above = content == Content.NOISE ? random.nextLong(span + 1) : edges[random.nextInt(edges.length)];
                Samples.put(samples, type, i, Samples.min(type) + Math.min(span, above));
            } else if (content == Content.EXTREMES) {
                Samples.put(samples, type, i, hard[random.nextInt(hard.length)]);
            }
        }
        return Frame.of(shape, samples);
    }

    /** Times may be absent, steady, or equal and out of order, as they are in real files. */
    private static List<FrameInfo> infos(Capabilities holds, List<Frame> frames, Random random) {
        boolean timed = random.nextInt(5) > 0;
        boolean rich = random.nextBoolean();
        long start = random.nextLong(100_000_000, 4_000_000_000L);
        long firstNumber = random.nextInt(2000) - 1000;
        int step = 1 + random.nextInt(3);
        long interval = random.nextBoolean() ? random.nextLong(1_000_000, 200_000_000) : 0;
        List<FrameInfo> infos = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            Instant time = holds.storable(Instant.ofEpochSecond(
                            start,
                            interval > 0
                                    ? i * interval + random.nextLong(interval / 10)
                                    : random.nextLong(3_000_000_000L)))
                    .orElse(null);
            FrameInfo info = FrameInfo.EMPTY
                    .withTime(timed ? time : null)
                    .withFrameNumber(holds.has(Feature.FRAME_NUMBERS) ? firstNumber + (long) i * step : null);
            infos.add(rich ? enriched(info, holds, frames.get(i).shape(), random) : info);
        }
        return infos;
    }

    private static FrameInfo enriched(FrameInfo info, Capabilities holds, FrameShape shape, Random random) {
        return info.withExposure(
                        holds.has(Feature.FRAME_EXPOSURES) ? Duration.ofNanos(1 + random.nextInt(999_999_999)) : null)
                .withTimeCode(
                        holds.has(Feature.TIME_CODES)
                                ? "23:59:0" + random.nextInt(10) + (random.nextBoolean() ? ":" : ";") + "29"
                                : null)
                .withPosition(
                        holds.has(Feature.POSITIONS)
                                ? new Position(random.nextGaussian() * 1e-9, random.nextDouble())
                                : null)
                .withCalibration(
                        holds.has(Feature.CALIBRATIONS)
                                ? (shape.oneDimensional()
                                        ? new Calibration(axis(random, 1, "eV"), Axis.INDEX)
                                        : new Calibration(axis(random, 1e-9, "m"), axis(random, 1e-9, "m")))
                                : null);
    }

    private static Axis axis(Random random, double size, String unit) {
        return new Axis(random.nextGaussian(), (0.01 + random.nextDouble()) * size, random.nextInt(20) - 10, unit);
    }

    private static Metadata metadata(Capabilities holds, FrameInfo first, int count, Random random) {
        Metadata all = Metadata.EMPTY
                .with(MetadataKey.OBSERVER, "O'Hara = " + random.nextInt(99))
                .with(MetadataKey.INSTRUMENT, "Cam \\" + random.nextInt(99))
                .with(MetadataKey.TELESCOPE, "C11 / f" + random.nextInt(99))
                .with(MetadataKey.DESCRIPTION, "End [of] night " + random.nextInt(99))
                .with(MetadataKey.FILTER, "H" + random.nextInt(99))
                .with(MetadataKey.FRAME_RATE, (1 + random.nextInt(4_000_000)) / 8.0)
                .with(MetadataKey.EXPOSURE, first.exposure().orElse(null))
                .with(MetadataKey.GAIN, (double) random.nextInt(500))
                .with(MetadataKey.ELECTRON_GAIN, (1 + random.nextInt(999)) / 100.0)
                .with(MetadataKey.TEMPERATURE, (random.nextInt(800) - 400) / 10.0)
                .with(MetadataKey.PIXEL_SIZE, new PixelSize((1 + random.nextInt(2000)) / 100.0, 3.75))
                .with(MetadataKey.START_TIME, first.time().orElse(null))
                .with(
                        MetadataKey.ZONE_OFFSET,
                        first.time().isEmpty() ? null : ZoneOffset.ofTotalSeconds(900 * (2 * random.nextInt(48) - 47)))
                .with(
                        MetadataKey.SERIES_AXES,
                        List.of(
                                new SeriesAxis(2, "Position", new Axis(1, -2, 3, "meters")),
                                new SeriesAxis(Math.max(2, (count + 1) / 2) + random.nextInt(2), "", Axis.INDEX)));
        Metadata kept = all;
        for (MetadataKey<?> key : all.keys()) {
            kept = holds.metadata().contains(key) && random.nextBoolean() ? kept : kept.with(key, null);
        }
        return kept;
    }
}
