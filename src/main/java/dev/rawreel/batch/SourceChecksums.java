package dev.rawreel.batch;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Interruptible;
import dev.rawreel.job.Job;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.InputException;
import dev.rawreel.text.Failures;
import dev.rawreel.text.HeaderText;
import dev.rawreel.text.Plurals;
import dev.rawreel.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the checksum lists in a source tree say of its files. Paths are relative to the tree, with forward slashes. One
 * from a list is only ever compared, never opened.
 */
public final class SourceChecksums {
    private static final String ALGORITHM = "(?:md5|sha-?(?:1|224|256|384|512))(?:sums?)?";
    private static final Pattern LIST =
            Pattern.compile("(?is)(?!\\._)(?:(?:(.*)[._-])?" + ALGORITHM + "|checksums?)(?:\\.txt)?");
    private static final int LARGEST_LIST = 64 << 20;

    /** No file system has deeper paths in use, and each folder costs a place in the index. */
    private static final int MOST_FOLDERS = 32;

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<Entry>> byPath = new HashMap<>();
    private final List<String> unreadable = new ArrayList<>();

    /** @param paths where the line's file may be */
    private record Entry(String list, ChecksumLine line, List<String> paths) {}

    /** Whether a file is named like a checksum list. */
    public static boolean isList(String fileName) {
        return LIST.matcher(fileName).matches();
    }

    /** Reads a list. What cannot be read or understood is left for {@link #missing} to tell. */
    public void add(String relativePath, StoredFile list) throws CancelledException {
        byte[] bytes;
        try (InputStream in = list.stream()) {
            bytes = in.readNBytes(LARGEST_LIST + 1);
        } catch (IOException e) {
            Interruptible.check();
            unreadable.add(list.name() + ": its checksums are not checked, since it cannot be read");
            return;
        }
        if (bytes.length > LARGEST_LIST) {
            unreadable.add(list.name() + ": its checksums are not checked, since it is larger than 64 MiB");
            return;
        }
        String folder = Trees.folderOf(relativePath);
        Matcher listName = LIST.matcher(relativePath.substring(folder.length()));
        String subject = listName.matches() && listName.group(1) != null ? listName.group(1) : "";
        List<String> lines = TextFile.decode(bytes, HeaderText.WESTERN)
                .lines()
                .map(text -> text.replaceFirst("^[\\s\uFEFF]+", ""))
                .filter(text -> !text.matches("(?s)([#;].*)?"))
                .toList();
        int known = entries.size();
        for (String text : lines) {
            ChecksumLine.parse(text)
                    .filter(line -> !line.name().isEmpty() || !subject.isEmpty())
                    .map(line -> new Entry(list.name(), line, places(folder, line.name(), subject, lines.size() == 1)))
                    .ifPresent(entries::add);
        }
        for (Entry entry : entries.subList(known, entries.size())) {
            // A list that was made with "md5sum *" has a false line about itself.
            entry.paths.stream()
                    .filter(path -> !path.equals(relativePath))
                    .forEach(path -> byPath.computeIfAbsent(key(path), any -> new ArrayList<>())
                            .add(entry));
        }
        int strange = lines.size() - (entries.size() - known);
        if (strange > 0) {
            unreadable.add(list.name() + ": has " + Plurals.count(strange, "line")
                    + " that cannot be understood as a file's checksum");
        }
    }

    /** Says so if a file is not what a list has for it. It is read only if it is listed. */
    public Optional<String> contradiction(String relativePath, StoredFile file, Job job) throws IOException {
        List<Entry> listed = byPath.getOrDefault(key(relativePath), List.of());
        if (listed.isEmpty()) {
            return Optional.empty();
        }
        Map<String, String> actual = hashes(file, listed, job);
        Predicate<Entry> agrees = entry -> entry.line.hash().equals(actual.get(entry.line.algorithm()));
        // Several absolute paths may end in this name, and only one of them is this file.
        Predicate<Entry> isOfAnother = entry -> listed.stream()
                .filter(agrees)
                .anyMatch(other ->
                        other.list.equals(entry.list) && !other.line.name().equals(entry.line.name()));
        return listed.stream()
                .filter(agrees.or(isOfAnother).negate())
                .findFirst()
                .map(entry -> file.name() + ": does not have the " + entry.line.algorithm() + " that " + entry.list
                        + " lists; it has changed since, or the list is wrong");
    }

    /** The lists that cannot be understood, and the listed files that are not in the tree. */
    public List<String> missing(Predicate<String> exists) {
        Predicate<String> inAnyForm = path -> exists.test(path)
                || exists.test(key(path))
                || exists.test(Normalizer.normalize(path, Normalizer.Form.NFD));
        return Stream.concat(
                        unreadable.stream(),
                        entries.stream()
                                .filter(entry -> entry.paths.stream().noneMatch(inAnyForm))
                                .map(entry -> entry.list + ": lists "
                                        + (entry.line.name().isEmpty()
                                                        ? String.join("", entry.paths)
                                                        : entry.line.name().strip())
                                                .replaceAll("\\p{Cntrl}", "?")
                                        + ", which is not there"))
                .distinct()
                .toList();
    }

    /** @param subject the file that the list is named after, if any */
    private static List<String> places(String folder, String name, String subject, boolean onlyLine) {
        String slashed = name.strip().replace('\\', '/');
        List<String> names = new ArrayList<>();
        if (slashed.matches("(?s)(\\p{Alpha}:)?/.*")) {
            // The tree has moved since, so any end of the path may be what lies beside the list.
            int slash = slashed.length();
            while (names.size() < MOST_FOLDERS && (slash = slashed.lastIndexOf('/', slash - 1)) >= 0) {
                names.add(slashed.substring(slash + 1));
            }
        } else if (name.isEmpty()) {
            names.add(subject);
        } else {
            names.addAll(List.of(name, slashed));
            if (onlyLine && !subject.isEmpty() && slashed.endsWith("/" + subject)) {
                names.add(subject);
            }
        }
        return names.stream()
                .flatMap(each -> Trees.normalized(folder + each).stream())
                .distinct()
                .toList();
    }

    private static Map<String, String> hashes(StoredFile file, List<Entry> listed, Job job) throws IOException {
        Map<String, MessageDigest> digests = new HashMap<>();
        try {
            for (Entry entry : listed) {
                digests.put(entry.line.algorithm(), MessageDigest.getInstance(entry.line.algorithm()));
            }
        } catch (NoSuchAlgorithmException e) {
            throw new InputException(file.name() + ": its checksum cannot be checked: " + Failures.describe(e), e);
        }
        try (ByteSource source = file.open()) {
            job.copy(
                    "checking",
                    source,
                    source.length(),
                    bytes -> digests.values().forEach(digest -> digest.update(bytes.slice(0, bytes.limit()))));
        }
        Map<String, String> hashes = new HashMap<>();
        digests.forEach(
                (algorithm, digest) -> hashes.put(algorithm, HexFormat.of().formatHex(digest.digest())));
        return hashes;
    }

    /** macOS spells accents in another way than the system that made the list may have. */
    private static String key(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC);
    }
}
