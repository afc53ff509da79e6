package dev.rawreel.archive.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.archive.tree.Shard;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.BatchResult;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.testing.FaultyDisk;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;
import org.apache.commons.io.file.PathUtils;

/** Random histories of an archive: inputs that arrive, grow and are replaced, outputs that are harmed, and runs that fail. */
class BatchHistoryTest {
    private static final int FRAMES = 4;
    private static final List<String> NAMES = List.of("a.seq", "b.seq");

    private enum Mode {
        PLAIN,
        UPDATE,
        FORCE
    }

    private record Setup(String format, boolean reversible, Optional<Compression> compression) {}

    @Property(tries = 40)
    void nothingIsLostWithoutForceAndSuccessMeansThatOutputsMatch(@ForAll("histories") ActionChain<World> history)
            throws IOException {
        PathUtils.deleteDirectory(history.run().root);
    }

    @Provide
    Arbitrary<ActionChain<World>> histories() {
        return Arbitraries.of(
                        new Setup("ser", false, Optional.empty()),
                        new Setup("ser", true, Optional.empty()),
                        new Setup("cine", true, Optional.of(Compression.ZSTD)),
                        new Setup("png", true, Optional.empty()))
                .flatMap(setup -> ActionChain.startWith(() -> new World(setup))
                        .withAction(2, action("a new shot", World::shoot))
                        .withAction(2, action("an input grows", World::grow))
                        .withAction(2, action("an output is harmed", World::harm))
                        .withAction(6, action("a batch", World::batch))
                        .withMaxTransformations(24));
    }

