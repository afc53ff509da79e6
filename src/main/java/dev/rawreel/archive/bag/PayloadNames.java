package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives each file its place in the payload: its own path, if that is free and suits Windows, macOS, exFAT and BagIt. The choice
 * needs no word with other shards, since it follows from the names in the source.
 */
final class PayloadNames {
    /** File systems allow 255, and this leaves room for a mark and suffixes. */
    private static final int LONGEST_BYTES = 210;

    private static final int MARK_DIGITS = 8;
    private static final Pattern START_OF_LONG_NAME = Pattern.compile("(?s)((?:%..|[^%]){0,40}).*");
    private static final Pattern EXTENSION = Pattern.compile("(?s)(.+)(\\.[^.%]{1,10})");

    /** BagIt programs disagree on percent signs; Windows refuses the others. */
    private static final Pattern UNFIT = Pattern.compile("[%<>:\"|?*\\\\]");

    /** Windows' devices, and the names under which macOS keeps notes of its own. */
    private static final Pattern RESERVED =
            Pattern.compile("(?is)(CON|PRN|AUX|NUL|COM\\d|LPT\\d) *(\\..*)?|\\._.*|\\.DS_Store");

    private static final Pattern UNFIT_END = Pattern.compile("(?sU).*[\\s.]");

    private final Bag bag;
    private final Set<String> taken = new HashSet<>();

    /** Which file of the source has the first claim to each name in its folder. */
    private final Map<String, String> owners = new HashMap<>();

    PayloadNames(Bag bag, Tree source) {
        this.bag = bag;
        bag.entries().forEach(entry -> take(entry.places()));
        for (String path : source.paths()) {
            String name = fit(Spelling.name(path));
            owners.merge(
                    key(Spelling.parent(path), name),
                    path,
                    (first, other) -> !Spelling.name(first).equals(fit(Spelling.name(first)))
                                    && Spelling.name(other).equals(name)
                            ? other
                            : first);
        }
    }

    /** A path with a mark in front of its extension. */
    static String marked(String path, String mark) {
        Matcher parts = EXTENSION.matcher(Spelling.name(path));
        String stem = parts.matches() ? parts.group(1) : Spelling.name(path);
        stem = isLong(stem) ? START_OF_LONG_NAME.matcher(stem).replaceFirst("$1") : stem;
        return Spelling.child(Spelling.parent(path), stem + "~" + mark + (parts.matches() ? parts.group(2) : ""));
    }

    /** Whether the source has a file of this name, in any spelling. */
    boolean isInSource(String path) {
        return owners.containsKey(key(Spelling.parent(path), fit(Spelling.name(path))));
    }

    /**
     * Places for an entry with each of some suffixes. What lies there unlisted may be left from a killed run.
     *
     * @param inTheWay says that something on the disk rules a place out
     */
    List<String> find(Entry entry, List<String> suffixes, Predicate<Path> inTheWay) throws InputException {
        String parent = Spelling.parent(entry.path());
        String folder = parent.equals(Spelling.ROOT)
                ? TagFiles.DATA
                : bag.spelled(bag.inventory().find(parent).orElseThrow().lead());
        String own = fit(Spelling.name(entry.path()));
        boolean fits = !isLong(own) || (suffixes.equals(List.of("")) && own.equals(Spelling.name(entry.path())));
        for (int attempt = fits ? 0 : 1; ; attempt++) {
            String name = attempt == 0
                    ? own
                    : marked(
                            own,
                            Sha256.of((attempt + entry.path()).getBytes(StandardCharsets.UTF_8))
                                    .substring(0, MARK_DIGITS));
            boolean free = true;
            for (String suffix : suffixes) {
                free &= owners.getOrDefault(key(parent, name + suffix), entry.path())
                                .equals(entry.path())
                        && !taken.contains(fold(folder + "/" + name + suffix))
                        && !inTheWay.test(Spelling.resolve(bag.path(), folder + "/" + name + suffix));
            }
            if (free) {
                return suffixes.stream()
                        .map(suffix -> folder + "/" + name + suffix)
                        .toList();
            }
        }
    }

    void take(List<String> places) {
        places.forEach(place -> taken.add(fold(place)));
    }

    void release(List<String> places) {
        places.forEach(place -> taken.remove(fold(place)));
    }

    private static String fit(String own) {
        String name = UNFIT.matcher(Spelling.composed(own))
                .replaceAll(unfit -> unfit.group().equals("%")
                        ? "_"
                        : "_"
                                + HexFormat.of().withUpperCase().toHexDigits((byte)
                                        unfit.group().charAt(0)));
        return (RESERVED.matcher(name).matches() ? "_" : "")
                + name
                + (UNFIT_END.matcher(name).matches() || Outputs.isWorkFile(name) ? "_" : "");
    }

    private static boolean isLong(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length > LONGEST_BYTES;
    }

    private static String key(String folder, String name) {
        return Spelling.child(folder, fold(name));
    }

    /** Windows and macOS know no difference of case. */
    private static String fold(String path) {
        return Spelling.composed(path).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
