package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.app.imageio.RecordingReaderSpi;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Guess;
import dev.rawreel.model.Planned;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Tree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library inside another program: its buffers, channels, streams, threads and memory. */
class GuestTest {
    @TempDir
    Path folder;

    private Path noise(String name, SampleType type, int side) throws IOException {
        return Rawreel.generate(TestPattern.NOISE)
                .size(side, side)
                .sampleType(type)
                .frames(3)
                .writeTo(folder.resolve(name))
                .files()
                .get(0);
    }

    @ParameterizedTest
    @EnumSource(value = SampleType.class, mode = EnumSource.Mode.MATCH_NONE, names = "COMPLEX.*")
    void readsAnyRealTypeIntoTheCallersMemory(SampleType type) throws IOException {
        try (Recording recording = Rawreel.open(noise("a.fits", type, 5))) {
            Frame frame = recording.frame(2);
            double[] doubles = new double[25];
            float[] floats = new float[25];
            ByteBuffer buffer = ByteBuffer.allocateDirect(3 + frame.shape().byteCount())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .position(3);
            recording.read(2, doubles);
            recording.read(2, floats);
            recording.read(2, buffer);
            assertThat(doubles).isEqualTo(frame.toDoubleArray());
            assertThat(floats).isEqualTo(frame.toFloatArray()).contains((float) doubles[7]);
            assertThat(buffer.flip().position(3)).isEqualTo(frame.samples());
        }
    }

    @Test
    void readingIntoABufferSetsNoFrameAside() throws IOException {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Recording recording = Rawreel.open(noise("a.cine", SampleType.UINT16, 512))) {
            ByteBuffer buffer = ByteBuffer.allocate(recording.shape().byteCount());
            recording.read(0, buffer);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100; i++) {
                recording.read(i % 3, buffer.clear());
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(buffer.capacity());
        }
    }

    @Test
    void keepsNoDirectMemoryAfterItsWork() throws Exception {
        Rawreel.write(List.of(Frame.of(Reel.words(4096, 4096), new short[4096 * 4096])))
                .flipVertically()
                .writeTo(folder.resolve("big.seq"));
        BufferPoolMXBean direct =
                ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).get(0);
        for (int tries = 0; tries < 50 && direct.getMemoryUsed() > 16 << 20; tries++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(direct.getMemoryUsed()).isLessThan(16 << 20);
    }

    @Test
    void convertsFromAChannelToAStream() throws IOException {
        Path seq = noise("a.seq", SampleType.UINT16, 8);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (Recording recording = Rawreel.open(Files.newByteChannel(seq))) {
            assertThat(Rawreel.convert(recording)
                            .format(FileFormat.SER)
                            .writeTo(stream)
                            .bytes())
                    .isEqualTo(stream.size());
            assertThat(recording.frame(0).shape()).isEqualTo(Reel.words(8, 8));
        }
        assertThat(Rawreel.convert(seq).writeTo(folder.resolve("a.ser")).files().get(0))
                .hasBinaryContent(stream.toByteArray());
    }

    @Test
    void aPlanGivesLossesAndGuessesAndWritesNothing() throws IOException {
        Path seq = noise("a.seq", SampleType.UINT16, 8);
        Planned plan = Rawreel.convert(seq).set("filter", "red").plan(folder.resolve("a.ser"));
        assertThat(plan.losses()).containsExactly("filter");
        assertThat(plan.guesses()).extracting(Guess::what).contains(Guess.Topic.STRIDE);
        assertThat(Tree.of(folder)).containsOnlyKeys("a.seq");
    }

    @Test
    void anInterruptCancelsAndLeavesTheRecordingOpen() throws IOException {
        Path seq = noise("a.seq", SampleType.UINT16, 512);
        try (Recording recording = Rawreel.open(seq)) {
            Conversion conversion = Rawreel.convert(recording).threads(1).progress((step, done, total) -> {
                if (done > 0) {
                    Thread.currentThread().interrupt();
                }
                return true;
            });
            assertThatThrownBy(() -> conversion.writeTo(folder.resolve("a.ser")))
                    .isInstanceOf(CancelledException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(recording.frame(2).shape().width()).isEqualTo(512);
        }
        assertThat(Tree.of(folder)).containsOnlyKeys("a.seq");
    }

    @ParameterizedTest
    @CsvSource({"a.ser,UINT16", "a.seq,UINT8", "a.cine,UINT16", "a.esd,FLOAT32", "a.esd,INT16", "a.esd,UINT32"})
    void imageIoReadsTheExactSamples(String name, SampleType type) throws IOException {
        Path file = noise(name, type, 6);
        try (Recording recording = Rawreel.open(file);
                ImageInputStream in = ImageIO.createImageInputStream(Files.newInputStream(file))) {
            assertThat(ImageIO.read(file.toFile()).getRaster().getPixels(0, 0, 6, 6, (double[]) null))
                    .isEqualTo(recording.frame(0).toDoubleArray());
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceSubsampling(2, 3, 1, 0);
            assertThat(reader.getNumImages(true)).isEqualTo(3);
            assertThat(reader.read(2, part).getRaster().getSampleDouble(1, 1, 0))
                    .isEqualTo(recording.frame(2).toDoubleArray()[3 * 6 + 3]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fits/12-bit.fits", "tiff/12-bit.tif", "png/12-bit.png", "README.md"})
    void thePlugInClaimsNothingElse(String name) throws IOException {
        try (ImageInputStream in =
                ImageIO.createImageInputStream(Catalog.FIXTURES.resolve(name).toFile())) {
            assertThat(new RecordingReaderSpi().canDecodeInput(in)).isFalse();
            assertThat(in.getStreamPosition()).isZero();
        }
    }
}
