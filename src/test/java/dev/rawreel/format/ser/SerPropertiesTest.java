package dev.rawreel.format.ser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random SER files, laid out from the specification, against what was put into them. */
@Reach.Checked
class SerPropertiesTest {
    private static final Instant YEAR_1 = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant YEAR_1601 = Instant.parse("1601-01-01T00:00:00Z");
    private static final long FIRST_FILE_TIME = ticks(YEAR_1601, Instant.parse("1980-01-01T00:00:00Z"));
    private static final long END_OF_FILE_TIMES = ticks(YEAR_1601, Instant.parse("2100-01-01T00:00:00Z"));

    @Provide
    Arbitrary<Long> stamps() {
        return Deck.of(Stream.of(2L, FIRST_FILE_TIME, END_OF_FILE_TIMES, ticks(YEAR_1, Reel.NOON))
                .flatMap(edge -> Stream.of(edge - 1, edge, edge + 1))
                .toList());
    }

    @Property(tries = 12)
    void aStampCountsFromTheYear1UnlessItIsALikelyFileTime(@ForAll("stamps") long stamp) throws IOException {
        Instant plain = YEAR_1.plusSeconds(stamp / 10_000_000).plusNanos(stamp % 10_000_000 * 100);
        boolean fileTime = stamp >= FIRST_FILE_TIME && stamp < END_OF_FILE_TIMES;
        Stored file = Stored.of(header(1, 1, 8, 1).hex(178, "07").u64(179, stamp));
        Frame frame = Frame.of(Reel.words(1, 1), new int[1]).withTime(plain);

        assertThat(file.read().info(0).time())
                .contains(fileTime ? plain.plus(Duration.between(YEAR_1, YEAR_1601)) : plain);
        assertThat(file.warnings().contains("1601")).isEqualTo(fileTime);
        assertThat(Stored.write(Reel.of(frame), "ser").read().info(0).time()).contains(plain);
    }

    @Property(tries = 40)
    void fewerThanEightBitsAreAtTheTopOfTheirByteUnlessAnyLowBitIsSet(@ForAll boolean stray, @ForAll Random random)
            throws IOException {
        int depth = 1 + random.nextInt(7);
        int side = random.nextInt(4) == 0 ? 500 : 1 + random.nextInt(9);
        int count = 1 + random.nextInt(5);
        byte[] body = new byte[side * side * count];
        IntStream.range(0, body.length).forEach(i -> body[i] = (byte) (random.nextInt(1 << depth) << (8 - depth)));
        int[] places = {0, body.length - 1, random.nextInt(body.length)};
        body[places[random.nextInt(places.length)]] |= (byte) (stray ? 1 << random.nextInt(8 - depth) : 0);
        // The middle row decides whether stored values exceed the depth.
        body[count / 2 * side * side + side / 2 * side] |= (byte) 0x80;
        Reach.both("several pieces", body.length > 1 << 19);

        Reel read = Stored.of(header(side, side, depth, count).put(178, body)).read();
        assertThat(read.shape().bitDepth()).isEqualTo(stray ? 8 : depth);
        int[] samples = read.frames().stream()
                .flatMapToInt(frame -> Arrays.stream(frame.toIntArray()))
                .toArray();
        int[] expected = IntStream.range(0, body.length)
                .map(i -> (body[i] & 0xFF) >> (stray ? 0 : 8 - depth))
                .toArray();
        assertThat(Arrays.mismatch(samples, expected)).isEqualTo(-1);
    }

