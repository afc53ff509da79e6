package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.prepare.MeanPicture;
import dev.rawreel.format.Encoding;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Axis;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What a plan settles and says before a frame is written, against what comes of it. */
@Reach.Checked
class PlanPropertiesTest {
    private static final List<String> FORMATS = List.of("ser", "seq", "cine", "esd", "fits");

    @Provide
    Arbitrary<String> formats() {
        return Deck.of(FORMATS);
    }

    @Property(tries = 100)
    void anEncodingStaysInItsFormatUnlessAnEditMakesTheFramesUnfit(@ForAll boolean sameFormat, @ForAll Random random)
            throws IOException {
        int width = random.nextBoolean() ? 8 : 6 + random.nextInt(2);
        int bits = 11 + random.nextInt(3);
        Stored file = Stored.write(Reel.counting(Reel.words(8, 2).withBitDepth(12), 2), Target.of("cine", "p12l"));
        Edits edits = new Edits(Stored.crop(0, 0, width, 2).options().with(Edits.BIT_DEPTH, bits));
        boolean stays = sameFormat && width % 2 == 0 && bits <= 12;
        Reach.both("stays", stays);

        Stored written = file.convert(edits, Target.of(sameFormat ? "cine" : "seq", null));

        assertThat(written.reader().encoding()).isEqualTo(stays ? "p12l" : Encoding.UNCOMPRESSED);
    }

    @Property(tries = 80)
    void severalFramesNeedAFormatThatHoldsThemOrAFileEach(@ForAll boolean series, @ForAll Random random)
            throws IOException {
        String format = List.of("sbig", "png", "ser", "esd").get(random.nextInt(4));
        List<Frame> frames = random.ints(1 + random.nextInt(3), 1, 3)
                .mapToObj(width -> Frame.of(Reel.words(width, 1), new int[width]))
                .toList();
        boolean mixed = frames.stream().map(Frame::shape).distinct().count() > 1;
        Interruptible.Call<Plan> planning = () -> new Plan(
                Inputs.of(new Reel(frames, Metadata.EMPTY).source()),
                Edits.NONE,
                Target.of(format, null),
                new OutputName(Path.of(series ? "out%d" : "out")),
                false,
                Job.INLINE);

        if (!series && frames.size() > 1 && (format.equals("sbig") || format.equals("png"))) {
            assertThatThrownBy(planning::run).hasMessageContaining("has " + frames.size() + " frames, but one");
        } else if (!series && mixed && format.equals("ser")) {
            assertThatThrownBy(planning::run).hasMessageContaining("several shapes");
        } else {
            assertThat(planning.run().files())
                    .extracting(Path::toString)
                    .isEqualTo(
                            series
                                    ? IntStream.range(0, frames.size())
                                            .mapToObj(i -> "out" + i)
                                            .toList()
                                    : List.of("out"));
        }
    }

    @Property(tries = 150)
    void whatAFrameHasIsNamedAsLostExactlyIfItDoesNotComeBack(@ForAll("formats") String format, @ForAll Random random)
            throws IOException {
        BitSet has = BitSet.valueOf(new long[] {random.nextInt(128)});
        Axis axis = new Axis(0, 2e-9, 0, "m");
        Instant start = has.get(6) ? Instant.parse("1960-01-01T00:00:00Z") : Reel.NOON;
        long nanos = List.of(0, 100, 1000, 500_000_000).get(random.nextInt(4));
        Reel reel = Reel.counting(Reel.words(2, 2).withBitDepth(has.get(0) ? 12 : 16), 3)
                .withInfos(i -> FrameInfo.EMPTY
                        .withTime(start.plusSeconds(i).plusNanos(nanos))
                        .withExposure(has.get(1) ? Duration.ofMillis(1 + i) : null)
                        .withFrameNumber(has.get(2) ? 5L + i : null)
                        .withPosition(has.get(3) ? new FrameInfo.Position(1 + i, 2) : null)
                        .withCalibration(has.get(4) ? new FrameInfo.Calibration(axis, axis) : null)
                        .withField("Own", has.get(5) ? "value" : null));
        Map<String, Function<Frame, Object>> parts = Map.of(
                "bit depth", frame -> frame.shape().bitDepth(),
                "times ", frame -> frame.info().time(),
                "frame exposures", frame -> has.get(1) ? frame.info().exposure() : "",
                "frame numbers", frame -> has.get(2) ? frame.info().frameNumber() : "",
                "positions", frame -> has.get(3) ? frame.info().position() : "",
                "calibration", frame -> has.get(4) && frame.info().calibration().isPresent(),
                "Own", frame -> frame.info().fields().containsKey("Own"));

        Stored file = Stored.write(reel, format);

        List<Frame> back = file.read().frames();
        parts.forEach((name, part) -> assertThat(file.said().contains(name))
                .as("%s in %s", name, file.said())
                .isEqualTo(!back.stream()
                        .map(part)
                        .toList()
                        .equals(reel.frames().stream().map(part).toList())));
    }

