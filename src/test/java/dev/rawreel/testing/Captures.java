package dev.rawreel.testing;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Lays out whole captures from the specifications, without the writers. Times are microseconds after noon. */
public final class Captures {
    /** {@link Reel#NOON} in SER's ticks. */
    public static final long NOON_TICKS = 638_448_912_000_000_000L;

    public static final int SEQ_MONO = 100;
    public static final int SEQ_BAYER = 101;
    public static final int SEQ_START = 8192;

    /** Gives the sample of a frame at a pixel. */
    @FunctionalInterface
    public interface Picture {
        int at(int frame, int x, int y);
    }

    private Captures() {}

    /** Times so many microseconds apart. */
    public static long[] even(int count, long step) {
        return LongStream.range(0, count).map(frame -> frame * step).toArray();
    }

    public static int seqStride(int width, int height) {
        return (2 * width * height + 8 + 511) / 512 * 512;
    }

    /** A SEQ of version 5 with 12 bits in each word. */
    public static Bytes seq(int code, int width, int height, Picture picture, long... micros) {
        int stride = seqStride(width, height);
        Bytes file = new Bytes()
                .u32(0, 0xFEED)
                .put(4, "Norpix seq".getBytes(StandardCharsets.UTF_16LE))
                .u32(28, 5, 1024)
                .u32(548, width, height, 16, 12, 2L * width * height, code, micros.length, 0, stride)
                .length(SEQ_START + micros.length * stride);
        for (int frame = 0; frame < micros.length; frame++) {
            int start = SEQ_START + frame * stride;
            long time = Reel.NOON.getEpochSecond() * 1_000_000 + micros[frame];
            file.u16(start, samples(width, height, picture, frame))
                    .u32(start + 2 * width * height, time / 1_000_000)
                    .u16(start + 2 * width * height + 4, time / 1000 % 1000, time % 1000);
        }
        return file;
    }

    /** A mono SER, little-endian under flag 0, with a trailer and dated by its first frame. */
    public static Bytes ser(int width, int height, int depth, Picture picture, long... micros) {
        long[] ticks = LongStream.of(micros).map(time -> NOON_TICKS + 10 * time).toArray();
        Bytes file = new Bytes()
                .text(0, "LUCAM-RECORDER")
                .u32(14, 0, 0, 0, width, height, depth, micros.length)
                .u64(162, ticks[0], ticks[0]);
        for (int frame = 0; frame < micros.length; frame++) {
            long[] samples = samples(width, height, picture, frame);
            if (depth > 8) {
                file.u16(file.length(), samples);
            } else {
                byte[] bytes = new byte[samples.length];
                IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) samples[i]);
                file.put(file.length(), bytes);
            }
        }
        return file.u64(file.length(), ticks);
    }

    private static long[] samples(int width, int height, Picture picture, int frame) {
        return IntStream.range(0, width * height)
                .mapToLong(i -> picture.at(frame, i % width, i / width))
                .toArray();
    }
}
