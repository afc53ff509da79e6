package dev.rawreel.app.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Runs the common commands on tiny files, so that the launcher can list the classes that they load and archive them. */
public final class StartupTraining {

    private static final List<String> SCRIPT = List.of(
            "generate @a.seq --size 8x8 --frames 3 --bit-depth 12 --encoding msb-swapped",
            "generate @b.seq --size 8x8 --frames 3 --color rgb",
            "generate @c.cine --size 8x8 --frames 3 --encoding p10",
            "generate @shots/c.cine --size 8x8 --frames 3 --encoding p10",
            "convert @a.seq @a.ser --bayer rggb --bit-depth 16",
            "convert @b.seq @b.ser",
            "generate @d.seq --size 512x512 --frames 3",
            "convert @d.seq @d.ser",
            "convert @d.seq @e.ser --flip h --rescale",
            "generate @p.seq --size 96x96 --frames 9 --pattern planet",
            "convert @p.seq @p.ser --center auto --best 50%",
            "prepare @p.seq @stacks --center auto --best 50%",
            "convert @a.ser @a.cine",
            "convert @c.cine @c.esd",
            "convert @c.cine @c.fits",
            "convert @c.cine @c.tif",
            "convert @c.cine @c%04d.sbig",
            "normalize @c.cine @n.cine",
            "restore @n.cine @r.cine",
            "verify @n.cine @a.seq",
            "archive @shots @bag",
            "verify @bag --against @shots",
            "compare @c.cine @n.cine",
            "hash @a.seq",
            "info @a.seq @a.ser @c.cine @c.esd @c0000.sbig @c.fits @c.tif",
            "info --json @a.seq @a.ser @c.cine @c.esd @c0000.sbig",
            "info --per-frame @c.cine");

    private StartupTraining() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("rawreel-");
        try {
            Files.createDirectory(folder.resolve("shots"));
            for (String line : SCRIPT) {
                String[] words = Stream.of(line.split(" "))
                        .map(word -> word.replace("@", folder + File.separator))
                        .toArray(String[]::new);
                StringWriter errors = new StringWriter();
                if (Main.run(words, Writer.nullWriter(), new PrintWriter(errors)) != 0) {
                    throw new IOException(line + ": " + errors);
                }
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
        Main.main(new String[] {"--version"});
    }
}
