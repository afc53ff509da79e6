package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameOrder;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The sources that choose, check and relabel frames, each against a plain rule. */
@Reach.Checked
class SourcePropertiesTest {
    @Property
    void aRangeTakesTheFramesThatALoopOverItWould(@ForAll boolean byNumber, @ForAll Random random) throws IOException {
        int count = 1 + random.nextInt(12);
        int lowest = byNumber ? random.nextInt(9) - 6 : 0;
        Integer first = random.nextInt(4) == 0 ? null : (byNumber ? lowest - 2 : 0) + random.nextInt(count + 4);
        int from = first == null ? lowest : first;
        Integer end = random.nextInt(4) == 0 ? null : from + 1 + random.nextInt(count + 2);
        int step = 1 + random.nextInt(4);
        boolean single = first != null && random.nextInt(5) == 0;
        String text = single
                ? "" + first
                : Objects.toString(first, "") + ":" + Objects.toString(end, "") + (step == 1 ? "" : ":" + step);
        Reel reel = Reel.counting(Reel.words(1, 1), count)
                .withInfos(i -> FrameInfo.EMPTY.withFrameNumber((long) lowest + i));
        List<Frame> wanted = new ArrayList<>();
        for (int number = from; number < (single ? from + 1 : end == null ? lowest + count : end); number += step) {
            if (number >= lowest && number < lowest + count) {
                wanted.add(reel.frames().get(number - lowest));
            }
        }
        FrameChoice choice =
                byNumber ? Range.parse(text).asNumbers() : Range.parse(text).asIndexes();
        Reach.both("none", wanted.isEmpty());

        if (wanted.isEmpty()) {
            assertThatThrownBy(() -> choice.from(reel.source()))
                    .hasMessageEndingWith("from " + lowest + " to " + (lowest + count - 1));
        } else {
            assertThat(Reel.of(choice.from(reel.source())).frames()).as(text).isEqualTo(wanted);
        }
        for (int i = 0; i < wanted.size(); i++) {
            FrameSource source = reel.source();
            assertThat(Selection.indexIn(source, choice.from(source), i))
                    .isEqualTo(reel.frames().indexOf(wanted.get(i)));
        }
        if (choice instanceof FrameRange range) {
            assertThat(IntStream.range(0, count).filter(range::contains).mapToObj(reel.frames()::get))
                    .isEqualTo(wanted);
        }
    }

    @Property
    void aChoiceStaysAScanExactlyIfItsRowsAndColumnsAreEvenlySpaced(@ForAll Random random) throws IOException {
        List<Axis> axes = List.of(new Axis(3, 2, 1, "m"), new Axis(-1, -4, 2, "m"));
        List<int[]> kept = List.of(someOfFive(random), someOfFive(random));
        int[] grid = IntStream.of(kept.get(1))
                .flatMap(row -> IntStream.of(kept.get(0)).map(column -> 5 * row + column))
                .toArray();
        boolean ragged = kept.get(0).length > 1 && kept.get(1).length > 1 && random.nextInt(4) == 0;
        Reel reel = Reel.counting(Reel.words(1, 1), 25)
                .with(
                        MetadataKey.SERIES_AXES,
                        axes.stream()
                                .map(axis -> new SeriesAxis(5, "Position", axis))
                                .toList());
        List<SeriesAxis> wanted = new ArrayList<>();
        boolean even = !ragged;
        for (int i = 0; i < 2; i++) {
            int[] at = kept.get(i);
            Axis axis = axes.get(i);
            if (at.length > 1) {
                even &= IntStream.range(0, at.length).allMatch(n -> at[n] == at[0] + n * (at[1] - at[0]));
                wanted.add(new SeriesAxis(
                        at.length,
                        "Position",
                        new Axis(
                                axis.offset() + (at[0] - axis.element()) * axis.delta(),
                                (at[1] - at[0]) * axis.delta(),
                                0,
                                "m")));
            }
        }
        Reach.both("even", even);

        FrameSource chosen = Selection.of(reel.source(), Arrays.copyOf(grid, grid.length - (ragged ? 1 : 0)));

        assertThat(chosen.metadata().get(MetadataKey.SERIES_AXES).orElse(List.of()))
                .isEqualTo(even ? wanted : List.of());
    }

