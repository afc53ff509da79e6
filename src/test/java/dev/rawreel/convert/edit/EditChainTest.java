package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.Written;
import dev.rawreel.convert.edit.Step.Edit;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Capabilities.Feature;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Extent;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reels;
import dev.rawreel.testing.Specimen;
import dev.rawreel.testing.Storage;
import dev.rawreel.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Conversions through the exported API, one after another, give what {@link PlainFrame} gives. */
@Reach.Checked
class EditChainTest {

    private static final int LONGEST_SERIES = 12;

    /** One conversion, which joins so many recordings. */
    record Link(int parts, Set<Edit> edits, long seed) {}

    /** Files that make up one recording, and what they hold. */
    private record Stage(List<Path> files, Storage storage, List<PlainFrame> frames, Metadata metadata) {}

    @Provide
    Arbitrary<Specimen> starts() {
        return Specimen.in(Storage.byFormat(Storage.ALL)).filter(Specimen::isUniform);
    }

    @Provide
    Arbitrary<Specimen> unsignedStarts() {
        return Specimen.in(Deck.of(Storage.ALL.stream()
                        .filter(storage -> storage.holds().sampleTypes().contains(SampleType.UINT16))
                        .toList()))
                .filter(start ->
                        start.isUniform() && start.reel().shape().sampleType().isUnsigned());
    }

    @Provide
    Arbitrary<Specimen> largeStarts() {
        return Specimen.sized(Extent.JUST_PAST.stream()
                .filter(extent -> extent.boundary() <= 1 << 20)
                .toList());
    }

    /** Bytes and words have tuned loops, which work in runs. */
    @Provide
    Arbitrary<Specimen> cameraStarts() throws IOException {
        Storage ser = Storage.plain(Formats.named("ser"));
        return Deck.of(Extent.LARGE_FRAMES.stream()
                        .filter(extent -> extent.boundary() >= 4096 && extent.boundary() <= 32_768)
                        .toList())
                .flatMap(extent -> Reels.sized(ser.holds(), ser.encoding(), extent))
                .map(reel -> new Specimen(ser, reel));
    }

    @Provide
    Arbitrary<Link> links() {
        return Combinators.combine(
                        Arbitraries.of(1, 1, 1, 2, 3),
                        Arbitraries.of(Edit.class).set().ofMaxSize(7),
                        Reels.seeds())
                .as(Link::new);
    }

    @Provide
    Arbitrary<List<Link>> chains() {
        return links().list().ofMinSize(1).ofMaxSize(3);
    }

    @Property(tries = 150)
    void aChainOfEditsEqualsThePlainModel(@ForAll("starts") Specimen start, @ForAll("chains") List<Link> chain)
            throws IOException {
        Set<Edit> made = check(start, chain);
        for (Edit edit : Edit.values()) {
            Reach.both(edit.name(), made.contains(edit));
        }
        Reach.both("hundreds of frames", start.reel().frames().size() >= 100);
        Reach.both("joined", chain.get(0).parts > 1);
    }

