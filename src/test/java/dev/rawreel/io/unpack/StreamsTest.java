package dev.rawreel.io.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.Rot;
import dev.rawreel.io.SourceStream;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Files that are compressed as independent streams. */
class StreamsTest {
    @TempDir
    Path folder;

    /** Noise at both ends, and between them runs of four, which bzip2's first step makes longest. */
    private static byte[] content(Compression compression, double streams) throws IOException {
        int size = compression.streams().plainBytes;
        byte[] bytes = new byte[(int) (streams * size)];
        Random random = new Random(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (i < size / 8 || bytes.length - i < size / 8 ? random.nextInt() : i / 4 % 251 + i / size);
        }
        return bytes;
    }

    static byte[] compress(Compression compression, byte[] plain, int threads, int piece) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(bytes, threads)) {
            for (int at = 0; at < plain.length; at += piece) {
                out.write(plain, at, Math.min(piece, plain.length - at));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] compress(Compression compression, byte[] plain) throws IOException {
        return compress(compression, plain, 2, 1 << 20);
    }

    private static Optional<ByteSource> inPlace(Compression compression, byte[] packed) throws IOException {
        return StreamsSource.open(new MemorySource("packed", packed), compression);
    }

    private byte[] unpack(byte[] packed) throws IOException {
        try (ByteSource source = Decompressed.withoutLimit(DiskFile.of(Files.write(folder.resolve("packed"), packed)))
                .open()) {
            return new SourceStream(source, 0).readAllBytes();
        }
    }

    private static void assertSame(byte[] actual, byte[] expected) {
        assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource
    void theyAreReadInPlaceWhateverTheThreadsThatWroteThem(Compression compression) throws IOException {
        for (double streams : new double[] {0, 0.1, 1, 2.1}) {
            byte[] plain = content(compression, streams);
            byte[] packed = compress(compression, plain, 1, 1 << 20);

            assertSame(compress(compression, plain, 3, 77_777), packed);
            assertSame(new SourceStream(inPlace(compression, packed).orElseThrow(), 0).readAllBytes(), plain);
            assertThat(compression.streams().listed(new MemorySource("packed", packed)))
                    .hasSize(compression == Compression.BZIP2 ? 0 : (int) Math.max(1, Math.ceil(streams)));
        }
    }

    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @CsvSource({"GZIP,gzip,gzip", "BZIP2,bzip2,bz2", "XZ,xz,lzma", "ZSTD,zstd,zstandard"})
    void theStandardToolsAndPythonReadThemAndWeReadTheirs(Compression compression, String tool, String module)
            throws Exception {
        Tools.require(Tools.isOnPath(tool), tool);
        byte[] plain = content(compression, 2.5);
        Files.write(folder.resolve("ours"), compress(compression, plain));

        Run.program(folder, List.of("sh", "-c", tool + " -d <ours >plain && " + tool + " <plain >theirs"))
                .expect(0);
        Tools.python(
                folder, module, "import " + module + " as m; open('python', 'wb').write(m.open('ours', 'rb').read())");

        assertSame(Files.readAllBytes(folder.resolve("plain")), plain);
        assertSame(Files.readAllBytes(folder.resolve("python")), plain);
        assertSame(unpack(Files.readAllBytes(folder.resolve("theirs"))), plain);
    }

    @ParameterizedTest
    @EnumSource
    void filesThatWereJoinedAreReadFromTheirStart(Compression compression) throws IOException {
        for (double[] sizes : new double[][] {{2, 1.1}, {1.1, 0.1}, {1, 2}}) {
            byte[] one = content(compression, sizes[0]);
            byte[] other = content(compression, sizes[1]);

            assertSame(
                    unpack(ArrayUtils.addAll(compress(compression, one), compress(compression, other))),
                    ArrayUtils.addAll(one, other));
        }
    }

    /** Deflate and Zstandard store what does not shrink as it is, so the labels of a file inside show in the outer one. */
    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZSTD"})
    void labelsInTheDataNeverGiveWrongBytes(Compression compression) throws IOException {
        int size = compression.streams().plainBytes;
        byte[] plain = new byte[3 * size];
        new Random(1).nextBytes(plain);
        byte[] inner = compression.streams().encode(new byte[1], 1);
        System.arraycopy(inner, 0, plain, size + size / 3, inner.length);
        ByteArrayOutputStream unlabelled = new ByteArrayOutputStream();
        for (int at = 0; at < plain.length; at += size) {
            unlabelled.write(compression.streams().encode(Arrays.copyOfRange(plain, at, at + size), 0));
        }

        assertThat(StreamTable.of(new MemorySource("packed", unlabelled.toByteArray()), compression.streams())
                        .last())
                .as("the label inside")
                .isEqualTo(1);
        assertSame(unpack(unlabelled.toByteArray()), plain);
        assertSame(unpack(compress(compression, plain)), plain);
    }

    @ParameterizedTest
    @EnumSource
    void aHoleOverSeveralStreamsMovesNoOther(Compression compression) throws IOException {
        int size = compression.streams().plainBytes;
        byte[] plain = content(compression, 4.5);
        byte[] packed = compress(compression, plain);
        long[] starts = StreamTable.of(new MemorySource("packed", packed), compression.streams())
                .starts();
        int from = (int) starts[1] + 40;
        int to = (int) starts[2] + 40;
        byte[] shorter = ArrayUtils.addAll(Arrays.copyOf(packed, from), Arrays.copyOfRange(packed, to, packed.length));
        Arrays.fill(packed, from, to, (byte) 0);

        for (byte[] damaged : List.of(packed, shorter)) {
            ByteSource source = inPlace(compression, damaged).orElseThrow();
            assertSame(
                    new SourceStream(source, 3L * size).readAllBytes(),
                    Arrays.copyOfRange(plain, 3 * size, plain.length));
            assertThatThrownBy(() -> source.readBytes(size, 1, "it")).matches(Rot::isCauseOf);
            assertThatThrownBy(() -> source.readBytes(3L * size - 1, 1, "it")).matches(Rot::isCauseOf);
        }
    }
}
