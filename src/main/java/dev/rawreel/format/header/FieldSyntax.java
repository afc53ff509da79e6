package dev.rawreel.format.header;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a field's value as {@code info} shows it. Nothing is cut, wrapped or clamped to fit. */
public final class FieldSyntax {

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");
    private static final Pattern NOT_FINITE = Pattern.compile("NaN|-?Infinity");

    private FieldSyntax() {}

    /** The rule that follows from a field's type and length. Text leaves room for a terminator. */
    public static FieldRule ruleFor(Field field) {
        if (field.type() == Field.Type.TEXT) {
            return FieldRule.text(field.name(), field.size() - 1);
        }
        if (field.type() == Field.Type.WIDE_TEXT) {
            int room = field.size() - Character.BYTES;
            return FieldRule.of(
                    field.name(),
                    "text of up to " + room / Character.BYTES + " characters",
                    text -> text(text, StandardCharsets.UTF_16LE, room));
        }
        String each = field.type().isReal()
                ? "a " + Byte.SIZE * field.type().bytes() + "-bit float"
                : field.type().min() + " to " + field.type().max();
        return FieldRule.of(
                field.name(),
                field.count() == 1 ? each : field.count() + " values with commas between them, each " + each,
                text -> numbers(field.type(), text).filter(bytes -> bytes.length == field.size()));
    }

    /** Any number of values with commas between them. */
    public static Optional<byte[]> numbers(Field.Type type, String text) {
        String[] words = text.split(",", -1);
        Field array = new Field("", 0, type, words.length);
        FieldBlock block = new FieldBlock(array.size());
        for (int i = 0; i < words.length; i++) {
            String word = words[i].strip();
            Optional<? extends Number> number =
                    type.isReal() ? real(word, type == Field.Type.F32) : integer(word, type.min(), type.max());
            if (number.isEmpty()) {
                return Optional.empty();
            } else if (type.isReal()) {
                block.setReal(array, i, number.get().doubleValue());
            } else {
                block.set(array, i, number.get().longValue());
            }
        }
        return Optional.of(block.toBytes());
    }

    /** A whole number within bounds, in decimal or after {@code 0x} in hexadecimal. */
    public static Optional<Long> integer(String word, long min, long max) {
        boolean hex = word.matches("0[xX]\\p{XDigit}{1,30}");
        return Optional.of(word)
                .filter(digits -> hex || digits.matches("[-+]?\\d{1,30}"))
                .map(digits -> hex ? new BigInteger(digits.substring(2), 16) : new BigInteger(digits))
                .filter(number -> number.bitLength() < Long.SIZE)
                .map(BigInteger::longValue)
                .filter(number -> number >= min && number <= max);
    }

    /** A number with a point, never a comma, which could as well separate thousands. */
    public static Optional<BigDecimal> decimal(String word) {
        return Optional.of(word).filter(DECIMAL.asMatchPredicate()).map(BigDecimal::new);
    }

    public static Optional<byte[]> hex(String text, int maxBytes) {
        boolean valid = text.length() % 2 == 0
                && text.length() / 2 <= maxBytes
                && text.chars().allMatch(HexFormat::isHexDigit);
        return valid ? Optional.of(HexFormat.of().parseHex(text)) : Optional.empty();
    }

    /** Text that reads back whole, so without the NUL that ends it. */
    public static Optional<byte[]> text(String text, Charset charset, int maxBytes) {
        return Optional.of(text.getBytes(charset))
                .filter(bytes ->
                        bytes.length <= maxBytes && text.indexOf(0) < 0 && new String(bytes, charset).equals(text));
    }

    private static Optional<Double> real(String word, boolean single) {
        if (NOT_FINITE.matcher(word).matches()) {
            return Optional.of(Double.valueOf(word));
        }
        return decimal(word)
                .flatMap(exact -> Optional.of(single ? (double) Float.parseFloat(word) : Double.parseDouble(word))
                        .filter(value -> Double.isFinite(value) && (value != 0 || exact.signum() == 0)));
    }
}
