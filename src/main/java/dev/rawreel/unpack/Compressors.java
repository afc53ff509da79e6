package dev.rawreel.unpack;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** The calls into Commons Compress, apart from {@link Compression} so that plain files never load that library. */
final class Compressors {

    private static final int BUFFER_BYTES = 64 * 1024;

    /** The default of 6 takes 94 MB and gains little on camera noise. */
    private static final int XZ_PRESET = 3;

    /** Zstandard cuts the data into jobs the same way for one worker as for many. Small ones keep memory low. */
    private static final int ZSTD_JOB_BYTES = 2 << 20;

    private Compressors() {}

    static OutputStream compress(Compression compression, OutputStream out, int threads) throws IOException {
        OutputStream buffered = new BufferedOutputStream(CloseShieldOutputStream.wrap(out), BUFFER_BYTES);
        return switch (compression) {
            case GZIP -> {
                GzipParameters parameters = new GzipParameters();
                parameters.setBufferSize(BUFFER_BYTES);
                yield new GzipCompressorOutputStream(buffered, parameters);
            }
            case BZIP2 -> new BZip2CompressorOutputStream(buffered);
            case XZ ->
                XZCompressorOutputStream.builder()
                        .setOutputStream(buffered)
                        .setLzma2Options(Xz.options())
                        .get();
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

    /** Loads the xz library only when it is used. */
    private static final class Xz {
        static org.tukaani.xz.LZMA2Options options() throws IOException {
            return new org.tukaani.xz.LZMA2Options(XZ_PRESET);
        }
    }
}
