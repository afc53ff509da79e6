package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.compare.PixelHash;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Extent;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Specimen;
import dev.rawreel.testing.Storage;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.InstanceOfAssertFactories;

/** The properties that hold between any two formats. */
@Reach.Checked
class CrossFormatTest {

    @Provide
    Arbitrary<Specimen> starts() {
        return Specimen.in(Storage.byFormat(Storage.ALL));
    }

    @Provide
    Arbitrary<Specimen> largeStarts() {
        return Specimen.sized(Extent.JUST_PAST);
    }

    @Provide
    Arbitrary<Specimen> startsInEachEncoding() {
        return Specimen.in(Deck.of(Storage.ALL));
    }

    @Provide
    Arbitrary<Storage> targets() {
        return Deck.of(Storage.ALL);
    }

    @Provide
    Arbitrary<Format> formats() {
        return Arbitraries.of(Formats.all());
    }

    @Provide
    Arbitrary<Format> formatsOfWords() {
        return formats().filter(CrossFormatTest::holdsWords);
    }

    @Provide
    Arbitrary<List<Format>> chains() {
        return formats().list().ofMinSize(1).ofMaxSize(4);
    }

    @Property
    void aChainKeepsSamplesAndTimesOrIsRefusedForADeclaredLimit(
            @ForAll("starts") Specimen start, @ForAll("chains") List<Format> chain) throws IOException {
        Stored file = start.write();
        Reel first = file.read();
        List<Optional<Instant>> times =
                first.frames().stream().map(frame -> frame.info().time()).toList();
        for (Format next : chain) {
            Stored from = file;
            Target target = Target.of(next.name(), next.encodings().get(0).name());
            if (!fits(from.read(), next)) {
                assertThatThrownBy(() -> from.convert(target))
                        .isInstanceOf(RefusedException.class)
                        .extracting(Advice::of, InstanceOfAssertFactories.STRING)
                        .matches(".*(--rescale|--frames|%04d|--channel|--bayer|would call mono).*");
                return;
            }
            file = from.convert(target);
            times = times.stream()
                    .map(time -> time.flatMap(next.capabilities()::storable))
                    .toList();
            Reel now = file.read();
            assertThat(now.frames()).extracting(frame -> frame.info().time()).isEqualTo(times);
            assertThat(values(now)).isEqualTo(values(first));
        }
    }

    @Property
    void anyTargetEncodingKeepsTheSamplesOrIsRefused(
            @ForAll("starts") Specimen start, @ForAll("targets") Storage target) throws IOException {
        Stored file = start.write();
        Reach.each("target", target, Storage.ALL);
        Stored converted;
        try {
            converted = file.convert(
                    Target.of(target.format().name(), target.encoding().name()));
        } catch (RefusedException refused) {
            Reach.both("refused", true);
            assertThat(refused.file()).as(refused.getMessage()).isPresent();
            return;
        }
        Reach.both("refused", false);
        assertThat(values(converted.read())).isEqualTo(values(file.read()));
    }

    @Property(tries = 80)
    void everyEncodingTakesItsOwnValuesBackFromAnotherFormat(
            @ForAll("startsInEachEncoding") Specimen start, @ForAll("formats") Format other) throws IOException {
        Reach.each("target", start.storage(), Storage.ALL);
        Stored file = start.write();
        if (file.reader().codec(0).isLossy()) {
            return;
        }
        Format via = file.reader().isUniform() && fits(file.read(), other) ? other : Formats.named("tiff");
        Stored back = file.convert(Target.of(via.name(), via.encodings().get(0).name()))
                .convert(Target.of(
                        start.storage().format().name(),
                        start.storage().encoding().name()));
        assertThat(values(back.read())).isEqualTo(values(file.read()));
    }

    @Property(tries = 80)
    void aReversibleChainGivesTheFirstFileBack(@ForAll("starts") Specimen start, @ForAll("chains") List<Format> chain)
            throws IOException {
        assertReversible(start, chain, 1);
    }

