package dev.rawreel.format.fits;

import dev.rawreel.text.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import nom.tam.fits.HeaderCard;

/**
 * One card of a header, with its continuation cards. Its syntax is left to nom-tam-fits.
 *
 * @param value a number, text or boolean; the text of a comment; empty text if it has no value that can be read
 * @param image its characters as they are stored
 */
record Card(String keyword, Object value, String image) {
    static final int BYTES = 80;
    private static final int KEYWORD_BYTES = 8;
    private static final String COMMENT = "COMMENT";

    static Card parse(String image, CardSyntax syntax) {
        String keyword = image.substring(0, KEYWORD_BYTES).strip();
        if (keyword.isEmpty() || keyword.equals(COMMENT) || keyword.equals("HISTORY")) {
            return new Card(
                    keyword.isEmpty() ? COMMENT : keyword,
                    List.of(image.substring(KEYWORD_BYTES).strip()),
                    image);
        }
        if (keyword.equals("HIERARCH") && image.contains("=")) {
            keyword = image.substring(0, image.indexOf('=')).strip().replaceAll(" +", ".");
        }
        try {
            HeaderCard card = syntax.parse(image);
            return new Card(
                    keyword.startsWith("HIERARCH") ? keyword.toUpperCase(Locale.ROOT) : keyword,
                    card.isKeyValuePair() ? valueOf(card) : "",
                    image);
        } catch (IOException | RuntimeException unreadable) {
            return new Card(keyword, "", image);
        }
    }

    /** This card with another value. */
    Card with(double number) {
        return parse(new HeaderCard(keyword, new BigDecimal(Decimals.format(number))).toString(), new CardSyntax());
    }

    private static Object valueOf(HeaderCard card) {
        String text = card.getValue().strip();
        if (card.isStringValue()) {
            return text;
        }
        if (text.equals("T") || text.equals("F")) {
            return text.equals("T");
        }
        if (text.matches("[-+]?\\d{1,18}")) {
            return Long.valueOf(text);
        }
        return Decimals.parse(text.replace('D', 'E')).map(Object.class::cast).orElse(text);
    }
}
