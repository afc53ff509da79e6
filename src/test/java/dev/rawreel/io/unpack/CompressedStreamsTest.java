package dev.rawreel.io.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** Sound files that are unusual are read, or refused for what they are. */
class CompressedStreamsTest {
    private static final int LZMA = 14;

    /** Noise, then zeros and a pattern, which makes blocks of every kind. */
    private final byte[] content = new byte[500_000];

    @TempDir
    Path folder;

    CompressedStreamsTest() {
        byte[] noise = new byte[140_000];
        new Random(1).nextBytes(noise);
        System.arraycopy(noise, 0, content, 0, noise.length);
        for (int i = 400_000; i < content.length; i++) {
            content[i] = (byte) (i % 7);
        }
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** One stream, as other programs write it. */
    private static byte[] compress(Compression compression, byte[] plain) throws IOException {
        return compression.streams().encode(plain, 0);
    }

    private static byte[] read(StoredFile file) throws IOException {
        try (ByteSource source = file.open()) {
            return source.readBytes(0, source.length(), "it");
        }
    }

    private byte[] unpack(byte[]... parts) throws IOException {
        return read(Decompressed.withoutLimit(DiskFile.of(Files.write(folder.resolve("a"), join(parts)))));
    }

    private byte[] unzip(int method, int flags, long size, byte[] packed) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipArchiveEntry entry = new ZipArchiveEntry("a");
        entry.setMethod(method);
        entry.setSize(size);
        entry.setCompressedSize(packed.length);
        entry.setCrc(crc.getValue());
        Path file = folder.resolve("a.zip");
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int directory = bytes.getInt(bytes.limit() - 6);
        Files.write(
                file,
                bytes.put(6, (byte) flags).put(directory + 8, (byte) flags).array());
        try (Archive archive = Archive.open(DiskFile.of(file), 1)) {
            return read(archive.member("a"));
        }
    }

    private static void assertRefused(ThrowingCallable reading, String cause) {
        assertThatThrownBy(reading)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContainingAny(" cut", "damaged");
    }

    @ParameterizedTest
    @EnumSource
    void zerosAfterAStreamArePadding(Compression compression) throws IOException {
        byte[] packed = compress(compression, content);
        byte[] empty = compress(compression, new byte[0]);
        for (int zeros : new int[] {1, 3, 512, 200_001}) {
            assertThat(unpack(packed, new byte[zeros])).isEqualTo(content);
        }
        assertThat(unpack(packed, new byte[5], empty, packed, new byte[2])).isEqualTo(join(content, content));
        assertRefused(() -> unpack(packed, new byte[9], Bytes.hex("6e6f746573")), "other data follows");
    }

    @ParameterizedTest
    @EnumSource
    void paddingDoesNotHideACut(Compression compression) throws IOException {
        byte[] packed = compress(compression, content);
        for (int kept : new int[] {2, 7, packed.length / 2, packed.length - 6}) {
            for (int zeros : new int[] {0, packed.length}) {
                assertThatThrownBy(() -> unpack(packed, Arrays.copyOf(packed, kept), new byte[zeros]))
                        .isInstanceOf(InputException.class);
            }
        }
    }

    /** The frames of RFC 8878: a descriptor, a window of 2^n bytes, and a last raw block of three bytes. */
    @Test
    void zstandardTakesEveryWindowThatItsToolWrites() throws IOException {
        byte[] skippable = Bytes.hex("502a4d18" + "02000000" + "0000");
        byte[] block = Bytes.hex("190000" + "010200");
        assertThat(unpack(Bytes.hex("28b52ffd00a0"), block)).containsExactly(1, 2, 0);
        assertThat(unpack(skippable, Bytes.hex("28b52ffd00a8"), block, skippable, new byte[3]))
                .containsExactly(1, 2, 0);
        assertRefused(() -> unpack(Bytes.hex("28b52ffd00b0"), block), "window");
        assertRefused(() -> unpack(Bytes.hex("28b52ffd010007"), block), "dictionary");
    }

    @Test
    void anXzDictionaryPastTheLimitIsNamed() throws IOException {
        ByteBuffer xz = ByteBuffer.wrap(compress(Compression.XZ, content)).order(ByteOrder.LITTLE_ENDIAN);
        CRC32 crc = new CRC32();
        crc.update(xz.put(16, (byte) 36).slice(12, 8));
        xz.putInt(20, (int) crc.getValue());
        assertRefused(() -> unpack(xz.array()), "memory");
        assertRefused(() -> unzip(95, 0, content.length, xz.array()), "memory");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsLzmaInZip(boolean endMarker) throws IOException {
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        try (OutputStream out = new LZMAOutputStream(raw, new LZMA2Options(1), endMarker)) {
            out.write(content);
        }
        // A version, the size of the properties, and those: the defaults with a dictionary of 1 GiB.
        byte[] packed = join(Bytes.hex("0914" + "0500" + "5d" + "00000040"), raw.toByteArray());
        int flags = endMarker ? 2 : 0;

        assertThat(unzip(LZMA, flags, content.length, packed)).isEqualTo(content);
        assertRefused(() -> unzip(LZMA, flags, 1 << 30, packed), "memory");
        packed[packed.length / 2] ^= 1;
        assertThatThrownBy(() -> unzip(LZMA, flags, content.length, packed)).isInstanceOf(InputException.class);
    }

    @Test
    void aZipsChecksumIsComparedHoweverItsMemberIsRead() throws IOException {
        byte[] rotten = content.clone();
        rotten[9] ^= 1;

        assertThatThrownBy(() -> unzip(0, 0, content.length, rotten)).hasMessageContaining("checksum");
        try (Archive archive = Archive.open(DiskFile.of(folder.resolve("a.zip")), 1);
                InputStream in = archive.member("a").stream()) {
            assertThatThrownBy(in::readAllBytes).hasMessageContaining("checksum");
        }
    }

    @Test
    void namesWhatAZipNeeds() {
        assertRefused(() -> unzip(98, 0, content.length, content), "PPMD");
        assertRefused(() -> unzip(77, 0, content.length, content), "77");
        assertRefused(() -> unzip(0, 1, content.length, content), "encrypted");
    }

    /** Bytes 14 to 17 of a bzip2 file say where in its block the content starts. */
    @Test
    void aScrambledBzip2BlockIsDamageAndNoOtherKindOfFile() throws IOException {
        Path packed = Files.createDirectory(folder.resolve("in")).resolve("cap.bz2");
        Run.ok("generate --to ser --pattern noise", packed);
        byte[] bytes = Files.readAllBytes(packed);
        bytes[16] ^= 1;
        Files.write(packed, bytes);

        Run.rawreel("info", packed).fails(4, "CRC");
        Run batch = Run.rawreel("batch --to fits", packed.getParent(), folder.resolve("out"))
                .expect(1);
        assertThat(batch.out() + batch.err()).contains("cap.bz2", "CRC");
    }
}
