package dev.rawreel.format.fits;

import dev.rawreel.format.Redating;
import dev.rawreel.io.text.HeaderText;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One card of a header, with its continuation cards.
 *
 * @param value a number, text or boolean; the text of a comment; empty text if it has no value
 * @param image its characters as they are stored
 */
record Card(String keyword, Object value, String image) {
    static final int BYTES = 80;
    static final int KEYWORD_BYTES = 8;
    private static final String COMMENT = "COMMENT";
    private static final Pattern VALUE = Pattern.compile("(?s)([^=]*=) *('[^']*'|[^/]*) *(.*)");

    static Card parse(String image) {
        String keyword = image.substring(0, KEYWORD_BYTES).strip();
        if (keyword.isEmpty() || keyword.equals(COMMENT) || keyword.equals("HISTORY")) {
            return new Card(
                    keyword.isEmpty() ? COMMENT : keyword,
                    List.of(image.substring(KEYWORD_BYTES).strip()),
                    image);
        }
        int sign = image.substring(0, BYTES).indexOf('=');
        if (keyword.equals("HIERARCH") && sign >= 0) {
            keyword = image.substring(0, sign).strip().replaceAll(" +", ".").toUpperCase(Locale.ROOT);
        } else if (sign < 0 || sign > KEYWORD_BYTES) {
            return new Card(keyword, "", image);
        }
        return new Card(keyword, CardSyntax.value(image, sign + 1), image);
    }

    /** Some programs put numbers in quotes. */
    static Optional<Double> number(Object value) {
        return value instanceof Number number ? Optional.of(number.doubleValue()) : CardSyntax.real(value.toString());
    }

    /** This card with another value. */
    Card with(double number) {
        return parse(CardSyntax.realCard(keyword, number));
    }

    /** This card as it must be once the time has changed, with its comment; empty if it cannot be put right. */
    Optional<Card> redated(Redating redating) {
        Matcher field = VALUE.matcher(image);
        if (value instanceof List || value instanceof Boolean || !field.matches()) {
            return Optional.of(this);
        }
        // A number is taken from its digits, since a double rounds a Julian date to 40 microseconds.
        String old = value instanceof String text ? text : field.group(2).strip();
        return redating.apply(keyword, old).flatMap(text -> {
            if (text.equals(old)) {
                return Optional.of(this);
            }
            String start = field.group(1) + " "
                    + (field.group(2).startsWith("'") ? "'" + text + "'" : String.format(Locale.ROOT, "%20s", text));
            String whole = start + " " + field.group(3) + " ".repeat(BYTES);
            return start.length() > BYTES ? Optional.empty() : Optional.of(parse(whole.substring(0, BYTES)));
        });
    }

    /** FITS allows only ASCII, but capture programs write what the user typed. */
    Card in(Optional<Charset> codePage) {
        return new Card(
                keyword,
                value instanceof List<?> lines
                        ? lines.stream().map(line -> decode(line, codePage)).toList()
                        : decode(value, codePage),
                image);
    }

    private static Object decode(Object stored, Optional<Charset> codePage) {
        return stored instanceof String text && text.chars().anyMatch(letter -> letter > Byte.MAX_VALUE)
                ? HeaderText.decode(text.getBytes(StandardCharsets.ISO_8859_1), codePage)
                : stored;
    }
}