    @Property(tries = 17, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void soDoesAReversibleConversionPastEveryBoundary(
            @ForAll("largeStarts") Specimen start,
            @ForAll("formats") Format next,
            @ForAll @IntRange(min = 1, max = 4) int threads)
            throws IOException {
        Reach.both("thousands of frames", start.reel().frames().size() > 4096);
        boolean able =
                start.reel().frames().size() <= Storage.plain(next).affordableFrames() && fits(start.reel(), next);
        assertReversible(start, List.of(able ? next : start.storage().format()), threads);
    }

    private static void assertReversible(Specimen start, List<Format> chain, int threads) throws IOException {
        byte[] first = start.write().bytes();
        try (Folder folder = Folder.create()) {
            List<Path> files = new ArrayList<>(List.of(Files.write(folder.resolve("0"), first)));
            for (Format next : chain) {
                Path last = files.get(files.size() - 1);
                if (fits(Stored.of(Files.readAllBytes(last)).read(), next)) {
                    files.add(folder.resolve(Integer.toString(files.size())));
                    Rawreel.convert(last)
                            .format(FileFormat.named(next.name()).orElseThrow())
                            .encoding(next.encodings().get(0).name())
                            .reversible()
                            .threads(threads)
                            .writeTo(files.get(files.size() - 1));
                }
            }
            for (int i = files.size() - 1; i > 0; i--) {
                Files.delete(files.get(i - 1));
                Rawreel.restore(files.get(i), files.get(i - 1));
            }
            assertThat(Arrays.mismatch(Files.readAllBytes(files.get(0)), first))
                    .as("first wrong byte")
                    .isEqualTo(-1);
        }
    }

    @Property
    void oneWordFrameHasOneHashThroughEveryPair(
            @ForAll("formatsOfWords") Format from, @ForAll("formatsOfWords") Format to) throws IOException {
        Reel reel = Reel.of(Frame.of(Reel.words(3, 2), new int[] {0, 1, 255, 256, 32_768, 65_535}));
        Stored converted = Stored.write(reel, from.name()).convert(Target.of(to.name(), null));
        Sha256 expected = new Sha256();
        expected.write(Bytes.hex("0000 0100 ff00 0001 0080 ffff"));
        assertThat(PixelHash.of(converted.reader(), Job.INLINE)).isEqualTo(expected.finish());
    }

    /** Decides from the declarations alone whether a conversion must be possible. */
    private static boolean fits(Reel reel, Format format) {
        Capabilities holds = format.capabilities();
        Set<FrameShape> shapes = reel.frames().stream().map(Frame::shape).collect(Collectors.toSet());
        for (FrameShape shape : shapes) {
            boolean typeHeld = holds.sampleTypes().contains(shape.sampleType())
                    && format.encodings().get(0).accepts().test(shape);
            if (!Storage.plain(format).takes(shape.color())
                    || (!typeHeld && !fitsUnsigned(reel, shape, holdsWords(format) ? 0xFFFF : 0xFF))) {
                return false;
            }
        }
        Assume.that(shapes.size() == 1
                || holds.has(Feature.MIXED_SHAPES)
                || shapes.stream()
                                .map(shape -> List.of(shape.width(), shape.height()))
                                .distinct()
                                .count()
                        > 1);
        return (shapes.size() == 1 || holds.has(Feature.MIXED_SHAPES))
                && (reel.frames().size() == 1 || holds.has(Feature.MANY_FRAMES));
    }

    private static boolean holdsWords(Format format) {
        return format.capabilities().sampleTypes().contains(SampleType.UINT16);
    }

    private static boolean fitsUnsigned(Reel reel, FrameShape shape, int most) {
        return !shape.sampleType().isComplex()
                && reel.frames().stream()
                        .flatMapToDouble(frame -> Arrays.stream(frame.toDoubleArray()))
                        .allMatch(value -> Double.compare(value, (char) value) == 0 && value <= most);
    }

    private static List<List<Double>> values(Reel reel) {
        return reel.frames().stream()
                .map(frame -> Arrays.stream(frame.toDoubleArray()).boxed().toList())
                .toList();
    }
}
