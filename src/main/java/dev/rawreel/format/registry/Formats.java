package dev.rawreel.format.registry;

import dev.rawreel.format.Format;
import dev.rawreel.format.avi.AviFormat;
import dev.rawreel.format.cine.CineFormat;
import dev.rawreel.format.csv.CsvFormat;
import dev.rawreel.format.esd.EsdFormat;
import dev.rawreel.format.fits.FitsFormat;
import dev.rawreel.format.journal.JournalFormat;
import dev.rawreel.format.png.PngFormat;
import dev.rawreel.format.sbig.SbigFormat;
import dev.rawreel.format.seq.SeqFormat;
import dev.rawreel.format.ser.SerFormat;
import dev.rawreel.format.tiff.TiffFormat;
import dev.rawreel.format.video.VideoFormat;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every format. Adding one takes its package and one entry here. */
public final class Formats {

    private static final Format AVI = new AviFormat(VideoFormat.AVI::open);

    /** Where two formats share an extension, the earlier has it. */
    private static final List<Format> ALL = List.of(
            new SerFormat(),
            new SeqFormat(),
            new CineFormat(),
            new SbigFormat(),
            new EsdFormat(),
            new FitsFormat(),
            new TiffFormat(),
            new PngFormat(),
            AVI);

    /** Formats that are written but never read. */
    private static final List<Format> EXPORTS = List.of(new CsvFormat());

    /** Formats that folders and batches pass over unless asked. Only the first is written. */
    private static final List<Format> VIDEOS = List.of(AVI, VideoFormat.MOV, VideoFormat.MP4, VideoFormat.MKV);

    /** What a killed capture leaves. It is read, and no conversion writes it. */
    private static final Format JOURNAL = new JournalFormat();

    private Formats() {}

    public static Format journal() {
        return JOURNAL;
    }

    public static List<Format> videos() {
        return VIDEOS;
    }

    /** Every format that can be written. */
    public static List<Format> targets() {
        return Stream.concat(ALL.stream(), EXPORTS.stream()).toList();
    }

    public static List<Format> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(Format::name).toList();
    }

    /** Finds a format by its name or one of its extensions, in any case. */
    public static Optional<Format> find(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return targets().stream()
                .filter(format ->
                        format.name().equals(wanted) || format.extensions().contains(wanted))
                .findFirst();
    }

    public static Format named(String name) throws RefusedException {
        return find(name)
                .orElseThrow(() -> new RefusedException(
                        Reason.UNKNOWN_FORMAT,
                        null,
                        "there is no format '" + name + "'; use one of "
                                + targets().stream().map(Format::name).collect(Collectors.joining(", "))));
    }

    /** The readable formats that use a file's extension, which is the one before a compressor's suffix. */
    public static List<Format> ofName(String fileName) {
        return targetsOfName(fileName).stream().filter(ALL::contains).toList();
    }

    /** Likewise, but for video, which a name alone does not make a recording. */
    public static List<Format> recordingsOfName(String fileName) {
        return ofName(fileName).stream()
                .filter(format -> !VIDEOS.contains(format))
                .toList();
    }

    /** The formats that use a file's extension, with those that are only written. */
    public static List<Format> targetsOfName(String fileName) {
        String extension = extensionOf(fileName);
        return targets().stream()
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
        return Compression.plainName(fileName)
                .replaceFirst("(?i)(?<=\\.\\w{3,4})\\.fz$", "")
                .replaceFirst("(?<=.)\\.\\p{Alpha}\\w{0,4}$", "");
    }

    /** If a file is a side file, the recordings beside it that it describes, which may be none. */
    public static Optional<List<StoredFile>> describedBy(StoredFile file, ByteBuffer head) {
        List<String> names = ALL.stream()
                .flatMap(format -> format.recordingNames(file.fileName(), head).stream())
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(names.stream()
                        .map(file::sibling)
                        .filter(StoredFile::exists)
                        .toList());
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
        Optional<Format> marked = bestMatch == Format.Match.CERTAIN
                ? Optional.empty()
                : Stream.concat(VIDEOS.stream(), Stream.of(JOURNAL))
                        .filter(format -> format.probe(head) == Format.Match.CERTAIN)
                        .findFirst();
        return marked.isPresent() ? marked : Optional.ofNullable(best);
    }
}
