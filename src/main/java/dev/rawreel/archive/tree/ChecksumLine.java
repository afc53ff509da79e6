package dev.rawreel.archive.tree;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A line of a manifest, as {@code sha256sum} and BagIt write it.
 *
 * @param hash in lower case
 * @param name as the line spells it
 */
public record ChecksumLine(String hash, String name) {
    private static final Pattern LINE = Pattern.compile("(?s)\uFEFF?(\\\\?)(\\p{XDigit}+)[ \t]+\\*?(.+)");

    /** Java's names of the algorithms, by the digits of their hashes. */
    private static final Map<Integer, String> ALGORITHMS =
            Map.of(32, "MD5", 40, "SHA-1", 56, "SHA-224", 64, "SHA-256", 96, "SHA-384", 128, "SHA-512");

    public static Optional<ChecksumLine> parse(String text) {
        Matcher line = LINE.matcher(text);
        return line.matches() && algorithmOf(line.group(2)).isPresent()
                ? Optional.of(new ChecksumLine(
                        line.group(2).toLowerCase(Locale.ROOT),
                        line.group(1).isEmpty() ? line.group(3) : unescape(line.group(3))))
                : Optional.empty();
    }

    public static Optional<String> algorithmOf(String hash) {
        return Optional.ofNullable(ALGORITHMS.get(hash.length()));
    }

    /** The hash of a file under each of some algorithms, from one reading. */
    public static Map<String, String> hashes(StoredFile file, Set<String> algorithms, Job job) throws IOException {
        Map<String, MessageDigest> digests = new HashMap<>();
        try (ByteSource source = file.open()) {
            for (String algorithm : algorithms) {
                digests.put(algorithm, MessageDigest.getInstance(algorithm));
            }
            job.copy(
                    "checking",
                    source,
                    source.length(),
                    bytes -> digests.values().forEach(digest -> digest.update(bytes.slice(0, bytes.limit()))));
        } catch (NoSuchAlgorithmException e) {
            throw new InputException(file.name(), "its checksum cannot be checked: " + Failures.describe(e), e);
        }
        return digests.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        each -> HexFormat.of().formatHex(each.getValue().digest())));
    }

    static String unescape(String name) {
        return Pattern.compile("\\\\(.)").matcher(name).replaceAll(match -> switch (match.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            default -> Matcher.quoteReplacement(match.group(1));
        });
    }
}
