package dev.rawreel.format.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.convert.Target;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random SEQ files with random harm, laid out byte by byte, against what was put into them. */
@Reach.Checked
class SeqPropertiesTest {
    /** The reader looks for the next record in pieces of this size. */
    private static final int SEARCH_BYTES = 4096;

    @Property
    void everySoundRecordIsFoundBehindADamagedOneOfAnyLength(@ForAll Random random) throws IOException {
        int count = 3 + random.nextInt(20);
        int victim = random.nextInt(count);
        int tail = random.nextBoolean() ? 8 : 16;
        int declared = random.nextInt(4) == 0 ? 0 : count;
        Bytes bytes = SeqFiles.header(3, 16, 16, 8, 8, 256, 102, declared, 0);
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int at = bytes.length();
            int length = i == victim
                    ? (1 + random.nextInt(2)) * SEARCH_BYTES - tail + random.nextInt(24) - 16
                    : 20 + random.nextInt(300);
            bytes.u32(at, length)
                    .text(at + 4, "x".repeat(length - 4))
                    .hex(at + 4, "FFD8")
                    .hex(at + length - 2 - random.nextInt(8), "FFD9")
                    .u32(at + length, SeqFiles.NOON + i, 0)
                    .length(at + length + tail);
            if (i == victim) {
                switch (random.nextInt(i == count - 1 ? 2 : 3)) {
                    case 0 -> bytes.u32(at, 0);
                    case 1 -> bytes.u32(at + 4, 0);
                    default -> bytes.u32(at, 20 + random.nextInt(length - 40));
                }
            } else {
                expected.add((at + 4) + "+" + (length - 4) + " at " + stamp(i));
            }
        }
        Reach.both("first", victim == 0);
        Reach.both("last", victim == count - 1);

