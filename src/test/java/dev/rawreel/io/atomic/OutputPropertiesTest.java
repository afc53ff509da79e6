package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.FaultyDisk;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** A job's files appear together and whole, or not at all. */
@Reach.Checked
class OutputPropertiesTest {

    private static final int PIECE_BYTES = 128 * 1024;
    private static final int FLUSH_BYTES = 16 << 20;

    enum Change {
        CREATE,
        REPLACE,
        REMOVE
    }

    @Provide
    Arbitrary<List<Change>> changes() {
        return Arbitraries.of(Change.class).list().ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> suffixes() {
        return Deck.of(List.of("", ".gz", ".bz2", ".xz", ".zst"));
    }

    @Property(tries = 40)
    void aSetIsWhollyOldOrWhollyNewAfterAFailureAtAnyStep(
            @ForAll boolean leadExists,
            @ForAll("changes") List<Change> others,
            @ForAll boolean killed,
            @ForAll Random random)
            throws IOException {
        try (Folder sound = Folder.create();
                Folder folder = Folder.create()) {
            Map<String, String> old = prepare(folder, leadExists, others);
            prepare(sound, leadExists, others);
            assertThat(change(sound.path(), others)).isTrue();
            for (int i = 0; i < others.size(); i++) {
                Path file = sound.resolve("file" + i);
                assertThat(Files.exists(file) ? Files.readString(file) : "")
                        .isEqualTo(others.get(i) == Change.REMOVE ? "" : "new " + i);
            }
            assertThat(sound.resolve("lead")).hasContent("new");
            assertThat(Tree.of(sound.path()).keySet()).noneMatch(Outputs::isWorkFile);

            // Later and later steps fail, until the change goes through.
            boolean done = false;
            for (int step = random.nextInt(3); !done; step += 1 + random.nextInt(3)) {
                done = change(new FaultyDisk(step, killed).wrap(folder.path()), others);
                Outputs.recover(folder.resolve("lead"));
                assertThat(Tree.of(folder.path())).as("at step %d", step).isEqualTo(done ? Tree.of(sound.path()) : old);
            }
            Reach.both("replaces others", others.contains(Change.REPLACE));
            Reach.both("killed", killed);
        }
    }

    @Property(tries = 20)
    void aFileHoldsWhatWasWrittenInPiecesOfAnySize(
            @ForAll("suffixes") String suffix, @ForAll @IntRange(min = 1, max = 4) int threads, @ForAll Random random)
            throws IOException {
        int[] sizes = random.ints(3, 0, 3)
                .map(pieces -> Math.max(0, pieces * PIECE_BYTES + random.nextInt(3) - 1))
                .toArray();
        Reach.each("suffix", suffix, List.of("", ".gz", ".bz2", ".xz", ".zst"));
        assertHolds("file" + suffix, threads, sizes, random);
    }

    @Property(tries = 3)
    @Tag("slow")
    void aFileIsWholeOnBothSidesOfAFlush(@ForAll @IntRange(min = -1, max = 1) int side, @ForAll Random random)
            throws IOException {
        assertHolds("file", 1, new int[] {FLUSH_BYTES + side, 1, 100}, random);
    }

    @Property(tries = 16)
    void aCancelledConversionChangesNothingAndAFinishedOneLeavesOnlyItsFiles(
            @ForAll boolean series,
            @ForAll boolean reversible,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll Random random)
            throws IOException {
        try (Folder folder = Folder.create()) {
            Reel reel = Reel.counting(Reel.words(300, 300), 1 + random.nextInt(5));
            Path input = Files.write(
                    folder.resolve("in.ser"), Stored.write(reel, "ser").bytes());
            Path output = folder.resolve(series ? "out%04d.seq" : "out.seq");
            if (random.nextBoolean()) {
                Rawreel.write(Reel.counting(Reel.words(2, 2), 4).frames()).writeTo(output);
            }
            Map<String, String> before = Tree.of(folder.path());
            Conversion conversion = Rawreel.convert(input).threads(threads).overwrite();
            Conversion asked = reversible ? conversion.reversible() : conversion;

            AtomicInteger allowed = new AtomicInteger(random.nextInt(2));
            asked.progress((step, done, total) -> allowed.getAndDecrement() > 0);
            assertThatThrownBy(() -> asked.writeTo(output)).isInstanceOf(CancelledException.class);
            assertThat(Tree.of(folder.path())).isEqualTo(before);

            asked.progress((step, done, total) -> true).writeTo(output);
            assertThat(Tree.of(folder.path()))
                    .hasSize(1 + (series ? reel.frames().size() : 1) + (reversible ? 1 : 0));
        }
    }

    @Property(tries = 40)
    void noFileOfASeriesReplacesAnInputOrUnaskedAnyOther(
            @ForAll @IntRange(max = 4) int taken,
            @ForAll boolean isInput,
            @ForAll boolean overwrite,
            @ForAll boolean linked)
            throws IOException {
        try (Folder folder = Folder.create()) {
            byte[] bytes =
                    Stored.write(Reel.counting(Reel.words(2, 2), 5), "ser").bytes();
            Path inTheWay = Files.write(folder.resolve("out" + taken + ".ser"), bytes);
            Path other = folder.resolve("in.ser");
            Path input = !isInput ? Files.write(other, bytes) : linked ? Files.createLink(other, inTheWay) : inTheWay;
            Map<String, String> before = Tree.of(folder.path());
            Conversion conversion =
                    isInput && overwrite ? Rawreel.convert(input).overwrite() : Rawreel.convert(input);

            assertThatThrownBy(() -> conversion.writeTo(folder.resolve("out%01d.ser")))
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refused -> assertThat(refused.reason())
                                    .isEqualTo(
                                            isInput
                                                    ? RefusedException.Reason.OUTPUT_PROTECTED
                                                    : RefusedException.Reason.OUTPUT_EXISTS));
            assertThat(Tree.of(folder.path())).isEqualTo(before);
        }
    }

