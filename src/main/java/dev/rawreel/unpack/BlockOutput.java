package dev.rawreel.unpack;

import dev.rawreel.job.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Compresses blocks of a fixed size on several threads, so the bytes do not depend on how many. The blocks are joined
 * into one stream, since many programs stop without a word at the end of a file's first.
 */
final class BlockOutput extends OutputStream {

    /** How one stream of a compressor is made of blocks. */
    interface Coder {
        int blockBytes();

        /** About what one call of {@link #encode} needs. */
        long memoryBytes();

        /** Called on several threads at once. A block is empty only if the stream is. */
        byte[] encode(byte[] plain, boolean last) throws IOException;

        /** Called for each block in order. */
        void append(byte[] plain, byte[] coded, OutputStream out) throws IOException;

        void finish(OutputStream out) throws IOException;
    }

    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared or shared.
    private record Block(byte[] plain, byte[] coded) {}

    private final Coder coder;
    private final OutputStream out;
    private final Workers<Block> workers;
    private byte[] block = new byte[0];
    private int filled;
    private boolean closed;

    BlockOutput(Coder coder, OutputStream out, int threads) {
        this.coder = coder;
        this.out = out;
        workers = new Workers<>(threads, coder.memoryBytes());
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (filled == coder.blockBytes()) {
                submit(false);
            }
            int count = Math.min(length - done, coder.blockBytes() - filled);
            if (block.length < filled + count) {
                // A series may have thousands of files that are far smaller than a block.
                block = Arrays.copyOf(block, Math.min(coder.blockBytes(), 4 * (filled + count)));
            }
            System.arraycopy(bytes, offset + done, block, filled, count);
            filled += count;
            done += count;
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out;
                workers) {
            submit(true);
            while (!workers.isEmpty()) {
                append();
            }
            coder.finish(out);
        }
    }

    private void submit(boolean last) throws IOException {
        if (workers.isFull()) {
            append();
        }
        byte[] plain = filled == block.length ? block : Arrays.copyOf(block, filled);
        workers.add(() -> new Block(plain, coder.encode(plain, last)));
        block = new byte[last ? 0 : coder.blockBytes()];
        filled = 0;
    }

    private void append() throws IOException {
        Block done = workers.take();
        coder.append(done.plain, done.coded, out);
    }
}