    @Property(tries = 100)
    void theDeepestSampleIsFoundWhereverItLies(@ForAll Random random) throws IOException {
        SampleType type =
                List.of(SampleType.UINT8, SampleType.UINT16, SampleType.UINT32).get(random.nextInt(3));
        int depth = 1 + random.nextInt(type.bits() - 1);
        int used = random.nextBoolean() ? depth : depth + 1 + random.nextInt(type.bits() - depth);
        int width = random.nextInt(3) * 4096 / type.bytes() + 1 + random.nextInt(20);
        FrameShape shape = FrameShape.of(width, 1, type).withBitDepth(depth);
        ByteBuffer samples = Bytes.view(new byte[shape.byteCount()]);
        Samples.put(samples, type, random.nextBoolean() ? width - 1 : random.nextInt(width), 1L << (used - 1));
        Frame frame = Frame.of(shape, samples);
        FrameSource checked = DepthChecked.of(Reel.of(frame).source());
        FrameSource read = random.nextBoolean() ? checked : new Edited(checked, Crop.whole(shape));

        if (used == depth) {
            assertThat(read.frame(0)).isEqualTo(frame);
        } else {
            assertThatThrownBy(() -> read.frame(0))
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refused -> assertThat(refused.options()).containsExactly("input-depth " + used));
        }
    }

    @Property(tries = 100)
    void threeChannelsAreAMosaicOnlyIfNoBitOfThemDiffers(@ForAll boolean differs, @ForAll Random random)
            throws IOException {
        FrameShape plane = FrameShape.of(
                1 + random.nextInt(6),
                1 + random.nextInt(6),
                random.nextBoolean() ? SampleType.UINT8 : SampleType.UINT16);
        int bits = plane.sampleType().bits();
        int[] mosaic = random.ints(plane.sampleCount(), 0, 1 << bits).toArray();
        int[] colour =
                IntStream.range(0, 3 * mosaic.length).map(i -> mosaic[i / 3]).toArray();
        colour[random.nextInt(colour.length)] ^= differs ? 1 << random.nextInt(bits) : 0;
        FrameSource source =
                Reel.of(Frame.of(plane.withColor(ColorLayout.RGB), colour)).source();
        Options options = Options.NONE.with(ReadOptions.BAYER, ColorLayout.BAYER_GRBG);

        if (differs) {
            assertThatThrownBy(() -> Relabeled.withOverrides(source, options)).hasMessageContaining("no mosaic");
        } else {
            assertThat(Relabeled.withOverrides(source, options).frame(0))
                    .isEqualTo(Frame.of(plane.withColor(ColorLayout.BAYER_GRBG), mosaic));
        }
    }

    @Property(tries = 60)
    void aFunctionRunsOnceAFrameAndOnlyANewSizeCostsTheCalibration(@ForAll Random random) throws IOException {
        Axis axis = new Axis(0, 2, 0, "m");
        FrameInfo info = FrameInfo.EMPTY.withTime(Reel.NOON).withCalibration(new Calibration(axis, axis));
        List<Frame> frames = random.ints(1 + random.nextInt(5), 2, 4)
                .mapToObj(width -> Frame.of(
                                Reel.words(width, 2),
                                random.ints(2L * width, 0, 999).toArray())
                        .withInfo(info))
                .toList();
        FrameShape shape = Reel.words(2, 2 + random.nextInt(2));
        UnaryOperator<Frame> function =
                frame -> Frame.of(shape, Arrays.copyOf(frame.toIntArray(), shape.sampleCount()));
        AtomicInteger calls = new AtomicInteger();

        FrameSource mapped = new Mapped(new Reel(frames, Metadata.EMPTY).source(), frame -> {
            calls.incrementAndGet();
            return function.apply(frame);
        });

        assertThat(Reel.of(mapped).frames())
                .isEqualTo(frames.stream()
                        .map(frame -> function.apply(frame)
                                .withInfo(frame.shape().equals(shape) ? info : info.withCalibration(null)))
                        .toList());
        assertThat(calls).hasValue(frames.size());
        assertThat(mapped.isUniform()).isTrue();
    }

    @Property(tries = 150)
    void aChoiceHasTheShapesRateAndStartOfItsOwnFrames(@ForAll boolean timed, @ForAll Random random)
            throws IOException {
        List<Frame> frames = random.ints(7, 0, 4)
                .mapToObj(odd -> Frame.of(Reel.words(odd == 0 ? 2 : 1, 1), new int[odd == 0 ? 2 : 1]))
                .toList();
        Reel reel = new Reel(frames, Metadata.EMPTY)
                .withInfos(i -> FrameInfo.EMPTY.withTime(timed ? Reel.NOON.plusSeconds(1 + i) : null))
                .with(MetadataKey.FRAME_RATE, 60.0)
                .with(MetadataKey.START_TIME, Reel.NOON);
        int first = random.nextInt(3);
        int end = first + 1 + random.nextInt(5);
        int step = 1 + random.nextInt(3);
        List<FrameShape> shapes = IntStream.iterate(first, i -> i < end, i -> i + step)
                .mapToObj(i -> frames.get(i).shape())
                .toList();
        boolean uniform = Set.copyOf(shapes).size() == 1;
        boolean single = shapes.size() == 1;
        Reach.both("uniform", uniform);
        Reach.both("single", single);

        FrameSource chosen =
                Range.parse(first + ":" + end + ":" + step).asIndexes().from(reel.source());

        assertThat(chosen.isUniform()).isEqualTo(uniform);
        assertThat(chosen.metadata().get(MetadataKey.FRAME_RATE)).contains(single ? 60.0 : 60.0 / step);
        assertThat(chosen.metadata().get(MetadataKey.START_TIME))
                .isEqualTo(first > 0 && (timed || single) ? reel.info(first).time() : Optional.of(Reel.NOON));
    }

    /** The camera saved every {@code stride}-th frame. */
    @Property
    void aStepOfNumbersLowersTheRateByAsMuchAsItThinsTheFrames(@ForAll Random random) throws IOException {
        int stride = 1 + random.nextInt(4);
        int step = 1 + random.nextInt(6);
        int lowest = random.nextInt(20) - 10;
        Reel reel = Reel.counting(Reel.words(1, 1), 14)
                .withInfos(i -> FrameInfo.EMPTY.withFrameNumber((long) lowest + stride * i))
                .with(MetadataKey.FRAME_RATE, 60.0);
        List<Frame> wanted = IntStream.range(0, 14)
                .filter(i -> stride * i % step == 0)
                .mapToObj(reel.frames()::get)
                .toList();

        Reel chosen = Reel.of(Range.parse("::" + step).asNumbers().from(reel.source()));

        assertThat(chosen.frames()).isEqualTo(wanted);
        assertThat(chosen.metadata().get(MetadataKey.FRAME_RATE))
                .contains(60.0 / reel.frames().indexOf(wanted.get(1)));
    }

    @Property(tries = 60)
    void framesInOrderOfTimeAreNoScanUnlessTheyStayInPlace(@ForAll Random random) throws IOException {
        Reel sorted = Reel.counting(Reel.words(1, 1), 6)
                .with(MetadataKey.SERIES_AXES, List.of(new SeriesAxis(6, "Position", new Axis(0, 1, 0, "m"))));
        List<Frame> frames = new ArrayList<>(sorted.frames());
        Collections.rotate(frames, random.nextInt(6));

        Reel read = Reel.of(Relabeled.withOverrides(
                new Reel(frames, sorted.metadata()).source(),
                Options.NONE.with(ReadOptions.FRAME_ORDER, FrameOrder.TIME)));

        assertThat(read.frames()).isEqualTo(sorted.frames());
        assertThat(read.metadata()).isEqualTo(frames.equals(sorted.frames()) ? sorted.metadata() : Metadata.EMPTY);
    }

    @Property(tries = 150)
    void aShiftTakesLevelsAlongAndRefusesOneSampleAboveTheDepth(@ForAll boolean over, @ForAll Random random)
            throws IOException {
        int depth = 1 + random.nextInt(15);
        int bits = 1 + random.nextInt(20);
        int used = depth + 1 + random.nextInt(16 - depth);
        int[] samples = random.ints(1 + random.nextInt(14), 0, 1 << depth).toArray();
        samples[random.nextInt(samples.length)] |= over ? 1 << (used - 1) : 0;
        FrameShape shape = Reel.words(samples.length, 1);
        FrameSource shifted =
                new Edited(Relabeled.withDepth(Reel.of(Frame.of(shape, samples)).source(), depth), new BitShift(bits));

        if (over) {
            assertThatThrownBy(() -> shifted.frame(0))
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refused -> assertThat(refused.options()).containsExactly("input-depth " + used));
        } else {
            double[] wanted = IntStream.of(samples)
                    .mapToDouble(value -> (double) ((long) value << bits >> depth))
                    .toArray();
            assertThat(shifted.frame(0).toDoubleArray()).isEqualTo(wanted);
            assertThat(IntStream.of(samples)
                            .asDoubleStream()
                            .map(shifted.derivation(0).values())
                            .toArray())
                    .isEqualTo(wanted);
            assertThat(shifted.derivation(0).keepsValues()).isEqualTo(bits == depth);
        }
    }

    private static int[] someOfFive(Random random) {
        return random.ints(1 + random.nextInt(4), 0, 5).sorted().distinct().toArray();
    }
}