    @Property(tries = 15, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void editsPastEveryBoundaryEqualThePlainModel(@ForAll("largeStarts") Specimen start, @ForAll("links") Link link)
            throws IOException {
        Set<Edit> made = check(start, List.of(link));
        Reach.both("values change", made.contains(Edit.BIT_DEPTH) || made.contains(Edit.RESCALE));
    }

    @Property(tries = 40, shrinking = ShrinkingMode.OFF)
    void newValuesInLargeFramesEqualThePlainModel(@ForAll("cameraStarts") Specimen start, @ForAll Random random)
            throws IOException {
        Edit edit = random.nextInt(3) == 0 ? Edit.RESCALE : Edit.BIT_DEPTH;
        Set<Edit> made = check(start, List.of(new Link(1, Set.of(Edit.DEBAYER, edit), random.nextLong())));
        Reach.both("debayered", made.contains(Edit.DEBAYER));
        Reach.both("words", start.reel().shape().bitDepth() > Byte.SIZE);
    }

    @Property(tries = 50)
    void anEncodingThatIsTooShallowForAnEditIsNotKept(@ForAll("unsignedStarts") Specimen start) throws IOException {
        Reach.both("too shallow", start.storage().encoding().maxBits() < Short.SIZE);
        try (Folder folder = Folder.create()) {
            List<Path> files =
                    List.of(Files.write(folder.resolve("first"), start.write().bytes()));
            List<PlainFrame> before = read(files, start.storage()).frames;

            Written deeper = Rawreel.convert(files)
                    .bitDepth(Short.SIZE)
                    .format(FileFormat.named(start.storage().format().name()).orElseThrow())
                    .writeTo(folder.resolve("deeper"));

            List<PlainFrame> after = read(deeper.files(), start.storage()).frames;
            assertThat(after).hasSameSizeAs(before);
            for (int i = 0; i < before.size(); i++) {
                assertValues(
                        after.get(i).values(),
                        before.get(i).bitDepth(Short.SIZE).values(),
                        0,
                        "frame " + i);
            }
        }
    }

    /** Each stage starts from what the last one's files hold, once that is known to be right. */
    private static Set<Edit> check(Specimen start, List<Link> chain) throws IOException {
        Set<Edit> made = EnumSet.noneOf(Edit.class);
        try (Folder folder = Folder.create()) {
            Path first = Files.write(folder.resolve("first"), start.write().bytes());
            Stage stage = read(List.of(first), start.storage());
            String story = start.storage().toString();
            for (int i = 0; i < chain.size(); i++) {
                Link link = chain.get(i);
                Random random = new Random(link.seed);
                Stage joined = joined(stage, link.parts, folder.resolve("part" + i), random);
                Conversion conversion =
                        Rawreel.convert(joined.files).listLosses().threads(1 + random.nextInt(4));
                Step step = new Step(conversion, joined.frames, joined.metadata, random);
                step.make(link.edits);
                Storage target = target(step, stage.storage, random);
                Path output = folder.resolve(i + (target.holdsManyFrames() ? "" : "-%04d"));
                story += " x" + link.parts + " " + step + " to " + target;
                Written written;
                try {
                    written = target.of(conversion).writeTo(output);
                } catch (RefusedException refused) {
                    assertThat(refused.reason()).as(story + refused).isEqualTo(RefusedException.Reason.WOULD_BE_LOSSY);
                    assertThat(target.isPlain()).as(story + refused).isFalse();
                    continue;
                }
                stage = read(written.files(), target);
                String losses = written.warnings().stream()
                        .filter(warning -> warning.kind() == Warning.Kind.DROPPED)
                        .map(Warning::message)
                        .collect(Collectors.joining());
                assertFrames(stage, step, losses, story);
                boolean contradicted = written.warnings().toString().contains("frames a second, but its times show")
                        || losses.contains("different frame rates");
                assertMetadata(
                        stage,
                        contradicted ? step.metadata().with(MetadataKey.FRAME_RATE, null) : step.metadata(),
                        losses,
                        story);
                made.addAll(step.made());
            }
        }
        return made;
    }

    /** The further parts are the stage's last few frames, so that no two parts start alike. */
    private static Stage joined(Stage stage, int parts, Path name, Random random) throws IOException {
        List<Path> files = new ArrayList<>(stage.files);
        List<PlainFrame> frames = new ArrayList<>(stage.frames);
        for (int part = 1; part < parts; part++) {
            int count = stage.frames.size();
            Written tail = stage.storage
                    .of(Rawreel.convert(stage.files).listLosses())
                    .frames(count - 1 - random.nextInt(Math.min(count, 4)), count, 1)
                    .writeTo(Path.of(name + "-" + part + (stage.storage.holdsManyFrames() ? "" : "-%04d")));
            files.addAll(tail.files());
            frames.addAll(read(tail.files(), stage.storage).frames);
        }
        return new Stage(files, stage.storage, frames, stage.metadata);
    }

    /** Often the same format, whose writer then edits the original's header. */
    private static Storage target(Step step, Storage source, Random random) {
        FrameShape shape = step.shape();
        List<Storage> able = new ArrayList<>(Storage.ALL);
        able.removeIf(storage -> !storage.holds().sampleTypes().contains(shape.sampleType())
                || !storage.encoding().accepts().test(shape)
                || !storage.takes(shape.color())
                || step.frames().size() > (storage.holdsManyFrames() ? storage.affordableFrames() : LONGEST_SERIES));
        Collections.shuffle(able, random);
        List<String> names = able.stream()
                .map(storage -> storage.format().name())
                .distinct()
                .sorted()
                .toList();
        String name = names.contains(source.format().name()) && random.nextInt(3) == 0
                ? source.format().name()
                : names.get(random.nextInt(names.size()));
        return able.stream()
                .filter(storage -> storage.format().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Stage read(List<Path> files, Storage storage) throws IOException {
        List<PlainFrame> frames = new ArrayList<>();
        List<Metadata> metadata = new ArrayList<>();
        for (Path file : files) {
            try (Recording recording = Rawreel.open(file)) {
                metadata.add(recording.metadata());
                for (Frame frame : recording) {
                    frames.add(PlainFrame.of(frame));
                }
            }
        }
        return new Stage(files, storage, frames, metadata.get(0));
    }

    private static void assertFrames(Stage stage, Step step, String losses, String story) {
        List<PlainFrame> wanted = step.frames();
        Capabilities holds = stage.storage.holds();
        assertThat(stage.frames.size()).as(story).isEqualTo(wanted.size());
        for (int i = 0; i < wanted.size(); i++) {
            PlainFrame actual = stage.frames.get(i);
            PlainFrame expected = wanted.get(i);
            String where = story + ", frame " + i + ", " + losses;
            assertThat(actual.shape()).as(where).isEqualTo(stored(expected.shape(), actual.shape(), stage.storage));
            assertValues(actual.values(), expected.values(), step.hasMeansOfFloats() ? 1e-6 : 0, where);
            assertThat(actual.info().time())
                    .as(where)
                    .isEqualTo(expected.info().time().flatMap(holds::storable));
            // A frame's index is its number where a file has no other.
            long number = actual.info().frameNumber().orElse(stage.files.size() > 1 ? 0L : i);
            assertKept(Optional.of(number), expected.info().frameNumber(), "frame numbers", losses, where);
            assertKept(actual.info().timeCode(), expected.info().timeCode(), "time codes", losses, where);
            assertKept(actual.info().position(), expected.info().position(), "positions", losses, where);
            if (expected.columns().length > 0 && !losses.contains("calibration")) {
                assertPlaces(actual.columns(), expected.columns(), where);
                assertPlaces(actual.rows(), expected.rows(), where);
            }
        }
    }

    private static void assertValues(double[] actual, double[] expected, double tolerance, String where) {
        for (int i = 0; i < expected.length; i++) {
            double allowed =
                    Double.isFinite(expected[i]) ? tolerance * Math.max(Math.abs(expected[i]), Float.MIN_NORMAL) : 0;
            if (Double.compare(actual[i], expected[i]) != 0 && !(Math.abs(actual[i] - expected[i]) < allowed)) {
                fail("%s: sample %d is %s, not %s", where, i, actual[i], expected[i]);
            }
        }
    }

    /** An encoding of a fixed depth may declare that one. */
    private static FrameShape stored(FrameShape shape, FrameShape actual, Storage storage) {
        Capabilities holds = storage.holds();
        int depth = holds.has(Feature.BIT_DEPTH)
                ? shape.bitDepth()
                : shape.sampleType().bits();
        return new FrameShape(
                shape.width(),
                shape.height(),
                shape.sampleType(),
                storage.isPlain() ? depth : actual.bitDepth(),
                holds.colors().contains(shape.color()) ? shape.color() : ColorLayout.MONO,
                shape.oneDimensional() && holds.has(Feature.SPECTRA));
    }

    private static <T> void assertKept(
            Optional<T> actual, Optional<T> expected, String name, String losses, String where) {
        if (expected.isPresent() && !losses.contains(name)) {
            assertThat(actual).as(where + ": " + name).isEqualTo(expected);
        }
    }

    /** To a thousandth of a pixel, where there are two to tell its size by. */
    private static void assertPlaces(double[] actual, double[] expected, String where) {
        double tolerance = expected.length > 1 ? Math.abs(expected[1] - expected[0]) / 1000 : 1e-12;
        assertThat(actual).as(where + ": calibration").containsExactly(expected, within(tolerance));
    }

    private static void assertMetadata(Stage stage, Metadata wanted, String losses, String story) {
        Set<MetadataKey<?>> held = stage.storage.holds().metadata();
        for (MetadataKey<String> key : Texts.KEYS) {
            if (held.contains(key)) {
                assertThat(stage.metadata.get(key)).as(story + ": " + key).isEqualTo(wanted.get(key));
            } else if (wanted.get(key).isPresent()) {
                assertThat(losses).as(story).contains(key.toString());
            }
        }
        if (held.contains(MetadataKey.START_TIME)
                && wanted.get(MetadataKey.START_TIME).isPresent()) {
            assertThat(stage.metadata.get(MetadataKey.START_TIME))
                    .as(story + ": start")
                    .isEqualTo(wanted.get(MetadataKey.START_TIME).flatMap(stage.storage.holds()::storable));
        }
        if (held.contains(MetadataKey.FRAME_RATE)
                && wanted.get(MetadataKey.FRAME_RATE).isPresent()) {
            assertThat(stage.metadata.get(MetadataKey.FRAME_RATE).orElse(0.0))
                    .as(story + ": frame rate")
                    .isCloseTo(wanted.get(MetadataKey.FRAME_RATE).get(), withinPercentage(1e-4));
        }
    }
}
