package dev.rawreel.format.tiff;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import java.io.IOException;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * Shows the TIFF library a file as if it had only one of its pages. The library reads every directory before it gives
 * any, so this is what keeps time and memory for a page independent of the page count.
 */
final class PageStream extends ImageInputStreamImpl {

    private final ByteSource source;
    private final byte[] header;
    private final long link;
    private final int linkBytes;

    /** Shows the page whose directory starts at one offset, and has its link to the next at the other. */
    PageStream(ByteSource source, TiffHeader header, long directory, long link) {
        this.source = source;
        this.header = header.toBytes(directory);
        this.link = link;
        this.linkBytes = header.offsetBytes();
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
        for (long at = streamPos; at < Math.min(header.length, streamPos + count); at++) {
            into[offset + (int) (at - streamPos)] = header[(int) at];
        }
        for (long at = Math.max(link, streamPos); at < Math.min(link + linkBytes, streamPos + count); at++) {
            into[offset + (int) (at - streamPos)] = 0;
        }
        streamPos += Math.max(0, count);
        return count;
    }

    @Override
    public long length() {
        return source.length();
    }
}
