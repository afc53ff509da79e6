package dev.rawreel.format.sbig;

import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldSyntax;
import dev.rawreel.format.header.FieldValues;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a user may set each parameter to, spelled as the vendor's programs write it. */
final class ParameterRules {

    private static final String CAMERA = "Camera";
    private static final int MOST_DECIMALS = 9;
    private static final BigDecimal TOO_LARGE = BigDecimal.TEN.pow(9);
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("MM/dd/uu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    private ParameterRules() {}

    static List<FieldRule> all() {
        List<FieldRule> rules = new ArrayList<>();
        rules.add(matching(
                CAMERA,
                "one word of up to 30 characters, such as ST-7",
                word -> word.matches("[!-~]{1,30}") && !word.matches("(?i).*compressed")));
        Stream.of(Parameter.values()).map(ParameterRules::ruleFor).forEach(rules::add);
        return rules;
    }

    static Optional<String> camera(FieldValues given) {
        return given.text(CAMERA);
    }

    /** Stores the given values, and returns the parameters that have one. */
    static Set<Parameter> put(SbigHeader header, FieldValues given) {
        Set<Parameter> set = EnumSet.noneOf(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            given.bytes(parameter.key()).ifPresent(bytes -> {
                header.values()
                        .put(parameter, bytes.length == 0 ? "-" : new String(bytes, StandardCharsets.ISO_8859_1));
                set.add(parameter);
            });
        }
        return set;
    }

    private static FieldRule ruleFor(Parameter parameter) {
        String key = parameter.key();
        return switch (parameter) {
            case WIDTH, HEIGHT -> FieldRule.layout(key, Control.SIZE);
            case DATA_VERSION -> FieldRule.layout(key, Control.FORMAT);
            case BAYER_PATTERN -> FieldRule.layout(key, Control.COLOR);
            case DATE -> matching(key, "a date as MM/DD/YY", ParameterRules::isDate);
            case TIME ->
                matching(key, "a time as HH:MM:SS", time -> time.matches("([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d"));
            case FILE_VERSION -> whole(parameter, 1, 3);
            case BACKGROUND, PEDESTAL -> whole(parameter, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case EXPOSURE_STATE, READOUT_MODE -> whole(parameter, 0, 0xFFFF);
            case TEMPERATURE -> decimal(parameter, 2, true);
            default ->
                parameter.isText()
                        ? text(parameter)
                        : parameter.unknown().contains(".")
                                ? decimal(parameter, new BigDecimal(parameter.unknown()).scale(), false)
                                : whole(parameter, 0, Integer.MAX_VALUE);
        };
    }

    /** A control character could end the line or the header. */
    private static FieldRule text(Parameter parameter) {
        FieldRule any = FieldRule.text(parameter.key(), parameter.maxBytes());
        return FieldRule.of(
                any.name(),
                any.takes() + " on one line",
                text -> Optional.of(text)
                        .filter(line -> line.matches("\\P{Cntrl}*"))
                        .map(String::strip)
                        .flatMap(any.parser()));
    }

    private static FieldRule whole(Parameter parameter, long min, long max) {
        return FieldRule.of(
                parameter.key(),
                min + " to " + max + unit(parameter),
                text -> FieldSyntax.integer(text.strip(), min, max).map(number -> ascii(number.toString())));
    }

    private static FieldRule decimal(Parameter parameter, int decimals, boolean signed) {
        return FieldRule.of(
                parameter.key(),
                "a number" + (signed ? "" : " from 0") + " with up to " + MOST_DECIMALS
                        + " digits on each side of the point" + unit(parameter),
                text -> FieldSyntax.decimal(text.strip())
                        .map(BigDecimal::stripTrailingZeros)
                        .filter(number -> (signed || number.signum() >= 0)
                                && number.abs().compareTo(TOO_LARGE) < 0
                                && number.scale() <= MOST_DECIMALS)
                        .map(number -> ascii(number.setScale(Math.max(decimals, number.scale()))
                                .toPlainString())));
    }

    private static FieldRule matching(String name, String takes, Predicate<String> valid) {
        return FieldRule.of(
                name, takes, text -> Optional.of(text.strip()).filter(valid).map(ParameterRules::ascii));
    }

    private static boolean isDate(String text) {
        try {
            return text.equals(Parameter.DATE.unknown())
                    || DATE.format(LocalDate.parse(text, DATE)).equals(text);
        } catch (DateTimeException impossible) {
            return false;
        }
    }

    private static String unit(Parameter parameter) {
        return parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")";
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