    enum Name {
        FREE,
        TAKEN,
        INPUT,
        LINK_TO_INPUT,
        FOLDER,
        WORK_FILE
    }

    @Property(tries = 100)
    void aFileIsRemovedOnlyWhereItCouldBeReplaced(@ForAll Name kind, @ForAll boolean overwrite, @ForAll boolean removes)
            throws IOException {
        try (Folder folder = Folder.create()) {
            Path input = Files.writeString(folder.resolve("input"), "input");
            Path other = folder.resolve("other");
            Path name = switch (kind) {
                case FREE -> other;
                case TAKEN -> Files.writeString(other, "old");
                case INPUT -> input;
                case LINK_TO_INPUT -> Files.createLink(other, input);
                case FOLDER -> Files.createDirectory(other);
                case WORK_FILE -> Files.writeString(folder.resolve(Outputs.newWorkName()), "another run's");
            };
            Map<String, String> before = Tree.of(folder.path());
            boolean allowed = kind == Name.FREE || (kind == Name.TAKEN && overwrite);

            try (Outputs outputs = new Outputs(List.of(input), overwrite)) {
                write(outputs.create(folder.resolve("lead")), "new");
                Interruptible.Action change =
                        removes ? () -> outputs.remove(name) : () -> write(outputs.create(name), "new");
                if (allowed) {
                    change.run();
                } else {
                    assertThatThrownBy(change::run)
                            .isInstanceOf(RawreelException.class)
                            .hasMessageContaining(name.toString());
                }
                outputs.commit();
            }

            Map<String, String> wanted = new HashMap<>(before);
            wanted.put("lead", Tree.of(folder.path()).get("lead"));
            if (allowed) {
                wanted.compute("other", (key, old) -> removes ? null : wanted.get("lead"));
            }
            assertThat(Tree.of(folder.path())).isEqualTo(wanted);
            assertThat(folder.resolve("lead")).hasContent("new");
        }
    }

