package dev.rawreel.io.unpack;

import dev.rawreel.io.job.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;

/** Compresses streams of a fixed plain size on several threads, so the bytes do not depend on how many. */
final class StreamsOutput extends OutputStream {
    private final Streams streams;
    private final OutputStream out;
    private final Workers<byte[]> workers;
    private final IntStream.Builder sizes = IntStream.builder();

    /** It grows as it is filled, since a series may have thousands of files that are far smaller than a stream. */
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();

    private int count;
    private boolean closed;

    StreamsOutput(Streams streams, OutputStream out, int threads) {
        this.streams = streams;
        this.out = out;
        workers = new Workers<>(threads, streams.memoryBytes);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (waiting.size() == streams.plainBytes) {
                submit();
            }
            int part = Math.min(length - done, streams.plainBytes - waiting.size());
            waiting.write(bytes, offset + done, part);
            done += part;
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (workers) {
            int lastPlainBytes = waiting.size();
            submit();
            while (!workers.isEmpty()) {
                append();
            }
            out.write(streams.end(sizes.build().toArray(), lastPlainBytes));
        }
    }

    private void submit() throws IOException {
        if (workers.isFull()) {
            append();
        }
        byte[] plain = waiting.toByteArray();
        int number = count++;
        workers.add(() -> streams.encode(plain, number));
        waiting.reset();
    }

    private void append() throws IOException {
        byte[] coded = workers.take();
        sizes.add(coded.length);
        out.write(coded);
    }
}
