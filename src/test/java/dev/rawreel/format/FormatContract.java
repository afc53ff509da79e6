package dev.rawreel.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.restore.RewriteCheck;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.fuzz.FuzzTargets;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Extent;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Reels;
import dev.rawreel.testing.Storage;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** What every format must do. A format's test class inherits it. */
@Reach.Checked
public abstract class FormatContract {

    /** A recording with a way to store it. */
    public record Case(Reel reel, Target target) {}

    /** A case of a chosen size. */
    public record Sized(Extent extent, Case example) {}

    private final Format format;

    protected FormatContract(Format format) {
        this.format = format;
    }

    /** The encodings that have only some of the values within their depth. */
    protected Set<String> quantizingEncodings() {
        return Set.of();
    }

    /** Takes out what the format holds only in part, in ways that its capabilities cannot say. */
    protected Reel withinLimits(Reel reel) {
        return reel;
    }

    /** Most are brief, to save time. */
    @Provide
    protected Arbitrary<Case> cases() {
        return Deck.of(format.encodings()).flatMap(encoding -> {
            Arbitrary<Reel> brief = Reels.brief(format.capabilities(), encoding);
            return cases(encoding, Arbitraries.oneOf(brief, brief, Reels.heldBy(format.capabilities(), encoding)));
        });
    }

    @Provide
    protected Arbitrary<Case> briefCases() {
        return Deck.of(format.encodings())
                .flatMap(encoding -> cases(encoding, Reels.brief(format.capabilities(), encoding)));
    }

    @Provide
    protected Arbitrary<Sized> sizedCases() {
        return Combinators.combine(Deck.of(extents()), Deck.of(format.encodings()))
                .flatAs((extent, dealt) -> {
                    Encoding encoding = extent.suits(new Storage(format, dealt))
                            ? dealt
                            : Storage.plain(format).encoding();
                    return cases(encoding, Reels.sized(format.capabilities(), encoding, extent))
                            .map(example -> new Sized(extent, example));
                });
    }

    /** Large recordings are slow, so the formats share the sizes among them. */
    private List<Extent> extents() {
        int turn = Formats.all().stream().map(Format::name).toList().indexOf(format.name());
        return (Reach.SOAKING ? Extent.ALL : Extent.share(turn))
                .stream().filter(extent -> extent.suits(Storage.plain(format))).toList();
    }

    private Arbitrary<Case> cases(Encoding encoding, Arbitrary<Reel> reels) {
        List<Map<String, String>> settings = new ArrayList<>(List.of(Map.of()));
        format.settings()
                .forEach(setting -> setting.choices().forEach(choice -> settings.add(Map.of(setting.name(), choice))));
        return Combinators.combine(reels.map(this::withinLimits), Arbitraries.of(settings))
                .as((reel, chosen) ->
                        new Case(reel, new Target(format.name(), encoding.name(), chosen, Set.of(), true, false)));
    }

    @Property
    protected void onlyThisFormatClaimsItsFiles(@ForAll("briefCases") Case example) throws IOException {
        byte[] file = write(example).bytes();
        ByteBuffer head = Bytes.view(Arrays.copyOf(file, Math.min(file.length, Decompressed.HEAD_BYTES)));
        assertThat(Formats.all().stream()
                        .filter(each -> each.probe(head) != Format.Match.NO)
                        .map(Format::name))
                .containsExactly(format.name());
    }

    @Property
    protected void modelToBytesToModelIsExact(@ForAll("cases") Case example) throws IOException {
        Reach.each(
                "encoding",
                example.target.encoding(),
                format.encodings().stream().map(Encoding::name).toList());
        Stored file = write(example);
        Reel read = assertReadsBack(example, file);
        if (!file.reader().codec(0).isLossy()) {
            Target exact = new Target(
                    format.name(), example.target.encoding(), example.target.settings(), Set.of(), false, false);
            assertThat(Stored.write(read, exact).read().bits()).isEqualTo(read.bits());
        }
    }

