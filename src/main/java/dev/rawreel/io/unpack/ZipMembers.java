package dev.rawreel.io.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.X000A_NTFS;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.XZ;

/** Lists a zip, as Commons Compress reads it. */
final class ZipMembers {
    private ZipMembers() {}

    static void list(Archive archive) throws IOException {
        // This code page is zip's own, and gives every byte a character, so no two names become one.
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SourceChannel(archive.source))
                .setCharset(Charset.forName("IBM437"))
                .get();

        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = nameOf(entry).replace('\\', '/');
            // Two code pages can spell one name, and an extra field can tell apart two that the bytes do not.
            String stored = name + "/" + new String(entry.getRawName(), StandardCharsets.ISO_8859_1).replace('\\', '/');
            if (name.endsWith("/")) {
                archive.addFolder(stored, name);
            } else {
                archive.add(stored, name, timeOf(entry), entry.isUnixSymlink() ? null : () -> checked(zip, entry));
            }
        }
    }

    /** Linux and macOS write UTF-8 without saying so, and text in the code page is hardly ever valid UTF-8. */
    private static String nameOf(ZipArchiveEntry entry) {
        String utf8 = MemberNames.decode(entry.getRawName());
        return switch (entry.getNameSource()) {
            case NAME_WITH_EFS_FLAG -> utf8;
            case UNICODE_EXTRA_FIELD -> entry.getName();
            case NAME ->
                Arrays.equals(utf8.getBytes(StandardCharsets.UTF_8), entry.getRawName()) ? utf8 : entry.getName();
        };
    }

    /** Without an extra field the time has no zone. The library would apply this machine's, so that is undone. */
    private static Instant timeOf(ZipArchiveEntry entry) {
        boolean zoned = entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID) != null
                || entry.getExtraField(X000A_NTFS.HEADER_ID) != null;
        return zoned
                ? entry.getLastModifiedTime().toInstant()
                : entry.getTimeLocal().toInstant(ZoneOffset.UTC);
    }

    /** The library does not compare the checksum itself. */
    private static InputStream checked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        CRC32 crc = new CRC32();
        return new ProxyInputStream(new CheckedInputStream(unpacked(zip, entry), crc)) {
            @Override
            protected void afterRead(int count) throws IOException {
                if (count < 0 && crc.getValue() != entry.getCrc()) {
                    throw new IOException("its checksum is wrong");
                }
            }
        };
    }

    private static InputStream unpacked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new UnsupportedPacking("it is encrypted");
        }
        ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
        return switch (method == null ? ZipMethod.UNKNOWN : method) {
            case STORED, DEFLATED, ENHANCED_DEFLATED, BZIP2, IMPLODING, UNSHRINKING -> zip.getInputStream(entry);
            // The library lacks the first, and has other limits on memory for the rest.
            case LZMA -> XzStreams.lzmaOfZip(zip.getRawInputStream(entry), entry.getSize(), entry.getRawFlag());
            case XZ -> new JoinedStreams(Compression.XZ, zip.getRawInputStream(entry));
            case ZSTD, ZSTD_DEPRECATED -> new JoinedStreams(Compression.ZSTD, zip.getRawInputStream(entry));
            default ->
                throw new UnsupportedPacking("zip method " + entry.getMethod()
                        + (method == null ? "" : " (" + method + ")") + " is not supported");
        };
    }
}
