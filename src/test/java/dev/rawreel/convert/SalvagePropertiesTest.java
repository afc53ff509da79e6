package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.compare.Comparison;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.SoundFrames;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.Planned;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.RottenSource;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What is written of a recording that has lost some frames, against the list of those frames. */
@Reach.Checked
class SalvagePropertiesTest {
    private static final List<String> FORMATS = List.of("ser", "seq", "cine", "esd");

    @Provide
    Arbitrary<String> formats() {
        return Deck.of(FORMATS);
    }

    @Property(tries = 100)
    void aRangeCountsTheFramesThatRotOrAChecksumHasCost(
            @ForAll("formats") String format, @ForAll boolean byChecksum, @ForAll Random random) throws IOException {
        Reel reel = reel(random);
        int count = reel.frames().size();
        int cut = byChecksum || random.nextBoolean() ? count : 2 + random.nextInt(count - 3);
        List<Integer> lost = someOf(count, random);
        List<OpenFile> files = new ArrayList<>();
        for (int first = 0, end = cut; first < count; first = end, end = count) {
            Stored part = Stored.write(new Reel(reel.frames().subList(first, end), Metadata.EMPTY), format);
            List<Long> rot = new ArrayList<>();
            for (int frame = first; frame < end; frame++) {
                if (lost.contains(frame) && !byChecksum) {
                    // Past the bytes that tell the format.
                    rot.add(part.reader().storedOffset(frame - first) + 5000);
                }
            }
            files.add(byChecksum ? part.open() : RottenSource.open(part.bytes(), rot, !rot.isEmpty()));
        }
        Reach.both("joined", files.size() > 1);

        try (Inputs opened = Inputs.of(files, Options.NONE)) {
            Inputs inputs = byChecksum ? opened.checkedBy(origin -> !lost.contains(origin.frame())) : opened;
            Stored whole =
                    inputs.salvaging(sound -> Stored.run(sound, Edits.NONE, Target.of(format, null), Job.INLINE));

            BitSet named = new BitSet();
            lost.forEach(named::set);
            assertThat(whole.read().bits()).isEqualTo(bits(reel, FrameRange.ALL, lost));
            assertThat(whole.said())
                    .contains("only " + (count - lost.size()) + " of " + count + " frames are whole, without "
                            + Plurals.frames(named) + ": " + (byChecksum ? "frame " + lost.get(0) : "a stream"));
            assertRange(inputs.decodable(), reel, lost, random);
        }
    }

    /** A CINE reader passes over images that are wiped with their offsets, and meets other wiped ones later. */
    @Property(tries = 80)
    void wipedFramesKeepTheirPlacesOnlyIfTheCompressionIsDamaged(@ForAll boolean damaged, @ForAll Random random)
            throws IOException {
        Reel reel = reel(random);
        List<Integer> wiped = someOf(reel.frames().size() - 1, random);
        Stored file = Stored.write(reel, "cine");
        Bytes bytes = file.edited();
        for (int frame : wiped) {
            bytes.put(
                    (int) file.reader().storedOffset(frame) - 8,
                    new byte[8 + reel.shape().byteCount()]);
            if (!damaged || random.nextBoolean()) {
                bytes.u64(file.view().getInt(32) + 8 * frame, 0);
            }
        }
        Reel rest = new Reel(
                reel.frames().stream()
                        .filter(frame -> !wiped.contains(reel.frames().indexOf(frame)))
                        .toList(),
                Metadata.EMPTY);

        try (Inputs inputs = Inputs.of(List.of(RottenSource.open(bytes.toArray(), List.of(), damaged)), Options.NONE)) {
            assertRange(inputs.decodable(), damaged ? reel : rest, damaged ? wiped : List.of(), random);
        }
    }

    @Property(tries = 40)
    void damageIsToldOnceAndOnlyRotIsSalvaged(@ForAll boolean damaged, @ForAll boolean cut, @ForAll Random random)
            throws IOException {
        Bytes bytes = Stored.write(reel(random), "seq").edited();
        OpenFile file = RottenSource.open(
                bytes.length(bytes.length() - (cut ? 5000 : 0)).toArray(), List.of(), damaged);
        int unreadable = random.nextInt(5);

        try (Inputs inputs = Inputs.of(List.of(file), Options.NONE)) {
            assertThat(inputs.warnings()).hasSize(damaged || cut ? 1 : 0);
            assertThat(inputs.warnings().toString().contains("it is damaged")).isEqualTo(damaged && !cut);
            assertThatThrownBy(inputs.checkedBy(origin -> {
                        if (origin.frame() == unreadable) {
                            throw new InputException("in", "the disk is gone");
                        }
                        return true;
                    })::decodable)
                    .hasMessageContaining("the disk is gone");
        }
    }

