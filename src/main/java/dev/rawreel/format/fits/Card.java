package dev.rawreel.format.fits;

import dev.rawreel.text.Decimals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import nom.tam.fits.HeaderCard;
import nom.tam.util.FitsInputStream;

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

    static Card parse(String image) {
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
        // The library looks one card ahead for a continuation.
        byte[] bytes = (image + " ".repeat(BYTES)).getBytes(StandardCharsets.ISO_8859_1);
        try (FitsInputStream in = new FitsInputStream(new ByteArrayInputStream(bytes), bytes.length)) {
            HeaderCard card = new HeaderCard(in);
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
        return parse(new HeaderCard(keyword, new BigDecimal(Decimals.format(number))).toString());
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
