package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;

/** The decoders of the xz library, which set their whole dictionary aside on the heap before they start. */
final class XzStreams {
    /** Twice what the largest xz preset needs. */
    private static final int MEMORY_KIB = 130 * 1024;

    private static final int ZIP_HEADER_BYTES = 9;
    private static final int PROPERTIES_BYTES = 5;

    private XzStreams() {}

    /** Reads one stream, and no byte after it. */
    static InputStream xz(InputStream packed) throws IOException {
        return new FilterInputStream(new SingleXZInputStream(packed, MEMORY_KIB)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    return in.read(into, offset, length);
                } catch (MemoryLimitException e) {
                    throw tooLarge(e.getMemoryNeeded());
                } catch (UnsupportedOptionsException e) {
                    throw new UnsupportedPacking(String.valueOf(e.getMessage()));
                }
            }
        };
    }

    /** Zip puts a version, the size of the properties and those before raw LZMA (APPNOTE 5.8.8). */
    static InputStream lzmaOfZip(InputStream packed, long size, boolean hasEndMarker) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(packed));
        byte[] bytes = new byte[ZIP_HEADER_BYTES];
        in.readFully(bytes);
        ByteBuffer header = Buffers.wrap(bytes);
        if (header.getChar(2) != PROPERTIES_BYTES) {
            throw new IOException("its LZMA header is wrong");
        }
        // No match reaches back further than the data is long.
        long dictionary = Math.min(Integer.toUnsignedLong(header.getInt(5)), size);
        if (dictionary / 1024 > MEMORY_KIB) {
            throw tooLarge(dictionary / 1024);
        }
        return new LZMAInputStream(in, hasEndMarker ? -1 : size, header.get(4), (int) dictionary);
    }

    private static UnsupportedPacking tooLarge(long neededKib) {
        return new UnsupportedPacking("its dictionary needs " + neededKib / 1024 + " MiB of memory, past the limit of "
                + MEMORY_KIB / 1024 + " MiB");
    }
}
