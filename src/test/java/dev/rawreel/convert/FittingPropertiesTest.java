package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.codec.Samples;
import dev.rawreel.convert.prepare.MosaicEvidence;
import dev.rawreel.format.SettingsFuzzing;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What a conversion does and says when the target lacks something. */
@Reach.Checked
class FittingPropertiesTest {
    private static final List<SampleType> TYPES = List.of(
            SampleType.UINT8,
            SampleType.INT8,
            SampleType.UINT16,
            SampleType.INT16,
            SampleType.UINT32,
            SampleType.INT32,
            SampleType.FLOAT32);

    /** @param types those that it holds, smallest first */
    private record Store(String format, String encoding, List<SampleType> types) {}

    private static final List<Store> STORES = List.of(
            new Store("ser", "uncompressed", List.of(SampleType.UINT8, SampleType.UINT16)),
            new Store("sbig", "uncompressed", List.of(SampleType.UINT16)),
            new Store("avi", "rawvideo", List.of(SampleType.UINT8)));

    @Property
    void samplesKeepTheirValuesInATypeThatDoesNotHingeOnThemOrAreRefused(@ForAll Random random) throws IOException {
        SampleType type = TYPES.get(random.nextInt(TYPES.size()));
        Store store = STORES.get(random.nextInt(STORES.size()));
        int[] edges = IntStream.of(-1, 0, 127, 255, 256, 32_767, 65_535, 65_536)
                .filter(edge -> !type.isInteger() || (edge >= Samples.min(type) && edge <= Samples.max(type)))
                .toArray();
        int odd = edges[random.nextInt(edges.length)];
        int[] samples = random.ints(24, 1, 100).toArray();
        samples[random.nextInt(samples.length)] = odd;
        int depth = type == SampleType.UINT32 && odd < 4096 ? 12 : type.bits();
        FrameShape shape = FrameShape.of(4, 6, type).withBitDepth(depth);
        ByteBuffer bytes = Bytes.view(new byte[shape.byteCount()]);
        IntStream.range(0, samples.length).forEach(i -> Samples.put(bytes, type, i, samples[i]));
        Reel reel = Reel.of(Frame.of(shape, bytes));
        SampleType wanted = store.types.get(type.bytes() == 1 ? 0 : store.types.size() - 1);
        boolean fits = odd >= 0 && odd < 1 << wanted.bits();
        Target target = Target.of(store.format, store.encoding);
        Reach.both("fits", fits);

        if (fits) {
            Frame read = Stored.write(reel, target).read().frames().get(0);
            assertThat(read.shape().sampleType()).isEqualTo(wanted);
            assertThat(read.shape().bitDepth())
                    .isEqualTo(depth == 12 && store.format.equals("ser") ? 12 : wanted.bits());
            assertThat(read.toIntArray()).isEqualTo(samples);
        } else {
            assertThatThrownBy(() -> Stored.write(reel, target))
                    .hasMessageContaining("do not fit the " + store.types.get(store.types.size() - 1))
                    .hasMessageContaining(odd < 0 ? "(-1 to " : " to " + odd + ")");
        }
    }

    /** A restore file holds the side files whole. */
    @Property(tries = 12)
    void aSideFileThatIsLeftBehindIsNamed(@ForAll boolean reversible, @ForAll("suffixes") String suffix)
            throws IOException {
        try (Folder folder = Folder.create()) {
            Path input = Files.write(
                    folder.resolve("in.ser"),
                    Stored.write(Reel.counting(Reel.words(2, 2), 2), "ser").bytes());
            Files.writeString(folder.resolve("in.CameraSettings.txt"), SettingsFuzzing.SHARPCAP);
            Conversion conversion = reversible ? Rawreel.convert(input).reversible() : Rawreel.convert(input);

            assertThat(conversion.plan(folder.resolve("out." + suffix)).losses())
                    .filteredOn(loss -> loss.contains("CameraSettings"))
                    .isEqualTo(
                            suffix.equals("ser")
                                    ? List.of("what in.CameraSettings.txt adds")
                                    : reversible ? List.of() : List.of("the rest of in.CameraSettings.txt"));
        }
    }

    @Provide
    Arbitrary<String> suffixes() {
        return Arbitraries.of("ser", "seq", "cine", "fits", "tif");
    }

