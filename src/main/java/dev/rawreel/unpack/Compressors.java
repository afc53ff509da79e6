package dev.rawreel.unpack;

import dev.rawreel.io.ByteSource;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** The calls into Commons Compress, apart from {@link Compression} so that plain files never load that library. */
final class Compressors {

    private static final int BUFFER_BYTES = 64 * 1024;

    /** Zstandard cuts the data into jobs the same way for one worker as for many. Small ones keep memory low. */
    private static final int ZSTD_JOB_BYTES = 2 << 20;

    private Compressors() {}

    static OutputStream compress(Compression compression, OutputStream out, int threads) throws IOException {
        OutputStream buffered = new BufferedOutputStream(CloseShieldOutputStream.wrap(out), BUFFER_BYTES);
        return switch (compression) {
            case GZIP -> new BlockOutput(GzipBlocks.coder(), buffered, threads);
            case BZIP2 -> new BlockOutput(new Bzip2Blocks.Writing(), buffered, threads);
            case XZ -> new BlockOutput(new XzBlocks.Writing(), buffered, threads);
            case ZSTD ->
                ZstdCompressorOutputStream.builder()
                        .setOutputStream(buffered)
                        .setChecksum(true)
                        .setWorkers(threads)
                        .setJobSize(ZSTD_JOB_BYTES)
                        .get();
        };
    }

    /** Unpacks one compressed stream, and leaves {@code packed}, which must support marks, just after it. */
    static InputStream decompressOne(Compression compression, InputStream packed) throws IOException {
        return switch (compression) {
            case GZIP ->
                GzipCompressorInputStream.builder().setInputStream(packed).get();
            case BZIP2 -> new BZip2CompressorInputStream(packed);
            case XZ -> XzStreams.xz(packed);
            case ZSTD -> ZstdFrame.decode(packed);
        };
    }

    /** Unpacks a whole file on several threads, or fails; see {@link BlockInput}. */
    static InputStream decompressBlocks(Compression compression, ByteSource packed, int threads) throws IOException {
        return new BlockInput(
                switch (compression) {
                    case GZIP -> GzipBlocks.splitter(packed);
                    case BZIP2 -> new Bzip2Blocks.Reading(packed);
                    case XZ -> new XzBlocks.Reading(packed);
                    case ZSTD -> throw new IOException("Zstandard unpacks about as fast as the result can be stored");
                },
                threads);
    }
}
