package dev.rawreel.format.fits;

import dev.rawreel.io.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The values of cards as section 4.2 of the FITS standard spells them. This is not left to nom-tam-fits, whose syntax
 * follows settings that any other code in the process may change.
 */
final class CardSyntax {
    static final String CONTINUE = "CONTINUE";

    private static final Pattern INTEGER = Pattern.compile("[-+]?0*\\d{1,18}");
    private static final Pattern REAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final int FIXED_WIDTH = 20;
    private static final int SHORTEST_TEXT = 8;
    private static final int LONGEST_TEXT = 68;
    private static final int LONGEST_COMMENT = 71;

    private CardSyntax() {}

    /** The value that starts at an index of a card. One that is of no type is given as its text. */
    static Object value(String image, int start) {
        String field = field(image, start, Card.BYTES);
        if (field.startsWith("'")) {
            return continued(field, image);
        }
        String text = field.split("/", 2)[0].strip();
        if (text.equals("T") || text.equals("F")) {
            return text.equals("T");
        }
        if (INTEGER.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        return real(text).map(Object.class::cast).orElse(text);
    }

    /** Empty unless the whole text is a number. */
    static Optional<Double> real(String text) {
        return REAL.matcher(text).matches() ? Decimals.parse(text) : Optional.empty();
    }

    private static String field(String image, int start, int end) {
        return image.substring(start, end).trim();
    }

    private static String continued(String first, String image) {
        StringBuilder text = new StringBuilder();
        String piece = unquoted(first);
        for (int card = Card.BYTES; card < image.length() && piece.endsWith("&"); card += Card.BYTES) {
            String next = field(image, card + Card.KEYWORD_BYTES, card + Card.BYTES);
            if (!next.startsWith("'")) {
                break;
            }
            text.append(piece, 0, piece.length() - 1);
            piece = unquoted(next);
        }
        return text.append(piece).toString().strip();
    }

    /** Bears with a missing closing quote, and with an apostrophe inside a word that was not doubled. */
    private static String unquoted(String field) {
        StringBuilder text = new StringBuilder();
        int at = 1;
        while (at < field.length()) {
            char next = at + 1 < field.length() ? field.charAt(at + 1) : ' ';
            boolean quote = field.charAt(at) == '\'';
            if (quote && next != '\'' && !(Character.isLetter(next) && field.indexOf('\'', at + 1) > 0)) {
                break;
            }
            text.append(field.charAt(at));
            at += quote && next == '\'' ? 2 : 1;
        }
        return text.toString().stripTrailing();
    }

    /** The cards for a finite number, a boolean, a text in ASCII, or a list of comments in ASCII. */
    static String cards(String keyword, Object value) {
        if (value instanceof List<?> lines) {
            return commentCards(keyword, lines);
        }
        if (value instanceof Number number) {
            double real = number.doubleValue();
            boolean whole = value instanceof Long || (real == Math.rint(real) && Math.abs(real) < 1e15);
            return whole ? fixedCard(keyword, Long.toString(number.longValue())) : realCard(keyword, real);
        }
        return value instanceof Boolean flag
                ? fixedCard(keyword, flag ? "T" : "F")
                : textCards(keyword, value.toString());
    }

    static String realCard(String keyword, double real) {
        String plain = Decimals.format(real);
        if (real == 0 || (Math.abs(real) >= 1e-3 && Math.abs(real) < 1e6)) {
            return fixedCard(keyword, plain.contains(".") ? plain : plain + ".");
        }
        BigDecimal decimal = new BigDecimal(plain).stripTrailingZeros();
        String digits = decimal.unscaledValue().abs().toString();
        return fixedCard(
                keyword,
                (real < 0 ? "-" : "") + digits.charAt(0) + "." + digits.substring(1) + "E"
                        + (digits.length() - 1 - decimal.scale()));
    }

    private static String fixedCard(String keyword, String value) {
        return padded(start(keyword) + " ".repeat(Math.max(0, FIXED_WIDTH - value.length())) + value, Card.BYTES);
    }

    private static String textCards(String keyword, String text) {
        StringBuilder cards = new StringBuilder();
        String quoted = text.replace("'", "''");
        String start = start(keyword);
        int from = 0;
        while (quoted.length() - from > LONGEST_TEXT) {
            String piece = quoted.substring(from, from + LONGEST_TEXT - 1);
            // A doubled quote stays on one card.
            int length =
                    piece.length() - (int) (piece.chars().filter(c -> c == '\'').count() % 2);
            cards.append(padded(start + "'" + piece.substring(0, length) + "&'", Card.BYTES));
            start = CONTINUE + "  ";
            from += length;
        }
        String last = padded(quoted.substring(from), from == 0 ? SHORTEST_TEXT : 0);
        return cards + padded(start + "'" + last + "'", Card.BYTES);
    }

    private static String commentCards(String keyword, List<?> lines) {
        StringBuilder cards = new StringBuilder();
        for (Object entry : lines) {
            String line = entry.toString();
            for (int from = 0; from == 0 || from < line.length(); from += LONGEST_COMMENT) {
                String piece = line.substring(from, Math.min(line.length(), from + LONGEST_COMMENT));
                cards.append(padded(padded(keyword, Card.KEYWORD_BYTES) + " " + piece, Card.BYTES));
            }
        }
        return cards.toString();
    }

    private static String start(String keyword) {
        return padded(keyword, Card.KEYWORD_BYTES) + "= ";
    }

    private static String padded(String text, int length) {
        return text + " ".repeat(Math.max(0, length - text.length()));
    }
}
