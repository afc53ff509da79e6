package dev.rawreel.batch;

import dev.rawreel.atomic.OutputName;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.model.RawreelException;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.Found;
import dev.rawreel.registry.SirilNames;
import dev.rawreel.unpack.Archive;
import dev.rawreel.unpack.Compression;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.workflow.StoredSet;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each file of a tree its place in the output folder, and refuses those that would share one. */
final class Mirror {
    private static final String SERIES_FOLDER = "_frames";

    private final Path root;
    private final Format format;
    private final BatchOptions options;
    private final boolean reversible;
    private final String extension;

    /** The input that has each name, which is in lower case since Windows and macOS know no other difference. */
    private final Map<String, String> converted = new HashMap<>();

    private final Set<String> copied = new HashSet<>();

    /**
     * A file with its place.
     *
     * @param path that of a copy within the output folder, or that of a conversion without its extension
     */
    record Item(Found found, String path) {}

    Mirror(Path root, Format format, BatchOptions options, boolean reversible) {
        this.root = root;
        this.format = format;
        this.options = options;
        this.reversible = reversible;
        extension = "." + format.extensions().get(0)
                + options.compression().map(Compression::suffix).orElse("");
    }

    boolean converts(Found found) {
        return (found.kind() == Found.Kind.RECORDING || (found.kind() == Found.Kind.VIDEO && options.video()))
                && (!options.onlyTargetFormat() || found.formats().contains(format));
    }

    /** Whether a file that cannot be read is copied instead, so that the mirror still holds the whole tree. */
    boolean copiesUnreadable() {
        return options.keepOthers() && reversible;
    }

    /** Whether a file is a zip only inside, as a .docx is, and is to be kept whole. */
    boolean isDocument(Found found) {
        try {
            return options.keepOthers()
                    && found.kind() == Found.Kind.ARCHIVE
                    && !found.isNamedLikeArchive()
                    && Archive.isZip(Decompressed.head(found.file()));
        } catch (RawreelException unreadable) {
            return false;
        }
    }

    boolean copies(Found found) {
        if (found.kind() == Found.Kind.BROKEN) {
            return copiesUnreadable() && found.isCopyable();
        }
        return options.keepOthers()
                && !converts(found)
                && EnumSet.of(
                                Found.Kind.RECORDING,
                                Found.Kind.VIDEO,
                                Found.Kind.RESTORE_FILE,
                                Found.Kind.OTHER_FILE,
                                Found.Kind.LONE_SIDE_FILE)
                        .contains(found.kind());
    }

    /** Places the files of a folder tree or an archive. Those that were placed earlier keep their names. */
    List<Item> place(List<Found> all) {
        List<Found> files = all.stream()
                .map(found -> isDocument(found) ? found.as(Found.Kind.OTHER_FILE) : found)
                .toList();
        Map<String, Long> stems = files.stream()
                .filter(this::converts)
                .collect(Collectors.groupingBy(found -> key(stem(found)), Collectors.counting()));
        // An extension that is no format's may be all that tells files apart, as with M57.R and M57.G.
        Function<Found, String> path = found -> !converts(found)
                ? copyPath(found)
                : stems.getOrDefault(key(stem(found)), 0L) > 1
                                && Formats.recordingsOfName(found.file().fileName())
                                        .isEmpty()
                        ? found.folder().orElse("")
                                + Compression.plainName(found.file().fileName())
                        : safeStem(found);
        Map<String, List<String>> rivals = new HashMap<>();
        for (Found found : files) {
            if (converts(found) && found.folder().isPresent()) {
                rivals.computeIfAbsent(key(path.apply(found) + extension), name -> new ArrayList<>())
                        .add(found.file().name());
            }
        }
        rivals.forEach((name, inputs) -> {
            Optional.ofNullable(converted.putIfAbsent(name, inputs.get(0))).ifPresent(inputs::add);
        });
        return files.stream()
                .map(found -> checked(
                        new Item(found, path.apply(found)),
                        rivals.getOrDefault(key(path.apply(found) + extension), List.of())))
                .toList();
    }

    Path copy(Found found) {
        return root.resolve(copyPath(found));
    }

