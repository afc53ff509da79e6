package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A single sample or frame that differs from all others is noticed, wherever it lies. Noise would hide a miss. */
@Reach.Checked
class OneOddFrameTest {

    @Property(tries = 60)
    void oneValueThatTheTargetLacksIsRefused(@ForAll Random random) throws IOException {
        boolean packed = random.nextBoolean();
        FrameShape shape = shape(packed ? SampleType.UINT16 : SampleType.INT32, random);
        int largest = packed ? 4095 : 65_535;
        int count = 1 + random.nextInt(300);
        Frame fitting = flat(shape, 7, largest, random);
        Frame tooLarge = flat(shape, 7, largest + 1, random);
        List<Frame> frames = new ArrayList<>(Collections.nCopies(count, fitting));
        Reach.both("several batches", count * shape.byteCount() > 1 << 19);
        String encoding = packed ? "p12l" : "uncompressed";

        assertThat(written(Rawreel.write(frames).format(FileFormat.CINE).encoding(encoding), random)
                        .samples(count - 1))
                .isEqualTo(fitting.toIntArray());
        frames.set(random.nextInt(count), tooLarge);
        assertRefused(
                Rawreel.write(frames).format(FileFormat.CINE).encoding(encoding).threads(1 + random.nextInt(4)),
                packed ? Reason.WOULD_BE_LOSSY : Reason.VALUES_DO_NOT_FIT);
    }

    /** Without it, the same frames are narrowed to 16 bits, however small their values. */
    @Property(tries = 40)
    void oneFloatThatIsNoWordIsRefused(@ForAll Random random) throws IOException {
        FrameShape shape = shape(SampleType.FLOAT64, random);
        double[] samples = new double[shape.sampleCount()];
        Arrays.fill(samples, 7);
        List<Frame> frames = new ArrayList<>(Collections.nCopies(1 + random.nextInt(20), Frame.of(shape, samples)));
        Reel narrowed = written(Rawreel.write(frames).format(FileFormat.SER), random);
        assertThat(narrowed.shape().sampleType()).isEqualTo(SampleType.UINT16);
        assertThat(narrowed.frames().get(frames.size() - 1).toDoubleArray()).isEqualTo(samples);

        double[] odd = {7.5, -0.0, -1, 65_536, Double.NaN, Double.POSITIVE_INFINITY};
        samples[random.nextInt(samples.length)] = odd[random.nextInt(odd.length)];
        frames.set(random.nextInt(frames.size()), Frame.of(shape, samples));
        assertRefused(
                Rawreel.write(frames).format(FileFormat.SER).threads(1 + random.nextInt(4)), Reason.VALUES_DO_NOT_FIT);
    }

    @Property(tries = 60)
    void oneSampleAboveTheDeclaredDepthStopsAShift(@ForAll Random random) {
        int depth = 9 + random.nextInt(7);
        FrameShape shape = FrameShape.of(1 + random.nextInt(80), 1 + random.nextInt(60), SampleType.UINT16)
                .withBitDepth(depth);
        ByteBuffer samples = Bytes.view(new byte[shape.byteCount()]);
        samples.putShort(Short.BYTES * random.nextInt(shape.sampleCount()), (short) (1 << depth));
        List<Frame> frames = new ArrayList<>(Collections.nCopies(3, flat(shape, 7, 7, random)));
        frames.set(random.nextInt(frames.size()), Frame.of(shape, samples));

        assertRefused(
                Rawreel.write(frames).format(FileFormat.SER).bitDepth(8 << random.nextInt(2)),
                Reason.INPUT_NEEDS_OPTION);
    }

    @Property
    void oneBrightAndOneDarkSampleSetTheRangeOfARescaling(@ForAll Random random) throws IOException {
        List<SampleType> types = List.of(SampleType.UINT8, SampleType.UINT16, SampleType.INT16, SampleType.UINT32);
        FrameShape shape = shape(types.get(random.nextInt(types.size())), random);
        Reach.each("type", shape.sampleType(), types);
        List<Frame> frames = new ArrayList<>(
                List.of(flat(shape, 50, 50, random), flat(shape, 50, 40, random), flat(shape, 50, 91, random)));
        Collections.shuffle(frames, random);

        Reel read =
                written(Rawreel.write(frames).format(FileFormat.SER).rescale().bitDepth(8), random);

        for (int i = 0; i < frames.size(); i++) {
            assertThat(read.samples(i))
                    .isEqualTo(Arrays.stream(frames.get(i).toIntArray())
                            .map(value -> (value - 40) * 5)
                            .toArray());
        }
    }

    /** Without strictness, the loss line looks at 1000 frames. */
    @Property(tries = 30)
    void strictnessRefusesOneFrameWithMoreThanTheTargetHolds(@ForAll Random random) throws IOException {
        int count = 1000 * (1 + random.nextInt(3)) + random.nextInt(3) - 1;
        Frame plain = Frame.of(Reel.words(1, 1), new int[1]);
        List<Frame> frames = new ArrayList<>(Collections.nCopies(count, plain));
        Rawreel.write(frames).format(FileFormat.SER).strict().writeTo(OutputStream.nullOutputStream());

        frames.set(random.nextInt(count), plain.withInfo(FrameInfo.EMPTY.withExposure(Duration.ofMillis(5))));
        assertRefused(Rawreel.write(frames).format(FileFormat.SER).strict(), Reason.METADATA_LOST);
    }

    @Property(tries = 20)
    void aLossInTheFirstOrLastOfThousandsOfFramesIsNamed(@ForAll boolean last, @ForAll Random random)
            throws IOException {
        int count = 1000 * (1 + random.nextInt(3)) + random.nextInt(4) - 1;
        Frame plain = Frame.of(Reel.words(1, 1), new int[1]);
        List<Frame> frames = new ArrayList<>(Collections.nCopies(count, plain));
        frames.set(last ? count - 1 : 0, plain.withInfo(FrameInfo.EMPTY.withExposure(Duration.ofMillis(5))));

        assertThat(Rawreel.write(frames).plan(Path.of("out.ser")).losses()).containsExactly("frame exposures");
    }

    private static FrameShape shape(SampleType type, Random random) {
        return FrameShape.of(2 + 2 * random.nextInt(40), 1 + random.nextInt(60), type);
    }

    private static Frame flat(FrameShape shape, int usual, int odd, Random random) {
        int[] samples = new int[shape.sampleCount()];
        Arrays.fill(samples, usual);
        samples[random.nextInt(samples.length)] = odd;
        return Frame.of(shape, samples);
    }

    private static Reel written(Conversion conversion, Random random) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        conversion.threads(1 + random.nextInt(4)).writeTo(out);
        return Stored.of(out.toByteArray()).read();
    }

    private static void assertRefused(Conversion conversion, Reason reason) {
        assertThatThrownBy(() -> conversion.writeTo(OutputStream.nullOutputStream()))
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refused -> assertThat(refused.reason()).isEqualTo(reason));
    }
}
