package dev.rawreel.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The files inside a zip or tar. A member's name is only ever compared and shown, never used as a path. */
final class Archive {

    private Archive() {}

    /** One file of an archive. */
    interface Member {
        String name();

        InputStream stream() throws IOException;

        /** The member's bytes under a name for messages. Closing the result is enough to close the archive. */
        ByteSource extract(String shownName, Spool spool) throws IOException;
    }

    static List<Member> zipMembers(ByteSource source) throws IOException {
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SourceChannel(source))
                .get();
        List<Member> members = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory() && !entry.isUnixSymlink()) {
                members.add(new ZipMember(source, zip, entry));
            }
        }
        return members;
    }

    static List<Member> tarMembers(ByteSource source) throws IOException {
        TarFile tar = new TarFile(new SourceChannel(source));
        List<Member> members = new ArrayList<>();
        for (TarArchiveEntry entry : tar.getEntries()) {
            if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                members.add(new TarMember(source, tar, entry));
            }
        }
        return members;
    }

    private record ZipMember(ByteSource archive, ZipFile zip, ZipArchiveEntry entry) implements Member {
        @Override
        public String name() {
            return entry.getName();
        }

        @Override
        public InputStream stream() throws IOException {
            return zip.getInputStream(entry);
        }

        @Override
        public ByteSource extract(String shownName, Spool spool) throws IOException {
            try (CheckedInputStream in = new CheckedInputStream(stream(), new CRC32())) {
                ByteSource extracted = spool.fill(shownName, in);
                // The library does not check this itself.
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    extracted.close();
                    throw new IOException("the checksum of " + name() + " is wrong");
                }
                archive.close();
                return extracted;
            }
        }
    }

    private record TarMember(ByteSource archive, TarFile tar, TarArchiveEntry entry) implements Member {
        @Override
        public String name() {
            return entry.getName().replaceFirst("^\\./", "");
        }

        @Override
        public InputStream stream() throws IOException {
            return tar.getInputStream(entry);
        }

        @Override
        public ByteSource extract(String shownName, Spool spool) throws IOException {
            if (!entry.isSparse()) {
                return new SourceView(archive, shownName, null, entry.getDataOffset(), entry.getSize());
            }
            ByteSource extracted = spool.fill(shownName, stream());
            archive.close();
            return extracted;
        }
    }
}