    /** Names of over 200 bytes have work files of a shorter name. */
    @Property(tries = 30)
    void aKilledRunsFilesAreFoundByItsLockAndNoOthersAreTaken(@ForAll Random random) throws IOException {
        String name = "a".repeat(List.of(1, 2, 199, 200, 201, 250).get(random.nextInt(6)));
        try (Folder folder = Folder.create()) {
            WorkNames killed = new WorkNames(folder.resolve(name));
            Path running = Files.createFile(new WorkNames(folder.resolve(name + "b")).part(1, 0));
            Path input = Files.createFile(killed.part(2, 0));
            Files.createFile(killed.part(random.nextLong(), random.nextInt(20)));
            Files.createFile(killed.lock());

            Path lead = Outputs.lockedBy(killed.lock()).orElseThrow();
            try (Outputs outputs = new Outputs(List.of(input), false)) {
                outputs.claim(lead);
            }

            assertThat(lead.equals(killed.lead())).isEqualTo(name.length() <= 200);
            assertThat(Tree.of(folder.path()).keySet().stream().map(folder::resolve))
                    .containsOnly(running, input);
            assertThat(List.of(
                            running,
                            folder.resolve(".rawreel-lock"),
                            folder.resolve("..rawreel-lock"),
                            folder.resolve(name + ".rawreel-lock")))
                    .allMatch(file -> Outputs.lockedBy(file).isEmpty());
            assertThat(Outputs.isUnfinished(running)).isTrue();
            assertThat(Outputs.isUnfinished(killed.old(1, 0))).isFalse();
        }
    }

    @Property(tries = 20)
    void aFileThatAppearsBeforeTheCommitIsNotReplaced(
            @ForAll @IntRange(max = 3) int taken, @ForAll @IntRange(max = 2) int later) throws IOException {
        try (Folder folder = Folder.create()) {
            Path inTheWay = folder.resolve("file" + taken);
            try (Outputs outputs = new Outputs(List.of(), false)) {
                for (int i = 0; i <= taken + later; i++) {
                    write(outputs.create(folder.resolve("file" + i)), "ours");
                }
                Files.writeString(inTheWay, "theirs");
                assertThatThrownBy(outputs::commit).isInstanceOf(RefusedException.class);
            }
            assertThat(Tree.of(folder.path())).containsOnlyKeys("file" + taken);
            assertThat(inTheWay).hasContent("theirs");
        }
    }

    @Property(tries = 20)
    void noFileTakesBytesAfterItsJobHasEnded(@ForAll @IntRange(min = 1, max = 4) int count, @ForAll boolean interrupted)
            throws IOException {
        try (Folder folder = Folder.create()) {
            List<OutputFile> files = new ArrayList<>();
            try (Outputs outputs = new Outputs(List.of(), false)) {
                for (int i = 0; i < count; i++) {
                    files.add(outputs.create(folder.resolve("file" + i)));
                }
                files.add(outputs.createScratch());
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }

            assertThat(Thread.interrupted()).isEqualTo(interrupted);
            assertThat(Tree.of(folder.path())).isEmpty();
            for (OutputFile file : files) {
                assertThatThrownBy(() -> write(file, "late")).isInstanceOf(CancelledException.class);
            }
        }
    }