    @Property(tries = 60)
    void twoCopiesAreComparedInTheFramesThatBothHave(@ForAll boolean oneIsWhole, @ForAll Random random)
            throws IOException {
        Reel reel = reel(random);
        List<Integer> ours = oneIsWhole ? List.of() : someOf(reel.frames().size(), random);
        List<Integer> theirs = !oneIsWhole && random.nextInt(4) == 0
                ? ours
                : someOf(reel.frames().size(), random);
        List<Integer> either = Stream.concat(ours.stream(), theirs.stream()).toList();
        FrameSource one = without(reel, ours);
        FrameSource other = without(reel, theirs);
        Reach.both("as many are lost", ours.size() == theirs.size());

        assertThat(Reel.of(SoundFrames.inStepWith(one, other)).bits()).isEqualTo(bits(reel, FrameRange.ALL, either));
        assertThat(Reel.of(SoundFrames.inStepWith(other, one)).bits()).isEqualTo(bits(reel, FrameRange.ALL, either));
        assertThat(new Comparison(one, other, Duration.ofNanos(1), Job.INLINE).differences())
                .hasSize(ours.equals(theirs) ? 0 : 1)
                .allMatch(line ->
                        line.startsWith(ours.size() == theirs.size() ? "each has lost" : "frame counts differ"));
    }

    private static void assertRange(Inputs inputs, Reel reel, List<Integer> lost, Random random) throws IOException {
        int count = reel.frames().size();
        int first = lost.isEmpty() || random.nextBoolean() ? random.nextInt(count) : lost.get(0);
        FrameRange range = new FrameRange(
                first, first + 1 + random.nextInt(random.nextBoolean() ? 2 : count), 1 + random.nextInt(3));
        Edits edits = new Edits(Options.NONE.with(Edits.FRAMES, range));
        List<ByteBuffer> wanted = bits(reel, range, lost);
        Reach.both("none is left", wanted.isEmpty());
        if (wanted.isEmpty()) {
            assertThatThrownBy(() -> inputs.chosen(edits, Job.INLINE))
                    .hasMessageContaining("none of the chosen frames");
            return;
        }

        Plan plan = new Plan(inputs, edits, Target.of("ser", null), Plan.STREAM, false, Job.INLINE);

        assertThat(Reel.of(plan.frames()).bits()).isEqualTo(wanted);
        assertThat(inputs.picks(edits, Job.INLINE))
                .extracting(Planned.Pick::kept)
                .isEqualTo(reel.bits().stream().map(wanted::contains).toList());
        Map<String, Integer> leftOut =
                new HashMap<>(Map.of("damaged", lost.size(), "outside the range", count - lost.size() - wanted.size()));
        leftOut.values().removeIf(frames -> frames == 0);
        assertThat(plan.tally(true).leftOut()).isEqualTo(leftOut);
        assertThat(plan.tally(true).framesIn()).isEqualTo(count);
        assertThat(plan.tally(false).leftOut()).isEmpty();
        assertThat(plan.tally(false).framesIn()).isEqualTo(wanted.size());
    }

    private static FrameSource without(Reel reel, List<Integer> lost) throws IOException {
        return Inputs.of(List.of(Stored.write(reel, "ser").open()), Options.NONE)
                .checkedBy(origin -> !lost.contains(origin.frame()))
                .decodable()
                .frames();
    }

    private static Reel reel(Random random) {
        return Reel.counting(Reel.words(64, 40), 7 + random.nextInt(5));
    }

    private static List<Integer> someOf(int count, Random random) {
        return random.ints(1 + random.nextInt(3), 0, count)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    private static List<ByteBuffer> bits(Reel reel, FrameRange range, List<Integer> lost) {
        return IntStream.iterate(
                        range.first(),
                        i -> i < Math.min(range.end(), reel.frames().size()),
                        i -> i + range.step())
                .filter(i -> !lost.contains(i))
                .mapToObj(reel.bits()::get)
                .toList();
    }
}
