package dev.rawreel.io.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.Buffers;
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
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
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
        Reach.each("surplus", surplus, List.of(-1, 0, 1));
        Reach.each("threads", job.threads(), List.of(1, 2, 3, 4));
        List<Integer> taken = Collections.synchronizedList(new ArrayList<>());
        List<Long> reported = Collections.synchronizedList(new ArrayList<>());

        job.withProgress((step, done, total) -> total == items * itemBytes && reported.add(done))
                .runBatches("step", items, itemBytes, (first, end, scratch, turn) -> {
                    dawdle(first <= slow && slow < end);
                    assertThat((end - first) * itemBytes).isBetween(1L, (long) Buffers.PIECE_BYTES);
                    turn.take();
                    IntStream.range(first, end).forEach(taken::add);
                });

        assertThat(taken).isEqualTo(IntStream.range(0, items).boxed().toList());
        assertThat(reported).isSorted().startsWith(0L).endsWith(items * itemBytes);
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

        job.copy("step", source, bytes.length, piece -> {
            dawdle(piece.limit() > 1 && piece.get(0) == bytes[0]);
            copy.write(Buffers.toArray(piece));
        });

        assertThat(Arrays.mismatch(copy.toByteArray(), bytes)).isEqualTo(-1);
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        try (Background<Fingerprint> background = Background.start(own -> Sha256.fingerprint(source, job))) {
            assertThat(background.await(job)).isEqualTo(new Fingerprint(bytes.length, hash));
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
    private static void dawdle(boolean now) {
        if (now) {
            LockSupport.parkNanos(3_000_000);
        }
    }
}
