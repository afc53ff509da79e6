package dev.rawreel.unpack;

import dev.rawreel.io.BulkInputStream;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * Unpacks a file of independent blocks on several threads. It fails on anything else, and on what only looks like the
 * start of a block, so a failure means no more than that the file must be unpacked in the ordinary way.
 */
final class BlockInput extends BulkInputStream {

    /** Finds the blocks of one file. */
    interface Splitter {
        /** About what unpacking one block needs. */
        long memoryBytes();

        /** The unpacking of the next block, which may run on any thread. */
        Optional<Interruptible.Call<byte[]>> next() throws IOException;

        /** Is shown what each block has given, in order. */
        default void accept(byte[] plain) {}

        /** Checks what the file says of all its blocks together. */
        default void finish() throws IOException {}
    }

    private final Splitter splitter;
    private final Workers<byte[]> workers;
    private byte[] block = new byte[0];
    private int position;
    private boolean split;

    BlockInput(Splitter splitter, int threads) {
        this.splitter = splitter;
        workers = new Workers<>(threads, splitter.memoryBytes());
    }

    static void require(boolean asExpected) throws IOException {
        if (!asExpected) {
            throw new IOException("it is not made of independent blocks");
        }
    }

    /** All that a stream gives, which must not be more than so many bytes. */
    static byte[] drain(InputStream in, int most) throws IOException {
        try (in) {
            byte[] plain = in.readNBytes(most);
            require(in.read() < 0);
            return plain;
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (position == block.length) {
            while (!split && !workers.isFull()) {
                Optional<Interruptible.Call<byte[]>> next = splitter.next();
                next.ifPresent(workers::add);
                split = next.isEmpty();
            }
            if (workers.isEmpty()) {
                splitter.finish();
                return -1;
            }
            block = workers.take();
            position = 0;
            splitter.accept(block);
        }
        int count = Math.min(length, block.length - position);
        System.arraycopy(block, position, into, offset, count);
        position += count;
        return count;
    }

    @Override
    public void close() {
        workers.close();
    }
}