    @Property(tries = 17, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    protected void bothRoundTripsAreExactAroundEveryBoundary(
            @ForAll("sizedCases") Sized sized, @ForAll @IntRange(min = 1, max = 4) int threads) throws IOException {
        Case example = sized.example;
        Reach.each("size", sized.extent.describes(example.reel) ? sized.extent : "missed", extents());
        Reach.each("threads", threads, List.of(1, 2, 3, 4));
        Stored file = Stored.write(example.reel, example.target, threads);
        assertReadsBack(example, file);
        Stored again = file.convert(Edits.NONE, Target.of(format.name(), null), threads);
        assertThat(Arrays.mismatch(again.bytes(), file.bytes()))
                .as("first byte that differs")
                .isEqualTo(-1);
    }

    private Reel assertReadsBack(Case example, Stored file) throws IOException {
        Reel read = file.read();
        assertThat(file.reader().encoding()).isEqualTo(example.target.encoding());
        assertThat(file.warnings()).doesNotContain("IRREGULAR", "FRAMES_LOST");
        assertThat(file.reader().isUniform())
                .isEqualTo(read.frames().stream().map(Frame::shape).distinct().count() == 1);
        assertThat(read.frames())
                .extracting(Frame::shape)
                .isEqualTo(example.reel.frames().stream().map(Frame::shape).toList());
        assertThat(read.frames())
                .extracting(Frame::info)
                .isEqualTo(example.reel.frames().stream().map(Frame::info).toList());
        if (!file.reader().codec(0).isLossy() && !quantizingEncodings().contains(example.target.encoding())) {
            assertThat(read.bits()).isEqualTo(example.reel.bits());
        }
        return read;
    }

    @Property
    protected void declaredMetadataSurvives(@ForAll("briefCases") Case example) throws IOException {
        Stored file = Stored.write(
                example.reel, new Target(format.name(), example.target.encoding(), Map.of(), Set.of(), true, true));
        Metadata read = file.read().metadata();
        assertThat(read.withAll(example.reel.metadata())).isEqualTo(read);
    }

    /** Spaces around a text do not count. */
    @Property(tries = 100)
    protected void anyTextSurvivesOrIsNamedAndHarmsNothingElse(
            @ForAll("briefCases") Case example, @ForAll Random random) throws IOException {
        MetadataKey<String> key = Texts.KEYS.get(random.nextInt(Texts.KEYS.size()));
        String text = Texts.any(random);
        Reach.both("beyond 16 bits", text.codePoints().anyMatch(Character::isSupplementaryCodePoint));
        Reach.both("control characters", text.chars().anyMatch(Character::isISOControl));
        Reach.both("long", text.length() > 68);
        Reel before = Stored.write(example.reel.with(key, "x"), example.target).read();
        Stored file = Stored.write(example.reel.with(key, text), example.target);
        Reel read = file.read();

        assertThat(read.frames()).isEqualTo(before.frames());
        assertThat(read.metadata().with(key, null)).isEqualTo(before.metadata().with(key, null));
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        String kept = read.metadata().get(key).orElse("");
        if (!text.isBlank()) {
            assertThat(file.said().contains(key.toString()))
                    .as("whether %s is named when <%s> comes back as <%s>", key, text, kept)
                    .isEqualTo(!kept.strip().equals(text.strip()));
        }
    }

    @Property
    protected void bytesToModelToBytesIsIdentical(@ForAll("cases") Case example) throws IOException {
        Stored file = write(example);
        assertThat(file.rewritten()).isEqualTo(file.bytes());
        assertThat(RewriteCheck.verify(file.open(), Job.INLINE).status()).isEqualTo(Verdict.Status.EXACT);
    }

    @Property
    protected void framesReadTheSameInAnyOrder(@ForAll("cases") Case example, @ForAll Random random)
            throws IOException {
        Stored file = write(example);
        List<Frame> inOrder = file.read().frames();
        FormatReader reader = file.reader();
        for (int i = 0; i < 6; i++) {
            int index = random.nextInt(inOrder.size());
            assertThat(reader.frame(index)).isEqualTo(inOrder.get(index));
        }
        for (int outside : List.of(-1, inOrder.size())) {
            assertThatThrownBy(() -> reader.frame(outside)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> reader.info(outside)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    /** Whatever is left must be the first frames, unchanged, and any that are missing must be reported. */
    @Property(tries = 10)
    @Tag("slow")
    protected void aCutAtAnyLengthGivesWholeFramesOrAnError(@ForAll("briefCases") Case example) throws IOException {
        Stored file = write(example);
        Reel whole = file.read();
        for (int length = 0; length < file.bytes().length; length++) {
            FormatReader reader;
            Reel cut;
            try {
                reader = Stored.of(Arrays.copyOf(file.bytes(), length)).reader();
                cut = Reel.of(reader);
            } catch (InputException refused) {
                assertThat(refused).hasMessageStartingWith("in: ");
                continue;
            }
            int count = cut.frames().size();
            if (count > 0 && !reader.encoding().equals(example.target.encoding())) {
                // Too few pixels may be left to tell their byte order by.
                assertThat(reader.findings().warnings())
                        .as("cut at %d", length)
                        .anyMatch(warning -> warning.option().orElse("").startsWith("byte-order"));
                continue;
            }
            assertThat(cut.bits())
                    .as("cut at %d", length)
                    .isEqualTo(whole.bits().subList(0, count));
            assertThat(reader.findings().lostFrames() > 0)
                    .as("loss reported for a cut at %d", length)
                    .isEqualTo(count < whole.frames().size());
            for (int i = 0; i < count; i++) {
                assertThat(cut.times().get(i))
                        .as("time for a cut at %d", length)
                        .isIn("none", whole.times().get(i));
            }
        }
    }

    /** Any outcome but a result or one of our exceptions fails this. */
    @Property
    @Tag("slow")
    protected void damageNeverEscapesAsAnUncheckedException(@ForAll("briefCases") Case example, @ForAll Random random)
            throws IOException {
        byte[] sound = write(example).bytes();
        for (int attempt = 0; attempt < 8; attempt++) {
            byte[] bytes = sound.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(
                        Math.min(bytes.length, List.of(64, 700, bytes.length).get(random.nextInt(3))));
                Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(4)), (byte)
                        (int) List.of(0, 1, 0x7F, 0x80, 0xFF, random.nextInt()).get(random.nextInt(6)));
            }
            FuzzTargets.recording(bytes);
        }
    }

    private static Stored write(Case example) throws IOException {
        return Stored.write(example.reel, example.target);
    }
}
