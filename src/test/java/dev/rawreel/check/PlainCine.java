package dev.rawreel.check;

import dev.rawreel.codec.P10Table;
import java.io.IOException;
import java.util.Set;

/** CINE. Only the numbers of the P10 table are rawreel's. */
final class PlainCine extends PlainReader {

    private final int bitmap = file.getInt(24);
    private final int setup = file.getInt(28);
    private final int width = file.getInt(bitmap + 4);
    private final int height = file.getInt(bitmap + 8);
    private final int bits = file.getChar(bitmap + 14);
    private final int packing = file.getInt(bitmap + 16);
    private final int channels = bits % 24 == 0 ? 3 : 1;
    private final int size = bits / 8 / channels;

    PlainCine(byte[] file, Set<Mistake> mistakes) {
        super(file, mistakes);
    }

    @Override
    void read() throws IOException {
        require(file.getChar(4) != 1);
        int offsetBytes = file.getChar(6) == 0 ? 4 : 8;
        for (int frame = 0; frame < file.getInt(20); frame++) {
            int at = file.getInt(file.getInt(32) + frame * offsetBytes);
            require(at > 0 && file.getInt(at) >= 8);
            int annotation = file.getInt(at);
            int length = file.getInt(at + annotation - 4);
            require(at + annotation + length <= file.limit());
            if (!makes(Mistake.CINE_ANNOTATION_AS_SAMPLES)) {
                at += makes(Mistake.CINE_ANNOTATION_ALWAYS_8) ? 8 : annotation;
            }
            write(shown(packing == 0 ? plain(at, length) : packed(bytes(at, length))), size);
        }
    }

    private int[] plain(int at, int length) {
        int row = width * channels * size;
        int stride = makes(Mistake.CINE_ROWS_ALWAYS_TIGHT)
                ? row
                : makes(Mistake.CINE_ROWS_ALWAYS_PADDED) ? (row + 3) / 4 * 4 : length / height;
        byte[] rows = new byte[row * height];
        for (int y = 0; y < height; y++) {
            System.arraycopy(bytes(at + y * stride, row), 0, rows, y * row, row);
        }
        int[] values = numbers(rows, size);
        values = channels == 1 || makes(Mistake.CINE_BGR_AS_RGB) ? values : fromBgr(values);
        return makes(Mistake.CINE_ROWS_FROM_TOP) ? values : turnedOver(values, height);
    }

    private int[] packed(byte[] stored) {
        int depth = packing == 256 ? 10 : 12;
        int[] values = new int[width * height];
        for (int bit = 0; bit < values.length * depth; bit++) {
            if (makes(Mistake.CINE_BITS_FROM_LOWEST)) {
                values[bit / depth] |= (stored[bit / 8] >> (bit % 8) & 1) << (bit % depth);
            } else {
                values[bit / depth] |= (stored[bit / 8] >> (7 - bit % 8) & 1) << (depth - 1 - bit % depth);
            }
        }
        if (depth == 10 ? !makes(Mistake.CINE_NO_P10_TABLE) : makes(Mistake.CINE_P12L_THROUGH_TABLE)) {
            values = map(values, code -> P10Table.valueOf(code >> (depth - 10)));
        }
        return makes(Mistake.CINE_PACKED_ROWS_FROM_BOTTOM) ? turnedOver(values, height) : values;
    }

    private int[] shown(int[] upright) {
        int[] values = upright;
        if (size == 2 && makes(Mistake.CINE_SCALED_TO_16_BITS)) {
            int depth = packing == 0 || makes(Mistake.CINE_NO_P10_TABLE) ? setupField(896, 16) : 12;
            values = map(values, value -> value << (16 - depth));
        }
        if (makes(Mistake.CINE_FLIP_FLAGS_APPLIED)) {
            values = setupField(756, 0) == 0 ? values : mirrored(values, width, channels);
            values = setupField(760, 0) == 0 ? values : turnedOver(values, height);
        }
        return values;
    }

    private int setupField(int offset, int absent) {
        return offset + 4 <= file.getChar(setup + 142) ? file.getInt(setup + offset) : absent;
    }
}
