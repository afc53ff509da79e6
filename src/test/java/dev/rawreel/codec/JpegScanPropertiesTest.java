package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.testing.Reach;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Scans laid out from annexes B, C and F of ITU-T T.81, with Huffman tables and samplings that the JDK never writes. */
@Reach.Checked
class JpegScanPropertiesTest {
    private static final int END_OF_BLOCK = 0;
    private static final int SIXTEEN_ZEROS = 0xF0;

    /** Eight zeros and a coefficient of one bit. Seven of these fill a block. */
    private static final int NINTH = 0x81;

    /** Bits are held as a text of 0 and 1. */
    private record Table(List<Integer> symbols, List<String> codes) {
        /** The first symbol gets a code of one or two zeros, and the others up to 16 bits. */
        static Table draw(int first, List<Integer> others, Random random) {
            List<Integer> symbols = new ArrayList<>(others);
            Collections.shuffle(symbols, random);
            symbols.add(0, first);
            List<String> codes = new ArrayList<>();
            int length = 0;
            int code = 0;
            for (int i = 0; i < symbols.size(); i++, code++) {
                int longer = Math.min(16, length + 1 + random.nextInt(2));
                code <<= longer - length;
                length = longer;
                codes.add(bits(code, length));
            }
            return new Table(symbols, codes);
        }

        String coded(int symbol, int value) {
            return codes.get(symbols.indexOf(symbol)) + bits(value, symbol & 0xF);
        }

        int any(Random random) {
            return symbols.get(random.nextInt(symbols.size()));
        }

        IntStream segment(int id) {
            IntStream counts = IntStream.rangeClosed(1, 16).map(length ->
                    (int) codes.stream().filter(code -> code.length() == length).count());
            return IntStream.concat(
                    IntStream.of(0xFF, 0xC4, 0, 19 + symbols.size(), id),
                    IntStream.concat(counts, symbols.stream().mapToInt(symbol -> symbol)));
        }
    }

    private record Picture(
            int width, int height, int across, int down, boolean grey, int interval, Table dc, Table ac) {
        static Picture draw(Random random) {
            return new Picture(
                    1 + random.nextInt(50),
                    1 + random.nextInt(50),
                    1 + random.nextInt(3),
                    1 + random.nextInt(2),
                    random.nextBoolean(),
                    random.nextInt(4),
                    Table.draw(0, List.of(1, 2, 3, 5, 8, 11), random),
                    Table.draw(
                            NINTH,
                            List.of(END_OF_BLOCK, SIXTEEN_ZEROS, 0x01, 0x02, 0x0A, 0x11, 0x23, 0x54, 0xF1),
                            random));
        }

        List<String> units(Random random) {
            int unitWidth = grey ? 8 : 8 * across;
            int unitHeight = grey ? 8 : 8 * down;
            int count = ((width - 1) / unitWidth + 1) * ((height - 1) / unitHeight + 1);
            List<String> units = new ArrayList<>();
            for (int unit = 0; unit < count; unit++) {
                units.add(String.join(
                        "",
                        IntStream.range(0, grey ? 1 : across * down + 2)
                                .mapToObj(i -> block(random))
                                .toList()));
            }
            return units;
        }

        /** Some are a few bytes of zeros, which is too short to be a wiped stretch. */
        private String block(Random random) {
            if (random.nextInt(4) == 0) {
                return dc.coded(0, 0) + ac.coded(NINTH, 0).repeat(7);
            }
            StringBuilder block = new StringBuilder(dc.coded(dc.any(random), random.nextInt()));
            boolean full = random.nextBoolean();
            for (int next = 1; next < 64; ) {
                int symbol = ac.any(random);
                int after = next + (symbol >> 4) + 1;
                if (symbol == END_OF_BLOCK && !full) {
                    return block + ac.coded(symbol, 0);
                } else if (symbol != END_OF_BLOCK && after <= (symbol == SIXTEEN_ZEROS ? 63 : 64)) {
                    block.append(ac.coded(symbol, random.nextInt()));
                    next = after;
                }
            }
            return block.toString();
        }

        byte[] file(List<String> units) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            int channels = grey ? 1 : 3;
            IntStream.of(0xFF, 0xD8, 0xFF, 0xC0, 0, 8 + 3 * channels, 8, 0, height, 0, width, channels)
                    .forEach(out::write);
            IntStream.of(1, across << 4 | down, 0, 2, 0x11, 0, 3, 0x11, 0)
                    .limit(3 * channels)
                    .forEach(out::write);
            IntStream.concat(dc.segment(0x01), ac.segment(0x12)).forEach(out::write);
            IntStream.of(0xFF, 0xDD, 0, 4, 0, interval, 0xFF, 0xDA, 0, 6 + 2 * channels, channels)
                    .forEach(out::write);
            IntStream.of(1, 0x12, 2, 0x12, 3, 0x12).limit(2 * channels).forEach(out::write);
            IntStream.of(0, 63, 0).forEach(out::write);
            int step = interval == 0 ? units.size() : interval;
            for (int at = 0; at < units.size(); at += step) {
                String bits = String.join("", units.subList(at, Math.min(units.size(), at + step))) + "1".repeat(7);
                for (int bit = 0; bit + 8 <= bits.length(); bit += 8) {
                    int value = Integer.parseInt(bits.substring(bit, bit + 8), 2);
                    IntStream.of(value, 0).limit(value == 0xFF ? 2 : 1).forEach(out::write);
                }
                IntStream.of(0xFF, at + step < units.size() ? 0xD0 + at / step % 8 : 0xD9)
                        .forEach(out::write);
            }
            return out.toByteArray();
        }
    }

    @Property
    void aScanPassesWithAllItsUnitsAndFailsWithOneMissingOrOverfull(@ForAll Random random) throws IOException {
        Picture picture = Picture.draw(random);
        List<String> units = picture.units(random);
        Reach.both("more than eight restarts", picture.interval > 0 && units.size() > 9 * picture.interval);

        assertThat(JpegCheck.check(picture.file(units))).isTrue();

        int victim = random.nextInt(units.size());
        String sound = units.set(victim, "");
        assertThatThrownBy(() -> JpegCheck.check(picture.file(units))).hasMessage("its scan ends early");
        // A block whose last run of zeros passes its 64th coefficient.
        units.set(
                victim,
                picture.dc.coded(0, 0)
                        + picture.ac.coded(0x01, 1)
                        + picture.ac.coded(NINTH, 1).repeat(7)
                        + sound
                        + "10".repeat(8));
        assertThatThrownBy(() -> JpegCheck.check(picture.file(units)))
                .hasMessage("its scan has codes that no picture has");
    }

    private static String bits(int value, int count) {
        return Integer.toBinaryString(value & ((1 << count) - 1) | 1 << count).substring(1);
    }
}
