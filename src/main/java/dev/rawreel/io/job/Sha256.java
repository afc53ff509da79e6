package dev.rawreel.io.job;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A running SHA-256, which is also a sink. */
public final class Sha256 implements ByteSink {

    public static final int BYTES = 32;

    private final MessageDigest digest;
    private long length;

    public Sha256() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** The hash of the first {@code length} bytes of a source, in hexadecimal. */
    public static String of(ByteSource source, long length, Job job) throws IOException {
        Sha256 hash = new Sha256();
        job.copy("hashing", source, length, hash);
        return hash.finish();
    }

    public static String of(byte[] bytes) {
        Sha256 hash = new Sha256();
        hash.write(ByteBuffer.wrap(bytes));
        return hash.finish();
    }

    /** That of a file as it is stored, without unpacking it. */
    public static Fingerprint fingerprint(StoredFile file, Job job) throws IOException {
        try (ByteSource source = file.open()) {
            return fingerprint(source, job);
        }
    }

    public static Fingerprint fingerprint(ByteSource source, Job job) throws IOException {
        return new Fingerprint(source.length(), of(source, source.length(), job));
    }

    /** Reads nothing if the length already differs. */
    public static boolean matches(ByteSource source, Fingerprint expected, Job job) throws IOException {
        return source.length() == expected.length() && fingerprint(source, job).equals(expected);
    }

    @Override
    public void write(ByteBuffer bytes) {
        digest.update(bytes.slice(0, bytes.limit()));
        length += bytes.limit();
    }

    /** How many bytes have been written. */
    public long length() {
        return length;
    }

    /** The hash in hexadecimal. Call it once. */
    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The length and the hash, in place of {@link #finish}. */
    public Fingerprint fingerprint() {
        return new Fingerprint(length, finish());
    }
}
