package dev.rawreel.io.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Reach;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Work on any number of threads does what a plain loop does. */
@Reach.Checked
class JobPropertiesTest {

    @Provide
    Arbitrary<Job> jobs() {
        return Arbitraries.of(1, 2, 3, 4).map(Job.INLINE::withThreads);
    }

    @Property(tries = 120)
    void batchesTakeEachItemOnceAndInOrder(
            @ForAll("jobs") Job job,
            @ForAll @IntRange(min = 1, max = 300) int perBatch,
            @ForAll @IntRange(min = 1, max = 6) int batches,
            @ForAll Random random)
            throws IOException {
        int surplus = random.nextInt(3) - 1;
        int items = perBatch * batches + surplus;
        long itemBytes = Buffers.PIECE_BYTES / perBatch;
        int slow = random.nextInt(items + 1);
        int skipped = random.nextBoolean() ? 0 : random.nextInt(items + 1);
        Reach.each("surplus", surplus, List.of(-1, 0, 1));
        Reach.each("threads", job.threads(), List.of(1, 2, 3, 4));
        List<Integer> taken = Collections.synchronizedList(new ArrayList<>());
        List<Long> reported = Collections.synchronizedList(new ArrayList<>());

        job.withProgress((step, done, total) -> total == items * itemBytes && reported.add(done))
                .runBatches("step", skipped, items, itemBytes, (first, end, scratch, turn) -> {
                    dawdle(first <= slow && slow < end);
                    assertThat((end - first) * itemBytes).isBetween(1L, (long) Buffers.PIECE_BYTES);
                    turn.take();
                    IntStream.range(first, end).forEach(taken::add);
                });

        assertThat(taken).isEqualTo(IntStream.range(skipped, items).boxed().toList());
        assertThat(reported).isSorted().startsWith(skipped * itemBytes).endsWith(items * itemBytes);
    }

    @Property(tries = 60)
    void theEarliestFailureIsReportedAndNothingLaterGetsItsTurn(
            @ForAll("jobs") Job job, @ForAll @IntRange(max = 12) int failing, @ForAll Random random) {
        int alsoFailing = failing + 1 + random.nextInt(3);
        List<Integer> taken = Collections.synchronizedList(new ArrayList<>());

        assertThatThrownBy(() -> job.run(20, 1, (index, scratch, turn) -> {
                    dawdle(index == failing);
                    if (index == failing || index == alsoFailing) {
                        throw new InputException(null, "task " + index);
                    }
                    turn.take();
                    taken.add(index);
                }))
                .hasMessage("task " + failing);
        assertThat(taken).isEqualTo(IntStream.range(0, failing).boxed().toList());
    }

    /** Each task waits until all have started, and until the last has had the shared thing. */
    @Property(tries = 12)
    void tasksOverlapOnEveryThreadAndStillReportInOrder(@ForAll("jobs") Job job) throws IOException {
        CountDownLatch started = new CountDownLatch(job.threads());
        List<CountDownLatch> through = Stream.generate(() -> new CountDownLatch(1))
                .limit(job.threads())
                .toList();
        List<Long> reported = Collections.synchronizedList(new ArrayList<>());

        job.withProgress((step, done, total) -> reported.add(done))
                .runBatches("step", job.threads(), Buffers.PIECE_BYTES, (first, end, scratch, turn) -> {
                    started.countDown();
                    assertReached(started);
                    turn.inOrder("shared", through.get(first)::countDown);
                    assertReached(through.get(job.threads() - 1));
                    dawdle(first == 0);
                });

        assertThat(reported).isSorted().hasSize(job.threads() + 1);
    }

    @Property
    void anInterruptBeforeOrDuringWorkThatFailsCancelsIt(
            @ForAll boolean before, @ForAll boolean during, @ForAll boolean fails) {
        AtomicBoolean ran = new AtomicBoolean();
        if (before) {
            Thread.currentThread().interrupt();
        }

        Throwable thrown = catchThrowable(() -> Interruptible.run(() -> {
            ran.set(true);
            if (during) {
                Thread.currentThread().interrupt();
            }
            if (fails) {
                throw new IOException("failed");
            }
        }));

        assertThat(Thread.interrupted()).isEqualTo(before || during);
        assertThat(ran.get()).isEqualTo(!before);
        assertThat(thrown != null).isEqualTo(before || fails);
        assertThat(thrown instanceof CancelledException).isEqualTo(before || (during && fails));
    }

