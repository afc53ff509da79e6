package dev.rawreel.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.job.Job;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are compressed and unpacked in blocks. */
class BlocksTest {

    @TempDir
    Path folder;

    /** Noise at both ends, and between them runs of four, which bzip2's first step makes longest. */
    private static byte[] content(int length) {
        byte[] bytes = new byte[length];
        Random random = new Random(length);
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (i < 600_000 || length - i < 600_000 ? random.nextInt() : i / 4 % 251);
        }
        return bytes;
    }

    private static byte[] compress(Compression compression, byte[] plain, int threads, int piece) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = compression.compress(bytes, threads)) {
            for (int at = 0; at < plain.length; at += piece) {
                out.write(plain, at, Math.min(piece, plain.length - at));
            }
        }
        return bytes.toByteArray();
    }

    private byte[] unpack(byte[] packed) throws IOException {
        try (ByteSource source = Decompressed.withoutLimit(DiskFile.of(Files.write(folder.resolve("packed"), packed)))
                .open(Job.INLINE.withThreads(3))) {
            return new SourceStream(source, 0).readAllBytes();
        }
    }

    private static byte[] unpackBlocks(Compression compression, byte[] packed) throws IOException {
        try (InputStream in = Compressors.decompressBlocks(compression, new MemorySource("packed", packed), 3)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GZIP,0",
        "GZIP,1048576",
        "GZIP,2097153",
        "BZIP2,0",
        "BZIP2,719000",
        "BZIP2,2157001",
        "XZ,0",
        "XZ,4194304",
        "XZ,8388609"
    })
    void theyAreOneStreamWhateverTheThreads(Compression compression, int length) throws IOException {
        byte[] plain = content(length);
        byte[] packed = compress(compression, plain, 1, 1 << 20);
        assertThat(compress(compression, plain, 3, 77_777)).isEqualTo(packed);
        InputStream file = new ByteArrayInputStream(packed);
        assertThat(Compressors.decompressOne(compression, file).readAllBytes()).isEqualTo(plain);
        assertThat(file.read()).isNegative();
        assertThat(length % 2 == 1 ? unpackBlocks(compression, packed) : unpack(packed))
                .isEqualTo(plain);
    }

    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @CsvSource({"GZIP,gzip,2500000", "BZIP2,bzip2 -1,2500000", "XZ,xz -1 --block-size=1M,9000000"})
    void theStandardToolsReadThemAndWeReadTheirs(Compression compression, String tool, int length) throws Exception {
        byte[] plain = content(length);
        Files.write(folder.resolve("ours"), compress(compression, plain, 2, 1 << 20));
        Run.program(folder, List.of("sh", "-c", tool + " -d <ours >plain && " + tool + " <plain >theirs"))
                .expect(0);
        assertThat(folder.resolve("plain")).hasBinaryContent(plain);
        byte[] theirs = Files.readAllBytes(folder.resolve("theirs"));
        assertThat(compression == Compression.GZIP ? unpack(theirs) : unpackBlocks(compression, theirs))
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource({"GZIP,2500000", "BZIP2,1500000", "XZ,9000000"})
    void damageIsFoundAndFurtherStreamsAreRead(Compression compression, int length) throws IOException {
        byte[] plain = content(length);
        byte[] packed = compress(compression, plain, 2, 1 << 20);
        for (int at : new int[] {100, packed.length / 2, packed.length - 3, packed.length - 6}) {
            byte[] damaged = packed.clone();
            damaged[at] ^= 4;
            assertThatThrownBy(() -> unpack(damaged)).isInstanceOf(InputException.class);
            assertThatThrownBy(() -> unpack(Arrays.copyOf(packed, at))).isInstanceOf(InputException.class);
        }
        byte[] twice = Arrays.copyOf(packed, 2 * packed.length + 8);
        System.arraycopy(packed, 0, twice, packed.length, packed.length);
        byte[] unpacked = unpack(twice);
        assertThat(Arrays.copyOfRange(unpacked, length, unpacked.length)).isEqualTo(plain);
    }

    /** Deflate stores noise as it is, so such samples stand in the file like the end of a block. */
    @Test
    void samplesThatLookLikeTheMarkBetweenBlocksAreRead() throws IOException {
        byte[] plain = new byte[3_000_000];
        new Random(1).nextBytes(plain);
        byte[] mark = HexFormat.of().parseHex("0000ffff000000ffff000000ffff");
        System.arraycopy(mark, 0, plain, 1_500_000, mark.length);
        byte[] packed = compress(Compression.GZIP, plain, 2, 1 << 20);
        assertThatThrownBy(() -> unpackBlocks(Compression.GZIP, packed)).isInstanceOf(IOException.class);
        assertThat(unpack(packed)).isEqualTo(plain);
    }
}
