package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveSparseEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveStructSparse;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.archivers.zip.ZipEncoding;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lists a tar. Commons Compress reads each header, but not the whole: its {@code TarFile} loses its place after a sparse
 * member of the PAX form 1.0, and its stream reader too refuses those of 2 GiB in any PAX form.
 */
final class TarMembers {
    private static final int BLOCK_BYTES = 512;
    private static final int TYPE_OFFSET = 156;
    private static final int VERSION_OFFSET = 262;
    private static final int LENGTH_OFFSET = 483;
    private static final byte VOLUME_LABEL = 'V';

    /** Leaves the bytes of a name as they are. */
    private static final ZipEncoding BYTES = ZipEncodingHelper.getZipEncoding(StandardCharsets.ISO_8859_1);

    /** Its stored bytes are not the file's, so they must not pass for them. */
    private static final Archive.Content UNKNOWN_SPARSE_FORM = () -> {
        throw new UnsupportedPacking("it is a sparse file in a form that GNU tar does not write");
    };

    private final Archive archive;
    private final InputStream in;
    private final Passing passing;
    private final PaxRecords global = new PaxRecords();
    private PaxRecords records = new PaxRecords();
    private long position;

    /** Moves the tar's stream past the data of a member. */
    @FunctionalInterface
    interface Passing {
        void pass(String name, long position, long size) throws IOException;
    }

    /** @param in gives the bytes of the archive's source from the start */
    TarMembers(Archive archive, InputStream in, Passing passing) {
        this.archive = archive;
        this.in = in;
        this.passing = passing;
    }

    /** A cut costs the member that it lies in, and those after it. */
    void readAll() throws IOException {
        try {
            readMembers();
        } catch (EOFException cut) {
            if (archive.members().isEmpty()) {
                throw cut;
            }
            archive.damage = "it is cut";
        }
    }

    private void readMembers() throws IOException {
        boolean memberDue = false;
        byte[] block = in.readNBytes(BLOCK_BYTES);
        for (; block.length == BLOCK_BYTES && !isZero(block); block = in.readNBytes(BLOCK_BYTES)) {
            position += BLOCK_BYTES;
            // The library cannot parse a sparse member's length from 8 GiB on.
            byte[] parsed = Arrays.copyOf(block, block[TYPE_OFFSET] == 'S' ? LENGTH_OFFSET : BLOCK_BYTES);
            TarArchiveEntry header = new TarArchiveEntry(Arrays.copyOf(parsed, BLOCK_BYTES), BYTES);
            if (!TarUtils.verifyCheckSum(block)) {
                archive.damage = "the header of " + decoded(header.getName()) + " has a wrong checksum";
            }
            memberDue = !header.isGlobalPaxHeader();
            if (header.isGNULongNameEntry() || header.isGNULongLinkEntry()) {
                String text = new String(nextBytes(header.getSize()), StandardCharsets.ISO_8859_1).split("\0", 2)[0];
                records.putIfAbsent(header.isGNULongNameEntry() ? "path" : "linkpath", text);
            } else if (header.isPaxHeader() || header.isGlobalPaxHeader()) {
                byte[] bytes = nextBytes(header.getSize());
                records.read(bytes);
                if (header.isGlobalPaxHeader()) {
                    global.read(bytes);
                }
            } else {
                addMember(header, block);
                records = global.copy();
                memberDue = false;
            }
        }
        // A header that was wiped looks like the end of the archive.
        archive.ended = block.length == BLOCK_BYTES;
        while (block.length > 0 && isZero(block)) {
            block = in.readNBytes(Buffers.BAND_BYTES);
        }
        if (block.length > 0) {
            archive.damage = "its list of members breaks off at offset " + position + ", but more data follows";
        } else if (memberDue) {
            throw new EOFException();
        }
    }

    private void addMember(TarArchiveEntry header, byte[] block) throws IOException {
        String name =
                records.get("GNU.sparse.name").or(() -> records.get("path")).orElse(header.getName());
        records.get("mtime").ifPresent(time -> header.addPaxHeader("mtime", time));
        long size = records.get("size").map(Long::valueOf).orElse(header.isLink() ? 0 : header.getSize());
        if (header.getLinkFlag() == TarArchiveEntry.LF_DIR || name.endsWith("/")) {
            skip(name, header.getLinkFlag() == TarArchiveEntry.LF_DIR ? 0 : size);
            archive.addFolder(name, decoded(name));
        } else if (header.getLinkFlag() == VOLUME_LABEL) {
            skip(name, size);
        } else {
            Archive.Content content = header.isOldGNUSparse() && block[VERSION_OFFSET] == ' '
                    ? oldSparse(name, header, size, TarUtils.parseOctalOrBinary(block, LENGTH_OFFSET, 12))
                    : content(name, header, size);
            archive.add(name, decoded(name), header.getLastModifiedTime().toInstant(), content);
        }
    }