    @Property
    void anOutputCanBeClaimedExactlyWhenNobodyHoldsItsLock(@ForAll boolean byOtherProgram, @ForAll boolean same)
            throws IOException {
        try (Folder folder = Folder.create();
                Outputs second = new Outputs(List.of(), false)) {
            Path held = folder.resolve("held");
            Path wanted = same ? held : folder.resolve("free");
            try (Outputs first = new Outputs(List.of(), false);
                    FileChannel lock = byOtherProgram
                            ? FileChannel.open(
                                    new WorkNames(held).lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                            : null) {
                assertThat(lock == null ? first.tryClaim(held) : lock.lock().isValid())
                        .isTrue();
                assertThat(second.tryClaim(wanted)).isEqualTo(!same);
            }
            assertThat(second.tryClaim(wanted)).isTrue();
        }
    }

    /** Frames of 128 KiB and more are copied by the system, one at a time. */
    @Property(tries = 16)
    void progressRisesFromNothingToAboutTheOutputsSize(
            @ForAll boolean large, @ForAll @IntRange(min = 1, max = 4) int threads, @ForAll Random random)
            throws IOException {
        try (Folder folder = Folder.create()) {
            Reel reel = Reel.counting(Reel.words(256, large ? 256 : 100), 8 + random.nextInt(8));
            Path input = Files.write(
                    folder.resolve("in.ser"), Stored.write(reel, "ser").bytes());
            List<Long> dones = new ArrayList<>();
            Set<Long> totals = new HashSet<>();

            Written written = Rawreel.convert(input)
                    .threads(threads)
                    .progress((step, done, total) -> {
                        dones.add(done);
                        totals.add(total);
                        return true;
                    })
                    .writeTo(folder.resolve("out.ser"));

            assertThat(dones).isSorted().startsWith(0L);
            assertThat(totals).containsExactly(dones.get(dones.size() - 1));
            assertThat(dones.get(dones.size() - 1)).isBetween(written.bytes() - 1024, written.bytes());
        }
    }

    @Property
    void noFolderOrFileIsMadeAtAnyDepthOfABag(@ForAll boolean bag, @ForAll @IntRange(min = 1, max = 3) int depth)
            throws IOException {
        try (Folder folder = Folder.create()) {
            Files.writeString(folder.resolve(bag ? "bagit.txt" : "notes.txt"), "text");
            Path inner = folder.resolve("a/".repeat(depth));

            if (bag) {
                assertThatThrownBy(() -> Outputs.createFolderFor(inner.resolve("file"), List.of()))
                        .hasMessageContaining("is a bag");
                assertThat(folder.resolve("a")).doesNotExist();
                try (Outputs outputs = new Outputs(List.of(), true)) {
                    assertThatThrownBy(() -> outputs.check(inner.resolve("file")))
                            .hasMessageContaining("is a bag");
                    assertThatThrownBy(() -> outputs.claim(inner.resolve("file")))
                            .hasMessageContaining("is a bag");
                }
            } else {
                Outputs.createFolderFor(inner.resolve("file"), List.of());
                assertThat(inner).isEmptyDirectory();
            }
        }
    }

    private static void assertHolds(String name, int threads, int[] sizes, Random random) throws IOException {
        // Mostly zeros, which the slow compressors pass quickly.
        byte[] bytes = new byte[Arrays.stream(sizes).sum()];
        for (int i = 0; i < bytes.length; i += 1 + random.nextInt(400)) {
            bytes[i] = (byte) random.nextInt();
        }
        try (Folder folder = Folder.create();
                Outputs outputs = new Outputs(List.of(), false)) {
            Path target = folder.resolve(name);
            OutputFile file = outputs.create(target, Job.INLINE.withThreads(threads));
            int at = 0;
            for (int size : sizes) {
                file.write(ByteBuffer.wrap(bytes).slice(at, size));
                at += size;
            }
            file.finish();
            assertThat(target).doesNotExist();
            outputs.commit();
            assertThat(file.length()).isEqualTo(Files.size(target));
            try (InputStream stored = new BufferedInputStream(Files.newInputStream(target));
                    InputStream in = name.contains(".")
                            ? new CompressorStreamFactory(true).createCompressorInputStream(stored)
                            : stored) {
                assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
            }
        }
    }

    private static Map<String, String> prepare(Folder folder, boolean leadExists, List<Change> others)
            throws IOException {
        if (leadExists) {
            Files.writeString(folder.resolve("lead"), "old");
        }
        for (int i = 0; i < others.size(); i++) {
            if (others.get(i) != Change.CREATE) {
                Files.writeString(folder.resolve("file" + i), "old " + i);
            }
        }
        return Tree.of(folder.path());
    }

    private static boolean change(Path folder, List<Change> others) {
        try (Outputs outputs = new Outputs(List.of(), true)) {
            write(outputs.create(folder.resolve("lead")), "new");
            for (int i = 0; i < others.size(); i++) {
                if (others.get(i) == Change.REMOVE) {
                    outputs.remove(folder.resolve("file" + i));
                } else {
                    write(outputs.create(folder.resolve("file" + i)), "new " + i);
                }
            }
            outputs.commit();
            return true;
        } catch (IOException failed) {
            return false;
        }
    }

    private static void write(OutputFile file, String text) throws IOException {
        file.write(text.getBytes(StandardCharsets.UTF_8));
        file.finish();
    }
}