        FormatReader reader = Stored.of(bytes).reader();
        List<String> found = new ArrayList<>();
        for (int i = 0; i < reader.frameCount(); i++) {
            found.add(reader.storedOffset(i) + "+" + reader.storedBytes(i) + " at "
                    + reader.info(i).time().orElseThrow());
        }
        assertThat(found).isEqualTo(expected);
        assertThat(reader.findings().lostFrames()).isEqualTo(1);
    }

    /** Zeros at the edge of a picture show harm only if sound pictures have none there. */
    @Property
    void aWipedStretchCostsTheFramesThatItTouches(@ForAll boolean blackEdges, @ForAll Random random)
            throws IOException {
        int width = 80 + random.nextInt(40);
        int stride = width + 8 + random.nextInt(9);
        int count = 9 + random.nextInt(6);
        int first = random.nextInt(4);
        int last = first + 1 + random.nextInt(3);
        int before = random.nextInt(3) == 0 ? 0 : 8 + random.nextInt(width - 40);
        int after = random.nextInt(3) == 0 ? 0 : 32 + random.nextInt(width - 40);
        Bytes bytes =
                SeqFiles.header(3, width, 1, 8, 8, width, 100, count, stride).length(1024 + count * stride);
        List<int[]> pictures = new ArrayList<>();
        for (int slot = 0; slot < count; slot++) {
            pictures.add(IntStream.range(0, width)
                    .map(x -> blackEdges && (x < 32 || x >= width - 32) ? 0 : 1 + random.nextInt(255))
                    .toArray());
            put(bytes, 1024 + slot * stride, pictures.get(slot), slot);
        }
        // The stretch runs from within the slot "first" to within the one after "last".
        int from = 1024 + first * stride + (blackEdges ? stride : before);
        int to = 1024 + (last + 1) * stride + (blackEdges ? 0 : after);
        Stored file = Stored.of(bytes.put(from, new byte[to - from]));
        List<Integer> whole = IntStream.range(0, count)
                .filter(slot -> 1024 + (slot + 1) * stride <= from || 1024 + slot * stride >= to)
                .boxed()
                .toList();
        Reach.both("from the first slot", !whole.contains(0));

        assertFrames(file.read(), pictures, whole);
        assertThat(file.reader().findings().lostFrames()).isEqualTo(count - whole.size());
    }

    @Property(tries = 100)
    void theStampsShowTheStartAndTheStrideWhateverTheHeaderSays(@ForAll Random random) throws IOException {
        int width = 16 + random.nextInt(100);
        int count = 2 + random.nextInt(9);
        int version = 3 + random.nextInt(3);
        int start = random.nextBoolean() ? 1024 : 8192;
        int prefix = random.nextInt(3) == 0 ? 4 : 0;
        int stride = prefix + width + 8 + random.nextInt(20);
        List<Integer> wrong = List.of(stride + 1 + random.nextInt(20), stride * 3 / 2, stride * 2);
        int stated = random.nextBoolean() ? stride : prefix > 0 ? stride - prefix : wrong.get(random.nextInt(3));
        Bytes bytes = SeqFiles.header(version, width, 1, 8, 8, width, 100, count, stated)
                .length(start + count * stride);
        List<int[]> pictures = new ArrayList<>();
        for (int slot = 0; slot < count; slot++) {
            pictures.add(random.ints(width, 4, 256).toArray());
            put(bytes.u32(start + slot * stride, width + 4), start + slot * stride + prefix, pictures.get(slot), slot);
        }
        Stored file = Stored.of(bytes);
        List<Integer> all = IntStream.range(0, count).boxed().toList();
        Reach.both("misstated", stated != stride);

        assertFrames(file.read(), pictures, all);
        assertThat(file.warnings().contains("--seq-stride " + stated))
                .as(file.warnings())
                .isEqualTo(stated != stride);
        assertThat(file.warnings().isEmpty()).as(file.warnings()).isEqualTo(stated == stride);
        Stored told = file.with(
                Options.NONE.with(ReadOptions.SEQ_OFFSET, (long) start).with(ReadOptions.SEQ_STRIDE, (long) stride));
        assertFrames(told.read(), pictures, all);
        assertThat(told.warnings()).isEmpty();
    }

    @Property(tries = 150)
    void aCutCostsTheLastFrameExactlyIfItTakesAByteOfItsPicture(@ForAll boolean prefixed, @ForAll Random random)
            throws IOException {
        int width = 16 + random.nextInt(100);
        int count = 4 + random.nextInt(5);
        int prefix = prefixed ? 4 : 0;
        int stride = prefix + width + 8 + random.nextInt(20);
        int spare = random.nextInt(17) - 9;
        Bytes bytes = SeqFiles.header(3, width, 1, 8, 8, width, 100, count, stride);
        List<int[]> pictures = new ArrayList<>();
        for (int slot = 0; slot < count; slot++) {
            pictures.add(random.ints(width, 4, 256).toArray());
            put(bytes.u32(1024 + slot * stride, width + 4), 1024 + slot * stride + prefix, pictures.get(slot), slot);
        }
        Stored file = Stored.of(bytes.length(1024 + (count - 1) * stride + prefix + width + spare));
        int lost = spare < 0 ? 1 : 0;
        Reach.both("at the picture's end", spare == 0);

        assertThat(file.read().frames())
                .extracting(Frame::toIntArray)
                .containsExactlyElementsOf(pictures.subList(0, count - lost));
        assertThat(file.reader().findings().lostFrames()).isEqualTo(lost);
    }

    /** The header counts fewer frames than there are slots, or none as after a crash. */
    @Property(tries = 150)
    void uncountedFramesAreReadUpToACutOrTheEmptySlots(@ForAll boolean cut, @ForAll Random random) throws IOException {
        int width = 16 + random.nextInt(100);
        int count = 5 + random.nextInt(5);
        int stride = width + 8 + random.nextInt(20);
        int declared = random.nextInt(3) == 0 ? 0 : 3 + random.nextInt(count - (cut ? 3 : 2));
        Bytes bytes = SeqFiles.header(3, width, 1, 8, 8, width, 100, declared, stride);
        List<int[]> pictures = new ArrayList<>();
        for (int slot = 0; slot < count + (cut ? 1 : 0); slot++) {
            pictures.add(random.ints(width, 4, 256).toArray());
            put(bytes, 1024 + slot * stride, pictures.get(slot), slot);
        }
        int empty = random.nextInt(3) + (declared == count ? 1 : 0);
        Reach.both("counts none", declared == 0);

        Stored file =
                Stored.of(bytes.length(1024 + count * stride + (cut ? 1 + random.nextInt(width - 1) : empty * stride)));

        assertFrames(file.read(), pictures, IntStream.range(0, count).boxed().toList());
        assertThat(file.reader().findings().lostFrames()).isEqualTo(cut ? 1 : 0);
        assertThat(file.warnings()).contains("AllocatedFrames is " + declared);
        assertThat(file.warnings().contains("so " + empty + " surplus slots")).isEqualTo(declared == count);
        assertThat(file.warnings().contains("only " + count + " of " + (count + 1) + " frames"))
                .isEqualTo(cut);
    }

    @Property(tries = 100)
    void aLayoutIsConfirmedIfHalfOfItsFirstEightSlotsHaveStamps(@ForAll boolean spare, @ForAll Random random)
            throws IOException {
        int width = 40 + random.nextInt(60);
        int count = 2 + random.nextInt(10);
        int stamped = random.nextInt(count + 1);
        int stride = width + 8;
        Bytes bytes = SeqFiles.header(3, width, 1, 8, 8, width, 100, count, stride)
                .length(1024 + count * stride + (spare ? 3 : 0));
        List<int[]> pictures = new ArrayList<>();
        for (int slot = 0; slot < count; slot++) {
            pictures.add(random.ints(width, 4, 256).toArray());
            put(bytes, 1024 + slot * stride, pictures.get(slot), slot);
            bytes.u32(1024 + slot * stride + width, slot < stamped ? SeqFiles.NOON + slot : 0);
        }
        boolean confirmed = 2 * stamped >= Math.min(8, count);
        Reach.both("just half", 2 * stamped == Math.min(8, count));

        Stored file = Stored.of(bytes);

        assertThat(file.read().frames()).extracting(Frame::toIntArray).containsExactlyElementsOf(pictures);
        assertThat(file.warnings().contains("--seq-offset")).as(file.warnings()).isEqualTo(spare && !confirmed);
        assertThat(file.reader().findings().guesses())
                .filteredOn(guess -> guess.what() == Guess.Topic.FIRST_FRAME_OFFSET)
                .extracting(Guess::evidence)
                .singleElement()
                .asString()
                .startsWith(confirmed ? "the stamps make sense" : spare ? "no layout gives" : "no stamps confirm")
                .endsWith(!spare ? "the length fits" : confirmed ? "does not fit the frame count" : "may be wrong");
    }

    /** Only the first record has the stream's parameters, and it may come before the first key frame. */
    @Property(tries = 6)
    void anH264StreamGivesEachPictureFromItsFirstKeyFrameOn(@ForAll Random random) throws IOException {
        Tools.require(Tools.isOnPath("ffmpeg"), "ffmpeg");
        int key = 1 + random.nextInt(3);
        int count = key + 2 + random.nextInt(3);
        Bytes bytes = SeqFiles.header(5, 16, 16, 8, 8, 256, 100, count, 0).u32(620, 8);
        List<int[]> pictures = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            pictures.add(random.ints(256, 16, 236).toArray());
            // A picture is one block of plain samples, and the key frames alternate in their number.
            Bytes units = new Bytes().hex(0, i == 0 ? "000000016742000AFB88 0000000168CE3880" : "");
            units.hex(
                    units.length(),
                    i < key ? "0000000141C0" : i % 2 == 0 ? "000000016588 840868" : "000000016588 82021A");
            if (i >= key) {
                IntStream.of(pictures.get(i)).forEach(luma -> units.put(units.length(), new byte[] {(byte) luma}));
                units.hex(units.length(), "80".repeat(128 + 1));
            }
            int at = bytes.length();
            bytes.u32(at, 8 + units.length(), i)
                    .put(at + 8, units.toArray())
                    .u32(at + 8 + units.length(), SeqFiles.NOON + i, 0);
        }

        try (OpenFile file = Stored.of(bytes).open()) {
            assertFrames(
                    Reel.of(file.reader()),
                    pictures,
                    IntStream.range(key, count).boxed().toList());
        }
        // The last picture now names parameters that the stream lacks.
        try (OpenFile file =
                Stored.of(bytes.hex(bytes.length() - 8 - (256 + 129) - 3, "41")).open()) {
            assertThatThrownBy(() -> file.reader().frame(count - key - 1))
                    .hasMessageContaining("of its " + (count - key) + " frames");
        }
    }

    @Property(tries = 40)
    void pixelsThatLookLikeStampsDoNotOverruleAHeaderThatFitsTheLength(@ForAll Random random) throws IOException {
        int width = 2048 + 2 * random.nextInt(1024);
        int[] samples = new int[width];
        Arrays.fill(samples, (0x40 + random.nextInt(0x40)) << 24);
        Frame frame = Frame.of(FrameShape.of(width, 1, SampleType.UINT32), samples);
        int stamped = random.nextInt(5);
        Reel reel = new Reel(Collections.nCopies(2 << random.nextInt(3), frame), Metadata.EMPTY)
                .withInfos(i -> FrameInfo.EMPTY.withTime(i < stamped ? stamp(i) : null));

        assertThat(Stored.write(reel, Target.of("seq", "mono32")).read().frames())
                .isEqualTo(reel.frames());
    }

    /** The spare bytes are noise, so only the picture's columns can tell. */
    @Property(tries = 100)
    void theRowsShowWhetherSpareBytesFollowEachOfThemOrThePicture(@ForAll boolean padsRows, @ForAll Random random)
            throws IOException {
        int width = 20 + random.nextInt(40);
        int height = 3 + random.nextInt(70);
        int padding = 1 + random.nextInt(6);
        int size = (width + padding) * height;
        int[] columns = random.ints(width, 0, 250).toArray();
        int[] picture = IntStream.range(0, width * height)
                .map(i -> columns[i % width] + random.nextInt(4))
                .toArray();
        int[] stored = random.ints(size, 0, 256).toArray();
        for (int y = 0; y < height; y++) {
            System.arraycopy(picture, y * width, stored, y * (width + (padsRows ? padding : 0)), width);
        }
        Bytes bytes = SeqFiles.header(3, width, height, 8, 8, size, 100, 2, size + 8);
        put(bytes, 1024, stored, 0);
        put(bytes, 1024 + size + 8, stored, 1);
        Stored file = Stored.of(bytes);

        assertFrames(file.read(), List.of(picture, picture), List.of(0, 1));
        assertThat(file.warnings()).contains("the rows line up best", "--row-padding " + (padsRows ? 0 : padding));
    }

    /** Opening a file of more than 64 MiB looks only at some of its slots. */
    @Property(tries = 4)
    void aWipedSlotOfALargeFileIsNeverGivenAsAFrame(@ForAll Random random) throws IOException {
        int size = 512 * 512;
        int count = 320;
        int wiped = 10 * random.nextInt(31) + 1 + random.nextInt(9);
        try (Folder folder = Folder.create()) {
            Path file = Files.write(
                    folder.resolve("a.seq"),
                    SeqFiles.header(3, 512, 512, 8, 8, size, 100, count, size + 8)
                            .toArray());
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                for (int slot = 0; slot < count; slot++) {
                    Bytes stamp = new Bytes().u32(0, slot == wiped ? 0 : SeqFiles.NOON + slot, 0);
                    channel.write(ByteBuffer.wrap(stamp.toArray()), 1024 + slot * (size + 8L) + size);
                }
            }
            try (Recording recording = Rawreel.open(file)) {
                assertThat(recording.frame(wiped + 1).info().time()).contains(stamp(wiped + 1));
                assertThatThrownBy(() -> recording.frame(wiped)).hasMessageContaining("wiped");
            }
        }
    }

    /** All of this is settled before ffmpeg is started. */
    @Property(tries = 60)
    void anH264StreamStartsAtItsFirstKeyFrameAndIsRefusedForOneOddRecord(@ForAll Random random) throws IOException {
        int count = 3 + random.nextInt(8);
        int key = random.nextInt(count - 1);
        int odd = key + 1 + random.nextInt(count - key - 1);
        // After the unit's type come the first block's number and the slice's type, as Golomb codes.
        List<List<String>> oddities = List.of(
                List.of("00000141A0", "B-frames"),
                List.of("000001419C", "B-frames"),
                List.of("00000141C0 0000014198", "2 pictures in record " + odd),
                List.of("0000014150", "0 pictures in record " + odd));
        List<String> oddity = oddities.get(random.nextInt(oddities.size()));
        Bytes bytes = SeqFiles.header(5, 2, 2, 16, 8, 8, 600, count, 0).u32(620, 8);
        for (int i = 0; i < count; i++) {
            String sound = random.nextBoolean() ? "00000141C0 0000014150" : "0000000109F0 0000014198";
            byte[] units = Bytes.hex(i == key ? "0000000167AA 0000016588" : i == odd ? oddity.get(0) : sound);
            int at = bytes.length();
            bytes.u32(at, 8 + units.length, i).put(at + 8, units).u32(at + 8 + units.length, SeqFiles.NOON + i, 0);
        }

        FormatReader reader = Stored.of(bytes).reader();
        assertThat(reader.frameCount()).isEqualTo(count - key);
        assertThat(reader.findings().lostFrames()).isEqualTo(key);
        for (int i = key; i < count; i++) {
            assertThat(reader.info(i - key).time()).contains(stamp(i));
        }
        assertThatThrownBy(() -> reader.frame(0)).hasMessageContaining(oddity.get(1));
    }

    private static void put(Bytes file, int at, int[] picture, int slot) {
        byte[] bytes = new byte[picture.length];
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) picture[i]);
        file.put(at, bytes).u32(at + bytes.length, SeqFiles.NOON + slot, 0);
    }

    private static Instant stamp(int slot) {
        return Reel.NOON.plusSeconds(slot);
    }

    private static void assertFrames(Reel read, List<int[]> pictures, List<Integer> slots) {
        assertThat(read.times())
                .isEqualTo(slots.stream().map(slot -> stamp(slot).toString()).toList());
        for (int i = 0; i < slots.size(); i++) {
            assertThat(read.samples(i)).isEqualTo(pictures.get(slots.get(i)));
        }
    }
}
