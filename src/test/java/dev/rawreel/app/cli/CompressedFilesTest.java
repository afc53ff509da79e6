package dev.rawreel.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressedFilesTest extends InFolder {

    private byte[] compressed(String suffix, byte[] content) throws IOException {
        try (Outputs outputs = new Outputs(List.of(), true)) {
            OutputFile out = outputs.create(file("scratch" + suffix));
            out.write(content);
            out.finish();
            return Files.readAllBytes(out.temporary());
        }
    }

    @ParameterizedTest
    @CsvSource({".gz,1f8b", ".bz2,425a68", ".xz,fd377a", ".zst,28b52f"})
    void eachSuffixCompressesAndEveryMemberIsRead(String suffix, String magic) throws IOException {
        Path plain = generate("a.ser", "--pattern noise");
        Run.ok("convert", plain, file("b.ser" + suffix));
        assertThat(Files.readAllBytes(file("b.ser" + suffix))).startsWith(Bytes.hex(magic));
        Run.ok("convert", file("b.ser" + suffix), file("c.ser"));
        assertThat(file("c.ser")).hasSameBinaryContentAs(plain);
        byte[] bytes = Files.readAllBytes(plain);
        Bytes members = new Bytes(compressed(suffix, Arrays.copyOf(bytes, 100)));
        members.put(members.length(), compressed(suffix, Arrays.copyOfRange(bytes, 100, bytes.length)));
        assertThat(Run.hash(Files.write(file("unnamed"), members.toArray()))).isEqualTo(Run.hash(plain));
        Run.rawreel(
                        "hash",
                        Files.write(
                                file("cut"),
                                members.length(members.length() - 20).toArray()))
                .fails(4, "cannot be unpacked");
    }

    @Test
    void findsTheOneRecordingInAnArchiveOrAsksWhich() throws IOException {
        byte[] ser = Files.readAllBytes(generate("a.ser", "--pattern noise"));
        byte[] notes = "notes".getBytes(StandardCharsets.US_ASCII);
        assertThat(Run.hash(
                        Files.write(file("one.zip"), Archives.zip(Map.of("../../evil.ser", ser, "notes.txt", notes)))))
                .isEqualTo(Run.hash(file("a.ser")));
        Files.write(file("two.zip"), Archives.zip(Map.of("night/a.ser", ser, "night/b.ser", ser)));
        Run.rawreel("hash", file("two.zip")).fails(2, "two.zip/night/a.ser");
        assertThat(Run.hash(file("two.zip/night/b.ser"))).isEqualTo(Run.hash(file("a.ser")));
        Run.rawreel("hash", file("two.zip/c.ser")).fails(4, "no file called c.ser");
        Run.rawreel("convert --force --to ser", file("two.zip/night/b.ser"), file("two.zip"))
                .fails(2, "is an input");
        Run.rawreel("hash", Files.write(file("none.zip"), Archives.zip(Map.of("notes.txt", notes))))
                .fails(4, "no recording");
        flipBit(Files.write(file("bad.zip"), Archives.zip(Map.of("a.ser", ser))), 200);
        Run.rawreel("hash", file("bad.zip")).fails(4, "checksum");
    }

    @Test
    void readsARecordingInACompressedTar() throws IOException {
        Path ser = generate("a.ser", "--pattern noise");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            tar.putArchiveEntry(new TarArchiveEntry(ser, "./night/a.ser"));
            Files.copy(ser, tar);
            tar.closeArchiveEntry();
        }
        assertThat(Run.hash(Files.write(file("a.tar"), bytes.toByteArray()))).isEqualTo(Run.hash(ser));
        Path packed = Files.write(file("a.tar.xz"), compressed(".xz", bytes.toByteArray()));
        assertThat(Run.ok("convert --reversible", packed.resolve("night/a.ser"), file("b.seq"))
                        .err())
                .contains("will give the plain recording");
    }

    @Test
    void aBombStopsAtTheExpansionLimit() throws IOException {
        Path bomb = Files.write(
                file("bomb.ser.zst"), compressed(".zst", Files.readAllBytes(generate("a.ser", "--seed 1"))));
        byte[] zeros = compressed(".zst", new byte[32 << 20]);
        for (int i = 0; i < 40; i++) {
            Files.write(bomb, zeros, StandardOpenOption.APPEND);
        }
        Run.rawreel("info", bomb).fails(4, "--max-expansion");
    }

    @Test
    void aDarkRecordingOfOursHasNoSuchLimit() throws IOException {
        byte[] header = Arrays.copyOf(
                Files.readAllBytes(generate("a.ser", "--size 1024x1024 --sample-type uint8 --frames 1")), 178);
        ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).putInt(38, 300);
        Path dark = file("dark.ser.zst");
        try (OutputStream file = Files.newOutputStream(dark);
                OutputStream out = Compression.ZSTD.compress(file, 2)) {
            out.write(header);
            for (int frame = 0; frame < 300; frame++) {
                out.write(new byte[1 << 20]);
            }
        }

        assertThat(Run.ok("info --json --max-expansion 1", dark).json()).containsEntry("frames", 300);
    }

    @Test
    void zstandardGivesTheSameBytesOnAnyNumberOfThreads() throws IOException {
        Path in = generate("in.ser", "--size 1000x1000 --frames 4 --pattern noise --bit-depth 10");

        Run.ok("convert --threads 1", in, file("one.ser.zst"));
        Run.ok("convert --threads 3", in, file("three.ser.zst"));

        assertThat(file("three.ser.zst")).hasSameBinaryContentAs(file("one.ser.zst"));
        assertThat(Run.hash(file("one.ser.zst"))).isEqualTo(Run.hash(in));
    }
}
