package dev.rawreel.archive.tree;

import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.io.text.TextFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the checksum lists in a tree say of its files. No form of list is parsed: a file that a list names must have one of
 * the hashes in that line or, if the line has none, in the list.
 */
public final class SourceChecksums {
    private static final Pattern LIST = Pattern.compile(
            "(?is)(?!\\._)(?:(.*?)[^a-z])??(?:(?:md5|sha-?\\d*)(?:sums?)?|check-?sums?|(?:file)?hash(?:es)?)(?:[^a-z].*)?");

    /** Old versions of certutil put a space after each byte. */
    private static final Pattern HASH = Pattern.compile(
            "(?<![\\p{Alnum}])(?:\\p{XDigit}{32,128}|\\p{XDigit}{2}(?: \\p{XDigit}{2}){15,63})(?![\\p{Alnum}])");

    private static final String BEFORE_NAME = " \t*(\"',;=/";
    private static final String AFTER_NAME = " \t)\"',;:";
    private static final int LARGEST_LIST = 64 << 20;
    private static final int LONGEST_LINE = 4096;

    private final Tree tree;
    private final Map<String, Map<String, Set<String>>> hashesByFileAndList = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    /** @param counts which of the files that are named like lists are read */
    public SourceChecksums(Tree tree, Predicate<String> counts) throws CancelledException {
        this.tree = tree;
        for (String path : tree.paths()) {
            Matcher name = LIST.matcher(Spelling.name(path));
            if (name.matches()
                    && tree.is(path, Tree.Kind.FILE)
                    && counts.test(path)
                    && tree.identify(path).kind() == IdentifiedFile.Kind.OTHER_FILE) {
                read(path, Objects.toString(name.group(1), ""));
            }
        }
    }

    /** The lists that cannot be read, and the listed files that are not in the tree. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Says so if a file is not what a list has for it. It is read only if it is listed. */
    public Optional<RawreelException> contradiction(String path, Job job) throws IOException {
        Map<String, Set<String>> lists = hashesByFileAndList.getOrDefault(path, Map.of());
        if (lists.isEmpty()) {
            return Optional.empty();
        }
        Set<String> algorithms = lists.values().stream()
                .flatMap(Set::stream)
                .flatMap(hash -> ChecksumLine.algorithmOf(hash).stream())
                .collect(Collectors.toSet());
        Collection<String> actual =
                ChecksumLine.hashes(tree.file(path), algorithms, job).values();
        return lists.keySet().stream()
                .filter(list -> actual.stream().noneMatch(Objects.requireNonNull(lists.get(list))::contains))
                .findFirst()
                .map(list -> new MismatchException(
                        tree.file(path).name(),
                        "does not have the checksum that " + tree.file(list).name()
                                + " lists; it has changed since, or the list is wrong"));
    }

    /** @param subject the file that the list is named after, which a list without names is about */
    private void read(String list, String subject) throws CancelledException {
        Set<String> loose = new HashSet<>();
        Set<String> namedApart = new HashSet<>();
        List<String> absent = new ArrayList<>();
        for (String line : lines(list)) {
            Set<String> hashes = HASH.matcher(line)
                    .results()
                    .map(hash -> hash.group().replace(" ", "").toLowerCase(Locale.ROOT))
                    .filter(hash -> ChecksumLine.algorithmOf(hash).isPresent())
                    .collect(Collectors.toSet());
            Optional<String> file = named(Spelling.parent(list), line);
            if (file.isPresent() && !hashes.isEmpty()) {
                add(file.get(), list, hashes);
            } else if (file.isPresent()) {
                namedApart.add(file.get());
            } else if (!hashes.isEmpty()) {
                loose.addAll(hashes);
                absent.add(HASH.matcher(line)
                        .replaceAll("")
                        .replaceAll("\\p{Cntrl}", "?")
                        .replaceFirst("^[\\s*?]+", "")
                        .strip());
            }
        }
        if (namedApart.isEmpty() && loose.size() == 1 && !subject.isEmpty()) {
            tree.find(Spelling.child(Spelling.parent(list), subject))
                    .filter(path -> tree.is(path, Tree.Kind.FILE))
                    .ifPresent(namedApart::add);
        }
        namedApart.stream().filter(file -> !loose.isEmpty()).forEach(file -> add(file, list, loose));
        if (absent.size() > namedApart.size()) {
            warn(
                    list,
                    namedApart.isEmpty() && !absent.contains("")
                            ? "lists " + Plurals.firstOf(absent) + ", which is not there"
                            : "has checksums of files that are not there");
        }
    }

    private void add(String file, String list, Set<String> hashes) {
        // A list that was made with "md5sum *" has a false line about itself.
        if (!file.equals(list)) {
            hashesByFileAndList
                    .computeIfAbsent(file, any -> new TreeMap<>())
                    .merge(
                            list,
                            hashes,
                            (known, more) ->
                                    Stream.concat(known.stream(), more.stream()).collect(Collectors.toSet()));
        }
    }

    private List<String> lines(String list) throws CancelledException {
        try (InputStream in = tree.file(list).stream()) {
            byte[] bytes = in.readNBytes(LARGEST_LIST + 1);
            if (bytes.length <= LARGEST_LIST) {
                return TextFile.decode(bytes, Optional.empty())
                        .lines()
                        .filter(line -> line.length() <= LONGEST_LINE && !line.matches("(?s)\\s*[#;].*"))
                        .map(line -> line.startsWith("\\") && !line.startsWith("\\\\")
                                ? ChecksumLine.unescape(line.substring(1))
                                : line)
                        .toList();
            }
            warn(list, "its checksums are not checked, since it is larger than 64 MiB");
        } catch (IOException e) {
            Interruptible.check();
            warn(list, "its checksums are not checked, since it cannot be read");
        }
        return List.of();
    }

    /** The file with the longest path in a line. The tree may have moved since, so any end of a path counts. */
    private Optional<String> named(String folder, String line) {
        String text = line.replace('\\', '/');
        List<Integer> ends = IntStream.rangeClosed(1, text.length())
                .filter(end -> end == text.length()
                        || (AFTER_NAME.indexOf(text.charAt(end)) >= 0 && text.charAt(end - 1) != ' '))
                .boxed()
                .toList();
        Optional<String> best = Optional.empty();
        int longest = 0;
        for (int start = 0; start < text.length(); start++) {
            boolean starts =
                    text.charAt(start) != ' ' && (start == 0 || BEFORE_NAME.indexOf(text.charAt(start - 1)) >= 0);
            for (int end : starts ? ends : List.<Integer>of()) {
                Optional<String> file =
                        end - start <= longest ? Optional.empty() : fileAt(folder, line.substring(start, end));
                if (file.isPresent()) {
                    best = file;
                    longest = end - start;
                }
            }
        }
        return best;
    }

    private Optional<String> fileAt(String folder, String name) {
        if (name.startsWith("../") && !folder.equals(Spelling.ROOT)) {
            return fileAt(Spelling.parent(folder), name.substring("../".length()));
        }
        return tree.find(Spelling.child(folder, Spelling.ofText(name)))
                .filter(path ->
                        !tree.is(path, Tree.Kind.FOLDER) && tree.file(path).exists())
                .or(() -> name.contains("\\") ? fileAt(folder, name.replace('\\', '/')) : Optional.empty());
    }

    private void warn(String list, String text) {
        warnings.add(
                new Warning(Warning.Kind.NOTICE, text).about(tree.file(list).name()));
    }
}
