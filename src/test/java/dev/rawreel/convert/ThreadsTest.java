package dev.rawreel.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Metadata;
import dev.rawreel.testing.Deck;
import dev.rawreel.testing.Extent;
import dev.rawreel.testing.Folder;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Specimen;
import dev.rawreel.testing.Storage;
import dev.rawreel.testing.Stored;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** What is written does not depend on the number of threads, or on which of them is faster. */
@Reach.Checked
class ThreadsTest {

    @Provide
    Arbitrary<Specimen> severalBatches() {
        return Specimen.sized(Extent.ALL.stream()
                .filter(extent -> extent.boundary() >= 256 * 1024 && extent.boundary() <= 1 << 20)
                .toList());
    }

    /** Joining a folder passes over video. */
    @Provide
    Arbitrary<Storage> plainStorages() {
        return Deck.of(Storage.ALL.stream()
                .filter(storage -> storage.isPlain() && !Formats.videos().contains(storage.format()))
                .toList());
    }

    @Property(tries = 9, shrinking = ShrinkingMode.OFF)
    void aStreamAndAFileHaveTheSameBytesOnOneToFourThreads(@ForAll("severalBatches") Specimen example)
            throws IOException {
        byte[] wanted = Stored.write(
                        new Reel(example.reel().frames(), Metadata.EMPTY),
                        example.storage().lossy())
                .bytes();
        Reach.both("hundreds of frames", example.reel().frames().size() >= 100);
        for (int threads = 2; threads <= 4; threads++) {
            Conversion conversion =
                    example.storage().of(slowAtFirst(example.reel())).lossy().threads(threads);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (Folder folder = Folder.create()) {
                if (threads == 3) {
                    out.write(Files.readAllBytes(
                            conversion.writeTo(folder.resolve("out")).files().get(0)));
                } else {
                    conversion.writeTo(out);
                }
            }
            assertThat(Arrays.mismatch(out.toByteArray(), wanted))
                    .as("first wrong byte on %d threads", threads)
                    .isEqualTo(-1);
        }
    }

    /** With more than {@link Inputs#MOST_HANDLES} files, the later ones are opened anew for each read. */
    @Property(tries = 8, shrinking = ShrinkingMode.OFF)
    void aSeriesHasEachFrameInItsFileAndJoinsAgain(
            @ForAll("plainStorages") Storage storage,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll Random random)
            throws IOException {
        int count = Inputs.MOST_HANDLES - 1 + random.nextInt(5);
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            frames.add(
                    Frame.of(Reel.words(128, 80), random.ints(128 * 80, 0, 300).toArray())
                            .withTime(Reel.NOON.plusSeconds(i)));
        }
        Reel reel = new Reel(frames, Metadata.EMPTY);
        try (Folder folder = Folder.create()) {
            String extension = "." + storage.format().extensions().get(0);
            List<Path> files = storage.of(slowAtFirst(reel))
                    .threads(threads)
                    .writeTo(folder.resolve("f%01d" + extension))
                    .files();

            assertThat(files).hasSize(count);
            for (int i = 0; i < count; i++) {
                Reel one = Stored.of(Files.readAllBytes(folder.resolve("f" + i + extension)))
                        .read();
                assertThat(one.bits())
                        .as("file %d", i)
                        .isEqualTo(List.of(frames.get(i).samples()));
            }
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            Rawreel.convert(folder.path())
                    .format(FileFormat.SER)
                    .threads(threads)
                    .writeTo(joined);
            assertThat(Stored.of(joined.toByteArray()).read().frames()).isEqualTo(frames);
        }
    }

    /** Lets the later batches overtake the first. */
    private static Conversion slowAtFirst(Reel reel) {
        return Rawreel.write(reel.shape(), reel.frames().size(), index -> {
            if (index == 1) {
                LockSupport.parkNanos(3_000_000);
            }
            return reel.frames().get(index);
        });
    }
}
