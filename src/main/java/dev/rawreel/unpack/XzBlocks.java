package dev.rawreel.unpack;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Leb128;
import dev.rawreel.io.Limits;
import dev.rawreel.io.MemorySource;
import dev.rawreel.job.Interruptible;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * The blocks of an xz stream, which its index lists. The library codes each as a stream of its own, and this moves it
 * between that and the file's.
 */
final class XzBlocks {

    private static final int BLOCK_BYTES = 4 << 20;

    /** The tool's own blocks have 24 MiB. */
    private static final int MOST_BLOCK_BYTES = 32 << 20;

    /** The default of 6 takes 94 MB a thread and gains little on camera noise. */
    private static final int PRESET = 3;

    /** Of the header, and of the footer. */
    private static final int EDGE_BYTES = 12;

    private static final int FLAGS_AT = 6;

    private XzBlocks() {}

    /** A line of the index. Its size in the file leaves out the padding to four bytes. */
    private record Block(long size, long plainSize) {
        long paddedSize() {
            return (size + 3) & ~3L;
        }
    }

    static final class Writing implements BlockOutput.Coder {
        private final List<Block> blocks = new ArrayList<>();
        private byte[] header = new byte[0];

        @Override
        public int blockBytes() {
            return BLOCK_BYTES;
        }

        @Override
        public long memoryBytes() {
            return 16L * BLOCK_BYTES;
        }

        @Override
        public byte[] encode(byte[] plain, boolean last) throws IOException {
            ByteArrayOutputStream coded = new ByteArrayOutputStream(plain.length + 1024);
            try (OutputStream out =
                    new XZOutputStream(coded, new LZMA2Options(PRESET), BasicArrayCache.getInstance())) {
                out.write(plain);
            }
            return coded.toByteArray();
        }

        @Override
        public void append(byte[] plain, byte[] coded, OutputStream out) throws IOException {
            if (header.length == 0) {
                header = Arrays.copyOf(coded, EDGE_BYTES);
                out.write(header);
            }
            for (Block block : index(new MemorySource("a block", coded))) {
                out.write(coded, EDGE_BYTES, (int) block.paddedSize());
                blocks.add(block);
            }
        }

        @Override
        public void finish(OutputStream out) throws IOException {
            out.write(tail(header, blocks));
        }
    }

    static final class Reading implements BlockInput.Splitter {
        private final ByteSource file;
        private final byte[] header;
        private final Iterator<Block> blocks;
        private final long largest;
        private long position = EDGE_BYTES;

        Reading(ByteSource file) throws IOException {
            this.file = file;
            header = file.readBytes(0, EDGE_BYTES, "its header");
            List<Block> index = index(file);
            largest = index.stream()
                    .mapToLong(block -> Math.max(block.size, block.plainSize))
                    .max()
                    .orElse(0);
            BlockInput.require(index.size() > 1
                    && largest <= MOST_BLOCK_BYTES
                    && memoryBytes() < Runtime.getRuntime().maxMemory() / 4);
            blocks = index.iterator();
        }

        @Override
        public long memoryBytes() {
            return 6 * largest + 1;
        }

        @Override
        public Optional<Interruptible.Call<byte[]>> next() throws IOException {
            if (!blocks.hasNext()) {
                return Optional.empty();
            }
            Block block = blocks.next();
            byte[] tail = tail(header, List.of(block));
            ByteBuffer alone = ByteBuffer.allocate(EDGE_BYTES + (int) block.paddedSize() + tail.length)
                    .put(header);
            file.read(position, Buffers.next(alone, (int) block.paddedSize()));
            position += block.paddedSize();
            alone.put(tail);
            return Optional.of(() ->
                    BlockInput.drain(XzStreams.xz(new ByteArrayInputStream(alone.array())), (int) block.plainSize));
        }
    }

    /** The blocks of a file that is one stream and no more. */
    private static List<Block> index(ByteSource file) throws IOException {
        long footerAt = file.length() - EDGE_BYTES;
        BlockInput.require(footerAt >= EDGE_BYTES);
        long indexBytes = 4
                * (1
                        + Integer.toUnsignedLong(
                                file.read(footerAt, EDGE_BYTES, "its footer").getInt(4)));
        BlockInput.require(indexBytes <= Math.min(footerAt - EDGE_BYTES, Limits.BLOCK_BYTES / 2));
        byte[] tail = file.readBytes(footerAt - indexBytes, (int) indexBytes + EDGE_BYTES, "its index");
        InputStream numbers = new ByteArrayInputStream(tail, 1, tail.length);
        List<Block> blocks = new ArrayList<>();
        for (long left = Leb128.read(numbers, indexBytes); left > 0; left--) {
            blocks.add(new Block(Leb128.read(numbers, footerAt), Leb128.read(numbers, Long.MAX_VALUE)));
        }
        BlockInput.require(Arrays.equals(tail, tail(file.readBytes(0, EDGE_BYTES, "its header"), blocks))
                && blocks.stream().mapToLong(Block::paddedSize).sum() == footerAt - indexBytes - EDGE_BYTES);
        return blocks;
    }

    /** The index and the footer of a stream. */
    private static byte[] tail(byte[] header, List<Block> blocks) throws IOException {
        ByteArrayOutputStream numbers = new ByteArrayOutputStream();
        Leb128.write(numbers, blocks.size());
        for (Block block : blocks) {
            Leb128.write(numbers, block.size);
            Leb128.write(numbers, block.plainSize);
        }
        ByteBuffer tail =
                Buffers.allocate(numbers.size() + 2 * EDGE_BYTES).put((byte) 0).put(numbers.toByteArray());
        int indexBytes = (tail.position() + 3) & ~3;
        tail.position(indexBytes).putInt(checksum(tail.slice(0, indexBytes)));
        ByteBuffer footer = Buffers.allocate(6).putInt(indexBytes / 4).put(header, FLAGS_AT, 2);
        tail.putInt(checksum(footer.flip())).put(footer.flip()).put((byte) 'Y').put((byte) 'Z');
        return Buffers.toArray(tail.flip());
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }
}
