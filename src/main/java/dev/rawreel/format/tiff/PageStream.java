package dev.rawreel.format.tiff;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * Shows the TIFF library a file as if it had only one of its pages. The library reads every directory before it gives
 * any, so this is what keeps time and memory for a page independent of the page count.
 */
final class PageStream extends ImageInputStreamImpl {

    private final ByteSource source;
    private final Map<Long, byte[]> overlays = new HashMap<>();

    /** Shows the page whose directory starts at one offset, and has its link to the next at the other. */
    PageStream(ByteSource source, TiffHeader header, long directory, long link) {
        this.source = source;
        overlays.put(0L, header.toBytes(directory));
        overlays.put(link, new byte[header.offsetBytes()]);
    }

    /** Shows other bytes at a place. */
    void overlay(long position, byte[] bytes) {
        overlays.put(position, bytes);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        bitOffset = 0;
        int count = new SourceStream(source, streamPos).read(into, offset, length);
        overlays.forEach((start, bytes) -> {
            for (long at = Math.max(start, streamPos); at < Math.min(start + bytes.length, streamPos + count); at++) {
                into[offset + (int) (at - streamPos)] = bytes[(int) (at - start)];
            }
        });
        streamPos += Math.max(0, count);
        return count;
    }

    @Override
    public long length() {
        return source.length();
    }
}
