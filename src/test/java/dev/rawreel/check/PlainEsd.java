package dev.rawreel.check;

import java.io.IOException;
import java.util.Set;

/** ESD in both versions. It moves samples as bytes, whatever their type. */
final class PlainEsd extends PlainReader {

    private static final int[] SAMPLE_BYTES = {0, 1, 2, 4, 1, 2, 4, 4, 8, 8, 16};

    PlainEsd(byte[] file, Set<Mistake> mistakes) {
        super(file, mistakes);
    }

    @Override
    void read() throws IOException {
        int offsetBytes = file.getChar(4) == 0x0210 ? 4 : 8;
        int count = file.getInt(18);
        boolean scan = file.getInt(22 + offsetBytes) == 2 && count == file.getInt(14);
        int rows = scan && makes(Mistake.ESD_SCAN_BY_COLUMNS) ? count / file.getInt(26 + offsetBytes) : 1;
        for (int i = 0; i < count; i++) {
            int element = i % rows * (count / rows) + i / rows;
            readElement(file.getInt(file.getInt(22) + element * offsetBytes), file.getInt(6) == 0x4122);
        }
    }

    private void readElement(int at, boolean picture) throws IOException {
        int typeAt = at + (picture ? 40 : 20);
        int type = file.getChar(typeAt);
        int size = SAMPLE_BYTES[type];
        int width = file.getInt(typeAt + 2);
        int height = picture ? file.getInt(typeAt + 6) : 1;
        int start = typeAt + (picture ? 10 : 6);
        require(start + width * height * size <= file.limit());
        start += makes(Mistake.ESD_ELEMENT_HEADER_PADDED) ? 2 : 0;
        int[] values = numbers(bytes(start, width * height * size), 1);
        if (picture && makes(Mistake.ESD_MIRRORED_NOT_FLIPPED)) {
            values = mirrored(values, width, size);
        } else if (picture && !makes(Mistake.ESD_ROWS_FROM_TOP)) {
            values = turnedOver(values, makes(Mistake.ESD_SIDES_SWAPPED) ? width : height);
        }
        if (type == 7 && makes(Mistake.ESD_FLOATS_AS_DOUBLES)) {
            for (int i = 0; i < values.length; i += 4) {
                int bits = values[i] | values[i + 1] << 8 | values[i + 2] << 16 | values[i + 3] << 24;
                long wide = Double.doubleToRawLongBits(Float.intBitsToFloat(bits));
                write(new int[] {(int) wide, (int) (wide >> 32)}, 4);
            }
        } else {
            write(values, 1);
        }
    }
}
