package dev.rawreel.convert.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Capture;
import dev.rawreel.FileFormat;
import dev.rawreel.FrameWriter;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Extent;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Specimen;
import dev.rawreel.testing.Storage;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Texts;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Frames that come one by one make the file that they would make all at once. */
@Reach.Checked
class CapturePropertiesTest {

    @Provide
    Arbitrary<Specimen> cases() {
        return Deck.of(Storage.ALL)
                .flatMap(storage -> Specimen.in(Arbitraries.just(storage)).filter(Specimen::isUniform));
    }

    @Provide
    Arbitrary<Specimen> largeCases() {
        return Specimen.sized(Extent.JUST_PAST.stream()
                .filter(extent -> extent.boundary() <= 1 << 20)
                .toList());
    }

    @Property(tries = 80)
    void aCaptureEqualsTheSameFramesWrittenAtOnce(@ForAll("cases") Specimen example, @ForAll Random random)
            throws IOException {
        Reach.each("encoding", example.storage(), Storage.ALL);
        check(example, random);
    }

    @Property(tries = 15, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void soDoesOnePastEveryBoundary(@ForAll("largeCases") Specimen example, @ForAll Random random) throws IOException {
        Reach.both("thousands of frames", example.reel().frames().size() > 2000);
        check(example, random);
    }

    private static void check(Specimen example, Random random) throws IOException {
        FileFormat format = FileFormat.named(example.storage().format().name()).orElseThrow();
        String text = Texts.any(random);
        MetadataKey<String> key = Texts.KEYS.get(random.nextInt(Texts.KEYS.size()));
        Capture capture = Rawreel.capture()
                .format(format)
                .encoding(example.storage().encoding().name())
                .set(key, text)
                .lossy();
        List<Frame> frames = narrowed(example.reel(), format).frames();
        Reel wanted = Stored.write(
                        new Reel(frames, Metadata.EMPTY.with(key, text)),
                        example.storage().lossy())
                .read();
        int killedAfter = random.nextInt(frames.size());
        try (Folder folder = Folder.create()) {
            Path output = folder.resolve("capture");
            try (FrameWriter writer = capture.open(output)) {
                for (int i = 0; i < frames.size(); i++) {
                    writer.append(frames.get(i));
                    if (i == killedAfter
                            && List.of(FileFormat.SER, FileFormat.SEQ).contains(format)) {
                        assertThat(read(output).bits())
                                .as("what a kill would leave")
                                .isEqualTo(wanted.bits().subList(0, i + 1));
                    }
                }
            }
            Reel captured = read(output);
            assertThat(captured.frames()).isEqualTo(wanted.frames());
            assertThat(captured.metadata()).isEqualTo(wanted.metadata());
            assertThat(Tree.of(folder.path())).containsOnlyKeys("capture");
        }
    }

    /** A TIFF takes no frame whose notes are longer than the first's, and an open SEQ can be taken for a ring. */
    private static Reel narrowed(Reel reel, FileFormat format) {
        if (format.equals(FileFormat.TIFF)) {
            return reel.withInfos(i -> reel.info(0));
        }
        return format.equals(FileFormat.SEQ)
                ? reel.withInfos(i ->
                        reel.info(i).withTime(reel.info(i).time().isPresent() ? Reel.NOON.plusMillis(40L * i) : null))
                : reel;
    }

    private static Reel read(Path file) throws IOException {
        return Stored.of(Files.readAllBytes(file)).read();
    }
}
