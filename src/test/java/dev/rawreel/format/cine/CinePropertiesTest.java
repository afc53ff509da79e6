package dev.rawreel.format.cine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.format.FormatReader;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random CINE files, laid out from the specification, against what was put into them. */
@Reach.Checked
class CinePropertiesTest {
    /** {@link Cine} records the images from -100 to 99, and saves them from -3 on. */
    private static final int RECORDED = 200;

    private static final int FIRST_SAVED = 97;

    enum Harm {
        NONE,
        OFFSET_ZEROED,
        OFFSET_WRONG,
        ANNOTATION_SIZE_WRONG,
        PIXEL_SIZE_WRONG,
        IMAGE_WIPED,
        IMAGES_APPENDED,
        BYTES_APPENDED
    }

    /** @param blocks the content of each tagged block by its type */
    private record Shot(
            int width, int height, int padding, String annotation, List<int[]> images, Map<Integer, Bytes> blocks) {
        static Shot draw(Random random) {
            int count = 3 + random.nextInt(6);
            int width = 1 + random.nextInt(9);
            int height = 1 + random.nextInt(4);
            Map<Integer, Bytes> blocks = new LinkedHashMap<>();
            if (random.nextBoolean()) {
                blocks.put(1002, times(count, random));
                blocks.put(1003, noise(4 * count, random));
            } else {
                blocks.put(
                        1001,
                        times(RECORDED, random)
                                .put(8 * RECORDED, noise(4 * RECORDED, random).toArray()));
            }
            for (int type = 1004; type <= 1006; type++) {
                if (random.nextBoolean()) {
                    blocks.put(
                            type, noise(count * 2 * (1 + random.nextInt(random.nextInt(8) == 0 ? 20_000 : 8)), random));
                }
            }
            if (random.nextBoolean()) {
                blocks.put(2000, noise(random.nextInt(40), random));
            }
            return new Shot(
                    width,
                    height,
                    random.nextBoolean() ? 2 * width % 4 : 0,
                    "note".repeat(random.nextInt(3)),
                    IntStream.range(0, count)
                            .mapToObj(
                                    i -> random.ints(width * height, 1000, 4096).toArray())
                            .toList(),
                    blocks);
        }

        /** Sixty-fourths of a second are whole nanoseconds. The lowest two bits are flags. */
        private static Bytes times(int count, Random random) {
            Bytes times = new Bytes();
            for (int i = 0; i < count; i++) {
                times.u32(8 * i, (long) random.nextInt(64) << 26 | random.nextInt(4), Cine.NOON + i);
            }
            return times;
        }

        private static Bytes noise(int length, Random random) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            return new Bytes(bytes);
        }

        Bytes file() {
            Cine cine = new Cine(Cine.FULL);
            cine.bytes.u32(48, width, height);
            blocks.forEach(cine::block);
            return cine.images(annotation, images.stream().map(this::bottomUp).toArray(String[]::new));
        }

        private String bottomUp(int[] image) {
            Bytes rows = new Bytes().length(pixelBytes());
            for (int i = 0; i < image.length; i++) {
                rows.u16((height - 1 - i / width) * (2 * width + padding) + 2 * (i % width), image[i]);
            }
            return HexFormat.of().formatHex(rows.toArray());
        }

        int pixelBytes() {
            return (2 * width + padding) * height;
        }

        int imageBytes() {
            return 8 + annotation.length() + pixelBytes();
        }

        void assertFrames(Reel read, List<Integer> wanted, Duration shift) {
            boolean old = blocks.containsKey(1001);
            ByteBuffer times = Bytes.view(blocks.get(old ? 1001 : 1002).toArray());
            ByteBuffer exposures = old ? times : Bytes.view(blocks.get(1003).toArray());
            assertThat(read.frames()).hasSameSizeAs(wanted);
            for (int i = 0; i < wanted.size(); i++) {
                Frame frame = read.frames().get(i);
                int image = wanted.get(i);
                int place = old ? FIRST_SAVED + image : image;
                long exposure = Integer.toUnsignedLong(exposures.getInt((old ? 8 * RECORDED : 0) + 4 * place));
                assertThat(frame.toIntArray()).isEqualTo(images.get(image));
                assertThat(frame.info().frameNumber()).contains(image - 3L);
                assertThat(frame.info().time())
                        .contains(
                                Instant.ofEpochSecond(Cine.NOON + place, (times.getInt(8 * place) >>> 26) * 15_625_000L)
                                        .plus(shift));
                assertThat(frame.info().exposure()).contains(Duration.ofNanos(Math.round(exposure * 1e9 / 0x1p32)));
            }
        }

