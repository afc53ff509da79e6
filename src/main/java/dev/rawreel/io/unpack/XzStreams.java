package dev.rawreel.io.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.SourceStream;
import dev.rawreel.io.text.Failures;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;
import org.tukaani.xz.XZOutputStream;

/** Streams of one xz block each, which their indexes list. The library's decoders set a whole dictionary aside before they start. */
final class XzStreams extends SpelledStreams {
    private static final int PLAIN_BYTES = 1 << 20;

    /** The default of 6 is several times slower, and gains little on camera noise. */
    private static final int PRESET = 3;

    /** The size of a stream's header, and of its footer. */
    private static final int FRAMING_BYTES = 12;

    private static final int WORD_BYTES = 4;

    /** Twice what the largest xz preset needs. */
    private static final int MEMORY_KIB = 130 * 1024;

    private static final int ZIP_HEADER_BYTES = 9;
    private static final int PROPERTIES_BYTES = 5;

    /** The digits are no input with no check, CRC-32, CRC-64 and SHA-256. */
    XzStreams() {
        super(
                PLAIN_BYTES,
                16L * PLAIN_BYTES,
                "\u00FD7zXZ\0",
                "fd377a585a000000ff12d941000000001cdf442106729e7a010000000000595a",
                "fd377a585a0000016922de36000000001cdf44219042990d010000000001595a",
                "fd377a585a000004e6d6b446000000001cdf44211fb6f37d010000000004595a",
                "fd377a585a00000ae1fb0ca1000000001cdf4421189b4b9a01000000000a595a");
    }

    @Override
    OutputStream encoder(OutputStream out) throws IOException {
        LZMA2Options options = new LZMA2Options(PRESET);
        options.setDictSize(PLAIN_BYTES);
        return new XZOutputStream(out, options, BasicArrayCache.getInstance());
    }

    /** A stream's footer leads to its index, and that to its start. Only sound ones lead all the way to the file's start. */
    @Override
    long[] listed(ByteSource file) {
        Deque<Long> starts = new ArrayDeque<>();
        try {
            for (long end = file.length(); end != -labelBytes; end = starts.getFirst() - labelBytes) {
                ByteBuffer footer = file.read(end - FRAMING_BYTES, FRAMING_BYTES, "a footer");
                if (!Buffers.matches(footer, FRAMING_BYTES - 2, "YZ")) {
                    return new long[0];
                }
                long index = end - FRAMING_BYTES - WORD_BYTES * (footer.getChar(WORD_BYTES) + 1L);
                // After a zero and the number of blocks stands the size of our only one, without its padding.
                long block = Leb128.read(new SourceStream(file, index + 2), file.length());
                starts.push(index - block - (-block & (WORD_BYTES - 1)) - FRAMING_BYTES);
            }
        } catch (IOException ledAstray) {
            return new long[0];
        }
        return starts.stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    InputStream decode(InputStream packed) throws IOException {
        return new ProxyInputStream(new SingleXZInputStream(packed, MEMORY_KIB, BasicArrayCache.getInstance())) {
            @Override
            protected void handleIOException(IOException e) throws IOException {
                if (e instanceof MemoryLimitException limit) {
                    throw tooLarge(limit.getMemoryNeeded());
                }
                throw e instanceof UnsupportedOptionsException ? new UnsupportedPacking(Failures.describe(e)) : e;
            }
        };
    }

    /** Zip puts a version, the size of the properties and those before raw LZMA (APPNOTE 5.8.8). */
    static InputStream lzmaOfZip(InputStream packed, long size, int flags) throws IOException {
        ByteBuffer header = Buffers.wrap(IOUtils.toByteArray(packed, ZIP_HEADER_BYTES));
        if (header.getChar(2) != PROPERTIES_BYTES) {
            throw new IOException("its LZMA header is wrong");
        }
        // No match reaches back further than the data is long.
        long dictionary = Math.min(Integer.toUnsignedLong(header.getInt(5)), size);
        if (dictionary / 1024 > MEMORY_KIB) {
            throw tooLarge(dictionary / 1024);
        }
        boolean hasEndMarker = (flags & 2) != 0;
        return new LZMAInputStream(
                new BufferedInputStream(packed), hasEndMarker ? -1 : size, header.get(4), (int) dictionary);
    }

    private static UnsupportedPacking tooLarge(long neededKib) {
        return new UnsupportedPacking("its dictionary needs " + neededKib / 1024 + " MiB of memory, past the limit of "
                + MEMORY_KIB / 1024 + " MiB");
    }
}
