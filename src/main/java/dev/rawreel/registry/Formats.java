package dev.rawreel.registry;

import dev.rawreel.format.Format;
import dev.rawreel.format.cine.CineFormat;
import dev.rawreel.format.esd.EsdFormat;
import dev.rawreel.format.fits.FitsFormat;
import dev.rawreel.format.png.PngFormat;
import dev.rawreel.format.sbig.SbigFormat;
import dev.rawreel.format.seq.SeqFormat;
import dev.rawreel.format.ser.SerFormat;
import dev.rawreel.format.tiff.TiffFormat;
import dev.rawreel.model.RefusedException;
import dev.rawreel.unpack.Compression;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Every format. Adding one takes its package and one entry here. */
public final class Formats {

    /** Where two formats share an extension, the earlier has it. */
    private static final List<Format> ALL = List.of(
            new SerFormat(),
            new SeqFormat(),
            new CineFormat(),
            new SbigFormat(),
            new EsdFormat(),
            new FitsFormat(),
            new TiffFormat(),
            new PngFormat());

    private Formats() {}

    public static List<Format> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(Format::name).toList();
    }

    /** Finds a format by its name or one of its extensions, in any case. */
    public static Format named(String name) throws RefusedException {
        String wanted = name.toLowerCase(Locale.ROOT);
        return ALL.stream()
                .filter(format ->
                        format.name().equals(wanted) || format.extensions().contains(wanted))
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        "there is no format '" + name + "'; use one of " + String.join(", ", names())));
    }

    /** The formats that use a file's extension, which is the one before a compressor's suffix. */
    public static List<Format> ofName(String fileName) {
        String extension = extensionOf(fileName);
        return ALL.stream()
                .filter(format -> format.extensions().contains(extension))
                .toList();
    }

    /** The extension before a compressor's suffix, in lower case. */
    static String extensionOf(String fileName) {
        String name = Compression.plainName(fileName);
        return name.substring(name.indexOf('.') < 0 ? name.length() : name.lastIndexOf('.') + 1)
                .toLowerCase(Locale.ROOT);
    }

    /** A file's name without a compressor's suffix and its extension. Numbers such as SBIG's .001 stay. */
    public static String stem(String fileName) {
        return Compression.plainName(fileName).replaceFirst("(?<=.)\\.\\p{Alpha}\\w{0,4}$", "");
    }

    /** The format that is surest of a file's first bytes. */
    public static Optional<Format> detect(ByteBuffer head) {
        Format best = null;
        Format.Match bestMatch = Format.Match.NO;
        for (Format format : ALL) {
            Format.Match match = format.probe(head);
            if (match.compareTo(bestMatch) > 0) {
                best = format;
                bestMatch = match;
            }
        }
        return Optional.ofNullable(best);
    }
}
