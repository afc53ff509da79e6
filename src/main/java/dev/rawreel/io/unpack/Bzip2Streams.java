package dev.rawreel.io.unpack;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Streams of one bzip2 block each, as a rule. The format has no index, so they are found by their labels. */
final class Bzip2Streams implements Streams {
    /** A little under the largest block, since bzip2's first step can make data longer. */
    private static final int PLAIN_BYTES = 890_000;

    /** What the levels 1 to 4 make of no input. */
    private static final EmptyStreams LABELS = new EmptyStreams(
            "425a683117724538509000000000",
            "425a683217724538509000000000",
            "425a683317724538509000000000",
            "425a683417724538509000000000");

    @Override
    public int plainBytes() {
        return PLAIN_BYTES;
    }

    @Override
    public long memoryBytes() {
        return 32L << 20;
    }

    @Override
    public byte[] encode(byte[] plain, int number) throws IOException {
        ByteArrayOutputStream coded = LABELS.labelled(number);
        try (OutputStream out = new BZip2CompressorOutputStream(coded)) {
            out.write(plain);
        }
        return coded.toByteArray();
    }

    @Override
    public InputStream decode(InputStream packed) throws IOException {
        return new BZip2CompressorInputStream(packed);
    }

    @Override
    public String labelStart() {
        return "BZh";
    }

    @Override
    public int labelBytes() {
        return LABELS.labelBytes();
    }

    @Override
    public long labelValue(ByteBuffer bytes) {
        return LABELS.value(bytes);
    }
}
