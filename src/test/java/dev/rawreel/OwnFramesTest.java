package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that a program makes or changes. */
class OwnFramesTest {
    private static final FrameShape ONE = FrameShape.of(1, 1, SampleType.UINT16);

    @TempDir
    Path folder;

    private Path cine() throws IOException {
        Path file = folder.resolve("a.cine");
        Run.ok(
                "generate --frames 4 --size 8x4 --bit-depth 12 --field Serial=20861 --field BlackLevel=64 --field Conv8Max=9000 --field FirstImageNo=-2",
                file);
        return file;
    }

    @Test
    void mapChangesTheSamplesOnceAndKeepsTheHeader() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        Path out = folder.resolve("b.cine");
        Path in = cine();

        Written written = Rawreel.convert(in)
                .strict()
                .map(frame -> {
                    calls.incrementAndGet();
                    return Frame.of(
                            frame.shape(),
                            IntStream.of(frame.toIntArray())
                                    .map(value -> 4095 - value)
                                    .toArray());
                })
                .writeTo(out);

        assertThat(written.warnings()).isEmpty();
        assertThat(calls).hasValue(4);
        try (Recording before = Rawreel.open(in);
                Recording after = Rawreel.open(out)) {
            assertThat(after.header()).isEqualTo(before.header());
            assertThat(after.header().get("Serial")).hasToString("20861");
            assertThat(after.info(3)).isEqualTo(before.info(3));
            assertThat(after.frame(3).toIntArray()[5])
                    .isEqualTo(4095 - before.frame(3).toIntArray()[5]);
        }
    }

    @Test
    void mapMayChangeTheShapeOrFailButNotChangeATime() throws IOException {
        Path in = cine();
        Path out = folder.resolve("b.fits");
        IOException failure = new IOException("no dark");

        assertThatThrownBy(() -> Rawreel.convert(in)
                        .map(frame -> {
                            throw failure;
                        })
                        .writeTo(out))
                .isSameAs(failure);
        assertThatThrownBy(() -> Rawreel.convert(in)
                        .map(frame -> frame.withTime(Instant.EPOCH))
                        .writeTo(out))
                .hasMessageContaining("only its samples");
        assertThatThrownBy(() ->
                        Rawreel.convert(in).map(frame -> frame).reversible().writeTo(out))
                .isInstanceOf(RefusedException.class);
        assertThat(out).doesNotExist();

        assertThat(Rawreel.convert(in)
                        .map(frame -> Frame.of(ONE, new int[] {7}))
                        .writeTo(out)
                        .shape())
                .isEqualTo(ONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ser", "seq", "cine", "fits", "tif"})
    void aFunctionIsAskedOnceForEachFrame(String extension) throws IOException {
        AtomicInteger calls = new AtomicInteger();

        Rawreel.write(ONE, 4, index -> Frame.of(ONE, new int[] {calls.incrementAndGet()}))
                .writeTo(folder.resolve("a." + extension));

        assertThat(calls).hasValue(4);
    }

    @Test
    void aBuffersByteOrderIsHonouredAndAStreamOpens() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            Frame frame = Frame.of(ONE, ByteBuffer.allocate(2).order(order).putShort(0, (short) 1));
            Path file = folder.resolve(order + ".ser.gz");
            Rawreel.write(List.of(frame)).writeTo(file);
            ByteBuffer read = ByteBuffer.allocate(5).order(order).position(1);

            try (InputStream in = Files.newInputStream(file);
                    Recording recording = Rawreel.open(in)) {
                recording.read(0, read);
            }

            assertThat(frame.toIntArray()).containsExactly(1);
            assertThat(read.getShort(1)).isEqualTo((short) 1);
            assertThat(read.position()).isEqualTo(3);
        }
    }

    @Test
    void aPathInAZipIsRefusedWithTheCause() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            assertThatThrownBy(() -> Rawreel.generate(TestPattern.RAMP).writeTo(zip.getPath("a.ser")))
                    .isInstanceOf(OutputException.class)
                    .hasMessageContainingAll("zip", "stream");
        }
    }
}
