package dev.rawreel.unpack;

import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.X000A_NTFS;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * What a zip or tar lists, as Commons Compress reads it.
 *
 * @param damage why the list may be incomplete
 */
record ArchiveIndex(List<Entry> entries, Optional<String> damage) {
    /** The {@link Entry#offset} of content that is not one plain run of bytes. */
    static final long PACKED = -1;

    private static final int TAR_BLOCK_BYTES = 512;

    /**
     * A file or a symbolic link.
     *
     * @param name its path in the archive, with forward slashes
     * @param crc its CRC-32, where the archive has one
     */
    record Entry(
            String name,
            boolean isLink,
            Instant modified,
            long offset,
            long size,
            OptionalLong crc,
            Callable<InputStream> content) {}

    static ArchiveIndex ofZip(ByteSource source) throws IOException {
        // This code page is zip's own, and gives every byte a character, so no two names become one.
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SourceChannel(source))
                .setCharset(Charset.forName("IBM437"))
                .get();
        List<Entry> entries = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = nameOf(entry).replace('\\', '/');
            if (!name.endsWith("/")) {
                entries.add(new Entry(
                        withoutDot(name),
                        entry.isUnixSymlink(),
                        timeOf(entry),
                        PACKED,
                        entry.getSize(),
                        OptionalLong.of(entry.getCrc()),
                        () -> zip.getInputStream(entry)));
            }
        }
        return new ArchiveIndex(entries, Optional.empty());
    }

    static ArchiveIndex ofTar(ByteSource source) throws IOException {
        TarFile tar = new TarFile(new SourceChannel(source));
        List<Entry> entries = new ArrayList<>();
        Map<String, TarArchiveEntry> byName = new HashMap<>();
        Optional<String> damage = Optional.empty();
        long end = 0;
        for (TarArchiveEntry entry : tar.getEntries()) {
            // A hard link is a second name for an earlier member's content.
            TarArchiveEntry data = entry.isLink() ? byName.getOrDefault(entry.getLinkName(), entry) : entry;
            byName.put(entry.getName(), data);
            if (entry.isFile()) {
                entries.add(new Entry(
                        withoutDot(entry.getName()),
                        data.isSymbolicLink() || data.isLink(),
                        entry.getLastModifiedTime().toInstant(),
                        data.isSparse() ? PACKED : data.getDataOffset(),
                        data.getSize(),
                        OptionalLong.empty(),
                        () -> tar.getInputStream(data)));
            }
            if (!entry.isCheckSumOK()) {
                damage = Optional.of("the header of " + entry.getName() + " has a wrong checksum");
            }
            end = entry.getDataOffset() + entry.getSize();
        }
        // The library takes a header that was wiped for the end of the archive.
        if (!source.isZero(end + TAR_BLOCK_BYTES, source.length())) {
            damage = Optional.of("its list of members breaks off at offset " + end + ", but more data follows");
        }
        return new ArchiveIndex(entries, damage);
    }

    /** Linux and macOS write UTF-8 without saying so, and text in the code page is hardly ever valid UTF-8. */
    private static String nameOf(ZipArchiveEntry entry) {
        String utf8 = new String(entry.getRawName(), StandardCharsets.UTF_8);
        return entry.getNameSource() == ZipArchiveEntry.NameSource.NAME
                        && Arrays.equals(utf8.getBytes(StandardCharsets.UTF_8), entry.getRawName())
                ? utf8
                : entry.getName();
    }

    /** Without an extra field the time has no zone. The library would apply this machine's, so that is undone. */
    private static Instant timeOf(ZipArchiveEntry entry) {
        boolean zoned = entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID) != null
                || entry.getExtraField(X000A_NTFS.HEADER_ID) != null;
        return zoned
                ? entry.getLastModifiedTime().toInstant()
                : entry.getTimeLocal().toInstant(ZoneOffset.UTC);
    }

    private static String withoutDot(String name) {
        return name.startsWith("./") ? name.substring(2) : name;
    }
}
