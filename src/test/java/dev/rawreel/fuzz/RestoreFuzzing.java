package dev.rawreel.fuzz;

import dev.rawreel.convert.restore.FrameObserver;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Catalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Wraps any bytes as the body of a restore file, since a fuzzer would never get past the checksum and the deflater. */
public final class RestoreFuzzing {

    private static final Path PAIR = Catalog.FIXTURES.resolve("restore/p10-normalized.cine");
    private static final int HEADER_BYTES = 18;

    private RestoreFuzzing() {}

    /** The body of the restore file in the fixtures. */
    public static byte[] soundBody() throws IOException {
        return bodyOf(Files.readAllBytes(Path.of(PAIR + ".restore")));
    }

    public static byte[] seal(int version, byte[] body) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(new Bytes().text(0, "RAWREEL-RESTORE").u16(16, version).toArray());
        try (OutputStream out = new DeflaterOutputStream(file)) {
            out.write(body);
        }
        Sha256 hash = new Sha256();
        hash.write(file.toByteArray());
        file.write(Bytes.hex(hash.finish()));
        return file.toByteArray();
    }

    /** The body of a restore file of version 2 for the same converted file. */
    public static byte[] soundBodyOfVersion2() throws IOException {
        return bodyOf(Files.readAllBytes(Catalog.FIXTURES.resolve("restore/v2/p10.cine.restore")));
    }

    public static byte[] bodyOf(byte[] file) throws IOException {
        return new InflaterInputStream(new ByteArrayInputStream(file, HEADER_BYTES, file.length - HEADER_BYTES))
                .readAllBytes();
    }

    /** Tries the bytes as each version. */
    public static void rebuild(byte[] body) throws IOException {
        List<ByteSource> converted = List.of(new MemorySource("converted", Files.readAllBytes(PAIR)));
        for (int version : List.of(1, 2)) {
            FuzzTargets.attempt(() -> {
                try (RestoreReader reader = new RestoreReader(new MemorySource("restore", seal(version, body)))) {
                    reader.checkFrames(DiskFile.of(PAIR));
                    reader.rebuild(converted, FrameObserver.NONE, index -> bytes -> {}, Job.INLINE);
                    return reader.contents();
                }
            });
        }
    }
}
