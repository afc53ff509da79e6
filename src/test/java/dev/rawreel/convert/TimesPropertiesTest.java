package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.RottenSource;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The times and the rate that a conversion writes, and what it says of them, against a known clock. */
@Reach.Checked
class TimesPropertiesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Instant CLOCKS_GO_BACK = Instant.parse("2023-10-29T01:00:00Z");

    /** One that lies wholly in the repeated hour cannot be told from one an hour before, so each leaves that hour or starts before it. */
    @Property(tries = 100)
    void localStampsRunOnThroughTheNightOnWhichTheClocksGoBack(@ForAll Random random) throws IOException {
        int start = random.nextInt(150) - 90;
        int minutes = 1 + random.nextInt(20);
        int count = start < 0 ? 2 + random.nextInt(25) : 2 + 60 / minutes + random.nextInt(4);
        List<Instant> times = IntStream.range(0, count)
                .mapToObj(i -> CLOCKS_GO_BACK.plusSeconds(60L * (start + i * minutes)))
                .toList();
        int cut = start < 0 ? 1 + random.nextInt(count) : count;
        List<OpenFile> files = new ArrayList<>();
        Options options = Options.NONE.with(ReadOptions.ZONE, BERLIN);
        for (List<Instant> part :
                cut < count ? List.of(times.subList(0, cut), times.subList(cut, count)) : List.of(times)) {
            Reel local = timed(part.stream()
                    .map(time -> time.atZone(BERLIN).toLocalDateTime().toInstant(ZoneOffset.UTC))
                    .toList());
            // The header's UTC date is left empty, as by programs that know only local time.
            Stored file = Stored.write(
                    local.with(MetadataKey.START_TIME, local.info(0).time().orElseThrow()), "ser");
            files.add(Stored.of(file.edited().u64(170, 0)).with(options).open());
        }
        Reach.both("starts in the second pass", start >= 0);
        Reach.both("joined", files.size() > 1);

        try (Inputs inputs = Inputs.of(files, options)) {
            assertThat(Reel.of(inputs.frames()).times())
                    .isEqualTo(times.stream().map(Instant::toString).toList());
            assertThat(inputs.frames().metadata(0).get(MetadataKey.START_TIME)).contains(times.get(0));
            assertThat(inputs.frames().metadata(count - 1).get(MetadataKey.START_TIME))
                    .contains(times.get(cut % count));
        }
    }

    @Property(tries = 100)
    void theRateThatIsWrittenIsTheOneThatTheTimesShow(@ForAll Random random) throws IOException {
        double rate = 1000.0 / (2 + random.nextInt(200));
        double declared = rate * List.of(1.0, 1.005, 0.995, 1.02, 0.98, 3.0).get(random.nextInt(6));
        boolean isTrue = Math.abs(declared / rate - 1) < 0.01;
        int step = 1 + random.nextInt(3);
        Stored input = Stored.write(steady(Reel.NOON, rate, 40 + random.nextInt(40)), "seq");
        Reach.both("true", isTrue);

        Stored output = Stored.of(input.edited().f64(584, declared))
                .convert(Stored.frames("::" + step), Target.of("fits", null));

        assertThat(output.read().metadata().get(MetadataKey.FRAME_RATE).orElseThrow())
                .isCloseTo((isTrue ? declared : rate) / step, withinPercentage(0.01));
        assertThat(output.said().contains("but its times show")).isEqualTo(!isTrue);
    }

    /** ESD has whole seconds, so its times fix a rate to a hundredth only if they span a hundred. */
    @Property(tries = 100)
    void aRateIsNamedAsLostUnlessTheWrittenTimesShowIt(@ForAll boolean coarse, @ForAll Random random)
            throws IOException {
        double rate = Math.scalb(1.0, random.nextInt(4) - 2);
        int span = List.of(48, 96, 100, 104, 200).get(random.nextInt(5));
        double error = List.of(1.0, 1.0, 1.0, 0.995, 1.02, 0.98).get(random.nextInt(6));
        Reel reel = steady(Reel.NOON, rate, (int) (span * rate) + 1).with(MetadataKey.FRAME_RATE, rate * error);
        boolean shown = Math.abs(error - 1) < 0.01 && (!coarse || span >= 100);
        Reach.both("shown", shown);

        assertThat(Stored.write(reel, coarse ? "esd" : "ser").said().contains(MetadataKey.FRAME_RATE.toString()))
                .isEqualTo(!shown);
    }

    enum Second {
        FOLLOWS,
        STARTS_WITH_THE_LAST,
        OVERLAPS,
        HAS_NO_TIMES,
        IS_FASTER,
        DROPS_FRAMES
    }

    @Property(tries = 60)
    void aJoinKeepsEveryTimeAndSaysWhatIsOddAboutThem(@ForAll Second kind, @ForAll Random random) throws IOException {
        double rate = 1000.0 / (2 + random.nextInt(200));
        Reel first = steady(Reel.NOON, rate, 30 + random.nextInt(20));
        Instant end = first.info(first.frames().size() - 1).time().orElseThrow();
        Instant start = end.plusMillis(
                kind == Second.OVERLAPS ? -1 : kind == Second.STARTS_WITH_THE_LAST ? 0 : 1 + random.nextInt(9000));
        Reel whole = steady(start, kind == Second.IS_FASTER ? rate * 1.02 : rate * 1.005, 60);
        int dropped = kind == Second.DROPS_FRAMES ? 2 + random.nextInt(5) : 0;
        Reel second = new Reel(whole.frames().subList(0, 60 - dropped), whole.metadata())
                .withInfos(i -> kind == Second.HAS_NO_TIMES ? FrameInfo.EMPTY : whole.info(i < 25 ? i : i + dropped));
        Stored[] parts = {Stored.write(first, "seq"), Stored.write(second, "seq")};
        Reach.each("kind", kind, List.of(Second.values()));

        Stored joined = Stored.join("seq", parts);

        List<String> times = new ArrayList<>(parts[0].read().times());
        times.addAll(parts[1].read().times());
        assertThat(joined.read().times()).isEqualTo(times);
        assertThat(joined.said().contains("time runs backwards")).isEqualTo(kind == Second.OVERLAPS);
        assertThat(joined.said().contains("has no frame times")).isEqualTo(kind == Second.HAS_NO_TIMES);
        assertThat(joined.said().contains(dropped + " dropped frames, in 1 gap"))
                .isEqualTo(dropped > 0);
        assertThat(joined.said().contains("different frame rates")).isEqualTo(kind == Second.IS_FASTER);
    }

    /** The stamps of a compressed SEQ lie between its pictures, so only those of the range are read. Rot may have taken some. */
    @Property(tries = 80)
    void droppedFramesAreCountedInTheInputAndInEachPartOfIt(@ForAll boolean compressed, @ForAll Random random)
            throws IOException {
        Reel clock = steady(Reel.NOON, 50, 100);
        int first = 30 * random.nextInt(2);
        int end = first + 30;
        int gap = List.of(15, 30, 45, 60, 75).get(random.nextInt(5));
        int dropped = 2 + random.nextInt(5);
        byte[] bytes = Stored.write(
                        steady(Reel.NOON, 50, 90).withInfos(i -> clock.info(i < gap ? i : i + dropped)), "seq")
                .bytes();
        boolean damaged = compressed && random.nextInt(3) == 0;
        OpenFile file = compressed
                ? RottenSource.open(bytes, List.of(), damaged)
                : Stored.of(bytes).open();
        Reach.both("in the range", gap > first && gap < end);

        try (Inputs inputs = Inputs.of(List.of(file), Options.NONE)) {
            Plan plan = new Plan(
                    inputs, Stored.frames(first + ":" + end), Target.of("ser", null), Plan.STREAM, false, Job.INLINE);

            String warning = dropped + " dropped frames, in 1 gap";
            boolean seen = !compressed || (gap > first && gap < end);
            assertThat(plan.warnings().toString().contains(warning)).isEqualTo(seen && !damaged);
            assertThat(plan.tallied().toString().contains(warning)).isEqualTo(seen);
            assertThat(plan.tally(true).dropped()).contains((long) dropped);
            assertThat(plan.tally(false).dropped()).contains(gap > first && gap <= end ? dropped : 0L);
        }
    }

    @Property(tries = 100)
    void aGivenZoneLendsItsOffsetAtTheFirstFrameToARecordingWithoutOne(@ForAll boolean hasOwn, @ForAll Random random)
            throws IOException {
        ZoneId zone = ZoneId.of(List.of("UTC", "Europe/London", "Europe/Berlin", "America/St_Johns")
                .get(random.nextInt(4)));
        Instant start = CLOCKS_GO_BACK.plusSeconds(random.nextInt(7) - 3);
        Duration shift = Duration.ofSeconds(random.nextInt(5) - 2);
        ZoneOffset own = ZoneOffset.ofHours(5);
        Reel reel = hasOwn ? steady(start, 1, 5).with(MetadataKey.ZONE_OFFSET, own) : steady(start, 1, 5);
        ZoneOffset wanted = hasOwn ? own : start.plus(shift).atZone(zone).getOffset();
        Reach.both("none", wanted.getTotalSeconds() == 0);

        Reel read = Reel.of(Relabeled.withOverrides(
                reel.source(), Options.NONE.with(ReadOptions.ZONE, zone).with(ReadOptions.TIME_SHIFT, shift)));

        assertThat(read.metadata().get(MetadataKey.ZONE_OFFSET).orElse(null))
                .isEqualTo(wanted.getTotalSeconds() == 0 ? null : wanted);
        assertThat(read.times()).isEqualTo(steady(start.plus(shift), 1, 5).times());
    }

    private static Reel steady(Instant start, double rate, int count) {
        return timed(IntStream.range(0, count)
                        .mapToObj(i -> start.plusNanos(1000 * Math.round(i * 1e6 / rate)))
                        .toList())
                .with(MetadataKey.FRAME_RATE, rate);
    }

    private static Reel timed(List<Instant> times) {
        return Reel.counting(Reel.words(2, 2), times.size()).withInfos(i -> FrameInfo.EMPTY.withTime(times.get(i)));
    }
}
