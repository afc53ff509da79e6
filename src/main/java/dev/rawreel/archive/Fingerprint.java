package dev.rawreel.archive;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Job;
import dev.rawreel.io.Sha256;
import java.io.IOException;

/** A file's length and its SHA-256 in hexadecimal. For a compressed file, both are of what it unpacks to. */
public record Fingerprint(long length, String sha256) {

    public static Fingerprint of(ByteSource source, Job job) throws IOException {
        return new Fingerprint(source.length(), Sha256.of(source, source.length(), job));
    }
}
