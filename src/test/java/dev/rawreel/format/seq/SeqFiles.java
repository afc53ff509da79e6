package dev.rawreel.format.seq;

import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import java.nio.charset.StandardCharsets;

/** Lays out SEQ files byte by byte, without the writer. */
final class SeqFiles {

    static final long NOON = Reel.NOON.getEpochSecond();

    private SeqFiles() {}

    static Bytes header(
            int version,
            int width,
            int height,
            int bits,
            int realBits,
            int imageBytes,
            int code,
            int count,
            int stride) {
        return new Bytes()
                .u32(0, 0xFEED)
                .put(4, "Norpix seq".getBytes(StandardCharsets.UTF_16LE))
                .u32(28, version, 1024)
                .u32(548, width, height, bits, realBits, imageBytes, code, count, 0, stride)
                .length(1024);
    }

    /** 2x2 8-bit frames whose samples are all their slot's number plus one, stamped so many seconds after noon. */
    static Bytes file(int version, int start, int stride, int... seconds) {
        Bytes file =
                header(version, 2, 2, 8, 8, 4, 100, seconds.length, stride).length(start + seconds.length * stride);
        for (int slot = 0; slot < seconds.length; slot++) {
            file.u32(start + slot * stride, 0x01010101L * (slot + 1), NOON + seconds[slot]);
        }
        return file;
    }
}
