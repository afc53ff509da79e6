package dev.rawreel.archive.batch;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.unpack.Archive;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** Gives each recording of a tree its place in the output folder, and refuses those that would share one. */
final class OutputPaths {

    private final Path root;
    private final Format format;
    private final BatchOptions options;
    private final String extension;
    private final List<Path> inputs;
    private final Map<String, String> written = new HashMap<>();

    /** The input that has each name, which is in lower case since Windows and macOS know no other difference. */
    private final Map<String, String> converted = new HashMap<>();

    /**
     * A file with its place.
     *
     * @param source its path in its tree
     * @param path that of its output in the mirror, without the extension; empty if its name is unsafe
     */
    record Item(String source, IdentifiedFile found, Optional<String> path) {
        Item refused(String problem) {
            return new Item(source, found.broken(problem), path);
        }
    }

    OutputPaths(Path root, Format format, BatchOptions options, List<Path> inputs) {
        this.inputs = inputs;
        this.root = root;
        this.format = format;
        this.options = options;
        extension = "." + format.extensions().get(0)
                + options.compression().map(Compression::suffix).orElse("");
    }

    boolean converts(IdentifiedFile found) {
        return (found.kind() == IdentifiedFile.Kind.RECORDING
                        || (found.kind() == IdentifiedFile.Kind.VIDEO && options.video()))
                && (!options.onlyTargetFormat() || found.formats().contains(format));
    }

    /**
     * Places the files of a tree. Those that were placed earlier keep their names.
     *
     * @param folder where the tree goes: empty or with a slash at its end, and absent if its own name is unsafe
     */
    List<Item> place(Tree tree, Optional<String> folder) {
        // Opening a lock file would release it, should this process be its holder.
        List<Item> items = tree.files()
                .filter(path -> !Outputs.isWorkFile(Spelling.name(path)))
                .map(path -> stemmed(path, tree.identify(path), folder))
                .toList();
        Map<String, Long> stems = items.stream()
                .filter(this::isPlaced)
                .collect(Collectors.groupingBy(item -> key(item, ""), Collectors.counting()));
        items = items.stream()
                .map(item -> isPlaced(item) ? distinct(item, stems.getOrDefault(key(item, ""), 0L) > 1) : item)
                .toList();
        Map<String, List<String>> rivals = new HashMap<>();
        items.stream()
                .filter(this::isPlaced)
                .forEach(item -> rivals.computeIfAbsent(key(item, extension), name -> new ArrayList<>())
                        .add(item.found.file().name()));
        rivals.forEach((name, inputs) ->
                Optional.ofNullable(converted.putIfAbsent(name, inputs.get(0))).ifPresent(inputs::add));
        return items.stream()
                .map(item -> converts(item.found) ? checked(item, rivals) : item)
                .toList();
    }

    /** With the ending that the format needs for these frames, unless that name is another input's. */
    Path output(Item item, String part, FrameSource frames) throws IOException {
        String own = item.path.orElseThrow() + part;
        String ending = format.nameEnding(own, frames);
        String path = converted.containsKey(key(item, ending + extension)) ? own : own + ending;
        int split = path.lastIndexOf('/') + 1;
        return isSeries() && frames.frameCount() > 1
                ? root.resolve(path + OutputName.SERIES_FOLDER)
                        .resolve(OutputName.numbered(path.substring(split)) + extension)
                : root.resolve(path.substring(0, split) + OutputName.escape(path.substring(split)) + extension);
    }

    /** A time or a part's number may make one name of two, and no output may replace an earlier one of the same run. */
    void reserve(Path output, String input) throws RefusedException {
        if (!input.equals(written.computeIfAbsent(output.toString().toLowerCase(Locale.ROOT), name -> input))) {
            throw new RefusedException(
                    RefusedException.Reason.OUTPUT_PROTECTED,
                    input,
                    "would become " + output + ", as another recording has; rename one");
        }
    }

    private Item stemmed(String source, IdentifiedFile found, Optional<String> folder) {
        String text = Spelling.toText(source);
        String stem = text.substring(0, text.lastIndexOf('/') + 1)
                + Formats.stem(found.file().fileName());
        // Whoever made an archive chose its names, so they must be shown to stay inside the mirror.
        boolean safe = Spelling.isText(source)
                && (!(found.file() instanceof Archive.Member || found.kind() == IdentifiedFile.Kind.ARCHIVE)
                        || Stream.of(stem.split("/", -1))
                                .noneMatch(part -> part.matches("\\.{0,2}|(?s).*[\\\\:\\p{Cntrl}].*")));
        return new Item(source, found, folder.map(outer -> outer + stem).filter(path -> safe && isValid(path)));
    }

    /** An extension that is no format's may be all that tells files apart, as with M57.R and M57.G. */
    private Item distinct(Item item, boolean sharesStem) {
        String path = item.path.orElseThrow();
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        String own = item.found.file().fileName();
        Path output = root.resolve(
                (sharesStem && Formats.recordingsOfName(own).isEmpty() ? folder + Compression.plainName(own) : path)
                        + extension);
        // A file that was given by name may lie in the output folder.
        boolean isInput = Files.exists(output)
                && inputs.stream().anyMatch(input -> Uncheck.get(() -> SameFile.test(input, output)));
        String name = String.valueOf(
                SirilNames.safe(isInput ? SirilNames.converted(output) : output).getFileName());
        return new Item(
                item.source, item.found, Optional.of(folder + name.substring(0, name.length() - extension.length())));
    }

    private Item checked(Item item, Map<String, List<String>> rivals) {
        if (item.path.isEmpty()) {
            return item.refused(
                    Spelling.isText(item.source)
                            ? "has a name that is unsafe to write under; unpack and rename it"
                            : "has a path that is not valid UTF-8, and could be confused with another; rename it");
        }
        List<String> sharing = rivals.getOrDefault(key(item, extension), List.of());
        if (sharing.size() > 1) {
            return item.refused(sharing + " would all become " + root.resolve(item.path.get() + extension)
                    + "; rename all but one");
        }
        Matcher frame = Pattern.compile("(?s)(.*)" + OutputName.SERIES_FOLDER + "/[^/]*_\\d{4,}")
                .matcher(key(item, ""));
        return isSeries() && frame.matches() && converted.containsKey(frame.group(1) + extension)
                ? item.refused("its place in " + root + " is that of another output; rename it")
                : item;
    }

    private boolean isSeries() {
        return !format.capabilities().has(Capabilities.Feature.MANY_FRAMES);
    }

    private boolean isPlaced(Item item) {
        return converts(item.found) && item.path.isPresent();
    }

    private boolean isValid(String path) {
        try {
            return root.resolve(path).startsWith(root) || root.toString().isEmpty();
        } catch (InvalidPathException notOnThisSystem) {
            return false;
        }
    }

    private static String key(Item item, String ending) {
        return (item.path.orElseThrow() + ending).toLowerCase(Locale.ROOT);
    }
}