    @Property(tries = 40)
    void fireCapturesPackedFieldsComeApartInAnyCombination(
            @ForAll boolean temperature, @ForAll boolean settings, @ForAll Random random) throws IOException {
        String camera = "ZWO " + random.nextInt(1000) + "MM";
        double degrees = (random.nextInt(800) - 400) / 10.0;
        int gain = random.nextInt(500);
        Bytes bytes = header(1, 1, 8, 1)
                .text(82, (temperature || settings ? "ASI=" : "") + camera + (temperature ? "temp=" + degrees : ""))
                .text(122, settings ? "fps=92.5gain=" + gain + "exp=1.50" : "C14")
                .hex(178, "07");
        Metadata wanted = Metadata.EMPTY
                .with(MetadataKey.INSTRUMENT, camera)
                .with(MetadataKey.TEMPERATURE, temperature ? degrees : null);

        assertThat(Stored.of(bytes).read().metadata())
                .isEqualTo(
                        settings
                                ? wanted.with(MetadataKey.FRAME_RATE, 92.5)
                                        .with(MetadataKey.GAIN, (double) gain)
                                        .with(MetadataKey.EXPOSURE, Duration.ofNanos(1_500_000))
                                : wanted.with(MetadataKey.TELESCOPE, "C14"));
    }

    enum Ending {
        TRAILER,
        NO_TRAILER,
        CUT_TRAILER,
        CUT_FRAME,
        UNUSED_SPACE,
        BYTES_AFTER_TRAILER
    }

    @Property
    void everyWholeFrameAndStampIsReadWhateverTheCountAndTheEnding(@ForAll Ending ending, @ForAll Random random)
            throws IOException {
        int width = 100 + random.nextInt(60);
        int count = 3 + random.nextInt(8);
        // A program that got as far as the trailer's middle or beyond has filled in the count.
        boolean counted = ending == Ending.CUT_TRAILER || ending == Ending.BYTES_AFTER_TRAILER;
        int declared = counted
                ? count
                : List.of(count, 0, 1 + random.nextInt(count - 1)).get(random.nextInt(3));
        byte[] body = new byte[width * count];
        IntStream.range(0, body.length).forEach(i -> body[i] = (byte) (128 + random.nextInt(64)));
        long noon = ticks(YEAR_1, Reel.NOON);
        Bytes bytes = header(width, 1, 8, declared).u64(162, noon, noon).put(178, body);
        int end = bytes.length();
        bytes.u64(
                end,
                IntStream.range(0, count).mapToLong(i -> noon + i * 10_000_000L).toArray());
        bytes.length(
                switch (ending) {
                    case TRAILER -> bytes.length();
                    case NO_TRAILER, UNUSED_SPACE -> end;
                    case CUT_TRAILER -> end + 8 + random.nextInt(8 * (count - 1));
                    case CUT_FRAME -> end - 1 - random.nextInt(width - 1);
                    case BYTES_AFTER_TRAILER -> bytes.length() + 1 + random.nextInt(50);
                });
        int whole = ending == Ending.CUT_FRAME ? count - 1 : count;
        int stamped = Math.min(count, Math.max(0, bytes.length() - end) / 8);
        Stored file = Stored.of(
                bytes.length(bytes.length() + (ending == Ending.UNUSED_SPACE ? width * (1 + random.nextInt(3)) : 0)));
        Reach.each("ending", ending, List.of(Ending.values()));

        Reel read = file.read();
        assertThat(read.bits())
                .isEqualTo(IntStream.range(0, whole)
                        .mapToObj(i -> Bytes.view(body).slice(i * width, width))
                        .toList());
        assertThat(read.times())
                .isEqualTo(IntStream.range(0, whole)
                        .mapToObj(i -> i < stamped ? Reel.NOON.plusSeconds(i).toString() : "none")
                        .toList());
        assertThat(file.warnings().isEmpty())
                .as(file.warnings())
                .isEqualTo(declared == count && (ending == Ending.TRAILER || ending == Ending.NO_TRAILER));
        // Bytes after as many frames as the header counts are not known to be a frame.
        assertThat(file.reader().findings().lostFrames()).isEqualTo(declared == whole ? 0 : count - whole);
    }

    private static Bytes header(int width, int height, int depth, int count) {
        return new Bytes()
                .text(0, "LUCAM-RECORDER")
                .u32(26, width, height, depth, count)
                .length(178);
    }

    private static long ticks(Instant from, Instant to) {
        return Duration.between(from, to).toSeconds() * 10_000_000;
    }
}
