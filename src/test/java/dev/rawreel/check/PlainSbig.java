package dev.rawreel.check;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SBIG Type 3. */
final class PlainSbig extends PlainReader {

    private final String header = new String(bytes(0, 2048), StandardCharsets.ISO_8859_1);

    PlainSbig(byte[] file, Set<Mistake> mistakes) {
        super(file, mistakes);
    }

    @Override
    void read() throws IOException {
        int width = parameter("Width");
        int height = parameter("Height");
        require(width > 0 && height > 0);
        boolean compressed = header.lines().findFirst().orElseThrow().contains("Compressed");
        file.position(makes(Mistake.SBIG_DATA_AFTER_END_MARK) && !compressed ? header.indexOf(0x1A) + 1 : 2048);
        int[] values = new int[width * height];
        for (int y = 0; y < height; y++) {
            int length = compressed ? file.getChar() : 2 * width;
            int end = file.position() + length;
            require(end <= file.limit());
            if (length == 2 * width && !(compressed && makes(Mistake.SBIG_NO_RAW_ROWS))) {
                System.arraycopy(numbers(bytes(file.position(), length), 2), 0, values, y * width, width);
            } else {
                expand(values, y * width, width, end);
            }
            file.position(end);
        }
        if (makes(Mistake.SBIG_PEDESTAL_SUBTRACTED)) {
            int pedestal = parameter("Pedestal");
            values = map(values, value -> value - pedestal);
        }
        values = makes(Mistake.SBIG_BIG_ENDIAN) ? map(values, PlainReader::swapped) : values;
        write(makes(Mistake.SBIG_ROWS_FROM_BOTTOM) ? turnedOver(values, height) : values, 2);
    }

    private void expand(int[] values, int first, int width, int end) {
        int last = file.getChar();
        values[first] = last;
        for (int x = 1; x < width && file.position() < end; x++) {
            int step = file.get();
            if (step == -128 && !makes(Mistake.SBIG_NO_ESCAPE)) {
                last = makes(Mistake.SBIG_BIG_ENDIAN_ESCAPE) ? swapped(file.getChar()) : file.getChar();
                values[first + x] = last;
            } else {
                values[first + x] = last + (makes(Mistake.SBIG_UNSIGNED_STEPS) ? step & 0xFF : step) & 0xFFFF;
                last = makes(Mistake.SBIG_STEPS_FROM_LAST_ESCAPE) ? last : values[first + x];
            }
        }
    }

    private int parameter(String name) {
        Matcher line = Pattern.compile("(?im)^" + name + " *= *(\\d+)").matcher(header);
        return line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