    /** Whether an earlier run converted a file reversibly, which then must have been readable. */
    boolean wasConverted(Found found) {
        Item item = new Item(found, stem(found));
        return Stream.of(copy(found), output(item, false), output(item, true))
                .anyMatch(file -> StoredSet.of(DiskFile.of(file)).isPresent());
    }

    /** With the ending that the format needs for these frames, unless that name is another input's. */
    Item named(Item item, FrameSource frames) throws IOException {
        String path = item.path + format.nameEnding(item.path, frames);
        return converted.containsKey(key(path + extension)) ? item : new Item(item.found, path);
    }

    Path output(Item item, boolean series) {
        int split = item.path.lastIndexOf('/') + 1;
        String name = item.path.substring(split);
        return series
                ? root.resolve(item.path + SERIES_FOLDER).resolve(OutputName.numbered(name) + extension)
                : root.resolve(item.path.substring(0, split) + OutputName.escape(name) + extension);
    }

    /** Whether a folder is the one that a batch makes for a series. */
    static boolean isSeriesFolder(String folder, String series) {
        return folder.endsWith(SERIES_FOLDER)
                && series.startsWith(
                        OutputName.numbered(folder.substring(0, folder.length() - SERIES_FOLDER.length())));
    }

    private Item checked(Item item, List<String> rivals) {
        Found found = item.found;
        boolean folder = found.kind() == Found.Kind.EMPTY_FOLDER && options.keepOthers();
        if (!converts(found) && !copies(found) && !folder) {
            return item;
        }
        if (found.folder().isEmpty() || !isValid(item.path)) {
            return new Item(found.refused(Trees.unsafeName(found)), item.path);
        }
        String problem = "";
        if (converts(found) && rivals.size() > 1) {
            problem = rivals + " would all become " + output(item, false) + "; rename all but one";
        } else if (converts(found)
                ? isInSeries(item.path + extension) || copied.contains(item.path + extension)
                : isConversions(item.path) || isReport(item.path) || !copied.add(item.path)) {
            problem = "its place in " + root + " is that of another output; rename it";
        }
        return problem.isEmpty() ? item : new Item(found.refused(found.file().name() + ": " + problem), item.path);
    }

    private String copyPath(Found found) {
        String path = found.folder().orElse("") + found.file().fileName();
        String aside = path + Manifest.SOURCE_SUFFIX;
        return found.kind() != Found.Kind.EMPTY_FOLDER
                        && options.manifest()
                                .filter(file -> Manifest.makesWay(aside, Trees.relative(root, file)))
                                .isPresent()
                ? aside
                : path;
    }

    private boolean isReport(String path) {
        return options.excluded().stream()
                .anyMatch(file -> Trees.relative(root, file).equals(path));
    }

    /** Whether a conversion writes or removes a file of this name. */
    private boolean isConversions(String path) {
        String base = path.substring(0, Math.max(0, path.lastIndexOf('.')));
        boolean goesWithBase =
                path.endsWith(Found.RESTORE_SUFFIX) || format.indexNames(base).contains(path);
        return converted.containsKey(key(path))
                || isInSeries(path)
                || (goesWithBase && converted.containsKey(key(base)));
    }

    private boolean isInSeries(String path) {
        Matcher frame = Pattern.compile("(?is)(.*)" + SERIES_FOLDER + "/[^/]*_\\d{4,}" + Pattern.quote(extension))
                .matcher(path);
        return !format.capabilities().has(Capabilities.Feature.MANY_FRAMES)
                && frame.matches()
                && converted.containsKey(key(frame.group(1) + extension));
    }

    private boolean isValid(String path) {
        try {
            return root.resolve(path).startsWith(root) || root.toString().isEmpty();
        } catch (InvalidPathException notOnThisSystem) {
            return false;
        }
    }

    private String safeStem(Found found) {
        String path = stem(found) + extension;
        if (found.folder().isEmpty() || !isValid(path)) {
            return stem(found);
        }
        String name = String.valueOf(SirilNames.safe(root.resolve(path)).getFileName());
        return found.folder().get() + name.substring(0, name.length() - extension.length());
    }

    private static String stem(Found found) {
        return found.folder().orElse("") + Formats.stem(found.file().fileName());
    }

    private static String key(String path) {
        return path.toLowerCase(Locale.ROOT);
    }
}