    @Property(tries = 60)
    void aJoinNamesWhatItsLaterInputsSayOtherwiseIfTheFormatCouldHoldIt(
            @ForAll("formats") String format, @ForAll Random random) throws IOException {
        List<String> observers = random.ints(3, 0, 4)
                .mapToObj(List.of("Al", "Al", "Bo", "")::get)
                .toList();
        Stored[] parts = new Stored[3];
        for (int i = 0; i < parts.length; i++) {
            Instant start = Reel.NOON.plusSeconds(10 * i);
            parts[i] = Stored.write(
                    Reel.counting(Reel.words(2, 2), 2)
                            .withInfos(frame -> FrameInfo.EMPTY.withTime(start.plusSeconds(frame)))
                            .with(MetadataKey.OBSERVER, observers.get(i)),
                    "ser");
        }
        boolean holds = format.equals("ser") || format.equals("fits");
        boolean differ = observers.stream().anyMatch(name -> !name.isEmpty() && !name.equals(observers.get(0)));

        Stored joined = Stored.join(format, parts);

        assertThat(joined.read().metadata().get(MetadataKey.OBSERVER).orElse(""))
                .isEqualTo(holds ? observers.get(0) : "");
        assertThat(joined.said().contains("the later inputs' observer")).isEqualTo(holds && differ);
        assertThat(joined.said()).doesNotContain("inputs' startTime");
    }

