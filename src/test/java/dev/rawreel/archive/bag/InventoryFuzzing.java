package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Lets the fuzz targets reach the inventory's parser, past its checksum. */
public final class InventoryFuzzing {
    private static final String HASH = "\t" + "0".repeat(64);

    public static final String SAMPLE = "rawreel-inventory 1\n# note\n"
            + "current\tfolder\t.\t0\t-\t2024-03-01T12:00:00Z\t0755\t-\n"
            + "current\tfolder\tD%FCse\t0\t-\t2024-03-01T12:00:00.5Z\t-\t-\n"
            + "current\tfile\tD%FCse/é\t5" + HASH + "\t2024-03-01T12:00:00Z\t0644\t-\tdata/a\t5" + HASH
            + "\tdata/a.restore\t9" + HASH + "\n"
            + "current\tlink\tl\t0\t-\t2024-03-01T12:00:00Z\t-\t../%E4/\n"
            + "earlier\tfile\tb\t5" + HASH + "\t2024-03-01T12:00:00Z\t0644\t-\tdata/b\t5" + HASH + "\n";

    private InventoryFuzzing() {}

    static byte[] sealed(byte[] body) {
        byte[] end = ("end " + Sha256.of(body) + "\n").getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(body.length + end.length).put(body).put(end).array();
    }

    /** Returns whether it is whole. What is read of it stays in its folder, and reads back as it is written. */
    public static boolean parse(byte[] body) throws IOException {
        InventoryText.Parsed parsed;
        try {
            parsed = InventoryText.parse(new ByteArrayInputStream(sealed(body)), "fuzzed");
        } catch (InputException newer) {
            return false;
        }
        Path root = Path.of("/root");
        List<Entry> entries = parsed.inventory().within(Spelling.ROOT);
        for (Entry entry : entries) {
            assertThat(Spelling.resolve(root, entry.path()).normalize().startsWith(root))
                    .isTrue();
            assertThat(parsed.inventory().isFolder(Spelling.parent(entry.path())))
                    .isTrue();
            if (entry.kind() == Entry.Kind.LINK) {
                Spelling.toTarget(root, entry.target());
            }
        }
        StringWriter text = new StringWriter();
        InventoryText.write(parsed.inventory(), text);
        InventoryText.Parsed again = InventoryText.parse(
                new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)), "written");
        assertThat(again.damage()).isEmpty();
        assertThat(again.inventory().within(Spelling.ROOT)).isEqualTo(entries);
        return parsed.damage().isEmpty();
    }
}