        List<Integer> all() {
            return IntStream.range(0, images.size()).boxed().toList();
        }
    }

    @Provide
    Arbitrary<Harm> harms() {
        return Deck.of(List.of(Harm.values()));
    }

    @Property(tries = 100)
    void aSelectionAndAShiftOfTimeReachEveryBlockAndChangeNothingElse(@ForAll Random random) throws IOException {
        Shot shot = Shot.draw(random);
        int count = shot.images.size();
        int first = random.nextBoolean() ? 0 : random.nextInt(count);
        int end = random.nextBoolean() ? count : first + 1 + random.nextInt(count - first);
        long sixtyFourths = random.nextBoolean() ? 0 : random.nextInt(20_000) - 10_000;
        Duration shift = Duration.ofNanos(sixtyFourths * 15_625_000);
        Reach.both("all frames", end - first == count);
        Reach.both("old times are shifted", shot.blocks.containsKey(1001) && !shift.isZero());

        Stored edited = Stored.of(shot.file())
                .with(Options.NONE.with(ReadOptions.TIME_SHIFT, shift))
                .edit(Stored.frames(first + ":" + end));

        shot.assertFrames(edited.read(), shot.all().subList(first, end), shift);
        Map<Integer, byte[]> written = blocksOf(edited.view());
        shot.blocks.forEach((type, content) -> {
            byte[] bytes = content.toArray();
            int times = type == 1001 ? RECORDED : type == 1002 ? count : 0;
            for (int at = 0; at < 8 * times; at += 8) {
                Bytes.view(bytes).putLong(at, Bytes.view(bytes).getLong(at) + (sixtyFourths << 26));
            }
            int record = bytes.length / count;
            assertThat(written.get(type))
                    .as("block %d", type)
                    .isEqualTo(
                            type == 1001 || type == 2000
                                    ? bytes
                                    : Arrays.copyOfRange(bytes, first * record, end * record));
        });
    }

    @Property(tries = 160)
    void harmToOneImageCostsAtMostThatImageAndIsReported(@ForAll("harms") Harm harm, @ForAll Random random)
            throws IOException {
        Shot shot = Shot.draw(random);
        Bytes bytes = shot.file();
        int victim = random.nextInt(shot.images.size());
        int entry = Bytes.view(bytes.toArray()).getInt(32) + 8 * victim;
        int at = Bytes.view(bytes.toArray()).getInt(entry);
        byte[] image = Arrays.copyOfRange(bytes.toArray(), at, at + shot.imageBytes());
        int appended = harm == Harm.IMAGES_APPENDED ? 1 + random.nextInt(3) : 0;
        List<Integer> whole = new ArrayList<>(shot.all());
        Reach.each("harm", harm, List.of(Harm.values()));
        switch (harm) {
            case NONE -> assertThat(Stored.of(bytes).rewritten()).isEqualTo(bytes.toArray());
            case OFFSET_ZEROED -> bytes.u64(entry, 0);
            case OFFSET_WRONG -> bytes.u64(entry, at + 1 + random.nextInt(3));
            case ANNOTATION_SIZE_WRONG -> bytes.u32(at, random.nextBoolean() ? random.nextInt(8) : -1);
            case PIXEL_SIZE_WRONG ->
                bytes.u32(at + 4 + shot.annotation.length(), shot.pixelBytes() + 1 + random.nextInt(99));
            case IMAGE_WIPED -> {
                bytes.put(at, new byte[image.length]);
                whole.remove(victim);
            }
            case IMAGES_APPENDED -> IntStream.range(0, appended).forEach(i -> bytes.put(bytes.length(), image));
            case BYTES_APPENDED -> bytes.text(bytes.length(), "x".repeat(1 + random.nextInt(100)));
        }

        Stored file = Stored.of(bytes);
        FormatReader reader = file.reader();
        shot.assertFrames(file.read(), whole, Duration.ZERO);
        assertThat(file.warnings().isEmpty()).as(file.warnings()).isEqualTo(harm == Harm.NONE);
        assertThat(reader.findings().hasUnreadFrames()).isEqualTo(appended > 0);
        assertThat(reader.findings().lostFrames())
                .isEqualTo(shot.images.size() - whole.size() + appended * image.length / (8 + shot.pixelBytes()));
        assertThat(file.edit(Edits.NONE).warnings()).isEmpty();
    }

    /** The images may be cut off, down to the end of the table. */
    @Property(tries = 100)
    void theTableShowsTheImagesThatTheHeaderDoesNotCount(@ForAll Random random) throws IOException {
        Shot shot = Shot.draw(random);
        int count = shot.images.size();
        int declared = random.nextInt(count + 1);
        Bytes bytes = shot.file().u32(20, declared);
        int table = Bytes.view(bytes.toArray()).getInt(32);
        Reach.both("counts none", declared == 0);

        Stored file = Stored.of(bytes);
        Stored spaced = Stored.of(
                shot.file().u32(20, count - 1).u64(table + 8 * (count - 1), random.nextBoolean() ? 0 : bytes.length()));
        Stored cut = Stored.of(bytes.length(table + 1 + random.nextInt(8 * count)));

        assertThat(file.read().frames()).extracting(Frame::toIntArray).containsExactlyElementsOf(shot.images);
        assertThat(file.warnings().contains("ImageCount is " + declared + ", but the file holds " + count))
                .isEqualTo(declared < count);
        assertThat(spaced.reader().frameCount())
                .as("an entry that leads to no image")
                .isEqualTo(count - 1);
        assertThat(cut.reader().frameCount()).isZero();
        assertThat(cut.warnings().contains("only 0 of " + declared + " frames")).isEqualTo(declared > 0);
    }

    @Property(tries = 40)
    void aWrongImageSizeIsOverruledAndLeavesADoubtOnlyWhereRowsCouldBePadded(@ForAll Random random) throws IOException {
        Shot drawn = Shot.draw(random);
        Shot shot = new Shot(drawn.width, drawn.height, drawn.padding, "", drawn.images, drawn.blocks);
        Stored file = Stored.of(shot.file().u32(64, random.nextBoolean() ? 0 : 1000 + random.nextInt(1000)));
        Reach.both("padded", shot.padding > 0);

        shot.assertFrames(file.read(), shot.all(), Duration.ZERO);
        assertThat(file.warnings()).contains("biSizeImage is");
        assertThat(file.reader().findings().warnings().stream().flatMap(warning -> warning.option().stream()))
                .isEqualTo(shot.width % 2 == 1 ? List.of("row-padding " + (2 - shot.padding)) : List.of());
        shot.assertFrames(
                file.with(Options.NONE.with(ReadOptions.ROW_PADDING, shot.padding))
                        .read(),
                shot.all(),
                Duration.ZERO);
    }

    @Property(tries = 100)
    void anImageHasARecordExactlyIfItsBlockHoldsAllOfIt(@ForAll Random random) throws IOException {
        int count = 2 + random.nextInt(5);
        int timeBytes = 1 + random.nextInt(8 * count + 4);
        int exposureBytes = 1 + random.nextInt(4 * count + 4);
        Bytes signals = Shot.noise(1 + random.nextInt(3 * count), random);
        int each = signals.length() / count;
        boolean divides = signals.length() % count == 0;
        Reach.both("the signals divide", divides);

        FormatReader reader = Stored.of(new Cine(Cine.FULL)
                        .block(1002, Shot.times(count + 1, random).length(timeBytes))
                        .block(1003, Shot.noise(exposureBytes, random))
                        .block(1005, signals)
                        .block(1006, signals)
                        .counted("", count))
                .reader();

        for (int i = 0; i < count; i++) {
            assertThat(reader.info(i).time().map(Instant::getEpochSecond))
                    .isEqualTo(8 * (i + 1) <= timeBytes ? Optional.of(Cine.NOON + i) : Optional.empty());
            assertThat(reader.info(i).exposure().isPresent()).isEqualTo(4 * (i + 1) <= exposureBytes);
            assertThat((String) reader.frame(i).info().fields().get(FrameField.BINARY_SIGNALS.key()))
                    .isEqualToIgnoringCase(
                            divides ? HexFormat.of().formatHex(signals.toArray(), i * each, (i + 1) * each) : null);
            assertThat(reader.frame(i).info().fields().containsKey(FrameField.ANALOG_SIGNALS.key()))
                    .isEqualTo(divides);
        }
    }

    /** A crop of a 10x8 picture, and the flips that follow it. */
    private record Cut(Rectangle kept, boolean mirrored, boolean turned) {
        static Cut draw(Random random) {
            Rectangle aligned = new Rectangle(4 * random.nextInt(3), 4 * random.nextInt(2), 2, 2 + random.nextInt(3));
            return new Cut(
                    List.of(whole(), aligned, somewhere(random)).get(random.nextInt(3)),
                    random.nextInt(3) == 0,
                    random.nextInt(3) == 0);
        }

        boolean resizes() {
            return !kept.equals(whole());
        }

        Stored applyTo(Cine cine) throws IOException {
            Options options =
                    Stored.crop(kept.x, kept.y, kept.width, kept.height).options();
            options = mirrored ? options.with(Edits.FLIP, Flip.HORIZONTAL) : options;
            options = turned ? options.with(Edits.FLIP, Flip.VERTICAL) : options;
            return Stored.of(cine.images("", "0100".repeat(80)).u32(48, 10, 8)).edit(new Edits(options));
        }

        Rectangle moved(Rectangle old) {
            Rectangle rest = old.intersection(kept);
            rest.setLocation(
                    mirrored ? kept.x + kept.width - rest.x - rest.width : rest.x - kept.x,
                    turned ? kept.y + kept.height - rest.y - rest.height : rest.y - kept.y);
            return rest.isEmpty() ? new Rectangle() : rest;
        }
    }

    @Property(tries = 150)
    void theRectanglesInSetupFollowTheirPixels(@ForAll boolean cropOn, @ForAll Random random) throws IOException {
        Cut cut = Cut.draw(random);
        int resample = random.nextInt(2);
        // Four zeros are a rectangle only where it is switched on.
        Rectangle corner = new Rectangle(1, 1);
        Rectangle shown = random.nextInt(4) == 0 ? corner : somewhere(random);
        Rectangle metered = random.nextInt(4) == 0 ? corner : somewhere(random);
        Rectangle acquired = somewhere(random);
        Cine cine = new Cine(Cine.FULL);
        cine.bytes
                .u32(Cine.SETUP + 836, sides(metered))
                .u32(Cine.SETUP + 1580, acquired.x, acquired.y, acquired.width, acquired.height)
                .u32(Cine.SETUP + 6868, cropOn ? 1 : 0)
                .u32(Cine.SETUP + 6872, sides(shown))
                .u32(Cine.SETUP + 6888, resample);
        boolean cropLost = cropOn && !shown.intersects(cut.kept);
        Reach.both("the crop is lost", cropLost);

        Stored edited = cut.applyTo(cine);

        Rectangle area = cut.moved(acquired);
        assertThat(setup(edited, 1580, 4)).containsExactly(area.x, area.y, area.width, area.height);
        assertThat(setup(edited, 836, 4)).isEqualTo(sides(metered.equals(corner) ? corner : cut.moved(metered)));
        assertThat(setup(edited, 6872, 4))
                .isEqualTo(sides(shown.equals(corner) && !cropOn ? corner : cut.moved(shown)));
        assertThat(setup(edited, 6868, 1)).containsExactly(cropOn && !cropLost ? 1 : 0);
        assertThat(setup(edited, 6888, 1)).containsExactly(cut.resizes() ? 0 : resample);
        assertThat(edited.said().contains("display's crop")).isEqualTo(cropLost);
        assertThat(edited.said().contains("resampling")).isEqualTo(cut.resizes() && resample == 1);
    }

    @Property(tries = 100)
    void aFilterOfUnknownLayoutStaysOnlyInItsPhase(@ForAll Random random) throws IOException {
        Cut cut = Cut.draw(random);
        long heads = random.nextBoolean() ? 0 : (long) random.nextInt(16) << 28;
        int filter = 1 + random.nextInt(2);
        Cine cine = new Cine(Cine.FULL);
        cine.bytes.u16(4, 2).u32(Cine.SETUP + 788, 1).u32(Cine.SETUP + 808, heads | filter);
        boolean inPhase = !cut.mirrored && !cut.turned && cut.kept.x % 4 == 0 && cut.kept.y % 4 == 0;
        Reach.both("cut in phase", cut.resizes() && inPhase);

        Stored edited = cut.applyTo(cine);

        assertThat(setup(edited, 808, 1)).containsExactly(inPhase ? (cut.resizes() ? 0 : heads) | filter : 0);
        assertThat(setup(edited, 788, 1)).containsExactly(inPhase ? 1 : 0);
        assertThat(edited.view().getShort(4)).isEqualTo((short) (inPhase ? 2 : 0));
        assertThat(edited.said().contains("quarters")).isEqualTo(cut.resizes() && heads != 0);
        assertThat(edited.said().contains("(CFA " + filter + ")")).isEqualTo(!inPhase);
    }

    /** The bits for grey heads run from the top left to the bottom right, and the filter is RGGB. */
    @Property(tries = 40)
    void theGreyQuartersFollowAFlip(@ForAll boolean mirrored, @ForAll Random random) throws IOException {
        int heads = random.nextInt(16);
        int wanted = mirrored ? (heads & 0b1010) >> 1 | (heads & 0b0101) << 1 : heads >> 2 | (heads & 0b0011) << 2;

        Stored edited = Stored.of(
                        new Cine(Cine.FULL).counted("", 1).u16(4, 2).u32(Cine.SETUP + 808, (long) heads << 28 | 4))
                .edit(new Edits(Options.NONE.with(Edits.FLIP, mirrored ? Flip.HORIZONTAL : Flip.VERTICAL)));

        assertThat(setup(edited, 808, 1)[0] >> 28).isEqualTo(wanted);
    }

    private static Rectangle whole() {
        return new Rectangle(10, 8);
    }

    private static Rectangle somewhere(Random random) {
        Rectangle whole = whole();
        int x = random.nextInt(whole.width);
        int y = random.nextInt(whole.height);
        return new Rectangle(x, y, 1 + random.nextInt(whole.width - x), 1 + random.nextInt(whole.height - y));
    }

    /** A RECT includes its right and bottom sides. */
    private static long[] sides(Rectangle area) {
        return area.isEmpty()
                ? new long[4]
                : new long[] {area.x, area.y, area.x + area.width - 1, area.y + area.height - 1};
    }

    private static long[] setup(Stored file, int offset, int words) {
        return IntStream.range(0, words)
                .mapToLong(i -> Integer.toUnsignedLong(file.view().getInt(Cine.SETUP + offset + 4 * i)))
                .toArray();
    }

    private static Map<Integer, byte[]> blocksOf(ByteBuffer file) {
        Map<Integer, byte[]> blocks = new LinkedHashMap<>();
        int setup = file.getInt(28);
        for (int at = setup + file.getChar(setup + 142); at < file.getInt(32); at += file.getInt(at)) {
            blocks.put((int) file.getChar(at + 4), Arrays.copyOfRange(file.array(), at + 8, at + file.getInt(at)));
        }
        return blocks;
    }
}
