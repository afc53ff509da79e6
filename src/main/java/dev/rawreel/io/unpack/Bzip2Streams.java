package dev.rawreel.io.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Streams of one bzip2 block each, as a rule. The format has no index, so they are found by their labels. */
final class Bzip2Streams extends SpelledStreams {
    /** A little under the largest block, since bzip2's first step can make data longer. */
    private static final int PLAIN_BYTES = 890_000;

    /** The digits are what the levels 1 to 4 make of no input. */
    Bzip2Streams() {
        super(
                PLAIN_BYTES,
                32L << 20,
                "BZh",
                "425a683117724538509000000000",
                "425a683217724538509000000000",
                "425a683317724538509000000000",
                "425a683417724538509000000000");
    }

    @Override
    OutputStream encoder(OutputStream out) throws IOException {
        return new BZip2CompressorOutputStream(out);
    }

    @Override
    InputStream decode(InputStream packed) throws IOException {
        return new BZip2CompressorInputStream(packed);
    }
}