    @Property(tries = 30)
    void aFormatWithoutPatternsTakesEveryMosaicAsMonoAndNamesEachLoss(@ForAll Random random) throws IOException {
        List<ColorLayout> colors = random.ints(1 + random.nextInt(3), 0, 3)
                .mapToObj(List.of(ColorLayout.MONO, ColorLayout.BAYER_RGGB, ColorLayout.BAYER_UNKNOWN)::get)
                .toList();
        Frame[] frames = colors.stream()
                .map(color -> Frame.of(Reel.words(2, 2).withColor(color), new int[] {1, 2, 3, 4}))
                .toArray(Frame[]::new);

        Stored file = Stored.write(Reel.of(frames), "esd");

        assertThat(file.read().bits()).isEqualTo(Reel.of(frames).bits());
        colors.stream()
                .filter(ColorLayout::isMosaic)
                .findFirst()
                .ifPresentOrElse(
                        color -> assertThat(file.said())
                                .contains(color == ColorLayout.BAYER_RGGB ? "the Bayer pattern" : "are a Bayer mosaic"),
                        () -> assertThat(file.said()).isEmpty());
    }

    @Property(tries = 20)
    void aGivenByteOrderIsCalledIdleUnlessTheInputIsASer(@ForAll boolean given, @ForAll Random random)
            throws IOException {
        String format = List.of("ser", "ser", "seq", "cine", "esd").get(random.nextInt(5));
        Stored file = Stored.write(Reel.counting(Reel.words(2, 2), 2), format)
                .with(given ? Options.NONE.with(ReadOptions.BYTE_ORDER, ByteOrder.LITTLE_ENDIAN) : Options.NONE);

        assertThat(file.edit(Edits.NONE).said().contains("byte order is ignored"))
                .isEqualTo(given && !format.equals("ser"));
    }

    /** The light slopes steeply, which must not pass for a colour. */
    @Property(tries = 60)
    void thePixelsNarrowAPatternDownToTheDiagonalOfItsGreens(@ForAll boolean coloured, @ForAll Random random) {
        String pattern = MosaicEvidence.ALL.get(random.nextInt(4));
        int width = 24 + random.nextInt(20);
        int height = random.nextInt(8) == 0 ? 500 + random.nextInt(40) : 24 + random.nextInt(20);
        int across = random.nextInt(100);
        int down = random.nextInt(100);
        int[] samples = IntStream.range(0, width * height)
                .map(i -> 1000
                        + across * (i % width)
                        + down * (i / width)
                        + (coloured ? 30 * "rgb".indexOf(pattern.charAt(i / width % 2 * 2 + i % width % 2)) : 0)
                        + random.nextInt(20))
                .toArray();

        assertThat(MosaicEvidence.patterns(Frame.of(Reel.words(width, height), samples))
                        .split("\\|"))
                .containsExactlyElementsOf(MosaicEvidence.ALL.stream()
                        .filter(other -> !coloured || other.startsWith("g") == pattern.startsWith("g"))
                        .toList());
    }

    @Property
    void aShortenedLossLineNamesWhatFitsAndCountsTheRest(@ForAll Random random) throws IOException {
        List<String> losses = new ArrayList<>();
        Set<String> fields = new HashSet<>();
        List<String> plain = new ArrayList<>();
        List<String> telling = new ArrayList<>();
        for (int i = random.nextInt(12); i >= 0; i--) {
            int kind = random.nextInt(3);
            String loss = List.of("plain", "Field", "Focal").get(kind) + i + "x".repeat(random.nextInt(25));
            losses.add(loss);
            List.of(plain, fields, telling).get(kind).add(loss);
        }
        fields.addAll(telling);
        plain.addAll(telling);
        String named = "";
        int rest = losses.size();
        for (String loss : plain) {
            if (named.length() + loss.length() <= 100) {
                named += (named.isEmpty() ? "" : ", ") + loss;
                rest--;
            }
        }
        LossLine line = new LossLine(Formats.named("ser"), losses, fields);

        assertThat(line.isShort()).isEqualTo(String.join(", ", losses).length() <= 100);
        assertThat(line.shortened())
                .isEqualTo("SER cannot hold: "
                        + (named.isEmpty()
                                ? rest + (rest == 1 ? " header field" : " header fields")
                                : named + (rest == 0 ? "" : " and " + rest + " more")));
    }
}
