package dev.rawreel.format.cine;

import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import java.util.stream.IntStream;

/** Lays out a CINE of 4x2 images byte by byte, without the writer. */
final class Cine {

    static final int SETUP = 84;
    static final int FULL = 10_684;
    static final long NOON = Reel.NOON.getEpochSecond();

    final Bytes bytes = new Bytes()
            .text(0, "CI")
            .u16(2, 44, 0, 1)
            .u32(8, -100, 200, -3, 0, 44, SETUP)
            .u32(36, 0, NOON)
            .u32(44, 40, 4, 2)
            .u16(56, 1, 16);
    private int lastBlock;

    Cine(int setupLength) {
        bytes.text(SETUP + 140, "ST")
                .u16(SETUP + 142, setupLength)
                .u32(SETUP + 768, 1000, 20)
                .u32(SETUP + 896, 12)
                .length(SETUP + setupLength);
    }

    static Cine withEveryBlock(int setupLength) {
        return new Cine(setupLength)
                .block(1002, new Bytes().u32(0, 3, NOON, 0x4000_0002, NOON, 0x8000_0001L, NOON, 0xC000_0000L, NOON))
                .block(1003, new Bytes().u32(0, 0x4000_0000, 0x2000_0000, 0x1000_0000, 4295))
                .block(1004, new Bytes().hex(0, "A0A1 B0B1 C0C1 D0D1"))
                .block(1005, new Bytes().hex(0, "01 02 03 04"))
                .block(1006, new Bytes().u16(0, 1, -1, 2, -2, 3, -3, 4, -4))
                .block(1007, new Bytes().u32(0, 0x1038_0408, 0, 0x1038_0409, 0, 0x1038_0410, 0, 0x9038_0451L, 77))
                .block(2000, new Bytes().text(0, "new"));
    }

    Cine block(int type, Bytes content) {
        if (lastBlock > 0) {
            bytes.u16(lastBlock + 6, 1);
        }
        lastBlock = bytes.length();
        bytes.u32(lastBlock, content.length() + 8).u16(lastBlock + 4, type, 0).put(lastBlock + 8, content.toArray());
        return this;
    }

    Bytes images(String annotation, String... pixels) {
        int table = bytes.length();
        int entry = bytes.toArray()[6] == 0 ? 4 : 8;
        int size = Bytes.hex(pixels[0]).length;
        bytes.u32(20, pixels.length).u32(32, table).u32(64, size).length(table + entry * pixels.length);
        for (int i = 0; i < pixels.length; i++) {
            int at = bytes.length();
            bytes.u32(table + entry * i, at)
                    .u32(at, 8 + annotation.length())
                    .text(at + 4, annotation)
                    .u32(bytes.length(), size)
                    .hex(bytes.length(), pixels[i]);
        }
        return bytes;
    }

    /** Images whose samples are all their index plus one. */
    Bytes counted(String annotation, int count) {
        return images(
                annotation,
                IntStream.rangeClosed(1, count)
                        .mapToObj(value -> ("0" + value + "00").repeat(8))
                        .toArray(String[]::new));
    }
}
