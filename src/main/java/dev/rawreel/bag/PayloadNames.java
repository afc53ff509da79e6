package dev.rawreel.bag;

import dev.rawreel.atomic.Outputs;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives each file its place in the payload: its own path if that is free and fit for a manifest. The choice needs no word
 * with other shards, since a name that is made up is never that of anything in the source.
 */
final class PayloadNames {
    /** File systems allow 255, and this leaves room for a number and suffixes. */
    private static final int LONGEST_BYTES = 230;

    private static final int KEPT_OF_LONG_NAME = 40;

    private final Path bag;
    private final Set<String> source;
    private final Set<String> listed;
    private final Map<String, String> folders = new HashMap<>(Map.of(Spelling.ROOT, TagFiles.DATA));

    PayloadNames(Path bag, Listing tree, SourceInventory inventory) {
        this.bag = bag;
        source = tree.items().stream().map(item -> key(item.entry().path())).collect(Collectors.toSet());
        listed = new HashSet<>(inventory.payload().keySet());
    }

    boolean isInSource(String path) {
        return source.contains(key(path));
    }

    /** The place of a folder. */
    String folder(String path) throws InputException {
        String known = folders.get(path);
        if (known == null) {
            known = find(path, List.of(""), true);
            folders.put(path, known);
        }
        return known;
    }

    /** A place at which a file can be stored with each of some suffixes. */
    List<String> files(String path, List<String> suffixes) throws InputException {
        String place = find(path, suffixes, false);
        return suffixes.stream().map(suffix -> place + suffix).toList();
    }

    private String find(String path, List<String> suffixes, boolean isFolder) throws InputException {
        String folder = folder(Spelling.parent(path));
        String own = Spelling.name(path);
        for (int number = 1; ; number++) {
            String name = candidate(own, number, suffixes.equals(List.of("")));
            boolean free = true;
            for (String suffix : suffixes) {
                String place = folder + "/" + name + suffix;
                Path file = Spelling.resolve(bag, place);
                free &= (own.equals(name + suffix) || !isInSource(Spelling.child(Spelling.parent(path), name + suffix)))
                        && !listed.contains(place)
                        && (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                                || (isFolder && Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)));
            }
            if (free) {
                return folder + "/" + name;
            }
        }
    }

    /** BagIt programs disagree on percent signs, and refuse backslashes and a space at the end. */
    private static String candidate(String own, int number, boolean withoutSuffix) {
        String name = own.replace('%', '_').replace("\\", "_5C");
        name += name.matches("(?sU).*\\s") || Outputs.isWorkFile(name) ? "_" : "";
        if (number == 1 && withoutSuffix && name.equals(own)) {
            return name;
        }
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > LONGEST_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(0, KEPT_OF_LONG_NAME)) + "_"
                    + Sha256.of(bytes).substring(0, KEPT_OF_LONG_NAME);
        }
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return number == 1 ? name : name.substring(0, dot) + "~" + number + name.substring(dot);
    }

    /** Windows and macOS know no difference of case. */
    private static String key(String path) {
        return path.toLowerCase(Locale.ROOT);
    }
}