    private Archive.@Nullable Content content(String name, TarArchiveEntry header, long size) throws IOException {
        String major = records.get("GNU.sparse.major").orElse("0");
        Optional<Long> length = records.get("GNU.sparse.realsize")
                .or(() -> records.get("GNU.sparse.size"))
                .map(Long::valueOf);
        if (length.isPresent() && major.equals("1")) {
            return withLeadingMap(name, length.get(), position + size);
        }
        long data = skip(name, size);
        if (header.isLink()) {
            // A hard link is a second name for what an earlier member holds at this point.
            return archive.contentOf(records.get("linkpath").orElse(header.getLinkName()));
        }
        if (header.isSymbolicLink() || header.isFIFO() || header.isBlockDevice() || header.isCharacterDevice()) {
            return null;
        }
        if (length.isPresent() && major.equals("0")) {
            return new TarContent(archive.source, length.get(), records.sparseMap(), size, data);
        }
        boolean sparse =
                header.isOldGNUSparse() || records.get("SCHILY.filetype").equals(Optional.of("sparse"));
        return major.equals("0") && !sparse
                ? new TarContent(archive.source, size, List.of(0L, size), size, data)
                : UNKNOWN_SPARSE_FORM;
    }

    /** The form 1.0 puts lines of numbers before the data: how many runs there are, then each offset and size. */
    private TarContent withLeadingMap(String name, long length, long end) throws IOException {
        List<Long> numbers = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        long start = position;
        while (numbers.isEmpty() || numbers.size() <= 2 * numbers.get(0)) {
            Limits.check(archive.source, "the size of a map of holes", position - start, Limits.BLOCK_BYTES);
            for (byte each : nextBytes(BLOCK_BYTES)) {
                if (each != '\n') {
                    line.append((char) each);
                } else if (numbers.isEmpty() || numbers.size() <= 2 * numbers.get(0)) {
                    numbers.add(Long.valueOf(line.toString()));
                    line.setLength(0);
                }
            }
        }
        return new TarContent(
                archive.source, length, numbers.subList(1, numbers.size()), end - position, skip(name, end - position));
    }

    private Archive.Content oldSparse(String name, TarArchiveEntry header, long size, long length) throws IOException {
        List<TarArchiveStructSparse> runs = new ArrayList<>(header.getSparseHeaders());
        long start = position;
        for (boolean more = header.isExtended(); more; ) {
            Limits.check(archive.source, "the size of a map of holes", position - start, Limits.BLOCK_BYTES);
            TarArchiveSparseEntry extension = new TarArchiveSparseEntry(nextBytes(BLOCK_BYTES));
            runs.addAll(extension.getSparseHeaders());
            more = extension.isExtended();
        }
        Stream<Long> map = runs.stream().flatMap(run -> Stream.of(run.getOffset(), run.getNumbytes()));
        return new TarContent(archive.source, length, map.toList(), size, skip(name, size));
    }

    private byte[] nextBytes(long size) throws IOException {
        Limits.check(archive.source, "a header", size, Limits.BLOCK_BYTES);
        byte[] bytes = IOUtils.toByteArray(in, (int) size);
        pad(size);
        return bytes;
    }

    /** Moves past some data and its padding, and returns where it starts. */
    private long skip(String name, long size) throws IOException {
        if (size < 0) {
            throw new IOException("a member's size is negative");
        }
        long start = position;
        passing.pass(name, start, size);
        pad(size);
        return start;
    }

    private void pad(long size) throws IOException {
        in.skipNBytes(-size & (BLOCK_BYTES - 1));
        position += size + (-size & (BLOCK_BYTES - 1));
    }

    private static boolean isZero(byte[] bytes) {
        return Arrays.equals(bytes, new byte[bytes.length]);
    }

    private static String decoded(String bytes) {
        return MemberNames.decode(bytes.getBytes(StandardCharsets.ISO_8859_1));
    }
}
