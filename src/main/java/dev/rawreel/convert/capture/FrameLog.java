package dev.rawreel.convert.capture;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.convert.Pump;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file that grows by a record at a time, and the frames that it holds so far. An interrupt does not close it. */
final class FrameLog implements FrameSource, Closeable {
    private record Logged(FrameInfo info, long pixels, int length) {}

    private final Path path;
    private final FrameShape shape;
    private final PixelCodec codec;
    private final RandomAccessFile file;
    private final List<Logged> frames = new ArrayList<>();
    private long end;

    /** Takes a file whose first so many bytes stay. */
    FrameLog(Path path, long start, FrameShape shape, PixelCodec codec) throws IOException {
        this.path = path;
        this.shape = shape;
        this.codec = codec;
        file = new RandomAccessFile(path.toFile(), "rw");
        end = start;
    }

    /** Adds a record of a heap buffer, up to its limit. After a failure the file is as it was. */
    void add(FrameInfo info, Pump.Encoded record) throws IOException {
        long start = end;
        write(record.bytes());
        frames.add(new Logged(info, start + record.pixelsAt(), record.pixels().limit()));
    }

    /** Adds bytes that are no frame. */
    void write(ByteBuffer bytes) throws IOException {
        try {
            put(end, bytes);
            end += bytes.limit();
        } catch (IOException full) {
            file.setLength(end);
            throw full;
        }
    }

    synchronized void put(long position, ByteBuffer bytes) throws IOException {
        file.seek(position);
        if (bytes.hasArray()) {
            file.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
        } else {
            file.write(Buffers.toArray(bytes));
        }
    }

    /** Cuts off whatever follows the last write, and flushes the file to disk. */
    void sync() throws IOException {
        file.setLength(end);
        file.getFD().sync();
    }

    long length() {
        return end;
    }

    Path path() {
        return path;
    }

    @Override
    public String name() {
        return "the capture";
    }

    @Override
    public int frameCount() {
        return frames.size();
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    @Override
    public Metadata metadata() {
        return Metadata.EMPTY;
    }

    @Override
    public FrameInfo info(int frame) {
        return frames.get(frame).info;
    }

    @Override
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public int storedBytes(int frame) {
        return frames.get(frame).length;
    }

    @Override
    public synchronized void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        byte[] bytes = new byte[into.limit()];
        file.seek(frames.get(frame).pixels);
        file.readFully(bytes);
        into.put(0, bytes);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
