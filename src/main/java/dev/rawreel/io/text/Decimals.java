package dev.rawreel.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers in text that other programs wrote. */
public final class Decimals {

    private static final Pattern LEADING_NUMBER =
            Pattern.compile("\\s*([-+]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eEdD][-+]?\\d+)?)");

    private Decimals() {}

    /** A finite number to four digits. */
    public static double rough(double value) {
        return new BigDecimal(value, new MathContext(4)).doubleValue();
    }

    /**
     * The number that a text starts with, written with a point or a comma, and with E or Fortran's D before an exponent.
     * A unit may follow it. Empty if it is too large for a double.
     */
    public static Optional<Double> parse(String text) {
        Matcher matcher = LEADING_NUMBER.matcher(text);
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        String number = matcher.group(1).replace(',', '.').replace('d', 'E').replace('D', 'E');
        return Optional.of(Double.valueOf(number)).filter(Double::isFinite);
    }

    /** The shortest plain decimal that reads back as the same number, on every JDK. */
    public static String format(double value) {
        return Double.isFinite(value) ? shortest(value, false) : Double.toString(value);
    }

    /** Likewise for a finite single-precision number. */
    public static String format(float value) {
        return shortest(value, true);
    }

    /** Double.toString changed its digits in JDK 19, and output must not depend on the JDK. */
    private static String shortest(double value, boolean single) {
        if (value == Math.rint(value) && Math.abs(value) < 1e7) {
            return Long.toString((long) value);
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            String rounded =
                    exact.round(new MathContext(digits)).stripTrailingZeros().toPlainString();
            if ((single ? Float.parseFloat(rounded) : Double.parseDouble(rounded)) == value) {
                return rounded;
            }
        }
    }

    /** A product worked out in decimal, so that 0.009 mm times 1000 is 9 and not 8.999999999999998. */
    public static double scale(double value, double factor) {
        return Double.isFinite(value)
                ? new BigDecimal(format(value))
                        .multiply(new BigDecimal(format(factor)))
                        .doubleValue()
                : value;
    }

    /** A positive length of time from its seconds, to the nanosecond. */
    public static Optional<Duration> duration(double seconds) {
        long nanos = Math.round(seconds * 1e9);
        return nanos > 0 && nanos < Long.MAX_VALUE ? Optional.of(Duration.ofNanos(nanos)) : Optional.empty();
    }

    public static double seconds(Duration duration) {
        return BigDecimal.valueOf(duration.getSeconds())
                .add(BigDecimal.valueOf(duration.getNano(), 9))
                .doubleValue();
    }
}