    /** Each encoding and each edit reads the samples in its own way. */
    @Property(tries = 100)
    void oneSampleAboveTheDepthRaisesItToThatOfTheType(
            @ForAll boolean over, @ForAll boolean cropped, @ForAll Random random) throws IOException {
        int[] samples = random.ints(6, 0, 4096).toArray();
        samples[3 + random.nextInt(3)] |= over ? 4096 << random.nextInt(4) : 0;
        String encoding = random.nextBoolean() ? "big-endian" : Encoding.UNCOMPRESSED;
        List<Frame> frames = new ArrayList<>(Reel.counting(Reel.words(3, 2), 30).frames());
        int odd = random.nextInt(30);
        frames.set(odd, Frame.of(Reel.words(3, 2), samples));
        Stored file = Stored.write(new Reel(frames, Metadata.EMPTY), Target.of("ser", encoding));
        Options options = Options.NONE.with(
                ReadOptions.BYTE_ORDER, encoding.startsWith("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Target target = random.nextBoolean() ? Target.of("ser", encoding) : Target.of("seq", null);
        Edits edits = cropped ? Stored.crop(0, 1, 3, 1) : Edits.NONE;

        try (Inputs inputs = Inputs.of(
                List.of(Stored.of(file.edited().u32(34, 12)).with(options).open()), options)) {
            Stored written = inputs.salvaging(sound -> Stored.run(sound, edits, target, Job.INLINE));

            Reel read = written.with(options).read();
            assertThat(read.samples(odd)).isEqualTo(Arrays.copyOfRange(samples, cropped ? 3 : 0, 6));
            assertThat(read.shape().bitDepth()).isEqualTo(over ? 16 : 12);
            assertThat(written.said().contains("read as 16 bits")).isEqualTo(over);
            Reach.both("met while writing", written.said().contains("frame " + odd + " has samples above"));
        }
    }

    @Property(tries = 100)
    void aShiftToTheDeclaredDepthTellsOfTwoOrMoreUnusedBits(@ForAll Random random) throws IOException {
        int declared = random.nextBoolean() ? 16 : 12;
        int used = Math.max(0, declared - List.of(0, 1, 2, 3, 4, 16).get(random.nextInt(6)));
        FrameShape shape = Reel.words(2, 1).withBitDepth(declared);
        Frame bright = Frame.of(shape, new int[] {0, (1 << declared) - 1});
        Frame dim = Frame.of(shape, new int[] {0, 1 << used >> 1});
        int clear = random.nextInt(6);
        Reel reel = Reel.of(clear == 0 ? bright : dim, clear == 1 ? bright : dim, clear == 2 ? bright : dim);

        Stored written =
                Stored.run(Inputs.of(reel.source()), Stored.bitDepth(declared), Target.of("seq", null), Job.INLINE);

        assertThat(written.read().bits()).isEqualTo(reel.bits());
        assertThat(written.written().stream().flatMap(warning -> warning.option().stream()))
                .isEqualTo(
                        clear > 2 && used > 0 && declared - used >= 2
                                ? List.of("input-depth " + (used + used % 2))
                                : List.of());
    }

    @Property(tries = 60)
    void aGivenPatternIsDoubtedOnTheWrongDiagonalAndYieldsToADeclaredOneInABatch(
            @ForAll boolean declares, @ForAll Random random) throws IOException {
        List<ColorLayout> patterns =
                List.of(ColorLayout.BAYER_RGGB, ColorLayout.BAYER_BGGR, ColorLayout.BAYER_GRBG, ColorLayout.BAYER_GBRG);
        ColorLayout given = patterns.get(random.nextInt(4));
        int[] samples = IntStream.range(0, 40 * 40)
                .map(i -> List.of(600, 1000, 1000, 300).get(i / 40 % 2 * 2 + i % 2) + random.nextInt(9))
                .toArray();
        Stored file = Stored.write(
                Reel.of(Frame.of(
                        Reel.words(40, 40).withColor(declares ? ColorLayout.BAYER_RGGB : ColorLayout.MONO), samples)),
                "ser");
        Options options = Options.NONE.with(ReadOptions.BAYER, given);
        boolean byPixels = random.nextBoolean();

        Stored written = file.with(options).edit(Edits.NONE);

        assertThat(written.read().shape().color()).isEqualTo(given);
        assertThat(written.said().contains("--bayer rggb|bggr"))
                .as(written.said())
                .isEqualTo(patterns.indexOf(given) >= 2);
        try (Folder folder = Folder.create();
                Inputs inputs = Inputs.keepingDeclaredColor(
                        DiskFile.of(Files.write(folder.resolve("a.ser"), file.bytes())), options, byPixels)) {
            ColorLayout wanted = declares
                    ? ColorLayout.BAYER_RGGB
                    : byPixels || !file.reader().declaresColor() ? given : ColorLayout.MONO;
            assertThat(inputs.frames().shape().color()).isEqualTo(wanted);
            assertThat(inputs.warnings().toString().contains("which it keeps")).isEqualTo(wanted != given);
        }
    }

    @Property(tries = 20)
    void aMasterIsAveragedAgainExactlyIfItsFileIsAnother(@ForAll boolean moved, @ForAll boolean rewritten)
            throws IOException {
        try (Folder folder = Folder.create()) {
            byte[] bytes =
                    Stored.write(Reel.counting(Reel.words(2, 2), 2), "ser").bytes();
            Path first = Files.write(folder.resolve("a.ser"), bytes);
            Path second = moved ? Files.write(folder.resolve("b.ser"), bytes) : first;
            LastMeasures kept = new LastMeasures();
            MeanPicture before = mean(kept, first);
            if (rewritten) {
                Files.write(
                        second,
                        Stored.write(Reel.counting(Reel.words(2, 2), 3), "ser").bytes());
            }

            if (moved || rewritten) {
                assertThat(mean(kept, second)).isNotSameAs(before);
            } else {
                assertThat(mean(kept, second)).isSameAs(before);
            }
        }
    }

    private static MeanPicture mean(LastMeasures kept, Path dark) throws IOException {
        return kept.withKnownMasters(new Edits(Options.NONE.with(Edits.DARK, new Master(dark))))
                .masters()
                .get(0)
                .mean(Job.INLINE);
    }
}
