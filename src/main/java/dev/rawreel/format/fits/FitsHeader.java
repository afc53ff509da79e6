package dev.rawreel.format.fits;

import dev.rawreel.format.Findings;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One header.
 *
 * @param cards the first value of each keyword, and all lines of HISTORY and COMMENT
 * @param stored every card, in order
 */
record FitsHeader(Map<String, Object> cards, List<Card> stored) {

    private static final int BLOCK_BYTES = 2880;
    private static final int CARD_BYTES = Card.BYTES;
    private static final int MOST_AXES = 8;
    private static final String END = "END     ";

    static long padded(long size) {
        return (size + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
    }

    /** The size of the header at an offset, or 0 if the file ends before it does. */
    static int measure(ByteSource source, long offset) throws InputException {
        for (int size = 0; source.holds(offset + size, BLOCK_BYTES); size += BLOCK_BYTES) {
            ByteBuffer block = source.read(
                    offset + Limits.check(source, "the size of a header", size, Limits.TEXT_BYTES),
                    BLOCK_BYTES,
                    "a header");
            for (int card = 0; card < BLOCK_BYTES; card += CARD_BYTES) {
                if (Buffers.matches(block, card, END)) {
                    return size + BLOCK_BYTES;
                }
            }
        }
        return 0;
    }

    static FitsHeader read(ByteSource source, long offset, int size, Optional<Charset> codePage) throws InputException {
        String text = new String(source.readBytes(offset, size, "a header"), StandardCharsets.ISO_8859_1);
        List<Card> stored = new ArrayList<>();
        for (int start = 0, end = CARD_BYTES; !text.startsWith(END, start); start = end, end += CARD_BYTES) {
            while (text.startsWith(CardSyntax.CONTINUE, end)) {
                end += CARD_BYTES;
            }
            if (!text.substring(start, end).isBlank()) {
                stored.add(Card.parse(text.substring(start, end)).in(codePage));
            }
        }
        return of(stored);
    }

    static FitsHeader of(List<Card> stored) {
        Map<String, Object> cards = new LinkedHashMap<>();
        Map<String, List<Object>> comments = new LinkedHashMap<>();
        for (Card card : stored) {
            if (card.value() instanceof List<?> line) {
                comments.computeIfAbsent(card.keyword(), keyword -> new ArrayList<>())
                        .addAll(line);
            } else {
                cards.putIfAbsent(card.keyword(), card.value());
            }
        }
        cards.putAll(comments);
        return new FitsHeader(cards, stored);
    }

    boolean inherits() {
        return !Boolean.FALSE.equals(cards.get("INHERIT"));
    }

    /** This header of an extension, with what a primary header without data says about all of them. */
    FitsHeader inheriting(FitsHeader primary) {
        if (!inherits()) {
            return this;
        }
        Stream<Card> shared = primary.stored.stream()
                .filter(card -> !FitsKeywords.isStructure(card.keyword())
                        || card.keyword().equals("ROWORDER"))
                .filter(card -> card.value() instanceof List || !cards.containsKey(card.keyword()));
        return of(Stream.concat(stored.stream(), shared).toList());
    }

    /** A text as FITS can hold it: accents come off, and what is still not printable ASCII becomes a question mark. */
    static String toAscii(String text) {
        if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            return text.strip();
        }
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "?")
                .strip();
    }

    /** Also takes a whole number that is written as a real one. */
    long integer(String keyword, long absent) {
        return cards.get(keyword) instanceof Long whole
                ? whole
                : number(keyword)
                        .filter(real -> real == Math.rint(real))
                        .map(Double::longValue)
                        .orElse(absent);
    }

    Optional<Double> number(String keyword) {
        return Optional.ofNullable(cards.get(keyword)).flatMap(Card::number);
    }

    /** For a card that the samples depend on, which must not be passed over if it cannot be read. */
    double requireNumber(ByteSource source, String keyword, double absent) throws InputException {
        Optional<Double> number = number(keyword);
        if (number.isEmpty() && !cards.getOrDefault(keyword, "").equals("")) {
            throw source.error(keyword + " is " + cards.get(keyword) + ", expected a number; the header is damaged");
        }
        return number.orElse(absent);
    }

    boolean isTrue(String keyword) {
        return Boolean.TRUE.equals(cards.get(keyword));
    }

    String text(String keyword) {
        return cards.get(keyword) instanceof String text ? text : "";
    }

    /** The length of each axis, fastest first. */
    long[] axes(ByteSource source) throws InputException {
        long[] axes = new long[(int) Limits.check(source, "NAXIS", integer("NAXIS", -1), MOST_AXES)];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = Limits.check(source, "NAXIS" + (i + 1), integer("NAXIS" + (i + 1), -1), Integer.MAX_VALUE);
        }
        return axes;
    }

    /** The size of the data after this header, without padding. Absurd sizes come out larger than any file. */
    long dataBytes(ByteSource source) throws InputException {
        long[] axes = axes(source);
        if (axes.length == 0) {
            return 0;
        }
        double values = Arrays.stream(axes).asDoubleStream().reduce(1, (a, b) -> a * b)
                + Math.max(0, number("PCOUNT").orElse(0.0));
        return (long) Math.min(0x1p60, Math.abs(number("BITPIX").orElse(0.0)) / Byte.SIZE * values);
    }

    /** The blocks of a header of new cards and kept ones. A card that FITS cannot express is reported and left out. */
    static byte[] format(Map<String, Object> cards, List<Card> kept, Findings findings) {
        StringBuilder text = new StringBuilder();
        boolean continued = kept.stream().anyMatch(card -> card.image().length() > CARD_BYTES);
        for (Map.Entry<String, Object> card : cards.entrySet()) {
            if (card.getValue() instanceof Number number && !Double.isFinite(number.doubleValue())) {
                findings.drop("the keyword " + card.getKey());
            } else {
                String images = CardSyntax.cards(card.getKey(), inAscii(card.getValue()));
                continued |= images.startsWith(CardSyntax.CONTINUE, CARD_BYTES);
                text.append(images);
            }
        }
        if (continued) {
            text.append(CardSyntax.cards("LONGSTRN", "OGIP 1.0"));
        }
        kept.forEach(card -> text.append(card.image()));
        text.append(END);
        return (text + " ".repeat((int) padded(text.length()) - text.length())).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Object inAscii(Object value) {
        if (value instanceof List<?> lines) {
            return lines.stream().map(FitsHeader::inAscii).toList();
        }
        return value instanceof String text ? toAscii(text) : value;
    }
}