    @Property(tries = 40)
    void cancellingStopsAtThatBatch(@ForAll("jobs") Job job, @ForAll @IntRange(max = 10) int allowed) {
        List<Integer> taken = Collections.synchronizedList(new ArrayList<>());
        Job cancelling = job.withProgress((step, done, total) -> done < (long) allowed * Buffers.PIECE_BYTES);

        assertThatThrownBy(() -> cancelling.runBatches("step", 10, Buffers.PIECE_BYTES, (first, end, scratch, turn) -> {
                    turn.take();
                    taken.add(first);
                }))
                .isInstanceOf(CancelledException.class);
        assertThat(taken).isEqualTo(IntStream.range(0, allowed).boxed().toList());
    }

    @Property(tries = 40)
    void aCopyAndAHashHaveEveryByteInOrder(
            @ForAll("jobs") Job job, @ForAll @IntRange(max = 4) int pieces, @ForAll Random random)
            throws IOException, NoSuchAlgorithmException {
        byte[] bytes = new byte[Math.max(0, pieces * Buffers.PIECE_BYTES + random.nextInt(3) - 1)];
        new SplittableRandom(random.nextLong()).nextBytes(bytes);
        Reach.both("several pieces on several threads", pieces > 1 && job.threads() > 1);
        MemorySource source = new MemorySource("in", bytes);
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        List<Long> reported = Collections.synchronizedList(new ArrayList<>());

        job.withProgress((step, done, total) -> total == bytes.length && reported.add(done))
                .copy("step", source, bytes.length, piece -> {
                    dawdle(piece.limit() > 1 && piece.get(0) == bytes[0]);
                    copy.write(Buffers.toArray(piece));
                });

        assertThat(Arrays.mismatch(copy.toByteArray(), bytes)).isEqualTo(-1);
        assertThat(reported)
                .isEqualTo(LongStream.iterate(0, at -> at < bytes.length, at -> at + Buffers.PIECE_BYTES)
                        .mapToObj(at -> Math.min(bytes.length, at + Buffers.PIECE_BYTES))
                        .toList());
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        try (Background<Fingerprint> background = Background.start(() -> Sha256.fingerprint(source, job))) {
            assertThat(background.await()).isEqualTo(new Fingerprint(bytes.length, hash));
        }
    }

    @Property(tries = 40)
    void noTwoLoansShareMemory(@ForAll("jobs") Job job, @ForAll long seed) throws IOException {
        job.run(8, 1, (index, scratch, turn) -> {
            Random random = new Random(seed + index);
            int outerSize = size(random);
            int innerSize = size(random);
            try (Scratch.Loan outer = scratch.borrow(outerSize)) {
                outer.buffer().put(0, filled(outerSize, index), 0, outerSize);
                try (Scratch.Loan inner = scratch.borrow(innerSize)) {
                    inner.buffer().put(0, filled(innerSize, ~index), 0, innerSize);
                    dawdle(index == 0);
                    turn.take();
                    assertThat(inner.buffer().mismatch(filled(innerSize, ~index)))
                            .isEqualTo(-1);
                }
                assertThat(outer.buffer().mismatch(filled(outerSize, index))).isEqualTo(-1);
            }
        });
    }

    /** On both sides of the size from which buffers are direct. */
    private static int size(Random random) {
        return (8 * 1024 << random.nextInt(5)) + random.nextInt(3) - 1;
    }

