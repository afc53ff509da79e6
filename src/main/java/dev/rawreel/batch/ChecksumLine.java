package dev.rawreel.batch;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a checksum list.
 *
 * @param algorithm as Java names it
 * @param hash in lower case
 * @param name as the list spells it, or empty if the hash stands alone
 */
record ChecksumLine(String algorithm, String hash, String name) {
    private static final Pattern GNU = Pattern.compile("(?s)(\\\\?)(\\p{XDigit}+)(?:(?: [ *]|\t\\*?| )(.*))?");
    private static final Pattern BSD = Pattern.compile("(?s)(\\\\?)([\\w-]+) ?\\((.+)\\) ?= ?(\\p{XDigit}+)\\s*");
    private static final Map<Integer, String> BY_DIGITS =
            Map.of(32, "MD5", 40, "SHA-1", 56, "SHA-224", 64, "SHA-256", 96, "SHA-384", 128, "SHA-512");

    /** Takes the forms of GNU's md5sum, of BSD's md5 and of OpenSSL. */
    static Optional<ChecksumLine> parse(String text) {
        Matcher bsd = BSD.matcher(text);
        if (bsd.matches()) {
            String tag = bsd.group(2).replaceFirst("(?i)^SHA2-", "SHA").replace("-", "");
            return of(bsd.group(4), bsd.group(3), bsd.group(1))
                    .filter(line -> line.algorithm.replace("-", "").equalsIgnoreCase(tag));
        }
        Matcher gnu = GNU.matcher(text);
        return gnu.matches()
                ? of(gnu.group(2), Optional.ofNullable(gnu.group(3)).orElse(""), gnu.group(1))
                : Optional.empty();
    }

    static String unescape(String name) {
        return Pattern.compile("\\\\(.)").matcher(name).replaceAll(match -> switch (match.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            default -> Matcher.quoteReplacement(match.group(1));
        });
    }

    private static Optional<ChecksumLine> of(String hash, String name, String escapeMark) {
        // A dash is what md5sum calls its standard input.
        String plain = name.isBlank() || name.equals("-") ? "" : escapeMark.isEmpty() ? name : unescape(name);
        return Optional.ofNullable(BY_DIGITS.get(hash.length()))
                .map(algorithm -> new ChecksumLine(algorithm, hash.toLowerCase(Locale.ROOT), plain));
    }
}
