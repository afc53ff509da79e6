package dev.rawreel.io.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import dev.rawreel.io.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Unpacks one Zstandard frame, which may be a skippable one. The library's own stream would read on past its end. */
final class ZstdFrame extends BulkInputStream {
    private static final int PIECE_BYTES = 32 * 1024;

    /** Its memory is not Java's, and is used only as far as the data fills the window. */
    private final ZstdDecompressCtx decoder = new ZstdDecompressCtx().setLongMax(Zstd.windowLogMax());

    private final ByteBuffer piece = ByteBuffer.allocate(PIECE_BYTES).limit(0);
    private final InputStream packed;
    private boolean ended;

    ZstdFrame(InputStream packed) {
        this.packed = packed;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        ByteBuffer plain = ByteBuffer.wrap(into, offset, length);
        while (!ended) {
            try {
                ended = decoder.decompressByteBufferStream(plain, piece);
            } catch (ZstdException e) {
                throw explained(e);
            }
            if (ended) {
                packed.reset();
                packed.skipNBytes(piece.position());
            }
            if (plain.position() > offset || length == 0) {
                return plain.position() - offset;
            }
            if (!ended) {
                packed.mark(PIECE_BYTES);
                int count = packed.read(piece.array());
                if (count < 0) {
                    throw new EOFException();
                }
                piece.clear().limit(count);
            }
        }
        return -1;
    }

    @Override
    public void close() {
        decoder.close();
    }

    private static IOException explained(ZstdException failure) {
        // The library gives some codes as C does, with a minus sign.
        long code = Math.abs(failure.getErrorCode());
        if (code == Zstd.errDictionaryWrong()) {
            return new UnsupportedPacking("it needs the Zstandard dictionary that it was made with");
        }
        return code == Zstd.errFrameParameterWindowTooLarge()
                ? new UnsupportedPacking("its window is past Zstandard's limit")
                : new IOException(failure.getMessage(), failure);
    }
}
