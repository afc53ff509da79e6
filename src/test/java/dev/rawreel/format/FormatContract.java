package dev.rawreel.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.archive.RewriteCheck;
import dev.rawreel.fuzz.FuzzTargets;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Verdict;
import dev.rawreel.registry.Formats;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Reels;
import dev.rawreel.testing.Stored;
import dev.rawreel.transcode.Target;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.work.Job;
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
import net.jqwik.api.Tag;

/** What every format must do. A format's test class inherits it. */
public abstract class FormatContract {

    /** A recording with a way to store it. */
    public record Case(Reel reel, Target target) {}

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

    @Provide
    protected Arbitrary<Case> cases() {
        List<Map<String, String>> settings = new ArrayList<>(List.of(Map.of()));
        format.settings()
                .forEach(setting -> setting.choices().forEach(choice -> settings.add(Map.of(setting.name(), choice))));
        return Arbitraries.of(format.encodings())
                .flatMap(encoding -> Combinators.combine(
                                Reels.heldBy(format.capabilities(), encoding).map(this::withinLimits),
                                Arbitraries.of(settings))
                        .as((reel, chosen) -> new Case(
                                reel, new Target(format.name(), encoding.name(), chosen, Set.of(), true, false))));
    }

    @Property
    protected void onlyThisFormatClaimsItsFiles(@ForAll("cases") Case example) throws IOException {
        byte[] file = write(example).bytes();
        ByteBuffer head = Bytes.view(Arrays.copyOf(file, Math.min(file.length, Decompressed.HEAD_BYTES)));
        assertThat(Formats.all().stream()
                        .filter(each -> each.probe(head) != Format.Match.NO)
                        .map(Format::name))
                .containsExactly(format.name());
    }

    @Property
    protected void modelToBytesToModelIsExact(@ForAll("cases") Case example) throws IOException {
        Stored file = write(example);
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
        if (file.reader().codec(0).isLossy()) {
            return;
        }
        Reel representable = quantizingEncodings().contains(example.target.encoding()) ? read : example.reel;
        Target exact =
                new Target(format.name(), example.target.encoding(), example.target.settings(), Set.of(), false, false);
        assertThat(Stored.write(representable, exact).read().bits()).isEqualTo(representable.bits());
    }

    @Property
    protected void declaredMetadataSurvives(@ForAll("cases") Case example) throws IOException {
        Stored file = Stored.write(
                example.reel, new Target(format.name(), example.target.encoding(), Map.of(), Set.of(), true, true));
        Metadata read = file.read().metadata();
        assertThat(read.withAll(example.reel.metadata())).isEqualTo(read);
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
    protected void aCutAtAnyLengthGivesWholeFramesOrAnError(@ForAll("cases") Case example) throws IOException {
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
    protected void damageNeverEscapesAsAnUncheckedException(@ForAll("cases") Case example, @ForAll Random random)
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
