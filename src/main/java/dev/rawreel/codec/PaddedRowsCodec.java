package dev.rawreel.codec;

import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Another encoding with unused bytes after each row.
 *
 * @param tight an encoding of fixed size whose rows are whole bytes
 */
public record PaddedRowsCodec(PixelCodec tight, int padding) implements PixelCodec {

    @Override
    public String id() {
        return "padded:" + padding + ":" + tight.id();
    }

    @Override
    public long maxStoredBytes(FrameShape shape) {
        return tight.maxStoredBytes(shape) + (long) padding * shape.height();
    }

    @Override
    public boolean isLossy() {
        return tight.isLossy();
    }

    @Override
    public void decode(FrameShape shape, ByteBuffer stored, ByteBuffer samples) throws InputException {
        ByteBuffer rows = Buffers.allocate((int) tight.maxStoredBytes(shape));
        int rowBytes = rows.limit() / shape.height();
        for (int y = 0; y < shape.height(); y++) {
            rows.put(y * rowBytes, stored, y * (rowBytes + padding), rowBytes);
        }
        tight.decode(shape, rows, samples);
    }

    @Override
    public Encoded encode(FrameShape shape, ByteBuffer samples, ByteBuffer stored) throws IOException {
        ByteBuffer rows = Buffers.allocate((int) tight.maxStoredBytes(shape));
        boolean exact = tight.encode(shape, samples, rows).exact();
        int rowBytes = rows.limit() / shape.height();
        ByteBuffer out = stored.slice(0, stored.limit());
        for (int y = 0; y < shape.height(); y++) {
            Buffers.putZeros(out.put(rows.slice(y * rowBytes, rowBytes)), padding);
        }
        return new Encoded(out.position(), exact);
    }
}
