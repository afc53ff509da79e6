package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** An output holds the bytes that were copied into it. */
@Reach.Checked
class OutputFilePropertiesTest {

    /** The system copies all of a range, none of it, or stops on the way. */
    @Property(tries = 60)
    void aCopyHasEveryByteHoweverMuchOfItTheSystemTakes(
            @ForAll boolean compressed, @ForAll boolean readBack, @ForAll Random random) throws IOException {
        byte[] bytes = new byte[300];
        random.nextBytes(bytes);
        PartlyCopied source = new PartlyCopied(
                new MemorySource("in", bytes), List.of(0, 40, 300).get(random.nextInt(3)));
        ByteArrayOutputStream wanted = new ByteArrayOutputStream();
        try (Folder folder = Folder.create();
                Outputs outputs = new Outputs(List.of(), false)) {
            OutputFile file = outputs.create(folder.resolve(compressed ? "file.gz" : "file"));
            if (readBack) {
                file.prepareReadBack();
            }
            boolean direct = !compressed && !readBack && FileSource.SYSTEM_COPIES;
            for (int i = 0; i < 3; i++) {
                int start = random.nextInt(200);
                int size = random.nextInt(100);
                file.copy(source, start, size);
                file.write(new byte[] {7});
                wanted.write(bytes, start, size);
                wanted.write(7);
                direct &= size <= source.most;
                assertThat(file.copiesDirectly()).isEqualTo(direct);
                assertThat(file.length()).isEqualTo(wanted.size());
            }
            if (readBack) {
                file.finishAndReadBack(Job.INLINE);
            } else {
                file.finish();
            }
            outputs.commit();

            try (InputStream stored = Files.newInputStream(file.target());
                    InputStream in = compressed ? new GZIPInputStream(stored) : stored) {
                assertThat(in.readAllBytes()).isEqualTo(wanted.toByteArray());
            }
            assertThat(file.length()).isEqualTo(Files.size(file.target()));
        }
    }

    @Property(tries = 20)
    void readingBackFindsAnyBitThatChangedOnDisk(@ForAll @IntRange(min = 1, max = 4) int threads, @ForAll Random random)
            throws IOException {
        byte[] bytes = new byte[1 + random.nextInt(3) * Buffers.PIECE_BYTES];
        try (Folder folder = Folder.create();
                Outputs outputs = new Outputs(List.of(), false)) {
            OutputFile file = outputs.create(folder.resolve("file"));
            file.prepareReadBack();
            file.write(bytes);
            bytes[random.nextBoolean() ? bytes.length - 1 : random.nextInt(bytes.length)] =
                    (byte) (1 << random.nextInt(8));
            Files.write(file.temporary(), bytes);

            assertThatThrownBy(() -> file.finishAndReadBack(Job.INLINE.withThreads(threads)))
                    .hasMessageContaining("does not read back");
        }
    }

    private record PartlyCopied(ByteSource whole, int most) implements ByteSource {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public long length() {
            return whole.length();
        }

        @Override
        public void read(long position, ByteBuffer into) throws InputException {
            whole.read(position, into);
        }

        @Override
        public long transfer(long position, long size, FileChannel to) throws IOException {
            return to.write(whole.read(position, Math.min(size, most), "a range"));
        }

        @Override
        public void close() {
            whole.close();
        }
    }
}
