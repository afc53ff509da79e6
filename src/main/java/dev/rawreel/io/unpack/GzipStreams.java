package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.stream.LongStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Gzip members in the form BGZF, where each gives its own size. The label is the field for a time. */
final class GzipStreams extends Streams {
    /** Even noise of this size stays within the 64 KiB that a member may have. */
    private static final int PLAIN_BYTES = 0xFF00;

    private static final String START = "\u001F\u008B\b\4";
    private static final int TIME_AT = 4;
    private static final int EXTRA_AT = 10;
    private static final String EXTRA = "\6\0BC\2\0";
    private static final int SIZE_AT = 16;
    private static final int HEADER_BYTES = 18;

    /** The empty member that ends a BGZF file. */
    private static final String END = "1f8b08040000000000ff0600424302001b0003000000000000000000";

    GzipStreams() {
        super(PLAIN_BYTES, 1 << 20, START, 0);
    }

    @Override
    byte[] encode(byte[] plain, int number) throws IOException {
        GzipParameters parameters = new GzipParameters();
        parameters.setExtraField(new ExtraField().addSubField("BC", new byte[Short.BYTES]));
        parameters.setBufferSize(PLAIN_BYTES);
        ByteArrayOutputStream coded = new ByteArrayOutputStream(PLAIN_BYTES);
        try (OutputStream out = new GzipCompressorOutputStream(coded, parameters)) {
            out.write(plain);
        }
        return Buffers.wrap(coded.toByteArray())
                .putInt(TIME_AT, number * CHECK_FACTOR)
                .putChar(SIZE_AT, (char) (coded.size() - 1))
                .array();
    }

    @Override
    byte[] end(int[] sizes, int lastPlainBytes) {
        return HexFormat.of().parseHex(END);
    }

    @Override
    InputStream decode(InputStream packed) throws IOException {
        return GzipCompressorInputStream.builder().setInputStream(packed).get();
    }

    @Override
    long labelValue(ByteBuffer bytes) {
        return Buffers.startsWith(bytes, START) && Buffers.matches(bytes, EXTRA_AT, EXTRA)
                ? Integer.toUnsignedLong(bytes.getInt(TIME_AT))
                : -1;
    }

    @Override
    long[] listed(ByteSource file) throws IOException {
        LongStream.Builder starts = LongStream.builder();
        long end = file.length() - END.length() / 2;
        long position = 0;
        for (long value = 0; position < end; value += CHECK_FACTOR) {
            ByteBuffer header = file.read(position, HEADER_BYTES, "a member");
            if (labelValue(header) != value) {
                break;
            }
            starts.add(position);
            position += header.getChar(SIZE_AT) + 1;
        }
        return position == end ? starts.build().toArray() : new long[0];
    }
}
