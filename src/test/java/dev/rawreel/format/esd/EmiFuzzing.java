package dev.rawreel.format.esd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.DiskFile;
import dev.rawreel.io.MemorySource;
import dev.rawreel.model.InputException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Lets the fuzz targets reach the {@code .emi} parser. */
public final class EmiFuzzing {

    private EmiFuzzing() {}

    /** A file that describes two series, the second one first. */
    public static byte[] sample(String xml) {
        Bytes file = new Bytes()
                .hex(
                        0,
                        "4A4B0002 00000000 044D0000 20000100 07 30000200 0100 31000300 01000000 41000400 0000000000000000 70000500 01 32000600 0000");
        series(
                file,
                "Acquire DF",
                "Reciprocal Space",
                "D:\\old name_2.SER",
                "<ObjectInfo><Uuid>second</Uuid></ObjectInfo>");
        series(file, "Acquire BF", "Real Space", "D:\\old name_1.ser", xml);
        return file.u16(file.length(), 0).toArray();
    }

    public static void parse(byte[] bytes) {
        try {
            Emi.read(DiskFile.of(Path.of("emi")), new MemorySource("emi", bytes), "_1.ser")
                    .ifPresent(emi -> emi.metadata(Optional.of(Reel.NOON)));
        } catch (InputException refused) {
            assertThat(refused).hasMessageStartingWith("emi: ");
        }
    }

    private static void series(Bytes file, String title, String domain, String path, String xml) {
        file.hex(file.length(), "B0490000 01220700 03000000 AABBCC 02210700 01000000 DD");
        Map<Integer, String> texts =
                new TreeMap<>(Map.of(0x0100, title, 0x0400, domain, 0x0440, path, 0x0419, xml, 0x0500, "Normal"));
        texts.forEach((key, text) -> file.u16(file.length(), 0x0060, key)
                .u32(file.length(), text.length())
                .text(file.length(), text));
        file.u16(file.length(), 0);
    }
}
