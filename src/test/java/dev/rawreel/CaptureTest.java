package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Verdict;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The writer for capture loops. */
class CaptureTest {
    private final Reel reel = Reel.counting(Reel.words(6, 4).withBitDepth(12), 5);

    @TempDir
    Path folder;

    private static List<Frame> read(Path file) throws IOException {
        try (Recording recording = Rawreel.open(file)) {
            return StreamSupport.stream(recording.spliterator(), false).toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.ser", "a.seq", "a.cine", "a.fits", "a.tif", "a.esd", "a.ser.gz", "a%04d.png"})
    void givesTheSameFilesAsWritingAllFramesAtOnce(String name) throws IOException {
        Path whole = Files.createDirectory(folder.resolve("whole"));
        Path pushed = Files.createDirectory(folder.resolve("pushed"));
        Rawreel.write(reel.frames()).set(MetadataKey.OBSERVER, "x").writeTo(whole.resolve(name));
        try (FrameWriter writer =
                Rawreel.capture().set(MetadataKey.OBSERVER, "x").open(pushed.resolve(name))) {
            for (Frame frame : reel.frames()) {
                writer.append(frame);
            }
        }
        assertThat(Tree.of(pushed)).isNotEmpty().isEqualTo(Tree.of(whole));
    }

    /** A copy made between two frames is what a kill would leave. */
    @ParameterizedTest
    @ValueSource(strings = {"ser", "seq"})
    void anUnfinishedFileHasEveryFrameSoFar(String format) throws IOException {
        Path file = folder.resolve("live." + format);
        try (FrameWriter writer = Rawreel.capture().open(file)) {
            for (int count = 1; count <= 5; count++) {
                writer.append(reel.frames().get(count - 1));
                assertThat(read(Files.copy(file, folder.resolve(count + "." + format))))
                        .extracting(Frame::samples)
                        .isEqualTo(reel.bits().subList(0, count));
            }
        }
    }

    @Test
    void aRefusedFrameOrAnInterruptCostsNoEarlierFrame() throws IOException {
        Path file = folder.resolve("a.seq");
        try (FrameWriter writer = Rawreel.capture().option("seq-version", "3").open(file)) {
            writer.append(reel.frames().get(0));
            assertThatThrownBy(() -> writer.append(Frame.of(Reel.words(1, 1), new short[1])))
                    .isInstanceOf(IllegalArgumentException.class);
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> writer.append(reel.frames().get(1))).isInstanceOf(CancelledException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(read(file)).containsExactly(reel.frames().get(0));
        assertThat(Rawreel.verify(file).status()).isEqualTo(Verdict.Status.EXACT);
    }

    @Test
    void aFrameThatWaitsIsRefusedAtOnceIfItsValuesDoNotFit() throws IOException {
        Path file = folder.resolve("a.cine");
        Frame first = Frame.of(Reel.words(4, 1).withBitDepth(12), new int[] {0, 1, 2, 4095});
        try (FrameWriter writer = Rawreel.capture().encoding("p12l").open(file)) {
            writer.append(first);
            assertThatThrownBy(() -> writer.append(Frame.of(first.shape(), new int[] {0, 1, 2, 4096})))
                    .isInstanceOf(RefusedException.class);
        }
        assertThat(read(file)).extracting(Frame::samples).containsExactly(first.samples());
    }

    @Test
    void refusesBeforeTheCaptureStartsAndLeavesNothingWithoutAFrame() throws IOException {
        Path file = Files.writeString(folder.resolve("a.ser"), "earlier");
        assertThatThrownBy(() -> Rawreel.capture().open(file))
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(RefusedException.Reason.OUTPUT_EXISTS));
        Rawreel.capture().overwrite().open(file).close();
        assertThat(Tree.of(folder)).hasSize(1);
        assertThat(file).hasContent("earlier");
    }

    @Test
    void aFunctionThatGrabsTheNextFrameGivesTheRightOnesOrIsCaught() throws IOException {
        AtomicInteger next = new AtomicInteger();
        FrameShape large = FrameShape.of(4096, 4096, SampleType.UINT16);
        assertThatThrownBy(() -> Rawreel.write(
                                large,
                                3,
                                index -> Frame.of(
                                        large,
                                        ByteBuffer.allocate(large.byteCount()).put(0, (byte) next.incrementAndGet())))
                        .writeTo(folder.resolve("a.ser")))
                .hasMessageContaining("Rawreel.capture");
        assertThat(folder).isEmptyDirectory();

        Iterator<Frame> camera = reel.frames().iterator();
        Rawreel.write(reel.shape(), 3, index -> camera.next()).writeTo(folder.resolve("a.ser"));
        Rawreel.write(reel.frames().subList(0, 3)).writeTo(folder.resolve("b.ser"));
        assertThat(folder.resolve("a.ser")).hasSameBinaryContentAs(folder.resolve("b.ser"));
    }
}
