package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.SourceStream;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One stream of a compressed file, and what follows it.
 *
 * @param plain empty if it is damaged, or larger than those that we write
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record UnpackedStream(byte[] plain, Next next) {
    /** What follows a stream. */
    enum Next {
        NOTHING,
        LABEL,
        OTHER_DATA,
        DAMAGE,

        /** As many bytes as the mark that ends a file, but other ones. */
        DAMAGED_END
    }

    static UnpackedStream at(ByteSource file, long start, Compression compression) throws InputException {
        Streams streams = compression.streams();
        InputStream in = JoinedStreams.buffered(new SourceStream(file, start));
        byte[] plain = new byte[0];
        boolean onlyEndMark = false;
        try {
            plain = read(in, streams);
            if (plain.length > streams.plainBytes) {
                return new UnpackedStream(new byte[0], Next.OTHER_DATA);
            }
            ByteBuffer ahead = JoinedStreams.peek(in, StreamTable.LONGEST_LABEL);
            if (streams.labelValue(ahead) > 0) {
                return new UnpackedStream(plain, Next.LABEL);
            }
            onlyEndMark = ahead.limit() > 0 && ahead.limit() == streams.end(new int[1], 0).length;
            try (InputStream rest = new JoinedStreams(compression, in)) {
                return new UnpackedStream(plain, rest.read() < 0 ? Next.NOTHING : Next.OTHER_DATA);
            }
        } catch (InputException | IllegalStateException e) {
            // A file that cannot be read, or has been closed, is not therefore damaged.
            throw e;
        } catch (IOException | RuntimeException e) {
            return new UnpackedStream(plain, onlyEndMark ? Next.DAMAGED_END : Next.DAMAGE);
        }
    }

    /** Asking for a byte more than a stream of ours has takes the decoder past the checksum. */
    private static byte[] read(InputStream packed, Streams streams) throws IOException {
        try (InputStream in = streams.decode(packed)) {
            byte[] plain = new byte[streams.plainBytes];
            int count = in.readNBytes(plain, 0, plain.length);
            return count == plain.length && in.read() < 0
                    ? plain
                    : Arrays.copyOf(plain, count == plain.length ? count + 1 : count);
        }
    }
}
