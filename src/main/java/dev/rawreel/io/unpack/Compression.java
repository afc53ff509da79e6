package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tukaani.xz.XZ;

/** The compressors for whole files. Inputs are told by their content and outputs by their names. */
public enum Compression {
    GZIP(".gz", "\u001F\u008B\b"),
    BZIP2(".bz2", "BZh"),
    XZ(".xz", "\u00FD7zXZ\0"),
    ZSTD(".zst", "(\u00B5/\u00FD");

    /** What follows a byte from 0x50 to 0x5F in a skippable frame, such as pzstd starts its files with. */
    private static final String ZSTD_SKIPPABLE_FRAME = "*M\u0018";

    private final String suffix;
    private final String magic;

    Compression(String suffix, String magic) {
        this.suffix = suffix;
        this.magic = magic;
    }

    /** The suffix of a file's name, with its dot. */
    public String suffix() {
        return suffix;
    }

    public static Optional<Compression> ofName(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return Stream.of(values()).filter(each -> name.endsWith(each.suffix)).findFirst();
    }

    /** The compressor of a suffix without its dot. */
    public static Compression named(String suffix) {
        return ofName("." + suffix)
                .orElseThrow(() -> new IllegalArgumentException("'" + suffix + "' is none of gz, bz2, xz and zst"));
    }

    /** A file's name without a compressor's suffix. */
    public static String plainName(String fileName) {
        return fileName.substring(
                0,
                fileName.length()
                        - ofName(fileName).map(Compression::suffix).orElse("").length());
    }

    public static Optional<Compression> ofContent(ByteBuffer head) {
        return Stream.of(values())
                .filter(each -> head.limit() >= each.magic.length() && each.mayStartWith(head))
                .findFirst();
    }

    /** Whether a stream starts with these bytes, which may end before its magic number does. */
    boolean mayStartWith(ByteBuffer head) {
        return Buffers.startsWith(head, magic.substring(0, Math.min(magic.length(), head.limit())))
                || (this == ZSTD && Buffers.matches(head, 1, ZSTD_SKIPPABLE_FRAME) && head.get(0) >> 4 == 5);
    }

    /** Closing the result finishes the compressed data and leaves {@code out} open. The bytes do not depend on the threads. */
    public OutputStream compress(OutputStream out, int threads) throws IOException {
        try {
            return new StreamsOutput(streams(), out, threads);
        } catch (LinkageError e) {
            throw missingLibrary(e);
        }
    }

    /** Only this loads the libraries, which plain files never need. */
    Streams streams() {
        return switch (this) {
            case GZIP -> new GzipStreams();
            case BZIP2 -> new Bzip2Streams();
            case XZ -> new XzStreams();
            case ZSTD -> new ZstdStreams();
        };
    }

    /** The libraries are optional, so their absence must come out as an ordinary failure. */
    static IOException missingLibrary(LinkageError cause) {
        return new IOException(
                "compressed files need org.apache.commons:commons-compress with org.tukaani:xz for .xz and com.github.luben:zstd-jni for .zst;"
                        + " on the module path, also add requires org.apache.commons.compress, org.tukaani.xz and com.github.luben.zstd_jni to your module ("
                        + cause + ")",
                cause);
    }
}
