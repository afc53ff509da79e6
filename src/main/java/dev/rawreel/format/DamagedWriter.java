package dev.rawreel.format;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.Damage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A writer whose output is altered on its way out, to imitate the faults of real files. */
public class DamagedWriter implements FormatWriter {
    private final FormatWriter sound;

    protected DamagedWriter(FormatWriter sound) {
        this.sound = sound;
    }

    /** The count that {@link Damage#STALE_COUNT} leaves. */
    public static int staleCount(int frames) {
        return (frames + 1) / 2;
    }

    /** The frame that {@link Damage#ZEROED_RECORDS} and {@link Damage#JPEG_RECORD} hit. */
    public static int middle(int frames) {
        return frames / 2;
    }

    public static FormatWriter of(Format format, WriteRequest request, Set<Damage> faults) throws IOException {
        FormatWriter writer = format.damagedWriter(request, faults);
        return faults.contains(Damage.CUT_FRAME)
                ? cutting(writer, request.frames().frameCount())
                : writer;
    }

    /** Ends the file in the middle of the pixels of its last record. */
    private static FormatWriter cutting(FormatWriter writer, int frames) {
        return new DamagedWriter(writer) {
            @Override
            public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
                AtomicInteger middle = new AtomicInteger();
                super.putRecord(frame, out, (same, into) -> {
                    int length = pixels.put(same, into);
                    middle.set(into.position() - length + length / 2);
                    return length;
                });
                if (frame == frameAt(frames - 1)) {
                    out.position(middle.get());
                }
            }

            @Override
            public void writeTrailer(ByteSink out) {}
        };
    }

    /** Changes a piece of the header, which starts at an offset of the file. */
    protected void alterHeader(long offset, ByteBuffer piece) {}

    /** Changes a frame's whole record. */
    protected void alterRecord(int frame, ByteBuffer record) {}

    @Override
    public PixelCodec codec(int frame) {
        return sound.codec(frame);
    }

    @Override
    public Optional<SideFile> sideFile(Optional<StoredFile> recording) throws IOException {
        return sound.sideFile(recording);
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        AtomicLong offset = new AtomicLong();
        sound.writeHeader(bytes -> {
            ByteBuffer piece = Buffers.wrap(Buffers.toArray(bytes));
            alterHeader(offset.getAndAdd(piece.limit()), piece);
            out.write(piece);
        });
    }

    @Override
    public int framingBytes(int frame) throws IOException {
        return sound.framingBytes(frame);
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        int start = out.position();
        sound.putRecord(frame, out, pixels);
        alterRecord(frame, Buffers.slice(out, start, out.position() - start));
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        sound.writeTrailer(out);
    }

    @Override
    public boolean needsPixels() {
        return true;
    }

    @Override
    public int frameAt(int record) {
        return sound.frameAt(record);
    }
}