    private static ByteBuffer filled(int size, int value) {
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) value);
        return ByteBuffer.wrap(bytes);
    }

    /** Lets later tasks overtake this one. No result depends on whether they do. */
    @Property(tries = 40)
    void aSweepPassesEveryByteOnceWhateverPartsAreOffered(@ForAll("jobs") Job job, @ForAll Random random)
            throws IOException {
        List<byte[]> files = List.of(aroundPieces(random), aroundPieces(random));
        List<ByteArrayOutputStream> seen = List.of(new ByteArrayOutputStream(), new ByteArrayOutputStream());
        List<Sweep.Part> parts = new ArrayList<>();
        int[] ends = new int[2];
        for (int i = random.nextInt(8); i > 0; i--) {
            int file = random.nextInt(2);
            byte[] bytes = files.get(file);
            int start = random.nextBoolean() ? ends[file] : random.nextInt(bytes.length + 1);
            int length = random.nextInt(Math.min(bytes.length - start, 5000) + 1);
            parts.add(new Sweep.Part(file, start, ByteBuffer.wrap(bytes).slice(start, length)));
            ends[file] = start >= ends[file] ? start + length : ends[file];
        }
        Sweep sweep = new Sweep(
                files.stream()
                        .<ByteSource>map(bytes -> new MemorySource("in", bytes))
                        .toList(),
                seen.stream()
                        .<ByteSink>map(out -> bytes -> out.write(Buffers.toArray(bytes)))
                        .toList());

        job.run(parts.size(), 1, (index, scratch, turn) -> sweep.offer(List.of(parts.get(index)), scratch, turn));
        assertThat(seen).extracting(ByteArrayOutputStream::size).containsExactly(ends[0], ends[1]);
        sweep.finish(job);

        for (int file = 0; file < 2; file++) {
            assertThat(Arrays.mismatch(seen.get(file).toByteArray(), files.get(file)))
                    .isEqualTo(-1);
        }
    }

    @Property(tries = 60)
    void aMatchIsWholeOnlyForTheSameBytesAndNoOthers(@ForAll @IntRange(max = 3) int change, @ForAll Random random)
            throws IOException {
        byte[] source = aroundPieces(random);
        byte[] given =
                Arrays.copyOf(source, source.length + List.of(0, 0, -1, 1).get(change));
        if (change == 1) {
            given[List.of(0, given.length - 1, random.nextInt(given.length)).get(random.nextInt(3))] ^= 1;
        }
        SourceMatch match = new SourceMatch(new MemorySource("in", source));
        int cut = random.nextInt(given.length + 1);

        match.write(ByteBuffer.wrap(given).slice(0, cut));
        match.write(ByteBuffer.wrap(given).slice(cut, given.length - cut));

        assertThat(match.isWhole()).isEqualTo(change == 0);
        assertThat(Sha256.matches(
                        new MemorySource("in", source), new Fingerprint(given.length, Sha256.of(given)), Job.INLINE))
                .isEqualTo(change == 0);
    }

    @Property(tries = 30)
    void workersGiveResultsAndFailuresInOrderAndHoldABoundedNumber(
            @ForAll @IntRange(min = 1, max = 4) int threads, @ForAll @IntRange(max = 30) int failing)
            throws IOException {
        List<Integer> taken = new ArrayList<>();
        try (Workers<Integer> workers = new Workers<>(threads, 1024)) {
            for (int next = 0; taken.size() < 20; ) {
                if (next < 20 && !workers.isFull()) {
                    int index = next++;
                    workers.add(() -> {
                        dawdle(index % 3 == 0);
                        if (index == failing) {
                            throw new IOException("failed");
                        }
                        return index;
                    });
                } else {
                    assertThat(next).isEqualTo(Math.min(20, taken.size() + 2 * threads - 1));
                    if (taken.size() == failing) {
                        assertThatThrownBy(workers::take).hasMessage("failed");
                    }
                    taken.add(taken.size() == failing ? failing : workers.take());
                }
                assertThat(workers.isEmpty()).isEqualTo(next == taken.size());
            }
        }
        assertThat(taken).isEqualTo(IntStream.range(0, 20).boxed().toList());
    }

    @Property(tries = 8)
    void backgroundWorkHasEndedOnceItIsClosedAndKeepsAnInterrupt(@ForAll boolean fails, @ForAll boolean interrupted)
            throws IOException {
        Semaphore go = new Semaphore(0);
        Background<Integer> background = Background.start(() -> {
            go.acquireUninterruptibly();
            dawdle(true);
            if (fails) {
                throw new IOException("failed");
            }
            return 7;
        });
        assertThat(background.isDone()).isFalse();
        if (interrupted) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(background::await).isInstanceOf(CancelledException.class);
        }
        go.release();

        background.close();

        assertThat(Thread.interrupted()).isEqualTo(interrupted);
        assertThat(background.isDone()).isTrue();
        if (fails) {
            assertThatThrownBy(background::await).hasMessage("failed");
        } else {
            assertThat(background.await()).isEqualTo(7);
        }
    }

    private static byte[] aroundPieces(Random random) {
        byte[] bytes = new byte[Math.max(2, random.nextInt(6) * Buffers.PIECE_BYTES / 2 + random.nextInt(3) - 1)];
        new SplittableRandom(random.nextLong()).nextBytes(bytes);
        return bytes;
    }

    private static void dawdle(boolean now) {
        if (now) {
            LockSupport.parkNanos(3_000_000);
        }
    }

    private static void assertReached(CountDownLatch latch) {
        assertThatCode(() -> assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue())
                .doesNotThrowAnyException();
    }
}