    private static Action.Independent<World> action(String name, Step step) {
        return () -> Arbitraries.longs()
                .withoutEdgeCases()
                .map(seed -> Transformer.mutate(name + " " + seed, world -> {
                    try {
                        step.run(world, new SplittableRandom(seed));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }));
    }

    @FunctionalInterface
    private interface Step {
        void run(World world, SplittableRandom random) throws IOException;
    }

    static final class World {
        private final Setup setup;
        private final Path root;
        private final Map<String, byte[]> shots = new TreeMap<>();

        /** Which shot each state of an input was part of, by its SHA-256. */
        private final Map<String, byte[]> versions = new HashMap<>();

        World(Setup setup) {
            this.setup = setup;
            try {
                root = Files.createTempDirectory("history");
                Files.createDirectories(root.resolve("in"));
                Files.createDirectories(root.resolve("out"));
                shoot(new SplittableRandom(1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void shoot(SplittableRandom random) throws IOException {
            String name = NAMES.get(random.nextInt(NAMES.size()));
            Reel reel = new Reel(
                    IntStream.range(0, FRAMES)
                            .mapToObj(frame -> Frame.of(
                                            Reel.words(4, 2),
                                            random.ints(8, 1, 4096).toArray())
                                    .withTime(Reel.NOON.plusSeconds(frame)))
                            .toList(),
                    Metadata.EMPTY);
            byte[] shot = Stored.write(reel, Stored.target("seq", null, "seq-version", "3", "seq-alignment", "1"))
                    .bytes();
            shots.put(name, shot);
            copyIn(name, random.nextBoolean() ? shot.length : shot.length - random.nextInt(48));
        }

        void grow(SplittableRandom random) throws IOException {
            for (String name : shots.keySet()) {
                copyIn(name, (int)
                        Math.min(shots.get(name).length, Files.size(root.resolve("in/" + name)) + random.nextInt(60)));
            }
        }

        void harm(SplittableRandom random) throws IOException {
            List<String> names = List.copyOf(Tree.of(root.resolve("out")).keySet());
            if (names.isEmpty()) {
                return;
            }
            Path file = root.resolve("out").resolve(names.get(random.nextInt(names.size())));
            byte[] bytes = Files.readAllBytes(file);
            int choice = bytes.length == 0 ? 0 : random.nextInt(3);
            if (choice == 0) {
                Files.delete(file);
            } else if (choice == 1) {
                Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            } else {
                bytes[bytes.length - 1 - random.nextInt(Math.min(bytes.length, 300))] ^=
                        (byte) (1 << random.nextInt(8));
                Files.write(file, bytes);
            }
        }

        void batch(SplittableRandom random) throws IOException {
            Mode mode = List.of(Mode.PLAIN, Mode.PLAIN, Mode.UPDATE, Mode.UPDATE, Mode.FORCE)
                    .get(random.nextInt(5));
            Path out = root.resolve("out");
            Map<String, String> files = Tree.of(out);
            Set<ByteBuffer> frames = storedFrames();
            List<byte[]> originals = restorableOriginals();

            FaultyDisk disk =
                    new FaultyDisk(random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(40), random.nextBoolean());
            boolean succeeded = run(disk.wrap(out), mode);
            if (succeeded) {
                assertOutputsMatch();
            }
            if (disk.hasFailed() && run(out, mode == Mode.FORCE ? Mode.PLAIN : mode)) {
                assertOutputsMatch();
            }

            assertThat(Tree.of(out).keySet())
                    .noneMatch(name -> name.matches(".*rawreel-(part|old|lock)") && !files.containsKey(name));
            if (mode == Mode.PLAIN) {
                assertThat(Tree.of(out)).containsAllEntriesOf(files);
            }
            if (mode != Mode.FORCE) {
                assertThat(storedFrames().containsAll(frames))
                        .as("every frame is still there")
                        .isTrue();
                List<byte[]> now = restorableOriginals();
                assertThat(originals)
                        .allMatch(old -> now.stream()
                                .anyMatch(each ->
                                        Arrays.mismatch(old, each) < 0 || Arrays.mismatch(old, each) == old.length));
            }
        }

        private void copyIn(String name, int length) throws IOException {
            byte[] bytes = Arrays.copyOf(shots.get(name), length);
            Files.write(root.resolve("in/" + name), bytes);
            versions.put(Tree.of(root.resolve("in")).get(name), bytes);
        }

        /** Returns whether the command would exit 0, or 3 for inputs that are cut. */
        private boolean run(Path out, Mode mode) throws IOException {
            List<BatchResult.Status> statuses = new ArrayList<>();
            new TreeConverter(
                            List.of(root.resolve("in")),
                            out,
                            Options.NONE,
                            new Request(
                                    Edits.NONE,
                                    Target.of(setup.format, null),
                                    setup.reversible,
                                    false,
                                    mode == Mode.FORCE),
                            new BatchOptions(
                                    false,
                                    Shard.WHOLE,
                                    false,
                                    mode == Mode.UPDATE,
                                    false,
                                    false,
                                    setup.compression,
                                    Optional.empty(),
                                    List.of()))
                    .run(Job.INLINE, result -> statuses.add(result.status()));
            return Set.of(BatchResult.Status.CONVERTED, BatchResult.Status.EXISTS)
                    .containsAll(statuses);
        }

        private void assertOutputsMatch() throws IOException {
            Path fresh = root.resolve("fresh");
            assertThat(run(fresh, Mode.PLAIN)).isTrue();
            Map<String, String> expected = Tree.of(fresh);
            Map<String, String> actual = Tree.of(root.resolve("out"));
            for (String name : expected.keySet()) {
                if (name.endsWith(".restore")) {
                    Path back = root.resolve("fresh/back");
                    Files.deleteIfExists(back);
                    Rawreel.restore(root.resolve("out/" + name), back);
                    assertThat(back).hasSameBinaryContentAs(root.resolve("in/" + name.charAt(0) + ".seq"));
                } else {
                    assertThat(framesOf(root.resolve("out/" + name)))
                            .isEqualTo(framesOf(fresh.resolve(name)))
                            .isNotEmpty();
                    assertThat(setup.compression.isPresent() || actual.get(name).equals(expected.get(name)))
                            .isTrue();
                }
            }
            PathUtils.deleteDirectory(fresh);
        }

        private Set<ByteBuffer> storedFrames() throws IOException {
            Set<ByteBuffer> frames = new HashSet<>();
            for (String name : Tree.of(root.resolve("out")).keySet()) {
                framesOf(root.resolve("out/" + name)).forEach(frame -> frames.add(frame.samples()));
            }
            return frames;
        }

        private List<byte[]> restorableOriginals() throws IOException {
            List<byte[]> originals = new ArrayList<>();
            for (String name : Tree.of(root.resolve("out")).keySet()) {
                try (RestoreReader reader = RestoreReader.open(DiskFile.of(root.resolve("out/" + name)))) {
                    originals.add(versions.get(
                            reader.contents().originals().get(0).fingerprint().sha256()));
                } catch (RawreelException noSoundRestoreFile) {
                    // It rebuilds nothing, so nothing can be lost with it.
                }
            }
            return originals;
        }

        private static List<Frame> framesOf(Path file) throws IOException {
            List<Frame> frames = new ArrayList<>();
            try (Recording recording = Rawreel.open(file)) {
                for (int i = 0; i < recording.frameCount(); i++) {
                    frames.add(recording.frame(i));
                }
            } catch (RawreelException unreadable) {
                // The frames up to the damage are all that a user could get.
            }
            return frames;
        }
    }
}
