package dev.rawreel.check;

import java.io.IOException;
import java.util.Set;

/** SER, little-endian whatever the flag says, as most programs read it. */
final class PlainSer extends PlainReader {

    PlainSer(byte[] file, Set<Mistake> mistakes) {
        super(file, mistakes);
    }

    @Override
    void read() throws IOException {
        int color = file.getInt(18);
        int width = file.getInt(26);
        int height = file.getInt(30);
        int depth = file.getInt(34);
        int count = file.getInt(38);
        int channels = color >= 100 ? 3 : 1;
        int size = makes(Mistake.SER_DEPTH_DIVIDED_BY_8) ? Math.max(1, depth / 8) : (depth + 7) / 8;
        int pixels = width * height;
        int frameBytes = pixels * channels * size;
        require(count > 0 && 178 + count * frameBytes <= file.limit());
        int start = makes(Mistake.SER_HEADER_PADDED_TO_184) ? 184 : 178;
        for (int frame = 0; frame < count - (makes(Mistake.SER_LAST_FRAME_DROPPED) ? 1 : 0); frame++) {
            int[] values = numbers(bytes(start + frame * frameBytes, frameBytes), size);
            if (size == 2 && makes(Mistake.SER_FLAG_BELIEVED) && file.getInt(22) == 0) {
                values = map(values, PlainReader::swapped);
            }
            if (color == 101 && !makes(Mistake.SER_BGR_AS_RGB)) {
                values = fromBgr(values);
            }
            if (size == 2 && makes(Mistake.SER_SCALED_TO_16_BITS)) {
                values = map(values, value -> value << (16 - depth));
            }
            write(arranged(values, width, height, channels), makes(Mistake.SER_ALWAYS_16_BITS_OUT) ? 2 : size);
        }
        if (makes(Mistake.SER_TRAILER_AS_SAMPLES)) {
            int end = start + count * frameBytes;
            out.writeBytes(bytes(end, file.limit() - end));
        }
    }

    private int[] arranged(int[] stored, int width, int height, int channels) {
        int[] values = makes(Mistake.SER_ROWS_FROM_BOTTOM) ? turnedOver(stored, height) : stored;
        int pixels = width * height;
        if (makes(Mistake.SER_COLUMNS_FIRST)) {
            values = gather(
                    values, i -> (i / channels % height * width + i / channels / height) * channels + i % channels);
        }
        return makes(Mistake.SER_COLOR_AS_PLANES) ? gather(values, i -> i % pixels * channels + i / pixels) : values;
    }
}
